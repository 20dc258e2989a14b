"""Replaying a recording over rows of scenarios, in a block of memory that is reused."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .arithmetic import OPERATIONS
from .axes import Array
from .tracing import Recording, Symbol

# These can write straight into their row. Every row holds numbers, with 0 and 1 for false and true.
IN_PLACE: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
}
CACHE_LINE = 8  # In numbers. Rows that start on one are about twice as quick to write.


class Program:
    """The recorded operations that some outputs need."""

    def __init__(self, recording: Recording, variables: Sequence[Symbol], outputs: Sequence[Any]) -> None:
        self._variables, self._outputs = variables, outputs
        self._rows = {symbol: row for row, symbol in enumerate(dict.fromkeys(_symbols((*variables, *outputs))))}
        self.size = len(self._rows)  # How many figures it holds for each scenario.
        self._steps: list[Symbol] = []
        free: list[int] = []
        # Going backwards, a symbol is first met at its last use, and its row is free before it is worked out.
        for symbol in reversed(recording.symbols.values()):
            if symbol in self._rows and symbol.name != "variable":
                self._steps.append(symbol)
                free.append(self._rows[symbol])
                for operand in _symbols(symbol.operands):
                    if operand not in self._rows:
                        self._rows[operand] = free.pop() if free else self.size
                        self.size = max(self.size, self._rows[operand] + 1)
        self._steps.reverse()
        self._own = threading.local()

    def run(self, variables: Sequence[Array]) -> list[Array | float]:
        """The outputs, which the next run in this thread overwrites."""
        count = len(variables[0])
        if getattr(self._own, "count", None) != count:
            self._own.calls = self._own.rows = None  # Free the old block first.
            self._own.rows, self._own.count = _aligned_rows(self.size, count), count
            self._own.calls = [
                (_function(step), [*map(self._value, step.operands), self._value(step)]) for step in self._steps
            ]
        for variable, values in zip(self._variables, variables):
            self._value(variable)[:] = values
        for function, arguments in self._own.calls:
            function(*arguments)
        return list(map(self._value, self._outputs))

    def _value(self, operand: Any) -> Array:
        return np.asarray(self._own.rows[self._rows[operand]] if isinstance(operand, Symbol) else operand)


def _symbols(operands: Sequence[Any]) -> list[Symbol]:
    return [operand for operand in operands if isinstance(operand, Symbol)]


def _aligned_rows(size: int, count: int) -> list[Array]:
    width = -(-count // CACHE_LINE) * CACHE_LINE + CACHE_LINE
    block = np.empty(size * width + CACHE_LINE)
    start = -block.ctypes.data // block.itemsize % CACHE_LINE
    return list(block[start : start + size * width].reshape(size, width)[:, :count])


def _function(step: Symbol) -> Callable[..., Any]:
    if step.name in IN_PLACE:
        return IN_PLACE[step.name]
    if step.name == "/" and isinstance(step.operands[1], float) and step.operands[1]:
        return np.divide
    operation = OPERATIONS[step.name]
    return lambda *arguments: np.copyto(arguments[-1], operation(*arguments[:-1]))
