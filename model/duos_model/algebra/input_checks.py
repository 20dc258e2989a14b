"""Live checks that input cells keep to their declarations, for whoever edits them in the workbook."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from operator import or_

import numpy as np

from .axes import Axis
from .functions import fixed, given
from .inputs import Input, InputTable
from .rules import Alarm, Rule
from .table import Table

VALID_INPUTS = "invalid_in_"  # Starts the name of each of these checks.


def input_checks(table: InputTable, typed_suffix: str) -> Iterator[Rule]:
    """One check for the table, if it has anything to check that must hold."""
    inputs = [own for own in table.inputs if _is_constrained(own, table.advisory)]
    if not inputs:
        return
    rows = table.rows if isinstance(table.rows, Axis) else None

    def invalid(*tables: Table) -> Table:
        faults = [_faults(own, cells, table.advisory) for own, cells in zip(inputs, tables)]
        return reduce(or_, (_by_row(fault, rows) for fault in faults))

    invalid.__doc__ = (
        f"A cell of table {table.number} is out of range, is blank though required, or holds an unknown word."
    )
    names = tuple(own.name + (typed_suffix if own.default is not None else "") for own in inputs)
    alarm = Alarm("error", inputs[0].name)
    title = f"Invalid cells in table {table.number}"
    yield Rule(f"{VALID_INPUTS}{table.number}", invalid, "flag", title=title, alarm=alarm, over=names)


def _is_constrained(own: Input, advisory: bool) -> bool:
    limited = own.valid.low > -np.inf or own.valid.high < np.inf or bool(own.valid.choices)
    return own.required or own.divisor or own.words is not None or (limited and not advisory)


def _faults(own: Input, cells: Table, advisory: bool) -> Table:
    valid = own.valid
    wrong: list[Table] = []
    if cells.names is not None and cells.names.listed:
        wrong.append(fixed(cells.names, [1] * len(cells.names), "count").at(cells).is_(0))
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
