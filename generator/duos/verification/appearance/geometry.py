"""The sizes of a sheet's rows and columns."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element

from duos.files.cell_names import column_number
from duos.verification.package import SheetPart, is_on
from duos.verification.references import LAST_COLUMN, LAST_ROW, Block

RANGE = re.compile(r"([A-Z]*)(\d*)(?::([A-Z]*)(\d*))?")
POINTS_PER_CHARACTER = 5.4
USUAL_HEIGHT, USUAL_WIDTH = 15.0, 9.14


def blocks_in(sheet: str, ranges: str) -> list[Block]:
    """From a list such as "B2:C9 E:E"."""
    blocks = []
    for match in filter(None, map(RANGE.fullmatch, ranges.replace("$", "").upper().split())):
        left, top, right, bottom = match.groups() if match[3] is not None else match.group(1, 2, 1, 2)
        rows = sorted((int(top or 1) - 1, int(bottom or LAST_ROW) - 1))
        columns = sorted((column_number(left or "A"), column_number(right) if right else LAST_COLUMN - 1))
        blocks.append(Block(sheet, rows[0], columns[0], rows[1] - rows[0] + 1, columns[1] - columns[0] + 1))
    return blocks


class Geometry:
    """Heights are in points and widths in characters. Whatever is hidden has none."""

    def __init__(self, sheet: SheetPart) -> None:
        usual = next(sheet.root.iterfind("{*}sheetFormatPr"), Element("sheetFormatPr"))
        self._rows, self._hides_unlisted = sheet.rows, is_on(usual.get("zeroHeight"))
        self._height = float(usual.get("defaultRowHeight", USUAL_HEIGHT)) if is_on(usual.get("customHeight")) else None
        self._width = float(usual.get("defaultColWidth") or float(usual.get("baseColWidth", 8)) + USUAL_WIDTH - 8)
        self._widths: dict[int, float] = {}
        for own in sheet.root.iterfind("{*}cols/{*}col"):
            width = 0 if is_on(own.get("hidden")) else float(own.get("width", self._width))
            for column in range(int(own.get("min", 1)) - 1, min(int(own.get("max", 0)), LAST_COLUMN)):
                self._widths[column] = min(width, self._widths.get(column, width))

    def width(self, column: int) -> float:
        return self._widths.get(column, self._width)

    def fixed_height(self, row: int) -> float | None:
        """None if the row grows to fit its text."""
        own = self._rows.get(row)
        if (own is None and self._hides_unlisted) or (own and is_on(own.get("hidden"))):
            return 0
        return float(own["ht"]) if own and "ht" in own else self._height

    def row_at(self, row: int, points: float) -> int:
        """The row that lies this far below the top of another."""
        while row < LAST_ROW and points >= (height := USUAL_HEIGHT if (own := self.fixed_height(row)) is None else own):
            row, points = row + 1, points - height
        return row

    def column_at(self, column: int, points: float) -> int:
        while column < LAST_COLUMN and points >= (width := self.width(column) * POINTS_PER_CHARACTER):
            column, points = column + 1, points - width
        return column
