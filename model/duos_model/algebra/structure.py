"""Which cells can ever be other than zero. This follows from the edition and the labels, never from values."""

from __future__ import annotations

from functools import reduce

import numpy as np

from .arithmetic import truth
from .axes import Array, align, shape, spread
from .nodes import Constant, Match, Node, Operation, Reduce, Take
from .quantity import Given, Quantity, Reference
from .rearranging import rearrange


class Structure:
    def __init__(self) -> None:
        self._quantities: dict[Quantity, Array] = {}
        self._nodes: dict[Node, Array] = {}

    def __getitem__(self, quantity: Quantity) -> Array:
        """True for each cell of the quantity that a workbook holds."""
        if quantity not in self._quantities:
            node = quantity.node
            present = quantity.applies if node is None else spread(self.of(node), node.axes, quantity.axes)
            self._quantities[quantity] = present
        return self._quantities[quantity]

    def of(self, node: Node) -> Array:
        if node not in self._nodes:
            found, full = np.asarray(self._find(node)), shape(node.axes)
            self._nodes[node] = found if found.shape == full else np.broadcast_to(found, full)
        return self._nodes[node]

    def _find(self, node: Node) -> Array:
        match node:
            case Constant():
                return np.asarray(node.values != "") if node.is_text else truth(node.values)
            case Reference():
                return self[node.quantity]
            case Given():
                return self.of(node.source)
            case Take():
                return rearrange(node, self.of(node.source))
            case Match():
                plain = node.spelt_out()
                return align(self.of(plain), plain.axes, node.axes)
            case Reduce() if node.name != "product":
                return np.asarray(self.of(node.source).any(axis=node.source.axes.index(node.axis)))
            case Operation():
                return self._operation(node)
        return np.array(True)

    def _operation(self, node: Operation) -> Array:
        parts = [align(self.of(part), part.axes, node.axes) for part in node.parts]
        match node.name:
            case "*" | "and" | "only":
                return reduce(np.logical_and, parts)
            case "+" | "-" | "min" | "max" | "or":
                return reduce(np.logical_or, parts)
            case "/" | "negate" | "abs" | "round" | "round_up" | "mod":
                return parts[0]
            case "<" | ">" | "<>":
                return np.asarray(parts[0] | parts[1])
            case "div":
                return np.asarray((parts[0] & parts[1]) | parts[2])
            case "blank":
                return parts[1]
            case "where":
                certain = parts[0] if isinstance(node.parts[0], Constant) else np.array(False)
                return np.asarray((parts[0] & parts[1]) | (~certain & parts[2]))
        return np.array(True)
