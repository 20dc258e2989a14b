"""Everything that is wrong with a workbook of ours, with first causes ahead of their consequences."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from dataclasses import replace

from .appearance.inspection import inspect
from .cells import Located, ModelCells
from .formula_audit import FormulaAudit
from .outcome import Finding, agree
from .saved import CellError, Contents
from .typed_cells import misread_cells
from .wording import Wording
from .wording_audit import WordingAudit


class Audit:
    def __init__(self, cells: ModelCells, wording: Wording, own_sheets: Container[str] = ()) -> None:
        self._cells, self._wording, self._own_sheets = cells, wording, own_sheets
        self._order = {quantity: place for place, quantity in enumerate(cells.calculation.model.quantities.values())}

    def findings(self, recalculated: Contents) -> list[Finding]:
        appearance, disturbed = inspect(self._cells, self._wording, recalculated)
        alterations = self._in_order(
            _first_at_each_cell(
                *FormulaAudit(self._cells, self._wording).alterations(),
                *WordingAudit(self._cells, self._wording).alterations(),
                *self._additions(),
            )
        )
        # Merging empties cells, and a cell that is there twice has two contents.
        explained = [(own, replace(f, consequence=(f.sheet, f.cell) in disturbed)) for own, f in alterations]
        causes = [*explained, *self._in_order(misread_cells(self._cells))]
        found = [*(finding for _, finding in causes), *appearance, *self._results_after(causes, recalculated)]
        return sorted(found, key=lambda finding: finding.consequence)

    def _results_after(self, causes: list[Located], recalculated: Contents) -> Iterator[Finding]:
        at_fault = {(finding.sheet, finding.cell) for _, finding in causes}
        results = self._in_order(
            pair for pair in self._results(recalculated) if (pair[1].sheet, pair[1].cell) not in at_fault
        )
        sources = {quantity for quantity, _ in (*causes, *results) if quantity is not None}
        readers = (own for own in self._order if not sources.isdisjoint(own.reads))
        downstream = set(self._cells.calculation.dependants(readers))
        # A stray entry belongs to no quantity, so anything may follow from it.
        anything = any(quantity is None and finding.kind != "altered-text" for quantity, finding in causes)
        for quantity, finding in results:
            if anything or quantity in downstream or (quantity is None and sources):
                yield replace(finding, consequence=True)
            elif (
                finding.kind == "stale"
                and quantity
                and not any(read.kind == "input" for read in self._cells.reads(quantity))
            ):
                yield replace(finding, kind="altered-value")
            else:
                yield finding

    def _in_order(self, located: Iterable[Located]) -> list[Located]:
        return sorted(located, key=lambda pair: len(self._order) if pair[0] is None else self._order[pair[0]])

    def _additions(self) -> Iterator[Located]:
        saved, outline = self._cells.saved, self._cells.outline
        for sheet in saved.package.workbook.iterfind("{*}sheets/{*}sheet"):
            name = sheet.get("name", "")
            if name not in outline.sheets and name not in self._own_sheets:
                yield None, Finding("unexpected", name, found="a sheet")
        if saved.has_macros:
            yield None, Finding("unexpected", found="macros")
        others = (saved.stored.keys() | saved.formulas.keys()) - outline.owners.keys() - outline.ours
        for address in sorted(others | (saved.formulas.keys() & outline.ours) - outline.summaries.keys()):
            # No formula reads the margins of an input sheet, so remarks are welcome there.
            if address[0] in outline.sheets and (address in saved.formulas or not outline.sheets[address[0]]):
                yield self._cells.finding("unexpected", address, self._cells.content(address))

    def _results(self, recalculated: Contents) -> Iterator[Located]:
        calculation, outline = self._cells.calculation, self._cells.outline
        for address, value in recalculated.items():
            owner = outline.owners.get(address) or outline.summaries.get(address)
            if owner is None and address not in outline.summaries:
                continue
            expected, unit, exact = value, "", False
            if owner is not None and (rule := owner[0].rule):
                expected, unit, exact = calculation[owner[0]][owner[1]].item(), rule.unit, rule.exact
                expected = owner[0].missing_as if expected != expected else expected
            stored = self._cells.saved.stored.get(address)
            if isinstance(value, CellError):
                yield self._cells.finding("error", address, value, stored if expected is value else expected)
            elif not agree(value, expected, unit, exact):
                yield self._cells.finding("differs", address, value, expected)
            elif isinstance(stored, CellError):
                yield self._cells.finding("error", address, stored, expected)
            elif stored is not None and not agree(stored, expected, unit, exact):
                yield self._cells.finding("stale", address, stored, value)


def _first_at_each_cell(*located: Located) -> Iterable[Located]:
    first: dict[object, Located] = {}
    for quantity, finding in located:
        first.setdefault((finding.sheet, finding.cell) if finding.cell else finding, (quantity, finding))
    return first.values()
