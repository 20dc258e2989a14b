"""What a CDCM's revenue and running costs usually are, for a company of its size."""

from duos_model.algebra import Axis, Measure, Table, Usual, among, div, stack
from duos_model.measuring import always_between, measure, measures_in

from .changes import dcp421_revenue_layout
from .changes.dcp421_revenue_layout import ITEM, LAST_RESORT
from .target_revenue import EDCM_REVENUE, RevenueLayout
from .tariffs import Tariffs
from .usual_ranges import FITTED

COST = Axis("cost", ("Transmission exit", "Direct cost", "Indirect cost", "Network rates"))
PART = Axis("part", ("Allowed revenue", "Pass-through charges", "Adjustment for previous year", "Raised outside"))
PRICE_INDEX = Measure("price_index", "the price index", always_between(0.9, 3))


def demand_units(all_units: Table, tariffs: Tariffs) -> Table:
    return all_units.only(~tariffs.is_generation).sum()


@measure("target revenue in £ for each MWh of demand", FITTED["revenue_per_mwh"], "target_revenue")
def revenue_per_mwh(target_revenue: Table, all_units: Table, tariffs: Tariffs) -> Table:
    """The average price."""
    return div(target_revenue, demand_units(all_units, tariffs))


@measure("a running cost over target revenue", FITTED["cost_share"], "direct_cost", (0,))
def cost_share(
    exit_charges: Table, direct_cost: Table, indirect_cost: Table, network_rates: Table, target_revenue: Table
) -> Table:
    """Tables 1055 and 1059."""
    return div(stack(COST, dict(zip(COST, (exit_charges, direct_cost, indirect_cost, network_rates)))), target_revenue)


@measure("the size of a line of table 1001 over base revenue", FITTED["line_share"], "revenue_item", (0,))
def line_share(revenue_item: Table, base_demand_revenue: Table, revenue_layout: RevenueLayout) -> Table:
    """Whatever its sign."""
    is_index = among(revenue_item.axes[0], revenue_layout.price_index)
    return abs(div(revenue_item, base_demand_revenue)).only(~is_index)


@measure("the size of a part of table 1076 over allowed revenue", FITTED["part_share"], "allowed_revenue", (0,))
def part_share(
    allowed_revenue: Table, pass_through: Table, prior_year_adjustment: Table, outside_revenue: Table
) -> Table:
    """Whatever its sign."""
    parts = stack(PART, dict(zip(PART.labels[1:], (pass_through, prior_year_adjustment, outside_revenue))))
    return abs(div(parts, allowed_revenue))


# No real filing in the layout of DCP 421 was to hand, so these ranges are our judgement.
LARGE_LINE, SMALL_LINE = Usual(0.3, 60, needed=True), Usual(0.0002, 5)
LINES_FROM_2026 = {
    **dict.fromkeys(ITEM.without(dcp421_revenue_layout.PRICE_INDEX), SMALL_LINE),
    **dict.fromkeys(("Fast money", "Depreciation", "Return"), LARGE_LINE),
    **dict.fromkeys(("Prescribed Rates", "Pass-through Transmission Connection Point Charges"), Usual(0.05, 15, True)),
    **dict.fromkeys(("Tax allowance", "Correction term", "Legacy Allowed Revenue"), Usual(0.0002, 15)),
    **dict.fromkeys((label for label in ITEM if "SSEH" in label), Usual(0.0002, 40)),
    LAST_RESORT: Usual(0.0002, 15),
    EDCM_REVENUE: Usual(0.03, 10, needed=True),
}


@measure("the size of a line of table 1001 in £ for each MWh of demand", LINES_FROM_2026, "revenue_item", (0,))
def line_per_mwh(item_revenue: Table, all_units: Table, tariffs: Tariffs) -> Table:
    """In the prices of the charging year, whatever its sign."""
    return abs(div(item_revenue, demand_units(all_units, tariffs)))


MEASURES = measures_in(globals())
