"""Whether each of our cells shows what it holds, in a way that can be read."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache

from duos.reading.cells import PROPORTIONS
from duos.verification.cells import ModelCells
from duos.verification.outcome import Finding
from duos.verification.package import SheetPart, Spot
from duos.verification.references import Address
from duos.verification.wording import Wording
from duos_model.algebra.assembly import DEFAULTS_STEP
from duos_model.algebra.axes import labels_at
from duos_model.algebra.quantity import Quantity

from .colours import Colour, are_too_close
from .geometry import Geometry
from .looks import Look, Styles, conditional_formats
from .number_formats import Shown, show_number, show_text

SMALLEST_FONT, USUAL_FONT = 6, 11
# No column of ours is this narrow. In a wider one, a figure that outgrows it shows as #### and deceives nobody.
NARROW, NARROW_FOR_LABELS = 11, 21
TYPED_PRECISION = 5e-4
DASHES = ("-", "–", "—")
Fault = tuple[str, str]  # The kind of finding, and what was found.


class Legibility:
    def __init__(self, cells: ModelCells, wording: Wording, styles: Styles, name: str, sheet: SheetPart) -> None:
        self._cells, self._wording, self._styles, self._name, self._sheet = cells, wording, styles, name, sheet
        self._geometry, self._formats = Geometry(sheet), conditional_formats(name, sheet)
        self._looks, self._covering = cache(self._find_looks), cache(self._find_covering)
        self._height, self._error = cache(self._geometry.fixed_height), cache(self._find_error)

    def findings(self, values: Mapping[Address, object]) -> Iterator[Finding]:
        for address, value in values.items():
            _, row, column = address
            covering = tuple([number for number, rows in self._covering(column) if row in rows])
            looks = self._looks(self._sheet.styles.get((row, column), 0), covering)
            for look in (*looks, *self._runs((row, column), looks[0])) if isinstance(value, str) else looks:
                fault = self._fault(address, value, look)
                if fault:
                    found = f"{fault[1]}{', by a conditional format' * look.is_conditional}"
                    yield self._cells.finding(fault[0], address, found, value)[1]
                    break

    def _find_covering(self, column: int) -> list[tuple[int, range]]:
        """The conditional formats that reach a column, each with its rows."""
        return [
            (number, range(own.top, own.top + own.height))
            for number, (blocks, _) in enumerate(self._formats)
            for own in blocks
            if 0 <= column - own.left < own.width
        ]

    def _find_error(self, quantity: Quantity) -> float:
        return 0.5 * 10.0 ** -self._wording.places_of(quantity)

    def _find_looks(self, style: int, covering: tuple[int, ...]) -> list[Look]:
        look, rules = self._styles.look(style), [rule for number in covering for rule in self._formats[number][1]]
        return list(dict.fromkeys((look, *self._styles.under_rules(look, rules))))

    def _runs(self, spot: Spot, look: Look) -> Iterator[Look]:
        """Each part of a text may have a font of its own."""
        text = self._cells.saved.package.text_at(self._name, spot)
        for run in text.iterfind(".//{*}r") if len(text) else ():
            if (run.findtext("{*}t") or "").strip():
                yield from (self._styles.with_font(look, font) for font in run.iterfind("{*}rPr"))

    def _fault(self, address: Address, value: object, look: Look) -> Fault | None:
        if isinstance(value, int | float):
            shown = show_number(look.number_format, value)
            is_true = self._is_true_to(address, shown, value)
        else:
            shown = show_text(look.number_format, str(value))
            is_true = shown.text.strip() == str(value).strip() and isinstance(value, str)
        if not is_true:
            return "misleading-format", f"{shown.text or 'nothing'} shown, in the format {look.number_format}"
        ink = self._styles.palette.named(shown.colour) if shown.colour else look.ink
        if _is_too_faint(ink, look.papers):
            return "unreadable", "text too close to its fill"
        if look.fault or look.size < SMALLEST_FONT:
            return "unreadable", look.fault or f"text of {look.size:g} points"
        return None if self._fits(address, shown, look) else ("unreadable", "too little room for it")

    def _is_true_to(self, address: Address, shown: Shown, value: float) -> bool:
        outline = self._cells.outline
        owner = outline.owners.get(address) or outline.summaries.get(address)
        typed_error = max(TYPED_PRECISION * abs(value), 0.5 * (abs(value) >= 100))
        if owner is None:  # A label that is a number, or last year's figure beside an input.
            error = 0 if value == round(value) else typed_error
            return shown.figure is not None and abs(shown.figure - value) <= error and not shown.words
        quantity, index = owner
        if quantity.kind == "check" and shown.figure is None:
            return shown.text == ("FAULT" if value else "ok")
        if quantity.kind == "input" or quantity.step == DEFAULTS_STEP:
            error = typed_error
        else:
            error = self._error(quantity) + 1e-9 * abs(value)
        if shown.figure is None:
            return shown.words.replace("£", "") in DASHES and abs(value) <= error
        if abs(shown.figure - value) > error * (1 + 1e-9):
            return False
        return not shown.words or shown.words in _unit_signs(quantity.unit, labels_at(quantity.axes, index))

    def _fits(self, address: Address, shown: Shown, look: Look) -> bool:
        _, row, column = address
        height, width, scale = self._height(row), self._geometry.width(column), look.size / USUAL_FONT
        room = (width - 1.3 * max(look.indent - 1, 0)) / scale
        if height == 0 or width == 0:
            return True  # It is reported as hidden.
        if height is not None and height < 0.75 * look.size:
            return False
        if room >= (NARROW_FOR_LABELS if column == self._cells.outline.margins.get(self._name) else NARROW):
            return True
        needed = len(shown.text) - 0.5 * len(re.findall(r"[ ,.iljtf()/-]", shown.text))
        if shown.figure is not None or look.shrinks:
            return needed <= room
        if look.wraps:
            return room >= 4 and (height is None or needed <= room * max(1, height // (1.2 * look.size)))
        beyond = column + 1
        while room < needed and beyond < column + 40 and self._cells.content((self._name, row, beyond)) is None:
            room, beyond = room + self._geometry.width(beyond) / scale, beyond + 1
        return needed <= room


@lru_cache(maxsize=1024)
def _is_too_faint(ink: Colour, papers: tuple[Colour, ...]) -> bool:
    return any(are_too_close(ink, paper) for paper in papers)


def _unit_signs(unit: str, labels: tuple[str, ...]) -> set[str]:
    """What a format may add to a figure and still tell the truth."""
    is_vague = unit.startswith("as ")
    units = [word.strip("(),") for word in " ".join((unit, *labels[-1:] * is_vague)).split()]
    signs = {
        "".join(unit.split()),
        *(word for word in units if "/" in word),
        *(word.split("/")[0] for word in units[-1:]),
    }
    signs |= {"£"} if unit.startswith("£") or unit == "as noted" else set()
    return signs | ({"%"} if unit in (*PROPORTIONS, "as noted") else set())
