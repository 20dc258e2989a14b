"""A workbook as it was saved: its formulas, and the values stored with them."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterable, Iterator
from functools import cached_property
from xml.etree import ElementTree

from duos.files.cell_names import cell_name, column_number
from duos.files.problems import refusal
from duos.reading.grid import Sheet, Unreadable
from duos.reading.input_files import read_sheets
from duos.reading.unreadable_cells import xlsx_sheets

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


def _formulas_in(sheet: ElementTree.Element) -> Iterator[tuple[tuple[int, int], str]]:
    """Loading the whole workbook with openpyxl would take three times as long."""
    namespace = sheet.tag.removesuffix("worksheet")
    shared: dict[str | None, tuple[str, str]] = {}
    row = -1
    for line in sheet.iter(f"{namespace}row"):
        row, column = int(line.get("r", row + 2)) - 1, -1
        for cell in line:
            name = cell.get("r", "")
            letters = name.rstrip("0123456789")
            position = (int(name[len(letters) :]) - 1, column_number(letters)) if name else (row, column + 1)
            column, formula = position[1], cell.find(f"{namespace}f")
            if formula is None:
                continue
            kind, text = formula.get("t", "normal"), formula.text or ""
            if kind == "shared" and text:
                shared[formula.get("si")] = f"={text}", cell_name(*position)
            elif kind == "shared":
                # Excel saves a formula that is filled across cells only once.
                from openpyxl.formula.translate import Translator

                text = Translator(*shared[formula.get("si")]).translate_formula(cell_name(*position))[1:]
            yield position, text if kind in ("normal", "shared") else f"{{{text}}}"


class SavedWorkbook:
    def __init__(self, name: str, content: bytes) -> None:
        self.name, self.content = name, content
        self.sheets = read_sheets(name, content)
        self.stored = contents_of(self.sheets)

    @cached_property
    def formulas(self) -> dict[Address, str]:
        """Without the leading equals sign."""
        try:
            archive = zipfile.ZipFile(io.BytesIO(self.content))
            return {
                (name, *position): text
                for name, part in xlsx_sheets(archive)
                for position, text in _formulas_in(ElementTree.fromstring(archive.read(part)))
            }
        except Exception as error:
            raise refusal(self.name, "Its formulas cannot be read. Open it in Excel and save it as .xlsx.") from error

    @property
    def constants(self) -> Contents:
        """What a recalculation starts from: no stored result is among them."""
        return {address: value for address, value in self.stored.items() if address not in self.formulas}

    @property
    def has_macros(self) -> bool:
        return any(name.endswith("vbaProject.bin") for name in zipfile.ZipFile(io.BytesIO(self.content)).namelist())
