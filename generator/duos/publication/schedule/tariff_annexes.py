"""Annexes 1, 3, 4 and 7, which follow from the CDCM."""

from __future__ import annotations

from collections.abc import Sequence

from duos.calculation.calculation import Calculation
from duos.workbook.sheets import Sheet
from duos_model.cdcm.schedule import SCHEDULE_HEADINGS

from .charges import END_USERS, LDNOS, PASS_THROUGH, TARIFF_NAME, Charges
from .codes import Codes
from .layout import TEXT, begin, write_frame, write_header, write_row
from .time_bands import METERED, UNMETERED, periods_of

PRICE_HEADINGS = (
    *SCHEDULE_HEADINGS,
    "Fixed charge p/MPAN/day",
    "Capacity charge p/kVA/day",
    "Exceeded capacity charge\np/kVA/day",
    "Reactive power charge\np/kVArh",
)
PRICE_FORMATS = ("0.000",) * 3 + ("0.00#",) * 3 + ("0.000",)
ADDER_HEADINGS = (
    "Supplier of Last Resort \nFixed charge adder*\np/MPAN/day",
    "Excess Supplier of Last Resort \nFixed charge adder**\np/MPAN/day",
    "Eligible Bad Debt\nFixed charge adder***\np/MPAN/day",
)
FOOTNOTES = (
    "*Last resort costs, shared equally over domestic MPANs with a fixed charge, those of LDNOs included.",
    "**Last resort costs that are recovered early, outside the target revenue. Blank if there are none.",
    "***Bad debt costs, shared equally over metered demand MPANs, those of LDNOs included.",
)
# The columns of each frame's period and three bands.
FRAME_COLUMNS = {END_USERS: ((0, 1, 2, 4), (6, 8, 9, 10)), LDNOS: ((0, 1, 2, 3), (5, 7, 8, 9))}
USUAL_HEADER_ROW, WIDTHS, LABELS = 12, (62, 24, *[17] * 9), (TEXT,) * 3


def _framed(calculation: Calculation, annex: str, name: str, subject: str, headings: Sequence[str]) -> Sheet:
    sheet = begin(calculation, f"{annex} {name}", subject, WIDTHS)
    frames = zip((METERED, UNMETERED), FRAME_COLUMNS[annex])
    last = max(write_frame(sheet, frame, periods_of(calculation, frame), columns) for frame, columns in frames)
    write_header(sheet, max(USUAL_HEADER_ROW, last + 3), (TARIFF_NAME, *headings), (0, 1, 2, 10))
    return sheet


def _start(own: Charges, codes: dict[str, str]) -> tuple[str, str | None, str]:
    return own.row.name, codes.get(own.row.label), own.row.profile_classes


def end_users(calculation: Calculation, rows: Sequence[Charges], codes: Codes) -> Sheet:
    headings = ("Open LLFCs", "PCs", *PRICE_HEADINGS, "Closed LLFCs")
    sheet = _framed(calculation, END_USERS, "LV, HV and UMS charges", "LV and HV charges", headings)
    for own in (own for own in rows if own.annex == END_USERS):
        write_row(
            sheet,
            (*_start(own, codes.open), *own.prices, codes.closed.get(own.row.label)),
            (*LABELS, *PRICE_FORMATS, TEXT),
        )
    return sheet


def preserved(calculation: Calculation, rows: Sequence[Charges], codes: Codes) -> Sheet:
    sheet = begin(calculation, "Annex 3 Preserved charges", "Preserved charges", WIDTHS)
    write_header(sheet, 3, (TARIFF_NAME, "Closed LLFCs", "PCs", *PRICE_HEADINGS), (0, 1, 2))
    for own in (own for own in rows if own.annex == END_USERS and own.row.label in codes.closed):
        write_row(sheet, (*_start(own, codes.closed), *own.prices), (*LABELS, *PRICE_FORMATS))
    sheet.put(0, "Notes:", "text")
    sheet.put(1, "The time bands are those of Annex 1.", "text")
    return sheet


def ldnos(calculation: Calculation, rows: Sequence[Charges], codes: Codes) -> Sheet:
    sheet = _framed(
        calculation, LDNOS, "LDNO charges", "LDNO tariffs", ("Unique billing identifier", "PCs", *PRICE_HEADINGS)
    )
    for own in (own for own in rows if own.annex == LDNOS):
        write_row(sheet, (*_start(own, codes.open), *own.prices), (*LABELS, *PRICE_FORMATS))
    return sheet


def adders(calculation: Calculation, rows: Sequence[Charges], codes: Codes) -> Sheet:
    subject = "Supplier of Last Resort and Eligible Bad Debt costs"
    sheet = begin(calculation, f"{PASS_THROUGH} Pass-Through Costs", subject, (62, 24, 17, 26, 32, 26))
    write_header(
        sheet, 3, (TARIFF_NAME, "Open LLFCs / LDNO unique billing identifier", "PCs", *ADDER_HEADINGS), (0, 1, 2)
    )
    for own in (own for own in rows if own.bad_debt is not None):
        figures = own.last_resort, own.excess or None, own.bad_debt
        write_row(sheet, (*_start(own, codes.open), *figures), (*LABELS, *["0.0000"] * 3))
    for footnote in FOOTNOTES:
        sheet.line(footnote, "note")
    return sheet
