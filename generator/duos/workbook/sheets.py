"""A sheet as planned cells. Writing saves the plan; verifying compares a file with it."""

from __future__ import annotations

import textwrap
from collections.abc import Container
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from duos.files.cell_names import cell_name
from duos_model.algebra.quantity import Quantity

Role = Literal["about", "inputs", "values", "workings", "results", "checks"]
LINE_WIDTH = 150
LINE_HEIGHT = 15.0
NARROWEST, WIDEST, WIDEST_LABEL = 13, 48, 66


class Style(NamedTuple):
    look: str  # A key of styles.LOOKS.
    number_format: str = "General"


class Cell(NamedTuple):
    value: float | str | None
    style: Style
    formula: str | None = None
    owner: tuple[Quantity, tuple[int, ...]] | None = None
    link: str | None = None
    free: bool = False  # It may differ between releases, so verifying passes over it.
    unit: str = ""  # For a copy of a figure that another cell owns.


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    def address(self, sheet: str = "") -> str:
        return prefix(sheet) + f"{anchored(self.top, self.left)}:{anchored(self.bottom, self.right)}"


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
    validations: list[tuple[Area, dict[str, object]]] = field(default_factory=list)
    alerts: list[Area] = field(default_factory=list)  # Cells to show in red unless they are 0 or say "OK".
    charts: list[ChartPlan] = field(default_factory=list)
    titles: list[int] = field(default_factory=list)  # The rows where tables start.
    freeze: tuple[int, int] = (1, 1)
    row: int = 0  # The next free row.

    def begin(self, title: str) -> Sheet:
        self.line(title, "sheet title")
        self.note(self.summary)
        self.row += 1
        return self

    def put(self, column: int, value: float | str | None, look: str, number_format: str = "General") -> None:
        self.cells[self.row, column] = Cell(value, Style(look, number_format))

    def line(self, text: str, look: str) -> None:
        self.put(0, text, look)
        self.row += 1

    def title(self, text: str) -> None:
        self.titles.append(self.row)
        self.line(text, "table title")

    def note(self, text: str, look: str = "note", width: int = LINE_WIDTH) -> None:
        """Text runs on over the empty cells to its right, so it is broken into lines and never merged."""
        lines = [text] if len(text) <= width else textwrap.wrap(text, width, subsequent_indent="    ")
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
        lines = max(len(textwrap.wrap(heading, NARROWEST, break_long_words=False)) for heading in ["x", *headings])
        self.heights[self.row] = LINE_HEIGHT * lines + 2
        self.row += 1

    def widen(self, column: int, characters: int) -> None:
        widest = WIDEST if column else WIDEST_LABEL
        self.widths[column] = max(self.widths.get(column, NARROWEST if column else 24), min(characters + 2, widest))


def prefix(sheet: str) -> str:
    return "" if not sheet else f"{sheet}!" if sheet.isalpha() else f"'{sheet}'!"


def anchored(row: int, column: int) -> str:
    name = cell_name(row, column)
    letters = name.rstrip("0123456789")
    return f"${letters}${row + 1}"
