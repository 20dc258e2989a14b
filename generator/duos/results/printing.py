"""Listings as text, CSV and JSON."""

from __future__ import annotations

import csv
import io
import textwrap
from collections.abc import Iterable, Sequence

from duos.files.csv_text import to_csv_cell

from .listings import Listing, Value


def csv_cell(value: Value) -> str:
    """A number at full precision, or text that Excel will not take for a formula."""
    if isinstance(value, str):
        return to_csv_cell(value)
    return "" if value is None else repr(value).removesuffix(".0")


def printable(text: str) -> str:
    """A control character could move a terminal's cursor, so it is shown by its code."""
    return text if text.isprintable() else "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def csv_text(rows: Iterable[Sequence[Value]]) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows([csv_cell(value) for value in row] for row in rows)
    return stream.getvalue()


def as_csv(listing: Listing) -> str:
    return csv_text((listing.header, *listing.rows))


def csv_bytes(listing: Listing) -> bytes:
    """Excel needs a byte-order mark to read anything beyond ASCII."""
    text = as_csv(listing)
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def as_records(listing: Listing) -> list[dict[str, Value]]:
    return [dict(zip(listing.header, row)) for row in listing.rows]


def as_text(listing: Listing, width: int = 160) -> str:
    """Aligned columns. Those that do not fit the width go below, with the labels again."""
    columns = [_column(listing, position) for position in range(len(listing.header))]
    labels, others = columns[: listing.labels], columns[listing.labels :]
    while (
        labels
        and sum(own.width + 2 for own in (*labels, *others[:1])) > width + 2
        and max(own.width for own in labels) > 16
    ):
        max(labels, key=lambda own: own.width).narrow()
    parts: list[list[_Column]] = [[]]
    for column in others:
        if parts[-1] and sum(own.width + 2 for own in (*labels, *parts[-1], column)) > width + 2:
            parts.append([])
        parts[-1].append(column)
    return "\n".join([listing.title, *(_aligned([*labels, *part]) for part in parts)])


class _Column:
    def __init__(self, heading: str, cells: list[str], is_text: bool) -> None:
        longest = max(map(len, (*cells, *heading.split(), "")))
        self.heading = textwrap.wrap(heading, max(longest, 10), break_long_words=False, break_on_hyphens=False)
        self.width = max(map(len, (*cells, *self.heading, "")))
        self.cells, self.pad = cells, str.ljust if is_text else str.rjust

    def narrow(self) -> None:
        """A label loses its middle, as tariffs differ at both ends."""
        self.width -= 1
        start, end = self.width // 2, (self.width - 1) // 2
        self.cells, self.heading = (
            [t if len(t) <= self.width else f"{t[:start]}…{t[-end:]}" for t in own]
            for own in (self.cells, self.heading)
        )


def _column(listing: Listing, position: int) -> _Column:
    heading = listing.header[position]
    values = [row[position] for row in listing.rows]
    cells = [
        ""
        if v is None
        else printable(v)
        if isinstance(v, str)
        else number_text(v, listing.places.get(heading), listing.exact)
        for v in values
    ]
    return _Column(printable(heading), cells, all(isinstance(value, str | None) for value in values) and any(cells))


def number_text(value: float, places: int | None, exact: bool) -> str:
    if places is None:
        return f"{value:,.0f}" if abs(value) >= 1e6 else f"{value:,.7g}"
    if exact and round(value, places) != value:
        return f"{value:,.10g}"
    return f"{round(value, places) + 0.0:,.{places}f}"


def _aligned(columns: list[_Column]) -> str:
    depth = max(len(column.heading) for column in columns)
    stacked = [[""] * (depth - len(own.heading)) + own.heading + ["-" * own.width] + own.cells for own in columns]
    lines = ("  ".join(column.pad(cell, column.width) for column, cell in zip(columns, row)) for row in zip(*stacked))
    return "".join(f"{line.rstrip()}\n" for line in lines)
