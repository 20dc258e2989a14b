"""A workbook as it was saved: its formulas, and the values stored with them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from duos.files.problems import refusal
from duos.reading.grid import Sheet, Unreadable
from duos.reading.input_files import read_sheets
from duos.reading.spreadsheets import with_plain_names

from .package import Package
from .references import Address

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
        self.sheets = read_sheets(name, content)
        self.name, self.content = name, with_plain_names(content) if content.startswith(b"PK") else content
        self.stored = contents_of(self.sheets)
        self.workings: set[Address] = set()

    @cached_property
    def package(self) -> Package:
        try:
            return Package(self.content)
        except Exception as error:
            raise refusal(self.name, "Its formulas cannot be read. Open it in Excel and save it as .xlsx.") from error

    @cached_property
    def formulas(self) -> dict[Address, str]:
        """Without the leading equals sign."""
        sheets = self.package.sheets.items()
        return {(name, *spot): text for name, sheet in sheets for spot, text in sheet.formulas.items()}

    @property
    def constants(self) -> Contents:
        """What a recalculation starts from: no stored result of ours is among them."""
        return {address: value for address, value in self.stored.items() if address not in self.formulas}

    @property
    def has_macros(self) -> bool:
        return any(name.endswith("vbaProject.bin") for name in self.package.names)

    def take_as_typed(self, workings: Iterable[Address]) -> None:
        """Let the stored values of these formulas stand in for them."""
        self.workings = set(workings)
        self.formulas = {address: text for address, text in self.formulas.items() if address not in self.workings}
