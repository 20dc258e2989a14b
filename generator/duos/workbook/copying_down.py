"""Which rows of a table have the same formula but for its row numbers, so that it is composed only once.

A trait has an entry for each position on an axis. Rows that agree in every trait are alike. Whatever is not
understood here makes every row differ, which costs only time.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable

import numpy as np

from duos_model.algebra.axes import Array, Axes, Axis
from duos_model.algebra.nodes import Constant, Labels, Match, Node, Nth, Operation, Reduce, Take
from duos_model.algebra.quantity import Given, Quantity, Reference
from duos_model.algebra.structure import Structure

from .positions import NOWHERE, Position, Positions
from .rearranged_rows import moves_on, row_key, spelt_out
from .references import Down, LookedUp

Trait = tuple[Hashable, ...]
RELATIVE_ROW = re.compile(r""""[^"]*"|'[^']*'|(?<=[A-Z])(\d+)""")


def copier(formula: str, row: int) -> Callable[[int], str]:
    """From one row's formula, that of any row like it."""
    offsets: list[int] = []

    def blank_out(match: re.Match[str]) -> str:
        if match[1] is None:
            return match[0]
        offsets.append(int(match[1]) - row)
        return "%d"

    template = RELATIVE_ROW.sub(blank_out, formula.replace("%", "%%"))
    return lambda other: template % tuple([offset + other for offset in offsets])


class Likeness:
    def __init__(self, structure: Structure, positions: Positions, host: Quantity) -> None:
        self._structure, self._positions, self._host, self._home = structure, positions, host, positions.of[host]

    def kinds(self, axis: Axis) -> list[int]:
        """A number for each row, which is the same for those that are alike."""
        assert self._host.node is not None
        numbers: dict[Hashable, int] = {}
        rows = zip((0,) * len(axis), *self._traits(self._host.node, axis, Down))
        return [numbers.setdefault(row, len(numbers)) for row in rows]

    def _traits(self, node: Node, axis: Axis, mark: type[int]) -> set[Trait]:
        if axis not in node.axes:
            return set()
        match node:
            case Reference():
                return self._of_cells(node.quantity, axis, mark)
            case Operation() | Given():
                return set().union(*[self._traits(part, axis, mark) for part in node.parts])
            case Constant():
                return {_along(node.values, node.axes, axis)}
            case Take():
                return self._of_take(node, axis, mark)
            case Nth():
                return self._traits(node.number, axis, mark)
            case Reduce() if mark is Down:
                return self._traits(node.source, axis, mark)
            case Match() if mark is Down:
                return self._traits(spelt_out(node, self._positions), axis, mark)
            case Labels() if mark is Down:
                return self._of_labels(axis)
        return _all_differ(axis)

    def _of_cells(self, quantity: Quantity, axis: Axis, mark: type[int]) -> set[Trait]:
        position = self._positions.of.get(quantity)
        if position is None:
            return _all_differ(axis)
        if mark is Down and position.row_axes[-1:] == (axis,):
            places = _offsets(position)
        elif mark is LookedUp and position.row_axes == (axis,):
            places = tuple((position.rows == NOWHERE).tolist())
        elif mark is LookedUp and not position.row_axes:
            places = tuple([column == NOWHERE for column in position.columns])
        else:
            return _all_differ(axis)
        return {places, _along(self._structure[quantity], quantity.axes, axis)}

    def _of_labels(self, axis: Axis) -> set[Trait]:
        if self._home.true_headings and self._home.row_axes == (axis,):
            return {_offsets(self._home)}
        if not axis.listed or axis == self._home.column_axis:
            return _all_differ(axis)
        found = (self._positions.headings(axis, row, row, False, self._host) for row in range(len(axis)))
        return {tuple(own and (own[0], own[1].left, own[1].top - row) for row, own in enumerate(found))}

    def _of_take(self, node: Take, axis: Axis, mark: type[int]) -> set[Trait]:
        traits = set() if axis == node.axis else self._traits(node.source, axis, mark)
        if axis not in node.positions.axes:
            return traits
        if mark is not Down or len(node.positions.axes) > 1 or not len(node.axis):
            return traits | {_along(node.positions.values, node.positions.axes, axis)}
        taken, key = node.positions.values.tolist(), row_key(node, self._positions, self._home)
        if key is None:
            moving = enumerate(zip(taken, moves_on(node)))
            traits.add(tuple([(place - row,) if moves and place >= 0 else place for row, (place, moves) in moving]))
        else:
            traits |= self._of_cells(key, axis, Down) if isinstance(key, Quantity) else {_offsets(self._home)}
            traits.add(tuple([place < 0 for place in taken]))
        inner = self._traits(node.source, node.axis, Down if key is None else LookedUp)
        return traits | {tuple([trait[place] for place in taken]) for trait in inner}


def _all_differ(axis: Axis) -> set[Trait]:
    return {tuple(range(len(axis)))}


def _along(values: Array, axes: Axes, axis: Axis) -> Trait:
    if len(axes) == 1:
        return tuple(values.tolist())
    return tuple(map(tuple, values.swapaxes(0, axes.index(axis)).reshape(len(axis), -1).tolist()))


def _offsets(position: Position) -> Trait:
    """How far each row is from where it would be if the table began the sheet and had no gaps."""
    rows, axis = position.rows, position.row_axes[-1]
    return _along(np.where(rows == NOWHERE, np.inf, rows - np.arange(len(axis))), position.row_axes, axis)
