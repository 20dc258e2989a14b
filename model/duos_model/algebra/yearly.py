"""What a model says about moving from one year to another."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .changes import Facts
from .inputs import InputTable

Figures = Mapping[tuple[str, str], float]


class RevenueLines(NamedTuple):
    """A table whose lines add up to a target, and whose layout changes from time to time."""

    cause: str
    lines: str
    total: str
    table: int
    # The same totals in a table's layout, from last year's figures by name and its cells of this table.
    restate: Callable[[Callable[[str], float], Figures, InputTable, Facts], Figures]


@dataclass(frozen=True)
class Yearly:
    causes: Mapping[str, Collection[int]] = field(default_factory=dict)  # In a director's words, with their tables.
    changing: tuple[str, ...] = ()  # Inputs that should be new each year.
    one_off: tuple[int, ...] = ()  # Tables that hold for one year only.
    parent: Callable[[str], str] = lambda row: row  # The row of an earlier edition that a row comes from.
    divided: tuple[int, ...] = ()  # Tables whose figures are divided among such rows, and not copied to each.
    revenue: RevenueLines | None = None
    results_table: int | None = None  # Where last year's main result goes,
    bills_table: int | None = None  # and its typical bills.
    remembered: Mapping[str, str] = field(default_factory=dict)  # Inputs that take one of last year's results.
