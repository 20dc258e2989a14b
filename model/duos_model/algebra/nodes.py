"""The expression tree that a rule builds. Values, formulas and words are all read off it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from .axes import Array, Axes, Axis, union


class Node:
    axes: Axes = ()
    parts: tuple[Node, ...] = ()
    is_text = False

    def walk(self) -> Iterator[Node]:
        """This node and everything under it, each once, left to right."""
        seen: set[Node] = set()
        pending: list[Node] = [self]
        while pending:
            node = pending.pop()
            if node not in seen:
                seen.add(node)
                yield node
                pending.extend(reversed(node.parts))


class Constant(Node):
    """Numbers or words that the methodology fixes. `origin` is its name, or what it was worked out from."""

    def __init__(self, axes: Axes, values: Array, origin: str | Node | None = None) -> None:
        self.axes, self.values, self.origin = axes, values, origin
        self.is_text = values.dtype.kind == "U"


class Labels(Node):
    """An axis's labels as words. `beside` is the table whose headings a formula should read."""

    is_text = True

    def __init__(self, axis: Axis, beside: Node | None = None) -> None:
        self.axis, self.axes, self.beside = axis, (axis,), beside


class Operation(Node):
    """Anything that works cell by cell; `arithmetic.OPERATIONS` lists the names."""

    def __init__(self, name: str, *parts: Node) -> None:
        self.name, self.parts = name, parts
        self.axes = union(*(part.axes for part in parts))
        self.is_text = (name == "where" and parts[1].is_text) or (name == "blank" and parts[0].is_text)


class Take(Node):
    """`source` with `axis` read at fixed positions. A position of -1 gives zero."""

    def __init__(self, source: Node, axis: Axis, positions: Constant) -> None:
        self.source, self.axis, self.positions, self.parts = source, axis, positions, (source,)
        before = source.axes[: source.axes.index(axis)]
        after = source.axes[len(before) + 1 :]
        self.axes = union(before, positions.axes, after)
        self.is_text = source.is_text


class Reduce(Node):
    """The sum, min, max or product over an axis. Over an empty list, a product is 1 and the rest are 0."""

    def __init__(self, name: str, source: Node, axis: Axis) -> None:
        self.name, self.source, self.axis, self.parts = name, source, axis, (source,)
        self.axes = tuple(other for other in source.axes if other != axis)


class Match(Node):
    """A sum of `source` over `over`, wherever `key` names the label of `axis`.

    Summing over `axis` itself makes it a look-up; summing over the key's axis makes it a group total.
    """

    def __init__(self, source: Node, key: Node, axis: Axis, over: Axis) -> None:
        self.source, self.key, self.axis, self.over, self.parts = source, key, axis, over, (source, key)
        self.axes = tuple(other for other in union(key.axes, (axis,), source.axes) if other != over)

    def spelt_out(self) -> Reduce:
        """The same thing in plain operations, which is how a formula says it."""
        if isinstance(self.key, Constant):
            labels = np.array(self.axis.labels, dtype=str)
            matches: Node = Constant((*self.key.axes, self.axis), self.key.values[..., None] == labels)
        else:
            matches = Operation("=", Labels(self.axis, self.source), self.key)
        return Reduce("sum", Operation("*", matches, self.source), self.over)


class Nth(Node):
    """What a numbered row of a one-axis table holds. Numbers start at 1."""

    def __init__(self, source: Node, number: Node) -> None:
        self.source, self.number, self.axes, self.parts = source, number, number.axes, (source, number)
        self.is_text = source.is_text


class Carry(Node):
    """Inside a scan, the result of the next row down."""


class Scan(Node):
    """A running result that starts from 0 below the last row and works upwards."""

    def __init__(self, step: Node, carry: Carry, axis: Axis) -> None:
        self.step, self.carry, self.axis, self.axes, self.parts = step, carry, axis, (axis,), (step,)


Procedure = Callable[..., Mapping[str, Array]]


class Outside(Node):
    """One result of a step that runs in Python only, and so enters a workbook as values."""

    def __init__(self, procedure: Procedure, parts: tuple[Node, ...], output: str, axes: Axes, is_text: bool) -> None:
        self.procedure, self.parts, self.output = procedure, parts, output
        self.axes, self.is_text = axes, is_text


class TextCount(Node):
    """How many cells of each group of numeric inputs hold text: none once they are read, but perhaps some in Excel."""

    def __init__(self, axis: Axis, groups: Sequence[Sequence[Node]]) -> None:
        self.axis, self.axes, self.groups = axis, (axis,), groups
        self.parts = tuple(part for group in groups for part in group)
