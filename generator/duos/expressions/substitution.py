"""One cell's rule with the numbers put in, and the cells that those numbers came from."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from duos_model.algebra.axes import Array
from duos_model.algebra.evaluation import Values
from duos_model.algebra.nodes import Constant, Labels, Match, Node, Nth, Operation, Outside, Reduce
from duos_model.algebra.quantity import Given, Quantity, Reference
from duos_model.algebra.structure import Structure

from . import terms
from .compiler import At, Compiler, Render, combine_all
from .terms import NO_TEXT, ONE, ZERO, Term

Index = tuple[int, ...]
CellKey = tuple[Quantity, Index]


@dataclass
class Working:
    """`arithmetic` is in spreadsheet syntax. It follows the branches that `conditions` settled."""

    arithmetic: str = ""
    conditions: list[str] = field(default_factory=list)
    reads: list[CellKey] = field(default_factory=list)
    zero_divisor: list[CellKey] | None = None  # What a divisor that came to zero was made from.


class Substitution(Compiler):
    def __init__(self, structure: Structure, values: Values, keep_zeros: bool = False) -> None:
        super().__init__(structure)
        self._values, self._keep_zeros = values, keep_zeros
        self._arrays: dict[Node, Array] = {}
        self._working = Working()
        self._quantity: Quantity | None = None

    def work(self, quantity: Quantity, index: Index) -> Working:
        self._working, self._quantity = Working(), quantity
        if quantity.node is not None and not isinstance(quantity.node, Constant | Outside):
            at = {axis.identity: position for axis, position in zip(quantity.axes, index)}
            self._working.arithmetic = terms.as_number(self.compile(quantity.node)(at))[0]
        self._working.reads = list(dict.fromkeys(self._working.reads))
        return self._working

    def _value(self, node: Node, at: At) -> Any:
        if node not in self._arrays:
            self._arrays[node] = self._values.of(node)
        return self._arrays[node][(*(at[axis.identity] for axis in node.axes), 0)].item()

    def _read(self, quantity: Quantity, at: At) -> Term:
        index = tuple(at[axis.identity] for axis in quantity.axes)
        if not self.structure[quantity][index]:
            return NO_TEXT if quantity.is_text else ZERO
        self._working.reads.append((quantity, index))
        # A new tuple, so that an input that happens to be 0 or 1 is shown and not folded away.
        text, rank, kind = terms.literal(self._values[quantity][(*index, 0)].item())
        return text, rank, kind

    def _settle(self, test: Render, holds: bool, at: At) -> None:
        text = test(at)
        if text is not ONE and text is not ZERO:
            self._working.conditions.append((terms.as_truth(text) if holds else terms.opposite(text))[0])

    def reference(self, node: Reference) -> Render:
        return lambda at: self._read(node.quantity, at)

    def own_cell(self) -> Render:
        quantity = self._quantity
        assert quantity is not None
        return lambda at: self._read(quantity, at)

    def labels(self, node: Labels) -> Render:
        return lambda at: terms.literal(node.axis.labels[at[node.axis.identity]])

    def given(self, node: Given) -> Render:
        cell = self.compile(node.source)

        def render(at: At) -> Term:
            cell(at)
            return ONE if self._value(node, at) else ZERO

        return render

    def nth(self, node: Nth) -> Render:
        source, number = self.compile(node.source), self.compile(node.number)

        def render(at: At) -> Term:
            number(at)
            return source({node.source.axes[0].identity: int(self._value(node.number, at)) - 1})

        return render

    def choice(self, node: Operation, test: Render, chosen: Render, otherwise: Render) -> Render:
        def render(at: At) -> Term:
            holds = bool(self._value(node.parts[0], at))
            self._settle(test, holds, at)
            return chosen(at) if holds else otherwise(at)

        return render

    def guarded_division(self, node: Operation, top: Render, bottom: Render, otherwise: Render) -> Render:
        def render(at: At) -> Term:
            if self._value(node.parts[1], at):
                return terms.divide(top(at), bottom(at))
            self._settle(bottom, False, at)
            return otherwise(at)

        return render

    def operation(self, node: Operation) -> Render:
        render = super().operation(node)
        if node.name != "/":
            return render
        bottom = self.compile(node.parts[1])

        def watching_for_zero(at: At) -> Term:
            term = render(at)
            if term is not ZERO and self._working.zero_divisor is None and self._value(node.parts[1], at) == 0:
                before = len(self._working.reads)
                bottom(at)
                self._working.zero_divisor = self._working.reads[before:]
            return term

        return watching_for_zero

    def reduction(self, node: Reduce) -> Render:
        source, key = self.compile(node.source), node.axis.identity

        def render(at: At) -> Term:
            cells = [{**at, key: position} for position in range(len(node.axis))]
            if node.name == "sum" and not self._keep_zeros:
                cells = [cell for cell in cells if self._value(node.source, cell) != 0]
            return combine_all(node.name, [source(cell) for cell in cells])

        return render

    def match(self, node: Match) -> Render:
        source, key = self.compile(node.source), self.compile(node.key)

        def render(at: At) -> Term:
            cells = [{**at, node.over.identity: position} for position in range(len(node.over))]
            cells = [c for c in cells if self._value(node.key, c) == node.axis.labels[c[node.axis.identity]]]
            parts = [source(cell) for cell in cells if self._keep_zeros or self._value(node.source, cell) != 0]
            if node.over == node.axis:
                key(at)
            return combine_all("sum", parts)

        return render


def trace_to_input(substitution: Substitution, values: Values, cells: list[CellKey]) -> CellKey | None:
    """Follow a figure back to one input cell, by way of whatever is zero, as the likeliest cause of a fault."""

    def suspicion(cell: CellKey) -> tuple[bool, bool]:
        quantity, index = cell
        return bool(np.asarray(values[quantity][index] == 0).all()), quantity.kind != "fixed"

    while cells:
        quantity, index = max(cells, key=suspicion)
        if quantity.kind == "input":
            return quantity, index
        cells = [cell for cell in substitution.work(quantity, index).reads if cell[0].kind != "fixed"]
    return None
