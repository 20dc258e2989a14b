"""Finding a calculated table's cells by its headings and labels, whichever way round it lies."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations, product

import numpy as np

from duos.reading.labels import as_text
from duos.workbook.positions import NOWHERE, Position
from duos_model.algebra.axes import Array, Axes, Axis, shape
from duos_model.algebra.quantity import Quantity

from .outline import ANYWHERE, Clause, Outline
from .pages import Page, Row

Members = Mapping[Quantity, str]  # With the title that the notes give each.


class Grid:
    """A label that is not the expected one is placed by its neighbours, and is then judged as wording."""

    def __init__(self, outline: Outline, page: Page, members: Members, header: Row, body: Sequence[Row]) -> None:
        self._outline, self._page, self._members, self._header, self._body = outline, page, members, header, body
        self._scope = next(iter(members)).key
        taken = outline.owners.keys() & {page.address(body[0], column) for column in header.cells} if body else set()
        self._headings = {c: as_text(text) for c, text in header.cells.items() if c not in {own[2] for own in taken}}
        self.captions: dict[Quantity, str] = {}

    def place(self, number: str, title_row: int) -> None:
        row_axes = max(self._layouts(), key=self._fit, default=None)
        if row_axes is None:
            return
        if self._header.label:
            named = row_axes and self._header.label.lower() == row_axes[-1].name.lower()
            self._say(ANYWHERE if named else self._scope, "corner" if named else self._header.label, self._header)
        rows = dict.fromkeys(self._members, self._rows(row_axes)) if row_axes else self._rows_of_members()
        for quantity, columns in self._columns(row_axes).items():
            across, page = _across(quantity, row_axes), self._page
            position = Position(
                page.name, number, title_row, self._header.number, row_axes, rows[quantity], across, columns
            )
            position.label_column = page.margin
            self._outline.place(quantity, position)

    def _layouts(self) -> Iterator[Axes]:
        """The axes that the rows could run over, with the declared order first."""
        axes = next(iter(self._members)).axes
        for count in (1, 0) if len(axes) == 1 else (max(len(axes) - 1, 0),):
            for rows in permutations(axes, count):
                if all(set(rows) <= set(own.axes) and len(own.axes) <= count + 1 for own in self._members):
                    yield rows

    def _fit(self, row_axes: Axes) -> tuple[int, bool]:
        across = {label for own in self._members for label in _across(own, row_axes) or ()}
        down = {*row_axes[-1], *_group_labels(row_axes)} if row_axes else set()
        matches = sum(text in across for text in self._headings.values()) + sum(row.label in down for row in self._body)
        return matches, bool(row_axes) and self._header.label.lower() == row_axes[-1].name.lower()

    def _say(self, scope: str, text: str, row: Row, column: int | None = None) -> None:
        self._outline.add(Clause(scope, text, (self._page.address(row, column),)))

    def _label(self, expected: str, row: Row, column: int | None = None) -> None:
        content = row.first if column is None else row.cells[column]
        self._outline.add_label(self._page.address(row, column), content if type(content) is str else "")
        if as_text(content) != expected:
            self._say(self._scope, f"{expected} → {as_text(content)}", row, column)

    def _caption(self, quantity: Quantity, text: str, row: Row, column: int | None = None) -> None:
        self.captions[quantity] = text
        self._say(quantity.key, f"Caption → {text}", row, column)

    def _titled(self, caption: str) -> str:
        """Without the unit, if that leaves a member's title."""
        bare = caption if caption in self._members.values() else caption.rsplit(" (", 1)[0]
        return bare if bare in self._members.values() else caption

    def _columns(self, row_axes: Axes) -> dict[Quantity, list[int]]:
        members = list(self._members) if row_axes else list(self._members)[:1]
        slots = [(own, label) for own in members for label in _across(own, row_axes) or (None,)]
        names = [self._members[own] if label is None else label for own, label in slots]
        found = sorted(
            {*self._headings, *(c for row in self._body[:1] for c in row.cells if c not in self._header.cells)}
        )
        texts = [self._headings.get(column, "") for column in found]
        places = dict(zip(_match([text if text in names else self._titled(text) for text in texts], names), found))
        columns: dict[Quantity, list[int]] = {own: [] for own in members}
        for slot, (quantity, label) in enumerate(slots):
            column = places.get(slot, NOWHERE)
            columns[quantity].append(column)
            if column != NOWHERE and column not in self._headings:
                self._say(quantity.key, "", self._header, column)
            elif column != NOWHERE and label is not None:
                self._label(label, self._header, column)
            elif column != NOWHERE and row_axes:
                self._caption(quantity, self._headings[column], self._header, column)
            elif column != NOWHERE:
                self._say(ANYWHERE, self._headings[column], self._header, column)
        return columns if row_axes else dict.fromkeys(self._members, columns[members[0]])

    def _rows_of_members(self) -> dict[Quantity, Array]:
        members = list(self._members)
        rows = dict.fromkeys(members, np.array(NOWHERE))
        for row, place in zip(
            self._body, _match([self._titled(row.label) for row in self._body], list(self._members.values()))
        ):
            if place is not None:
                rows[members[place]] = np.array(row.number)
                self._caption(members[place], row.label, row)
        return rows

    def _rows(self, row_axes: Axes) -> Array:
        inner, names = row_axes[-1], _group_labels(row_axes)
        groups: list[tuple[Row | None, list[Row]]] = [] if names else [(None, [])]
        for row in self._body:
            if names and not row.cells and (inner.listed or row.label not in inner):
                groups.append((row, []))
            elif groups:
                groups[-1][1].append(row)
        rows = np.full((max(len(names), 1), len(inner)), NOWHERE)
        for (head, lines), group in zip(groups, _match([h.label if h else "" for h, _ in groups], names or [""])):
            if group is not None and head is not None:
                self._label(names[group], head)
            for row, place in zip(lines, _match([row.label for row in lines], inner.labels)):
                if group is not None and place is not None:
                    rows[group, place] = row.number
                    self._label(inner.labels[place], row)
        return rows.reshape(shape(row_axes))


def _across(quantity: Quantity, row_axes: Axes) -> Axis | None:
    return next((axis for axis in quantity.axes if axis not in row_axes), None)


def _group_labels(row_axes: Axes) -> list[str]:
    return [", ".join(labels) for labels in product(*row_axes[:-1])] if len(row_axes) > 1 else []


def _match(texts: Sequence[str], labels: Sequence[str]) -> list[int | None]:
    """Each text's place among the labels: its own, or else a free one beside its neighbour's."""
    free: dict[str, list[int]] = {}
    for place, label in enumerate(labels):
        free.setdefault(label, []).append(place)
    places = [free[text].pop(0) if free.get(text) else None for text in texts]
    left = {place for own in free.values() for place in own}
    for count in (count for count, place in enumerate(places) if place is None):
        before, after = places[count - 1] if count else -1, next(iter(places[count + 1 : count + 2]), None)
        guesses = (None if after is None else after - 1, None if before is None else before + 1)
        places[count] = guess = next((guess for guess in guesses if guess in left), None)
        left -= {guess}
    return places
