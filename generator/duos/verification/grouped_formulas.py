"""The default engine: `formulas` parses each distinct formula once, and its functions do all the arithmetic.

This file only finds the order of calculation and hands those functions whole batches of cells. It shares
nothing with the code that wrote the formulas.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial
from graphlib import CycleError, TopologicalSorter
from typing import Any

import formulas
import numpy as np
from formulas.tokens.function import Function
from formulas.tokens.operand import Error, Range, XlError
from formulas.tokens.operator import Operator
from schedula import EMPTY

from duos_model.algebra.axes import Array

from .references import Address, Block, blank_out_references
from .saved import CellError, Contents, SavedWorkbook

# These work cell by cell, so one call serves a batch. Any other function is called for each cell.
CELL_BY_CELL = {"IF", "ABS", "ROUND", "ROUNDUP", "MOD", "NOT", "ISTEXT"}


Evaluate = Callable[[list[Array], int], Any]


def recalculate(saved: SavedWorkbook) -> Contents:
    grids = _grids(saved)
    parsed = {address: blank_out_references(text, address[0]) for address, text in saved.formulas.items()}
    order = _dependencies(parsed, grids)
    with suppress(CycleError):  # The cells in or after a circle are never ready, and so keep their error.
        order.prepare()
    while order.is_active():
        ready = order.get_ready()
        batches: dict[tuple[Any, ...], list[Address]] = defaultdict(list)
        for item in ready:
            if item in parsed:
                pattern, blocks = parsed[item]
                batches[pattern, *(block[3:] for block in blocks)].append(item)
        for (pattern, *_), cells in batches.items():
            columns = zip(*(parsed[cell][1] for cell in cells))
            results = _apply(pattern, [_gather(blocks, grids) for blocks in columns], len(cells))
            for (sheet, row, column), result in zip(cells, results):
                grids[sheet][row, column] = 0.0 if result is EMPTY else result
        order.done(*ready)
    return {address: plain(grids[address[0]][address[1:]]) for address in parsed}


def plain(value: object) -> object:
    if isinstance(value, XlError):
        return CellError(str(value))
    return value.item() if isinstance(value, np.generic) else value


def _filled(shape: Sequence[int], token: object) -> Array:
    """np.full would turn the token, which is a kind of string, into a plain one."""
    array = np.empty(shape, dtype=object)
    array.fill(token)
    return array


def _grids(saved: SavedWorkbook) -> dict[str, Array]:
    cells = saved.constants | dict.fromkeys(saved.formulas, CellError("#REF!"))
    sizes: dict[str, list[int]] = {sheet.name: [0, 0] for sheet in saved.sheets}
    for sheet, row, column in cells:
        size = sizes[sheet]
        size[:] = max(size[0], row + 1), max(size[1], column + 1)
    grids = {sheet: _filled(size, EMPTY) for sheet, size in sizes.items()}
    for (sheet, row, column), value in cells.items():
        grids[sheet][row, column] = (
            Error.errors.get(value, Error.errors["#N/A"]) if isinstance(value, CellError) else value
        )
    return grids


def _dependencies(parsed: dict[Address, tuple[str, list[Block]]], grids: dict[str, Array]) -> TopologicalSorter[Any]:
    """A range is a node of its own, so that its cells are listed once however many formulas read it."""
    graph: dict[Any, list[Any]] = {}
    for address, (_, blocks) in parsed.items():
        graph[address] = [block[:3] if block[3:] == (1, 1) else block for block in blocks]
        for block in blocks:
            if block[3:] != (1, 1) and block not in graph:
                height, width = grids[block.sheet].shape if block.sheet in grids else (0, 0)
                rows = range(block.top, min(block.top + block.height, height))
                columns = range(block.left, min(block.left + block.width, width))
                graph[block] = [
                    cell for row in rows for column in columns if (cell := (block.sheet, row, column)) in parsed
                ]
    return TopologicalSorter(graph)


def _gather(blocks: tuple[Block, ...], grids: dict[str, Array]) -> Array:
    """One reference's values for every cell of a batch."""
    *_, height, width = blocks[0]
    if min(height, width) < 1 or height * width > 2_000_000:
        return _filled((len(blocks), 1, 1), Error.errors["#REF!"])
    values = _filled((len(blocks), height, width), EMPTY)
    for own, (sheet, top, left, _, _) in zip(values, blocks):
        found = (
            grids[sheet][top : top + height, left : left + width]
            if sheet in grids
            else _filled((1, 1), Error.errors["#REF!"])
        )
        own[: found.shape[0], : found.shape[1]] = found
    return values


def _apply(pattern: str, arguments: list[Array], count: int) -> list[object]:
    try:
        result = np.asarray(_compile(pattern)(arguments, count), dtype=object)
        return list(np.broadcast_to(result, (count, 1, 1))[:, 0, 0])
    except Exception:  # An altered formula can be anything, and `formulas` has no one exception for that.
        return [Error.errors["#NAME?"]] * count


class _Builder(list[Evaluate]):
    """Takes the place of the parser's own builder, which makes a slow general dispatcher for each formula."""

    def __init__(self, **_context: object) -> None:
        super().__init__()

    def append(self, token: Any) -> None:
        if isinstance(token, Operator | Function):
            parts = [self.pop() for _ in range(token.get_n_args)][::-1]
            compiled = token.compile()
            function = compiled
            if isinstance(compiled, dict):
                function = partial(compiled["function"], *compiled.get("extra_inputs", {}).values())
            in_one_call = isinstance(token, Operator) or token.name.upper() in CELL_BY_CELL
            super().append(
                _in_one_call(function, parts)
                if in_one_call
                else _cell_by_cell(function, parts, token.name.upper() == "MATCH")
            )
        elif isinstance(token, Range):
            position = int(token.attr["r1"]) - 1
            super().append(lambda arguments, _count: arguments[position])
        else:
            constant = token.compile()
            super().append(lambda _arguments, _count: constant)

    def finish(self) -> None:
        """Nothing is left to do."""


def _in_one_call(function: Callable[..., Any], parts: list[Evaluate]) -> Evaluate:
    return lambda arguments, count: function(*(part(arguments, count) for part in parts))


def _cell_by_cell(function: Callable[..., Any], parts: list[Evaluate], repeats: bool) -> Evaluate:
    def evaluate(arguments: list[Array], count: int) -> Array:
        values = [part(arguments, count) for part in parts]
        results = np.empty((count, 1, 1), dtype=object)
        known: dict[object, object] = {}
        for cell in range(count):
            own = [value[cell] if np.ndim(value) == 3 else value for value in values]
            # A row's cells all look up the same label, and MATCH is slow.
            key = repr([np.ravel(value).tolist() for value in own]) if repeats else cell
            if key not in known:
                result = function(*own)
                known[key] = result.item() if isinstance(result, np.ndarray | np.generic) else result
            results[cell, 0, 0] = known[key]
        return results

    return evaluate


@cache
def _compile(pattern: str) -> Evaluate:
    parser = formulas.Parser()
    parser.ast_builder = _Builder
    evaluate: Evaluate = parser.ast(f"={pattern}")[1][0]
    return evaluate
