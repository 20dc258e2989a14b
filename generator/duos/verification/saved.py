"""A workbook as it was saved: its formulas, and the values stored with them."""

from __future__ import annotations

import io
import warnings
import zipfile
from collections.abc import Iterable
from functools import cached_property

from duos.problems import refusal
from duos.reading.files import read_sheets
from duos.reading.grid import Sheet, Unreadable

Address = tuple[str, int, int]  # Sheet, row and column.
Contents = dict[Address, object]


class CellError(str):
    """An error value such as #DIV/0!, as opposed to text that looks like one."""

    __slots__ = ()


def contents_of(sheets: Iterable[Sheet]) -> Contents:
    """Every value that is stored."""
    return {
        (sheet.name, row, column): CellError(cell.found) if isinstance(cell, Unreadable) else cell
        for sheet in sheets
        for row, cells in enumerate(sheet.rows)
        for column, cell in enumerate(cells)
        if cell != "" and not (isinstance(cell, Unreadable) and not cell.is_error)
    }


class SavedWorkbook:
    def __init__(self, name: str, content: bytes) -> None:
        self.name, self.content = name, content
        self.sheets = read_sheets(name, content)
        self.stored = contents_of(self.sheets)

    @cached_property
    def formulas(self) -> dict[Address, str]:
        """Without the leading equals sign."""
        import openpyxl

        found = {}
        try:
            with warnings.catch_warnings(action="ignore"):
                for sheet in openpyxl.load_workbook(io.BytesIO(self.content), read_only=True).worksheets:
                    sheet.reset_dimensions()
                    for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
                        text = cell.value if isinstance(cell.value, str) else f"={{{getattr(cell.value, 'text', '')}}}"
                        found[sheet.title, (cell.row or 0) - 1, (cell.column or 0) - 1] = text[1:]
        except Exception as error:
            raise refusal(self.name, "Its formulas cannot be read. Open it in Excel and save it as .xlsx.") from error
        return found

    @property
    def constants(self) -> Contents:
        """What a recalculation starts from: no stored result is among them."""
        return {address: value for address, value in self.stored.items() if address not in self.formulas}

    @property
    def has_macros(self) -> bool:
        return any(name.endswith("vbaProject.bin") for name in zipfile.ZipFile(io.BytesIO(self.content)).namelist())
