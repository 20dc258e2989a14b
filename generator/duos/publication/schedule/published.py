"""Reading a schedule that somebody has published."""

from __future__ import annotations

import re
from collections.abc import Sequence

from duos.files.problems import InputError, Place, Problem, refusal
from duos.reading.cells import read_published
from duos.reading.grid import Sheet
from duos.reading.labels import as_text, fixed_key
from duos.results.listings import Value

from .time_bands import spans_in


class Annex:
    """A published table: its headings and each tariff's row."""

    def __init__(self, file: str, sheets: Sequence[Sheet], annex: str, heading: str) -> None:
        found = next((sheet for sheet in sheets if re.match(rf"{annex}\b", as_text(sheet.name), re.IGNORECASE)), None)
        if found is None:
            raise refusal(file, f"No sheet's name starts with '{annex}'. Give a schedule of charges.")
        keys = ([fixed_key(as_text(cell)) for cell in row[:10]] for row in found.rows)
        start = next(
            ((n, row.index(fixed_key(heading))) for n, row in enumerate(keys) if fixed_key(heading) in row), None
        )
        if start is None:
            raise InputError(Problem(Place(file, found.name), f"No heading reads '{heading}'. Add the header row."))
        self.annex, self._cells, (self._header, self.name_column) = annex, found.rows, start
        self.headings = [as_text(cell).lower() for cell in found.rows[self._header]]
        names = ((self.text(line, self.name_column), line) for line in range(self._header + 1, len(found.rows)))
        self.lines = [(name, line) for name, line in names if name and name[0] != "*"]

    def text(self, line: int, column: int) -> str:
        return as_text(self._cell(line, column))

    def figure(self, line: int, column: int) -> Value:
        return read_published(self._cell(line, column), dash_is_zero=True)

    def _cell(self, line: int, column: int) -> object:
        return self._cells[line][column] if column < len(self._cells[line]) else ""

    @property
    def year(self) -> int | None:
        """From the title."""
        title = " ".join(as_text(cell) for row in self._cells[:3] for cell in row)
        match = re.search(r"Effective from \D*\d*\D*(20\d\d)", title, re.IGNORECASE)
        return int(match[1]) if match else None

    def spans(self, band: str) -> set[str]:
        """The times in a band, from the first frame that has it."""
        for line, row in enumerate(self._cells[: self._header]):
            for column, cell in enumerate(row):
                if fixed_key(as_text(cell)) == fixed_key(f"{band} Time Band"):
                    return {own for n in range(line + 1, self._header) for own in spans_in(self.text(n, column))}
        return set()
