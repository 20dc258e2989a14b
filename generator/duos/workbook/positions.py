"""Where each quantity's cells are."""

from __future__ import annotations

from dataclasses import dataclass, field

from duos.files.cell_names import cell_name
from duos_model.algebra import Axis
from duos_model.algebra.axes import Array, Axes
from duos_model.algebra.quantity import Quantity

from .sheets import Area, prefix

NOWHERE = -1


@dataclass
class Position:
    """`rows` gives the sheet row for each position on `row_axes`, and `columns` the same for `column_axis`."""

    sheet: str
    table: str  # The number of the table that it is part of.
    title_row: int
    header_row: int
    row_axes: Axes
    rows: Array
    column_axis: Axis | None
    columns: list[int]
    true_headings: bool = True  # False if the headings are not the labels of the axes.

    def position(self, axes: Axes, index: tuple[int, ...]) -> tuple[int, int]:
        at = dict(zip(axes, index))
        row = int(self.rows[tuple(at[axis] for axis in self.row_axes)])
        return row, self.columns[0 if self.column_axis is None else at[self.column_axis]]

    def address(self, axes: Axes, index: tuple[int, ...]) -> str:
        return prefix(self.sheet) + cell_name(*self.position(axes, index))

    @property
    def link(self) -> str:
        return f"'{self.sheet}'!A{self.title_row + 1}"

    @property
    def area(self) -> Area:
        rows, columns = (self.rows[self.rows != NOWHERE], [column for column in self.columns if column != NOWHERE])
        return Area(int(rows.min()), min(columns), int(rows.max()), max(columns))


@dataclass
class Positions:
    of: dict[Quantity, Position] = field(default_factory=dict)
    _by_axis: dict[tuple[Axis, bool], list[Position]] = field(default_factory=dict)

    def add(self, quantity: Quantity, home: Position) -> None:
        self.of[quantity] = home
        if home.true_headings and len(home.row_axes) == 1:
            self._by_axis.setdefault((home.row_axes[0], False), []).append(home)
        if home.true_headings and home.column_axis is not None:
            self._by_axis.setdefault((home.column_axis, True), []).append(home)

    def headings(
        self, axis: Axis, first: int, last: int, across: bool, beside: Quantity | None
    ) -> tuple[str, Area] | None:
        """Cells that hold a run of an axis's labels, from the given quantity's own table if it has them."""
        candidates = self._by_axis.get((axis, across), [])
        preferred = self.of.get(beside) if beside else None
        for home in [home for home in candidates if home is preferred] + candidates:
            start, end = (int((home.columns if across else home.rows)[position]) for position in (first, last))
            if start != NOWHERE and end - start == last - first:
                return home.sheet, Area(home.header_row, start, home.header_row, end) if across else Area(
                    start, 0, end, 0
                )
        return None
