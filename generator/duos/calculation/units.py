"""The unit that a figure was probably typed in, given how far out it is."""

from __future__ import annotations

import re

from duos_model.algebra.quantity import Quantity

from .calculation import Calculation
from .measures import Index

PERCENTAGES = {100.0: "a percentage typed without its sign", 0.01: "a fraction typed with a percent sign"}
OTHER_UNITS: dict[str, dict[float, str]] = {
    "£m": {1e6: "£", 1e3: "£ thousand"},
    "£": {1e-6: "£m", 1e-3: "£ thousand"},
    "GWh": {1e3: "MWh", 1e6: "kWh"},
    "MWh": {1e3: "kWh", 1e-3: "GWh"},
    "MVArh": {1e3: "kVArh"},
    "MW": {1e3: "kW", 1e-3: "GW"},
    "MVA": {1e3: "kVA"},
    "kVA": {1e-3: "MVA", 1e3: "VA"},
    "kV": {1e3: "volts"},
    "km": {1e3: "metres"},
    "p": {0.01: "£"},
}
FIRST_UNIT = re.compile(rf"(?:^|\()({'|'.join(OTHER_UNITS)})(?![A-Za-z])")


def mistaken_unit(calculation: Calculation, quantity: Quantity, index: Index, factor: float) -> str:
    """Such as 'kWh for MWh', or nothing if no unit would do that."""
    assert quantity.input is not None
    place = calculation.place(quantity, index)
    unit = quantity.input.row_units.get(place.row, quantity.input.unit)
    if unit in ("fraction", "ratio"):
        return PERCENTAGES.get(factor, "")
    found = FIRST_UNIT.search(unit) or FIRST_UNIT.search(place.column)
    other = found and OTHER_UNITS[found[1]].get(factor)
    return f"{other} for {found[1]}" if found and other else ""
