"""`Study`: a set of inputs with its results, and everything that can be done with them."""

from __future__ import annotations

import html
import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .calculation.accepting import CodedWarning, leading
from .calculation.calculation import Calculation
from .calculation.checks import Checked, checked
from .calculation.options import Changes, assignments
from .calculation.settling import calculate
from .files.opening import FilePath
from .results.listings import grid_listing, identity_of, main_listing

if TYPE_CHECKING:
    from concurrent.futures import Executor

    import pandas as pd

    from .analysis.sweep import Sweep
    from .analysis.yearly.forecast import Forecast
    from .analysis.yearly.rolling import Rolled
    from .publication.publishing import Publication
    from .publication.schedule.checking import ScheduleCheck
    from .reading.dataset import Request


class Study:
    """Made by `duos.load`. It never changes: `change` gives a new one."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self._checked = checked(calculation)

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
        """The open ones. What only follows from a slip that another names is left out."""
        return self._checked.messages

    @property
    def coded_warnings(self) -> tuple[CodedWarning, ...]:
        """Every warning with its code, and with its reason if table 9002 accepts it."""
        return self._checked.warnings

    @property
    def notes(self) -> tuple[str, ...]:
        """What linking set aside, and what is our reading or is unconfirmed."""
        return self._checked.notes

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

    def _repr_html_(self) -> str:
        about = [
            self._calculation.main.title,
            *(f"{name}: {own}" for name, own in identity_of(self._calculation).items()),
        ]
        lines = (
            *about,
            *(f"Warning: {own}" for own in self.warnings),
            *(f"Note: {own}" for own in self._calculation.caveats),
        )
        return f"<p>{'<br>'.join(map(html.escape, lines))}</p>{self.result.to_html(na_rep='', max_rows=40)}"

    def __reduce__(self) -> tuple[Callable[[Request], Study], tuple[Request]]:
        """Its inputs are pickled, and are calculated again."""
        return _from_request, (self._calculation.dataset.request,)

    def change(self, changes: Changes = (), /, **by_name: Any) -> Study:
        """The same inputs with some cells changed. None blanks a cell, and a Series or DataFrame changes a table."""
        request = self._calculation.dataset.request
        overrides = (*request.overrides, *assignments(changes), *assignments(by_name))
        return Study(calculate(replace(request, overrides=overrides)))

    def build(self, path: FilePath) -> Path:
        """Write the workbook."""
        from .workbook.building import write_workbook

        return write_workbook(self._calculation, path)

    def publish(self, folder: FilePath, *, engines: Sequence[str] = ("formulas",)) -> Publication:
        """Write the workbook, results, report, any schedule, golden values and a record, if it verifies."""
        from .analysis.report.page import report_bytes
        from .publication.publishing import publish

        return publish(self._checked, folder, engines, report_bytes)

    def report(self, path: FilePath, *, against: Study | None = None) -> Path:
        """Write one page in which any figure can be followed down to the inputs. `against` is an earlier study."""
        from .analysis.report.page import write_report

        return write_report(self._checked, against._checked if against else None, path)

    def schedule(self, path: FilePath) -> tuple[str, ...]:
        """Write the schedule of charges. Returns any warnings."""
        from .publication.schedule.writing import write_schedule

        return tuple(own.message for own in leading(write_schedule(self._calculation, path)))

    def check_schedule(self, path: FilePath) -> ScheduleCheck:
        """Compare a published schedule of charges with these tariffs."""
        from .publication.schedule.checking import check_schedule

        return check_schedule(self._calculation, path)

    def explain(self, name: str, *at: str, depth: int | None = None) -> pd.DataFrame:
        """A figure's tree down to the inputs, with one row for each step."""
        from .analysis.explaining import explain, steps_listing

        return steps_listing(explain(self._calculation, name, at, depth)).frame()

    def roll(self, path: FilePath, *, year: int | None = None) -> Rolled:
        """Write the input file for next year, or for a later one."""
        from .analysis.yearly.rolling import roll

        return roll(self._calculation, year, path)

    def forecast(self, assume: FilePath) -> Forecast:
        """Work out each year of a table of assumptions, or of a folder of yearly changes."""
        from .analysis.yearly.forecast import Forecast

        return Forecast(self._calculation, assume)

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
        from .analysis.sweep import sweep

        return sweep(self._calculation, [os.fspath(spec) for spec in vary], n, seed, table, executor, chunk_size)


def _from_request(request: Request) -> Study:
    return Study(calculate(request))


def calculation_of(study: Study) -> Calculation:
    """For the rest of the package; not part of the public API."""
    return study._calculation


def checked_of(study: Study) -> Checked:
    """For the rest of the package; not part of the public API."""
    return study._checked
