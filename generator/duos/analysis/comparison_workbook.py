"""The workbook of a comparison: waterfall charts, typical customers' bills, and the lists behind them."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from duos.calculation.calculation import Calculation
from duos.files.cell_names import cell_name
from duos.files.opening import FilePath
from duos.files.saving import check_output, save
from duos.workbook.charts import add_chart
from duos.workbook.sheets import Area, Cell, ChartPlan, Series, Sheet, Style, prefix
from duos.workbook.writer import to_bytes
from duos_model.algebra import Billing, Customer

from .comparing import Comparison, Figures
from .listing_sheets import about_sheet, figure_format, listing_sheet
from .stages import METHOD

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
    sides = [f"{side}: {own.files} ({own.main.name})" for side, own in (("Old", old), ("New", new))]
    rules = [f"The new side has its own rules for {', '.join(new.replaced)}."] * bool(new.replaced)
    key = "In the charts, orange is a rise, blue is a fall and grey is the whole change."
    summary = about_sheet(f"{new.main.title}: what changed", (*sides, *rules, METHOD, *new.main.notes, key))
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
    runs = [
        ("Old", comparison.old, comparison.before),
        *((stage.cause, stage.calculation, figures) for stage, figures in comparison.stages),
    ]
    waterfalls = []
    for customer in billing.customers:
        movements = _customer(sheet, billing, customer.name, runs)
        if movements:
            waterfalls.append((f"{customer.name}: movement in the yearly bill", "£ a year", movements))
    return waterfalls


def _version_of(name: str, calculation: Calculation) -> Customer:
    assert calculation.main.billing is not None
    return next(customer for customer in calculation.main.billing.customers if customer.name == name)


def _customer(
    sheet: Sheet, billing: Billing, name: str, runs: Sequence[tuple[str, Calculation, Figures]]
) -> list[Movement]:
    """One customer's use, then its prices and bill at each stage."""
    components = list(billing.use_headings)
    last, bill_column = len(components), len(components) + 2
    sheet.title(name)
    sheet.header(list(billing.use_headings.values()), "Use in a year")
    use_rows: dict[str, int] = {}
    for customer in (_version_of(name, calculation) for _, calculation, _ in runs):
        if customer.row not in use_rows:
            use_rows[customer.row] = sheet.row
            sheet.label(f"On {customer.row}")
            for column, component in enumerate(components, 1):
                sheet.put(column, float(customer.use.get(component, 0)), "input", "#,##0")
            sheet.row += 1
    sheet.header([*components, "Days", "Bill (£)", "Movement (£)"], "Prices after each change")
    movements: list[Movement] = []
    previous = None
    for cause, calculation, figures in runs:
        customer, days = _version_of(name, calculation), float(calculation[calculation.find(billing.days)])
        prices = [float(figures.get((customer.row, component)) or 0) for component in components]
        sheet.label(cause)
        for column, value in enumerate((*prices, days), 1):
            sheet.put(column, value, "outside", "0" if column > last else figure_format(0))
        per_day = [component in billing.daily for component in components]
        products = (
            f"{cell_name(use_rows[customer.row], column)}*{cell_name(sheet.row, column)}"
            + f"*{cell_name(sheet.row, last + 1)}" * daily
            for column, daily in enumerate(per_day, 1)
        )
        bill = (
            sum(
                customer.use.get(c, 0) * price * (days if daily else 1)
                for c, price, daily in zip(components, prices, per_day)
            )
            / 100
        )
        sheet.cells[sheet.row, bill_column] = Cell(bill, Style("result", POUNDS), f"({'+'.join(products)})/100")
        if previous is not None:
            formula = f"{cell_name(sheet.row, bill_column)}-{cell_name(sheet.row - 1, bill_column)}"
            sheet.cells[sheet.row, bill_column + 1] = Cell(bill - previous, Style("result", POUNDS), formula)
            movements.append(
                Movement(cause, bill - previous, prefix(sheet.name) + cell_name(sheet.row, bill_column + 1))
            )
        previous = bill
        sheet.row += 1
    sheet.row += 1
    return movements


def _waterfall(sheet: Sheet, title: str, unit: str, movements: Sequence[Movement]) -> ChartPlan:
    sheet.title(title)
    sheet.header(["From", "To", *BAR_PARTS])
    top, start = sheet.row, 0.0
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
        sheet.label(movement.cause if len(movement.cause) <= 45 else f"{movement.cause[:44]}…")
        for column, (value, formula) in enumerate(cells, 1):
            sheet.cells[sheet.row, column] = Cell(float(value), style, formula)
            sheet.widen(column, len(f"{value:,.0f}") + 1)
        sheet.row, start = sheet.row + 1, end
    sheet.label(BAR_PARTS[-1])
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
