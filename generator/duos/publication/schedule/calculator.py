"""The charge calculator: a chosen tariff and some typed consumption give a bill, by live formulas."""

from __future__ import annotations

from duos.calculation.calculation import Calculation
from duos.files.cell_names import cell_name
from duos.workbook.sheets import Area, Cell, Sheet, Style, anchored

from .layout import begin, write_header

DAYS = "Days"
# What each price is charged on, and whether it is charged for each day.
LV_AND_HV = (
    ("Red or black units (kWh)", False),
    ("Amber or yellow units (kWh)", False),
    ("Green units (kWh)", False),
    ("MPANs", True),
    ("Capacity (kVA)", True),
    ("Exceeded capacity (kVA)", True),
    ("Chargeable reactive units (kVArh)", False),
)
EHV = tuple(
    (f"{flow} {what}", is_daily)
    for flow in ("Import", "Export")
    for what, is_daily in (
        ("super-red units (kWh)", False),
        ("fixed charges (1 or 0)", True),
        ("capacity (kVA)", True),
        ("exceeded capacity (kVA)", True),
    )
)


def calculator(calculation: Calculation, end_users: Sheet, tariffs: int, ehv: Sheet, sites: int) -> Sheet:
    sheet = begin(calculation, "Charge Calculator", "Charge calculator", (44, 48, 16, 16))
    sheet.line("Choose a tariff, and type in the yellow cells. The charges are before VAT.", "note")
    days = float(calculation[calculation.find("days")])
    _bill(
        sheet,
        "LV and HV tariffs",
        end_users,
        Area(end_users.row - tariffs, 0, end_users.row - 1, 0),
        3,
        LV_AND_HV,
        days,
    )
    if sites:
        first_price = 1 + max(column for row, column in ehv.cells if row == ehv.row - 1) - len(EHV)
        _bill(sheet, "EHV sites", ehv, Area(ehv.row - sites, 4, ehv.row - 1, 4), first_price, EHV, days)
    return sheet


def _bill(
    sheet: Sheet,
    title: str,
    annex: Sheet,
    names: Area,
    first_price: int,
    uses: tuple[tuple[str, bool], ...],
    days: float,
) -> None:
    sheet.row += 1
    sheet.line(title, "table title")
    chosen, period = anchored(sheet.row, 1), anchored(sheet.row + 1, 1)
    sheet.validations.append(
        (Area(sheet.row, 1, sheet.row, 1), {"validate": "list", "source": f"={names.address(annex.name)}"})
    )
    for caption, value, look in (("Tariff", annex.cells[names[:2]].value, "input text"), (DAYS, days, "input")):
        sheet.put(0, caption, "label")
        sheet.put(1, value, look)
        sheet.row += 1
    write_header(sheet, sheet.row, ("Charged on", "Quantity", "Price (p)", "Charge (£)"), (0,))
    top, total = sheet.row, 0.0
    for column, (caption, is_daily) in enumerate(uses, first_price):
        quantity = float(caption == "MPANs" or "fixed" in caption)
        price = float(annex.cells[names.top, column].value or 0)
        prices = names._replace(left=column, right=column).address(annex.name)
        amount, formula = (
            quantity * price * (days if is_daily else 1) / 100,
            f"{cell_name(sheet.row, 1)}*{cell_name(sheet.row, 2)}",
        )
        sheet.put(0, caption, "label")
        sheet.put(1, quantity, "input", "#,##0")
        sheet.cells[sheet.row, 2] = Cell(
            price, Style("formula", "0.000"), f"SUMPRODUCT(({names.address(annex.name)}={chosen})*{prices})"
        )
        sheet.cells[sheet.row, 3] = Cell(
            amount, Style("formula", "#,##0.00"), f"{formula}{f'*{period}' * is_daily}/100"
        )
        sheet.row, total = sheet.row + 1, total + amount
    # A name that is not in the list would otherwise cost nothing.
    is_known = f"SUMPRODUCT(1*({names.address(annex.name)}={chosen}))=1"
    sheet.put(0, "Total (£)", "group label")
    charges = Area(top, 3, sheet.row - 1, 3).address()
    sheet.cells[sheet.row, 3] = Cell(
        total, Style("result", "#,##0.00"), f'IF({is_known},SUM({charges}),"No such tariff")'
    )
    sheet.row += 1
