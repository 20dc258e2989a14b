"""The workbook of a comparison: waterfall charts, typical customers' bills, and the lists behind them."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path
from typing import NamedTuple

from duos.files.cell_names import cell_name
from duos.files.opening import FilePath
from duos.files.saving import check_output, save
from duos.workbook.charts import add_chart
from duos.workbook.sheets import Area, Cell, ChartPlan, Series, Sheet, Style, prefix
from duos.workbook.writer import to_bytes
from duos_model.algebra import Billing

from .bills import Bill
from .comparing import Comparison
from .comparison_text import bill_lines
from .listing_sheets import about_sheet, figure_format, listing_sheet

MOST_CHARTS = 4
RISE, FALL, TOTAL = "#D55E00", "#0072B2", "#595959"
POUNDS = "#,##0.00"
# Each bar runs from one running total to the next. It is in two parts so that it can cross zero.
BAR_PARTS = ("Lift", "Rise above 0", "Rise below 0", "Fall above 0", "Fall below 0", "Whole change")


class Movement(NamedTuple):
    cause: str
    amount: float
    formula: str


def write_comparison(comparison: Comparison, path: FilePath) -> Path:
    sources = (*comparison.old.dataset.request.sources, *comparison.new.dataset.request.sources)
    target = check_output(path, sources, (".xlsx",))
    save({target: _comparison_bytes(comparison)})
    return target


def _comparison_bytes(comparison: Comparison) -> bytes:
    old, new = comparison.old, comparison.new
    sides = [f"{side}: {own.files}, on the rules for {own.main.name}" for side, own in (("Old", old), ("New", new))]
    rules = [f"The new side has its own rules for {', '.join(new.replaced)}."] * bool(new.replaced)
    key = "In the charts, orange is a rise, blue is a fall and grey is the whole change."
    summary = about_sheet(
        f"{new.main.title}: what changed",
        (comparison.heading, *bill_lines(comparison), *sides, *rules, comparison.method, *new.main.notes, key),
    )
    results = listing_sheet("Results", "The causes add up to the change.", comparison.results)
    bars = Sheet("Chart data", "workings", "The bars of each waterfall chart.").begin("Chart data")
    bills = Sheet(
        "Bills",
        "inputs",
        "Change a customer's yearly use and the bills and charts follow. The figures given are our illustration.",
    )
    waterfalls = (
        _bills(bills.begin("Typical customers' yearly bills"), comparison)
        if new.main.billing
        else _largest(comparison, results)
    )
    for title, unit, movements in waterfalls:
        add_chart(summary, _waterfall(bars, title, unit, movements))
    sheets = [
        summary,
        *([bills] if new.main.billing else []),
        *[listing_sheet("Allowed revenue", "The change in the target.", comparison.revenue_lines)]
        * bool(comparison.revenue_lines.rows),
        results,
        listing_sheet("Inputs", "A blank is a cell that was not filled in.", comparison.inputs),
        listing_sheet("Unpaired", "These cannot be compared.", comparison.unpaired),
        bars,
    ]
    return to_bytes(sheets, "What changed", protect=False)


def _largest(comparison: Comparison, results: Sheet) -> list[tuple[str, str, list[Movement]]]:
    listing = comparison.results
    first_cause, first_row = listing.labels + 3, results.freeze[0]
    moved = [(line, row) for line, row in enumerate(listing.rows, first_row) if isinstance(row[first_cause - 1], float)]
    moved.sort(key=lambda pair: -abs(float(pair[1][first_cause - 1] or 0)))
    return [
        (
            f"Movement in {', '.join(map(str, row[: listing.labels]))}",
            "change",
            [
                Movement(
                    listing.header[column], float(row[column] or 0), prefix(results.name) + cell_name(line, column)
                )
                for column in range(first_cause, len(row))
            ],
        )
        for line, row in moved[:MOST_CHARTS]
    ]


def _bills(sheet: Sheet, comparison: Comparison) -> list[tuple[str, str, list[Movement]]]:
    billing = comparison.new.main.billing
    assert billing is not None
    waterfalls = []
    for name, runs in comparison.bills.items():
        if movements := _customer(sheet, billing, name, runs):
            waterfalls.append((f"{name}: movement in the yearly bill", "£ a year", movements))
    return waterfalls


def _customer(sheet: Sheet, billing: Billing, name: str, runs: Sequence[tuple[str, Bill]]) -> list[Movement]:
    """One customer's use, then its prices and bill at each stage."""
    components = list(billing.use_headings)
    last, bill_column = len(components), len(components) + 2
    sheet.title(name)
    sheet.header(list(billing.use_headings.values()), "Use in a year")
    use_rows: dict[str, int] = {}
    for customer in (bill.customer for _, bill in runs):
        if customer.row not in use_rows:
            use_rows[customer.row] = sheet.row
            sheet.label(f"On {customer.row}")
            for column, component in enumerate(components, 1):
                sheet.put(column, float(customer.use.get(component, 0)), "input", "#,##0")
            sheet.row += 1
    sheet.header([*components, "Days", "Bill (£)", "Movement (£)"], "Prices with each cause added")
    movements: list[Movement] = []
    previous = None
    for cause, bill in runs:
        sheet.label(cause)
        for column, value in enumerate((*(bill.prices.get(own, 0.0) for own in components), bill.days), 1):
            sheet.put(column, value, "outside", "0" if column > last else figure_format(0))
        products = (
            f"{cell_name(use_rows[bill.customer.row], column)}*{cell_name(sheet.row, column)}"
            + f"*{cell_name(sheet.row, last + 1)}" * (component in billing.daily)
            for column, component in enumerate(components, 1)
        )
        sheet.cells[sheet.row, bill_column] = Cell(bill.pounds, Style("result", POUNDS), f"({'+'.join(products)})/100")
        if previous is not None:
            formula = f"{cell_name(sheet.row, bill_column)}-{cell_name(sheet.row - 1, bill_column)}"
            sheet.cells[sheet.row, bill_column + 1] = Cell(bill.pounds - previous, Style("result", POUNDS), formula)
            address = prefix(sheet.name) + cell_name(sheet.row, bill_column + 1)
            movements.append(Movement(cause, bill.pounds - previous, address))
        previous = bill.pounds
        sheet.row += 1
    sheet.row += 1
    return movements


def _label(sheet: Sheet, movement: Movement, places: int) -> None:
    """With its amount, which follows any change in a customer's use."""
    cause = (movement.cause if len(movement.cause) <= 45 else f"{movement.cause[:44]}…").replace('"', "'")
    digits = f"#,##0.{'0' * places}"
    rounded = f"ROUND(ROUND({movement.formula},8),{places})"  # Twice, so that noise cannot tip a half.
    formula = f'"{cause}  "&IF({rounded}<0,"-","+")&TEXT(ABS({rounded}),"{digits}")'
    amount = Decimal(f"{movement.amount:.8f}").quantize(Decimal(10) ** -places, ROUND_HALF_UP)
    text = f"{cause}  {'-' if amount < 0 else '+'}{abs(amount):,}"
    sheet.cells[sheet.row, 0] = Cell(text, Style("plain label"), formula)
    sheet.widen(0, len(text))


def _waterfall(sheet: Sheet, title: str, unit: str, movements: Sequence[Movement]) -> ChartPlan:
    sheet.title(title)
    sheet.header(["From", "To", *BAR_PARTS])
    top, start, places = sheet.row, 0.0, 2 if unit.startswith("£") else 4
    style = Style("formula", figure_format(max(abs(movement.amount) for movement in movements)))
    for movement in movements:
        end, (a, b) = start + movement.amount, (cell_name(sheet.row, column) for column in (1, 2))
        above, below = max(end, 0) - max(start, 0), min(end, 0) - min(start, 0)
        above_formula, below_formula = f"MAX({b},0)-MAX({a},0)", f"MIN({b},0)-MIN({a},0)"
        cells = (
            (start, cell_name(sheet.row - 1, 2) if sheet.row > top else None),
            (end, f"{a}+{movement.formula}"),
            (max(min(start, end), 0) + min(max(start, end), 0), f"MAX(MIN({a},{b}),0)+MIN(MAX({a},{b}),0)"),
            (max(above, 0), f"MAX({above_formula},0)"),
            (-max(below, 0), f"-MAX({below_formula},0)"),
            (-min(above, 0), f"-MIN({above_formula},0)"),
            (min(below, 0), f"MIN({below_formula},0)"),
        )
        _label(sheet, movement, places)
        for column, (value, formula) in enumerate(cells, 1):
            sheet.cells[sheet.row, column] = Cell(float(value), style, formula)
            sheet.widen(column, len(f"{value:,.0f}") + 1)
        sheet.row, start = sheet.row + 1, end
    _label(sheet, Movement(BAR_PARTS[-1], start, cell_name(sheet.row - 1, 2)), places)
    sheet.cells[sheet.row, 2 + len(BAR_PARTS)] = Cell(start, style, cell_name(sheet.row - 1, 2))
    series = [
        Series(part, sheet.name, Area(top, 0, sheet.row, 0), Area(top, column, sheet.row, column))
        for column, part in enumerate(BAR_PARTS, 3)
    ]
    sheet.row += 2
    return ChartPlan(
        title,
        unit,
        "General",
        series,
        stacked=True,
        horizontal=True,
        colours=(None, RISE, RISE, FALL, FALL, TOTAL),
        legend=False,
    )
