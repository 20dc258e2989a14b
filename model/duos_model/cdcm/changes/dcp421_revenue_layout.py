"""DCP 421: table 1001 follows the 2023 price control, mostly in £ million at real prices."""

from duos_model.algebra import Axis, Change, Table, among, first_of, rule, rules_in

from ..target_revenue import EDCM_REVENUE, SUBTOTALS, revenue_table

SOURCE = "DCP 421"
LAST_RESORT = "Supplier of Last Resort Net Costs"
BAD_DEBT = "Valid Bad Debt Claims"
SUBTRACTED = ("Failed Supplier Recovered Costs", "Assistance for high-cost distributors adjustment (SSEH only)")
PRICE_INDEX = "Real to nominal prices conversion factor (splice index for RIIO-2)"
NOMINAL = ("Correction term", "Forecasting penalty", "Legacy Allowed Revenue")
ITEM = Axis(
    "revenue item",
    (
        "Fast money",
        "Depreciation",
        "Return",
        "Licence Fee Payments",
        "Prescribed Rates",
        "Pass-through Transmission Connection Point Charges",
        "Smart Meter Communication Licensee Costs",
        "Smart Meter Information Technology Costs",
        "Ring Fence Costs",
        LAST_RESORT,
        BAD_DEBT,
        "Pension Scheme Established Deficit repair expenditure",
        SUBTRACTED[0],
        "Shetland Variable Energy Costs (SSEH only)",
        SUBTRACTED[1],
        "Return Adjustment",
        "Equity issuance costs",
        "Business plan incentive",
        "Output delivery incentive",
        "Other revenue allowances",
        "Directly Remunerated Services",
        "Tax allowance",
        "Tax allowance adjustment",
        PRICE_INDEX,
        *NOMINAL,
        EDCM_REVENUE,
    ),
)
TABLE = revenue_table(
    ITEM,
    {
        **dict.fromkeys(ITEM, "£m, real prices"),
        **dict.fromkeys(NOMINAL, "£m, nominal"),
        PRICE_INDEX: "ratio",
        EDCM_REVENUE: "£",
    },
    ("Latest forecast of CDCM Revenue",),
    "£ million at real prices down to the conversion factor, then £ million at nominal prices; the last row is "
    "in £. It, Failed Supplier Recovered Costs and Assistance for high-cost distributors are subtracted.",
)


@rule(source=SOURCE)
def price_index(revenue_item: Table) -> Table:
    """Turns real prices into those of the charging year."""
    return revenue_item[PRICE_INDEX]


@rule("£/year", SOURCE)
def item_revenue(revenue_item: Table, price_index: Table) -> Table:
    """Each item in £ of the charging year, with its sign."""
    return first_of(
        (among(ITEM, EDCM_REVENUE), -revenue_item),
        (among(ITEM, *NOMINAL), 1e6 * revenue_item),
        (among(ITEM, *SUBTRACTED), -1e6 * revenue_item * price_index),
        otherwise=1e6 * revenue_item * price_index,
    ).only(~among(ITEM, PRICE_INDEX))


@rule(source=SOURCE)
def target_revenue(item_revenue: Table) -> Table:
    """What the tariffs must raise."""
    return item_revenue.sum()


@rule()
def last_resort_cost(item_revenue: Table) -> Table:
    """Supplier of last resort costs. Recovered costs are not netted off."""
    return item_revenue[LAST_RESORT]


@rule()
def bad_debt_cost(item_revenue: Table) -> Table:
    """Eligible bad debt."""
    return item_revenue[BAD_DEBT]


CHANGE = Change("DCP 421: target revenue layout", rules_in(__name__), drops=SUBTOTALS, tables=lambda _facts: [TABLE])
