"""The front sheet, the Checks sheet and the head of every other: wording, and formulas that sum the tables up.

Such a formula is described by what it reads, not by where that is, and is then judged as wording.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from duos.calculation.calculation import Calculation
from duos.reading.labels import as_text
from duos.verification.references import Address, Block, blank_out_references, respelt
from duos.workbook.positions import NOWHERE
from duos_model.algebra.axes import labels_at
from duos_model.algebra.quantity import Quantity

from .calculated import NUMBER
from .outline import ANYWHERE, Clause, Outline
from .pages import Formula, Page, Row
from .prose import clauses_of

RENAMED = re.compile(r'"(?:[^"]|"")*"|\bA(\d+)\b')
RELEASE = re.compile(r"^duos \S+(?=, workbook format)")
TABLE_LINK = re.compile(rf"Table ({NUMBER})")
UNKNOWN = "{other cells}"


def sheet_scope(name: str) -> str:
    return f"sheet {name}"


class Summaries:
    def __init__(self, outline: Outline, pages: Mapping[str, Page], calculation: Calculation) -> None:
        self._outline, self._pages, self._rules = outline, pages, ", ".join(calculation.replaced)
        self._columns: dict[str, list[int]] = {}

    def read_head(self, page: Page, rows: Sequence[Row], may_be_remark: bool) -> None:
        scope = sheet_scope(page.name)
        lines = [row for row in rows if row.label and not isinstance(row.first, Formula)]
        for clause in clauses_of(scope, page, lines, may_be_remark):
            own_rules = self._rules and clause.text.endswith(f"rules for {self._rules}")
            self._outline.add(
                clause._replace(text=clause.text.removesuffix(self._rules) + "{rules}") if own_rules else clause
            )
        for row in rows if not may_be_remark else ():
            if isinstance(row.first, Formula):
                self._read_formula(scope, "", page.address(row), row.first)

    def read_sheet(self, page: Page) -> None:
        self.read_head(page, [row for row in page.rows if not row.cells], False)
        for row in (row for row in page.rows if row.cells):
            scope, read = f"{sheet_scope(page.name)} → {row.label}", set()
            if row.label:
                self._outline.add(Clause(sheet_scope(page.name), row.label, (page.address(row),)))
            if (
                row.label in self._pages
                and page.name != row.label
                and not isinstance(row.cells[min(row.cells)], Formula)
            ):
                self._outline.links[page.address(row)] = row.label
            for column, content in row.cells.items():
                start, address = f"{self._rank(page, column)} → ", page.address(row, column)
                if isinstance(content, Formula):
                    read |= self._read_formula(scope, start, address, content)
                else:
                    self._outline.add(Clause(scope, start + self._text(address, as_text(content), read), (address,)))

    def _text(self, address: Address, text: str, read: set[Quantity]) -> str:
        link = TABLE_LINK.fullmatch(text)
        if link or text in self._pages:
            self._outline.links[address] = link[1] if link else text
        # A row that reads nothing has lost its count, which is reported as such.
        if link and (not read or link[1] in (self._outline.positions.of[quantity].table for quantity in read)):
            return "Table {its own}"
        return "{rules}" if text == self._rules else RELEASE.sub("duos {version}", text)

    def _rank(self, page: Page, column: int) -> int:
        """A column's place among those in use, which an inserted one does not change."""
        if page.name not in self._columns:
            self._columns[page.name] = sorted({column for row in page.rows for column in row.cells})
        return sum(own <= column for own in self._columns[page.name])

    def _read_formula(self, scope: str, start: str, address: Address, formula: str) -> set[Quantity]:
        pattern, blocks = blank_out_references(formula, address[0])
        owners = [owner for block in blocks if (owner := self._outline.owners.get(block[:3]))]
        read = {quantity for quantity, _ in owners}
        names = [
            self._beside(block, address) or self._own_table(block, blocks) or self._describe(block, read)
            for block in blocks
        ]
        text = "=" + RENAMED.sub(
            lambda match: names[int(match[1]) - 1] if match[1] and 0 < int(match[1]) <= len(names) else match[0],
            respelt(pattern),
        )
        self._outline.summaries[address] = owners[0] if owners and pattern == "A1" else None
        if len(read) == 1 and (check := min(read, key=id)).kind == "check":
            # One row and several take different formulas, so each is on record for any check.
            general = text.replace(f"{{{check.key}", "{its check")
            self._outline.add(Clause(ANYWHERE, start + general, (address,), formula=formula))
            self._outline.counted.add(check)
            text = f"=a summary of {check.key}"
        self._outline.add(Clause(scope, start + text, (address,), formula=formula))
        return read

    def _beside(self, block: Block, address: Address) -> str:
        """A cell in the formula's own row or the one above, whichever check those are for."""
        sheet, number, column = address
        if block.sheet != sheet or block[3:] != (1, 1):
            return ""
        page = self._pages[sheet]
        if block.top == number and (
            (self._rank(page, block.left) and block.left in self._columns[sheet]) or block.left == page.margin
        ):
            return f"{{this row, column {self._rank(page, block.left)}}}"
        above = max((row.number for row in page.rows if row.number < number and row.cells), default=None)
        return "{the cell above}" * ((block.top, block.left) == (above, column))

    def _own_table(self, block: Block, blocks: Sequence[Block]) -> str:
        if block[3:] == (1, 1) and block[:3] in self._outline.settings:
            return f"{{table 9001, {self._outline.settings[block[:3]]}}}"
        table = self._outline.accepted
        if table is None or block.sheet != table.sheet or block.top <= table.header_row or block.width > 1:
            return ""
        in_step = len({(own.top, own.height) for own in blocks if own.sheet == table.sheet}) == 1
        is_whole = in_step and all(block.top <= row < block.top + block.height for row in table.rows)
        return f"{{table 9002, {table.columns[block.left]}}}" if is_whole and block.left in table.columns else ""

    def _describe(self, block: Block, read: set[Quantity]) -> str:
        page, owner = self._pages.get(block.sheet), self._outline.owners.get(block[:3])
        if page is None:
            return UNKNOWN
        if owner is not None:
            return self._within_table(block, *owner)
        for position in (self._outline.positions.of[quantity] for quantity in read):
            area = position.area
            if block == (position.sheet, area.top, page.margin, area.bottom - area.top + 1, 1):
                return "{labels}"
        return self._on_page(block, page)

    def _within_table(self, block: Block, quantity: Quantity, index: tuple[int, ...]) -> str:
        position = self._outline.positions.of[quantity]
        area, columns = position.area, [column for column in position.columns if column != NOWHERE]
        all_rows = (block.top, block.height) == (area.top, area.bottom - area.top + 1)
        if all_rows and (block.left, block.width) == (area.left, area.right - area.left + 1):
            return f"{{{quantity.key}}}"
        if all_rows and block.width == 1 and quantity.kind == "check":
            return f"{{{quantity.key}, column {columns.index(block.left) + 1}}}"
        if block[3:] == (1, 1):
            return f"{{{quantity.key}{''.join(f'[{label}]' for label in labels_at(quantity.axes, index))}}}"
        return UNKNOWN

    def _on_page(self, block: Block, page: Page) -> str:
        rows = [row for row in page.rows if row.cells]
        place = next((place for place, row in enumerate(rows) if row.number == block.top), None)
        if place is None:
            return UNKNOWN
        column = f"{page.name}, column {self._rank(page, block.left)}"
        if block[3:] == (1, 1):
            return f"{{{column}, {rows[place].label}}}" if block.left in rows[place].cells else UNKNOWN
        if block.top + block.height - 1 != page.rows[-1].number and block.width == 1 and place:
            return UNKNOWN
        if block.width == 1 and place and block.left in self._columns[page.name]:
            return f"{{{column}, below {rows[place - 1].label}}}"
        figures = ((page.name, row.number, column) for row in rows for column in row.cells)
        whole = not place and all(block.holds(cell) for cell in figures if cell in self._outline.owners)
        return f"{{all of {page.name}}}" if whole else UNKNOWN
