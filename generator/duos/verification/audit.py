"""Comparing a saved workbook, cell by cell, with the one that its inputs should give."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from duos.files.cell_names import cell_name
from duos.reading.labels import as_text
from duos.workbook.plan import Plan
from duos.workbook.sheets import Cell
from duos_model.algebra.axes import labels_at
from duos_model.algebra.quantity import Quantity

from .outcome import Finding, agree
from .saved import Address, CellError, Contents, SavedWorkbook

# Spreadsheet programs respell these when they save, and none of them changes a formula's meaning.
SPELLING = re.compile(r""""(?:[^"]|"")*"|'([^']+)'!|(?<![\w$.])(\d+\.?\d*(?:E[-+]?\d+)?)|[$\s]""", re.IGNORECASE)
Located = tuple[Quantity | None, Finding]


class Audit:
    def __init__(self, plan: Plan, saved: SavedWorkbook) -> None:
        self.plan, self.saved = plan, saved
        self.planned = {
            (sheet.name, *position): cell for sheet in plan.sheets for position, cell in sheet.cells.items()
        }
        self._order = {quantity: place for place, quantity in enumerate(plan.calculation.model.quantities.values())}

    def findings(self, recalculated: Contents) -> list[Finding]:
        alterations = self._in_order([*self._alterations(), *self._additions()])
        altered = {(finding.sheet, finding.cell) for _, finding in alterations}
        results = self._in_order(
            pair for pair in self._results(recalculated) if (pair[1].sheet, pair[1].cell) not in altered
        )
        causes = {quantity for quantity, _ in (*alterations, *results) if quantity is not None}
        readers = (own for own in self._order if not causes.isdisjoint(own.reads))
        downstream = set(self.plan.calculation.dependants(readers))
        # A stray entry belongs to no quantity, so anything may follow from it.
        anything = any(quantity is None and finding.kind != "altered-text" for quantity, finding in alterations)
        found = [finding for _, finding in alterations]
        for quantity, finding in results:
            if anything or quantity in downstream or (quantity is None and causes):
                finding = replace(finding, consequence=True)
            elif finding.kind == "stale" and not self._reads_an_input(quantity):
                finding = replace(finding, kind="altered-value")
            found.append(finding)
        return sorted(found, key=lambda finding: finding.consequence)

    def finding(self, kind: str, address: Address, found: object, expected: object) -> Located:
        cell = self.planned.get(address)
        quantity, index = cell.owner if cell and cell.owner else (None, ())
        table = f"table {self.plan.positions.of[quantity].table} {quantity.name}" if quantity else ""
        labels = labels_at(quantity.axes, index) if quantity else ()
        return quantity, Finding(
            kind, address[0], cell_name(*address[1:]), table, labels, _plain(found), _plain(expected)
        )

    def _reads_an_input(self, quantity: Quantity | None) -> bool:
        return quantity is None or any(read.kind == "input" for read in quantity.reads)

    def _in_order(self, located: Iterable[Located]) -> list[Located]:
        return sorted(located, key=lambda pair: len(self._order) if pair[0] is None else self._order[pair[0]])

    def _alterations(self) -> Iterator[Located]:
        names = {sheet.name for sheet in self.saved.sheets}
        for sheet in self.plan.sheets:
            if sheet.name not in names:
                yield None, Finding("removed", sheet.name, expected="a sheet of this name")
        inputs = {sheet.name for sheet in self.plan.sheets if sheet.role == "inputs"}
        for address, cell in self.planned.items():
            formula, stored = self.saved.formulas.get(address), self.saved.stored.get(address)
            if address[0] in names and not (formula == cell.formula and (formula or stored == cell.value)):
                kind = _alteration(cell, formula, stored, address[0] in inputs)
                if kind:
                    found = stored if formula is None else f"={formula}"
                    yield self.finding(kind, address, found, f"={cell.formula}" if cell.formula else cell.value)

    def _additions(self) -> Iterator[Located]:
        roles = {sheet.name: sheet.role for sheet in self.plan.sheets}
        for sheet in self.saved.sheets:
            if sheet.name not in roles:
                yield None, Finding("unexpected", sheet.name, found="a sheet")
        if self.saved.has_macros:
            yield None, Finding("unexpected", found="macros")
        for address in sorted((self.saved.stored.keys() | self.saved.formulas.keys()) - self.planned.keys()):
            formula = self.saved.formulas.get(address)
            # No formula reads the margins of an input sheet, so remarks are welcome there.
            if address[0] in roles and (formula or roles[address[0]] != "inputs"):
                yield self.finding(
                    "unexpected", address, f"={formula}" if formula else self.saved.stored[address], None
                )

    def _results(self, recalculated: Contents) -> Iterator[Located]:
        for address, cell in self.planned.items():
            if cell.formula is None or address not in recalculated:
                continue
            value, stored = recalculated[address], self.saved.stored.get(address)
            unit, exact = tolerance_of(cell)
            if isinstance(value, CellError):
                yield self.finding("error", address, value, cell.value)
            elif not agree(value, cell.value, unit, exact):
                yield self.finding("differs", address, value, cell.value)
            elif isinstance(stored, CellError):
                yield self.finding("error", address, stored, cell.value)
            elif stored is not None and not agree(stored, cell.value, unit, exact):
                yield self.finding("stale", address, stored, value)


def tolerance_of(cell: Cell) -> tuple[str, bool]:
    """The unit, and whether the figure is rounded."""
    rule = cell.owner and cell.owner[0].rule
    return (rule.unit, rule.exact) if rule else (cell.unit, False)


def _alteration(cell: Cell, formula: str | None, stored: object, on_input_sheet: bool) -> str | None:
    kind = cell.owner[0].kind if cell.owner else None
    if cell.formula is not None:
        if formula is None:
            return "removed" if stored is None else "overwritten"
        return None if _respelt(formula) == _respelt(cell.formula) else "altered-formula"
    if formula is not None:
        return (
            "formula-in-input"
            if kind == "input"
            else "altered-factor"
            if kind in ("fixed", "outside")
            else "unexpected"
        )
    if kind == "input" or cell.free:
        return None
    if kind == "outside":
        return None if agree(stored, cell.value) else "outdated-value"
    if cell.value is None or cell.value == "":
        # The reader accepts a zero in an input cell that does not apply, and no formula reads it.
        return (
            None
            if stored is None or (on_input_sheet and (stored == 0 or cell.style.look != "absent"))
            else "unexpected"
        )
    if isinstance(cell.value, str) and stored is not None and as_text(stored) == as_text(cell.value):
        return None
    return None if stored == cell.value else "altered-factor" if kind == "fixed" else "altered-text"


def _respelt(formula: str) -> str:
    def respell(match: re.Match[str]) -> str:
        if match[1] or match[2]:
            return f"{match[1]}!" if match[1] else f"{float(match[2]):.15g}"  # Spreadsheets save 15 digits.
        return match[0] if match[0].startswith('"') else ""

    return SPELLING.sub(respell, formula)


def _plain(value: object) -> float | str | None:
    return (
        value if value is None or isinstance(value, float) else float(value) if isinstance(value, int) else str(value)
    )
