"""The order of calculation, and the batches of cells that share a formula."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np
from formulas.tokens.operand import Error, XlError
from schedula import EMPTY

from duos.verification.references import Address, Block, blank_out_references
from duos.verification.saved import CellError, Contents, SavedWorkbook
from duos_model.algebra.axes import Array

from .batches import compiled
from .codes import Codes

LARGEST_RANGE = 2_000_000
LARGEST_BATCH = 500_000  # Its cells, times those of its largest range.
TALL = 32  # Formulas that read a range of more rows are batched only with others that read the same one.
Parsed = dict[Address, tuple[str, list[Block]]]


def recalculate(saved: SavedWorkbook) -> Contents:
    codes = Codes()
    grids = _grids(saved, codes)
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
                batches[pattern, *[block if block.height > TALL else block[3:] for block in blocks]].append(item)
        for cells in batches.values():
            size = 1 + LARGEST_BATCH // max([1, *(block.height * block.width for block in parsed[cells[0]][1])])
            for start in range(0, len(cells), size):
                _calculate(cells[start : start + size], parsed, grids, codes)
        order.done(*ready)
    values = list(map(plain, codes.values[: len(codes)].tolist()))
    return {address: values[grids[address[0]][address[1:]]] for address in parsed}


def plain(value: object) -> object:
    if isinstance(value, XlError):
        return CellError(str(value))
    return value.item() if isinstance(value, np.generic) else value


def _grids(saved: SavedWorkbook, codes: Codes) -> dict[str, Array]:
    def code(value: object) -> int:
        return codes.of(Error.errors.get(value, Error.errors["#N/A"]) if isinstance(value, CellError) else value)

    cells = {address: code(value) for address, value in saved.constants.items()}
    cells |= dict.fromkeys(saved.formulas, code(CellError("#REF!")))
    by_sheet: dict[str, list[tuple[int, int, int]]] = {sheet.name: [] for sheet in saved.sheets}
    for (sheet, row, column), own in cells.items():
        by_sheet[sheet].append((row, column, own))
    grids = {}
    for sheet, filled in by_sheet.items():
        rows, columns, contents = np.array(filled, dtype=int).reshape(-1, 3).T
        grids[sheet] = np.full((rows.max(initial=0) + 1, columns.max(initial=0) + 1), codes.of(EMPTY))
        grids[sheet][rows, columns] = contents
    return grids


def _dependencies(parsed: Parsed, grids: dict[str, Array]) -> TopologicalSorter[Any]:
    """A range is a node of its own, so that its cells are listed once however many formulas read it."""
    graph: dict[Any, list[Any]] = {}
    for address, (_, blocks) in parsed.items():
        reads = graph[address] = []
        for block in blocks:
            if block.height == 1 == block.width:
                if (cell := block[:3]) in parsed:
                    reads.append(cell)
                continue
            reads.append(block)
            if block not in graph:
                height, width = grids[block.sheet].shape if block.sheet in grids else (0, 0)
                rows = range(block.top, min(block.top + block.height, height))
                columns = range(block.left, min(block.left + block.width, width))
                graph[block] = [
                    cell for row in rows for column in columns if (cell := (block.sheet, row, column)) in parsed
                ]
    return TopologicalSorter(graph)


def _calculate(cells: Sequence[Address], parsed: Parsed, grids: dict[str, Array], codes: Codes) -> None:
    arguments = [_gather(blocks, grids, codes) for blocks in zip(*(parsed[cell][1] for cell in cells))]
    try:
        results = np.broadcast_to(compiled(parsed[cells[0]][0])(arguments, codes), (len(cells), 1, 1)).ravel()
    except Exception:  # An altered formula can be anything, and `formulas` has no one exception for that.
        results = np.full(len(cells), codes.of(Error.errors["#NAME?"]))
    for (sheet, row, column), result in zip(
        cells, np.where(results == codes.of(EMPTY), codes.of(0.0), results).tolist()
    ):
        grids[sheet][row, column] = result


def _gather(blocks: tuple[Block, ...], grids: dict[str, Array], codes: Codes) -> Array:
    """One reference's values for every cell of a batch, or once if they all name the same cells."""
    *_, height, width = blocks[0]
    broken = np.full((1, 1, 1), codes.of(Error.errors["#REF!"]))
    if min(height, width) < 1 or height * width > LARGEST_RANGE:
        return broken
    blocks = blocks[:1] if blocks.count(blocks[0]) == len(blocks) else blocks
    values = np.full((len(blocks), height, width), codes.of(EMPTY))
    for own, (sheet, top, left, _, _) in zip(values, blocks):
        found = grids[sheet][top : top + height, left : left + width] if sheet in grids else broken[0]
        own[: found.shape[0], : found.shape[1]] = found
    return values
