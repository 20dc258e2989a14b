"""Accounting for the cells of an input file that are in no input table."""

from __future__ import annotations

import re
from collections.abc import Sequence
from difflib import get_close_matches
from itertools import pairwise

from duos.files.cell_names import cell_name
from duos.files.problems import Log, Place, quoted
from duos_model.algebra import InputTable

from .grid import SETTINGS_TABLE, Lines, is_blank, is_figure
from .input_files import InputFile
from .labels import as_text, fixed_key
from .titles import DATA_SOURCES, Region

RESULTS_WITH_INPUTS = 3701
LEADING_NUMBER = re.compile(r"^(?:table)?\d[\do]*")
MOST_LINES = 2000  # Of a sheet that holds no input table, to search for a lost one.


def report_strays(file: InputFile, tables: Sequence[InputTable], log: Log) -> None:
    input_sheets = {raw.place.sheet for raw in file.tables if raw.number != RESULTS_WITH_INPUTS}
    is_model = any(raw.number == SETTINGS_TABLE for raw in file.tables) or any(map(_is_calculated, file.regions))
    passed_over = dict.fromkeys(file.unread_sheets)
    for region in file.regions:
        among_inputs = region.place.sheet in input_sheets
        if (
            _is_calculated(region)
            or (is_model and not among_inputs)
            or not any(len(row) > 1 for _, row in region.lines)
        ):
            continue
        lost = _lost_table(region, tables)
        if lost is not None:
            place, table = lost
            message = (
                f"This is not read as a table. If it is table {table.number}, title it '{table.number}. {table.title}'."
            )
            log.warn(place, message, "files.unread_table")
        elif among_inputs and (region.has_title or _has_table(region.lines)):
            start = quoted(" ".join(map(as_text, region.lines[0][1])))
            log.warn(
                region.place, f"The rows from {start} on are in no input table, and are not used.", "files.unread_table"
            )
        elif not among_inputs:
            passed_over[region.place.sheet] = None
    if passed_over and not is_model:
        log.note(
            Place(file.name),
            f"These sheets hold no input table, and are not used: {', '.join(map(quoted, passed_over))}.",
        )


def _is_calculated(region: Region) -> bool:
    return region.has_title and any(DATA_SOURCES in row for _, row in region.lines[:10])


def _is_header(row: Sequence[object]) -> bool:
    return len(row) > 1 and not any(map(is_figure, row))


def _has_table(lines: Lines) -> bool:
    """As opposed to a heading with a date or a version number."""
    with_figures = [any(map(is_figure, row)) and len(row) > 1 for _, row in lines]
    below_header = (_is_header(row) and is_blank(row[0]) for (_, row), own in zip(lines, with_figures[1:]) if own)
    return any(below_header) or sum(with_figures) > 3


def _lost_table(region: Region, tables: Sequence[InputTable]) -> tuple[Place, InputTable] | None:
    """By a title like its own, or by its column headings."""
    titles = {fixed_key(table.title): table for table in tables}
    headers = {
        frozenset(map(fixed_key, own.column_headings)): own for own in tables if own.column_headings != ("Value",)
    }
    lines = region.lines[:MOST_LINES]
    for (line, row), (_, below) in pairwise(lines):
        if len(row) < 40 and _is_header(below):
            words = [fixed_key(as_text(cell)[:200]) for cell in row if not is_blank(cell)]
            close = get_close_matches(LEADING_NUMBER.sub("", "".join(words)), titles, 1, 0.85) if len(words) < 3 else []
            headings = {fixed_key(as_text(cell)[:200]) for cell in below if not is_blank(cell)}
            alike = (own for known, own in headers.items() if headings <= known and len(headings) >= min(2, len(known)))
            if table := titles[close[0]] if close else next(alike, None):
                return region.place._replace(
                    cell=cell_name(line, next(n for n, c in enumerate(row) if not is_blank(c)))
                ), table
    return None
