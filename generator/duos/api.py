"""The functions of the public API. Each imports what it needs when it is called."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from .calculation.options import Changes, Options
from .files.opening import FilePath, read_bytes
from .study import Study, calculation_of

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from .analysis.batches import Batch
    from .analysis.difference import Difference
    from .verification.outcome import Verification


def load(
    *inputs: FilePath,
    set: Changes = (),
    keep: Sequence[int] = (),
    year: int | None = None,
    rules: FilePath | None = None,
    strict: bool = False,
    settle: bool = False,
    without_sites: bool = False,
) -> Study:
    """Read and calculate input files. `rules` names a Python file, which is run.

    Raises InputError for bad input and, if `strict`, OpenWarningsError for a warning that table 9002 does not accept.
    """
    return Study(Options(set, keep, year, rules, strict, settle, without_sites).calculation(inputs))


def verify(
    workbook: FilePath,
    *,
    engine: str = "formulas",
    golden: FilePath | None = None,
    rules: FilePath | None = None,
    allow_workings: bool = False,
    strict: bool = False,
) -> Verification:
    """Recalculate a saved workbook, and compare every cell with the methodology."""
    from .verification.procedure import verify_content

    proposal = None if rules is None else os.fspath(rules)
    return verify_content(
        os.fspath(workbook),
        read_bytes(workbook),
        engine,
        golden,
        proposal,
        allow_workings=allow_workings,
        strict=strict,
    )


def diff(old: Study, new: Study, *, by: str | None = None) -> Difference:
    """What changed between two studies, and what caused each movement.

    `by` is "table" or "cause". Left out, the result is by table and the workbook by cause.
    """
    from .analysis.difference import Difference

    return Difference(calculation_of(old), calculation_of(new), by)


def init(
    model: str, path: FilePath, *, year: int | None = None, blank: bool = False, variant: str | None = None
) -> Path:
    """Write an input file to fill in, as .xlsx or .csv."""
    from .workbook.input_templates import write_template

    return write_template(model, path, year, blank, variant)


def example(model: str, year: int | None = None, variant: str | None = None) -> Path:
    """The bundled example inputs for a model, for the edition in force in a year or else the latest."""
    from duos_templates import example_path

    return example_path(model, year, variant)


def run_many(
    *inputs: FilePath,
    set: Changes = (),
    keep: Sequence[int] = (),
    year: int | None = None,
    rules: FilePath | None = None,
    table: str | None = None,
    executor: Executor | None = None,
    strict: bool = False,
    settle: bool = False,
) -> Batch:
    """Calculate every dataset in a folder, each with the files that are given before and after it."""
    from .analysis.batches import run_batch

    return run_batch(inputs, Options(set, keep, year, rules, strict, settle), table, executor)


def build_many(
    *inputs: FilePath,
    folder: FilePath,
    set: Changes = (),
    keep: Sequence[int] = (),
    year: int | None = None,
    rules: FilePath | None = None,
    executor: Executor | None = None,
    strict: bool = False,
    settle: bool = False,
) -> Batch:
    """Write a workbook for every such dataset."""
    from .analysis.batches import build_batch

    return build_batch(inputs, Options(set, keep, year, rules, strict, settle), folder, executor)


def diff_many(
    old: Sequence[FilePath],
    new: Sequence[FilePath],
    *,
    set: Changes = (),
    keep: Sequence[int] = (),
    year: int | None = None,
    rules: FilePath | None = None,
    executor: Executor | None = None,
    strict: bool = False,
    settle: bool = False,
) -> Batch:
    """Compare every such dataset. Folders are paired by file name; `set` and `rules` apply to the new side."""
    from .analysis.batches import diff_batch

    return diff_batch(old, new, Options(set, keep, year, rules, strict, settle), None, executor)
