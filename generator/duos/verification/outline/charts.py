"""A chart, described by the table that it draws."""

from __future__ import annotations

from typing import NamedTuple

from duos.verification.references import Block
from duos.workbook.positions import NOWHERE
from duos.workbook.sheets import Area, ChartPlan
from duos.workbook.styles import SERIES_COLOURS

from .outline import Outline

CHARTS = "charts"  # The scope of these descriptions.


class ChartSeries(NamedTuple):
    """None stands for anything but plain cells."""

    name: Block | None
    categories: Block | None
    values: Block | None


class Chart(NamedTuple):
    words: tuple[str, ...]  # Its title, and that of its axis.
    series: tuple[ChartSeries, ...]


def planned_chart(plan: ChartPlan) -> Chart:
    series = (
        ChartSeries(
            None if isinstance(own.name, str) else Block(*own.name, 1, 1),
            _block(own.sheet, own.categories),
            _block(own.sheet, own.values),
        )
        for own in plan.series
    )
    return Chart(tuple(filter(None, (plan.title, plan.unit))), tuple(series))


def _block(sheet: str, area: Area) -> Block:
    return Block(sheet, area.top, area.left, area.bottom - area.top + 1, area.right - area.left + 1)


def describe_chart(chart: Chart, outline: Outline) -> str | None:
    """None unless it draws the whole of one table, by rows or by columns, under that table's own labels."""
    first = chart.series[0].values if chart.series else None
    owner = first and outline.owners.get(first[:3])
    if not owner:
        return None
    position = outline.positions.of[owner[0]]
    sheet, area, header, margin = position.sheet, position.area, position.header_row, position.label_column
    labels, headings = area._replace(left=margin, right=margin), area._replace(top=header, bottom=header)
    by_row = [
        (Block(sheet, row, margin, 1, 1), _block(sheet, headings), _block(sheet, area._replace(top=row, bottom=row)))
        for row in position.rows[position.rows != NOWHERE].tolist()
    ]
    by_column = [
        (Block(sheet, header, own, 1, 1), _block(sheet, labels), _block(sheet, area._replace(left=own, right=own)))
        for own in position.columns
        if own != NOWHERE
    ]
    if list(chart.series) not in (by_row[: len(SERIES_COLOURS)], by_column[: len(SERIES_COLOURS)]):
        return None
    return f"{' | '.join(chart.words)} → {owner[0].key}"
