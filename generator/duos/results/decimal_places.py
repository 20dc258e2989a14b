"""How many decimal places a figure is shown to."""

from duos_model.algebra.quantity import Quantity

WHOLE_UNITS = (
    "£", "£/year", "kW", "kVA", "MWh", "MPANs", "kWh/year", "kV", "customers", "flag", "integer", "£ per unit",
)  # fmt: skip
PLACES = {**dict.fromkeys(WHOLE_UNITS, 0), "hours": 1, "km": 1, "£ million": 1, "MW": 2, "MVA": 2, "£/MPAN": 2}


def places_of(quantity: Quantity) -> int:
    if quantity.rule is not None and quantity.rule.places is not None:
        return quantity.rule.places
    return PLACES.get(quantity.unit, 3 if quantity.unit.startswith("£") else 4)
