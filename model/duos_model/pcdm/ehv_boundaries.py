"""From 2018/19: discounts at boundaries above HV, from a second pass with no EDCM exclusion and no LV split."""

from duos_model.algebra import Axis, Change, Table, fixed_grid, fixed_words, minimum, rule, where

from . import costs, price_shares
from .axes import ASSET, BOUNDARY, COST, DISCOUNT, FULL_LEVEL, TOP, TOP_LEVEL, USER
from .categories import ASSETS

ASSET_TOP_LEVEL = fixed_words(ASSET, [asset.top_level for asset in ASSETS], "asset_top_level", TOP_LEVEL)
PAIRS = [("", "")] * len(DISCOUNT) + [(boundary, user) for boundary in BOUNDARY for user in USER]
ANY_DISCOUNT = Axis("discount", (*DISCOUNT, *(f"{boundary}: {user}" for boundary, user in PAIRS if boundary)))
BOUNDARY_OF = fixed_words(ANY_DISCOUNT, [boundary for boundary, _ in PAIRS], "boundary", BOUNDARY)
USER_OF = fixed_words(ANY_DISCOUNT, [user for _, user in PAIRS], "user", USER)

gross_level_cost = costs.level_cost.named("gross_level_cost", meav_share="meav_share_gross")
gross_floored_cost = costs.floored_cost.named("gross_floored_cost", level_cost="gross_level_cost")


@rule("fraction")
def gross_direct_share(gross_floored_cost: Table, direct: Table) -> Table:
    """The direct share, with all top-level assets counted."""
    return (gross_floored_cost * direct).sum(COST) / gross_floored_cost.sum(COST)


gross_expensed_cost = costs.expensed_cost.named("gross_expensed_cost", level_cost_split="gross_level_cost")
gross_expensed_share = costs.expensed_share.named("gross_expensed_share", expensed_cost="gross_expensed_cost")


@rule("p/kWh", places=6)
def gross_unit_revenue(
    shared_revenue: Table,
    opex_fraction: Table,
    capex_share_gross: Table,
    gross_expensed_share: Table,
    additional_income: Table,
    units: Table,
) -> Table:
    """What one LV unit pays for each level."""
    weight = (1 - opex_fraction) * capex_share_gross + opex_fraction * gross_expensed_share
    return 100 * (shared_revenue * weight + additional_income * gross_expensed_share) / units


gross_price_share = price_shares.price_share.named("gross_price_share", unit_revenue="gross_unit_revenue")


@rule()
def asset_top_level() -> Table:
    """The part of the top level that each asset counts towards. Four HV breakers are among them."""
    return ASSET_TOP_LEVEL


@rule("£")
def top_meav(asset_value: Table) -> Table:
    """The size of each part of the top level."""
    return asset_value.total_by(ASSET_TOP_LEVEL)


@rule("fraction")
def top_meav_share(top_meav: Table) -> Table:
    """Divides the top level in four."""
    return top_meav / top_meav.sum()


@rule("fraction")
def full_price_share(gross_price_share: Table, top_meav_share: Table) -> Table:
    """Price shares for all seven levels."""
    return gross_price_share.on(FULL_LEVEL) + (gross_price_share[TOP] * top_meav_share).on(FULL_LEVEL)


@rule("fraction")
def circuit_credit(gross_direct_share: Table) -> Table:
    """At a boundary on EHV or 132kV circuits, the LDNO gets only that level's indirect costs."""
    return 1 - gross_direct_share[TOP]


@rule("fraction", axes=(BOUNDARY, FULL_LEVEL))
def ldno_provides(circuit_credit: Table) -> Table:
    """The part of each level that lies on the LDNO's side of the boundary."""
    wholly = [[place < count for place in range(len(FULL_LEVEL))] for count in (7, 6, 5, 4, 3)]
    on_circuits = [
        [boundary == f"Boundary {level}" and "/" not in level for level in FULL_LEVEL] for boundary in BOUNDARY
    ]
    at_boundary = fixed_grid(BOUNDARY, FULL_LEVEL, on_circuits, "the boundary is on its circuits")
    return where(at_boundary, circuit_credit, fixed_grid(BOUNDARY, FULL_LEVEL, wholly, "1 below the boundary"))


@rule("fraction")
def ldno_share(full_price_share: Table, ldno_provides: Table) -> Table:
    """The part of the price that belongs to the LDNO's side."""
    return (full_price_share * ldno_provides).sum(FULL_LEVEL)


@rule("flag", axes=(USER, FULL_LEVEL))
def user_skips() -> Table:
    """The levels that a user's tariff lacks. A generator is like demand one step higher."""
    return fixed_grid(USER, FULL_LEVEL, [[place < count for place in range(len(FULL_LEVEL))] for count in range(4)])


@rule("fraction")
def absent_share(full_price_share: Table, user_skips: Table) -> Table:
    """The part of an LV price that this user's tariff does not contain."""
    return (full_price_share * user_skips).sum(FULL_LEVEL)


@rule(title="Boundary")
def discount_boundary() -> Table:
    """The boundary of each discount above HV."""
    return BOUNDARY_OF


@rule(title="User")
def discount_user() -> Table:
    """Its user."""
    return USER_OF


@rule("fraction", title="Discounts above HV (EDCM table 1181)", places=6)
def ehv_discount(ldno_share: Table, absent_share: Table) -> Table:
    """The LDNO's part of this user's tariff, capped at 100%, with no floor."""
    return minimum(1, (ldno_share - absent_share) / (1 - absent_share))


@rule("fraction", title="All discounts", places=6)
def discounts(cdcm_discount: Table, ehv_discount: Table) -> Table:
    """The four for the CDCM, then the twenty for higher boundaries."""
    return cdcm_discount.on(ANY_DISCOUNT) + ehv_discount.at(BOUNDARY_OF).at(USER_OF)


CHANGE = Change("Discounts at boundaries above HV", facts={"has_higher_boundaries": True})
