"""Reading one cell as the number, word or text that its input expects."""

from __future__ import annotations

import math
import re
from datetime import date, time, timedelta

from duos.files import limits
from duos.files.problems import quoted
from duos_model.algebra.edition import Cell
from duos_model.algebra.inputs import Input

from .grid import LONGEST_FIGURE, Unreadable, error_cell, is_blank
from .labels import as_text
from .margins import is_not_applicable

PLAIN = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
DRESSED = re.compile(
    r"(\()?([-+]?)£?([-+]?)([0-9.,' ]*[0-9][0-9.,]*)(?:e([-+]?[0-9]{1,3}))?£?(%?)(-?)(\))?", re.IGNORECASE
)
PADDING = re.compile(r"(?<![0-9]) | (?![0-9])")
MINUS_SIGNS = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-") | {"\u2019": "'"})
THOUSANDS_OR_DECIMAL = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
ERROR_MARKER = re.compile(r"#(N/A|REF|VALUE|NAME|DIV/0|NUM|NULL|SPILL|CALC)[!?]?", re.IGNORECASE)
YES_NO = {"yes": True, "y": True, "true": True, "no": False, "n": False, "false": False}
PROPORTIONS = ("fraction", "probability", "ratio", "1/year", "models per MPAN", "models per MWh/year")


class BadCell(Exception):
    """Says what was found and what is expected."""


def read_cell(cell: object, wanted: Input, decimal_mark: str, dash_is_zero: bool) -> Cell:
    """None for a blank. A word is returned as typed, because the list that it names may not be read yet."""
    if is_blank(cell) or (
        is_not_applicable(cell) and not wanted.text and not (wanted.words is not None and wanted.words.listed)
    ):
        return None
    if wanted.may_be_void and isinstance(cell, str) and cell.strip().upper() == "VOID":
        return None
    if wanted.is_matched and isinstance(cell, str) and ERROR_MARKER.fullmatch(cell.strip()):
        cell = error_cell(cell.strip())
    if isinstance(cell, Unreadable):
        if wanted.text and cell.is_error and not wanted.is_matched:
            return None
        raise BadCell(f"Found {cell.found}. {cell.remedy}")
    if wanted.is_text:
        return _read_text(cell, wanted)
    if wanted.unit == "flag" and as_text(cell).lower() in YES_NO:
        return float(YES_NO[as_text(cell).lower()])
    if isinstance(cell, str) and "%" in cell and wanted.unit not in PROPORTIONS:
        raise BadCell(f"Found the percentage {quoted(cell)}; expected {wanted.valid} ({wanted.unit}).")
    return _without_noise(read_number(cell, decimal_mark, dash_is_zero and wanted.default is None))


def _without_noise(number: float) -> float:
    """Excel stores =1.1*3 as 3.3000000000000003, but shows and compares its first 15 digits. Long figures are kept."""
    short = f"{number:.10g}"
    return float(short) if short == f"{number:.15g}" else number


def _read_text(cell: object, wanted: Input) -> str | None:
    text = as_text(cell)
    if len(text) > limits.TEXT_LENGTH:
        raise BadCell(f"Found {len(text):,} characters; expected at most {limits.TEXT_LENGTH:,}.")
    if wanted.words is not None and "yes" in wanted.words and text.lower() in YES_NO:
        return "yes" if YES_NO[text.lower()] else "no"
    return None if not text or (wanted.text and ERROR_MARKER.fullmatch(text)) else text


def read_number(cell: object, decimal_mark: str = ".", dash_is_zero: bool = False) -> float:
    if isinstance(cell, str) and len(cell) >= LONGEST_FIGURE:
        raise BadCell(f"Found {len(cell):,} characters; expected a number.")
    if isinstance(cell, str):
        is_plain = decimal_mark == "." and PLAIN.fullmatch(cell)
        number = float(cell) if is_plain else _parse(as_text(cell), decimal_mark, dash_is_zero)
    elif isinstance(cell, int | float) and not isinstance(cell, bool):
        number = float(cell)
    elif isinstance(cell, Unreadable):
        raise BadCell(f"Found {cell.found}. {cell.remedy}")
    elif isinstance(cell, date | time | timedelta):
        raise BadCell(
            f"Found the date or time {quoted(cell)}; expected a number. Format the cell as General and retype it."
        )
    else:
        number = _parse(as_text(cell), decimal_mark, dash_is_zero)
    if not math.isfinite(number) or abs(number) > limits.LARGEST_NUMBER:
        raise BadCell(f"Found {quoted(cell)}; expected a number no larger than {limits.LARGEST_NUMBER:.0e}.")
    return number + 0.0


def read_published(cell: object, dash_is_zero: bool = False) -> Cell:
    """A result in someone else's file. What is not a number is kept as text, to be shown as a difference."""
    try:
        return None if is_blank(cell) else read_number(cell, dash_is_zero=dash_is_zero)
    except BadCell:
        return as_text(cell)


def _parse(text: str, decimal_mark: str, dash_is_zero: bool) -> float:
    # Excel shows a leading apostrophe, or ="...", around a number that is stored as text.
    bare = PADDING.sub("", text.translate(MINUS_SIGNS).lstrip("'").removeprefix('="').removesuffix('"'))
    if bare in ("-", "£-", "-£"):
        if dash_is_zero:
            return 0.0
        raise BadCell("Found a dash, which could mean zero or blank, and here they differ. Type 0 or clear the cell.")
    match = DRESSED.fullmatch(bare)
    if match is None or bool(match[1]) != bool(match[8]) or sum(map(bool, match.group(1, 2, 3, 7))) > 1:
        raise BadCell(f"Found {quoted(text)}; expected a number.")
    negative = bool(match[1]) or "-" in match.group(2, 3, 7)
    exponent = int(match[5] or 0) - 2 * bool(match[6])
    return float(f"{'-' * negative}{_digits(match[4], decimal_mark, text)}e{exponent}")


def _digits(digits: str, decimal_mark: str, text: str) -> str:
    if not decimal_mark and THOUSANDS_OR_DECIMAL.fullmatch(digits):
        raise BadCell(
            f"Found {quoted(text)}, and nothing else in the file shows whether its mark is a decimal or a "
            "thousands separator. Remove a thousands separator, or add a zero after the decimals."
        )
    for mark in decimal_mark or ".,":
        separators = "[ '" + {".": ",", ",": "."}[mark] + "]"
        if re.fullmatch(rf"(?:[1-9][0-9]{{0,2}}(?:{separators}[0-9]{{3}})+|[0-9]*)(?:[{mark}][0-9]*)?", digits):
            return re.sub(separators, "", digits).replace(",", ".")
    name = "comma" if decimal_mark == "," else "point"
    raise BadCell(f"Found {quoted(text)}; expected a number with a decimal {name}, as in the rest of the file.")
