"""DCP 395: smart meter communication costs, brought back to 2007/2008 prices, count as LV services."""

from duos_model.algebra import Change, Table, among, rule, rules_in, where

from ..categories import Cost
from ..costs import Costs
from ..inputs import complete_table, required
from . import dcp306_licence_fees

SMART_METERS = Cost("Pass-through Smart Meter Communication Licence Costs", "services", 0, 0)
CATEGORIES = (*dcp306_licence_fees.CATEGORIES, SMART_METERS)
TABLES = (
    complete_table(1336, "Smart meter communications costs (£/year)", (required("smart_meter_cost", "£/year"),)),
    complete_table(
        1339,
        "Price indices",
        (
            required("index_2007", "index", column="Index for 2007/2008"),
            required("index_current", "index", column="Index for current year", divisor=True),
        ),
    ),
)


@rule(source="DCP 395")
def total_cost(
    total_cost: Table, smart_meter_cost: Table, index_2007: Table, index_current: Table, costs: Costs
) -> Table:
    """All costs, in 2007/2008 prices. Whatever table 1335 holds in its last row is not used."""
    return where(among(costs.axis, SMART_METERS.label), smart_meter_cost * index_2007 / index_current, total_cost)


CHANGE = Change(
    "DCP 395: smart meter communication costs",
    rules_in(__name__),
    facts={"costs": Costs(CATEGORIES)},
    tables=lambda _facts: TABLES,
)
