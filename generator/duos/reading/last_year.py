"""Holding a rolled file's figures against last year's, which stand beside them, and against its placeholders."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable

from duos.files.problems import Log, quoted
from duos_model.algebra import InputTable
from duos_model.algebra.edition import Cell
from duos_model.algebra.yearly import Yearly

from .binding import Entries

PLACEHOLDER = re.compile(r"Placeholder of ([-+\d.e]+): ")
PLACEHOLDER_CODE = "yearly.placeholder_"
UNUSUAL_MOVE, MATERIAL = 1.5, 0.05  # As a factor either way, and as a share of the figures in the same column and unit.


def placeholder_note(figures: Iterable[Cell], what: str) -> str:
    """It holds the row's total, so that typing over the figures is enough to end it."""
    return f"Placeholder of {_total(figures):.10g}: {what}."


def _total(figures: Iterable[Cell]) -> float:
    return sum(own for own in figures if isinstance(own, float))


def report_against_last_year(table: InputTable, entries: Entries, yearly: Yearly, log: Log) -> None:
    _placeholders(table, entries, log)
    now = {cell: entry.value for cell, entry in entries.cells.items()}
    owners = {cell: own for cell in entries.previous if (own := table.owner(*cell))}
    changing = [cell for cell, own in owners.items() if own.name in yearly.changing]
    if changing and all(now.get(cell) == entries.previous[cell] for cell in changing):
        place = entries.locate(*changing[0]) if len(changing) == 1 else entries.place
        log.warn(
            place, "This should change each year, and is the same as last year.", f"yearly.unchanged_{table.number}"
        )
    groups: dict[object, list[tuple[str, str]]] = defaultdict(list)
    for (row, column), own in owners.items():
        groups[own, column, own.row_units.get(row)].append((row, column))
    for cells in groups.values():
        whole = sum(abs(entries.previous[cell]) for cell in cells)
        for cell in cells:
            old, new = entries.previous[cell], _total([now.get(cell)])
            if abs(new - old) > MATERIAL * whole and not (old and 1 / UNUSUAL_MOVE <= new / old <= UNUSUAL_MOVE):
                message = f"This has moved from {quoted(old)} last year to {quoted(new)}, which is unusual."
                log.warn(entries.locate(*cell), message, f"yearly.moved_{table.number}")


def _placeholders(table: InputTable, entries: Entries, log: Log) -> None:
    standing = []
    for row, note in list(entries.sources.items()):
        if match := PLACEHOLDER.match(note):
            total = _total(entry.value for (own, _), entry in entries.cells.items() if own == row)
            if math.isclose(total, _figure(match[1]), rel_tol=1e-6):
                standing.append((row, note[match.end() :]))
            else:
                del entries.sources[row]
    if standing:
        (row, what), more = standing[0], f" So do {len(standing) - 1} more rows." * (len(standing) > 1)
        log.warn(
            entries.rows[row],
            f"This still holds a placeholder: {what}{more} Type this year's figures.",
            f"{PLACEHOLDER_CODE}{table.number}",
        )


def _figure(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan
