"""A saved workbook's cells, with what each one is in the model."""

from __future__ import annotations

from collections.abc import Iterator

from duos.calculation.calculation import Calculation
from duos.files.cell_names import cell_name
from duos_model.algebra.axes import labels_at
from duos_model.algebra.quantity import Quantity

from .outcome import Finding
from .outline.outline import Outline
from .references import Address
from .saved import SavedWorkbook

Located = tuple[Quantity | None, Finding]


class ModelCells:
    def __init__(self, calculation: Calculation, saved: SavedWorkbook, outline: Outline) -> None:
        self.calculation, self.saved, self.outline = calculation, saved, outline

    def content(self, address: Address) -> object:
        formula = self.saved.formulas.get(address)
        return self.saved.stored.get(address) if formula is None else f"={formula}"

    def finding(self, kind: str, address: Address, found: object = None, expected: object = None) -> Located:
        quantity, index = self.outline.owners.get(address, (None, ()))
        table = self.name_of(quantity) if quantity else ""
        labels = labels_at(quantity.axes, index) if quantity else ()
        return quantity, Finding(
            kind, address[0], cell_name(*address[1:]), table, labels, _plain(found), _plain(expected)
        )

    def reads(self, quantity: Quantity) -> Iterator[Quantity]:
        """What a rule reads, with any step that the file does not hold put back in."""
        for read in quantity.reads:
            if read in self.outline.positions.of or not self.calculation.structure[read].any():
                yield read
            else:
                yield from self.reads(read)

    def name_of(self, quantity: Quantity) -> str:
        position = self.outline.positions.of.get(quantity)
        return f"table {position.table} {quantity.name}" if position else quantity.key


def _plain(value: object) -> float | str | None:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    return None if value is None else str(value)
