"""What the value reader does not tell us about a sheet of an .xlsx file: its errors, formulas and extent."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from xml.etree import ElementTree

from duos.files.cell_names import column_number

from .grid import UNCALCULATED, Spot, Unreadable, error_cell
from .titles import TITLE, is_input

FILLED_CELL = re.compile(
    rb'<(?:\w+:)?c\b([^>]*?)\br="([A-Z]{1,3})(\d{1,9})"([^>]*)(?<!/)>(.*?)</(?:\w+:)?c>', re.DOTALL
)
UNUSUAL_CELL = re.compile(rb"""<(?:\w+:)?c(?: (?![^>]*\br=")|>| [^>]*')""")
VALUE = re.compile(rb"<(?:\w+:)?v\b[^>]*?(?:/>|>([^<]*)<)")
FORMULA = re.compile(rb"\s*<(?:\w+:)?f[ >/]")
ADDRESS = re.compile(r"([A-Z]{1,3})(\d{1,9})")
TITLE_TEXT = re.compile(rb">\s*((?:[Tt]able\s*)?\d{3,4}[^<]{0,3})")
Scanned = tuple[int, int, str, bool, str | None]  # Row, column, type, whether it has a formula, and any stored value.


@dataclass
class Scan:
    unreadable: dict[Spot, Unreadable] = field(default_factory=dict)
    zeros: set[Spot] = field(default_factory=set)  # Formulas whose stored value is 0.
    has_results: bool = False  # Some formula has any other value.
    last_row: int = 0
    last_column: int = 0

    @property
    def size(self) -> int:
        return (self.last_row + 1) * (self.last_column + 1)


def parts(archive: zipfile.ZipFile, workbook: str) -> dict[str, str]:
    relationships = ElementTree.fromstring(archive.read(f"xl/_rels/{workbook}.rels"))
    return {
        link.attrib["Id"]: posixpath.normpath(posixpath.join("/xl", link.attrib["Target"].replace("\\", "/")))[1:]
        for link in relationships
        if link.attrib["Type"].endswith("/worksheet")
    }


def xlsx_sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    """Each worksheet's name and its part of the archive."""
    found = parts(archive, "workbook.xml")
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next(value for key, value in sheet.attrib.items() if key.endswith("}id"))
        if link in found:
            yield sheet.attrib["name"], found[link]


def scan_sheet(xml: bytes) -> Scan:
    scan = Scan()
    for row, column, kind, has_formula, value in (_parsed if UNUSUAL_CELL.search(xml) else _matched)(xml, scan):
        if kind == "e":
            scan.unreadable[row, column] = error_cell(value or "")
        elif has_formula and (value is None or (not value and kind != "str")):
            scan.unreadable[row, column] = UNCALCULATED
        elif has_formula and value in ("0", "0.0") and kind != "b":
            scan.zeros.add((row, column))
        elif has_formula:
            scan.has_results = True
    return scan


def _matched(xml: bytes, scan: Scan) -> Iterator[Scanned]:
    """The quick way, for cells that all have addresses."""
    cells = FILLED_CELL.findall(xml)
    for before, letters, row, after, inside in cells:
        kind, has_formula = _kind(before + after), FORMULA.match(inside) is not None
        if has_formula or kind == "e":
            value = VALUE.search(inside)
            stored = (value[1] or b"").decode() if value else "text" if b"is>" in inside else None
            yield int(row) - 1, column_number(letters.decode()), kind, has_formula, stored
    scan.last_row = max(map(int, {cell[2] for cell in cells}), default=1) - 1
    scan.last_column = max((column_number(own.decode()) for own in {cell[1] for cell in cells}), default=0)


@lru_cache(maxsize=1024)
def _kind(attributes: bytes) -> str:
    return next((own for own in ("e", "str", "b") if f't="{own}"'.encode() in attributes), "n")


def _parsed(xml: bytes, scan: Scan) -> Iterator[Scanned]:
    """A row or cell with no address follows the one before it."""
    row = -1
    for _, line in ElementTree.iterparse(io.BytesIO(xml)):
        if line.tag.rpartition("}")[2] == "row":
            row, column = int(line.get("r", row + 2)) - 1, -1
            for cell in line.iterfind("{*}c"):
                address = ADDRESS.fullmatch(cell.get("r", ""))
                own_row, column = (int(address[2]) - 1, column_number(address[1])) if address else (row, column + 1)
                if len(cell):
                    scan.last_row, scan.last_column = max(scan.last_row, own_row), max(scan.last_column, column)
                    stored = "text" if cell.find("{*}is") is not None else cell.findtext("{*}v")
                    yield own_row, column, cell.get("t", "n"), cell.find("{*}f") is not None, stored
            line.clear()


def titled_sheets(archive: zipfile.ZipFile) -> set[str]:
    """Those that may hold an input table, found without reading any sheet into a grid."""
    shared = next((name for name in archive.namelist() if name.lower().endswith("sharedstrings.xml")), None)
    strings = ElementTree.fromstring(archive.read(shared)) if shared else ()
    titles = {str(number).encode() for number, own in enumerate(strings) if _is_title("".join(own.itertext()))}

    def has_title(xml: bytes) -> bool:
        used = re.findall(rb"""t=["']s["'][^>]*>\s*<(?:\w+:)?v>(\d+)<""", xml)
        inline = (text.decode(errors="replace") for text in TITLE_TEXT.findall(xml))
        return not titles.isdisjoint(used) or any(_is_title(text) and not text.isdigit() for text in inline)

    return {name for name, part in xlsx_sheets(archive) if has_title(archive.read(part))}


def _is_title(text: str) -> bool:
    match = TITLE.match(text.strip())
    return bool(match and is_input(int(match[2])))
