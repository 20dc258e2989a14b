"""Whether each calculated table is whole, and each of its cells holds what its rule gives."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from duos.expressions.terms import NotVectorisable
from duos.files.problems import InputError
from duos.workbook.addressing import Addressing
from duos.workbook.positions import NOWHERE
from duos_model.algebra.axes import labels_at
from duos_model.algebra.quantity import Quantity
from duos_model.algebra.words import in_words

from .cells import Located, ModelCells
from .meaning import forms
from .meaning.of_formulas import FormulaMeaning, Piece
from .meaning.of_rules import RuleMeaning, cell_form
from .meaning.parsing import Unrecognised
from .outcome import Finding, agree
from .outline.inputs import table_scope
from .references import Address, respelt
from .wording import Wording


class FormulaAudit:
    def __init__(self, cells: ModelCells, wording: Wording) -> None:
        self._cells, self._wording, self._outline, self._saved = cells, wording, cells.outline, cells.saved
        self._structure = cells.calculation.structure
        self._writers: dict[Quantity, Addressing] = {}
        self._pieces: dict[Address, Piece] = {}

    def alterations(self) -> Iterator[Located]:
        for quantity in self._cells.calculation.model.quantities.values():
            yield from self._gaps(quantity)
        for address, (quantity, index) in self._outline.owners.items():
            if quantity.kind == "input":
                if address in self._saved.formulas:
                    yield self._finding("formula-in-input", address, self._saved.stored.get(address))
            elif not self._structure[quantity][index]:
                if self._cells.content(address) is not None:
                    yield self._finding("unexpected", address, None)
            elif quantity.kind in ("fixed", "outside"):
                yield from self._value(address, quantity, index)
            else:
                yield from self._formula(address, quantity, index)

    def means_its_rule(self, address: Address) -> bool:
        quantity, index = self._outline.owners[address]
        try:
            found = FormulaMeaning(self._saved.formulas[address], address[0], self._piece)
        except (Unrecognised, RecursionError):
            return False
        rule = RuleMeaning(self._structure, self._outline.positions.of, quantity, index)
        # A blank adds nothing to a meaning, so a reference that strays onto one is looked for apart.
        owners = (self._outline.owners.get(cell) for cell in found.single_cells)
        return (
            found.form == rule.form
            and all(cell in self._outline.owners or cell in self._outline.labels for cell in found.corners)
            and all(own is None or own in rule.mentioned or own[0].kind == "fixed" for own in owners)
        )

    def _finding(self, kind: str, address: Address, expected: object) -> Located:
        return self._cells.finding(kind, address, self._cells.content(address), expected)

    def _gaps(self, quantity: Quantity) -> Iterator[Located]:
        """A table that the file's format did not have is not looked for."""
        position, present = self._outline.positions.of.get(quantity), self._structure[quantity]
        scope = quantity.key if quantity.table is None else table_scope(quantity.table.number)
        if position is None:
            if present.any() and scope in self._wording.required:
                yield quantity, Finding("removed", table=quantity.key, expected="this table")
        elif NOWHERE in position.rows or NOWHERE in position.columns:
            cells = map(tuple, np.argwhere(present).tolist())
            lost = next((index for index in cells if NOWHERE in position.position(quantity.axes, index)), None)
            if lost is not None:
                table, labels = self._cells.name_of(quantity), labels_at(quantity.axes, lost)
                yield (
                    quantity,
                    Finding("removed", position.sheet, "", table, labels, expected="a row and column for it"),
                )

    def _value(self, address: Address, quantity: Quantity, index: tuple[int, ...]) -> Iterator[Located]:
        stored, expected = self._saved.stored.get(address), self._cells.calculation[quantity][index].item()
        if address in self._saved.formulas:
            yield self._finding("altered-factor", address, expected)
        elif quantity.kind == "outside":
            if not agree(stored, expected):
                yield self._finding("outdated-value", address, expected)
        elif not isinstance(stored, str | int | float) or forms.constant(stored) != forms.constant(expected):
            yield self._finding("altered-factor", address, expected)

    def _formula(self, address: Address, quantity: Quantity, index: tuple[int, ...]) -> Iterator[Located]:
        formula, expected = self._saved.formulas.get(address), self._as_written_today(quantity, index)
        if formula is None:
            yield self._finding("overwritten" if address in self._saved.stored else "removed", address, f"={expected}")
        # Comparing the text is only a short cut, for the great majority that today's writer would spell alike.
        elif formula != expected and respelt(formula) != respelt(expected) and not self.means_its_rule(address):
            yield self._finding("altered-formula", address, f"={expected}")

    def _as_written_today(self, quantity: Quantity, index: tuple[int, ...]) -> str:
        """The formula for the file's own layout, or the rule in words if that layout cannot take one."""
        assert quantity.node is not None
        if quantity not in self._writers:
            self._writers[quantity] = Addressing(self._structure, self._outline.positions, quantity)
        with suppress(InputError, NotVectorisable):
            return self._writers[quantity].formula(index)
        return f" {in_words(quantity.node, quantity.model)}"

    def _piece(self, address: Address) -> Piece:
        if address not in self._pieces:
            self._pieces[address] = self._read(address)
        return self._pieces[address]

    def _read(self, address: Address) -> Piece:
        if address in self._outline.owners:
            quantity, index = self._outline.owners[address]
            form = cell_form(self._structure, quantity, index)
            may_be_blank = quantity.kind in ("input", "outside") or not self._structure[quantity][index]
            return Piece(form, "cell that may be blank" if may_be_blank else "value")
        if address in self._outline.labels:
            return Piece(forms.constant(self._outline.labels[address]))
        if self._cells.content(address) is None:
            return Piece(forms.ZERO, "cell that may be blank")  # As in a row that was inserted within a range.
        raise Unrecognised
