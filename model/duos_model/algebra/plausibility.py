"""The rules that test a measure against its usual range."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import product

import numpy as np

from .axes import Axes, shape
from .nodes import Constant
from .rules import Alarm, Rule
from .table import Table
from .usual import ANY_LABEL, Measure, Usual

LIMITS = {"low": "lowest_usual_{}", "high": "highest_usual_{}", "needed": "always_has_{}"}
UNTESTED = Usual(0, 0)


def rules_for(measure: Measure) -> Iterator[Rule]:
    """Its steps, and then its check."""
    title, reads = measure.title, [measure.figure]
    if measure.function:
        yield Rule(measure.figure, measure.function, title=title, places=4)
    if measure.keyed or measure.by:
        yield from (_limit(measure, part) for part in LIMITS)
        reads += (name.format(measure.name) for name in LIMITS.values())
    if measure.when:
        yield Rule(f"tests_{measure.name}", measure.when, "flag", title="Is tested")
        reads.append(f"tests_{measure.name}")

    def unusual(figure: Table, *tables: Table) -> Table:
        if not (measure.keyed or measure.by):
            usual = measure.ranges[ANY_LABEL]
            faults = _outside(figure, usual.low, usual.high, usual.needed)
        elif measure.by:
            faults = _outside(figure, *tables[:3]) & (tables[1] > 0)
        else:
            axes = tuple(figure.axes[place] for place in measure.keyed)
            needed = _fixed(measure, axes, lambda usual: usual.needed or usual is UNTESTED)
            is_tested = _fixed(measure, axes, lambda usual: usual is not UNTESTED, "it has a usual range")
            faults = _outside(figure, tables[0], tables[1], _all(needed) or tables[2]).only(is_tested)
        return faults & tables[-1] if measure.when else faults

    unusual.__doc__ = f"Outside the usual range: {measure.what}."
    alarm, reading = (
        Alarm("warning", measure.blame or (None if measure.function else measure.name), measure=measure),
        {"figure": reads[0]},
    )
    yield Rule(
        f"unusual_{measure.name}", unusual, "flag", title=title, reads=reading, alarm=alarm, over=tuple(reads[1:])
    )


def _outside(figure: Table, low: Table | float, high: Table | float, needed: Table | bool) -> Table:
    too_low = figure < low
    if needed is not True:
        too_low &= figure.is_not(0) if needed is False else figure.is_not(0) | needed
    return too_low | (figure > high)


def _all(flags: Table) -> bool:
    return isinstance(flags.node, Constant) and bool(flags.node.values.all())


def _fixed(measure: Measure, axes: Axes, part: Callable[[Usual], float], name: str | None = None) -> Table:
    figures = [part(measure.ranges.get(" | ".join(labels), UNTESTED)) for labels in product(*axes)]
    return Table(Constant(axes, np.array(figures, float).reshape(shape(axes)), name))


def _limit(measure: Measure, part: str) -> Rule:
    def limit(figure: Table, *key: Table) -> Table:
        if key:
            assert key[0].names is not None
            name = f"the {LIMITS[part].partition('_{')[0].replace('_', ' ')} figure"
            return _fixed(measure, (key[0].names,), lambda usual: getattr(usual, part), name).at(key[0])
        axes = tuple(figure.axes[place] for place in measure.keyed)
        table = _fixed(measure, axes, lambda usual: getattr(usual, part))
        # Where every figure is needed, the check says so itself.
        return (
            0 * table
            if part == "needed" and _all(_fixed(measure, axes, lambda own: own.needed or own is UNTESTED))
            else table
        )

    title = {"low": "Lowest usual", "high": "Highest usual", "needed": "May not be blank or 0"}[part]
    limit.__doc__ = f"For {measure.what}."
    places = 0 if part == "needed" else 4
    name, key = LIMITS[part].format(measure.name), tuple(filter(None, [measure.by]))
    return Rule(name, limit, title=title, places=places, reads={"figure": measure.figure}, over=key)
