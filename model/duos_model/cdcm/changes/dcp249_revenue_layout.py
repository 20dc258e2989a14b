"""DCP 249: table 1001 follows the 2015 price control."""

from duos_model.algebra import Change, Table, rule, rules_in

from ..target_revenue import CONNECTION_PENALTY, EDCM_REVENUE, EXCLUDED_SERVICES, LAYOUT_2013, RevenueLayout

BEFORE_INFLATION = (
    "Base Demand Revenue before inflation",
    "Annual Iteration adjustment before inflation",
    "RPI True-up before inflation",
)
PRICE_INDEX = "Price index adjustment (RPI index)"

LAYOUT_2018 = RevenueLayout(
    base=(*BEFORE_INFLATION, PRICE_INDEX),
    price_index=PRICE_INDEX,
    pass_through=(
        "Pass-Through Licence Fees",
        "Pass-Through Business Rates",
        "Pass-Through Transmission Connection Point Charges",
        "Pass-through Smart Meter Communication Licence Costs",
        "Pass-through Smart Meter IT Costs",
        "Pass-through Ring Fence Costs",
        "Pass-Through Others",
    ),
    incentives=(
        "Broad Measure of Customer Service incentive",
        "Quality of Service incentive",
        "Connections Engagement incentive",
        "Time to Connect incentive",
        "Losses Discretionary Reward incentive",
        "Network Innovation Allowance",
        "Low Carbon Network Fund - Tier 1 unrecoverable",
        "Low Carbon Network Fund - Tier 2 & Discretionary Funding",
        CONNECTION_PENALTY,
        "Residual Losses and Growth Incentive - Losses",
        "Residual Losses and Growth Incentive - Growth",
    ),
    corrections=("Correction Factor",),
    other=(*EXCLUDED_SERVICES, "Other 4. Please describe if used", "Other 5. Please describe if used"),
    outside=(
        f"1. {EDCM_REVENUE}",
        "2. Revenue raised outside CDCM - Voluntary under-recovery",
        "3. Revenue raised outside CDCM - Please describe if used",
        "4. Revenue raised outside CDCM - Please describe if used",
    ),
    subtotals=LAYOUT_2013.subtotals,
)


@rule(source="DCP 249")
def base_demand_revenue(revenue_item: Table, price_index: Table) -> Table:
    """Base revenue and its adjustments, in the prices of the charging year."""
    return revenue_item.total_of(BEFORE_INFLATION) * price_index


CHANGE = Change("DCP 249: target revenue layout", rules_in(__name__), facts={"revenue_layout": LAYOUT_2018})
