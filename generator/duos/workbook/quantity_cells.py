"""Filling a placed quantity's cells with formulas and their values."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product

import numpy as np

from duos.calculation.calculation import Calculation
from duos.results.decimal_places import places_of
from duos_model.algebra.axes import shape, spread
from duos_model.algebra.quantity import Quantity

from .addressing import Addressing
from .input_sheets import input_style
from .positions import NOWHERE, Positions
from .sheets import Cell, Sheet, Style
from .styles import number_format

ABSENT = Cell(None, Style("absent"))


def fill(
    calculation: Calculation,
    quantity: Quantity,
    sheet: Sheet,
    positions: Positions,
    places: Mapping[str, int],
    with_formulas: bool,
) -> None:
    home, axes, kind = positions.of[quantity], quantity.axes, quantity.kind
    across = () if home.column_axis is None else (home.column_axis,)
    headings = home.column_axis.labels if home.column_axis else ("",)
    look = kind if kind in ("fixed", "outside") else "result" if sheet.role == "results" else "formula"
    styles = {
        column: Style(look + " text" * quantity.is_text, number_format(quantity, places.get(heading)))
        for column, heading in zip(home.columns, headings)
    }
    rows = spread(home.rows, home.row_axes, axes).ravel().tolist()
    columns = spread(np.array(home.columns).reshape(shape(across)), across, axes).ravel().tolist()
    values, present = calculation[quantity], calculation.structure[quantity]
    is_live = kind in ("formula", "check")
    addressing = Addressing(calculation.structure, positions, quantity) if is_live and with_formulas else None
    missing, cells = quantity.missing_as, sheet.cells
    for index, row, column, value, here in zip(
        product(*map(range, values.shape)), rows, columns, values.ravel().tolist(), present.ravel().tolist()
    ):
        if not here:
            if row != NOWHERE and column != NOWHERE:
                cells[row, column] = ABSENT
        elif quantity.input is not None:
            cells[row, column] = Cell(value or None, input_style(quantity.input, value))
        else:
            formula = addressing.formula(index) if addressing else "" if is_live else None
            cells[row, column] = Cell(missing if value != value else value, styles[column], formula)
    _widen(sheet, quantity, values, [column for column in home.columns if column != NOWHERE])


def _widen(sheet: Sheet, quantity: Quantity, values: np.ndarray, columns: list[int]) -> None:
    if quantity.is_text:
        width = max(map(len, values.ravel().tolist()), default=0)
    else:
        # One spare digit, for when an edit makes a figure larger.
        width = (
            len(f"{-np.nanmax(np.abs(values), initial=0):,.{places_of(quantity)}f}") + 1
            if not quantity.is_checksum
            else 0
        )
    for column in columns:
        sheet.widen(column, width)
