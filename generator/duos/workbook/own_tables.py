"""Tables 9001 and 9002, which end the last input sheet."""

from __future__ import annotations

from collections.abc import Mapping

from duos.calculation.accepting import about_the_files
from duos.calculation.calculation import Calculation
from duos.files import limits
from duos.reading import accepted, settings
from duos.version import FORMAT_VERSION

from .checks_sheet import TEXT, WarningCells
from .input_sheets import PlacedTable
from .sheets import Cell, Sheet, anchored, prefix

SPARE_ROWS = 10


def add_own_tables(calculation: Calculation, sheet: Sheet) -> WarningCells:
    reasons = calculation.dataset.accepted
    codes = list(dict.fromkeys(own.code for own in about_the_files(calculation)))
    values: dict[str, float | str] = {
        settings.VERSION_ROW: float(FORMAT_VERSION),
        settings.KEPT_ROW: " ".join(map(str, sorted(calculation.dataset.kept))),
        settings.RULES_ROW: ", ".join(calculation.replaced),
        settings.OPEN_ROW: " ".join(own for own in codes if own not in reasons)[: limits.TEXT_LENGTH],
        settings.ACCEPTED_ROW: "; ".join(f"{own}: {reasons[own]}" for own in codes if own in reasons)[
            : limits.TEXT_LENGTH
        ],
    }
    typed = {(row, "Value"): value or None for row, value in values.items()}
    placed = PlacedTable(sheet, settings.TABLE, settings.TABLE.row_headings, typed, {}, look="fixed")
    copies = (
        Cell(values[row], TEXT, f'{prefix(sheet.name)}{anchored(placed.rows[row], 1)}&""')
        for row in (settings.OPEN_ROW, settings.ACCEPTED_ROW)
    )
    labels = add_accepted(sheet, reasons).labels
    return WarningCells(
        labels.address(sheet.name), labels._replace(left=1, right=1).address(sheet.name), reasons, *copies
    )


def add_accepted(sheet: Sheet, reasons: Mapping[str, str]) -> PlacedTable:
    typed = {(code, accepted.REASON): reason for code, reason in reasons.items()}
    return PlacedTable(sheet, accepted.TABLE, list(reasons), typed, {}, SPARE_ROWS, beside=())
