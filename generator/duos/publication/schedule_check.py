"""Comparing a published schedule with the model, charge by charge."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from duos.calculation.calculation import Calculation
from duos.files.cell_names import cell_name
from duos.files.opening import FilePath, read_bytes
from duos.files.problems import InputError, Place, Problem, refusal
from duos.reading.cells import read_published
from duos.reading.grid import Sheet
from duos.reading.input_files import read_sheets
from duos.reading.labels import as_text, fixed_key
from duos.results.listings import Listing, Value

from .schedule_charges import (
    END_USERS,
    FIRST_CHARGE_COLUMN,
    LDNOS,
    PASS_THROUGH,
    TARIFF_NAME,
    Charges,
    charges,
    schedule_of,
)

if TYPE_CHECKING:
    import pandas as pd

HEADER = ["annex", "tariff", "charge", "cell", "published", "model", "difference"]
NAMING_BY_YEAR = re.compile(r" or CT\b| with Residual\b", re.IGNORECASE)
ADDER_TOLERANCE = 1e-6


@dataclass(frozen=True)
class ScheduleCheck:
    rows_compared: int  # In Annexes 1 and 4.
    rows_equal: int
    notes: tuple[str, ...]
    _listing: Listing

    @property
    def ok(self) -> bool:
        return not self._listing.rows

    @property
    def differences(self) -> pd.DataFrame:
        """One row for each charge that differs."""
        return self._listing.frame()

    @property
    def summary(self) -> str:
        adders = len({row[1] for row in self._listing.rows if row[0] == PASS_THROUGH})
        seventh = f"{adders} rows of {PASS_THROUGH} differ." if adders else f"{PASS_THROUGH} has no differences."
        return f"{self.rows_equal} of {self.rows_compared} rows of Annexes 1 and 4 are equal. {seventh}"


def listing_of(check: ScheduleCheck) -> Listing:
    return check._listing


class _Annex:
    """A published table: its headings and each tariff's row."""

    def __init__(self, file: str, sheets: Sequence[Sheet], annex: str) -> None:
        found = next((sheet for sheet in sheets if re.match(rf"{annex}\b", as_text(sheet.name), re.IGNORECASE)), None)
        if found is None:
            raise refusal(file, f"No sheet's name starts with '{annex}'. Give a schedule of charges.")
        names = [as_text(row[0]) if row else "" for row in found.rows]
        start = next((line for line, name in enumerate(names) if fixed_key(name) == fixed_key(TARIFF_NAME)), None)
        if start is None:
            raise InputError(
                Problem(Place(file, found.name), f"No cell in column A reads '{TARIFF_NAME}'. Add the header row.")
            )
        self.annex, self._cells = annex, found.rows
        self.headings = [as_text(cell).lower() for cell in found.rows[start]]
        self.lines = [(name, line) for line, name in enumerate(names) if line > start and name and name[0] != "*"]

    def figure(self, line: int, column: int) -> Value:
        cell = self._cells[line][column] if column < len(self._cells[line]) else ""
        return read_published(cell, dash_is_zero=True)


def _key(name: str) -> str:
    return fixed_key(NAMING_BY_YEAR.sub("", name))


def check_schedule(calculation: Calculation, path: FilePath) -> ScheduleCheck:
    ours, schedule = {_key(own.row.name): own for own in charges(calculation)}, schedule_of(calculation)
    uncovered = {_key(row.name) for row in schedule.higher} - set(ours)
    sheets = read_sheets(path, read_bytes(path))
    listing = Listing("Charges that differ", HEADER, [], labels=4)
    skipped = 0
    for annex in (_Annex(os.fspath(path), sheets, name) for name in (END_USERS, LDNOS, PASS_THROUGH)):
        adders = annex.annex == PASS_THROUGH
        wanted = {
            key for key, own in ours.items() if (own.bad_debt is not None if adders else own.annex == annex.annex)
        }
        for name, line in annex.lines:
            own = ours.get(_key(name))
            if own is not None and (adders or own.annex == annex.annex):
                wanted.discard(_key(name))
                listing.rows += (
                    _adders(annex, line, own)
                    if adders
                    else _prices(annex, line, own, schedule.tariffs.component.labels)
                )
            elif _key(name) in uncovered:
                skipped += not adders
            elif any(isinstance(annex.figure(line, column), float) for column in range(FIRST_CHARGE_COLUMN, 10)):
                listing.rows.append([annex.annex, name, "not in the model", cell_name(line, 0), None, None, None])
        missing = (own.row.name for key, own in ours.items() if key in wanted)
        listing.rows += [[annex.annex, name, "not in the schedule", "", None, None, None] for name in missing]
    differing = {row[1] for row in listing.rows if row[0] != PASS_THROUGH} & {own.row.name for own in ours.values()}
    notes = (f"{skipped} rows for boundaries above HV were not checked. Give PCDM inputs too.",) * bool(skipped)
    return ScheduleCheck(len(ours), len(ours) - len(differing), notes, listing)


def _difference(annex: _Annex, own: Charges, charge: str, cell: str, published: Value, model: Value) -> list[Value]:
    gap = round(published - model, 10) if isinstance(published, float) and isinstance(model, float) else None
    return [annex.annex, own.row.name, charge, cell, published, model, gap]


def _prices(annex: _Annex, line: int, own: Charges, components: Sequence[str]) -> Iterator[list[Value]]:
    for column, (component, model) in enumerate(zip(components, own.prices), FIRST_CHARGE_COLUMN):
        published = annex.figure(line, column)
        # Some DNOs show 0 for a component that a tariff lacks, and some leave a zero charge blank.
        if isinstance(published, str) or abs((published or 0) - float(model or 0)) > 1e-9:
            yield _difference(annex, own, component, cell_name(line, column), published, model)


def _adders(annex: _Annex, line: int, own: Charges) -> Iterator[list[Value]]:
    for words, model in (("last resort", own.last_resort), ("bad debt", own.bad_debt)):
        # The last resort adder may be divided between two columns.
        columns = [column for column, heading in enumerate(annex.headings) if words in heading]
        figures = [annex.figure(line, column) for column in columns]
        text = next((figure for figure in figures if isinstance(figure, str)), None)
        published = sum((figure for figure in figures if isinstance(figure, float)), 0.0)
        if text or abs(published - (model or 0)) > ADDER_TOLERANCE + sum(map(_rounding, figures)):
            cell = cell_name(line, columns[0]) if columns else ""
            yield _difference(annex, own, f"{words.capitalize()} adder p/MPAN/day", cell, text or published, model)


def _rounding(figure: Value) -> float:
    """Most adders are published in full, but SSEN rounds some to two decimal places."""
    if not isinstance(figure, float) or figure == 0:
        return 0.0
    return next((0.5 * 10.0**-places for places in range(2, 6) if round(figure, places) == figure), 0.0)
