"""A sheet's filled cells, row by row, whether it was saved or only planned."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from duos.reading.grid import is_blank
from duos.reading.labels import as_text
from duos.verification.references import Address
from duos.verification.saved import SavedWorkbook
from duos.workbook.sheets import Sheet


class Formula(str):
    __slots__ = ()


class Row(NamedTuple):
    number: int
    first: object  # What the column of labels holds, or "".
    cells: dict[int, object]  # The rest, by column.
    label: str  # The first, as tidy text.


class Page:
    def __init__(self, name: str, cells: dict[tuple[int, int], object]) -> None:
        self.name = name
        self.margin = min((column for _, column in cells), default=0)  # The column of labels.
        rows: dict[int, dict[int, object]] = {}
        for (row, column), content in sorted(cells.items()):
            rows.setdefault(row, {})[column] = content
        self.rows = [
            Row(number, first := own.pop(self.margin, ""), own, as_text(first)) for number, own in rows.items()
        ]

    def address(self, row: Row, column: int | None = None) -> Address:
        return self.name, row.number, self.margin if column is None else column


def saved_pages(saved: SavedWorkbook) -> list[Page]:
    cells: dict[str, dict[tuple[int, int], object]] = {sheet.name: {} for sheet in saved.sheets}
    for (sheet, row, column), value in saved.stored.items():
        if not is_blank(value):
            cells[sheet][row, column] = value
    for (sheet, row, column), text in saved.formulas.items():
        cells[sheet][row, column] = Formula(text)
    return [Page(name, own) for name, own in cells.items()]


def planned_pages(sheets: Iterable[Sheet]) -> list[Page]:
    return [
        Page(
            sheet.name,
            {
                position: cell.value if cell.formula is None else Formula(cell.formula)
                for position, cell in sheet.cells.items()
                if cell.formula is not None or cell.value not in (None, "")
            },
        )
        for sheet in sheets
    ]
