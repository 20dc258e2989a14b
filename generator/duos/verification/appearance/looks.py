"""How a cell's style, and any conditional format over it, would draw it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

from duos.verification.package import Package, SheetPart, is_on, tag_of
from duos.verification.references import Block

from .colours import BLACK, WHITE, Colour, Palette, blend
from .geometry import blocks_in

SYMBOL_FONT = re.compile(
    r"dings|symbol$|marlett|barcode|mdl2|fluent icons|outlook|mt extra|specialty|blank", re.IGNORECASE
)
PATTERN_SHARES = {"solid": 1, "darkGray": 0.75, "lightGray": 0.25, "gray125": 0.125, "gray0625": 0.0625}


@dataclass(frozen=True)
class Look:
    number_format: str = "General"
    ink: Colour = BLACK
    papers: tuple[Colour, ...] = (WHITE,)  # Several, for a gradient or a colour scale.
    size: float = 11
    font: str = ""
    indent: float = 0
    wraps: bool = False
    shrinks: bool = False
    fault: str = ""  # Anything else that stops it being read.
    is_conditional: bool = False


class Styles:
    def __init__(self, package: Package) -> None:
        self._root = package.workbook_part("styles")
        self.palette = Palette(self._root, package.workbook_part("theme"))
        formats = self._root.iterfind("{*}numFmts/{*}numFmt")
        self._formats = {int(own.get("numFmtId", 0)): own.get("formatCode", "") for own in formats}
        self._lists = {tag_of(group): list(group) for group in self._root}

    def _item(self, group: str, number: str | int | None) -> Element:
        items = self._lists.get(group, [])
        return items[int(number)] if number is not None and 0 <= int(number) < len(items) else Element(group)

    def look(self, style: int) -> Look:
        own = self._item("cellXfs", style)
        look = Look(self._number_format(int(own.get("numFmtId", 0))))
        look = self.with_font(look, self._item("fonts", own.get("fontId", 0)))
        look = self._with_fill(look, self._item("fills", own.get("fillId", 0)), "none")
        alignment = next(own.iterfind("{*}alignment"), Element("alignment"))
        fault = "text that is repeated to fill the cell" * (alignment.get("horizontal") == "fill")
        return replace(
            look,
            indent=float(alignment.get("indent", 0)),
            wraps=is_on(alignment.get("wrapText")),
            shrinks=is_on(alignment.get("shrinkToFit")),
            fault=fault or "text that is turned" * (alignment.get("textRotation", "0") != "0") or look.fault,
        )

    def _number_format(self, number: int) -> str:
        common = {0: "General", 1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 49: "@"} | self._formats
        if number in common:
            return common[number]
        from openpyxl.styles.numbers import BUILTIN_FORMATS

        return BUILTIN_FORMATS.get(number, "[a date]").replace("$", "£")  # The built-in ones use the reader's currency.

    def with_font(self, look: Look, font: Element) -> Look:
        parts = {tag_of(part): part for part in font}
        value = {name: part.get("val", "") for name, part in parts.items()}
        name = value.get("name") or value.get("rFont") or look.font
        is_symbols = SYMBOL_FONT.search(name) or value.get("charset") == "2"
        return replace(
            look,
            ink=self.palette.colour(parts.get("color"), look.ink),
            size=float(value.get("sz") or look.size),
            font=name,
            fault=f"the font {name}, which has symbols for letters" if is_symbols else look.fault,
        )

    def _with_fill(self, look: Look, fill: Element, usual_pattern: str) -> Look:
        stops = tuple(self.palette.colour(stop, WHITE) for stop in fill.iterfind("{*}gradientFill/{*}stop/{*}color"))
        pattern = fill.find("{*}patternFill")
        if stops or pattern is None or (kind := pattern.get("patternType", usual_pattern)) == "none":
            return replace(look, papers=stops or look.papers)
        front, back = pattern.find("{*}fgColor"), pattern.find("{*}bgColor")
        if kind == "solid" and usual_pattern == "solid":  # A conditional format has these the other way round.
            return look if back is None else replace(look, papers=(self.palette.colour(back, WHITE),))
        colours = self.palette.colour(front, BLACK), self.palette.colour(back, WHITE)
        return replace(look, papers=(blend(*colours, PATTERN_SHARES.get(kind, 0.5)),))

    def under_rules(self, look: Look, rules: Sequence[Element]) -> Iterator[Look]:
        """With each conditional format, and each pair of them, whether or not its condition holds today."""
        for upper in rules:
            yield self._under_rule(look, upper)
            for lower in (own for own in rules if own is not upper and not is_on(upper.get("stopIfTrue"))):
                if int(lower.get("priority", 0)) >= int(upper.get("priority", 0)):
                    yield self._under_rule(self._under_rule(look, lower), upper)

    def _under_rule(self, look: Look, rule: Element) -> Look:
        look = replace(look, is_conditional=True)
        if any(not is_on(part.get("showValue"), True) for part in rule):
            return replace(look, fault="a bar or icon in place of the figure")
        scale = tuple(self.palette.colour(own, WHITE) for own in rule.iterfind("{*}colorScale/{*}color"))
        look = replace(look, papers=scale or look.papers)
        for part in next(rule.iterfind("{*}dxf"), self._item("dxfs", rule.get("dxfId"))):
            if tag_of(part) == "numFmt":
                code = part.get("formatCode") or self._number_format(int(part.get("numFmtId", 0)))
                look = replace(look, number_format=code)
            elif tag_of(part) == "font":
                look = self.with_font(look, part)
            elif tag_of(part) == "fill":
                look = self._with_fill(look, part, "solid")
        return look


def conditional_formats(name: str, sheet: SheetPart) -> list[tuple[list[Block], list[Element]]]:
    """Each set of ranges with its rules, in the old markup or the new."""
    return [
        (blocks_in(name, own.get("sqref") or own.findtext("{*}sqref") or ""), own.findall("{*}cfRule"))
        for own in sheet.root.iterfind(".//{*}conditionalFormatting")
    ]
