"""Cutting a very large expression into slices, so that its intermediate results never exist whole."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from .axes import Axis, shape
from .nodes import Constant, Match, Node, Operation, Reduce, Take
from .quantity import Quantity

MOST_CELLS = 500_000  # In one intermediate result.


def cells_in(table: Node | Quantity) -> int:
    return math.prod(shape(table.axes))


def cut_of(quantity: Quantity) -> tuple[Axis, int] | None:
    """The list to cut along and the rows in each slice, or None if the quantity is best worked out whole."""
    if quantity.kind not in ("formula", "check") or quantity.is_text or not any(a.listed for a in quantity.axes):
        return None
    assert quantity.node is not None
    largest = max(quantity.node.walk(), key=cells_in)
    axis = next((own for own in largest.axes if own.listed and own in quantity.node.axes), None)
    if axis is None or cells_in(largest) <= MOST_CELLS:
        return None
    return axis, max(1, MOST_CELLS * len(axis) // cells_in(largest))


def slices(node: Node, axis: Axis, size: int) -> Iterator[tuple[slice, Axis, Node]]:
    """Each run of rows, the axis that they make, and the expression over that axis."""
    for start in range(0, len(axis), size):
        rows = slice(start, start + size)
        part = axis.subset(axis.labels[rows])
        yield rows, part, _narrowed(node, axis, Constant((part,), np.arange(len(axis))[rows]), {})


def _narrowed(node: Node, axis: Axis, rows: Constant, done: dict[Node, Node]) -> Node:
    if axis not in node.axes:
        return node
    if node not in done:
        if isinstance(node, Operation):
            done[node] = Operation(node.name, *(_narrowed(part, axis, rows, done) for part in node.parts))
        elif isinstance(node, Reduce):
            done[node] = Reduce(node.name, _narrowed(node.source, axis, rows, done), node.axis)
        elif isinstance(node, Match) and axis != node.axis:
            source, key = (_narrowed(part, axis, rows, done) for part in node.parts)
            done[node] = Match(source, key, node.axis, node.over)
        else:
            done[node] = Take(node, axis, rows)
    return done[node]
