"""How a formula finds a row of another table that is not in step with its own."""

from __future__ import annotations

from itertools import pairwise

from duos_model.algebra.axes import Axis
from duos_model.algebra.nodes import Match, Node, Reduce, Take
from duos_model.algebra.quantity import Quantity, Reference

from .positions import Position, Positions

MOST_JUMPS = 12  # Beyond this, rows that are read out of order are looked up by label.


def _steps(node: Take) -> list[int]:
    return [after - before for before, after in pairwise([-2, *node.positions.values.tolist(), -2])]


def moves_on(node: Take) -> list[bool]:
    """For each position that is taken, whether it is in a run that moves on by one."""
    return [before == 1 or (after == 1 and before != 0) for before, after in pairwise(_steps(node))]


def row_key(node: Take, positions: Positions, home: Position) -> Quantity | Axis | None:
    """What holds the label to look up, if one is: a table of fixed keys, or else the axis of the row's own label."""
    (axis,), origin = node.positions.axes, node.positions.origin
    if isinstance(origin, Node):
        return positions.keys.get(origin)
    is_own = origin is None and home.row_axes == (axis,) and not axis.listed
    return axis if is_own and sum(step not in (0, 1) for step in _steps(node)) > MOST_JUMPS else None


def spelt_out(node: Match, positions: Positions) -> Reduce:
    """A total by a fixed key reads the key's table, if there is one, so that every row has the same formula."""
    key = positions.keys.get(node.key)
    return (node if key is None else Match(node.source, Reference(key), node.axis, node.over)).spelt_out()
