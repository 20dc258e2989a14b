"""The workbook of a sweep: tornado charts, percentiles and sensitivities."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from duos.files.opening import FilePath
from duos.files.saving import check_output, save
from duos.workbook.charts import add_chart
from duos.workbook.sheets import Area, ChartPlan, Series, Sheet
from duos.workbook.writer import to_bytes

from .listing_sheets import about_sheet, figure_format, listing_sheet
from .sweeping import Sweeper

MOST_CHARTS = 4
ENDS = ("Input at its 5th percentile", "Input at its 95th percentile")


def write_sweep(sweeper: Sweeper, path: FilePath) -> Path:
    target = check_output(path, sweeper.calculation.dataset.request.sources, (".xlsx",))
    save({target: _sweep_bytes(sweeper)})
    return target


def _sweep_bytes(sweeper: Sweeper) -> bytes:
    calculation = sweeper.calculation
    paragraphs = (
        f"Inputs: {calculation.files}",
        f"{sweeper.count:,} scenarios, with seed {sweeper.seed}, varying {'; '.join(sweeper.specs)}",
        *(f"{count:,} were invalid and are left out: {reason}" for reason, count in sweeper.invalid.items()),
        *(f"{count:,} raised a warning: {warning}" for warning, count in sweeper.warnings.items()),
        "Each chart moves one input at a time, with the others as given. All figures here are values, not formulas.",
        *calculation.main.notes,
    )
    summary = about_sheet(f"{calculation.main.title}: what if", paragraphs)
    bars = Sheet("Chart data", "workings", "The bars of each tornado chart.").begin("Chart data")
    for place in _charted(sweeper):
        add_chart(summary, _tornado(bars, sweeper, place))
    sheets = [
        summary,
        *(listing_sheet("Bills", "The customers are our illustration.", own) for own in [sweeper.bills] if own.rows),
        listing_sheet("Percentiles", "Base is the figure with the inputs as given.", sweeper.summary),
        listing_sheet("Sensitivities", "The other inputs are as given.", sweeper.sensitivities),
        bars,
    ]
    return to_bytes(sheets, "What if", protect=False)


def _charted(sweeper: Sweeper) -> list[int]:
    """The model's headline figures, if they move, or else those that move most."""
    totals = sweeper.spans.sum(axis=0)
    moving = [place for place in np.argsort(-totals, kind="stable").tolist() if totals[place] > 0]
    headlines = [headline.labels for headline in sweeper.calculation.main.headlines if headline.labels]
    chosen = [place for labels in headlines for place in moving if sweeper.keys[place][: len(labels)] == labels]
    return (chosen or moving or [0])[:MOST_CHARTS]


def _tornado(sheet: Sheet, sweeper: Sweeper, place: int) -> ChartPlan:
    title, base = ", ".join(sweeper.keys[place]), float(np.nan_to_num(sweeper.base[place]))
    sheet.title(title)
    sheet.header(list(ENDS))
    top = sheet.row
    for lever in np.argsort(-sweeper.spans[:, place], kind="stable").tolist():
        sheet.label(sweeper.levers[lever].caption)
        for column, result in enumerate(sweeper.swings[lever][2][place].tolist(), 1):
            sheet.put(column, result - base if result == result else None, "outside", figure_format(base))
            sheet.widen(column, len(f"{base:,.2f}"))
        sheet.row += 1
    labels = Area(top, 0, sheet.row - 1, 0)
    series = [
        Series(name, sheet.name, labels, labels._replace(left=column, right=column))
        for column, name in enumerate(ENDS, 1)
    ]
    sheet.row += 1
    return ChartPlan(title, f"change from {base:,.6g}", "General", series, horizontal=True, overlap=True)
