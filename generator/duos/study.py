"""`Study`: a set of inputs with its results, and everything that can be done with them."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .calculation import Calculation
from .findings import examine
from .problems import InputError
from .reading.dataset import Request, gather
from .reading.files import FilePath, read_file
from .reading.selectors import Assignment, parse_assignment
from .saving import check_output, save
from .tabulation import grid_listing, main_listing

if TYPE_CHECKING:
    from concurrent.futures import Executor

    import pandas as pd

    from .analysis.sweeping import Sweep
    from .publishing import Publication
    from .schedules.checking import ScheduleCheck

Changes = Mapping[str, float | str | None] | Sequence[str]


class Study:
    """Made by `duos.load`. It never changes: `change` gives a new one."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self._log = examine(calculation)

    @property
    def models(self) -> tuple[str, ...]:
        """The models that were given, with the main one last."""
        return tuple(self._calculation.model.editions)

    @property
    def year(self) -> int | None:
        """The calendar year in which the charging year starts, if it picks the edition."""
        return self._calculation.dataset.year

    @property
    def names(self) -> tuple[str, ...]:
        """Every table's full name."""
        return tuple(self._calculation.model.quantities)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(map(str, self._log.warnings))

    @property
    def notes(self) -> tuple[str, ...]:
        """What linking set aside, and what is our reading or is unconfirmed."""
        return (*map(str, self._log.notes), *self._calculation.caveats)

    @property
    def result(self) -> pd.DataFrame:
        """The main result, indexed by its labels. A blank or n/a is NaN."""
        return main_listing(self._calculation).frame()

    def __getitem__(self, name: str) -> Any:
        """Any table: a number or word, a Series over one axis, or a DataFrame whose columns are its last axis."""
        quantity = self._calculation.find(name)
        listing = grid_listing(self._calculation, quantity)
        if not quantity.axes:
            return listing.rows[0][0]
        return listing.frame()["value"].rename(quantity.name) if len(quantity.axes) == 1 else listing.frame()

    def __repr__(self) -> str:
        return f"<duos.Study of {', '.join(self.models)} from {self._calculation.files}>"

    def change(self, changes: Changes = (), /, **by_name: float | str | None) -> Study:
        """The same inputs with some cells changed. None blanks a cell."""
        request = self._calculation.dataset.request
        overrides = (*request.overrides, *_assignments(changes), *_assignments(by_name))
        return Study(Calculation(gather(replace(request, overrides=overrides))))

    def build(self, path: FilePath) -> Path:
        """Write the workbook."""
        from .workbook.building import workbook_bytes

        target = check_output(path, self._calculation.dataset.request.sources, (".xlsx",))
        save({target: workbook_bytes(self._calculation)})
        return target

    def publish(self, folder: FilePath, *, engines: Sequence[str] = ("formulas",)) -> Publication:
        """Write the workbook, results, golden values and a record, unless a verification fails."""
        from .publishing import publish

        return publish(self._calculation, folder, engines)

    def schedule(self, path: FilePath) -> tuple[str, ...]:
        """Write Annexes 1, 4 and 7 of the schedule of charges. Returns any warnings."""
        from .schedules.writing import write_schedule

        return write_schedule(self._calculation, path)

    def check_schedule(self, path: FilePath) -> ScheduleCheck:
        """Compare a published schedule of charges with these tariffs."""
        from .schedules.checking import check_schedule

        return check_schedule(self._calculation, path)

    def explain(self, name: str, *at: str, depth: int | None = None) -> pd.DataFrame:
        """A figure's tree down to the inputs, with one row for each step."""
        from .analysis.explaining import explain, steps_listing

        return steps_listing(explain(self._calculation, name, at, depth)).frame()

    def sweep(
        self,
        *vary: str | FilePath,
        n: int | None = None,
        seed: int = 0,
        table: str | None = None,
        executor: Executor | None = None,
        chunk_size: int | None = None,
    ) -> Sweep:
        """Work out the main result, or another table, for many scenarios."""
        from .analysis.sweeping import sweep

        return sweep(self._calculation, [os.fspath(spec) for spec in vary], n, seed, table, executor, chunk_size)


def calculation_of(study: Study) -> Calculation:
    """For the rest of the package; not part of the public API."""
    return study._calculation


@dataclass(frozen=True)
class Options:
    """What a user can say about the inputs, beyond naming the files."""

    set: Changes = ()
    keep: Sequence[int] = ()
    year: int | None = None
    rules: FilePath | None = None

    def calculation(self, inputs: Sequence[FilePath]) -> Calculation:
        if not inputs:
            raise InputError("Give at least one input file.")
        files, problems = [], []
        for path in inputs:
            try:
                files.append(read_file(path))
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(*problems)
        rules = None if self.rules is None else os.fspath(self.rules)
        return Calculation(
            gather(Request(tuple(files), _assignments(self.set), frozenset(self.keep), self.year, rules))
        )

    def studies(self, old: Sequence[FilePath], new: Sequence[FilePath]) -> tuple[Study, Study]:
        """The two sides of a comparison. `set` and `rules` describe the change, so only the new side has them."""
        return Study(replace(self, set=(), rules=None).calculation(old)), Study(self.calculation(new))


def has_folder(paths: Sequence[FilePath]) -> bool:
    return any(Path(path).is_dir() for path in paths)


def _assignments(changes: Changes) -> tuple[Assignment, ...]:
    if isinstance(changes, Mapping):
        changes = [f"{name}={'' if value is None else value}" for name, value in changes.items()]
    return tuple(parse_assignment(text, "--set") for text in ([changes] if isinstance(changes, str) else changes))
