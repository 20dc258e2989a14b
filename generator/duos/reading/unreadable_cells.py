"""Finding error cells and uncalculated formulas, which the value reader would pass on as blanks or zeros."""

from __future__ import annotations

import io
import struct
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from .grid import UNCALCULATED, error_cell
from .xlsx_cells import Scan, parts, scan_sheet, xlsx_sheets

ERROR_CODES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def scan_sheets(content: bytes) -> dict[str, Scan]:
    if not content.startswith(b"PK"):
        return _in_xls(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    if "content.xml" in archive.namelist():
        return _in_ods(archive)
    if "xl/workbook.bin" in archive.namelist():
        return {name: _in_xlsb(archive.read(part)) for name, part in _xlsb_sheets(archive)}
    scans = {name: scan_sheet(archive.read(part)) for name, part in xlsx_sheets(archive)}
    # Programs that cannot calculate store 0 for every formula, and ask Excel to calculate when it opens the file.
    is_pending = any(
        mark in archive.read("xl/workbook.xml") for mark in (b'fullCalcOnLoad="1"', b'fullCalcOnLoad="true"')
    )
    has_results = any(scan.has_results for scan in scans.values())
    for scan in scans.values():
        if is_pending and not has_results:
            scan.unreadable |= dict.fromkeys(scan.zeros, UNCALCULATED)
        if has_results and not is_pending:
            scan.zeros = set()
    return scans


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
    found = parts(archive, "workbook.bin")
    for kind, record in _xlsb_records(archive.read("xl/workbook.bin")):
        if kind == 156:  # BrtBundleSh: state, tab, then the link and the name as counted UTF-16.
            link_end = 12 + 2 * struct.unpack_from("<I", record, 8)[0]
            link = record[12:link_end].decode("utf-16-le")
            if link in found:
                yield record[link_end + 4 :].decode("utf-16-le"), found[link]


def _in_xlsb(content: bytes) -> Scan:
    scan, row = Scan(), 0
    for kind, record in _xlsb_records(content):
        if kind == 0:  # BrtRowHdr
            row = struct.unpack_from("<I", record)[0]
        elif 2 <= kind <= 11:  # A cell with a value.
            column = struct.unpack_from("<I", record)[0]
            scan.last_row, scan.last_column = max(scan.last_row, row), max(scan.last_column, column)
            if kind in (3, 11):  # BrtCellError and BrtFmlaError
                scan.unreadable[row, column] = error_cell(ERROR_CODES.get(record[8], ""))
    return scan


def _in_ods(archive: zipfile.ZipFile) -> dict[str, Scan]:
    sheets: dict[str, Scan] = {}
    for table in ElementTree.fromstring(archive.read("content.xml")).iter(f"{ODS}table"):
        scan = sheets[table.attrib[f"{ODS}name"]] = Scan()
        row = 0
        for line in table.iter(f"{ODS}table-row"):
            column, height = 0, int(line.get(f"{ODS}number-rows-repeated", 1))
            for cell in line:
                width = int(cell.get(f"{ODS}number-columns-repeated", 1))
                kinds = [value for key, value in cell.attrib.items() if key.endswith("}value-type")]
                if kinds or f"{ODS}formula" in cell.attrib:
                    scan.last_row, scan.last_column = row + height - 1, max(scan.last_column, column + width - 1)
                if "error" in kinds or (f"{ODS}formula" in cell.attrib and not kinds and not len(cell)):
                    scan.unreadable[row, column] = error_cell("".join(cell.itertext())) if kinds else UNCALCULATED
                column += width
            row += height
    return sheets


def _in_xls(content: bytes) -> dict[str, Scan]:
    import xlrd

    workbook = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)
    # xlwt signs its files so, and stores empty text for every formula. Excel does that only for one that gives it.
    is_from_xlwt = workbook.user_name == "None"
    sheets: dict[str, Scan] = {}
    for sheet in workbook.sheets():
        scan = sheets[sheet.name] = Scan(last_row=max(sheet.nrows - 1, 0), last_column=max(sheet.ncols - 1, 0))
        for row in range(sheet.nrows):
            for column, (kind, value) in enumerate(zip(sheet.row_types(row), sheet.row_values(row))):
                if kind == xlrd.XL_CELL_ERROR:
                    scan.unreadable[row, column] = error_cell(ERROR_CODES.get(int(value), ""))
                elif is_from_xlwt and kind == xlrd.XL_CELL_TEXT and not value:
                    scan.unreadable[row, column] = UNCALCULATED
    return sheets
