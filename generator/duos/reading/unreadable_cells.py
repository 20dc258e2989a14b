"""Finding error cells and uncalculated formulas, which the value reader would pass on as blanks."""

from __future__ import annotations

import io
import posixpath
import re
import struct
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from duos.files import limits
from duos.files.cell_names import column_number
from duos.files.problems import refusal

from .grid import Unreadable

Found = dict[tuple[int, int], Unreadable]
UNCALCULATED = Unreadable(
    "a formula with no stored value", "Open the workbook in Excel, let it calculate and save it.", is_error=False
)
ERROR_CODES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
XLSX_FILLED_CELL = re.compile(
    rb'<(?:\w+:)?c\b([^>]*?)\br="([A-Z]{1,3})(\d+)"([^>]*)(?<!/)>(.*?)</(?:\w+:)?c>', re.DOTALL
)
XLSX_VALUE = re.compile(rb"<(?:\w+:)?v\b[^>]*(?<!/)>([^<]*)<")
XLSX_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def error_cell(code: str) -> Unreadable:
    return Unreadable(code or "an error", "Correct the formula, or type the figure.")


def check_extent(file: str, sheet: str, last_row: int, last_column: int) -> None:
    if last_row >= limits.ROWS or (last_row + 1) * (last_column + 1) > limits.CELLS:
        message = f"Sheet '{sheet}' runs past {limits.ROWS:,} rows or {limits.CELLS:,} cells. Delete the stray cells."
        raise refusal(file, message)


def find_unreadable(file: str, content: bytes) -> dict[str, Found]:
    """Such cells on each sheet. Sheets too large to read are refused on the way."""
    if not content.startswith(b"PK"):
        return _in_xls(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    if "content.xml" in archive.namelist():
        return _in_ods(file, archive)
    if "xl/workbook.bin" in archive.namelist():
        return {name: _in_xlsb(file, name, archive.read(part)) for name, part in _xlsb_sheets(archive)}
    return {name: _in_xlsx(file, name, archive.read(part)) for name, part in xlsx_sheets(archive)}


def _parts(archive: zipfile.ZipFile, workbook: str) -> dict[str, str]:
    relationships = ElementTree.fromstring(archive.read(f"xl/_rels/{workbook}.rels"))
    return {
        link.attrib["Id"]: posixpath.normpath(posixpath.join("/xl", link.attrib["Target"]))[1:]
        for link in relationships
        if link.attrib["Type"].endswith("/worksheet")
    }


def xlsx_sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    """Each worksheet's name and its part of the archive."""
    parts = _parts(archive, "workbook.xml")
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next(value for key, value in sheet.attrib.items() if key.endswith("}id"))
        if link in parts:
            yield sheet.attrib["name"], parts[link]


def _in_xlsx(file: str, name: str, xml: bytes) -> Found:
    found: Found = {}
    columns, last_row = {b"A"}, 1
    for match in XLSX_FILLED_CELL.finditer(xml):
        before, letters, row, after, inside = match.groups()
        columns.add(letters)
        last_row = max(last_row, int(row))
        attributes = before + after
        if b't="e"' in attributes or XLSX_FORMULA.match(inside):
            value = XLSX_VALUE.search(inside)
            position = (int(row) - 1, column_number(letters.decode()))
            if b't="e"' in attributes:
                found[position] = error_cell(value[1].decode() if value else "")
            elif not (value and value[1]) and b't="str"' not in attributes:
                found[position] = UNCALCULATED
    check_extent(file, name, last_row - 1, max(column_number(letters.decode()) for letters in columns))
    return found


def _xlsb_records(content: bytes) -> Iterator[tuple[int, bytes]]:
    position = 0
    while position < len(content):
        numbers = []
        for _ in range(2):  # The record's kind and its length, each seven bits to a byte.
            number = shift = 0
            while True:
                byte = content[position]
                position, number, shift = position + 1, number | (byte & 127) << shift, shift + 7
                if byte < 128:
                    break
            numbers.append(number)
        yield numbers[0], content[position : position + numbers[1]]
        position += numbers[1]


def _xlsb_sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    parts = _parts(archive, "workbook.bin")
    for kind, record in _xlsb_records(archive.read("xl/workbook.bin")):
        if kind == 156:  # BrtBundleSh: state, tab, then the link and the name as counted UTF-16.
            link_end = 12 + 2 * struct.unpack_from("<I", record, 8)[0]
            link = record[12:link_end].decode("utf-16-le")
            if link in parts:
                yield record[link_end + 4 :].decode("utf-16-le"), parts[link]


def _in_xlsb(file: str, name: str, content: bytes) -> Found:
    found: Found = {}
    row = last_row = last_column = 0
    for kind, record in _xlsb_records(content):
        if kind == 0:  # BrtRowHdr
            row = struct.unpack_from("<I", record)[0]
        elif 2 <= kind <= 11:  # A cell with a value.
            column = struct.unpack_from("<I", record)[0]
            last_row, last_column = max(last_row, row), max(last_column, column)
            if kind in (3, 11):  # BrtCellError and BrtFmlaError
                found[row, column] = error_cell(ERROR_CODES.get(record[8], ""))
    check_extent(file, name, last_row, last_column)
    return found


def _in_ods(file: str, archive: zipfile.ZipFile) -> dict[str, Found]:
    sheets: dict[str, Found] = {}
    for table in ElementTree.fromstring(archive.read("content.xml")).iter(f"{ODS}table"):
        name = table.attrib[f"{ODS}name"]
        found = sheets[name] = {}
        row = last_column = 0
        for line in table.iter(f"{ODS}table-row"):
            column, height = 0, int(line.get(f"{ODS}number-rows-repeated", 1))
            for cell in line:
                width = int(cell.get(f"{ODS}number-columns-repeated", 1))
                kinds = [value for key, value in cell.attrib.items() if key.endswith("}value-type")]
                if kinds:
                    last_column = max(last_column, column + width - 1)
                    check_extent(file, name, row + height - 1, last_column)
                if "error" in kinds or (f"{ODS}formula" in cell.attrib and not kinds and not len(cell)):
                    problem = error_cell("".join(cell.itertext())) if kinds else UNCALCULATED
                    found[row, column] = problem
                column += width
            row += height
    return sheets


def _in_xls(content: bytes) -> dict[str, Found]:
    import xlrd

    workbook = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)
    return {
        sheet.name: {
            (row, column): error_cell(ERROR_CODES.get(int(sheet.cell_value(row, column)), ""))
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        }
        for sheet in workbook.sheets()
    }
