"""Units, revenue, and each level's share of an LV price."""

from duos_model.algebra import Table, among, check, rule

from .axes import EHV_SUPPLY, LEVEL, TOP, UNSPLIT
from .costs import Costs


@rule("fraction")
def loss_rate(losses: Table, distributed: Table) -> Table:
    """The loss for each LV unit, if an HV unit causes half as much and an EHV unit a quarter."""
    return losses / (distributed["LV"] + distributed["HV"] / 2 + distributed[EHV_SUPPLY] / 4)


@rule("kWh/year")
def units(distributed: Table, loss_rate: Table) -> Table:
    """The energy that passes through each level, as if delivered at LV."""
    hv = (distributed["HV"] * (1 + loss_rate / 2) / (1 + loss_rate)).only(among(LEVEL, "HV", TOP))
    ehv = (distributed[EHV_SUPPLY] * (1 + loss_rate / 4) / (1 + loss_rate)).only(among(LEVEL, TOP))
    return 1e6 * (distributed["LV"] + hv + ehv)


@rule("fraction")
def opex_fraction(allowed_return: Table, allowed_depreciation: Table, allowed_opex: Table) -> Table:
    """The part of revenue that pays for operating costs."""
    return allowed_opex / (allowed_return + allowed_depreciation + allowed_opex)


@rule("£/year", "DCP 096")
def exit_charges(reported_total_cost: Table, costs: Costs) -> Table:
    """Paid for transmission, which is no level of the DNO's network."""
    return reported_total_cost.only(costs.key.is_("deduct")).sum()


@rule("£/year")
def shared_revenue(total_revenue: Table, incentive_revenue: Table, exit_charges: Table) -> Table:
    """The revenue that belongs to network levels."""
    return total_revenue - incentive_revenue - exit_charges


@rule("p/kWh", places=6)
def unshared_unit_revenue(incentive_revenue: Table, exit_charges: Table, units: Table) -> Table:
    """What a unit pays for things that no LDNO provides. It may be negative."""
    return 100 * (incentive_revenue + exit_charges) / units[TOP]


@rule("fraction")
def revenue_weight(opex_fraction: Table, capex_share_split: Table, expensed_share: Table) -> Table:
    """Capital revenue follows capital spend, and the rest follows expensed cost."""
    return (1 - opex_fraction) * capex_share_split + opex_fraction * expensed_share


@rule("£/year")
def level_revenue(shared_revenue: Table, revenue_weight: Table) -> Table:
    """Each level's revenue."""
    return shared_revenue * revenue_weight


@rule("p/kWh", places=6)
def unit_revenue(level_revenue: Table, units: Table) -> Table:
    """What one LV unit pays for each level. Every such unit passes through both services and mains."""
    return 100 * level_revenue / units.at(UNSPLIT)


@rule("fraction")
def price_share(unit_revenue: Table, unshared_unit_revenue: Table) -> Table:
    """Each level's part of an LV price. These do not add up to 1."""
    return unit_revenue / (unit_revenue.sum() + unshared_unit_revenue)


@check("error", "distributed")
def no_lv_units(distributed: Table) -> Table:
    """No units are distributed at LV, and revenue is divided by them. Enter a figure above 0."""
    return distributed.is_(0).only(among(distributed.axes[0], "LV"))
