"""Target revenue: table 1001 as laid out from 2013, and its sum."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from duos_model.algebra import Axis, Input, InputTable, Table, check, rule


@dataclass(frozen=True)
class RevenueLayout:
    """The input rows of table 1001, by the subtotal that they belong to."""

    base: tuple[str, ...]
    price_index: str
    pass_through: tuple[str, ...]
    incentives: tuple[str, ...]
    corrections: tuple[str, ...]
    other: tuple[str, ...]
    outside: tuple[str, ...]
    subtotals: tuple[str, ...]

    @cached_property
    def table(self) -> InputTable:
        rows = (*self.base, *self.pass_through, *self.incentives, *self.corrections, *self.other, *self.outside)
        note = "In £, but for the price index. Items carry their own sign; rows 1 to 4 at the end are subtracted."
        return revenue_table(
            Axis("revenue item", rows), dict.fromkeys(rows, "£") | {self.price_index: "ratio"}, self.subtotals, note
        )


def revenue_table(items: Axis, units: Mapping[str, str], subtotals: tuple[str, ...], note: str) -> InputTable:
    described = ("Further description", "Term", "CRC")
    calculated = ("Revenue elements and subtotals (£/year)", "Calculations (£/year)")
    return InputTable(
        1001,
        "CDCM target revenue",
        (Input("revenue_item", "as noted", column="Value", row_units=units),),
        rows=items,
        remarks=True,
        skipped_rows=subtotals,
        skipped_columns=(*described, *calculated, "Padding 1", "Padding 2", "Padding 3"),
        compiled_columns=(*described, "Value"),
        numbered_rows=True,
        note=note,
    )


EXCLUDED_SERVICES = (
    "Other 1. Excluded services - Top-up, standby, and enhanced system security",
    "Other 2. Excluded services - Revenue protection services",
    "Other 3. Excluded services - Miscellaneous",
)
EDCM_REVENUE = "Revenue raised outside CDCM - EDCM and Certain Interconnector Revenue"
CONNECTION_PENALTY = "Connection Guaranteed Standards Systems & Processes penalty"
LAYOUT_2013 = RevenueLayout(
    base=("Base Demand Revenue Before Inflation", "RPI Indexation Factor", "Merger Adjustment"),
    price_index="RPI Indexation Factor",
    pass_through=(
        "Pass-Through Business Rates",
        "Pass-Through Licence Fees",
        "Pass-Through Transmission Exit",
        "Pass-Through Price Control Reopener",
        "Pass-Through Others",
    ),
    incentives=(
        *(f"Losses Incentive #{number}" for number in range(1, 5)),
        "Quality of Service Incentive Adjustment",
        "Transmission Connection Point Charges Incentive Adjustment",
        "Innovation Funding Incentive Adjustment",
        "Incentive Revenue for Distributed Generation",
        CONNECTION_PENALTY,
        *(f"Low Carbon Network Fund #{number}" for number in range(1, 4)),
    ),
    corrections=("Correction Factor", "Tax Trigger Mechanism Adjustment"),
    other=(*EXCLUDED_SERVICES, "Other 4.", "Other 5."),
    outside=(
        f"1. {EDCM_REVENUE}",
        "2. Voluntary under-recovery",
        "3. Revenue raised outside CDCM",
        "4. Revenue raised outside CDCM",
    ),
    subtotals=(
        "Base Demand Revenue",
        "Allowed Pass-Through Items",
        "Incentive Revenue and Other Adjustments",
        "Total Allowed Revenue",
        "Total Other Revenue to be Recovered by Use of System Charges",
        "Total other revenue recovered by Use of System Charges",
        "Total Revenue for Use of System Charges",
        "Total Revenue to be raised outside the CDCM",
        "Latest Forecast of CDCM Revenue",
    ),
)


@rule("ratio")
def price_index(revenue_item: Table, revenue_layout: RevenueLayout) -> Table:
    """Turns the price control's figures into the prices of the charging year."""
    return revenue_item[revenue_layout.price_index]


@rule("£/year")
def base_demand_revenue(revenue_item: Table, price_index: Table) -> Table:
    """Base revenue in the prices of the charging year."""
    return revenue_item["Base Demand Revenue Before Inflation"] * price_index - revenue_item["Merger Adjustment"]


@rule("£/year")
def allowed_pass_through(revenue_item: Table, revenue_layout: RevenueLayout) -> Table:
    """The pass-through items."""
    return revenue_item.total_of(revenue_layout.pass_through)


@rule("£/year")
def incentive_revenue(revenue_item: Table, revenue_layout: RevenueLayout) -> Table:
    """Incentives and other adjustments."""
    return revenue_item.total_of(revenue_layout.incentives)


@rule("£/year")
def total_allowed_revenue(
    base_demand_revenue: Table,
    allowed_pass_through: Table,
    incentive_revenue: Table,
    revenue_item: Table,
    revenue_layout: RevenueLayout,
) -> Table:
    """What the price control allows, after corrections."""
    corrections = revenue_item.total_of(revenue_layout.corrections)
    return base_demand_revenue + allowed_pass_through + incentive_revenue + corrections


@rule("£/year")
def target_revenue(total_allowed_revenue: Table, revenue_item: Table, revenue_layout: RevenueLayout) -> Table:
    """What the tariffs must raise: allowed and other revenue, less what is raised outside the CDCM."""
    other = revenue_item.total_of(revenue_layout.other)
    return total_allowed_revenue + other - revenue_item.total_of(revenue_layout.outside)


@check("error", "price_index")
def no_price_index(price_index: Table) -> Table:
    """The price index in table 1001 is not above zero. Enter it as a ratio, such as 1.13."""
    return price_index <= 0


SUBTOTALS = ("base_demand_revenue", "allowed_pass_through", "incentive_revenue", "total_allowed_revenue")
