"""Formulas over cell addresses."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

import numpy as np

from duos.expressions import terms
from duos.expressions.compiler import At, Compiler, Render, Span, combine_all
from duos.expressions.terms import ARRAY, ATOM, NO_TEXT, TEXT, TRUTH, ZERO, NotVectorisable, Term
from duos.files.cell_names import column_letters
from duos.files.problems import InputError
from duos_model.algebra.axes import Axis, spread
from duos_model.algebra.nodes import Labels, Match, Nth, Operation, Reduce, Take, TextCount
from duos_model.algebra.quantity import Quantity, Reference
from duos_model.algebra.structure import Structure

from .copying_down import Likeness, copier
from .positions import Positions
from .rearranged_rows import moves_on, row_key, spelt_out
from .references import Across, Down, LookedUp, References
from .sheets import anchored, merged, prefix

LONGEST_FORMULA = 8192  # Excel's limits.
DEEPEST_NESTING = 64
BRACKETS = re.compile(r""""[^"]*"|'[^']*'|([A-Z]?\(|\))""")
FEW_ROWS = 5  # So few are composed one by one in less time than it takes to see which are alike.


class Addressing(Compiler):
    """Compiles the formulas of one quantity, the host."""

    def __init__(self, structure: Structure, positions: Positions, host: Quantity) -> None:
        super().__init__(structure)
        self._positions, self._host, self._home = positions, host, positions.of[host]
        self._down = self._home.row_axes[-1] if self._home.row_axes else None
        self._keys = [axis.identity for axis in host.axes]
        self._marks = [Down if a == self._down else Across if a == self._home.column_axis else int for a in host.axes]
        self._takes: dict[Take, tuple[Render | None, list[bool]]] = {}
        assert host.node is not None
        self._render = self.compile(host.node)
        self._kinds: list[int] = []
        self._first: dict[tuple[int, ...], tuple[str, int]] = {}
        self._copiers: dict[tuple[int, ...], Callable[[int], str]] = {}
        if self._down is not None and len(self._down) > FEW_ROWS:
            self._kinds, self._row = Likeness(structure, positions, host).kinds(self._down), host.axes.index(self._down)

    def formula(self, index: tuple[int, ...]) -> str:
        if not self._kinds:
            return self.composed(index)
        row = index[self._row]
        kind = (*index[: self._row], self._kinds[row], *index[self._row + 1 :])
        if kind not in self._copiers:
            if kind not in self._first:
                self._first[kind] = self.composed(index), row
                return self._first[kind][0]
            self._copiers[kind] = copier(*self._first[kind])
        text = self._copiers[kind](row)
        return text if len(text) <= LONGEST_FORMULA else self.composed(index)

    def composed(self, index: tuple[int, ...]) -> str:
        """A formula from the rule itself, and not by copying another row's."""
        term = self._render({key: mark(position) for key, mark, position in zip(self._keys, self._marks, index)})
        text = terms.as_value(term)[0] if term[2] else term[0]
        if len(text) > LONGEST_FORMULA:
            raise InputError(f"Rule '{self._host.key}' gives a formula too long for Excel. Split the rule in two.")
        if text.count("(") > DEEPEST_NESTING and _nesting(text) > DEEPEST_NESTING:
            raise InputError(
                f"Rule '{self._host.key}' nests past Excel's {DEEPEST_NESTING} levels. Split the rule in two."
            )
        return text

    def _prefix(self, sheet: str) -> str:
        return "" if sheet == self._home.sheet else prefix(sheet)

    def own_cell(self) -> Render:
        cell, key = self.reference(Reference(self._host)), self._keys[0]
        return lambda at: cell({key: Down(at[key])})

    def reference(self, node: Reference) -> Render:
        quantity, position = node.quantity, self._positions.of.get(node.quantity)
        if position is not None:
            return References(quantity, position, self.structure[quantity], self._prefix(position.sheet))
        # An older workbook may lack a step, which is then spelt out in its place.
        if quantity.node is not None and quantity.kind != "outside" and self.structure[quantity].any():
            return self.compile(quantity.node)
        return lambda _at: NO_TEXT if quantity.is_text else ZERO

    def taken(self, node: Take, position: int, at: At) -> int:
        if len(node.positions.axes) != 1 or type(here := at[node.positions.axes[0].identity]) not in (Down, Across):
            return position
        if node not in self._takes:
            self._takes[node] = self._key_cell(node), moves_on(node)
        key_cell, moves = self._takes[node]
        if type(here) is Down and key_cell:
            found = LookedUp(position)
            found.key = key_cell(at)[0]
            return found
        return type(here)(position) if moves[here] else position

    def _key_cell(self, node: Take) -> Render | None:
        key = row_key(node, self._positions, self._home)
        if isinstance(key, Axis):
            return lambda at: self._own_label(key, at[key.identity])
        return None if key is None else self.reference(Reference(key))

    def _own_label(self, axis: Axis, position: int) -> Term:
        home = self._home
        if axis == home.column_axis:
            return f"{column_letters(home.columns[position])}${home.header_row + 1}", ATOM, TEXT
        return f"${column_letters(home.label_column)}{home.rows[position] + 1}", ATOM, TEXT

    def labels(self, node: Labels) -> Render:
        axis, beside = node.axis, node.beside.quantity if isinstance(node.beside, Reference) else None
        home = self._home
        is_own = home.true_headings and (axis == home.column_axis or home.row_axes == (axis,))

        def render(at: At) -> Term:
            span = at[axis.identity]
            if isinstance(span, Span):
                found = self._positions.headings(axis, *span, beside)
                if found is None:
                    raise NotVectorisable
                return self._prefix(found[0]) + found[1].address(), ATOM, TEXT | ARRAY
            if is_own and type(span) in (Down, Across):
                return self._own_label(axis, span)
            if not axis.listed:
                return terms.literal(axis.labels[span])
            # A user's label is never written into a formula.
            found = self._positions.headings(axis, span, span, False, self._host)
            if found is None:
                raise NotVectorisable
            row = f"{'' if type(span) is Down else '$'}{found[1].top + 1}"
            return f"{self._prefix(found[0])}${column_letters(found[1].left)}{row}", ATOM, TEXT

        return render

    def match(self, node: Match) -> Render:
        return self.reduction(spelt_out(node, self._positions))

    def text_count(self, node: TextCount) -> Render:
        def render(at: At) -> Term:
            inputs = (part.quantity for part in node.groups[at[node.axis.identity]] if isinstance(part, Reference))
            places = [self._positions.of[own] for own in inputs if own in self._positions.of]
            counts = []
            for area in merged([place.area for place in places]):
                is_range = area[:2] != area[2:]
                cells = self._prefix(places[0].sheet) + (area.address() if is_range else anchored(*area[:2]))
                counts.append(
                    (f"SUMPRODUCT(1*ISTEXT({cells}))", ATOM, 0) if is_range else (f"ISTEXT({cells})", ATOM, TRUTH)
                )
            return combine_all("sum", counts)

        return render

    def nth(self, node: Nth) -> Render:
        source, number, axis = self.compile(node.source), self.compile(node.number), node.source.axes[0]

        def render(at: At) -> Term:
            if len(axis) == 1:
                return source({axis.identity: 0})
            text, rank, kind = source({axis.identity: Span(0, len(axis) - 1, False)})
            return terms.call("INDEX", (text, rank, kind & ~ARRAY), number(at), kind=TEXT * node.is_text)

        return render

    def reduction(self, node: Reduce) -> Render:
        source, key, name = self.compile(node.source), node.axis.identity, node.name
        present = spread(self.structure.of(node.source), node.source.axes, (*node.axes, node.axis))
        keys = [axis.identity for axis in node.axes]
        # A blank inside a range is harmless unless something is divided by it.
        may_bridge = name == "sum" and not any(isinstance(n, Operation) and n.name == "/" for n in node.source.walk())
        found: dict[tuple[int, ...], list[int]] = {}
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
            # A sum has the same terms in every row, so that it can be copied down.
            rows = tuple([slice(None) if type(own) is Down and may_bridge else own for own in index])
            wanted = tuple(-1 if isinstance(own, slice) else own for own in rows)
            if wanted not in found:
                found[wanted] = (
                    np.flatnonzero(present[rows].reshape(-1, len(node.axis)).any(axis=0)).tolist()
                    if len(node.axis)
                    else []
                )
            positions = found[wanted]
            whole = as_range(at, positions[0], positions[-1]) if may_bridge and len(positions) > 2 else None
            if whole is not None:
                return whole
            parts = [ZERO] if name != "sum" and len(positions) < len(node.axis) else []
            for first, last in _runs(positions):
                term = as_range(at, first, last) if last - first > 1 or node.axis.listed else None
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


def _nesting(formula: str) -> int:
    """How many functions deep it goes."""
    deepest, depths = 0, [0]
    for bracket in filter(None, BRACKETS.findall(formula)):
        depths = depths[:-1] if bracket == ")" else [*depths, depths[-1] + (bracket != "(")]
        deepest = max(deepest, depths[-1])
    return deepest
