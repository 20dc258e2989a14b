"""A plausibility check's figures beside their usual ranges."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from duos.files.problems import quoted
from duos_model.algebra import Measure
from duos_model.algebra.axes import Array, labels_at, spread
from duos_model.algebra.evaluation import Values
from duos_model.algebra.plausibility import LIMITS
from duos_model.algebra.quantity import Quantity
from duos_model.algebra.usual import ANY_LABEL

from .calculation import Calculation

Index = tuple[int, ...]
OPEN_ENDED = 1000  # A range with no lower limit is taken to reach down this many times, to find its middle.


def measure_of(check: Quantity) -> Measure | None:
    return check.rule.alarm.measure if check.rule and check.rule.alarm else None


class Reading(NamedTuple):
    """Each is over the check's axes and then the scenarios."""

    figure: Array
    low: Array
    high: Array

    def oddness(self) -> Array:
        """0 in the middle of the range, and 1 at either end."""
        with np.errstate(all="ignore"):
            low, high = np.log(np.where(self.low > 0, self.low, self.high / OPEN_ENDED)), np.log(self.high)
            distance = np.abs(2 * np.log(self.figure) - low - high) / np.maximum(high - low, 0.1)
        return np.asarray(np.nan_to_num(distance, nan=0, posinf=0))


def read(calculation: Calculation, values: Values, check: Quantity) -> Reading:
    measure = measure_of(check)
    assert measure is not None

    def over_check(name: str) -> Array:
        quantity = calculation.model.quantities[f"{check.model}.{name}"]
        return spread(values[quantity], quantity.axes, check.axes)

    if measure.keyed or measure.by:
        low, high = (over_check(LIMITS[end].format(measure.name)) for end in ("low", "high"))
    else:
        low, high = (spread(np.array([float(end)]), (), check.axes) for end in measure.ranges[ANY_LABEL][:2])
    return Reading(over_check(measure.figure), low, high)


def plain(figure: float) -> str:
    """To three significant figures or so, with no exponent unless it is tiny."""
    return f"{figure:,.0f}" if abs(figure) >= 100 else f"{figure:.3g}"


def against_range(calculation: Calculation, check: Quantity, index: Index, named: tuple[str, ...] = ()) -> str:
    """A sentence on one figure and its range. `named` has the headings that the message's place gives."""
    measure = measure_of(check)
    assert measure is not None
    figure, low, high = (float(part[index][0]) for part in read(calculation, calculation.values, check))
    usual = f"{plain(low)} to {plain(high)}" if low else f"up to {plain(high)}"
    labels = [label for label in labels_at(check.axes, index) if not any(label in heading for heading in named)]
    where = f" for {', '.join(map(quoted, labels))}" if labels else ""
    return f"{measure.title}{where} is {plain(figure)}; the usual range is {usual}."
