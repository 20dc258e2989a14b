"""Where each figure would be in the workbook."""

from __future__ import annotations

import contextlib

from duos.calculation.calculation import Calculation
from duos.files.problems import InputError
from duos.workbook.plan import Plan
from duos.workbook.positions import Positions
from duos_model.algebra.quantity import Quantity


class Addresses:
    def __init__(self, calculation: Calculation) -> None:
        self._structure, self._positions = calculation.structure, Positions()
        with contextlib.suppress(InputError):  # A model too large for a workbook has no cells to name.
            self._positions = Plan(calculation).positions

    def of(self, quantity: Quantity, index: tuple[int, ...]) -> str:
        home = self._positions.of.get(quantity)
        return home.address(quantity.axes, index) if home and self._structure[quantity][index] else ""
