"""Opening an input file of any kind. What it holds decides how it is read, not its name."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass

from duos.files.opening import FilePath, read_bytes
from duos.files.problems import refusal

from .grid import SETTINGS_TABLE, RawTable, Sheet, find_tables
from .text_files import decimal_mark, decode, read_delimited

SPREADSHEET_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
SUFFIXES = (*SPREADSHEET_SUFFIXES, ".csv", ".tsv", ".txt", ".yml", ".yaml")
SPREADSHEET_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
YAML_TABLE = re.compile(r"^['\"]?\d{4}['\"]?:[ \t]*\r?\n[ \t]*- ", re.MULTILINE)
NO_TABLES = (
    "No input table was found. Each needs a title such as '1020. Gross asset cost', a header row whose first "
    "cell is empty, and labelled rows. Run duos init for an example."
)


@dataclass(frozen=True)
class InputFile:
    name: str
    content: bytes
    tables: list[RawTable]


def read_sheets(path: FilePath, content: bytes) -> list[Sheet]:
    """The values on every sheet of a workbook."""
    if not content.startswith(SPREADSHEET_SIGNATURES):
        raise refusal(path, "This is not an Excel workbook.")
    from .spreadsheets import read_spreadsheet

    return read_spreadsheet(os.fspath(path), content)


def from_sheets(name: str, content: bytes, sheets: list[Sheet], delimiter: str = ",") -> InputFile:
    tables = [table for sheet in sheets for table in find_tables(name, sheet)]
    mark = decimal_mark(tables, delimiter)
    for table in tables:
        table.decimal_mark = mark
    return _checked(InputFile(name, content, tables))


def read_file(path: FilePath) -> InputFile:
    name, content = os.fspath(path), read_bytes(path)
    if content.startswith(SPREADSHEET_SIGNATURES):
        return from_sheets(name, content, read_sheets(name, content))
    text = decode(name, content)
    if name.lower().endswith((".yml", ".yaml")) or YAML_TABLE.search(text[:100_000]):
        from .compilations import read_compilation

        return _checked(InputFile(name, content, read_compilation(name, text)))
    sheet, delimiter = read_delimited(name, text)
    return from_sheets(name, content, [sheet], delimiter)


def _checked(file: InputFile) -> InputFile:
    if not any(table.number != SETTINGS_TABLE for table in file.tables):
        raise refusal(file.name, NO_TABLES)
    return file
