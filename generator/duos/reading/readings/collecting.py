"""Collecting one table's readings by site and half hour, in MW."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from pathlib import PurePath

from duos.files.problems import Log, Place, quoted
from duos.reading.cells import BadCell, read_number
from duos.reading.grid import RawTable, cell_at, is_blank, is_figure
from duos.reading.labels import Vocabulary, as_text
from duos.reading.margins import is_about_rows, is_not_applicable

from .layouts import Layout, layout_of_readings
from .times import clock_time, from_clock_time, moment, periods_in, start_of

HalfHour = datetime | str
Readings = dict[str, dict[HalfHour, float]]  # By site.
IN_MW = {"mw": 1.0, "kw": 1e-3, "mwh": 2.0, "kwh": 2e-3}
UNIT = re.compile(
    r"(?:^|(?<![\d\s])[\s_(\[/,-]+)(?:in )?([km]wh?)(?![a-z])(?:(?: per |/)(?:hh|half.hour))?[)\]]?", re.IGNORECASE
)
FOOTER = re.compile(
    r"(?:grand )?(?:total|sum|max(?:imum)?|min(?:imum)?|peak|mean|average|avg|count|median|end)\b", re.IGNORECASE
)
MOST_ERRORS = 3  # Of one kind. A whole table at fault has one cause.


class Collector:
    def __init__(self, raw: RawTable, sites: Vocabulary, unit: str, must_be_listed: bool, log: Log) -> None:
        """`unit` is the user's choice for a column whose heading names none."""
        self._raw, self._sites, self._must_be_listed, self._log = raw, sites, must_be_listed, log
        self._unit = unit.lower() or _unit_in(raw.title) or "mw"
        self._errors: Counter[str] = Counter()
        self._passed_over: dict[str, None] = {}
        self.readings: Readings = {}
        self.half_hours: dict[HalfHour, None] = {}

    def collect(self) -> None:
        layout = layout_of_readings(self._raw)
        if layout is None:
            self._log.error(self._raw.place, "The readings need a header row that names the sites, and rows below it.")
            return
        rows = list(self._dated_rows(layout))
        (self._by_day if layout.periods else self._by_half_hour)(layout, rows)
        for kind, count in self._errors.items():
            if count > MOST_ERRORS:
                self._log.error(self._raw.place, f"{count - MOST_ERRORS:,} more {kind} are at fault in the same way.")
        if self._passed_over:
            names = ", ".join(map(quoted, list(self._passed_over)[:20]))
            self._log.note(self._raw.place, f"These are not sites of table 5051, and are not used: {names}.")

    def _error(self, kind: str, place: Place, message: str) -> None:
        self._errors[kind] += 1
        if self._errors[kind] <= MOST_ERRORS:
            self._log.error(place, message)

    def _place(self, line: int, column: int, heading: str = "") -> Place:
        return self._raw.locate(line, column - 1, "", heading)

    def _dated_rows(self, layout: Layout) -> Iterator[tuple[int, Sequence[object], HalfHour]]:
        column = layout.date or 0
        for line, row in layout.rows:
            label, start = as_text(cell_at(row, column)), next(as_text(cell) for cell in row if not is_blank(cell))
            when = label if layout.date is None else moment(cell_at(row, column))
            is_footer = FOOTER.match(start) or FOOTER.match(label)
            if isinstance(when, datetime) or (when and len(row) > 1 and not is_footer):
                yield line, row, when
            elif is_footer:
                self._log.note(
                    self._place(line, column), f"The row {quoted(label or start)} is not a reading, and is not used."
                )
            elif any(map(is_figure, row[column + 1 :])) and list(map(as_text, row)) != layout.headings:
                found = f"Found {quoted(label)}" if label else "The cell is blank"
                self._error(
                    "dates",
                    self._place(line, column),
                    f"{found}; expected a date such as 31/01/2025 or 2025-01-31 17:30.",
                )

    def _by_day(self, layout: Layout, rows: Sequence[tuple[int, Sequence[object], HalfHour]]) -> None:
        stated = (_unit_in(_text(texts, layout.periods[0])) for texts in (layout.headings, layout.units))
        unit = next(filter(None, stated), self._unit)
        unit_column = next(
            (n for n, own in enumerate(layout.headings) if own.lower() in ("unit", "units", "uom")), None
        )
        seen = set()
        for line, row, when in rows:
            assert isinstance(when, datetime)
            site, day = self._site_of(layout, line, row), when.date()
            if site is None:
                continue
            if (site, day) in seen:
                self._error(
                    "rows", self._place(line, layout.date or 0), "The site has a row for this day already. Keep one."
                )
            seen.add((site, day))
            row_unit = unit if unit_column is None else as_text(cell_at(row, unit_column)).lower() or unit
            for period, column in enumerate(layout.periods if row_unit in IN_MW else (), 1):
                if period <= periods_in(day):
                    start = start_of(day, period)
                    self.half_hours[start] = None
                    if fault := self._keep(site, start, cell_at(row, column), row_unit):
                        self._error("cells", self._place(line, column), fault)
                elif as_text(cell_at(row, column)).strip("0."):
                    self._error("periods", self._place(line, column), _no_such_period(when))

    def _by_half_hour(self, layout: Layout, rows: Sequence[tuple[int, Sequence[object], HalfHour]]) -> None:
        columns = self._value_columns(layout)
        by_site: dict[str, list[tuple[int, Sequence[object], HalfHour]]] = {}
        for line, row, when in rows:
            site = "" if layout.site is None else self._site_of(layout, line, row)
            start = self._start(layout, line, row, when)
            if site is not None and start is not None:
                by_site.setdefault(site, []).append((line, row, start))
        for site, own in by_site.items():
            stamps = [start for _, _, start in own if isinstance(start, datetime)]
            in_utc = from_clock_time(stamps) if layout.period is None and len(set(stamps)) < len(stamps) else None
            seen = set()
            starts: Sequence[HalfHour] = [start for _, _, start in own]
            for (line, row, _), start in zip(own, in_utc or starts):
                if start in seen:
                    message = "The row's time is repeated. Keep one, or add a column of sites or settlement periods."
                    self._error("rows", self._place(line, layout.date or 0), message)
                seen.add(start)
                if columns:
                    self.half_hours[start] = None
                for column, (named, unit) in columns.items():
                    if fault := self._keep(site or named, start, cell_at(row, column), unit):
                        place = self._place(line, column, layout.headings[column])
                        self._error("cells", place._replace(row=as_text(cell_at(row, layout.date or 0))), fault)

    def _start(self, layout: Layout, line: int, row: Sequence[object], when: HalfHour) -> HalfHour | None:
        if isinstance(when, datetime) and layout.period is not None:
            text = as_text(cell_at(row, layout.period)).lower().lstrip("hsp ")
            if text.isascii() and text.isdigit() and len(text) < 4 and 1 <= int(text) <= periods_in(when.date()):
                return start_of(when.date(), int(text))
            self._error("periods", self._place(line, layout.period), f"Found {quoted(text)}. {_no_such_period(when)}")
            return None
        if isinstance(when, datetime) and layout.clock is not None:
            clock = clock_time(cell_at(row, layout.clock))
            if clock is None:
                self._error("times", self._place(line, layout.clock), "Expected a time such as 17:30.")
            return (
                None
                if clock is None
                else when.replace(hour=0, minute=0) + timedelta(minutes=round(clock.seconds / 60), days=clock.days)
            )
        return when

    def _value_columns(self, layout: Layout) -> dict[int, tuple[str, str]]:
        """Each one's site, unless the rows name it, and its unit."""
        found: dict[int, tuple[str, str]] = {}
        unlisted = []
        for column in layout.values:
            heading = _text(layout.headings, column)
            site = self._sites.find(heading) or self._sites.find(UNIT.sub("", heading))
            unit = _unit_in(heading) or _unit_in(_text(layout.units, column)) or self._unit
            if site and layout.site is None and site in (named for named, _ in found.values()):
                self._log.error(self._place(layout.header_line, column, heading), "The column is repeated. Keep one.")
            elif site and layout.site is None:
                found[column] = site, unit
                self.readings[site] = {}
            elif any(is_figure(cell_at(row, column)) for _, row in layout.rows) and not is_about_rows(heading):
                unlisted.append((column, heading, unit))
        if layout.site is not None or (not found and (site := self._site_from_names())):
            with_unit = [own for own in unlisted if _unit_in(own[1])]
            if len(with_unit or unlisted) != 1:
                message = "It is not clear which column holds the readings. Head just one with MW, kW, MWh or kWh."
                self._log.error(self._place(layout.header_line, 0), message)
                return {}
            column, _, unit = (with_unit or unlisted)[0]
            return {column: (site or "", unit)}
        for column, heading, _ in unlisted:
            if heading:
                self._unlisted(heading, self._place(layout.header_line, column, heading))
            else:
                self._log.error(
                    self._place(layout.header_line, column), "These figures have no column heading. Add one."
                )
        return found

    def _site_from_names(self) -> str | None:
        return self._sites.find(self._raw.place.sheet) or self._sites.find(PurePath(self._raw.place.file).stem)

    def _site_of(self, layout: Layout, line: int, row: Sequence[object]) -> str | None:
        if layout.site is None:
            site = self._site_from_names()
            if site is None and not self._errors["sites"]:
                self._error(
                    "sites", self._raw.place, "Nothing says whose readings these are. Add a column headed Site."
                )
            return site
        name = as_text(cell_at(row, layout.site))
        site = self._sites.find(name)
        if not name:
            self._error("sites", self._place(line, layout.site), "The row names no site. Fill it in.")
        elif site is None:
            self._unlisted(name, self._place(line, layout.site))
        return site

    def _unlisted(self, name: str, place: Place) -> None:
        if self._must_be_listed:
            self._error("sites", place, f"{quoted(name)} is not a site of table 5051. Add it there.")
        else:
            self._passed_over[name] = None

    def _keep(self, site: str, start: HalfHour, cell: object, unit: str) -> str:
        """What is wrong with the cell, if anything. There are millions, so its place is worked out only then."""
        try:
            reading = read_number(cell, self._raw.decimal_mark) * IN_MW[unit]
        except BadCell as error:
            return "" if is_blank(cell) or is_not_applicable(cell) else str(error)
        self.readings.setdefault(site, {})[start] = reading
        return ""


def _text(texts: Sequence[str], column: int) -> str:
    return texts[column] if column < len(texts) else ""


def _unit_in(text: str) -> str:
    """Not one that follows a number, as in a site called 'Solar farm 5 MW'."""
    match = UNIT.search(text[:300])
    return match[1].lower() if match else ""


def _no_such_period(day: datetime) -> str:
    return f"{day:%d %B %Y} has settlement periods 1 to {periods_in(day.date())}, in British clock time."
