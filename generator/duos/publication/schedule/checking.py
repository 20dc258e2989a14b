"""Comparing a published schedule with the model, charge by charge."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from duos.calculation.calculation import Calculation
from duos.files.cell_names import cell_name
from duos.files.opening import FilePath, read_bytes
from duos.reading.input_files import read_sheets
from duos.reading.labels import fixed_key
from duos.results.listings import Listing, Value
from duos_model.edcm.axes import COMPONENT

from .charges import (
    END_USERS,
    FIRST_CHARGE_COLUMN,
    LDNOS,
    PASS_THROUGH,
    SITES,
    TARIFF_NAME,
    Charges,
    charges,
    schedule_of,
)
from .codes import codes_of
from .published import Annex
from .site_annexes import Site, sites_of
from .time_bands import METERED, UNMETERED, periods_of, spans_in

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
    sites_compared: int = 0  # In Annex 2.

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
        sites = len({row[1] for row in self._listing.rows if row[0] == SITES})
        second = (
            f" {SITES} differs for {sites} sites."
            if sites
            else f" All {self.sites_compared} sites of {SITES} are equal."
        )
        return (
            f"{self.rows_equal} of {self.rows_compared} rows of Annexes 1 and 4 are equal. {seventh}"
            + second * bool(self.sites_compared)
        )


def listing_of(check: ScheduleCheck) -> Listing:
    return check._listing


def _key(name: str) -> str:
    return fixed_key(NAMING_BY_YEAR.sub("", name))


def check_schedule(calculation: Calculation, path: FilePath) -> ScheduleCheck:
    ours, schedule = {_key(own.row.name): own for own in charges(calculation)}, schedule_of(calculation)
    uncovered = {_key(row.name) for row in schedule.higher} - set(ours)
    sheets = read_sheets(path, read_bytes(path))
    listing = Listing("Charges that differ", HEADER, [], labels=4)
    skipped = 0
    annexes = [Annex(os.fspath(path), sheets, name, TARIFF_NAME) for name in (END_USERS, LDNOS, PASS_THROUGH)]
    for annex in annexes:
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
                    else _prices(
                        annex,
                        line,
                        own.row.name,
                        dict(zip(schedule.tariffs.component, own.prices)),
                        FIRST_CHARGE_COLUMN,
                    )
                )
            elif _key(name) in uncovered:
                skipped += not adders
            elif any(isinstance(annex.figure(line, column), float) for column in range(FIRST_CHARGE_COLUMN, 10)):
                listing.rows.append([annex.annex, name, "not in the model", cell_name(line, 0), None, None, None])
        missing = (own.row.name for key, own in ours.items() if key in wanted)
        listing.rows += [[annex.annex, name, "not in the schedule", "", None, None, None] for name in missing]
    differing = {row[1] for row in listing.rows if row[0] != PASS_THROUGH} & {own.row.name for own in ours.values()}
    notes = (f"{skipped} rows for boundaries above HV were not checked. Give PCDM inputs too.",) * bool(skipped)
    notes += tuple(_other_differences(calculation, annexes[0], ours))
    sites = sites_of(calculation)
    if sites:
        listing.rows += _site_prices(Annex(os.fspath(path), sheets, SITES, "Name"), sites)
    return ScheduleCheck(len(ours), len(ours) - len(differing), notes, listing, len(sites))


def _other_differences(calculation: Calculation, annex: Annex, ours: Mapping[str, Charges]) -> Iterator[str]:
    """They are no charges, but they tell when the wrong file is being compared."""
    if annex.year not in (None, calculation.dataset.year):
        yield f"The schedule is effective from {annex.year}, and these inputs are for {calculation.dataset.year}."
    typed = codes_of(calculation, list(ours.values())).open
    rows = ((ours[_key(name)].row, annex.text(line, 1)) for name, line in annex.lines if _key(name) in ours)
    others = [row.name for row, codes in rows if row.label in typed and _codes(typed[row.label]) != _codes(codes)]
    if others:
        yield f"The open LLFCs of {len(others)} of its tariffs differ from table 3701, starting with {others[0]}."
    for frame in (METERED, UNMETERED):
        periods = periods_of(calculation, frame)
        # Both frames have a green band, and it is whatever the others leave.
        for place, band in enumerate(frame.bands[:2] if periods else ()):
            if annex.spans(band) != {own for times in periods.values() for own in spans_in(times[place])}:
                yield f"The times of its {band} band differ from table {frame.table}."


def _codes(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.upper()))


def _site_prices(annex: Annex, sites: Sequence[Site]) -> Iterator[list[Value]]:
    wanted = {site.name.casefold(): site for site in sites}
    known, first = dict(wanted), annex.name_column + 1
    first += "band" in "".join(annex.headings[first : first + 1])
    for name, line in annex.lines:
        if (site := known.get(name.casefold())) is None:
            yield [SITES, name, "not in the model", cell_name(line, annex.name_column), None, None, None]
        else:
            wanted.pop(name.casefold(), None)
            prices = [price for own in site.prices.values() for price in own]
            yield from _prices(annex, line, site.name, dict(zip(COMPONENT, prices)), first)
    for site in wanted.values():
        yield [SITES, site.name, "not in the schedule", "", None, None, None]


def _difference(annex: Annex, name: str, charge: str, cell: str, published: Value, model: Value) -> list[Value]:
    gap = round(published - model, 10) if isinstance(published, float) and isinstance(model, float) else None
    return [annex.annex, name, charge, cell, published, model, gap]


def _prices(
    annex: Annex, line: int, name: str, prices: Mapping[str, Value], first_column: int
) -> Iterator[list[Value]]:
    for column, (component, model) in enumerate(prices.items(), first_column):
        published = annex.figure(line, column)
        # Some DNOs show 0 for a component that a tariff lacks, and some leave a zero charge blank.
        if isinstance(published, str) or abs((published or 0) - float(model or 0)) > 1e-9:
            yield _difference(annex, name, component, cell_name(line, column), published, model)


def _adders(annex: Annex, line: int, own: Charges) -> Iterator[list[Value]]:
    last_resort = None if own.last_resort is None else own.last_resort + (own.excess or 0)
    for words, model in (("last resort", last_resort), ("bad debt", own.bad_debt)):
        # The last resort adder may be divided between two columns.
        columns = [column for column, heading in enumerate(annex.headings) if words in heading]
        figures = [annex.figure(line, column) for column in columns]
        text = next((figure for figure in figures if isinstance(figure, str)), None)
        published = sum((figure for figure in figures if isinstance(figure, float)), 0.0)
        if text or abs(published - (model or 0)) > ADDER_TOLERANCE + sum(map(_rounding, figures)):
            cell = cell_name(line, columns[0]) if columns else ""
            yield _difference(
                annex, own.row.name, f"{words.capitalize()} adder p/MPAN/day", cell, text or published, model
            )


def _rounding(figure: Value) -> float:
    """Most adders are published in full, but SSEN rounds some to two decimal places."""
    if not isinstance(figure, float) or figure == 0:
        return 0.0
    return next((0.5 * 10.0**-places for places in range(2, 6) if round(figure, places) == figure), 0.0)
