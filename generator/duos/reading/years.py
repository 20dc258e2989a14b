"""The charging year, which picks the edition."""

from __future__ import annotations

import re
from collections.abc import Sequence

from duos.files.problems import InputError, Log, Place, Problem, quoted
from duos_model.algebra import Methodology

from .binding import Entry, bind
from .grid import RawTable
from .selectors import Assignment

YEAR = re.compile(r"(?<![0-9])[12][0-9]{3}(?![0-9]{3})")


def charging_year(
    asked: int | None,
    overrides: Sequence[Assignment],
    methodologies: dict[str, Methodology],
    raws: dict[str, list[RawTable]],
    log: Log,
) -> tuple[int | None, Entry | None]:
    """The main model's year, which governs them all, and the entry to record if --year gave it."""
    typed = {model: _typed_year(own, raws[model]) for model, own in methodologies.items() if own.year_cell}
    if not typed and asked is not None:
        raise InputError("--year does not apply to this model. A connection names its edition in table 6001.")
    for assignment in overrides:
        for model, own in reversed(methodologies.items()):
            if own.year_cell and _names_year(assignment, model, own.year_cell):
                typed[model] = Entry(assignment.value or None, Place(assignment.text))
                break
    given = None if asked is None else Entry(f"{asked}/{asked + 1}", Place("--year"))
    governing = [model for model, own in methodologies.items() if own.years]
    if not governing:
        return None, given
    entry = given or typed[governing[-1]]
    year = _parse_year(entry)
    for model, own in methodologies.items():
        if own.years and year < own.years[0]:
            message = f"The year is {year}, but the {model.upper()} starts in {own.years[0]}. Use that year or later."
            raise InputError(Problem(entry.place, message))
        other = typed[model]
        if given is None and other.value is not None and str(year) not in YEAR.findall(str(other.value))[:1]:
            log.warn(
                other.place,
                f"The year is {quoted(other.value)}, but {year} governs the linked models.",
                "files.years_differ",
            )
    return year, given


def _names_year(assignment: Assignment, model: str, year_cell: tuple[int, str, str]) -> bool:
    by_labels = assignment.target == str(year_cell[0]) and any(
        label.casefold() in ("year", "charging year") for label in assignment.labels
    )
    return by_labels or assignment.target in ("year", f"{model}.year")


def _parse_year(entry: Entry) -> int:
    match = YEAR.search(str(entry.value))
    if match is None:
        found = "The cell is blank" if entry.value is None else f"Found {quoted(entry.value)}"
        message = f"{found}; expected a charging year such as 2022/23. Type it as text, or give --year."
        raise InputError(Problem(entry.place, message))
    return int(match[0])


def _typed_year(methodology: Methodology, raws: Sequence[RawTable]) -> Entry:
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
