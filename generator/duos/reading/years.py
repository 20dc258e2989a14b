"""The charging year, which picks the edition."""

from __future__ import annotations

import re
from collections.abc import Sequence

from duos.problems import InputError, Log, Place, Problem, quoted
from duos_model.algebra import Methodology

from .binding import Entry, bind
from .grid import RawTable

YEAR = re.compile(r"(?<![0-9])[12][0-9]{3}(?![0-9]{3})")


def parse_year(entry: Entry) -> int:
    match = YEAR.search(str(entry.value))
    if match is None:
        found = "The cell is blank" if entry.value is None else f"Found {quoted(entry.value)}"
        message = f"{found}; expected a charging year such as 2022/23. Type it as text, or give --year."
        raise InputError(Problem(entry.place, message))
    return int(match[0])


def typed_year(methodology: Methodology, raws: Sequence[RawTable]) -> Entry:
    """The last year that the files give."""
    assert methodology.year_cell is not None
    number, row, column = methodology.year_cell
    table = next(table for table in methodology.edition(None, ()).tables if table.number == number)
    found = Entry(None, Place(raws[0].place.file, "", "", number, "", column))
    for raw in raws:
        entry = bind(raw, table, False, Log()).cells.get((row, column)) if raw.number == number else None
        if entry is not None and (entry.value is not None or found.value is None):
            found = entry
    return found


def spans(methodology: Methodology, first_years: Sequence[int]) -> str:
    """The years that the editions starting in the given years cover."""
    runs: list[list[int]] = []  # Each one's first year, and the first year after it, or 0 if it has no end.
    for first in first_years:
        after = next((year for year in methodology.years if year > first), 0)
        if runs and runs[-1][1] == first:
            runs[-1][1] = after
        else:
            runs.append([first, after])
    return " or ".join(
        f"{first} on" if not after else f"{first}" if after == first + 1 else f"{first} to {after - 1}"
        for first, after in runs
    )
