"""What a rule says of one cell."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable
from functools import partial

import numpy as np

from duos_model.algebra.arithmetic import COMPARISONS, guard_digits
from duos_model.algebra.nodes import Constant, Labels, Match, Node, Nth, Operation, Reduce, Scan, Take, TextCount
from duos_model.algebra.quantity import Given, Quantity, Reference
from duos_model.algebra.structure import Structure

from . import forms
from .forms import ZERO, Form

At = dict[int, int]  # A position on each axis, by the axis's identity.


def _rounded(value: Form, places: Form) -> Form:
    scale, guard = forms.constant(10.0 ** places[1]), forms.constant(int(guard_digits(np.array(places[1]))))
    return forms.quotient(forms.call("ROUND", forms.call("ROUND", forms.product((value, scale)), guard), ZERO), scale)


def _operate(name: str, *parts: Form) -> Form:
    if name == "-":
        return forms.total((parts[0], forms.negative(parts[1])))
    if name == "div":
        return forms.choice(forms.opposite(parts[1]), parts[2], forms.quotient(*parts[:2]))
    if name == "round_up":
        return forms.call("ROUNDUP", forms.call("ROUND", parts[0], forms.constant(9)), ZERO)
    if name == "missing":
        return forms.choice(parts[1], parts[2], parts[0])
    if name in COMPARISONS:
        return forms.compare(name, *parts)
    return OVER_ALL[name](parts) if name in OVER_ALL else IN_ORDER[name](*parts)


OVER_ALL: dict[str, Callable[[Iterable[Form]], Form]] = {
    **dict.fromkeys(("+", "sum"), forms.total),
    **dict.fromkeys(("*", "product"), forms.product),
    "min": partial(forms.extreme, "MIN"),
    "max": partial(forms.extreme, "MAX"),
    "and": forms.all_of,
    "or": forms.any_of,
}
IN_ORDER: dict[str, Callable[..., Form]] = {
    "/": forms.quotient,
    "^": forms.power,
    "negate": forms.negative,
    "abs": partial(forms.call, "ABS"),
    "mod": partial(forms.call, "MOD"),
    "round": _rounded,
    "year": forms.year,
    "not": forms.opposite,
    "where": forms.choice,
}


def cell_form(structure: Structure, quantity: Quantity, index: tuple[int, ...]) -> Form:
    """What a reference to a cell of the workbook stands for."""
    if not structure[quantity][index]:
        return forms.nothing(quantity.is_text)
    if quantity.is_text and isinstance(quantity.node, Constant):
        return forms.constant(_at(quantity.node, _position(quantity, index)))
    return forms.cell(quantity, index)


class RuleMeaning:
    """A step that the file does not hold is put back in, and an input that it does not hold is blank."""

    def __init__(
        self, structure: Structure, held: Container[Quantity], quantity: Quantity, index: tuple[int, ...]
    ) -> None:
        self._structure, self._held, self._quantity = structure, held, quantity
        self.mentioned: set[tuple[Quantity, tuple[int, ...]]] = set()  # Even those that drop out.
        assert quantity.node is not None
        self.form = self._of(quantity.node, _position(quantity, index))

    def _of(self, node: Node, at: At) -> Form:
        match node:
            case Reference():
                return self._read(node.quantity, at)
            case Constant():
                return forms.constant(_at(node, at))
            case Operation():
                return self._operation(node, at)
            case Take():
                position = int(_at(node.positions, at))
                if position < 0:
                    return forms.nothing(node.is_text)
                return self._of(node.source, {**at, node.axis.identity: position})
            case Reduce():
                return self._reduction(node, at)
            case Match():
                return self._reduction(node.spelt_out(), at)
            case Labels():
                return forms.constant(node.axis.labels[at[node.axis.identity]])
            case Given():
                return forms.about_cell("filled", self._of(node.source, at))
            case Nth():
                axis = node.source.axes[0]
                words = (self._of(node.source, {axis.identity: position}) for position in range(len(axis)))
                return forms.nth(words, self._of(node.number, at))
            case TextCount():
                return self._text_count(node.groups[at[node.axis.identity]])
            case Scan():
                return self._of(node.step, at)
        axis = self._quantity.axes[0]  # What is left is a scan's row below.
        below = at[axis.identity] + 1
        return self._read(self._quantity, {axis.identity: below}) if below < len(axis) else ZERO

    def _read(self, quantity: Quantity, at: At) -> Form:
        index = tuple(at[axis.identity] for axis in quantity.axes)
        if quantity in self._held or quantity.kind == "outside" or not self._structure[quantity][index]:
            self.mentioned.add((quantity, index))
            return cell_form(self._structure, quantity, index)
        return forms.nothing(quantity.is_text) if quantity.node is None else self._of(quantity.node, at)

    def _operation(self, node: Operation, at: At) -> Form:
        if node.name in ("only", "blank"):
            wanted = self._of(node.parts[1], at) != ZERO
            return self._of(node.parts[0], at) if wanted else forms.nothing(node.is_text)
        return _operate(node.name, *(self._of(part, at) for part in node.parts))

    def _reduction(self, node: Reduce, at: At) -> Form:
        parts = [self._of(node.source, {**at, node.axis.identity: position}) for position in range(len(node.axis))]
        if node.name == "sum" and node.axis.listed and len(parts) > 1 and len(set(parts)) == 1:
            return forms.product((forms.constant(len(parts)), parts[0]))  # The same for every row of a list.
        return _operate(node.name, *parts)

    def _text_count(self, inputs: Iterable[Node]) -> Form:
        quantities = [part.quantity for part in inputs if isinstance(part, Reference)]
        cells = ((own, index) for own in quantities for index in np.ndindex(*own.applies.shape))
        return forms.total(forms.about_cell("is text", self._read(own, _position(own, index))) for own, index in cells)


def _position(quantity: Quantity, index: tuple[int, ...]) -> At:
    return {axis.identity: position for axis, position in zip(quantity.axes, index)}


def _at(node: Constant, at: At) -> float | str:
    value: float | str = node.values[tuple(at[axis.identity] for axis in node.axes)].item()
    return value
