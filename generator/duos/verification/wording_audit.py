"""Whether a workbook says what its format says, and nothing more."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher

from duos_model.algebra.quantity import Quantity

from .cells import Located, ModelCells
from .outcome import Finding
from .outline.outline import ANYWHERE, SHEETS, Clause, TableLinks
from .references import Address
from .wording import Wording, key_of

ARROW = " → "


class WordingAudit:
    def __init__(self, cells: ModelCells, wording: Wording) -> None:
        self._cells, self._wording, self._outline = cells, wording, cells.outline

    def alterations(self) -> Iterator[Located]:
        scopes: dict[str, list[Clause]] = {}
        for clause in self._recordable():
            scopes.setdefault(clause.scope, []).append(clause)
        for scope, clauses in scopes.items():
            yield from self._compare(scope, clauses, [cell for clause in clauses for cell in clause.cells])
            # A row that has lost all but its caption has no clauses of its own.
            for row, caption in ((f"{scope}{ARROW}{clause.text}", clause) for clause in clauses):
                if row in self._wording.required and row not in scopes:
                    yield from self._compare(row, [], caption.cells)
        for links in self._outline.table_links:
            yield from self._links(links)
        yield from self._uncounted_checks()
        yield from self._rules_replaced()

    def _recordable(self) -> Iterator[Clause]:
        """Without what a proposal wrote in an earlier format: its tables' notes, and its rows of the Checks sheet."""
        own = self._wording.unrecorded
        summaries = tuple(f"a summary of {key}" for key in own)
        rows = {clause.cells[0][:2] for clause in self._outline.clauses if own and clause.text.endswith(summaries)}
        for clause in self._outline.clauses:
            is_count = clause.scope == ANYWHERE and "column" not in clause.text
            if clause.scope not in own and (is_count or not any(cell[:2] in rows for cell in clause.cells)):
                yield clause

    def _compare(self, scope: str, clauses: Sequence[Clause], near: Sequence[Address]) -> Iterator[Located]:
        keys = [self._wording.find(scope, clause.text) for clause in clauses]
        allowed, required = self._wording.allowed.get(scope, {}), self._wording.required.get(scope, set())
        missing = [clause for key, clause in allowed.items() if key in required and key not in keys]
        for clause in (clause for clause, key in zip(clauses, keys) if key is None):
            meant = _nearest(clause, missing)
            if meant is not None:
                missing.remove(meant)
            if meant is not None or not clause.may_be_remark:
                yield self._altered(clause, meant or _nearest(clause, allowed.values()))
        for clause in missing:
            yield self._removed(clause, near)

    def _altered(self, clause: Clause, meant: Clause | None) -> Located:
        def is_unchanged(cell: Address) -> bool:
            return meant is not None and _overlaps(key_of(str(self._cells.content(cell))), key_of(meant.text))

        address = next((cell for cell in clause.cells if not is_unchanged(cell)), clause.cells[0])
        expected = meant and (f"={meant.formula}" if meant.formula else meant.text.rpartition(ARROW)[2])
        kind = "unexpected" if expected is None else "altered-text"
        if expected is not None and expected.startswith("="):
            kind = "altered-formula" if clause.formula else "overwritten"
        return self._cells.finding(kind, address, self._cells.content(address), expected)

    def _removed(self, clause: Clause, near: Sequence[Address]) -> Located:
        if clause.scope == SHEETS:
            return None, Finding("removed", clause.text, expected="a sheet of this name")
        rank, _, text = clause.text.rpartition(ARROW)
        expected = f"={clause.formula}" if clause.formula else text
        if rank.isdigit():
            sheet, row, _ = near[0]
            address = sheet, row, self._outline.margins[sheet] + int(rank)
            return self._cells.finding("removed", address, self._cells.content(address), expected)
        return None, Finding("removed", near[0][0], table=clause.scope, expected=expected)

    def _links(self, links: TableLinks) -> Iterator[Located]:
        positions = self._outline.positions.of

        def named(quantity: Quantity) -> str:
            number = positions[quantity].table if quantity in positions else "No rows:"
            return f"{number} {quantity.name.replace('_', ' ')}"

        reads = {read for member in links.members for read in self._cells.reads(member)} - set(links.members)
        keys = (own for own in positions if own.kind == "fixed")
        allowed = {named(own) for own in (*keys, *self._through_unwritten(links.members))}
        for address, text in links.texts.items():
            if text not in allowed:
                yield self._cells.finding("altered-text", address, text, "a table that these rules read")
        if set(links.texts.values()) <= allowed:
            for text in sorted({named(read) for read in reads if read in positions} - set(links.texts.values())):
                yield self._cells.finding("removed", links.title, None, f"a link to {text} below this title")

    def _through_unwritten(self, quantities: Iterable[Quantity]) -> set[Quantity]:
        """What they read, and what is read by any of those that has no cells, as a later step may have none."""
        reads = {read for quantity in quantities for read in quantity.reads}
        unwritten = reads - self._outline.positions.of.keys()
        return reads | self._through_unwritten(unwritten) if unwritten else reads

    def _uncounted_checks(self) -> Iterator[Located]:
        for quantity in self._outline.positions.of:
            if quantity.kind == "check" and quantity not in self._outline.counted:
                yield None, Finding("removed", table=self._cells.name_of(quantity), expected="a count of its faults")

    def _rules_replaced(self) -> Iterator[Located]:
        calculation = self._cells.calculation
        stated, given = calculation.dataset.settings.rules_replaced, ", ".join(calculation.replaced)
        if stated != given:
            yield (
                None,
                Finding("altered-text", table="table 9001", labels=("Rules replaced",), found=stated, expected=given),
            )
        if "9001" not in self._outline.tables:
            yield None, Finding("removed", table="table 9001", expected="this table")


def _nearest(clause: Clause, candidates: Iterable[Clause]) -> Clause | None:
    """The one that it was most likely made from: in the same place, or else much like it."""

    def likeness(other: Clause) -> float:
        place, own_place = (text.rpartition(ARROW)[0] for text in (other.text, clause.text))
        same_place = place == own_place != "" and not clause.may_be_remark
        return same_place + SequenceMatcher(None, other.text, clause.text[:2000]).ratio()

    nearest = max(candidates, key=likeness, default=None)
    return nearest if nearest and likeness(nearest) > (0.5 if clause.may_be_remark else 0.2) else None


def _overlaps(line: str, clause: str) -> bool:
    """Whether a line could be a part of the clause, or could hold its start or its end."""
    edges = range(min(len(line), len(clause), 12), len(clause))
    return line.rstrip(".;:") in clause or any(
        line.endswith(clause[:cut]) or line.startswith(clause[-cut:]) for cut in edges
    )
