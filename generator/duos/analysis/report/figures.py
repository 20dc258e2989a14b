"""Every figure behind those that the page shows, in the compact form that its script reads."""

from __future__ import annotations

from itertools import takewhile

from duos.analysis.addresses import Addresses
from duos.analysis.contributions import Importance
from duos.analysis.explaining import shorter
from duos.calculation.calculation import Calculation
from duos.expressions.substitution import CellKey, Substitution, Working
from duos_model.algebra import Axis
from duos_model.algebra.quantity import Quantity
from duos_model.algebra.words import in_words

from .file_names import without_folders


class Figures:
    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self._numbers: dict[CellKey, int] = {}
        self._cells: list[CellKey] = []
        self._addresses = Addresses(calculation)

    def number(self, cell: CellKey) -> int:
        """Asking for it puts the figure on the page, with all that lies behind it."""
        if cell not in self._numbers:
            self._numbers[cell] = len(self._cells)
            self._cells.append(cell)
        return self._numbers[cell]

    def as_data(self) -> dict[str, object]:
        calculation = self._calculation
        substitution, importance = Substitution(calculation.structure, calculation.values), Importance(calculation)
        tables: dict[Quantity, int] = {}
        rows: list[list[object]] = []
        for quantity, index in self._cells:  # It grows as it is read.
            working = substitution.work(quantity, index) if quantity.kind in ("formula", "check") else Working()
            reads = [self.number(own) for own in importance.in_order((quantity, index), working.reads)]
            because = shorter("; ".join(dict.fromkeys(working.conditions)))
            table = tables.setdefault(quantity, len(tables))
            row = [table, index, self._value(quantity, index), self._addresses.of(quantity, index)]
            row += [reads, shorter(working.arithmetic), because, self._origin(quantity, index)]
            rows.append(row[: len(row) - len(list(takewhile(lambda own: own in ("", None), reversed(row[5:]))))])
        axes = {axis: place for place, axis in enumerate(dict.fromkeys(own for table in tables for own in table.axes))}
        return {
            "axes": [axis.labels for axis in axes],
            "tables": [self._table(quantity, axes) for quantity in tables],
            "cells": rows,
        }

    def _value(self, quantity: Quantity, index: tuple[int, ...]) -> float | str:
        value = self._calculation[quantity][index].item()
        return (
            value if isinstance(value, str) else float(f"{value:.12g}") if value == value else quantity.missing_as or ""
        )

    def _origin(self, quantity: Quantity, index: tuple[int, ...]) -> dict[str, object] | None:
        if quantity.table is None or quantity.kind != "input":
            return None
        calculation, number = self._calculation, quantity.table.number
        place, entries = calculation.place(quantity, index), calculation.dataset.entries.get(number)
        return {
            "typed": bool(calculation.given[quantity][(*index, 0)]),
            "place": without_folders(str(place), calculation.dataset.request.sources),
            "name": f"{number}[{place.row}][{place.column}]",
            "note": entries.sources.get(place.row, "") if entries else "",
        }

    def _table(self, quantity: Quantity, axes: dict[Axis, int]) -> dict[str, object]:
        is_formula = quantity.node is not None and quantity.kind in ("formula", "check")
        return {
            "key": quantity.key,
            "title": quantity.title,
            "unit": "" if quantity.unit.startswith(("as ", "fraction", "ratio", "flag", "integer")) else quantity.unit,
            "meaning": quantity.rule.description if quantity.rule else quantity.input.note if quantity.input else "",
            "rule": in_words(quantity.node, quantity.model) if is_formula and quantity.node else "",
            "source": quantity.source,
            "axes": [axes[axis] for axis in quantity.axes],
        }
