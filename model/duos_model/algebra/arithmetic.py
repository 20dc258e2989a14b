"""The cell-by-cell operations, in NumPy, with a spreadsheet's meaning."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

import numpy as np

from .axes import Array


def number(values: Array) -> Array:
    return values.astype(float) if values.dtype.kind == "b" else values


def truth(values: Array) -> Array:
    return values if values.dtype.kind == "b" else np.asarray(values != 0)


def guard_digits(places: Array) -> Array:
    """The digits beyond the rounding place that decide whether a value is an exact half.

    7.58 × 0.575 is a half in decimal and just under one in binary. Whole pounds run to larger figures than
    prices do, so they have fewer digits to spare.
    """
    return np.where(places > 0, 8, 6)


def _round(values: Array, places: Array) -> Array:
    scale = 10.0**places
    rounded = np.floor(np.abs(values) * scale + (0.5 + 0.5 * 10.0 ** -guard_digits(places)))
    return np.asarray(np.copysign(rounded, values) / scale + 0.0)  # Adding 0 turns -0 into 0.


def _round_up(values: Array) -> Array:
    return np.asarray(np.copysign(np.ceil(np.round(np.abs(values), 9)), values) + 0.0)


def _divide(top: Array, bottom: Array) -> Array:
    # Not-a-number spreads as #DIV/0! does, whereas infinity can cancel itself out.
    return np.asarray(top / np.where(bottom == 0, np.nan, bottom))


def _divide_or(top: Array, bottom: Array, otherwise: Array) -> Array:
    zero = bottom == 0
    return np.where(zero, otherwise, top / bottom) if zero.any() else np.asarray(top / bottom)


def _equal(left: Array, right: Array) -> Array:
    if left.dtype.kind == "U":  # A spreadsheet's = ignores case.
        left, right = (
            np.array([word.lower() for word in side.ravel().tolist()], str).reshape(side.shape)
            for side in (left, right)
        )
    return np.asarray(left == right)


def _year(words: Array) -> Array:
    starts = (word[:4] for word in words.ravel().tolist())
    return np.array([float(start) if start.isascii() and start.isdigit() else 0.0 for start in starts]).reshape(
        words.shape
    )


def _only(values: Array, wanted: Array) -> Array:
    return np.where(wanted, values, "" if values.dtype.kind == "U" else 0.0)


def _numeric(function: Callable[..., Array]) -> Callable[..., Array]:
    return lambda *parts: function(*map(number, parts))


OPERATIONS: dict[str, Callable[..., Array]] = {
    "+": _numeric(np.add),
    "-": _numeric(np.subtract),
    "*": _numeric(np.multiply),
    "/": _numeric(_divide),
    "^": _numeric(np.power),
    "negate": _numeric(np.negative),
    "abs": _numeric(np.abs),
    "mod": _numeric(np.mod),
    "min": _numeric(lambda *parts: reduce(np.minimum, parts)),
    "max": _numeric(lambda *parts: reduce(np.maximum, parts)),
    "div": _numeric(_divide_or),
    "round": _numeric(_round),
    "round_up": _numeric(_round_up),
    "=": _equal,
    "<>": lambda left, right: ~_equal(left, right),
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "and": lambda *parts: reduce(np.logical_and, parts),
    "or": lambda *parts: reduce(np.logical_or, parts),
    "year": _year,
    "not": np.logical_not,
    "where": lambda test, chosen, otherwise: np.where(truth(test), number(chosen), number(otherwise)),
    "only": _only,
    "blank": _only,
    "missing": lambda values, missing, _shown: np.where(truth(missing), np.nan, values),
}

COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")
