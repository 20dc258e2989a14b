"""How a sheet falls on A4 pages: one page wide, and where possible with no table split across two."""

from __future__ import annotations

from typing import NamedTuple

from .sheets import LINE_HEIGHT, Sheet

PORTRAIT, LANDSCAPE = (535, 760), (782, 512)  # The printable width and height, in points.
POINTS_PER_CHARACTER = 5.4
NOTES_WIDTH = 650
WIDEST_PORTRAIT = 900
SAFETY = 0.93  # Programs differ a little in how wide they make a column.


class Pages(NamedTuple):
    landscape: bool
    breaks: list[int]  # The rows that start a page.


def paginate(sheet: Sheet) -> Pages:
    width = max(NOTES_WIDTH, sum(sheet.widths.values()) * POINTS_PER_CHARACTER)
    landscape = width > WIDEST_PORTRAIT and sheet.role != "about" and not sheet.charts
    page_width, page_height = LANDSCAPE if landscape else PORTRAIT
    capacity = SAFETY * page_height * max(1, width / page_width)
    breaks: list[int] = []
    used, heights = 0.0, sheet.row_heights()
    for start, end in zip([0, *sheet.titles[1:]], [*sheet.titles[1:], sheet.row]):
        height = sum(heights.get(row, LINE_HEIGHT) for row in range(start, end))
        if start and used + height > capacity and (height <= capacity or used > capacity / 2):
            breaks.append(start)
            used = 0.0
        used = (used + height) % capacity
    return Pages(landscape, breaks)
