"""Telling what each column of some readings holds."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from duos.reading.grid import READINGS_TABLE, Lines, RawRow, RawTable, is_blank, is_figure
from duos.reading.labels import as_text, fixed_key
from duos.reading.margins import are_units
from duos.reading.titles import Region

from .times import clock_time, moment

KEY_COLUMNS, MOST_PREAMBLE = 6, 40  # The date is among the first few columns, and the first few rows.
PERIOD = re.compile(r"(?:settlement|sett?)?(?:period|sp|hh|halfhour)(?:id|no|number|index)?")
SITE = re.compile(r"(?:site|substation|gsp|primary|meter|mpan|location|name)(?:name|id|core|ref)?")
PERIOD_HEADING = re.compile(r"(?:hh|sp|p|period|kwh|kw|mwh|mw)?0*(\d{1,2})(?:kwh|kw|mwh|mw)?")


class Layout(NamedTuple):
    """Columns are counted from the first of the rows."""

    header_line: int
    headings: list[str]
    units: list[str]  # From any row of units below the headings.
    rows: Lines
    date: int | None  # None if the rows have labels of the user's own, which are in the first column.
    clock: int | None = None
    period: int | None = None
    site: int | None = None
    periods: tuple[int, ...] = ()  # The columns of a day that is laid out along a row.

    @property
    def values(self) -> list[int]:
        keys = (self.date or 0, self.clock, self.period, self.site)
        return [column for column in range(max(len(row) for _, row in self.rows)) if column not in keys]


def meter_export(region: Region) -> RawTable | None:
    """A file of dates and readings needs no title."""
    start = _first_dated(region.lines)
    if start is None or not start[0]:
        return None
    rows = [RawRow(row[0], row[1:], line) for line, row in region.lines[start[0] :]]
    place = region.place._replace(table=READINGS_TABLE)
    return RawTable(READINGS_TABLE, place, rows=rows, body=region.lines, has_title=False)


def _first_dated(lines: Lines) -> tuple[int, int] | None:
    """The row and column of the first date that has a figure after it. One above the headings is a remark."""
    found = [
        (position, column)
        for position, (_, row) in enumerate(lines[:MOST_PREAMBLE])
        for column in [next((own for own, cell in enumerate(row[:KEY_COLUMNS]) if moment(cell)), None)]
        if column is not None
    ]
    with_figures = (own for own in found if any(map(is_figure, lines[own[0]][1][own[1] + 1 :])))
    first = next(with_figures, None)
    while first and (first[0] - 1, first[1]) in found and not first[1] and len(lines[first[0] - 1][1]) == 1:
        first = first[0] - 1, first[1]  # The first half hours may have no reading.
    return first


def layout_of_readings(raw: RawTable) -> Layout | None:
    """None if there is no header row."""
    start = _first_dated(raw.body)
    if start is None:
        rows: Lines = [(row.line, [row.label, *row.cells]) for row in raw.rows]
        return Layout(raw.header_line, ["", *map(as_text, raw.header)], [], rows, None) if raw.header and rows else None
    first, date = start
    above = [(line, row) for line, row in raw.body[:first] if len(row) > 1]
    units = above.pop()[1] if len(above) > 1 and are_units("", above[-1][1][date + 1 :]) else []
    if not above:
        return None
    line, header = above[-1]
    headings, sample = list(map(as_text, header)), raw.body[first][1]
    keys = [fixed_key(heading) for heading in headings[:KEY_COLUMNS]]
    others = [column for column in range(min(len(keys), len(sample))) if column != date]
    periods = _period_columns(header)
    site = next((own for own in others if SITE.fullmatch(keys[own])), None)
    if site is None:
        site = next((own for own in range(date) if not is_blank(sample[own]) and not is_figure(sample[own])), None)
    clock = next((own for own in others if not periods and clock_time(sample[own]) is not None), None)
    period = next((own for own in others if not periods and own != clock and PERIOD.fullmatch(keys[own])), None)
    return Layout(line, headings, list(map(as_text, units)), raw.body[first:], date, clock, period, site, periods)


def _period_columns(header: Sequence[object]) -> tuple[int, ...]:
    """Headed with the numbers from 1, or with times half an hour apart."""
    numbers = {
        column: int(match[1])
        for column, cell in enumerate(header)
        if (match := PERIOD_HEADING.fullmatch(fixed_key(as_text(cell))))
    }
    if 46 <= len(numbers) <= 50 and list(numbers.values()) == list(range(1, len(numbers) + 1)):
        return tuple(numbers)
    times = tuple(column for column, cell in enumerate(header) if clock_time(cell) is not None)
    return times if 46 <= len(times) <= 50 else ()
