"""Finding the adder that raises a given amount when no price may fall below zero.

The revenue at adder s is Σ slope × max(s, threshold): rising, convex and made of straight pieces. Solving
along the wrong piece always gives too high an answer, so solve along each and take the least. That needs no
sorting or iteration.
"""

from duos_model.algebra import Axis, Rule, Table, div, rule, where

# Thresholds that are equal in theory differ in their last digits, and differently in each spreadsheet program.
TIE = 1e-9


def solver(result: str, unit: str, amount: str, prefix: str = "") -> tuple[Rule, ...]:
    """Rules that give `result` from `amount` and the quantities `slope` and `threshold`, after `prefix`.

    The prices are the last axis of those two.
    """

    def others(table: Table, other_price: Axis) -> Table:
        return table.on(other_price, table.axes[-1])

    def second_copy(table: Table) -> Axis:
        return Axis(f"other {table.axes[-1].name}", table.axes[-1])

    @rule(unit, places=6)
    def free_scaler(amount: Table, slope: Table) -> Table:
        """The answer if no price reaches zero."""
        return div(amount, slope.sum(slope.axes[-1]))

    @rule(f"£/year per {unit}", places=0)
    def moving_slope(slope: Table, threshold: Table) -> Table:
        """The slope if this price and those with lower thresholds move."""
        other = second_copy(slope)
        return ((others(threshold, other) <= threshold + TIE) * others(slope, other)).sum(other)

    @rule("£/year")
    def held_revenue(slope: Table, threshold: Table) -> Table:
        """What holding the other prices at zero adds to revenue."""
        other = second_copy(slope)
        held = others(threshold, other) > threshold + TIE
        return (held * others(slope, other) * others(threshold, other)).sum(other)

    @rule(unit, places=6)
    def candidate(amount: Table, held_revenue: Table, moving_slope: Table, free_scaler: Table) -> Table:
        """The answer along that piece."""
        return div(amount - held_revenue, moving_slope, free_scaler)

    @rule(unit, places=6)
    def scaler(amount: Table, slope: Table, threshold: Table, candidate: Table) -> Table:
        """The least candidate. If even zero prices would raise too much, it takes them all to zero."""
        prices = slope.axes[-1]
        return where(amount < (slope * threshold).sum(prices), threshold.min(prices), candidate.min(prices))

    working = (free_scaler, moving_slope, held_revenue, candidate)
    reads = {name: prefix + name for name in ("slope", "threshold", *(step.name for step in working))}
    named = ((step, prefix + step.name) for step in working)
    return tuple(step.named(name, amount=amount, **reads) for step, name in (*named, (scaler, result)))


SOLVER_NAMES = ("slope", "threshold", "free_scaler", "moving_slope", "held_revenue", "candidate", "scaler")
