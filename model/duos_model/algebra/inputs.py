"""How a model declares its numbered input tables."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from .axes import Array, Axis
from .table import Table


@dataclass(frozen=True)
class Range:
    """The numbers that an input may hold."""

    low: float = -np.inf
    high: float = np.inf
    above: bool = False  # `low` itself is excluded.
    whole: bool = False
    choices: tuple[float, ...] = ()

    def allows(self, values: Array | float) -> Array:
        if self.choices:
            return np.asarray(np.equal.outer(values, self.choices).any(axis=-1))
        inside = (values > self.low if self.above else values >= self.low) & (values <= self.high)
        return np.asarray(inside & (np.floor(values) == values) if self.whole else inside)

    def __str__(self) -> str:
        if self.choices:
            return f"one of {', '.join(f'{choice:g}' for choice in self.choices)}"
        kind = "a whole number" if self.whole else "a number"
        if self.high == np.inf and self.low == -np.inf:
            return kind
        if self.high == np.inf:
            return f"{kind} above {self.low:g}" if self.above else f"{kind} of {self.low:g} or more"
        if self.above:
            return f"{kind} above {self.low:g} and up to {self.high:g}"
        return f"{kind} from {self.low:g} to {self.high:g}"


ANY = Range()
NOT_NEGATIVE = Range(0)
POSITIVE = Range(0, above=True)
FRACTION = Range(0, 1)
FLAG = Range(0, 1, whole=True)
YES_NO = Axis("answer", ("yes", "no"))


@dataclass(frozen=True, eq=False)
class Input:
    """One named quantity within an input table.

    `row` and `column` are each a label, or an axis that the quantity runs over. Left out, they are the
    table's own.
    """

    name: str
    unit: str = ""
    valid: Range = ANY
    row: str | Axis | None = None
    column: str | Axis | None = None
    words: Axis | None = None  # The cell names a member of this axis.
    text: bool = False  # Free text.
    is_matched: bool = False  # Free text that rules compare, so an error value cannot pass for a blank.
    default: float | str | None = None  # What a blank stands for, if not zero.
    may_be_void: bool = False  # The word VOID means the same as a blank.
    required: bool = False
    divisor: bool = False  # Zero is an error even where ranges are only advisory.
    usual_high: float | None = None  # Above this, the figure is probably a percentage typed whole.
    usual_low: float = 0  # Below this, it is not one, so that is not suggested.
    applies: Table | None = None  # Fixed flags; the other cells do not exist.
    captions: Mapping[str, str] = field(default_factory=dict)  # Headings that differ from the axis's labels.
    row_units: Mapping[str, str] = field(default_factory=dict)  # For a column that mixes units.
    note: str = ""

    @property
    def is_text(self) -> bool:
        return self.text or self.words is not None

    @property
    def axes(self) -> tuple[Axis, ...]:
        return tuple(side for side in (self.row, self.column) if isinstance(side, Axis))

    def headings(self, side: str | Axis | None) -> tuple[str, ...]:
        """The row or column headings that this input occupies."""
        if isinstance(side, Axis):
            return tuple(self.captions.get(label, label) for label in side)
        return (side or "",)


@dataclass(frozen=True, eq=False)
class InputTable:
    number: int
    title: str
    declared: tuple[Input, ...]
    rows: str | Axis | None = None  # Left out, a one-row table's row is labelled with the title.
    columns: str | Axis | None = None
    optional: bool = False
    gaps: Literal["warn", "refuse", "allow"] = "warn"  # What to do about a row that is not there.
    advisory: bool = False  # A figure out of range is a warning: real data breaks these ranges.
    remarks: bool = False  # Real files keep stray figures to the right of the last column.
    skipped_rows: tuple[str, ...] = ()  # Subtotals and headings, which are not inputs.
    skipped_columns: tuple[str, ...] = ()
    compiled_columns: tuple[str, ...] = ()  # The columns of a YAML compilation, where they differ from ours.
    numbered_rows: bool = False  # Rows that start with a number are found by that number.
    needs_every_column: bool = False  # Other lists may leave out the columns that are not required.
    is_wording: bool = False  # A list that no rule reads, so rows can be added in a workbook, and may be repeated.
    aliases: Mapping[str, str] = field(default_factory=dict)  # Other names for rows and columns.
    if_absent: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # A list's default rows.
    note: str = ""

    @cached_property
    def inputs(self) -> tuple[Input, ...]:
        rows, columns = self.rows or self.title, self.columns or self.title
        return tuple(replace(own, row=own.row or rows, column=own.column or columns) for own in self.declared)

    @cached_property
    def list_axis(self) -> Axis | None:
        """The axis whose labels are this table's rows, if the user chooses them."""
        return self.rows if isinstance(self.rows, Axis) and self.rows.listed else None

    @cached_property
    def row_headings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(heading for own in self.inputs for heading in own.headings(own.row)))

    @cached_property
    def column_headings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(heading for own in self.inputs for heading in own.headings(own.column)))

    @cached_property
    def _owners(self) -> dict[tuple[str, str], Input]:
        return {
            (row, column): own
            for own in self.inputs
            for row in (("",) if self.list_axis else own.headings(own.row))
            for column in own.headings(own.column)
        }

    def owner(self, row: str, column: str) -> Input | None:
        """The input that a cell belongs to."""
        return self._owners.get(("" if self.list_axis else row, column))

    def without(self, names: set[str]) -> InputTable:
        return replace(self, declared=tuple(own for own in self.declared if own.name not in names))
