"""Finding the one slip that would explain most of what is implausible, by trying repairs on the scenario axis."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np

from duos_model.algebra.axes import Array, labels_at
from duos_model.algebra.evaluation import Values
from duos_model.algebra.quantity import Quantity, behind

from .calculation import Calculation
from .measures import Index, measure_of, read
from .units import mistaken_unit

Repairs = Mapping[Quantity, Array]
FACTORS = (1e3, 1e-3, 1e6, 1e-6, 100, 0.01, 10, 0.1)
FILLINGS = (1.05, *(10 ** (power / 2) for power in range(-6, 19)))  # Tried in a cell that no factor mends.
MOST_CELLS, MOST_FIGURES = 30, 2_000_000  # For each input, so that long lists stay quick.
LEAST_GAIN = 0.5  # A repair that only nudges a figure over the edge of its range explains nothing.
KINDS = ("cell", "column", "table", "shift", "value")  # From the likeliest.


class Slip(NamedTuple):
    kind: Literal["cell", "column", "table", "shift", "value"]
    quantity: Quantity
    cells: tuple[Index, ...]
    size: float  # The factor by which it is out, or the rows by which it has moved down.
    repairs: Repairs


def repaired(calculation: Calculation, repairs: Repairs) -> Values:
    given = {own: calculation.given[own] | (values != 0) for own, values in repairs.items()}
    return calculation.with_inputs(repairs, given)


def likeliest_slip(calculation: Calculation, tests: Sequence[Quantity], earlier: Repairs) -> Slip | None:
    """`tests` are the checks to satisfy, and `earlier` mends the slips that were already found."""
    before = repaired(calculation, earlier)
    failing = [check for check in tests if before[check].any()]
    named = {
        label
        for check in failing
        for index in np.argwhere(before[check][..., 0])[:MOST_CELLS].tolist()
        for label in labels_at(check.axes, index)
    }
    ranked: list[tuple[tuple[float, ...], Slip]] = []
    inputs = (own for own in behind(failing) if own.kind == "input" and not own.is_text and all(map(len, own.axes)))
    for quantity in inputs:
        trials = list(_trials(calculation, quantity, {**calculation.typed, **earlier}, named))
        # Almost any figure behind a ratio could be changed to mend it, so only one that is itself odd is suspected.
        is_odd = any(quantity.input and check.name == f"unusual_{quantity.input.name}" for check in failing)
        may_lack = quantity.table is not None and not quantity.table.optional
        trials = [
            own
            for own in trials
            if is_odd or own.kind != "value" or (may_lack and not calculation[quantity][own.cells[0]])
        ]
        batch = max(1, MOST_FIGURES // calculation.typed[quantity].size // 20)
        for start in range(0, len(trials), batch):
            ranked += _rank(calculation, tests, before, earlier, trials[start : start + batch])
    return min(ranked, key=lambda pair: pair[0])[1] if ranked else None


def _trials(calculation: Calculation, quantity: Quantity, typed: Repairs, named: set[str]) -> Iterator[Slip]:
    values = typed[quantity]
    figures = values[..., 0]

    def changed(cells: Sequence[Index], factor: float, filling: float = 0) -> Repairs:
        copy, places = values.copy(), tuple(zip(*cells))
        copy[places] = copy[places] / factor + filling
        return {quantity: copy}

    cells = _by_suspicion(quantity, figures, calculation.structure[quantity], named)
    filled = [index for index in cells if figures[index]]
    for index in filled[:MOST_CELLS]:
        yield from (Slip("cell", quantity, (index,), factor, changed([index], factor)) for factor in FACTORS)
    suspected = dict.fromkeys(index[1:] for index in filled[:MOST_CELLS])
    columns = [tuple(sorted(own for own in filled if own[1:] == column)) for column in suspected]
    for column in (own for own in columns if len(own) > 1):
        yield from (Slip("column", quantity, column, factor, changed(column, factor)) for factor in FACTORS)
    if len(columns) > 1:
        yield from (Slip("table", quantity, tuple(sorted(filled)), own, changed(filled, own)) for own in FACTORS)
    for index in (*filled[:3], *[own for own in cells if not figures[own]][: MOST_CELLS // 3]):
        yield from (Slip("value", quantity, (index,), 1, changed([index], np.inf, own)) for own in FILLINGS)
    if len(filled) > 2:
        block = [
            own
            for own in typed
            if own.table is quantity.table and own.axes[:1] == quantity.axes[:1] and not own.is_text
        ]
        for rows in (1, -1):
            moved = {own: np.roll(typed[own], -rows, axis=0) for own in block}
            yield Slip("shift", quantity, tuple(sorted(filled)), rows, moved)


def _by_suspicion(quantity: Quantity, figures: Array, exists: Array, named: set[str]) -> list[Index]:
    """First the cells with most labels that a failing check names, and then the largest."""
    cells = np.argwhere(exists)
    counts = np.zeros(len(cells))
    for axis, positions in zip(quantity.axes, cells.T):
        counts += np.array([label in named for label in axis])[positions]
    return list(map(tuple, cells[np.lexsort((-np.abs(figures[exists]), -counts))].tolist()))


def _rank(
    calculation: Calculation, tests: Sequence[Quantity], before: Values, earlier: Repairs, trials: Sequence[Slip]
) -> Iterator[tuple[tuple[float, ...], Slip]]:
    """Those that help, each with a key that is least for the best."""
    varied = {own for slip in trials for own in slip.repairs}
    stacked = {own: np.concatenate([slip.repairs.get(own, before[own]) for slip in trials], -1) for own in varied}
    after, reached = repaired(calculation, {**earlier, **stacked}), set(calculation.dependants(varied))
    cleared, caused, oddness = (np.zeros(len(trials)) for _ in range(3))
    for check in reached.intersection(tests):
        cleared += _total(before[check] > after[check])
        caused += _total(before[check] < after[check])
        if measure_of(check):
            now, then = (read(calculation, values, check).oddness() ** 2 for values in (after, before))
            oddness += _total(now - then)
    for slip, fewer, more, odder in zip(trials, cleared, caused, oddness.round(6)):
        # A moved block has lost its first or last row, so putting it back leaves a gap.
        helps = fewer > 2 * more + 1 if slip.kind == "shift" else fewer and not more
        if helps and (odder < -LEAST_GAIN or slip.kind in ("shift", "value")):
            unit = mistaken_unit(calculation, slip.quantity, slip.cells[0], slip.size)
            yield (more - fewer, KINDS.index(slip.kind), not unit, odder), slip


def _total(cells: Array) -> Array:
    return np.asarray(cells.reshape(-1, cells.shape[-1]).sum(axis=0)) if cells.size else np.zeros(1)
