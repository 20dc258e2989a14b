"""Saving planned sheets as an .xlsx file. The same plan always gives the same bytes."""

from __future__ import annotations

import io
from collections.abc import Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

from duos.files.cell_names import cell_name

from .pagination import paginate
from .quick_worksheet import QuickWorksheet
from .sheets import Cell, ChartPlan, Sheet, Style
from .styles import GREY, LOOKS, RULE, SERIES_COLOURS, TAB_COLOURS

A4 = 9
CHART_WIDTH = 900
CREATED = datetime(2000, 1, 1)  # Fixed, as the true time would make each build differ.


class _Formats(dict[Style, Any]):
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook

    def __missing__(self, style: Style) -> Any:
        self[style] = self._workbook.add_format({**LOOKS[style.look], "num_format": style.number_format})
        return self[style]


def to_bytes(sheets: Sequence[Sheet], title: str, protect: bool = True) -> bytes:
    stream = io.BytesIO()
    workbook = xlsxwriter.Workbook(stream, {"in_memory": True})
    workbook.set_properties({"title": title, "created": CREATED})
    formats = _Formats(workbook)
    alert = workbook.add_format({"font_color": "#9C0006", "bg_color": "#FFC7CE"})
    for sheet in sheets:
        worksheet = workbook.add_worksheet(sheet.name, QuickWorksheet)
        _set_up(worksheet, sheet)
        for (row, column), cell in sheet.cells.items():
            _write(worksheet, row, column, cell, formats[cell.style])
        for area, validation in sheet.validations:
            _expect_success(worksheet.data_validation(*area, validation))
        for area in sheet.alerts:
            corner = cell_name(area.top, area.left)
            criteria = f'=IF(ISERROR({corner}),TRUE,AND({corner}<>0,LEFT({corner},2)<>"OK"))'
            worksheet.conditional_format(*area, {"type": "formula", "criteria": criteria, "format": alert})
        for area in sheet.number_areas:
            criteria = f"=ISTEXT({cell_name(area.top, area.left)})"
            worksheet.conditional_format(*area, {"type": "formula", "criteria": criteria, "format": alert})
        for chart in sheet.charts:
            worksheet.insert_chart(chart.row, 0, _chart(workbook, chart), {"description": chart.title})
        if protect:
            worksheet.protect("", {"format_columns": True, "format_rows": True, "objects": True})
    workbook.close()
    return stream.getvalue()


def _expect_success(code: int | None) -> None:
    """XlsxWriter reports what it could not write only by a negative code."""
    if code:
        raise ValueError(f"XlsxWriter refused part of the workbook, with code {code}.")


def _write(worksheet: Any, row: int, column: int, cell: Cell, look: Any) -> None:
    value = cell.value
    if cell.formula is not None:
        code = worksheet.write_formula(row, column, cell.formula, look, value)
    elif cell.link is not None:
        code = worksheet.write_url(row, column, f"internal:{cell.link}", look, value)
    elif value is None or value == "":
        code = worksheet.write_blank(row, column, None, look)
    elif not isinstance(value, str):
        code = worksheet.write_number(row, column, value, look)
    elif value.startswith("<r>") and value.endswith("</r>"):
        # XlsxWriter would take this for ready-made XML.
        code = worksheet.write_rich_string(row, column, look, value[:1], look, value[1:], look)
    else:
        code = worksheet.write_string(row, column, value, look)
    if code:
        _expect_success(code)


def _set_up(worksheet: Any, sheet: Sheet) -> None:
    worksheet.set_tab_color(TAB_COLOURS[sheet.role])
    worksheet.hide_gridlines(2)
    if any(sheet.freeze):
        worksheet.freeze_panes(*sheet.freeze)
    for column, width in sorted(sheet.widths.items()):
        worksheet.set_column(column, column, width)
    for row, height in sheet.row_heights().items():
        worksheet.set_row(row, height)
    if sheet.has_codes:
        worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    worksheet.set_paper(A4)
    pages = paginate(sheet)
    if pages.landscape:
        worksheet.set_landscape()
    worksheet.set_h_pagebreaks(pages.breaks)
    worksheet.fit_to_pages(1, 1 if sheet.charts or sheet.role == "about" else 0)
    worksheet.repeat_rows(0)
    worksheet.set_margins(0.4, 0.4, 0.5, 0.6)
    worksheet.set_footer("&L&F&C&A&RPage &P of &N")


def _chart(workbook: Any, plan: ChartPlan) -> Any:
    kind = {"type": "bar" if plan.horizontal else "column"} | ({"subtype": "stacked"} if plan.stacked else {})
    chart = workbook.add_chart(kind)
    for series, colour in zip(plan.series, plan.colours or SERIES_COLOURS):
        chart.add_series(
            {
                "name": series.name if isinstance(series.name, str) else list(series.name),
                "categories": [series.sheet, *series.categories],
                "values": [series.sheet, *series.values],
                "fill": {"color": colour} if colour else {"none": True},
                "gap": 60,
                **({"data_labels": {"value": True, "num_format": plan.number_format}} if plan.has_labels else {}),
                **({"overlap": 100} if plan.overlap else {}),
            }
        )
    font = {"size": 9, "color": GREY}
    categories = {"num_font": font, "label_position": "low", "reverse": plan.horizontal, "interval_unit": 1}
    values = {
        "name": plan.unit,
        "name_font": {**font, "bold": False},
        "num_font": font,
        "num_format": plan.number_format,
        "major_gridlines": {"visible": True, "line": {"color": RULE}},
        "line": {"none": True},
        **({"min": 0} if plan.from_zero else {}),
    }
    chart.set_x_axis(values if plan.horizontal else categories)
    chart.set_y_axis({**categories, "crossing": "max"} if plan.horizontal else values)
    chart.set_title({"name": plan.title, "name_font": {"size": 12}})
    chart.set_legend({"position": "bottom", "font": font} if plan.legend and len(plan.series) > 1 else {"none": True})
    chart.set_size({"width": CHART_WIDTH, "height": plan.height})
    return chart
