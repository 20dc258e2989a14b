"""Which of the figures that a cell reads matter most to it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from duos.calculation.calculation import Calculation
from duos.expressions.substitution import CellKey
from duos_model.algebra.axes import Array, shape, spread
from duos_model.algebra.evaluation import Values
from duos_model.algebra.quantity import Quantity

NUDGE = 0.9  # Enough to show through rounding.
MONEY_FIRST = 1.25  # A product's factors all move it equally.


class Importance:
    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self._moves: dict[Quantity, dict[Quantity, Array]] = {}

    def in_order(self, cell: CellKey, reads: Sequence[CellKey]) -> list[CellKey]:
        """By how far the cell moves when each table is a tenth lower, shared among that table's figures by size."""
        quantity, index = cell
        if len(reads) < 2:
            return list(reads)
        if quantity not in self._moves:
            self._moves[quantity] = self._nudge_each_table(quantity)
        moves = self._moves[quantity]
        sizes = {read: abs(self._calculation[read[0]][read[1]].item()) for read in reads if read[0] in moves}
        totals: dict[Quantity, float] = defaultdict(float)
        for (table, _), size in sizes.items():
            totals[table] += size

        def effect(read: CellKey) -> float:
            if not sizes.get(read, 0) > 0:
                return 0
            weight = MONEY_FIRST if read[0].unit.startswith(("£", "p/", "as ")) else 1
            # Rounded, so that noise cannot reorder equals from one machine to the next.
            return float(f"{weight * moves[read[0]][index] * sizes[read] / totals[read[0]]:.6g}")

        return sorted(reads, key=lambda read: (-effect(read), read not in sizes))

    def _nudge_each_table(self, quantity: Quantity) -> dict[Quantity, Array]:
        known = self._calculation.values
        tables = [own for own in quantity.reads if _holds_figures(own)]
        if quantity.node is None or quantity.is_text or not tables:
            return {}
        factors = np.where(np.eye(len(tables), dtype=bool), NUDGE, 1)
        nudged = {own: known[own] * factor for own, factor in zip(tables, factors)}
        values = Values({own: known[own] for own in quantity.reads} | nudged, self._calculation.given)
        after = spread(values.of(quantity.node), quantity.node.axes, quantity.axes)
        moves = np.broadcast_to(np.nan_to_num(np.abs(after - known[quantity])), (*shape(quantity.axes), len(tables)))
        return {own: moves[..., scenario] for scenario, own in enumerate(tables)}


def _holds_figures(quantity: Quantity) -> bool:
    return not quantity.is_text and quantity.unit not in ("flag", "integer", "code") and quantity.kind != "fixed"
