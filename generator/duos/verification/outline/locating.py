"""Reading a whole workbook's outline."""

from __future__ import annotations

from collections.abc import Container, Sequence

from duos.calculation.calculation import Calculation
from duos.reading import grid
from duos.reading.titles import survey
from duos.workbook.sheets import Sheet

from .calculated import holds_tables, read_tables
from .charts import CHARTS, describe_chart, planned_chart
from .inputs import read_inputs
from .outline import SHEETS, Clause, Outline
from .pages import Page, planned_pages
from .summaries import Summaries


def find_outline(
    pages: Sequence[Page], raws: Sequence[grid.RawTable], calculation: Calculation, our_sheets: Container[str]
) -> Outline:
    outline = Outline()
    editions = calculation.model.editions.values()
    reported = {report.number for edition in editions for step in edition.steps for report in step.reports}
    heads = {}
    for page in pages:
        tables = [raw for raw in raws if raw.place.sheet == page.name]
        for_inputs = any(raw.number not in reported for raw in tables)
        if tables:
            heads[page.name] = read_inputs(outline, page, calculation, tables, with_wording=for_inputs)
        if page.name in our_sheets:
            outline.sheets[page.name], outline.margins[page.name] = for_inputs, page.margin
            outline.clauses.append(Clause(SHEETS, page.name, ()))
            if not for_inputs and holds_tables(page):
                heads[page.name] = read_tables(outline, page, calculation)
    ours = {page.name: page for page in pages if page.name in outline.sheets}
    summaries = Summaries(outline, ours, calculation)
    for name, page in ours.items():
        if name in heads:
            summaries.read_head(page, heads[name], may_be_remark=outline.sheets[name])
        else:
            summaries.read_sheet(page)
    return outline


def planned_outline(sheets: Sequence[Sheet], calculation: Calculation) -> Outline:
    """The outline of the workbook that this release would write."""
    raws = [raw for sheet in sheets if sheet.role in ("inputs", "results") for raw in survey("", _values(sheet)).tables]
    outline = find_outline(planned_pages(sheets), raws, calculation, {sheet.name for sheet in sheets})
    charts = (describe_chart(planned_chart(plan), outline) for sheet in sheets for plan in sheet.charts)
    outline.add(*(Clause(CHARTS, text, ()) for text in charts if text))
    return outline


def _values(sheet: Sheet) -> grid.Sheet:
    width = 1 + max(column for _, column in sheet.cells)
    rows: list[list[object]] = [[""] * width for _ in range(sheet.row + 1)]
    for (row, column), cell in sheet.cells.items():
        rows[row][column] = "" if cell.value is None else cell.value
    return grid.Sheet(sheet.name, rows)
