"""Laying one model's files over each other, and finding what is repeated or missing."""

from __future__ import annotations

from collections.abc import Sequence

from duos.files.problems import Log, Place
from duos_model.algebra import InputTable, Methodology

from .binding import Entries, Entry, bind
from .grid import RawTable, is_blank
from .input_files import InputFile
from .validation import report_gaps


def report_repeats(file: InputFile, log: Log) -> None:
    first: dict[int, Place] = {}
    for raw in (raw for raw in file.tables if raw.has_title):
        earlier = first.setdefault(raw.number, raw.place)
        if earlier is not raw.place:
            log.error(
                raw.place, f"The table is repeated: it is also at {earlier._replace(file='', table=None)}. Keep one."
            )


def merge(
    own: Methodology, tables: Sequence[InputTable], raws: list[RawTable], supplied: set[str], log: Log
) -> dict[int, Entries]:
    """Bind each file's tables, lay later ones over earlier ones, and report what is missing."""
    declared = {table.number: table for table in tables}
    entries: dict[int, Entries] = {}
    for raw in raws:
        if raw.number in declared:
            bound = bind(raw, declared[raw.number], own.blank_is_zero, log)
            if entries.setdefault(raw.number, bound) is not bound:
                entries[raw.number].overlay(bound)
        elif own.preparation and raw.number in own.preparation.series:
            continue
        elif not raw.compiled and not all(is_blank(cell) for row in raw.rows for cell in row.cells):
            log.error(raw.place, "This edition has no such table, but it is filled in. Check its number and the year.")
    files = ", ".join(dict.fromkeys(raw.place.file for raw in raws))
    for table in (table.without(supplied) for table in tables):
        if table.number in entries:
            if table.declared:
                report_gaps(table, entries[table.number], log)
        elif (
            table.declared
            and not table.optional
            and not (own.years and own.year_cell and table.number == own.year_cell[0])
        ):
            log.error(Place(files, table=table.number), f"The table is missing. Add '{table.number}. {table.title}'.")
    return entries


def default_rows(table: InputTable) -> Entries:
    place = Place("the defaults", table=table.number)
    cells = {
        (row, column): Entry(value, place._replace(row=row, column=column))
        for row, values in table.if_absent.items()
        for column, value in values.items()
    }
    return Entries(place, dict.fromkeys(table.if_absent, place), set(table.column_headings), cells)
