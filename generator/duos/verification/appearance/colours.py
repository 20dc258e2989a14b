"""Colours as a workbook names them, and whether one can be read on another."""

from __future__ import annotations

import colorsys
from functools import cache
from xml.etree.ElementTree import Element

from duos.verification.package import tag_of

Colour = tuple[float, float, float]
BLACK: Colour = (0, 0, 0)
WHITE: Colour = (1, 1, 1)
LEAST_CONTRAST = 2.0  # As WCAG measures it, from 1 to 21. Mid-grey on white passes, and light grey does not.
DARK = 0.1  # That measure flatters two dark colours, such as blue on black.
THEME_ORDER = ("lt1", "dk1", "lt2", "dk2", *(f"accent{number}" for number in range(1, 7)), "hlink", "folHlink")
NAMED = ("black", "white", "red", "green", "blue", "yellow", "magenta", "cyan")  # The first of the palette.
PALETTE_SIZE, FIRST_NUMBERED = 64, 8


def from_hex(text: str) -> Colour:
    red, green, blue = bytes.fromhex(text.rjust(6, "0")[-6:])
    return red / 255, green / 255, blue / 255


def blend(front: Colour, back: Colour, share: float) -> Colour:
    red, green, blue = (share * one + (1 - share) * other for one, other in zip(front, back))
    return red, green, blue


@cache
def are_too_close(one: Colour, other: Colour) -> bool:
    darker, lighter = sorted(map(_luminance, (one, other)))
    return (lighter + 0.05) / (darker + 0.05) < LEAST_CONTRAST or lighter < DARK


def _luminance(colour: Colour) -> float:
    red, green, blue = (part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in colour)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


class Palette:
    def __init__(self, styles: Element, theme: Element) -> None:
        self._own = [colour.get("rgb", "") for colour in styles.iterfind("{*}colors/{*}indexedColors/{*}rgbColor")]
        scheme = {tag_of(slot): slot[0] for slot in theme.iterfind(".//{*}clrScheme/*") if len(slot)}
        found = (
            scheme[name].get("lastClr") or scheme[name].get("val", "") if name in scheme else "" for name in THEME_ORDER
        )
        usual = ("FFFFFF", *["000000"] * len(THEME_ORDER))
        self._theme = [own if len(own) == 6 and own != "window" else other for own, other in zip(found, usual)]

    def colour(self, element: Element | None, automatic: Colour) -> Colour:
        if element is None:
            return automatic
        colour = automatic
        if "theme" in element.attrib:
            colour = from_hex(self._theme[int(element.attrib["theme"]) % len(self._theme)])
        elif "rgb" in element.attrib:
            colour = from_hex(element.attrib["rgb"])
        elif "indexed" in element.attrib:
            colour = self._indexed(int(element.attrib["indexed"]), automatic)
        tint = float(element.get("tint", 0))
        if not tint:
            return colour
        hue, lightness, saturation = colorsys.rgb_to_hls(*colour)
        return colorsys.hls_to_rgb(hue, lightness * (1 - abs(tint)) + max(tint, 0), saturation)

    def named(self, name: str) -> Colour:
        """A number format's colour, such as red or color12."""
        number = NAMED.index(name) if name in NAMED else int("".join(filter(str.isdigit, name))) - 1
        return self._indexed(FIRST_NUMBERED + number, BLACK)

    def _indexed(self, index: int, automatic: Colour) -> Colour:
        if not 0 <= index < PALETTE_SIZE:
            return {PALETTE_SIZE: BLACK, PALETTE_SIZE + 1: WHITE}.get(index, automatic)
        from openpyxl.styles.colors import COLOR_INDEX

        return from_hex(self._own[index] if index < len(self._own) else COLOR_INDEX[index])
