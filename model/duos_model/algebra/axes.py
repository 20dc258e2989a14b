"""Axes: the labelled dimensions that tables run over."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
_IDENTITIES = count()


class ModelError(Exception):
    """A mistake in how a model is written, as opposed to a mistake in its inputs."""


class Axis:
    """A dimension with its labels.

    An axis whose labels depend on the edition or on the user is declared without any, and `of` gives a
    copy with labels that still counts as the same axis.
    """

    __slots__ = ("across", "identity", "joins", "labels", "listed", "name", "positions")

    def __init__(
        self,
        name: str,
        labels: Iterable[str] = (),
        *,
        across: bool = False,
        listed: bool = False,
        joins: Sequence[Axis] = (),
    ) -> None:
        self.name = name
        self.labels = tuple(labels)
        self.across = across  # Reads best as columns.
        self.listed = listed or bool(joins)  # The labels are the rows of a user's list.
        self.joins = tuple(joins)  # The lists that this axis strings together, or is a second copy of.
        self.identity = next(_IDENTITIES)
        self.positions = {label: position for position, label in enumerate(self.labels)}
        if len(self.positions) != len(self.labels):
            raise ModelError(f"Axis '{name}' repeats a label.")

    def of(self, labels: Iterable[str]) -> Axis:
        """This axis with the given labels."""
        bound = Axis(self.name, labels, across=self.across, listed=self.listed, joins=self.joins)
        bound.identity = self.identity
        return bound

    def subset(self, labels: Iterable[str]) -> Axis:
        """A separate axis holding some of these labels."""
        subset = Axis(self.name, labels, across=self.across)
        for label in subset:
            self.position(label)
        return subset

    def without(self, *labels: str) -> Axis:
        """A separate axis holding the other labels."""
        dropped = {self.position(label) for label in labels}
        return self.subset(label for label in self if self.positions[label] not in dropped)

    def position(self, label: str) -> int:
        if label not in self.positions:
            raise ModelError(f"Axis '{self.name}' has no label '{label}'.")
        return self.positions[label]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Axis) and other.identity == self.identity

    def __hash__(self) -> int:
        return self.identity

    def __len__(self) -> int:
        return len(self.labels)

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Iterator[str]:
        return iter(self.labels)

    def __contains__(self, label: object) -> bool:
        return label in self.positions

    def __repr__(self) -> str:
        return f"Axis({self.name!r}, {len(self)} labels)"


Axes = tuple[Axis, ...]


def union(*groups: Axes) -> Axes:
    """The axes of a broadcast, in order of first appearance."""
    found: dict[int, Axis] = {}
    for group in groups:
        for axis in group:
            known = found.setdefault(axis.identity, axis)
            if known is not axis and known.labels != axis.labels:
                raise ModelError(f"Axis '{axis.name}' is used with two different sets of labels.")
    return tuple(found.values())


def shape(axes: Axes) -> tuple[int, ...]:
    return tuple(len(axis.labels) for axis in axes)


def align(array: Array, axes: Axes, target: Axes) -> Array:
    """View an array over `axes` so that it broadcasts over `target`. Further dimensions stay last."""
    if not axes or axes == target:
        return array
    order = [axes.index(axis) for axis in target if axis in axes]
    moved = array.transpose(*order, *range(len(axes), array.ndim))
    return moved[tuple(slice(None) if axis in axes else None for axis in target)]


def spread(array: Array, axes: Axes, target: Axes) -> Array:
    """Like `align`, but with the full shape of `target`."""
    return np.broadcast_to(align(array, axes, target), shape(target) + array.shape[len(axes) :])


def labels_at(axes: Axes, index: Sequence[int]) -> tuple[str, ...]:
    return tuple(axis.labels[position] for axis, position in zip(axes, index))
