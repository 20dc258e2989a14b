"""The rest of a rule's vocabulary."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from operator import add

import numpy as np

from .axes import Axis, ModelError, shape
from .nodes import Carry, Constant, Labels, Outside, Procedure, Scan
from .table import Operand, Table, as_node, operate

ABOVE_ANY_VALUE = 1e9


def where(condition: Table, chosen: Operand, otherwise: Operand) -> Table:
    return operate("where", condition, chosen, otherwise)


def first_of(*cases: tuple[Table, Operand], otherwise: Operand) -> Table:
    """The value beside the first condition that holds."""
    result = Table(as_node(otherwise))
    for condition, value in reversed(cases):
        result = where(condition, value, result)
    return result


def div(top: Operand, bottom: Table, otherwise: Operand = 0) -> Table:
    """top / bottom, or `otherwise` where bottom is zero. A plain / refuses a zero divisor."""
    return operate("div", top, bottom, otherwise)


def minimum(*operands: Operand) -> Table:
    return operate("min", *operands)


def maximum(*operands: Operand) -> Table:
    return operate("max", *operands)


def least(values: Table, flags: Table, axis: Axis) -> Table:
    """The least value along an axis where the flag is set, or 0 if none is. Arithmetic keeps it to one range."""
    return where(flags.sum(axis) > 0, (flags * values + (1 - flags) * ABOVE_ANY_VALUE).min(axis), 0)


def total(tables: Sequence[Table]) -> Table:
    return reduce(add, tables)


def rounded(values: Table, places: Table | int) -> Table:
    """Spreadsheet rounding: halves go away from zero, and a half in decimal counts as a half."""
    if not isinstance(as_node(places), Constant):
        raise ModelError("The number of decimal places must be fixed.")
    return operate("round", values, places)


def rounded_up(values: Table) -> Table:
    """The next whole number, ignoring anything beyond nine decimal places."""
    return operate("round_up", values)


def year_in(text: Table) -> Table:
    """The four digits that some text starts with, as a number, or 0."""
    return operate("year", text)


def given(table: Table) -> Table:
    """True where an input is filled in. A figure that a linked model supplies is given unless it is zero."""
    if table.given is not None:
        return Table(table.given)
    return table.is_not("" if table.node.is_text else 0)


def constant(value: float) -> Table:
    return Table(as_node(value))


def fixed(axis: Axis, values: Mapping[str, float] | Sequence[float], name: str | None = None) -> Table:
    """Numbers that the methodology fixes. Labels left out of a mapping are zero."""
    if isinstance(values, Mapping):
        numbers = np.zeros(len(axis))
        numbers[[axis.position(label) for label in values]] = list(values.values())
    else:
        numbers = np.array(values, dtype=float).reshape(len(axis))
    return Table(Constant((axis,), numbers, name))


def fixed_grid(rows: Axis, columns: Axis, values: Sequence[Sequence[float]], name: str | None = None) -> Table:
    return Table(Constant((rows, columns), np.array(values, float).reshape(shape((rows, columns))), name))


def fixed_words(axis: Axis, words: Sequence[str], name: str, names: Axis | None = None) -> Table:
    """One word for each label. With `names`, they are labels of that axis, or blank, and serve as a key."""
    for word in words if names is not None else ():
        if word and names is not None:
            names.position(word)
    return Table(Constant((axis,), np.array(words, dtype=str).reshape(len(axis)), name), names)


def among(axis: Axis, *wanted: str, described: str = "") -> Table:
    """True at the given labels. `described` stands for a long list of them, in words."""
    flags = np.zeros(len(axis), dtype=bool)
    flags[[axis.position(label) for label in wanted]] = True
    return Table(Constant((axis,), flags, f"{axis.name} is {described or ' or '.join(wanted)}"))


def stack(axis: Axis, parts: Mapping[str, Operand]) -> Table:
    """A table with each part at its label, and zero at the others."""
    return total([Table(as_node(part)).only(among(axis, label)) for label, part in parts.items()])


def labels(axis: Axis) -> Table:
    return Table(Labels(axis), axis)


def row_numbers(axis: Axis) -> Table:
    return fixed(axis, range(1, len(axis) + 1), "row number")


def scan_upwards(axis: Axis, step: Callable[[Table], Table]) -> Table:
    """Apply `step` to the result of the row below, starting from 0 under the last row."""
    carry = Carry()
    body = step(Table(carry))
    if body.axes != (axis,):
        raise ModelError(f"A scan's step must run over '{axis.name}' alone.")
    return Table(Scan(body.node, carry, body.axes[0]))


def outside(procedure: Procedure, arguments: Sequence[Table], output: str, *axes: Axis, is_text: bool = False) -> Table:
    """One output of a Python function of plain arrays, which runs once for all its outputs."""
    return Table(Outside(procedure, tuple(table.node for table in arguments), output, axes, is_text))
