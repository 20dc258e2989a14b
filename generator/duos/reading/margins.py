"""What people write around a table's figures: notes, units and totals."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .grid import is_blank
from .labels import as_text, fixed_key

NOTE = re.compile(
    r"(?:(?:data )?sources?|notes?|n\.?b\.?|comments?|remarks?|key)\s*\d*\s*[:\-–]|[*†‡]|\d{4}[.:]\s", re.IGNORECASE
)
SENTENCE = re.compile(r"\(.*\)|(?:\S+ ){2,}\S+[.!]|.*:")
TOTAL = re.compile(r"(?:grand|sub|check)?(?:totals?|sum)(?:check)?")
ABOUT_ROWS = re.compile(
    r"(?:data)?sources?(?:year|date|ref\w*)?|notes?|comments?|remarks?|ref(?:erence)?s?|units?|checked(?:by)?"
)
UNIT = re.compile(
    r"[(\[].*[)\]]|[£%\-–]|(?:£|p\b).{0,20}|[kmg]?(?:wh?|va|varh?|v|m|a)(?:/.*)?|years?|days?|hours|text|number|ratio|fraction|flag|index|yes/no",
    re.IGNORECASE,
)
NOT_APPLICABLE = re.compile(r"n/a|n\.a\.?|na|not applicable", re.IGNORECASE)


def is_note(label: str, may_be_sentence: bool) -> bool:
    """For a line with nothing beside it. `may_be_sentence` is for tables where such a line could not be a row."""
    return bool(NOTE.match(label) or (may_be_sentence and SENTENCE.fullmatch(label)))


def is_total(label: str) -> bool:
    return bool(TOTAL.fullmatch(fixed_key(label)))


def is_about_rows(heading: str) -> bool:
    """Such a column may hold figures, as a source may be a year."""
    return is_total(heading) or bool(ABOUT_ROWS.fullmatch(fixed_key(heading)))


def are_units(label: object, cells: Sequence[object]) -> bool:
    if not is_blank(label):
        return fixed_key(as_text(label)) in ("unit", "units") and not any(type(cell) is float for cell in cells)
    return all(is_blank(cell) or UNIT.fullmatch(as_text(cell)) for cell in cells)


def is_not_applicable(cell: object) -> bool:
    return isinstance(cell, str) and bool(NOT_APPLICABLE.fullmatch(cell.strip()))
