"""The XML parts of an .xlsx file, which say how its cells are worked out and shown."""

from __future__ import annotations

import io
import posixpath
import zipfile
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring

from duos.files.cell_names import cell_name, column_number
from duos.reading.xlsx_cells import xlsx_sheets

Spot = tuple[int, int]  # Row and column.
NO_TEXT = Element("is")


def is_on(flag: str | None, default: bool = False) -> bool:
    return default if flag is None else flag.strip() in ("1", "true")


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def link_of(element: Element) -> str:
    """The relationship that an element names, if any."""
    return next((value for key, value in element.attrib.items() if key.endswith("}id")), "")


class Relationship(NamedTuple):
    kind: str
    target: str  # A part of the file, or an address outside it.


class SheetPart:
    """Loading the whole workbook with openpyxl would take three times as long, and would hide a repeated cell."""

    def __init__(self, path: str, root: Element) -> None:
        self.path, self.root = path, root
        self.formulas: dict[Spot, str] = {}  # Without the leading equals sign.
        self.styles: dict[Spot, int] = {}  # Of every cell that the file holds.
        self.rows: dict[int, dict[str, str]] = {}
        self.repeated: set[Spot] = set()
        self.inline_runs: dict[Spot, Element] = {}
        self.shared_strings: dict[Spot, int] = {}
        self._shared: dict[str | None, tuple[str, str]] = {}
        self._namespace, row = root.tag.removesuffix("worksheet"), -1
        for line in list(root.iter(f"{self._namespace}row")):
            row = int(line.get("r", row + 2)) - 1
            self.rows[row] = self.rows.get(row, {}) | line.attrib
            self._read_row(line, row)
            line.clear()

    def _read_row(self, line: Element, row: int) -> None:
        column, cell_tag, formula_tag = -1, f"{self._namespace}c", f"{self._namespace}f"
        for cell in (own for own in line if own.tag == cell_tag):
            name = cell.get("r", "")
            letters = name.rstrip("0123456789")
            spot = (int(name[len(letters) :]) - 1, column_number(letters)) if name else (row, column + 1)
            column, tags = spot[1], [part.tag for part in cell]
            # Programs differ on which of two they believe, and on whether a cell or its row says where it is.
            if spot in self.styles or spot[0] != row or len(set(tags)) < len(tags):
                self.repeated.add(spot)
            self.styles[spot] = int(cell.get("s", 0))
            if formula_tag in tags:
                self.formulas[spot] = self._formula(cell[tags.index(formula_tag)], spot)
            elif cell.get("t") == "s" and tags:
                self.shared_strings[spot] = int(cell[0].text or 0)
            elif cell.get("t") == "inlineStr" and tags:
                self.inline_runs[spot] = cell

    def _formula(self, formula: Element, spot: Spot) -> str:
        kind, text = formula.get("t", "normal"), formula.text or ""
        if kind == "shared" and text:
            self._shared[formula.get("si")] = f"={text}", cell_name(*spot)
        elif kind == "shared":
            # Excel saves a formula that is filled across cells only once.
            from openpyxl.formula.translate import Translator

            text = Translator(*self._shared[formula.get("si")]).translate_formula(cell_name(*spot))[1:]
        return text if kind in ("normal", "shared") else f"{{{text}}}"


class Package:
    def __init__(self, content: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self.names = self._archive.namelist()
        self.workbook = self.part("xl/workbook.xml")
        self.sheets = {name: SheetPart(path, self.part(path)) for name, path in xlsx_sheets(self._archive)}

    def read(self, path: str) -> bytes:
        return self._archive.read(path)

    def part(self, path: str) -> Element:
        return fromstring(self.read(path))

    def relationships(self, path: str) -> dict[str, Relationship]:
        folder, name = posixpath.split(path)
        listing = f"{folder}/_rels/{name}.rels"
        found = {}
        for link in self.part(listing) if listing in self.names else ():
            target = link.get("Target", "")
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join(f"/{folder}", target))[1:]
            found[link.get("Id", "")] = Relationship(link.get("Type", "").rpartition("/")[2], target)
        return found

    def related(self, path: str, kind: str) -> Iterator[str]:
        return (
            own.target for own in self.relationships(path).values() if own.kind == kind and own.target in self.names
        )

    def workbook_part(self, kind: str) -> Element:
        """The styles, theme or shared strings, or an empty element."""
        return next(map(self.part, self.related("xl/workbook.xml", kind)), Element(kind))

    @cached_property
    def _strings(self) -> list[Element]:
        return list(self.workbook_part("sharedStrings"))

    def text_at(self, sheet: str, spot: Spot) -> Element:
        """The markup of a cell's text, which is empty if it holds none."""
        part = self.sheets[sheet]
        number = part.shared_strings.get(spot, -1)
        return self._strings[number] if 0 <= number < len(self._strings) else part.inline_runs.get(spot, NO_TEXT)
