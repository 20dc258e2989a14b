"""One formula over a batch of cells.

Values pass as arrays of codes, over the cells and then the rows and columns of a range. The first of those has
length 1 if the cells all have the same value, and a constant has no dimensions.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

import formulas
import numpy as np
from formulas.functions import get_error, info, logic, look, math, text
from formulas.tokens.function import Function
from formulas.tokens.operand import Range
from formulas.tokens.operator import Operator

from duos_model.algebra.axes import Array

from .codes import NOT_TEXT, Codes

Evaluate = Callable[[Sequence[Array], Codes], Array]
# These work cell by cell, so one call serves a batch. Any other function is called for each cell.
CELL_BY_CELL = {"IF", "ABS", "ROUND", "ROUNDUP", "MOD", "NOT", "ISTEXT"}
# Asking the package for a function by name loads all that it has, and its statistics load SciPy.
COMMON = info.FUNCTIONS | logic.FUNCTIONS | look.FUNCTIONS | math.FUNCTIONS | text.FUNCTIONS
CHOICES = {"MIN": min, "MAX": max}
NUMBERS = {int, float, np.float64}


@cache
def compiled(pattern: str) -> Evaluate:
    parser = formulas.Parser()
    parser.ast_builder = _Builder
    evaluate: Evaluate = parser.ast(f"={pattern}")[1][0]
    return evaluate


class _Builder(list[Evaluate]):
    """Takes the place of the parser's own builder, which makes a slow general dispatcher for each formula."""

    def __init__(self, **_context: object) -> None:
        super().__init__()

    def append(self, token: Any) -> None:
        if isinstance(token, Operator | Function):
            name, parts = token.name.upper(), [self.pop() for _ in range(token.get_n_args)][::-1]
            function = partial(_choose, token) if name in CHOICES else _function(token)
            call = _in_one_call if isinstance(token, Operator) or name in CELL_BY_CELL else _for_each_cell
            super().append(lambda given, codes: call(name, function, [part(given, codes) for part in parts], codes))
        elif isinstance(token, Range):
            position = int(token.attr["r1"]) - 1
            super().append(lambda given, _codes: given[position])
        else:
            constant = token.compile()
            super().append(lambda _given, codes: np.array(codes.of(constant)))

    def finish(self) -> None:
        """Nothing is left to do."""


def _function(token: Any) -> Any:
    found = COMMON.get(token.name.upper()) or token.compile()
    return partial(found["function"], *found.get("extra_inputs", {}).values()) if isinstance(found, dict) else found


def _choose(token: Any, *arguments: object) -> object:
    """Picking one of some plain numbers is no arithmetic, and is not worth loading SciPy for."""
    values = [value for own in arguments for value in np.asarray(own, dtype=object).ravel().tolist()]
    if values and NUMBERS.issuperset(map(type, values)):
        return CHOICES[token.name.upper()](values)
    return get_error(*arguments) or _function(token)(*arguments)


def _in_one_call(name: str, function: Callable[..., Any], arguments: list[Array], codes: Codes) -> Array:
    keys = arguments[0]
    for count, own in enumerate(arguments[1:]):
        # Numbering the keys afresh keeps them within 64 bits.
        keys = np.asarray((np.searchsorted(np.unique(keys), keys) if count else keys) * len(codes) + own)
    if name in ("=", "<>"):
        # Every pair of different texts has the same answer, so a long look-up asks about only one of them.
        left, right = (codes.spellings[own] for own in arguments)
        keys = np.where((left != right) & (left != NOT_TEXT) & (right != NOT_TEXT), -1, keys)
    distinct = np.unique(keys)
    which, asker = np.searchsorted(distinct, keys), np.empty(len(distinct), dtype=int)
    asker[np.ravel(which)] = np.arange(keys.size)
    questions = (codes.values[np.broadcast_to(own, keys.shape).flat[asker], None] for own in arguments)
    answers = np.asarray(function(*questions), dtype=object).ravel().tolist()
    return np.asarray(codes.of_each(answers * len(distinct) if len(answers) == 1 else answers)[which])


def _for_each_cell(name: str, function: Callable[..., Any], arguments: list[Array], codes: Codes) -> Array:
    count = max((len(own) for own in arguments if own.ndim), default=1)
    varying = [place for place, own in enumerate(arguments) if own.ndim and len(own) == count]
    values = [codes.values[own[0] if own.ndim else own] for own in arguments]
    is_total = name == "SUMPRODUCT" and len(arguments) == len(varying) == 1
    zero = codes.of(0.0)
    known: dict[tuple[bytes, ...], int] = {}
    results = []
    for cell in range(count):
        key = tuple([arguments[place][cell].tobytes() for place in varying])
        if key not in known:
            for place in varying:
                own = arguments[place][cell]
                values[place] = codes.values[_without_zeros(own, zero) if is_total else own]
            result = function(*values)
            known[key] = codes.of(result.item() if isinstance(result, np.ndarray | np.generic) else result)
        results.append(known[key])
    return np.array(results).reshape(count, 1, 1)


def _without_zeros(terms: Array, zero: int) -> Array:
    """A look-up is nearly all zeros. Among three terms or more they stay, as they set the order of addition."""
    others = terms[terms != zero]
    return np.append(others, zero)[:, None] if len(others) < 3 else terms
