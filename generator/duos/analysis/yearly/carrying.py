"""One calculation's inputs, in the tables of another year's editions."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache

from duos.calculation.calculation import Calculation
from duos.files.problems import InputError, Log, quoted
from duos.reading.binding import Entries
from duos.reading.dataset import Request, gather
from duos.reading.grid import Sheet
from duos.reading.input_files import InputFile, from_sheets, read_file
from duos.reading.labels import Vocabulary
from duos.reading.last_year import placeholder_note
from duos.reading.linking import adapted, links_in_force, supplied_to
from duos.workbook.input_files import Filled, rows_of
from duos_model.algebra import Edition, InputTable
from duos_model.algebra.edition import Cell
from duos_model.algebra.yearly import Yearly
from duos_model.catalogue import methodology
from duos_model.identification import days_in
from duos_templates import example_path

Cells = dict[tuple[str, str], Cell]


def _cells(entries: Entries | None) -> Cells:
    return {cell: own.value for cell, own in entries.cells.items() if own.value is not None} if entries else {}


class Carried:
    """What has no earlier figure comes from a donor: another calculation's inputs, or else our example."""

    def __init__(
        self,
        old: Calculation,
        year: int | None,
        donor: Mapping[int, Entries] | None = None,
        extra: tuple[int, ...] = (),
    ) -> None:
        self._old, self._year, self._donor = old, year, donor
        self._used: set[tuple[int, str, str]] = set()
        methods = [methodology(model) for model in old.model.editions]
        for own in (own for own in methods if own.years and year is not None and year < own.years[0]):
            raise InputError(f"The {own.name.upper()} starts in {own.years[0]}. Use that year or later.")
        editions = [own.edition(year, {*old.dataset.entries, *extra}) for own in methods]
        links, self.kept = links_in_force(editions, frozenset(), old.dataset.kept, Log())
        self.contents: dict[Edition, list[Filled]] = {}
        for edition in adapted(editions, links):
            tables = (table.without(supplied_to(edition.model, links)) for table in edition.tables)
            self.contents[edition] = [self._carry(edition, table) for table in tables if table.declared]

    def __getitem__(self, number: int) -> Filled | None:
        return next((own for tables in self.contents.values() for own in tables if own.table.number == number), None)

    def set_calendar(self) -> None:
        for edition in self.contents if self._year is not None else ():
            assert self._year is not None
            own = methodology(edition.model)
            values: tuple[Cell, Cell] = f"{self._year}/{self._year + 1}", float(days_in(self._year))
            for cell, value in zip((own.year_cell, own.days_cell), values):
                filled = self[cell[0]] if cell else None
                if cell and filled and filled.table.owner(*cell[1:]):
                    filled.typed[cell[1:]] = value

    def as_file(self) -> InputFile:
        rows = [["" if cell is None else cell for cell in row] for row in rows_of(self.contents)]
        return from_sheets(f"{self._old.files}, carried forward", b"", [Sheet("", rows)])

    def calculation(self) -> Calculation:
        return Calculation(gather(Request((self.as_file(),), keep=self.kept, year=self._year)))

    def left_behind(self) -> list[str]:
        notes = []
        for table in (table for tables in self._old.model.tables.values() for table in tables):
            cells = [cell for cell, value in _cells(self._old.dataset.entries.get(table.number)).items() if value]
            lost = [cell for cell in cells if (table.number, *cell) not in self._used]
            if lost:
                rows = list(dict.fromkeys(row for row, _ in lost))
                listed = ", ".join(map(quoted, rows[:30])) + f" and {len(rows) - 30} more" * (len(rows) > 30)
                columns = {column for _, column in lost} - {column for _, column in set(cells) - set(lost)}
                where = (
                    f"columns {', '.join(map(quoted, sorted(columns)))}"
                    if columns and table.list_axis
                    else f"rows {listed}"
                )
                notes.append(f"Table {table.number} has {len(lost)} figures with no home this year, in {where}.")
        return notes

    def _carry(self, edition: Edition, table: InputTable) -> Filled:
        yearly, entries = methodology(edition.model).yearly, self._old.dataset.entries.get(table.number)
        typed, earlier_rows = _cells(entries), self._earlier_rows(table.number)
        filled = Filled(table, list(entries.rows if entries else ()) if table.list_axis else list(table.row_headings))
        known = Vocabulary(filled.rows if table.list_axis else earlier_rows, bool(table.list_axis), table.numbered_rows)
        homes = {row: found for row in filled.rows if (found := known.find(row))}
        revenue = yearly.revenue if yearly.revenue and yearly.revenue.table == table.number else None
        if revenue and (not typed or any(value and row not in homes.values() for (row, _), value in typed.items())):
            figures = {cell: value for cell, value in typed.items() if isinstance(value, float)}
            filled.typed |= revenue.restate(self._figure, figures, table, edition.facts)
            for (row, _), value in list(filled.typed.items())[:3]:
                filled.sources[row] = placeholder_note(
                    [value], "last year's target, as this table's layout has changed"
                )
        else:
            for row in filled.rows:
                if row in homes:
                    self._copy(filled, row, homes[row], is_same=True)
                elif not revenue:
                    self._fill_new_row(filled, row, known.find(yearly.parent(row)), edition, yearly)
        filled.typed = {cell: value for cell, value in filled.typed.items() if cell in filled.applicable}
        filled.previous = {cell: value for cell, value in filled.previous.items() if cell in filled.applicable}
        return filled

    def _earlier_rows(self, number: int) -> tuple[str, ...]:
        tables = (own for edition in self._old.model.editions.values() for own in edition.tables)
        return next((own.row_headings for own in tables if own.number == number), ())

    def _figure(self, key: str) -> float:
        quantity = self._old.model.quantities.get(key)
        return 0.0 if quantity is None else float(self._old[quantity])

    def _copy(
        self, filled: Filled, row: str, source: str, is_same: bool, shares: Callable[[str], float] | None = None
    ) -> None:
        number = filled.table.number
        entries = self._old.dataset.entries.get(number)
        for column in filled.table.column_headings if entries else ():
            assert entries is not None
            value = entry.value if (entry := entries.cells.get((source, column))) else None
            if isinstance(value, float) or (value is not None and is_same):
                filled.typed[row, column] = value * shares(column) if shares and isinstance(value, float) else value
                self._used.add((number, source, column))
            if isinstance(value, float) and shares is None:
                filled.previous[row, column] = value
        if entries and source in entries.sources:
            filled.sources[row] = entries.sources[source]

    def _fill_new_row(self, filled: Filled, row: str, parent: str | None, edition: Edition, yearly: Yearly) -> None:
        table = filled.table
        donor = _cells((self._donor or _example(edition.model, self._year, edition.name)).get(table.number))
        if parent is not None and table.number not in yearly.divided:
            self._copy(filled, row, parent, is_same=False)
            return
        if parent is not None:
            siblings = [own for own in filled.rows if yearly.parent(own) == yearly.parent(row)]

            def share(column: str) -> float:
                weights = {own: abs(float(donor.get((own, column)) or 0)) for own in siblings}
                return weights[row] / sum(weights.values()) if any(weights.values()) else 1 / len(siblings)

            self._copy(filled, row, parent, is_same=False, shares=share)
        elif not table.optional:
            filled.typed |= {cell: value for cell, value in donor.items() if cell[0] == row}
        figures = [filled.typed.get((row, column)) for column in table.column_headings]
        if any(figures):
            what = "last year's total, divided as in our example" if parent else "a figure from our invented example"
            filled.sources[row] = placeholder_note(figures, what)


@cache
def _example(model: str, year: int | None, edition_name: str) -> Mapping[int, Entries]:
    path = example_path(model, year, "lric" if edition_name.startswith("LRIC") else None)
    return gather(Request((read_file(path),), year=year if methodology(model).year_cell else None)).entries


def has_other_tables(calculation: Calculation, year: int) -> bool:
    """Whether the inputs would have to be carried over to run in that year."""

    def layouts(edition: Edition) -> object:
        return {own.number: (own.row_headings, own.column_headings) for own in edition.tables}

    present = calculation.dataset.entries.keys()
    own_years = ((methodology(model), calculation.dataset.year) for model in calculation.model.editions)
    return any(layouts(own.edition(year, present)) != layouts(own.edition(was, present)) for own, was in own_years)


def without_last_year(carried: Carried) -> Carried:
    for tables in carried.contents.values():
        tables[:] = [replace(own, previous={}) for own in tables]
    return carried
