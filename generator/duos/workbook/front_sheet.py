"""The front sheet: what this is, its headline results, and how to find your way."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence

from duos.calculation.calculation import Calculation
from duos.version import FORMAT_VERSION, __version__
from duos_model.algebra import Edition
from duos_model.algebra.quantity import Quantity

from .checks_sheet import fault_lines, status_cell
from .positions import Positions
from .sheets import Area, Cell, Sheet, Style
from .styles import COLOUR_KEY, number_format

NAME = "About"
WIDTH = 135
FAULTS_LISTED = 6
INSTRUCTIONS = (
    "Change any input cell and every result follows. Each table gives its rule in words, and links to the tables "
    "that it reads. Formulas are locked against accidents, with no password. To add or rename a row, or for a "
    "year of another edition, build again. duos verify recalculates this file and compares every cell with the "
    "methodology."
)


def front_sheet(calculation: Calculation, positions: Positions, checks: Sheet, contents: Sequence[Sheet]) -> Sheet:
    editions = list(calculation.model.editions.values())[::-1]
    others = " and the ".join(edition.title for edition in editions[1:])
    summary = f"Linked by formula to the {others}." if others else "A working model: every result is a live formula."
    sheet = Sheet(NAME, "about", summary, widths={0: 46, 1: 30, 2: 56}, freeze=(0, 0)).begin(editions[0].title)
    for caption, name in editions[0].identity.items():
        _figure(sheet, calculation, positions, caption, calculation.own(editions[0], name), (), {})
    _fact(sheet, "Edition", editions[0].name)
    _fact(sheet, "Written by", f"duos {__version__}, workbook format {FORMAT_VERSION}")
    if calculation.replaced:
        _fact(sheet, "Change proposal: rules replaced", ", ".join(calculation.replaced))
    sheet.put(0, "Checks", "label")
    sheet.cells[sheet.row, 1] = status_cell(checks)
    sheet.alerts.append(Area(sheet.row, 1, sheet.row, 1))
    sheet.row += 1
    headlines = [(edition, headline) for edition in editions for headline in edition.headlines]
    # A job with no works has no cells for some of them.
    headlines = [(e, own) for e, own in headlines if calculation.own(e, own.name) in positions.of]
    if headlines:
        _heading(sheet, "Headline results")
    for edition, headline in headlines:
        _figure(
            sheet,
            calculation,
            positions,
            headline.caption,
            calculation.own(edition, headline.name),
            headline.labels,
            edition.result.places,
        )
    _heading(sheet, "Errors and warnings")
    for cell in fault_lines(checks, FAULTS_LISTED):
        sheet.cells[sheet.row, 0] = cell
        sheet.row += 1
    _heading(sheet, "What this workbook is")
    for text in (INSTRUCTIONS, *(text for edition in editions for text in _basis(edition))):
        for line in textwrap.wrap(text, WIDTH):
            sheet.line(line, "text")
    _heading(sheet, "Colour key")
    for look, meaning in COLOUR_KEY:
        if look != "outside" or any(other.role == "values" for other in contents):
            sheet.put(0, None, look)
            sheet.put(1, meaning, "remark")
            sheet.row += 1
    _heading(sheet, "Contents")
    for other in contents:
        sheet.cells[sheet.row, 0] = Cell(other.name, Style("link"), link=f"'{other.name}'!A1")
        sheet.put(1, other.summary, "remark")
        sheet.row += 1
    return sheet


def identity_cell(calculation: Calculation, positions: Positions, edition: Edition) -> Cell:
    """Whose results these are, and for which year or rules, to stand at the head of their sheet."""
    named = [(caption, calculation.own(edition, name)) for caption, name in edition.identity.items()][:3]
    if not named:
        return Cell(edition.name, Style("subtitle"))
    parts = [(f"{'  |  ' * bool(count)}{caption}: ", own) for count, (caption, own) in enumerate(named)]
    formula = "&".join(f'"{words}"&{positions.of[own].address((), ())}' for words, own in parts)
    return Cell("".join(f"{words}{calculation[own].item()}" for words, own in parts), Style("subtitle"), formula)


def _basis(edition: Edition) -> list[str]:
    changes = "; ".join(change.name for change in edition.changes)
    described = f"{edition.title}, {edition.name}, has these changes to the base rules: {changes}."
    return [*([described] if changes else []), *(edition.notes_for_any_year or edition.notes)]


def _heading(sheet: Sheet, text: str) -> None:
    sheet.row += 1
    sheet.line(text, "table title")


def _fact(sheet: Sheet, caption: str, text: str) -> None:
    sheet.put(0, caption, "label")
    sheet.put(1, text, "text")
    sheet.row += 1


def _figure(
    sheet: Sheet,
    calculation: Calculation,
    positions: Positions,
    caption: str,
    quantity: Quantity,
    labels: Sequence[str],
    places: Mapping[str, int],
) -> None:
    index = quantity.index(labels)
    formula = positions.of[quantity].address(quantity.axes, index) + '&""' * quantity.is_text
    style = (
        Style("text")
        if quantity.is_text and not labels and quantity.kind == "input"
        else Style("result", number_format(quantity, places.get(labels[-1]) if labels else None))
    )
    sheet.put(0, caption, "label")
    sheet.cells[sheet.row, 1] = Cell(calculation[quantity][index].item(), style, formula)
    sheet.row += 1
