"""The excess last resort adder, by which the supplier failures of 2021 were recovered early. It is inferred from
published prices."""

from duos_model.algebra import NOT_NEGATIVE, Change, Input, InputTable, Table, rule, rules_in

from ..axes import MPANS
from ..tariffs import Tariffs
from . import dcp332_pass_through

SOURCE = "Our reading of published prices"
TABLE = InputTable(
    1097,
    "Excess supplier of last resort adder (p/MPAN/day)",
    (Input("excess_last_resort_rate", "p/MPAN/day", NOT_NEGATIVE),),
    columns="Value",
    optional=True,
    note="Our own table. The adder is outside the target, so leave its cost out of table 1001.",
)


@rule("p/MPAN/day", SOURCE)
def excess_adder(excess_last_resort_rate: Table, tariffs: Tariffs) -> Table:
    """It plays no part in revenue matching."""
    return excess_last_resort_rate.only(dcp332_pass_through.pays_last_resort(tariffs))


@rule("p/MPAN/day")
def fixed_charge_adder(pass_through_adder: Table, excess_adder: Table) -> Table:
    """All that is added to a fixed charge, with no LDNO discount."""
    return pass_through_adder + excess_adder


published_price = dcp332_pass_through.published_price.named("published_price", pass_through_adder="fixed_charge_adder")


@rule("£/year", SOURCE)
def excess_revenue(excess_adder: Table, forecast_volume: Table, days: Table, tariffs: Tariffs) -> Table:
    """What the excess last resort adder raises, on top of the target."""
    return days / 100 * (excess_adder.at(tariffs.parent) * forecast_volume[MPANS]).sum()


@rule()
def unexplained_revenue(unexplained_revenue: Table, excess_revenue: Table) -> Table:
    """The gap between published revenue and the target that only rounding should account for."""
    return unexplained_revenue - excess_revenue


CHANGE = Change(
    "Excess last resort adder (table 1097)",
    rules_in(__name__),
    beside={"excess_adder": "shortfall", "fixed_charge_adder": "shortfall", "excess_revenue": "total_net_revenue"},
    tables=lambda _facts: [TABLE],
)
