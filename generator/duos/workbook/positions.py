"""Where each quantity's cells are."""

from __future__ import annotations

from dataclasses import dataclass, field

from duos.files.cell_names import cell_name
from duos_model.algebra import Axis
from duos_model.algebra.axes import Array, Axes
from duos_model.algebra.nodes import Node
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
    label_column: int = 0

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
    keys: dict[Node, Quantity] = field(default_factory=dict)  # The tables of fixed words, by their expression.
    _by_axis: dict[tuple[Axis, bool], list[Position]] = field(default_factory=dict)

    def add(self, quantity: Quantity, position: Position) -> None:
        self.of[quantity] = position
        if quantity.kind == "fixed" and quantity.is_text and quantity.node is not None:
            self.keys[quantity.node] = quantity
        if position.true_headings and len(position.row_axes) == 1:
            self._by_axis.setdefault((position.row_axes[0], False), []).append(position)
        if position.true_headings and position.column_axis is not None:
            self._by_axis.setdefault((position.column_axis, True), []).append(position)

    def headings(
        self, axis: Axis, first: int, last: int, across: bool, beside: Quantity | None
    ) -> tuple[str, Area] | None:
        """Cells that hold a run of an axis's labels, from the given quantity's own table if it has them."""
        same_labels = (axis, *axis.joins) if len(axis.joins) == 1 else (axis,)
        candidates = [position for own in same_labels for position in self._by_axis.get((own, across), [])]
        preferred = self.of.get(beside) if beside else None
        for position in [position for position in candidates if position is preferred] + candidates:
            start, end = (int((position.columns if across else position.rows)[own]) for own in (first, last))
            if start != NOWHERE and end - start == last - first:
                down = Area(start, position.label_column, end, position.label_column)
                return position.sheet, Area(position.header_row, start, position.header_row, end) if across else down
        return None
