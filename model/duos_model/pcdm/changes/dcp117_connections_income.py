"""DCP 117 and DCP 231: table 1329 replaces the first cost row, and connection income joins the shared revenue."""

from duos_model.algebra import Change, Input, Table, among, rule, rules_in, where

from ..axes import LEVEL
from ..categories import COSTS
from ..costs import Costs
from ..inputs import complete_table, required

SOURCE = "DCP 117 and DCP 231"
CATEGORIES = (COSTS[0]._replace(key="none"), *COSTS[1:])
TABLES = (
    complete_table(1328, "DCP 117/DCP 231 additional annual income (£)", (required("additional_income", "£/year"),)),
    complete_table(
        1329,
        "Net new connections and reinforcement costs (£)",
        (Input("net_connections_cost", "£/year", row=COSTS[0].label, column=LEVEL),),
    ),
)


@rule(source=SOURCE)
def attributed_cost(attributed_cost: Table, net_connections_cost: Table, costs: Costs) -> Table:
    """Costs whose level is known, with the first row from table 1329."""
    return where(among(costs.axis, COSTS[0].label), net_connections_cost, attributed_cost)


@rule("£/year", SOURCE)
def income(additional_income: Table) -> Table:
    """Indirect costs that connection charges recover."""
    return additional_income


@rule("fraction", SOURCE)
def income_share(expensed_share: Table) -> Table:
    """The income pays for operating costs, so it follows them."""
    return expensed_share


@rule(source=SOURCE)
def level_revenue(level_revenue: Table, income: Table, income_share: Table) -> Table:
    """Each level's revenue, with its part of that income."""
    return level_revenue + income * income_share


CHANGE = Change(
    "DCP 117 and 231: connections income",
    rules_in(__name__),
    facts={"costs": Costs(CATEGORIES)},
    tables=lambda _facts: TABLES,
)
