"""Refusing at once a calculation that would run out of memory part of the way through."""

import numpy as np

from duos.files.limits import MEGABYTE
from duos.files.problems import refusal
from duos_model.algebra.slicing import cells_in

from .calculation import Calculation

SPARE = 400 * MEGABYTE  # For intermediate results, and the libraries that are loaded on the way.
BYTES_IN_A_CELL = 8


def check_memory(calculation: Calculation) -> None:
    quantities = [own for own in calculation.model.quantities.values() if own not in calculation.values.known]
    tables = BYTES_IN_A_CELL * sum(map(cells_in, quantities))
    if tables < SPARE:
        return
    largest = max(quantities, key=cells_in)
    try:
        # Only the system knows every limit that applies, and memory costs nothing until it is written to.
        np.empty(tables + BYTES_IN_A_CELL * cells_in(largest) + SPARE, np.uint8)
    except MemoryError as error:
        lists = " by ".join(f"{len(axis):,} {axis.name}s" for axis in largest.axes)
        raise refusal(
            calculation.files,
            f"There is not enough memory: its tables take {tables / 1e9:.1f} GB, and the largest has {lists}. "
            "Use shorter lists, or a computer with more memory.",
        ) from error
