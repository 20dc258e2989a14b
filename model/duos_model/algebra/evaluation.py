"""NumPy values of expressions.

Every array has one dimension for each axis and then one for scenarios. That last one has length 1 wherever
no varied input reaches, so such rules run once however many scenarios there are.
"""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from .arithmetic import OPERATIONS, number
from .axes import Array, Axis, align, shape, spread, union
from .nodes import Constant, Labels, Match, Node, Nth, Operation, Outside, Reduce, Scan, Take, TextCount
from .quantity import Given, Quantity, Reference
from .rearranging import rearrange
from .slicing import cut_of, slices

REDUCERS = {"sum": np.add, "product": np.multiply, "min": np.minimum, "max": np.maximum}


class Values:
    """Calculates each quantity when it is first asked for."""

    def __init__(self, known: Mapping[Quantity, Array], given: Mapping[Quantity, Array]) -> None:
        self.known = dict(known)
        self.given = given
        self._outside: dict[object, list[Mapping[str, Array]]] = {}

    def __getitem__(self, quantity: Quantity) -> Array:
        return number(self._held(quantity))

    def of(self, node: Node) -> Array:
        with np.errstate(all="ignore"):
            return self._evaluate(node, {})

    def _held(self, quantity: Quantity) -> Array:
        """A very large table of flags is held as truths, in an eighth of the memory."""
        if quantity not in self.known:
            assert quantity.node is not None, f"No value was supplied for input {quantity.key}"
            cut = cut_of(quantity)
            if cut and all(
                self._held(own).shape[-1] == 1 and self._held(own).dtype != object for own in quantity.reads
            ):
                values = self._in_slices(quantity.node, *cut)
            else:
                values = number(self.of(quantity.node))
            self.known[quantity] = spread(values, quantity.node.axes, quantity.axes)
        return self.known[quantity]

    def _in_slices(self, node: Node, axis: Axis, size: int) -> Array:
        result, whole = np.empty((*shape(node.axes), 1), dtype=bool), set(node.walk())
        done: dict[Node, Array] = {}
        for rows, part, narrowed in slices(node, axis, size):
            with np.errstate(all="ignore"):
                values = self._evaluate(narrowed, done)
            done = {own: kept for own, kept in done.items() if own in whole}
            if result.dtype == bool and (values != values.astype(bool)).any():
                result = result.astype(float)
            layout = tuple(part if own == axis else own for own in node.axes)
            result[tuple(rows if own == axis else slice(None) for own in node.axes)] = align(
                values, narrowed.axes, layout
            )
        return result

    def _evaluate(self, node: Node, done: dict[Node, Array]) -> Array:
        if node not in done:
            done[node] = self._calculate(node, done)
        return done[node]

    def _calculate(self, node: Node, done: dict[Node, Array]) -> Array:
        match node:
            case Reference():
                return self._held(node.quantity)
            case Constant():
                return node.values[..., None]
            case Operation():
                result = OPERATIONS[node.name](*self._operands(node, done))
                full = (*shape(node.axes), result.shape[-1])
                return result if result.shape == full else np.broadcast_to(result, full)
            case Take():
                return rearrange(node, self._evaluate(node.source, done))
            case Reduce():
                return _reduce(node, number(self._evaluate(node.source, done)))
            case Match():
                return _match(node, number(self._evaluate(node.source, done)), self._evaluate(node.key, done))
            case Nth():
                return _nth(self._evaluate(node.source, done), self._evaluate(node.number, done))
            case Given():
                return self.given[node.source.quantity]
            case Labels():
                return np.array(node.axis.labels, dtype=str)[:, None]
            case TextCount():
                return np.zeros((len(node.axis), 1))
            case Scan():
                return self._scan(node, done)
        assert isinstance(node, Outside), node
        return self._run_outside(node, done)

    def _operands(self, node: Operation, done: dict[Node, Array]) -> list[Array]:
        return [align(self._evaluate(part, done), part.axes, node.axes) for part in node.parts]

    def _scan(self, node: Scan, done: dict[Node, Array]) -> Array:
        moving = {part for part in node.step.walk() if node.carry in part.walk()}
        steady = {part for parent in moving for part in parent.parts} - moving
        columns = {part: spread(self._evaluate(part, done), part.axes, node.axes) for part in steady}

        def at(part: Node, row: int, carry: Array) -> Array:
            if part in columns:
                return np.asarray(columns[part][row])
            if not isinstance(part, Operation):
                return carry
            return OPERATIONS[part.name](*(at(inner, row, carry) for inner in part.parts))

        rows = [np.zeros(1)]
        for row in reversed(range(len(node.axis))):
            rows.append(at(node.step, row, rows[-1]))
        return np.stack(rows[:0:-1])

    def _run_outside(self, node: Outside, done: dict[Node, Array]) -> Array:
        key = (node.procedure, *(getattr(part, "quantity", part.axes) for part in node.parts))
        if key not in self._outside:
            arguments = [self._evaluate(part, done) for part in node.parts]
            count = max(argument.shape[-1] for argument in arguments)
            self._outside[key] = [
                node.procedure(*(argument[..., scenario % argument.shape[-1]] for argument in arguments))
                for scenario in range(count)
            ]
        outputs = [results[node.output] for results in self._outside[key]]
        return np.stack(outputs, axis=-1) if len(outputs) > 1 else np.asarray(outputs[0])[..., None]


def _reduce(node: Reduce, values: Array) -> Array:
    place = node.source.axes.index(node.axis)
    reducer = REDUCERS[node.name] if len(node.axis) or node.name == "product" else np.add
    return np.asarray(reducer.reduce(values, axis=place))


def _nth(column: Array, numbers: Array) -> Array:
    padded = np.concatenate([np.zeros((1, column.shape[-1]), column.dtype), column])
    return np.asarray(padded[numbers.astype(int), np.arange(column.shape[-1])])


def match_flags(node: Match, values: Array, key: Array) -> tuple[Array, Array, int]:
    """Where the key matches, the source aligned with that, and the dimension to sum over."""
    axes = union(node.key.axes, (node.axis,), node.source.axes)
    labels = align(np.array(node.axis.labels, dtype=str)[:, None], (node.axis,), axes)
    return align(key, node.key.axes, axes) == labels, align(values, node.source.axes, axes), axes.index(node.over)


def _match(node: Match, values: Array, key: Array) -> Array:
    source, named = node.source, node.key
    if key.shape[-1] > 1 or (node.over != node.axis and (len(named.axes) > 1 or node.axis in source.axes)):
        flags, aligned, place = match_flags(node, values, key)
        return np.asarray((flags * aligned).sum(axis=place))
    words = key[..., 0]
    positions = np.array([node.axis.positions.get(word, -1) for word in words.ravel().tolist()], dtype=int)
    if node.over == node.axis:
        take = Take(source, node.axis, Constant(named.axes, positions.reshape(words.shape)))
        return align(rearrange(take, values), take.axes, node.axes)
    rows = np.moveaxis(values, source.axes.index(node.over), 0)
    totals = np.zeros((len(node.axis) + 1, *rows.shape[1:]))  # The spare row takes what is in no group.
    for position, row in zip(positions.tolist(), rows):
        totals[position] += row
    return totals[:-1]
