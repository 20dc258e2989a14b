"""Formulas over cell addresses."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from duos.expressions import terms
from duos.expressions.compiler import At, Compiler, Render, Span, combine_all, reader
from duos.expressions.terms import ARRAY, ATOM, MAYBE_EMPTY, NO_TEXT, TEXT, ZERO, NotVectorisable, Term
from duos.files.cell_names import column_letters
from duos.files.problems import InputError
from duos_model.algebra.axes import spread
from duos_model.algebra.nodes import Labels, Nth, Operation, Reduce
from duos_model.algebra.quantity import Quantity, Reference
from duos_model.algebra.structure import Structure

from .positions import NOWHERE, Positions
from .sheets import anchored, prefix

LONGEST_FORMULA = 8192  # Excel's limit.


class Addressing(Compiler):
    """Compiles the formulas of one quantity, the host."""

    def __init__(self, structure: Structure, positions: Positions, host: Quantity) -> None:
        super().__init__(structure)
        self._positions, self._host = positions, host
        self._home = positions.of[host]
        assert host.node is not None
        self._render = self.compile(host.node)

    def formula(self, at: At) -> str:
        term = self._render(at)
        text = terms.as_value(term)[0] if term[2] else term[0]
        if len(text) > LONGEST_FORMULA:
            raise InputError(f"Rule '{self._host.key}' gives a formula too long for Excel. Split the rule in two.")
        return text

    def _prefix(self, sheet: str) -> str:
        return "" if sheet == self._home.sheet else prefix(sheet)

    def own_cell(self) -> Render:
        return self.reference(Reference(self._host))

    def reference(self, node: Reference) -> Render:
        quantity = node.quantity
        nothing, home = NO_TEXT if quantity.is_text else ZERO, self._positions.of.get(quantity)
        if home is None:
            return lambda _at: nothing
        kind = TEXT * quantity.is_text | MAYBE_EMPTY * (quantity.kind in ("input", "outside"))
        # Anchors follow the host's layout, so that a formula can be filled across its table.
        row_mark = "" if home.row_axes and self._home.row_axes else "$"
        column_mark = "" if home.column_axis is not None and self._home.column_axis is not None else "$"
        letters = [column_mark + column_letters(column) if column != NOWHERE else "" for column in home.columns]
        sheet, present = self._prefix(home.sheet), self.structure[quantity]
        column_key = None if home.column_axis is None else home.column_axis.identity
        keys, row_of = [axis.identity for axis in quantity.axes], reader(home.rows, home.row_axes)
        # Each cell's sheet row as a user counts them, or 0 for one that is left out.
        row_if_present = reader(present * (spread(home.rows, home.row_axes, quantity.axes) + 1), quantity.axes)
        starts = [sheet + own + row_mark for own in letters]

        def render(at: At) -> Term:
            here = row_if_present(at)
            if type(here) is int:
                return (f"{starts[0 if column_key is None else at[column_key]]}{here}", ATOM, kind) if here else nothing
            if not any(here):
                return nothing
            spans = [key for key in keys if isinstance(at[key], Span)]
            span: Span = at[spans[0]]
            if len(spans) > 1 or span.across != (spans[0] == column_key):
                raise NotVectorisable
            if span.across:
                start, end = home.columns[span.first], home.columns[span.last]
                row = f"{row_mark}{row_of(at) + 1}"
                text = f"${column_letters(max(start, 0))}{row}:${column_letters(max(end, 0))}{row}"
            else:
                start, *_, end = row_of(at)
                column = letters[0 if column_key is None else at[column_key]]
                text = f"{column}${start + 1}:{column}${end + 1}"
            if start == NOWHERE or end - start != span.last - span.first:
                raise NotVectorisable
            return sheet + text, ATOM, kind | ARRAY

        return render

    def labels(self, node: Labels) -> Render:
        axis, beside = node.axis, node.beside.quantity if isinstance(node.beside, Reference) else None

        def render(at: At) -> Term:
            span = at[axis.identity]
            if isinstance(span, Span):
                found = self._positions.headings(axis, *span, beside)
                if found is None:
                    raise NotVectorisable
                return self._prefix(found[0]) + found[1].address(), ATOM, TEXT | ARRAY
            if not axis.listed:
                return terms.literal(axis.labels[span])
            # A user's label is never written into a formula.
            found = self._positions.headings(axis, span, span, axis == self._home.column_axis, self._host)
            assert found is not None, axis
            return self._prefix(found[0]) + anchored(found[1].top, found[1].left), ATOM, TEXT

        return render

    def nth(self, node: Nth) -> Render:
        source, number, axis = self.compile(node.source), self.compile(node.number), node.source.axes[0]

        def render(at: At) -> Term:
            if len(axis) == 1:
                return source({axis.identity: 0})
            text, rank, kind = source({axis.identity: Span(0, len(axis) - 1, False)})
            return terms.call("INDEX", (text, rank, kind & ~ARRAY), number(at), kind=TEXT)

        return render

    def reduction(self, node: Reduce) -> Render:
        source, key, name = self.compile(node.source), node.axis.identity, node.name
        present = spread(self.structure.of(node.source), node.source.axes, (*node.axes, node.axis))
        keys = [axis.identity for axis in node.axes]
        # A blank inside a range is harmless unless something is divided by it.
        may_bridge = name == "sum" and not any(isinstance(n, Operation) and n.name == "/" for n in node.source.walk())
        directions = [node.axis.across, not node.axis.across]

        def as_range(at: At, first: int, last: int) -> Term | None:
            for across in tuple(directions) if first < last else ():
                try:
                    term = source({**at, key: Span(first, last, across)})
                except NotVectorisable:
                    continue
                if term[2] & ARRAY:
                    directions[:] = [across, not across]
                    return terms.over_range(name.upper(), term)
                if name != "sum" or node.axis.listed:
                    return terms.multiply(terms.literal(last - first + 1), term) if name == "sum" else term
            return None

        def render(at: At) -> Term:
            index = tuple([at[own] for own in keys])
            if Span in map(type, index):
                raise NotVectorisable
            if name == "product":
                return combine_all(name, [source({**at, key: position}) for position in range(len(node.axis))])
            positions: list[int] = np.flatnonzero(present[index]).tolist()
            whole = as_range(at, positions[0], positions[-1]) if may_bridge and len(positions) > 2 else None
            if whole is not None:
                return whole
            parts = [ZERO] if name != "sum" and len(positions) < len(node.axis) else []
            for first, last in _runs(positions):
                term = as_range(at, first, last) if last - first > 1 or node.axis.listed else None
                if term is None and node.axis.listed and first < last:
                    raise InputError(f"Rule '{self._host.key}' cannot be written over '{node.axis.name}' as ranges.")
                parts += [term] if term else [source({**at, key: position}) for position in range(first, last + 1)]
            return combine_all(name, parts)

        return render


def _runs(positions: Sequence[int]) -> list[tuple[int, int]]:
    runs: list[tuple[int, int]] = []
    for position in positions:
        if runs and runs[-1][1] == position - 1:
            runs[-1] = (runs[-1][0], position)
        else:
            runs.append((position, position))
    return runs
