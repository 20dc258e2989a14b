"""What a number format shows of a value."""

from __future__ import annotations

import operator
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|[Ee][-+][0#]+|.', re.IGNORECASE | re.DOTALL)
CONDITION = re.compile(r"\[(<>|<=|>=|<|>|=)\s*(-?\d*\.?\d+(?:E[-+]?\d+)?)\]", re.IGNORECASE)
COLOUR = re.compile(r"\[(black|blue|cyan|green|magenta|red|white|yellow|colou?r\s*\d+)\]", re.IGNORECASE)
CURRENCY = re.compile(r"\[\$([^-\]]*)(?:-[0-9A-F]{1,4}|-[a-z]{2}-[a-z]{2})?\]", re.IGNORECASE)
SIGNS = {"<>": operator.ne, "<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt, "=": operator.eq}
FIGURE = "\0"  # Marks where the digits, or the cell's own text, go.
DIGITS = ("0", "#", "?")


@dataclass
class Section:
    """One of the parts that semicolons divide a format into."""

    template: str = ""
    digits: str = ""  # The placeholders, point and commas.
    general: bool = False
    scientific: bool = False
    percents: int = 0
    is_for_text: bool = False
    is_foreign: bool = False  # A date, a time, a fraction or another system of digits.
    colour: str = ""
    condition: tuple[str, float] | None = None


class Shown(NamedTuple):
    text: str
    figure: float | None  # What the digits come to, with their sign and any percent sign.
    words: str  # Whatever else is shown, but for spaces.
    colour: str = ""


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[Section, ...]:
    sections = [Section()]
    for token in TOKEN.findall(code):
        if token == ";":
            sections.append(Section())
        else:
            _add(sections[-1], token)
    return tuple(sections)


def _add(section: Section, token: str) -> None:
    in_figure = section.template.rstrip(" ").endswith(FIGURE)
    if token in (*DIGITS, ".") or (token == "," and section.digits):
        section.digits += token
        section.template += FIGURE * (not in_figure)
    elif token == "@" or token.lower() == "general":
        section.general, section.is_for_text = True, token == "@"
        section.template += FIGURE
    elif condition := CONDITION.fullmatch(token):
        section.condition = condition[1], float(condition[2])
    elif COLOUR.fullmatch(token):
        section.colour = token[1:-1].lower()
    elif currency := CURRENCY.fullmatch(token):
        section.template += currency[1]
    elif token[:2].lower() in ("e+", "e-"):
        section.scientific = True
    elif token == "%":
        section.percents += 1
    elif token[0] == "[" or token.lower() in "ymdhsbeg/":
        section.is_foreign = True
    elif token[0] != "_":
        section.template += token[1:-1] if token[0] == '"' else token[-1]


def _section_for(sections: tuple[Section, ...], value: float) -> tuple[Section | None, bool]:
    """The section that applies, and whether the program puts a minus sign before it."""
    numeric = [own for own in sections[:3] if not own.is_for_text] or [Section(FIGURE, general=True)]
    usual = (
        ((">", 0.0), ("<", 0.0), None) if len(numeric) == 3 else ((">=", 0.0), None) if len(numeric) == 2 else (None,)
    )
    for place, (section, fallback) in enumerate(zip(numeric, usual)):
        condition = section.condition or fallback
        if condition is None or SIGNS[condition[0]](value, condition[1]):
            only_negative = condition is not None and condition[0] in ("<", "<=") and condition[1] <= 0
            is_second = place == 1 and section.condition is None and numeric[0].condition is None
            return section, value < 0 and not only_negative and not is_second
    return None, False


@lru_cache(maxsize=4096)
def show_number(code: str, value: float) -> Shown:
    section, signed = _section_for(_sections(code), value)
    if section is None or section.is_foreign or section.template.count(FIGURE) > 1:
        return Shown("something other than a plain number", None, "?")
    digits = _digits(section, abs(value) * 100**section.percents)
    words = "".join(section.template.split())
    before, _, after = words.partition(FIGURE)
    text = "-" * signed + section.template.replace(FIGURE, digits + "%" * section.percents).strip()
    if not any(character.isdigit() for character in digits):
        return Shown(text, None, before + after, section.colour)
    figure = float(digits.replace(",", "")) / 100 ** min(section.percents, 1)
    if not signed and "(" in before and ")" in after:
        signed, before, after = True, before.replace("(", "", 1), after.replace(")", "", 1)
    elif not signed and "-" in (before + after).replace("−", "-"):
        signed, before, after = True, "", (before + after).replace("−", "-").replace("-", "", 1)
    return Shown(text, -figure if signed else figure, before + after + "%" * section.percents, section.colour)


def _digits(section: Section, size: float) -> str:
    if section.general:
        return f"{size:.10g}"
    whole, _, fraction = section.digits.partition(".")
    size /= 1000 ** sum(len(part) - len(part.rstrip(",")) for part in (whole, fraction))
    places = sum(map(fraction.count, DIGITS))
    if section.scientific:
        return f"{size:.{places}E}"
    units, _, decimals = f"{size * (1 + 1e-15):{',' * (',' in whole.rstrip(','))}.{places}f}".partition(".")
    units = "" if units == "0" and "0" not in whole else units
    decimals = decimals.rstrip("0").ljust(fraction.replace(",", "").rfind("0") + 1, "0")
    return (units + f".{decimals}" * bool(decimals)) * bool(section.digits)


def show_text(code: str, text: str) -> Shown:
    sections = _sections(code)
    section = sections[3] if len(sections) > 3 else sections[-1]
    if len(sections) < 4 and not section.is_for_text:
        return Shown(text, None, "")
    return Shown(section.template.replace(FIGURE, text).strip(), None, "", section.colour)
