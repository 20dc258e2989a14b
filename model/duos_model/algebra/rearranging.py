"""Reading an array at the fixed positions of a `Take`."""

import numpy as np

from .axes import Array, Axes, Axis, align, shape, spread
from .nodes import Take


def rearrange(node: Take, values: Array) -> Array:
    """Apply a `Take` to any array over its source's axes."""
    positions = node.positions
    result = _pick(values, node.source.axes, node.axis, positions.values, positions.axes, node.axes)
    if (positions.values >= 0).all():
        return result
    found = spread(positions.values >= 0, positions.axes, node.axes)
    padded = found.reshape(found.shape + (1,) * (result.ndim - found.ndim))
    return np.where(padded, result, np.zeros((), result.dtype))


def _pick(values: Array, axes: Axes, axis: Axis, positions: Array, over: Axes, result: Axes) -> Array:
    if not len(axis):
        return np.zeros(shape(result) + values.shape[len(axes) :], values.dtype)
    others = tuple(other for other in axes if other != axis)
    if not set(over) & set(others):
        place = axes.index(axis)
        taken = np.take(values, positions, axis=place)
        return np.asarray(align(taken, others[:place] + over + others[place:], result))
    indices = [
        align(positions, over, result) if own == axis else align(np.arange(len(own)), (own,), result) for own in axes
    ]
    return values[tuple(indices)]
