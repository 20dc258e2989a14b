"""Many datasets at once. A folder among the inputs stands for each of its files in turn."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from duos.calculation.accepting import CodedWarning, OpenWarningsError, leading
from duos.calculation.checks import checked
from duos.calculation.options import Options
from duos.files.opening import FilePath, in_home
from duos.files.problems import InputError, refusal
from duos.files.saving import destination
from duos.reading.input_files import SUFFIXES, read_file
from duos.reading.other_kinds import NoTablesError
from duos.results.listings import Listing, chosen_listing, stacked

from .comparing import Comparison

if TYPE_CHECKING:
    import pandas as pd

Paths = tuple[str, ...]
Progress = Callable[[int, int], object]


@dataclass
class Batch:
    """One bad dataset does not stop the rest: it is in `errors`, by name."""

    errors: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    coded_warnings: dict[str, tuple[CodedWarning, ...]] = field(default_factory=dict)  # By dataset.
    stopped: list[str] = field(default_factory=list)  # Those in `errors` only because the run is strict.
    _listing: Listing = field(default_factory=lambda: Listing("", ["dataset"], []), repr=False)

    @property
    def ok(self) -> bool:
        return not self.errors

    @property
    def result(self) -> pd.DataFrame:
        """One table of them all, whose first label is the dataset."""
        return self._listing.frame()


def listing_of(batch: Batch) -> Listing:
    return batch._listing


def run_batch(
    inputs: Sequence[FilePath],
    options: Options,
    table: str | None,
    executor: Executor | None,
    progress: Progress | None = None,
) -> Batch:
    return _batch(inputs, partial(_run, options, table), executor, progress)


def build_batch(
    inputs: Sequence[FilePath],
    options: Options,
    folder: FilePath,
    executor: Executor | None,
    progress: Progress | None = None,
) -> Batch:
    target = _output_folder(folder, inputs)
    if options.strict and (trial := run_batch(inputs, options, None, executor, progress)).stopped:
        return replace(trial, _listing=Batch()._listing)
    return _batch(inputs, partial(_build, options, target), executor, progress)


def diff_batch(
    old: Sequence[FilePath],
    new: Sequence[FilePath],
    options: Options,
    folder: FilePath | None,
    executor: Executor | None,
    progress: Progress | None = None,
    by: str | None = None,
) -> Batch:
    target = None if folder is None else _output_folder(folder, (*old, *new))
    if options.strict and target and (trial := diff_batch(old, new, options, None, executor, progress)).stopped:
        return trial
    return _batch((*old, *new), partial(_diff, options, len(old), target, by), executor, progress)


Done = tuple[Listing, tuple[CodedWarning, ...], tuple[str, ...]]  # With its warnings and notes.
Outcome = Done | InputError | OpenWarningsError


def _run(options: Options, table: str | None, _name: str, paths: Paths) -> Done:
    calculation, warnings, notes = checked(options.calculation(paths))
    return chosen_listing(calculation, table), warnings, notes


def _build(options: Options, folder: Path, name: str, paths: Paths) -> Done:
    from duos.workbook.building import write_workbook

    calculation, warnings, notes = checked(options.calculation(paths))
    written = write_workbook(calculation, folder / f"{name}.xlsx")
    return Listing("Workbooks written", ["workbook"], [[str(written)]], labels=0), warnings, notes


def _diff(options: Options, old_count: int, folder: Path | None, by: str | None, name: str, paths: Paths) -> Done:
    old, new = options.sides(paths[:old_count], paths[old_count:])
    comparison = Comparison(old.calculation, new.calculation, by or "table")
    if folder is not None:
        from .comparison_workbook import write_comparison

        write_comparison(
            comparison if by else Comparison(old.calculation, new.calculation, "cause"), folder / f"{name}.xlsx"
        )
    unpaired = len(comparison.unpaired.rows)
    notes = (f"{name} has {unpaired} figures on one side only.",) * bool(unpaired)
    notes += (f"No result of {name} changes.",) * (not comparison.results.rows)
    return comparison.results, old.warnings + new.warnings, new.notes + notes


def _output_folder(folder: FilePath, inputs: Sequence[FilePath]) -> Path:
    target = destination(folder)
    if target.is_file() or target.suffix.lower() == ".xlsx":
        raise refusal(folder, "Each dataset gets its own workbook, so give a folder.")
    if target.exists() and any(in_home(path).is_dir() and target.samefile(path) for path in inputs):
        raise refusal(folder, "This folder holds the inputs. Choose another for the workbooks.")
    return target


def _holds_tables(path: Path) -> bool:
    try:
        return any(table.has_title for table in read_file(path).tables)
    except InputError as error:
        return not isinstance(error, NoTablesError)  # A damaged file is reported when its turn comes.


def _files(folder: Path, batch: Batch) -> dict[str, Path]:
    """By name, without a last part such as '.inputs'. Files that would share a name keep their own."""
    candidates = [
        path for path in sorted(folder.iterdir()) if path.suffix.lower() in SUFFIXES and path.name[0] not in "~."
    ]
    files = [path for path in candidates if _holds_tables(path)]
    others = ", ".join(path.name for path in candidates if path not in files)
    if others:
        batch.notes.append(f"These files in {folder} hold no input table, and are passed over: {others}.")
    names = [path.stem.removesuffix(".inputs").removesuffix(".changes") for path in files]
    counts = Counter(name.casefold() for name in names)
    return {name if counts[name.casefold()] == 1 else path.name: path for name, path in zip(names, files)}


def _datasets(inputs: Sequence[FilePath], batch: Batch) -> dict[str, Paths]:
    folders = {Path(path): _files(in_home(path), batch) for path in inputs if in_home(path).is_dir()}
    names = list(dict.fromkeys(name for files in folders.values() for name in files))
    paired = [name for name in names if all(name in files for files in folders.values())]
    for folder, files in folders.items():
        lacking = [name for name in names if name not in files]
        if lacking:
            batch.warnings.append(f"{folder} has no file for {', '.join(lacking)}, so these are left out.")
    return {
        name: tuple(os.fspath(folders[Path(path)][name] if Path(path) in folders else path) for path in inputs)
        for name in paired
    }


def _batch(
    inputs: Sequence[FilePath], work: Callable[[str, Paths], Done], executor: Executor | None, progress: Progress | None
) -> Batch:
    batch = Batch()
    datasets = _datasets(inputs, batch)
    done: dict[str, Outcome] = {}
    for name, outcome in _outcomes(datasets, work, executor):
        done[name] = outcome
        if progress is not None:
            progress(len(done), len(datasets))
    _combine({name: done[name] for name in datasets}, batch)
    return batch


def _outcomes(
    datasets: dict[str, Paths], work: Callable[[str, Paths], Done], executor: Executor | None
) -> Iterator[tuple[str, Outcome]]:
    if executor is None:
        yield from ((name, _attempt(work, name, paths)) for name, paths in datasets.items())
        return
    futures = {executor.submit(_attempt, work, name, paths): name for name, paths in datasets.items()}
    try:
        yield from ((futures[future], future.result()) for future in as_completed(futures))
    finally:
        for future in futures:
            future.cancel()


def _attempt(work: Callable[[str, Paths], Done], name: str, paths: Paths) -> Outcome:
    try:
        return work(name, paths)
    except (InputError, OpenWarningsError) as error:
        return error


def _combine(done: dict[str, Outcome], batch: Batch) -> None:
    listings: dict[str, Listing] = {}
    for name, outcome in done.items():
        if isinstance(outcome, OpenWarningsError):
            batch.stopped.append(name)
            batch.coded_warnings[name] = outcome.warnings
        if isinstance(outcome, Exception):
            batch.errors[name] = str(outcome)
            continue
        listing, warnings, notes = outcome
        first = next(iter(listings.values()), listing)
        if listing.header[: listing.labels] != first.header[: first.labels]:
            batch.errors[name] = "It is for another model than the datasets before it. Run it apart."
            continue
        listings[name] = listing
        batch.coded_warnings[name] = tuple(dict.fromkeys(warnings))
        batch.warnings += [f"{name}: {own.message}" for own in leading(batch.coded_warnings[name])]
        batch.notes += [note for note in notes if note not in batch.notes]
    if not listings and not batch.errors:
        raise InputError("No dataset was found. Give a folder of input files; files in two folders pair by name.")
    if listings:
        batch._listing = stacked("dataset", listings)
