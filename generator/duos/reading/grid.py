"""The grid that every format is read into, and finding the numbered tables on it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from duos.files.cell_names import cell_name
from duos.files.problems import Place
from duos_model.catalogue import model_of

SETTINGS_TABLE = 9001  # In files that duos writes: the format version, and how models are linked.
ACCEPTED_TABLE = 9002
TITLE = re.compile(r"(table\s*)?(\d{4})(?:([.:])(?!\d)|\s|$)", re.IGNORECASE)
OUR_CALCULATION = re.compile(r"[A-Z]\d+\.\d+ ")
NUMERIC = re.compile(r"[-+(£\s]*\d[\d.,\s]*(?:e[-+]?\d+)?[%)]*", re.IGNORECASE)


class Unreadable(NamedTuple):
    """A cell that holds no usable value, and why."""

    found: str
    remedy: str
    is_error: bool = True

    def __str__(self) -> str:
        return self.found


class Sheet(NamedTuple):
    name: str
    rows: Sequence[Sequence[object]]  # A blank cell is "".


class RawRow(NamedTuple):
    label: object
    cells: Sequence[object]
    line: int
    after_gap: bool = False


@dataclass
class RawTable:
    """A table as found, before it is matched with a model's declaration."""

    number: int
    place: Place
    header: Sequence[object] = ()
    rows: list[RawRow] = field(default_factory=list)
    title_line: int = 0
    header_line: int = 0
    margin: int = 0  # Empty columns to the left of the labels.
    decimal_mark: str = "."  # Empty if the file gives no way to tell.
    compiled: bool = False  # From a YAML compilation: columns go by position, and surplus is skipped.
    lines: dict[tuple[int, int], int] = field(default_factory=dict)  # There, each cell has a line of its own.

    def locate(self, line: int, column: int, row_label: str = "", column_label: str = "") -> Place:
        """The place of a cell. Column -1 holds the labels."""
        if self.compiled:
            cell = f"line {self.lines.get((line, column), line) + 1}"
        else:
            cell = cell_name(line, self.margin + 1 + column)
        return Place(self.place.file, self.place.sheet, cell, self.number, row_label, column_label)


def is_blank(cell: object) -> bool:
    return isinstance(cell, str) and not cell.strip(" \t\r\n\xa0\u200b\ufeff")


def is_figure(cell: object) -> bool:
    return isinstance(cell, int | float) or (isinstance(cell, str) and bool(NUMERIC.fullmatch(cell.strip())))


def find_tables(file: str, sheet: Sheet) -> Iterator[RawTable]:
    """The input tables on a sheet. A title with nothing under it, as in an index, is passed over."""
    filled = [(line, _trimmed(row)) for line, row in enumerate(sheet.rows)]
    filled = [(line, row) for line, row in filled if row]
    if _is_our_calculation_sheet(filled):
        return
    titles = list(_titles(filled))
    for (start, number, margin), (end, _, _) in zip(titles, [*titles[1:], (len(filled), 0, 0)]):
        if model_of(number) or number in (SETTINGS_TABLE, ACCEPTED_TABLE):
            place = Place(file, sheet.name, cell_name(filled[start][0], margin), number)
            table = RawTable(number, place, title_line=filled[start][0], margin=margin)
            _fill(table, [(line, row[margin:]) for line, row in filled[start + 1 : end] if row[margin:]])
            if table.header or any(row.cells for row in table.rows):
                yield table


Lines = list[tuple[int, Sequence[object]]]


def _trimmed(row: Sequence[object]) -> Sequence[object]:
    end = len(row)
    while end and (row[end - 1] == "" or is_blank(row[end - 1])):
        end -= 1
    return row[:end]


def _is_our_calculation_sheet(filled: Lines) -> bool:
    """Such a sheet repeats users' row labels, which may look like titles."""
    return any(OUR_CALCULATION.match(str(row[-1])) and all(map(is_blank, row[:-1])) for _, row in filled[2:5])


def _titles(filled: Lines) -> Iterator[tuple[int, int, int]]:
    in_sources = False
    for position, (line, row) in enumerate(filled):
        margin = next(column for column, cell in enumerate(row) if not is_blank(cell))
        first = row[margin]
        # A calculation table lists the titles of the tables that it reads.
        in_sources = first == "Data sources:" or (in_sources and filled[position - 1][0] == line - 1)
        match = TITLE.match(first.strip()) if isinstance(first, str) and not in_sources else None
        if match is None:
            continue
        number, has_words = int(match[2]), bool(match.string[match.end() :].strip())
        if not (match[1] or (has_words and (match[3] or model_of(number)))):
            continue
        has_remark = len(row) > margin + 1 and not any(map(is_figure, row[margin + 1 :]))
        if len(row) == margin + 1 or (has_remark and _header_follows(filled[position + 1 : position + 40], margin)):
            yield position, number, margin


def _header_follows(lines: Lines, margin: int) -> bool:
    for _, row in lines:
        if len(row) > margin + 1 and is_blank(row[margin]):
            return True
        if any(map(is_figure, row)) or any(TITLE.match(str(cell)) for cell in row[: margin + 1]):
            break
    return False


def _fill(table: RawTable, lines: Lines) -> None:
    header = _header_position(lines)
    if header is not None:
        table.header_line, table.header = lines[header][0], lines[header][1][1:]
    previous = table.header_line
    for line, row in lines if header is None else lines[header + 1 :]:
        if not (is_blank(row[0]) and row[1:] == table.header):  # A header may be repeated for printing.
            table.rows.append(RawRow(row[0], row[1:], line, after_gap=line > previous + 1))
        previous = line


def _header_position(lines: Lines) -> int | None:
    """The last of the first rows with an empty first cell; failing that, a first row of headings."""
    found = with_corner = None
    for position, (_, row) in enumerate(lines):
        has_figures = any(map(is_figure, row[1:]))
        if is_blank(row[0]) and (found is None or not has_figures):
            found = position
            if row[-1] == "Source":  # Ours has no second line, but may be followed by a row that was cleared.
                break
        elif found is not None or has_figures:
            break
        elif len(row) > 1 and with_corner is None:
            with_corner = position
    return with_corner if found is None else found
