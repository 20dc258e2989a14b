"""References to one table's cells, anchored so that a formula can be copied down and across its own table."""

from __future__ import annotations

from duos.expressions.compiler import At, Span, reader
from duos.expressions.terms import ALWAYS_EMPTY, ARRAY, ATOM, MAYBE_EMPTY, NO_TEXT, TEXT, ZERO, NotVectorisable, Term
from duos.files.cell_names import column_letters
from duos_model.algebra.axes import Array
from duos_model.algebra.quantity import Quantity

from .positions import NOWHERE, Position


class Down(int):
    """A position that moves on by one with each row of the table being written."""


class Across(int):
    """A position that moves on by one with each of its columns."""


class LookedUp(int):
    """A position that jumps about from row to row, so that the formula finds it by the label in a cell."""

    key: str


class References:
    """`sheet` is the prefix that formulas need for the table's sheet."""

    def __init__(self, quantity: Quantity, position: Position, present: Array, sheet: str) -> None:
        self._position, self._present, self._sheet = position, present, sheet
        self._nothing = NO_TEXT if quantity.is_text else ZERO
        self._kind = TEXT * quantity.is_text | MAYBE_EMPTY * (quantity.kind in ("input", "outside"))
        # Someone may type a 0 in an input cell that does not apply, so no formula names one.
        self._names_blanks = not quantity.is_text and quantity.kind != "input"
        self._keys = [axis.identity for axis in quantity.axes]
        self._row_key = position.row_axes[-1].identity if position.row_axes else None
        self._column_key = None if position.column_axis is None else position.column_axis.identity
        self._row_of, self._is_present = reader(position.rows, position.row_axes), reader(present, quantity.axes)
        self._letters = ["" if column == NOWHERE else column_letters(column) for column in position.columns]

    def __call__(self, at: At) -> Term:
        here = self._is_present(at)
        if type(here) is list:
            return self._range(at, any(here))
        row, letters = self._row_of(at), self._letters[0 if self._column_key is None else at[self._column_key]]
        if row == NOWHERE or not letters or not (here or self._is_blank_among_figures(at)):
            return self._nothing
        down = None if self._row_key is None else at[self._row_key]
        column, kind = self._column(at, letters), self._kind if here else ALWAYS_EMPTY
        across = None if self._column_key is None else at[self._column_key]
        if LookedUp in (type(down), type(across)) and (found := self._looked_up(down, across, column)):
            return found, ATOM, kind | MAYBE_EMPTY * (not self._present.all())
        return f"{self._sheet}{column}{'' if type(down) is Down else '$'}{row + 1}", ATOM, kind

    def _column(self, at: At, letters: str) -> str:
        return letters if self._column_key is not None and type(at[self._column_key]) is Across else f"${letters}"

    def _is_blank_among_figures(self, at: At) -> bool:
        """Whether the formulas above or below this one find figures in the same column."""
        if not self._names_blanks or self._row_key is None or type(at[self._row_key]) not in (Down, LookedUp):
            return False
        return any(self._is_present({**at, self._row_key: Span(0, len(self._position.row_axes[-1]) - 1, False)}))

    def _looked_up(self, down: int | None, across: int | None, column: str) -> str:
        """By row, by column or by both, or "" if the table's shape does not allow it."""
        area, header, sheet = self._position.area, self._position.header_row, self._sheet
        if len(self._position.row_axes) > 1 or not (down is None or isinstance(down, LookedUp)):
            return ""
        labels = area._replace(left=self._position.label_column, right=self._position.label_column)
        keys = ((down, labels), (across, area._replace(top=header, bottom=header)))
        matches = (f"MATCH({own.key},{sheet}{names.address()},0)" for own, names in keys if isinstance(own, LookedUp))
        cells = (
            area.address() if isinstance(across, LookedUp) else f"{column}${area.top + 1}:{column}${area.bottom + 1}"
        )
        return f"INDEX({sheet}{cells},{','.join(matches)})"

    def _range(self, at: At, has_figures: bool) -> Term:
        spans = [key for key in self._keys if isinstance(at[key], Span)]
        span: Span = at[spans[0]]
        if not has_figures and not (span.across and self._is_blank_among_figures(at)):
            return self._nothing
        if len(spans) > 1 or span.across != (spans[0] == self._column_key):
            raise NotVectorisable
        if span.across:
            start, end, row = self._position.columns[span.first], self._position.columns[span.last], self._row_of(at)
            if row == NOWHERE:
                return self._nothing
            mark = "" if self._row_key is not None and type(at[self._row_key]) is Down else "$"
            text = f"${self._letters[span.first]}{mark}{row + 1}:${self._letters[span.last]}{mark}{row + 1}"
        else:
            start, *_, end = self._row_of(at)
            column = self._column(at, self._letters[0 if self._column_key is None else at[self._column_key]])
            text = f"{column}${start + 1}:{column}${end + 1}"
        if start == NOWHERE or end - start != span.last - span.first:
            raise NotVectorisable
        return self._sheet + text, ATOM, self._kind | ARRAY
