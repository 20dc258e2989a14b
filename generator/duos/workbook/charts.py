"""Native charts over the cells of the quantities that a model names."""

from __future__ import annotations

from duos.calculation.calculation import Calculation
from duos_model.algebra import Chart
from duos_model.algebra.quantity import Quantity

from .positions import Position, Positions
from .sheets import Area, ChartPlan, Series, Sheet
from .styles import SERIES_COLOURS, decimals

ROW_PIXELS = 20


def charts_sheet(calculation: Calculation, positions: Positions) -> Sheet:
    sheet = Sheet("Charts", "results", "Pictures of the results. They follow the inputs.", freeze=(0, 0)).begin(
        "Charts"
    )
    for edition in list(calculation.model.editions.values())[::-1]:
        for chart in edition.charts:
            quantity = calculation.own(edition, chart.name)
            add_chart(sheet, _plan(chart, quantity, positions.of[quantity]))
    return sheet


def add_chart(sheet: Sheet, chart: ChartPlan) -> None:
    chart.row = sheet.row
    sheet.charts.append(chart)
    sheet.row += chart.height // ROW_PIXELS + 2


def _plan(chart: Chart, quantity: Quantity, home: Position) -> ChartPlan:
    area = home.area
    if not home.row_axes:
        categories = area._replace(top=home.header_row, bottom=home.header_row)
        rows = range(area.top, area.bottom + 1)
        series = [
            Series((home.sheet, row, 0), home.sheet, categories, area._replace(top=row, bottom=row)) for row in rows
        ]
    else:
        categories = Area(area.top, 0, area.bottom, 0)
        series = [
            Series(
                (home.sheet, home.header_row, column), home.sheet, categories, area._replace(left=column, right=column)
            )
            for column in range(area.left, area.right + 1)
        ]
    most = len(SERIES_COLOURS)
    title = chart.title + f" (the first {most})" * (len(series) > most)
    number_format = decimals(0) if quantity.unit in ("£", "£/year") else "General"
    return ChartPlan(title, quantity.unit, number_format, series[:most], chart.stacked, chart.horizontal)
