"""An analyst's own sheets and formulas, which may feed the inputs but may not be fed from our results."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from duos.files.cell_names import cell_name

from .cells import ModelCells
from .references import LAST_COLUMN, LAST_ROW, Address, Block

UNTRACEABLE = ("INDIRECT(", "OFFSET(", "EVALUATE(")
MOST_LISTED = 12


@dataclass(frozen=True)
class Workings:
    sheets: tuple[str, ...]
    formulas: frozenset[Address]  # On those sheets, in the margins of ours, and in input cells.

    def notes(self) -> Iterator[str]:
        if self.sheets:
            yield f"Your own sheets are unchecked: {', '.join(self.sheets)}."
        cells = sorted(address for address in self.formulas if address[0] not in self.sheets)
        if cells:
            yield f"Your own formulas are unchecked, and their stored values were used: {listed(cells)}."


def listed(cells: Sequence[Address]) -> str:
    names = [f"{sheet}!{cell_name(row, column)}" for sheet, row, column in cells[:MOST_LISTED]]
    return ", ".join(names) + f" and {len(cells) - MOST_LISTED:,} more" * (len(cells) > MOST_LISTED)


def own_formulas(cells: ModelCells) -> set[Address]:
    """Those in input cells, in the margins of input sheets, and on sheets that are not ours."""
    outline = cells.outline
    return {
        address
        for address in cells.saved.formulas
        if (
            outline.owners[address][0].kind == "input"
            if address in outline.owners
            else address not in outline.ours and outline.sheets.get(address[0], True)
        )
    }


def find_workings(cells: ModelCells) -> Workings:
    """Without any input formula that reads our calculated cells, by however long a path, or cannot be followed."""
    own = own_formulas(cells)
    tracer = _Tracer(cells, own)
    circular = {address for address in own if address in cells.outline.owners and tracer.reaches_ours(address)}
    sheets = tuple(sheet.name for sheet in cells.saved.sheets if sheet.name not in cells.outline.sheets)
    return Workings(sheets, frozenset(own - circular))


class _Tracer:
    def __init__(self, cells: ModelCells, own: set[Address]) -> None:
        self._formulas, self._own = cells.saved.formulas, own
        values = (address for address, (quantity, _) in cells.outline.owners.items() if quantity.kind == "outside")
        self._by_sheet: dict[str, list[Address]] = {sheet.name.lower(): [] for sheet in cells.saved.sheets}
        for address in (*self._formulas, *values):
            self._by_sheet[address[0].lower()].append(address)
        self._names: dict[str, list[str]] = {}
        for name in cells.saved.package.workbook.iterfind(".//{*}definedName"):
            self._names.setdefault(name.get("name", "").lower(), []).append(name.text or "")
        self._tables = {
            (table := cells.saved.package.part(path)).get("displayName", "").lower(): f"'{sheet}'!{table.get('ref')}"
            for sheet, part in cells.saved.package.sheets.items()
            for path in cells.saved.package.related(part.path, "table")
        }
        self._clear: set[Address | Block] = set()

    def reaches_ours(self, start: Address) -> bool:
        pending, seen = [start], set[Address | Block]([start])
        while pending:
            address = pending.pop()
            try:
                blocks = set(self._blocks(self._formulas[address].strip("{}"), address[0], ())) - seen - self._clear
            except (LookupError, ValueError):
                return True
            for block in blocks:
                found = {cell for cell in self._by_sheet[block.sheet] if block.holds((block.sheet, *cell[1:]))}
                if not found <= self._own:
                    return True
                pending += (cell for cell in found if cell not in seen and cell not in self._clear)
                seen |= {block, *found}
        self._clear |= seen
        return False

    def _blocks(self, formula: str, home: str, within: tuple[str, ...]) -> Iterator[Block]:
        """With sheets in lower case. Raises LookupError or ValueError for a reference that cannot be followed."""
        from openpyxl.formula.tokenizer import Tokenizer, TokenizerError
        from openpyxl.utils import range_boundaries

        try:
            tokens = Tokenizer(f"={formula}").items
        except TokenizerError as error:
            raise ValueError(formula) from error
        for token in tokens:
            text = token.value.lower()
            if token.type == "FUNC" and (token.value.upper().endswith(UNTRACEABLE) or ":" in text):
                raise ValueError(formula)
            name = text.removesuffix("(").rpartition("!")[2] if "[" not in text else text.partition("[")[0]
            if token.type in ("FUNC", "OPERAND") and name in self._names | self._tables and name not in within:
                for meaning in self._names.get(name) or [self._tables[name]]:
                    yield from self._blocks(meaning, home, (*within, name))
            elif token.subtype == "RANGE" and not text.startswith("_xlpm."):
                sheet, _, cells = text.rpartition("!")
                left, top, right, bottom = range_boundaries(cells.upper())
                sheet = sheet.strip("'").replace("''", "'") or home.lower()
                if sheet not in self._by_sheet:
                    raise LookupError(sheet)
                top, left = (top or 1) - 1, (left or 1) - 1
                yield Block(sheet, top, left, (bottom or LAST_ROW) - top, (right or LAST_COLUMN) - left)
