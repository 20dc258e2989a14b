"""Recording what each cell needs, once, so that `replay` can run many scenarios quickly.

The ordinary evaluator runs with symbols in place of the varied inputs. What is left after known figures are
folded in, zeros dropped and repeats shared is a flat list of operations, each over a row of scenarios.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial, reduce
from typing import Any

import numpy as np

from .arithmetic import OPERATIONS
from .axes import Array, shape
from .evaluation import Values, match_flags
from .nodes import Match, Node, Operation, Outside, Reduce, Scan
from .quantity import Quantity

REDUCTIONS = {"sum": ("+", 0.0), "product": ("*", 1.0), "min": ("min", 0.0), "max": ("max", 0.0)}


class Untraceable(Exception):
    """The varied inputs reach words, a scan or a step outside the algebra."""


class Symbol:
    """A row of scenario values that is not known yet."""

    __slots__ = ("name", "operands")

    def __init__(self, name: str, operands: tuple[Any, ...]) -> None:
        self.name, self.operands = name, operands


class Recording:
    def __init__(self) -> None:
        self.symbols: dict[tuple[Any, ...], Symbol] = {}

    def variable(self) -> Symbol:
        return self._record("variable", (len(self.symbols),))

    def apply(self, name: str, *operands: Any) -> Any:
        """The result if it is known already, or else a symbol for it."""
        simpler = _simplify(name, operands)
        if simpler is not None:
            return simpler
        if Symbol not in map(type, operands):
            return OPERATIONS[name](*map(np.asarray, operands)).item()
        if name == "div" and not isinstance(operands[1], Symbol):
            return self.apply("/", *operands[:2]) if operands[1] else operands[2]
        return self._record(name, operands)

    def each(self, name: str, *operands: Array) -> Array:
        """`apply`, cell by cell."""
        return np.asarray(np.frompyfunc(partial(self.apply, name), len(operands), 1)(*operands), dtype=object)

    def _record(self, name: str, operands: tuple[Any, ...]) -> Symbol:
        key = (name, *operands)
        if key not in self.symbols:
            self.symbols[key] = Symbol(name, operands)
        return self.symbols[key]


def _simplify(name: str, operands: tuple[Any, ...]) -> Any:
    first, last = operands[0], operands[-1]
    if name == "*":
        return 0.0 if first == 0 or last == 0 else last if first == 1 else first if last == 1 else None
    if name in ("+", "-"):
        return first if last == 0 else last if first == 0 and name == "+" else None
    if name in ("only", "blank"):
        return first if last else 0.0
    if name == "where" and not isinstance(first, Symbol):
        return operands[1] if first else last
    if name == "/" and isinstance(last, float) and last != 0:
        return first if last == 1 or first == 0 else None
    return 0.0 if name == "div" and first == 0 and last == 0 else None


class TracingValues(Values):
    """Arrays of objects hold the symbols, and the figures that are known beside them."""

    def __init__(self, known: Mapping[Quantity, Array], given: Mapping[Quantity, Array], recording: Recording) -> None:
        super().__init__(known, given)
        self._recording = recording

    def _calculate(self, node: Node, done: dict[Node, Array]) -> Array:
        if isinstance(node, Scan | Outside):
            raise Untraceable
        parts = [self._evaluate(part, done) for part in node.parts]
        if not any(part.dtype == object for part in parts):
            return super()._calculate(node, done)
        if node.is_text or (isinstance(node, Match) and parts[1].dtype == object):
            raise Untraceable
        match node:
            case Operation():
                operands = self._operands(node, done)
                result = self._recording.each(node.name, *operands)
                return np.broadcast_to(result, (*shape(node.axes), 1))
            case Reduce():
                return self._reduce(node.name, parts[0], node.source.axes.index(node.axis))
            case Match():
                flags, source, place = match_flags(node, *parts)
                return self._reduce("sum", np.where(flags, source, 0.0), place)
        return super()._calculate(node, done)

    def _reduce(self, name: str, values: Array, place: int) -> Array:
        operation, empty = REDUCTIONS[name]
        rows = list(np.moveaxis(values, place, 0))
        return (
            reduce(partial(self._recording.each, operation), rows) if rows else np.full(values.sum(place).shape, empty)
        )
