"""Sharing a movement among a few causes by Shapley values, which need no order."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from duos.calculation.calculation import Calculation
from duos.files.problems import InputError
from duos.results.listings import Listing, Value, result_cells
from duos_model.algebra import InputTable
from duos_model.algebra.axes import Array
from duos_model.algebra.quantity import Quantity
from duos_model.catalogue import methodology, model_of

from .stages import differs, mixed, rules_of, tables_of, typed_cells, with_optional_tables
from .yearly.carrying import Carried

RULES = "The rules"
METHOD = (
    "Each cause's share is its Shapley value: its effect averaged over every order in which the causes could come. "
    "The shares add up to the change. Where the tables differ between the two sides, the old inputs are first carried "
    "into the new tables, and that step is credited to the rules, with any input that has no counterpart."
)
Key = tuple[str, ...]


class Cause(NamedTuple):
    name: str
    tables: tuple[int, ...]
    has_rules: bool = False


class Shares(NamedTuple):
    """Each figure's movement by cause, and the same for the figure times the days in the year."""

    start: Calculation  # The old side, or its inputs in the new tables.
    causes: list[str]
    plain: dict[Key, Array]
    by_the_year: dict[Key, Array]


def share_out(old: Calculation, new: Calculation, keys: Sequence[Key]) -> Shares:
    start = _in_the_new_tables(old, new)
    causes = list(_causes(start, new))
    ends = [_figures(own, keys) for own in (start, new)]
    known = np.isfinite(ends[0][:, 0]) & np.isfinite(ends[1][:, 0])
    while (worth := _coalitions(start, new, causes, keys)) is None or not np.isfinite(worth[known]).all():
        # Some causes make sense only together. Those that change lists or words are the likeliest.
        causes.sort(key=lambda own: _is_numeric(start, new, own))
        one, other, *rest = causes
        causes = [
            Cause(f"{one.name} + {other.name}", one.tables + other.tables, one.has_rules or other.has_rules),
            *rest,
        ]
    plain, by_the_year = (shapley(own, len(causes)) for own in (worth[:-1], worth[:-1] * worth[-1]))
    moving = np.flatnonzero(
        np.abs(np.nan_to_num(by_the_year)).max(axis=0, initial=0) + np.abs(np.nan_to_num(plain)).max(axis=0, initial=0)
    )
    found = (
        {key: row[moving] for key, row, is_known in zip(keys, own, known) if is_known} for own in (plain, by_the_year)
    )
    return Shares(start, [causes[place].name for place in moving], *found)


def shapley(worth: Array, count: int) -> Array:
    """From a column for each set of causes, numbered by its bits, to a column for each cause."""
    sets = np.arange(2**count)
    sizes = sum((sets >> cause & 1 for cause in range(count)), np.zeros_like(sets))
    shares = np.zeros((len(worth), count))
    for cause in range(count):
        without = sets[(sets >> cause & 1) == 0]
        weights = np.array([1 / (count * math.comb(count - 1, size)) for size in sizes[without].tolist()])
        shares[:, cause] = ((worth[:, without | 1 << cause] - worth[:, without]) * weights).sum(axis=1)
    return shares


def _layouts(calculation: Calculation, other: Calculation) -> dict[int, object]:
    tables = tables_of(Calculation(with_optional_tables(calculation, other)))
    return {number: (own.row_headings, own.column_headings) for number, own in tables.items()}


def _in_the_new_tables(old: Calculation, new: Calculation) -> Calculation:
    if _layouts(old, new) == _layouts(new, old) or old.model.editions.keys() != new.model.editions.keys():
        return old
    try:
        start = Carried(old, new.dataset.year, new.dataset.entries).calculation()
    except InputError:
        return new  # Nothing can be told apart from the change of rules.
    return start


def _causes(start: Calculation, new: Calculation) -> Iterator[Cause]:
    before, after = _layouts(start, new), _layouts(new, start)
    changed = [number for number in sorted(before | after) if differs(start, new, number)]
    movable = [number for number in changed if before.get(number) == after.get(number)]
    if rules_of(start) != rules_of(new) or movable != changed:
        yield Cause(RULES, tuple(number for number in changed if number not in movable), has_rules=True)
    declared = methodology(new.main.model).yearly.causes
    for name, numbers in declared.items():
        if tables := tuple(number for number in movable if number in numbers):
            yield Cause(name, tables)
    read = {
        own.table.number for q in new.model.quantities.values() if q.kind != "check" for own in q.reads if own.table
    }
    yearly = methodology(new.main.model).yearly
    others = (own for own in movable if own in read and not any(own in numbers for numbers in declared.values()))
    if tables := tuple(
        own for own in others if own not in (yearly.results_table, yearly.bills_table) and model_of(own)
    ):
        yield Cause("Other inputs", tables)


def _is_numeric(start: Calculation, new: Calculation, cause: Cause) -> bool:
    """Only figures change, so that the cause can go on the scenario axis."""

    def words(calculation: Calculation, number: int) -> object:
        table = tables_of(calculation).get(number)
        rows = calculation.dataset.lists.get(table.list_axis) if table and table.list_axis else None
        read = (cell for cell in typed_cells(calculation, number).items() if isinstance(cell[1], str))
        return table is None, rows, {cell: text for cell, text in read if table and _is_read(table, cell)}

    return not cause.has_rules and all(words(start, number) == words(new, number) for number in cause.tables)


def _is_read(table: InputTable, cell: tuple[str, str]) -> bool:
    own = table.owner(*cell)
    return own is not None and (own.words is not None or own.is_matched)


def _figures(
    calculation: Calculation, keys: Sequence[Key], varied: dict[Quantity, tuple[Array, Array]] | None = None
) -> Array:
    """A row for each key and then one for the days, with a column for each scenario."""
    changed, given = ({own: pair[side] for own, pair in (varied or {}).items()} for side in (0, 1))
    values, cells, billing = (
        calculation.with_inputs(changed, given),
        result_cells(calculation),
        calculation.main.billing,
    )
    count = max((own.shape[-1] for own in changed.values()), default=1)
    rows = [values[cells[key][0]][cells[key][1]] if key in cells else np.nan for key in keys]
    rows.append(values[calculation.find(billing.days)] if billing else 1.0)
    return np.array([np.broadcast_to(own, count) for own in rows], dtype=float)


def _coalitions(start: Calculation, new: Calculation, causes: Sequence[Cause], keys: Sequence[Key]) -> Array | None:
    """The figures for every set of causes, or None if some mixture of lists is invalid."""
    numeric = [place for place, own in enumerate(causes) if _is_numeric(start, new, own)]
    others = [place for place in range(len(causes)) if place not in numeric]
    chosen = np.array(list(product((False, True), repeat=len(numeric))), dtype=bool).reshape(
        -1 if numeric else 1, len(numeric)
    )
    worth = np.empty((len(keys) + 1, 2 ** len(causes)))
    for taken in product((False, True), repeat=len(others)):
        places = [place for place, is_taken in zip(others, taken) if is_taken]
        calculation = _with_causes(start, new, [causes[place] for place in places], is_all=len(places) == len(others))
        if calculation is None:
            return None
        varied = {
            own: _either(start, new, key, chosen[:, column])
            for column, place in enumerate(numeric)
            for key, own in calculation.model.inputs.items()
            if own.table and own.table.number in causes[place].tables and not own.is_text
        }
        columns = sum(1 << place for place in places) + chosen @ (1 << np.array(numeric, dtype=int))
        worth[:, columns] = _figures(calculation, keys, varied)
    return worth


def _with_causes(start: Calculation, new: Calculation, causes: Sequence[Cause], is_all: bool) -> Calculation | None:
    """Its numeric causes may be either side's, as they are set on the scenario axis afterwards."""
    if not causes or is_all:
        return new if causes else start
    moved = {number for own in causes for number in own.tables}
    has_rules = any(own.has_rules for own in causes)
    base, other = (new, start) if has_rules else (start, new)
    dataset = with_optional_tables(base, other)
    tables = tables_of(Calculation(dataset))
    return mixed(dataset, other, tables, [number for number in tables if (number in moved) != has_rules])


def _either(start: Calculation, new: Calculation, key: str, is_new: Array) -> tuple[Array, Array]:
    before, after = start.model.inputs[key], new.model.inputs[key]
    return np.where(is_new, new.typed[after], start.typed[before]), np.where(
        is_new, new.given[after], start.given[before]
    )


def revenue_lines(start: Calculation, new: Calculation) -> Listing:
    """How far each line moves the target. A line and the price index share their joint effect equally."""
    listing = Listing("Allowed revenue by line of table 1001", ["line", "change (£)"], [], places={"change (£)": 0})
    revenue = methodology(new.main.model).yearly.revenue
    if revenue is None:
        return listing
    sides = [own.model.inputs.get(f"{new.main.model}.{revenue.lines}") for own in (start, new)]
    if sides[0] is None or sides[1] is None or sides[0].axes[0].labels != sides[1].axes[0].labels:
        return listing
    before, after, alone = start.typed[sides[0]], new.typed[sides[1]], np.eye(len(sides[1].axes[0]), dtype=bool)

    def total(lines: Array) -> Array:
        assert sides[1] is not None and revenue is not None
        return new.with_inputs({sides[1]: lines})[new.own(new.main, revenue.total)]

    effects = (
        total(np.where(alone, after, before)) - total(before) + total(after) - total(np.where(alone, before, after))
    ) / 2
    rows: list[list[Value]] = [
        [line, effect] for line, effect in zip(sides[1].axes[0], effects.tolist()) if abs(effect) > 0.005
    ]
    listing.rows = sorted(rows, key=lambda row: -abs(float(row[1] or 0)))
    return listing
