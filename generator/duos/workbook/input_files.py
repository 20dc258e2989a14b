"""Writing input files, as .xlsx or CSV."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from pathlib import Path

from duos.files.cell_names import cell_name
from duos.files.problems import InputError
from duos.files.saving import save
from duos.reading.binding import CHANGE, LAST_YEAR, SOURCE
from duos.reading.validation import applicable, cells_of
from duos.results.listings import Value
from duos.results.printing import csv_text
from duos_model.algebra import Edition, InputTable
from duos_model.algebra.edition import Cell as Typed
from duos_model.algebra.quantity import title_from

from .input_sheets import PlacedTable, remembered_columns
from .own_tables import add_accepted
from .prompts import add_validations
from .sheets import Cell, Sheet, Style

SPARE_ROWS = 8


@dataclass
class Filled:
    table: InputTable
    rows: list[str]
    typed: dict[tuple[str, str], Typed] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    previous: dict[tuple[str, str], float] = field(default_factory=dict)

    @cached_property
    def applicable(self) -> set[tuple[str, str]]:
        """The cells that may hold anything."""
        by_input = {own: list(cells_of(own, self.table, self.rows)) for own in self.table.inputs}
        return {cell for own, cells in by_input.items() for cell in compress(cells, applicable(own, len(cells)))}


Contents = Mapping[Edition, Sequence[Filled]]


def write_inputs(contents: Contents, target: Path, summary: str, csv_heading: str = "") -> None:
    if target.suffix.lower() == ".xlsx":
        content = _as_workbook(contents, summary)
    else:
        content = csv_text([*[[csv_heading], []] * bool(csv_heading), *rows_of(contents)]).encode("utf-8-sig")
    if target.exists() and target.read_bytes() != content:
        raise InputError(
            f"{target}: The file exists, and may hold your own figures. Delete it, or choose another name."
        )
    save({target: content})


def rows_of(contents: Contents) -> Iterator[list[Value]]:
    for own in (own for tables in contents.values() for own in tables):
        table, sources = own.table, [SOURCE] * bool(own.sources)
        remembered = remembered_columns(table, own.previous)
        yield [f"{table.number}. {table.title}"]
        if table.note:
            yield [table.note]
        yield [None, *table.column_headings, *(LAST_YEAR + column for column in remembered), *sources]
        for row in own.rows:
            typed = (own.typed.get((row, column)) for column in table.column_headings)
            previous = (own.previous.get((row, column)) for column in remembered)
            yield [row, *typed, *previous, *(own.sources.get(row) for _ in sources)]
        yield []


def _as_workbook(contents: Contents, summary: str) -> bytes:
    from .writer import to_bytes

    sheets = []
    for edition, tables in contents.items():
        name = "Input" if len(contents) == 1 else f"{title_from(edition.model)} input"
        sheets.append(sheet := Sheet(name, "inputs", summary).begin(f"{edition.title}: inputs"))
        placed = [_place(sheet, own) for own in tables]
        lists: dict[object, str] = {own.table.list_axis: own.labels.address() for own in placed if own.table.list_axis}
        add_validations(placed, lists, edition.measures)
    add_accepted(sheets[-1], {})
    return to_bytes(sheets, list(contents)[-1].title, protect=False)


def _place(sheet: Sheet, own: Filled) -> PlacedTable:
    changes = [CHANGE + column for column in remembered_columns(own.table, own.previous)]
    spare = SPARE_ROWS if own.table.list_axis else 0
    placed = PlacedTable(
        sheet, own.table, own.rows, own.typed, own.sources, spare, previous=own.previous, extra=changes
    )
    for (row, column), old in ((cell, old) for cell, old in own.previous.items() if old):
        line, new = placed.rows[row], own.typed.get((row, column))
        now, then = cell_name(line, placed.columns[column]), cell_name(line, placed.beside[LAST_YEAR + column])
        change = (new if isinstance(new, float) else 0) / old - 1
        sheet.cells[line, placed.beside[CHANGE + column]] = Cell(
            change, Style("formula", '+0.0%;-0.0%;"same"'), f"{now}/{then}-1"
        )
    return placed
