"""The page's tables, in which each figure leads to its working."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from duos.expressions.substitution import CellKey
from duos.results.listings import Listing, Value
from duos.results.printing import number_text

from .figures import Figures


class Entry(NamedTuple):
    text: str
    figure: int | None = None
    was: str = ""  # The figure that it is compared with, if that differs.


class Grid(NamedTuple):
    title: str
    header: list[str]
    labels: int
    rows: list[list[Entry]]


def plain_grid(listing: Listing) -> Grid:
    rows = [[Entry(_text(listing, *cell)) for cell in zip(listing.header, row)] for row in listing.rows]
    return Grid(listing.title, listing.header, listing.labels, rows)


def linked_grid(
    listing: Listing,
    cells: Mapping[tuple[str, ...], CellKey],
    figures: Figures,
    before: Mapping[tuple[str, ...], Value],
) -> Grid:
    grid = plain_grid(listing)
    for values, entries in zip(listing.rows, grid.rows):
        for place, heading in list(enumerate(listing.header))[listing.labels :]:
            key, text = (*map(str, values[: listing.labels]), heading), entries[place].text
            if values[place] is not None and key in cells:
                was = _text(listing, heading, before.get(key))
                entries[place] = Entry(text, figures.number(cells[key]), was * (was != text))
    return grid


def _text(listing: Listing, heading: str, value: Value) -> str:
    return number_text(value, listing.places.get(heading), listing.exact) if isinstance(value, float) else value or ""
