"""Live checks that input cells keep to their declarations, for whoever edits them in the workbook."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from operator import or_

import numpy as np

from .axes import Axis
from .functions import fixed, given
from .inputs import Input, InputTable
from .nodes import Node, TextCount
from .rules import Alarm, Rule
from .table import Table

VALID_INPUTS = "invalid_in_"  # Starts the name of each table's check.
OUT_OF_RANGE = "out_of_range_"  # And of its check for figures that draw a warning but are used as typed.
RESIDUE = 1e-9  # Real volumes include figures such as -2e-13.
TYPED = "_typed"  # Ends the name of an input whose blank stands for a default.
MOST_TESTS = 8  # Any more in one formula, and it is too long to read.


def input_checks(tables: Sequence[InputTable]) -> Iterator[Rule]:
    """A check for each table that has anything that must hold, with its steps, and then one for numbers as text."""
    for table in tables:
        inputs = [own for own in table.inputs if _is_constrained(own, table.advisory)]
        if sum(map(_test_count, inputs)) > MOST_TESTS:
            steps = [list(_steps(table, own)) for own in inputs]
            yield from (step for own in steps for step in own)
            yield _table_check(table, lambda *flags: reduce(or_, flags), [own[-1].name for own in steps])
        elif inputs:
            yield _table_check(table, partial(_any_fault, table, inputs), list(map(_typed_name, inputs)))
        if doubtful := [own for own in table.inputs if own.usual_high or (table.advisory and _is_limited(own))]:
            yield _range_check(table, doubtful)
    yield _text_check(tables)


def _typed_name(own: Input) -> str:
    return own.name + (TYPED if own.default is not None else "")


def _test_count(own: Input) -> int:
    """Roughly, how many times the check reads the cell."""
    if own.words is not None:
        return 1 + (3 if own.words.listed else len(own.words))
    limits = sum((own.valid.low > -np.inf, own.valid.high < np.inf, own.valid.whole, own.divisor))
    return 1 + (len(own.valid.choices) or limits)


def _any_fault(table: InputTable, inputs: Sequence[Input], *cells: Table) -> Table:
    rows = table.rows if isinstance(table.rows, Axis) else None
    return reduce(or_, (_by_row(_faults(own, typed, table.advisory), rows) for own, typed in zip(inputs, cells)))


def _table_check(table: InputTable, faults: Callable[..., Table], names: Sequence[str]) -> Rule:
    def invalid(*tables: Table) -> Table:
        return faults(*tables)

    invalid.__doc__ = (
        f"A cell of table {table.number} is out of range, is blank though required, or holds an unknown word."
    )
    title, alarm = f"Invalid cells in table {table.number}", Alarm("error", table.inputs[0].name)
    return Rule(f"{VALID_INPUTS}{table.number}", invalid, "flag", title=title, alarm=alarm, over=tuple(names))


def _range_check(table: InputTable, inputs: Sequence[Input]) -> Rule:
    def doubts(own: Input, cells: Table) -> Iterator[Table]:
        low, high = own.valid.low, own.usual_high or own.valid.high + RESIDUE
        if table.advisory and low > -np.inf:
            yield given(cells) & (cells <= low) if own.valid.above else cells < low - RESIDUE
        if high < np.inf:
            yield cells > high

    def out_of_range(*cells: Table) -> Table:
        rows = table.rows if isinstance(table.rows, Axis) else None
        return reduce(or_, (_by_row(reduce(or_, doubts(own, typed)), rows) for own, typed in zip(inputs, cells)))

    out_of_range.__doc__ = f"A figure in table {table.number} is out of range, and is used as typed."
    title, names = f"Out of range in table {table.number}", tuple(map(_typed_name, inputs))
    return Rule(f"{OUT_OF_RANGE}{table.number}", out_of_range, "flag", title=title, alarm=Alarm("warning"), over=names)


def _is_limited(own: Input) -> bool:
    return own.valid.low > -np.inf or own.valid.high < np.inf


def _steps(table: InputTable, own: Input) -> Iterator[Rule]:
    """One input's part of its table's check. A cell with many choices is first copied, to keep the formula short."""
    heading = next((side for side in (own.column, own.row) if isinstance(side, str) and side != "Value"), own.name)
    names = [_typed_name(own)]

    def copy(*cells: Table) -> Table:
        """As it is typed."""
        return cells[0]

    def invalid(*cells: Table) -> Table:
        """1 if the cell is out of range, is blank though required, or holds an unknown word."""
        return _any_fault(table, [own], Table(cells[-1].node, cells[0].names, cells[0].given))

    if _test_count(own) > MOST_TESTS:
        yield Rule(f"{own.name}_to_check", copy, own.unit, title=heading, over=(names[0],))
        names.append(f"{own.name}_to_check")
    yield Rule(f"{own.name}_is_invalid", invalid, "flag", title=f"{heading} is invalid", over=tuple(names))


def _text_check(tables: Sequence[InputTable]) -> Rule:
    numeric = [(table, own) for table in tables for own in table.inputs if not own.is_text]

    def stored_as_text(*inputs: Table) -> Table:
        """A number cell holds text, which Excel's sums skip. It is shown in red: retype it as a number, or clear it."""
        groups: dict[str, list[Node]] = {}
        for (table, _), cells in zip(numeric, inputs):
            if all(map(len, cells.axes)):
                groups.setdefault(f"{table.title} (table {table.number})", []).append(cells.node)
        return Table(TextCount(Axis("input table", groups), list(groups.values()))) > 0

    names = tuple(_typed_name(own) for _, own in numeric)
    return Rule("numbers_stored_as_text", stored_as_text, "flag", alarm=Alarm("error"), over=names)


def _is_constrained(own: Input, advisory: bool) -> bool:
    limited = _is_limited(own) or bool(own.valid.choices)
    return own.required or own.divisor or own.words is not None or (limited and not advisory)


def _faults(own: Input, cells: Table, advisory: bool) -> Table:
    valid = own.valid
    wrong: list[Table] = []
    if cells.names is not None and cells.names.listed:
        names = cells.names
        if names in cells.axes:  # A list whose rows name each other.
            names = Axis(f"other {names.name}", joins=(names,)).of(names)
        wrong.append(fixed(names, [1] * len(names), "count").at(cells, names).is_(0))
    elif cells.names is not None:
        wrong.append(~cells.is_(*cells.names))
    elif valid.choices:
        wrong.append(~cells.is_(*valid.choices))
    elif not advisory and not own.text:
        wrong += [cells <= valid.low if valid.above else cells < valid.low] if valid.low > -np.inf else []
        wrong += [cells > valid.high] if valid.high < np.inf else []
        wrong += [(cells % 1).is_not(0)] if valid.whole else []
    if own.divisor and own.default is None:
        return reduce(or_, wrong, cells.is_(0))
    wrong += [cells.is_(0)] if own.divisor else []
    if own.required:
        return reduce(or_, wrong, ~given(cells))
    return given(cells) & reduce(or_, wrong)


def _by_row(fault: Table, rows: Axis | None) -> Table:
    others = [axis for axis in fault.axes if axis != rows]
    return fault.sum(*others) > 0 if others else fault
