"""Input files to fill in, made from a model's declarations and its bundled example."""

from __future__ import annotations

import calendar
from collections.abc import Iterator
from pathlib import Path

from duos.files.opening import FilePath
from duos.files.problems import InputError, quoted
from duos.files.saving import check_output, save
from duos.reading.dataset import Request, gather
from duos.reading.input_files import read_file
from duos.results.listings import Value
from duos.results.printing import csv_text
from duos_model.algebra import Edition, InputTable
from duos_model.catalogue import TABLE_NUMBERS, methodology
from duos_templates import example_path

from .input_sheets import PlacedTable, Typed
from .own_tables import add_accepted
from .prompts import add_validations
from .sheets import Sheet

SPARE_ROWS = 8
Filled = tuple[InputTable, list[str], Typed]


def write_template(model: str, path: FilePath, year: int | None, blank: bool, variant: str | None) -> Path:
    if model not in TABLE_NUMBERS:
        raise InputError(f"There is no model {quoted(model)}. Choose from {', '.join(TABLE_NUMBERS)}.")
    if variant is not None and variant not in methodology(model).variants:
        raise InputError(f"There is no variant {quoted(variant)}. Only the EDCM has variants, which are fcp and lric.")
    target = check_output(path, (), (".xlsx", ".csv"))
    edition, tables = _example(model, year, blank, variant)
    content = _as_workbook(edition, tables) if target.suffix.lower() == ".xlsx" else _as_csv(tables)
    if target.exists() and target.read_bytes() != content:
        raise InputError(f"{path}: The file exists, and may hold your own figures. Delete it, or choose another name.")
    save({target: content})
    return target


def _example(model: str, year: int | None, blank: bool, variant: str | None) -> tuple[Edition, list[Filled]]:
    dataset = gather(Request((read_file(example_path(model, year, variant)),), year=year))
    own = methodology(model)
    kept_if_blank, days_cell = (own.year_cell, own.edition_cell), own.days_cell
    tables: list[Filled] = []
    for table in dataset.editions[0].tables:
        entries = dataset.entries.get(table.number)
        cells = entries.cells.items() if entries else ()
        typed = {cell: entry.value for cell, entry in cells if not blank or (table.number, *cell) in kept_if_blank}
        if year and days_cell and days_cell[0] == table.number:
            typed[days_cell[1:]] = 365.0 + calendar.isleap(year + 1)
        listed = [] if blank or entries is None else list(entries.rows)
        tables.append((table, listed if table.list_axis else list(table.row_headings), typed))
    return dataset.editions[0], tables


def _as_csv(tables: list[Filled]) -> bytes:
    def rows() -> Iterator[list[Value]]:
        for table, labels, typed in tables:
            yield [f"{table.number}. {table.title}"]
            if table.note:
                yield [table.note]
            yield [None, *table.column_headings]
            yield from ([label, *(typed.get((label, column)) for column in table.column_headings)] for label in labels)
            yield []

    return csv_text(rows()).encode("utf-8-sig")


def _as_workbook(edition: Edition, tables: list[Filled]) -> bytes:
    from .writer import to_bytes

    summary = "Fill in the yellow cells, then give this file to duos run or duos build. Any figures are invented."
    sheet = Sheet("Input", "inputs", summary).begin(f"{edition.title}: inputs")
    placed = [
        PlacedTable(sheet, table, labels, typed, {}, SPARE_ROWS if table.list_axis else 0)
        for table, labels, typed in tables
    ]
    add_validations(
        placed, {own.table.list_axis: own.labels.address() for own in placed if own.table.list_axis}, edition.measures
    )
    add_accepted(sheet, {})
    return to_bytes([sheet], edition.title, protect=False)
