"""The parts that the schedule's sheets share. Readers go by position, so each is where DNOs put it."""

from __future__ import annotations

from collections.abc import Container, Sequence

from duos.calculation.calculation import Calculation
from duos.results.listings import Value
from duos.workbook.sheets import LINE_HEIGHT, Cell, Sheet, Style

from .time_bands import Frame, Periods

OVERVIEW, FRAME_ROW, TEXT = "Overview", 3, "@"
CLOCK_TIME = "All the above times are in UK Clock time"


def company_of(calculation: Calculation) -> str:
    return str(calculation[calculation.find("company")])


def begin(calculation: Calculation, name: str, subject: str, widths: Sequence[float]) -> Sheet:
    sheet = Sheet(name, "results", subject, widths=dict(enumerate(widths)), freeze=(0, 0), has_codes=True)
    sheet.cells[0, 0] = Cell(f"Back to {OVERVIEW}", Style("small link"), link=f"'{OVERVIEW}'!A1")
    sheet.row = 1
    title = (company_of(calculation), f"Effective from 1 April {calculation.dataset.year}", subject)
    sheet.line(" - ".join(filter(None, title)), "table title")
    return sheet


def write_frame(sheet: Sheet, frame: Frame, periods: Periods, columns: Sequence[int]) -> int:
    """`columns` are those of the period and of each band. Returns the row of its notes, which must follow at once."""
    sheet.row = FRAME_ROW
    sheet.put(columns[0], frame.title, "subtitle")
    heading = ["Time periods", *(f"{band} Time Band" for band in frame.bands)]
    for cells in (heading, *([period, *times] for period, times in periods.items())):
        sheet.row += 1
        placed = dict(zip(columns, cells))
        for column in range(columns[0], columns[-1] + 1):
            sheet.put(column, placed.get(column), "header left" if cells is heading else "label")
        lines = max(_lines(text, sheet.widths[column]) for column, text in placed.items())
        sheet.heights[sheet.row] = max(sheet.heights.get(sheet.row, 0), lines * LINE_HEIGHT + 2)
    sheet.row += 1
    sheet.put(columns[0], "Notes", "text")
    sheet.put(columns[1], CLOCK_TIME, "text")
    return sheet.row


def write_header(sheet: Sheet, row: int, headings: Sequence[str], texts: Container[int]) -> None:
    sheet.row = row
    for column, heading in enumerate(headings):
        sheet.put(column, heading, "header left" if column in texts else "header")
    sheet.heights[row] = 2 + LINE_HEIGHT * max(_lines(own, sheet.widths[n]) for n, own in enumerate(headings))
    sheet.row += 1


def write_row(sheet: Sheet, values: Sequence[Value], formats: Sequence[str]) -> None:
    for column, (value, number_format) in enumerate(zip(values, formats, strict=True)):
        look = "label" if number_format == TEXT else "absent" if value is None else "formula"
        sheet.put(column, value, look, number_format)
    lines = max(_lines(own, sheet.widths[n]) if isinstance(own, str) else 1 for n, own in enumerate(values))
    if lines > 1:
        sheet.heights[sheet.row] = LINE_HEIGHT * min(20, lines)
    sheet.row += 1


def _lines(text: str, width: float) -> int:
    return sum(1 + int(len(line) // (width * (1 if width > 30 else 0.9))) for line in text.split("\n"))
