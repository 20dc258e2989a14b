"""A sheet as planned cells, ready to be saved."""

from __future__ import annotations

import textwrap
from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import starmap
from typing import Literal, NamedTuple

from duos.files.cell_names import cell_name

Role = Literal["about", "inputs", "values", "workings", "results", "checks"]
LINE_WIDTH = 150
INDENT = "    "
LINE_HEIGHT = 15.0
NARROWEST, WIDEST, WIDEST_LABEL = 13, 48, 66


class Style(NamedTuple):
    look: str  # A key of styles.LOOKS.
    number_format: str = "General"


_style = lru_cache(maxsize=256)(Style)


class Cell(NamedTuple):
    value: float | str | None
    style: Style
    formula: str | None = None
    link: str | None = None


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    def address(self, sheet: str = "") -> str:
        return prefix(sheet) + f"{anchored(self.top, self.left)}:{anchored(self.bottom, self.right)}"


def merged(areas: Iterable[Area]) -> list[Area]:
    """With each joined to the one before it, where the two make a rectangle."""
    joined: list[Area] = []
    for area in sorted(areas):
        last = joined[-1] if joined else area
        beside = (last.top, last.bottom, last.right + 1) == (area.top, area.bottom, area.left)
        below = (last.left, last.right, last.bottom + 1) == (area.left, area.right, area.top)
        joined.append(joined.pop()._replace(bottom=area.bottom, right=area.right) if beside or below else area)
    return joined


class Series(NamedTuple):
    name: str | tuple[str, int, int]  # Text, or the sheet, row and column that hold it.
    sheet: str
    categories: Area
    values: Area


@dataclass
class ChartPlan:
    title: str
    unit: str
    number_format: str
    series: list[Series]
    stacked: bool = False
    horizontal: bool = False
    colours: tuple[str | None, ...] = ()  # None hides a series that only lifts the others.
    legend: bool = True
    overlap: bool = False
    from_zero: bool = False  # Left to itself, a spreadsheet may cut the bars short.
    has_labels: bool = False  # Each bar shows its figure.
    row: int = 0

    @property
    def height(self) -> int:
        """In pixels."""
        first = self.series[0].categories
        count = (first.bottom - first.top + 1) * (first.right - first.left + 1)
        bars = count * (1 if self.stacked or self.overlap else len(self.series))
        return min(1400, max(320, 130 + 18 * count + 5 * bars)) if self.horizontal else 340


@dataclass
class Sheet:
    name: str
    role: Role
    summary: str = ""
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    widths: dict[int, float] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)
    headers: dict[int, list[str]] = field(default_factory=dict)  # The headings in each row that has them.
    validations: list[tuple[Area, dict[str, object]]] = field(default_factory=list)
    alerts: list[Area] = field(default_factory=list)  # Cells to show in red unless they are 0 or say "OK".
    number_areas: list[Area] = field(default_factory=list)  # Cells to show in red if they hold text.
    charts: list[ChartPlan] = field(default_factory=list)
    titles: list[int] = field(default_factory=list)  # The rows where tables start.
    has_codes: bool = False  # Its figures that are text are meant to be, so Excel need not mark them.
    freeze: tuple[int, int] = (1, 1)
    row: int = 0  # The next free row.

    def begin(self, title: str) -> Sheet:
        self.line(title, "sheet title")
        self.note(self.summary)
        self.row += 1
        return self

    def put(self, column: int, value: float | str | None, look: str, number_format: str = "General") -> None:
        self.cells[self.row, column] = Cell(value, _style(look, number_format))

    def line(self, text: str, look: str) -> None:
        self.put(0, text, look)
        self.row += 1

    def title(self, text: str) -> None:
        self.titles.append(self.row)
        self.line(text, "table title")

    def note(self, text: str, look: str = "note", width: int = LINE_WIDTH) -> None:
        """Text runs on over the empty cells to its right, so it is broken into lines and never merged."""
        lines = (
            [text]
            if len(text) <= width
            else textwrap.wrap(text, width, subsequent_indent=INDENT + INDENT * text.startswith(" "))
        )
        for line in lines:
            self.line(line, look)

    def label(self, text: str, look: str = "label") -> None:
        self.put(0, text, look)
        self.widen(0, len(text))
        if len(text) > WIDEST_LABEL:
            self.heights[self.row] = LINE_HEIGHT * min(20, 1 + len(text) // WIDEST_LABEL)

    def header(self, headings: list[str], corner: str | None = None, over_text: Container[int] = ()) -> None:
        self.put(0, corner, "header left")
        for column, heading in enumerate(headings, 1):
            self.put(column, heading, "header text" if column in over_text else "header")
            self.widen(column, max(map(len, heading.split() or [""])))
        self.headers[self.row] = headings
        self.row += 1

    def row_heights(self) -> dict[int, float]:
        """A header's height waits for the final widths of its columns."""

        def lines(column: int, heading: str) -> int:
            return _lines_in(heading, int(self.widths[column]) - 1)

        most = {row: max([1, *starmap(lines, enumerate(own, 1))]) for row, own in self.headers.items()}
        return {row: LINE_HEIGHT * count + 2 for row, count in most.items()} | self.heights

    def widen(self, column: int, characters: int) -> None:
        widest = WIDEST if column else WIDEST_LABEL
        if characters + 2 > self.widths.setdefault(column, NARROWEST if column else 24):
            self.widths[column] = max(self.widths[column], min(characters + 2, widest))


@lru_cache(maxsize=4096)
def _lines_in(heading: str, width: int) -> int:
    return len(textwrap.wrap(heading, width, break_long_words=False))


def prefix(sheet: str) -> str:
    return "" if not sheet else f"{sheet}!" if sheet.isalpha() else f"'{sheet}'!"


def anchored(row: int, column: int) -> str:
    name = cell_name(row, column)
    letters = name.rstrip("0123456789")
    return f"${letters}${row + 1}"
