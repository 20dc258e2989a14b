"""Turning an expression into a function from a cell's position to its text.

Whatever is zero by structure drops out as the text is built.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from duos_model.algebra.arithmetic import COMPARISONS, guard_digits
from duos_model.algebra.axes import Array, Axes
from duos_model.algebra.nodes import Constant, Labels, Match, Node, Nth, Operation, Reduce, Scan, Take, TextCount
from duos_model.algebra.quantity import Given, Reference
from duos_model.algebra.structure import Structure

from . import terms
from .terms import NO_TEXT, ONE, ZERO, NotVectorisable, Term


class Span(NamedTuple):
    """Consecutive positions on an axis, to be written as one range that runs across or down."""

    first: int
    last: int
    across: bool

    @property
    def slice(self) -> slice:
        return slice(self.first, self.last + 1)


At = dict[int, Any]  # A position or a span, by the identity of its axis.
Render = Callable[[At], Term]

COMBINE: dict[str, Callable[..., Term]] = {
    "+": terms.add,
    "-": terms.subtract,
    "*": terms.multiply,
    "/": terms.divide,
    "^": lambda base, power: terms.infix(base, "^", power, terms.POWER),
    "negate": terms.negate,
    "abs": lambda term: term if term is ZERO else terms.call("ABS", term),
    "mod": lambda term, modulus: term if term is ZERO else terms.call("MOD", term, modulus),
    "min": lambda *parts: terms.extreme("MIN", parts),
    "max": lambda *parts: terms.extreme("MAX", parts),
    "round_up": lambda term: terms.call("ROUNDUP", terms.call("ROUND", term, terms.literal(9)), ZERO),
    "and": lambda *parts: terms.all_of(parts),
    "or": lambda *parts: terms.any_of(parts),
    "year": terms.leading_year,
    "not": terms.opposite,
    "missing": lambda value, missing, shown: terms.choose(missing, shown, value),
}


def reader(values: Array, axes: Axes) -> Callable[[At], Any]:
    """Looks a position up in an array. With a span, it gives the list of what the span covers."""
    nested, keys = values.tolist(), [axis.identity for axis in axes]
    if not keys:
        return lambda _at: nested

    def read(at: At) -> Any:
        found = nested
        try:
            for key in keys:
                found = found[at[key]]
        except TypeError:
            return (
                values[tuple([at[key] if isinstance(at[key], int) else at[key].slice for key in keys])].ravel().tolist()
            )
        return found

    return read


class Compiler(ABC):
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self._compiled: dict[Node, Render] = {}

    @abstractmethod
    def reference(self, node: Reference) -> Render: ...

    @abstractmethod
    def labels(self, node: Labels) -> Render: ...

    @abstractmethod
    def reduction(self, node: Reduce) -> Render: ...

    @abstractmethod
    def nth(self, node: Nth) -> Render: ...

    @abstractmethod
    def own_cell(self) -> Render:
        """A reference to the quantity being written, which a scan needs."""

    def compile(self, node: Node) -> Render:
        if node not in self._compiled:
            self._compiled[node] = self._compile(node)
        return self._compiled[node]

    def _compile(self, node: Node) -> Render:
        match node:
            case Reference():
                return self.reference(node)
            case Constant():
                return self.constant(node)
            case Operation():
                return self.operation(node)
            case Take():
                return self.take(node)
            case Reduce():
                return self.reduction(node)
            case Match():
                return self.match(node)
            case Labels():
                return self.labels(node)
            case Nth():
                return self.nth(node)
            case TextCount():
                return self.text_count(node)
            case Given():
                return self.given(node)
        assert isinstance(node, Scan), node
        self._compiled[node.carry] = self._row_below(node)
        return self.compile(node.step)

    def match(self, node: Match) -> Render:
        return self.reduction(node.spelt_out())

    def text_count(self, node: TextCount) -> Render:
        return lambda _at: ZERO

    def given(self, node: Given) -> Render:
        cell = self.compile(node.source)
        return lambda at: ZERO if (term := cell(at)) in (ZERO, NO_TEXT) else terms.compare(term, "<>", NO_TEXT)

    def constant(self, node: Constant) -> Render:
        if not node.axes:
            term = terms.literal(node.values.item())
            return lambda _at: term
        read = reader(node.values, node.axes)
        literals = {value: terms.literal(value) for value in set(node.values.ravel().tolist())}

        def render(at: At) -> Term:
            value = read(at)
            if type(value) is list:
                if len(set(value)) > 1:
                    raise NotVectorisable
                value = value[0]
            return literals[value]

        return render

    def operation(self, node: Operation) -> Render:
        name, parts = node.name, [self.compile(part) for part in node.parts]
        first, last = parts[0], parts[-1]
        if name in ("only", "blank"):
            nothing = NO_TEXT if node.is_text else ZERO
            return lambda at: nothing if last(at) is ZERO else first(at)
        if name == "where":
            return self.choice(node, *parts)
        if name == "div":
            return self.guarded_division(node, *parts)
        if name == "round":
            digits = {places: int(guard_digits(np.array(places))) for places in range(10)}
            return lambda at: terms.rounded(first(at), (places := int(last(at)[0])), digits[places])
        if name in COMPARISONS:
            return lambda at: terms.compare(first(at), name, last(at))
        combine = COMBINE[name]
        if name in ("*", "/"):
            return lambda at: ZERO if (left := first(at)) is ZERO else combine(left, last(at))
        if len(parts) == 2:
            return lambda at: combine(first(at), last(at))
        return lambda at: combine(*[part(at) for part in parts])

    def choice(self, node: Operation, test: Render, chosen: Render, otherwise: Render) -> Render:
        def render(at: At) -> Term:
            condition = test(at)
            if condition is ONE or condition is ZERO:
                return chosen(at) if condition is ONE else otherwise(at)
            return terms.choose(condition, chosen(at), otherwise(at))

        return render

    def guarded_division(self, node: Operation, top: Render, bottom: Render, otherwise: Render) -> Render:
        def render(at: At) -> Term:
            divisor = bottom(at)
            return terms.choose(terms.compare(divisor, "=", ZERO), otherwise(at), terms.divide(top(at), divisor))

        return render

    def take(self, node: Take) -> Render:
        source, key = self.compile(node.source), node.axis.identity
        read, nothing = reader(node.positions.values, node.positions.axes), NO_TEXT if node.is_text else ZERO
        keys = [axis.identity for axis in node.positions.axes]

        def render(at: At) -> Term:
            position = read(at)
            if isinstance(position, list):
                position = _as_span(position, next(at[own] for own in keys if isinstance(at[own], Span)))
            elif position != -1:
                position = self.taken(node, position, at)
            return nothing if position == -1 else source({**at, key: position})

        return render

    def taken(self, node: Take, position: int, at: At) -> int:
        """A chance to note how a position was come by."""
        return position

    def _row_below(self, node: Scan) -> Render:
        own, key, last = self.own_cell(), node.axis.identity, len(node.axis) - 1
        return lambda at: ZERO if at[key] == last else own({key: at[key] + 1})


def _as_span(positions: list[int], original: Span) -> Span | int:
    if len(set(positions)) == 1:
        return positions[0]
    if positions[0] < 0 or positions != list(range(positions[0], positions[0] + len(positions))):
        raise NotVectorisable
    return Span(positions[0], positions[-1], original.across)


def combine_all(name: str, parts: Sequence[Term]) -> Term:
    """Reduce terms that have been written out one by one."""
    if name in ("min", "max"):
        return terms.extreme(name.upper(), parts or [ZERO])
    return reduce(terms.add, parts, ZERO) if name == "sum" else reduce(terms.multiply, parts, ONE)
