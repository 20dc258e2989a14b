"""Opening an input file of any kind. What it holds decides how it is read, not its name."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field

from duos.files.csv_text import from_csv_cell
from duos.files.opening import FilePath, read_bytes
from duos.files.problems import Place, Problem, refusal

from .grid import SETTINGS_TABLE, RawTable, Sheet
from .other_kinds import NO_TABLES, NoTablesError, what_it_is, what_the_text_is
from .readings.layouts import meter_export
from .text_files import decimal_mark, decode, read_delimited
from .titles import Region, survey

SPREADSHEET_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
SUFFIXES = (*SPREADSHEET_SUFFIXES, ".csv", ".tsv", ".txt", ".yml", ".yaml")
ROLLED = "Rolled forward by duos"  # Starts a CSV in which text that looks like a formula has an apostrophe.
SPREADSHEET_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
YAML_TABLE = re.compile(r"^['\"]?\d{3,4}['\"]?:[ \t]*\r?\n[ \t]*- ", re.MULTILINE)


@dataclass(frozen=True)
class InputFile:
    name: str
    content: bytes
    tables: list[RawTable]
    regions: list[Region] = field(default_factory=list)
    unread_sheets: list[str] = field(default_factory=list)


def read_sheets(path: FilePath, content: bytes) -> list[Sheet]:
    """The values on every sheet of a workbook."""
    if not content.startswith(SPREADSHEET_SIGNATURES):
        raise refusal(path, what_the_text_is(content[:200].decode("latin-1")) or "This is not an Excel workbook.")
    from .spreadsheets import read_spreadsheet

    return read_spreadsheet(os.fspath(path), content)


def from_sheets(name: str, content: bytes, sheets: list[Sheet], delimiter: str = ",") -> InputFile:
    surveys = [survey(name, sheet) for sheet in sheets]
    tables = [table for own in surveys for table in own.tables]
    regions = [region for own in surveys for region in own.regions]
    advice = what_it_is(sheets)
    # A template may well be kept inside the Panel's workbook, but our own reports only repeat titles.
    if advice and (not tables or "duos diff" in advice):
        raise NoTablesError(Problem(Place(name), advice))
    if not tables:
        exports = [(region, meter_export(region)) for region in regions]
        tables, regions = [own for _, own in exports if own], [region for region, own in exports if not own]
    mark = decimal_mark(tables, delimiter)
    for table in tables:
        table.decimal_mark = mark
    return _checked(InputFile(name, content, tables, regions, [sheet.name for sheet in sheets if sheet.is_unread]))


def read_file(path: FilePath) -> InputFile:
    name, content = os.fspath(path), read_bytes(path)
    if content.startswith(SPREADSHEET_SIGNATURES):
        return from_sheets(name, content, read_sheets(name, content))
    text = "%PDF" if content.startswith(b"%PDF") else decode(name, content)
    if advice := what_the_text_is(text):
        raise NoTablesError(Problem(Place(name), advice))
    if name.lower().endswith((".yml", ".yaml")) or YAML_TABLE.search(text[:100_000]):
        from .compilations import read_compilation

        return _checked(InputFile(name, content, read_compilation(name, text)))
    sheet, delimiter = read_delimited(name, text)
    if text.lstrip('"').startswith(ROLLED):
        sheet = Sheet("", [[from_csv_cell(str(cell)) for cell in row] for row in sheet.rows])
    return from_sheets(name, content, [sheet], delimiter)


def _checked(file: InputFile) -> InputFile:
    if not any(table.number != SETTINGS_TABLE for table in file.tables):
        raise NoTablesError(Problem(Place(file.name), NO_TABLES))
    return file
