"""The grid that every format is read into."""

from __future__ import annotations

import re
from collections.abc import Sequence, Set
from dataclasses import dataclass, field
from typing import NamedTuple

from duos.files.cell_names import cell_name
from duos.files.problems import Place

SETTINGS_TABLE = 9001  # In files that duos writes: the format version, and how models are linked.
ACCEPTED_TABLE = 9002
SITES_TABLE, READINGS_TABLE = 5051, 5052  # A meter export with no title is the second.
LONGEST_FIGURE = 400  # Characters. No pattern is tried on anything longer.
NUMERIC = re.compile(r"[-+(£\s]*\d[\d.,\s]*(?:e[-+]?\d+)?[%)]*", re.IGNORECASE)


class Unreadable(NamedTuple):
    """A cell that holds no usable value, and why."""

    found: str
    remedy: str
    is_error: bool = True

    def __str__(self) -> str:
        return self.found


UNCALCULATED = Unreadable(
    "a formula with no stored value", "Open the workbook in Excel, let it calculate and save it.", is_error=False
)
Spot = tuple[int, int]
Lines = list[tuple[int, Sequence[object]]]


def error_cell(code: str) -> Unreadable:
    return Unreadable(code or "an error", "Correct the formula, or type the figure.")


class Sheet(NamedTuple):
    name: str
    rows: Sequence[Sequence[object]]  # A blank cell is "".
    doubtful: Set[Spot] = frozenset()  # Formulas whose 0 may only be a placeholder.
    is_unread: bool = False  # It is too large to read, and holds no input table.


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
    compiled: bool = False  # From a YAML compilation: surplus is skipped.
    lines: dict[tuple[int, int], int] = field(default_factory=dict)  # There, each cell has a line of its own.
    title: str = ""
    has_title: bool = True  # A meter export has none.
    body: Lines = field(default_factory=list)  # Every row below the title.
    headers: list[RawRow] = field(default_factory=list)  # The rows that might be the header.
    left_out: list[Spot] = field(default_factory=list)  # Rows that start to the left of the title.
    doubtful: Set[Spot] = frozenset()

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
    return isinstance(cell, int | float) or (
        isinstance(cell, str) and len(cell) < LONGEST_FIGURE and bool(NUMERIC.fullmatch(cell.strip()))
    )


def cell_at(row: Sequence[object], column: int) -> object:
    return row[column] if column < len(row) else ""
