"""Which of the figures that a cell reads matter most to it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from duos.calculation.calculation import Calculation
from duos.expressions.substitution import CellKey
from duos_model.algebra.axes import spread
from duos_model.algebra.evaluation import Values

NUDGE, MOST_TRIED = 0.9, 200  # Enough to show through rounding.


def by_importance(calculation: Calculation, cell: CellKey, reads: Sequence[CellKey]) -> list[CellKey]:
    """By how far the cell moves when each is a tenth lower. Among a product's equal factors, money comes first."""
    quantity, index = cell
    tried = sorted((own for own in reads if _is_figure(own)), key=lambda own: -abs(calculation[own[0]][own[1]]))[
        :MOST_TRIED
    ]
    if quantity.node is None or quantity.is_text or not tried or any(own[0] is quantity for own in tried):
        return list(reads)
    nudged = {own: np.repeat(calculation.values[own], len(tried), axis=-1).astype(float) for own, _ in tried}
    for scenario, (own, place) in enumerate(tried):
        nudged[own][(*place, scenario)] *= NUDGE
    values = Values({own: calculation.values[own] for own in quantity.reads} | nudged, calculation.given)
    after = spread(values.of(quantity.node), quantity.node.axes, quantity.axes)[index]
    moves = np.nan_to_num(np.abs(np.broadcast_to(after, len(tried)) - calculation[quantity][index]))
    shares = dict(zip(tried, (moves / (moves.max() or 1)).tolist()))

    def rank(read: CellKey) -> float:
        return -float(shares.get(read, -1)) * (1.25 if read[0].unit.startswith(("£", "p/", "as ")) else 1)

    return sorted(reads, key=rank)


def _is_figure(read: CellKey) -> bool:
    return not read[0].is_text and read[0].unit not in ("flag", "integer", "code") and read[0].kind != "fixed"
