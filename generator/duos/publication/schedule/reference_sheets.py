"""The overview, the frame for loss factors, the residual bands and the transmission bands."""

from __future__ import annotations

from collections.abc import Sequence

from duos.calculation.calculation import Calculation
from duos.results.listings import Value
from duos.version import FORMAT_VERSION, __version__
from duos.workbook.sheets import Cell, Sheet, Style
from duos_model.cdcm import published_bands
from duos_model.identification import year_label

from .charges import END_USERS, Charges, rows_of
from .layout import CLOCK_TIME, OVERVIEW, TEXT, begin, company_of, write_header, write_row

PERIODS = [f"Period {number}" for number in range(1, 5)]
VOLTAGES = ("Low-voltage network", "Low-voltage substation", "High-voltage network", "High-voltage substation")


def overview(calculation: Calculation, sheets: Sequence[Sheet]) -> Sheet:
    sheet = Sheet(OVERVIEW, "about", widths=dict(enumerate((46, 52, 12, 16, 24))), freeze=(0, 0), has_codes=True)
    year = calculation.dataset.year or 0
    sheet.line("Schedule of charges and other tables", "sheet title")
    sheet.line(f"Written by duos {__version__}, format {FORMAT_VERSION}", "note")
    write_header(sheet, 2, ("", "Company and Licence name", "Year", "Effective From", "Status"), range(5))
    status = str(calculation[calculation.find("version")])
    write_row(
        sheet,
        ("These charges are for", company_of(calculation), year_label(year), f"1 April {year}", status),
        [TEXT] * 5,
    )
    sheet.row += 1
    sheet.line("Contents", "table title")
    for other in sheets:
        sheet.cells[sheet.row, 0] = Cell(other.name, Style("link"), link=f"'{other.name}'!A1")
        sheet.put(1, other.summary, "remark")
        sheet.row += 1
    return sheet


def loss_factors(calculation: Calculation) -> Sheet:
    sheet = begin(calculation, "Annex 5 LLFs", "Line loss factors", (40, 18, 18, 18, 18, 28))
    sheet.line("Line loss factors are set apart from these charges, so this is a frame to fill in.", "note")
    write_header(sheet, 3, ("Time periods", *PERIODS), range(5))
    for _ in range(3):
        write_row(sheet, [None] * 5, [TEXT] * 5)
    sheet.put(0, "Notes", "text")
    sheet.put(1, CLOCK_TIME, "text")
    sheet.row = 11
    sheet.line("Generic demand and generation LLFs", "subtitle")
    write_header(sheet, 13, ("Metered voltage", *PERIODS, "Associated LLFC"), range(6))
    for voltage in VOLTAGES:
        write_row(sheet, [voltage, *[None] * 5], [TEXT] * 6)
    return sheet


def residual_bands(calculation: Calculation) -> Sheet:
    sheet = begin(calculation, "Residual Charging Bands", "Residual charging bands", (62, 14, 10, 18, 18, 22))
    headings = (
        "Voltage of Connection",
        "Band",
        "Units",
        "Lower Threshold*",
        "Upper Threshold*",
        "Residual Charge per MPAN (£)",
    )
    write_header(sheet, 3, headings, range(3))
    formats = (TEXT, TEXT, TEXT, "#,##0", "#,##0", "#,##0.00")
    write_row(
        sheet,
        ("Domestic Aggregated", "Single band", "-", "-", "-", _residual(calculation, "Domestic Aggregated")),
        formats,
    )
    ehv = rows_of(calculation, "edcm.band_charge")
    for kind in published_bands.KINDS:
        limits: list[Value] = [0.0, *map(float, kind.thresholds(calculation.dataset.year or 0)), "∞"]
        for band in range(1, 5):
            charge = (
                _residual(calculation, f"{kind.tariff} Band {band}")
                if kind.tariff
                else ehv.get(f"Band {band}", [None])[0]
            )
            write_row(
                sheet, (kind.name * (band == 1), str(band), kind.unit, *limits[band - 1 : band + 1], charge), formats
            )
    sheet.line("* Each band includes its upper threshold, and not its lower. The charges are for a year.", "note")
    return sheet


def _residual(calculation: Calculation, tariff: str) -> float | None:
    group = f"TCR group {float(rows_of(calculation, 'cdcm.residual_group')[tariff][0] or 0):.0f}"
    residual, mpans = (
        rows_of(calculation, f"cdcm.{name}").get(group, [0])[0] for name in ("group_residual", "payer_mpans")
    )
    return float(residual or 0) / float(mpans) if mpans else None


def transmission_bands(calculation: Calculation, rows: Sequence[Charges]) -> Sheet:
    sheet = begin(calculation, "TNUoS Mapping", "TNUoS mapping", (62, 36))
    write_header(sheet, 2, ("DUoS Tariff name", "TNUoS Site Charging Band"), (0, 1))
    for name in (*(own.row.name for own in rows if own.annex == END_USERS), *published_bands.EHV_TARIFFS):
        write_row(sheet, (name, published_bands.transmission_band(name)), (TEXT, TEXT))
    return sheet
