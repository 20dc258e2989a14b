"""Import tariffs."""

from duos_model.algebra import Table, check, div, maximum, minimum, rounded, rule, where

from .axes import CAPACITY_WEIGHT, SOURCE


def shared_by(driver: Table, total: Table, pot: Table, days: Table) -> Table:
    """A pot in p/kVA/day. `total` is the driver times import capacity, over all sites."""
    return 100 / days * driver * div(pot, total)


@rule("p/kVA/day", SOURCE)
def exit_element(exit_rate: Table, coincidence: Table, site_loss: Table, days: Table) -> Table:
    """Transmission exit charges, by peak load."""
    return 100 / days * exit_rate * coincidence * site_loss


@rule("kW/kVA", SOURCE)
def indirect_driver(coincidence: Table, exposure: Table) -> Table:
    """Half of capacity, and peak load."""
    return (CAPACITY_WEIGHT + coincidence) * exposure


@rule("kW")
def indirect_driver_total(indirect_driver: Table, import_capacity: Table) -> Table:
    """Over all sites."""
    return (indirect_driver * import_capacity).sum()


@rule("p/kVA/day", SOURCE)
def indirect_element(indirect_driver: Table, indirect_driver_total: Table, indirect_pot: Table, days: Table) -> Table:
    """Indirect costs, by that driver."""
    return shared_by(indirect_driver, indirect_driver_total, indirect_pot, days)


@rule("p/kVA/day", SOURCE)
def asset_cost_element(bounded_assets: Table, bounded_total: Table, asset_cost_pot: Table, days: Table) -> Table:
    """Direct cost and rates, by bounded assets."""
    return shared_by(bounded_assets, bounded_total, asset_cost_pot, days)


@rule("p/kVA/day")
def raw_capacity(
    charge_1_capacity: Table,
    exit_element: Table,
    indirect_element: Table,
    asset_cost_element: Table,
    residual_capacity: Table,
) -> Table:
    """All the elements. Only a surplus, before 2022, can make it negative."""
    return charge_1_capacity + exit_element + indirect_element + asset_cost_element + residual_capacity


@rule("p/kVA/day")
def floored_capacity(has_import: Table, raw_capacity: Table) -> Table:
    """Never below zero."""
    return where(has_import, maximum(0, raw_capacity), 0)


@rule("p/kWh")
def floored_super_red(
    has_import: Table,
    charge_1_super_red: Table,
    raw_capacity: Table,
    days_connected: Table,
    kw_per_kva: Table,
    hours_connected: Table,
) -> Table:
    """A negative capacity charge comes off the unit rate, down to zero. The rest is lost."""
    rebate = div(minimum(0, raw_capacity) * days_connected, kw_per_kva * hours_connected)
    return where(has_import, maximum(0, charge_1_super_red + rebate), 0)


@rule("p/kVA/day")
def dsm_relief(
    firm_share: Table,
    full_capacity_rate: Table,
    full_super_red_rate: Table,
    kw_per_kva: Table,
    hours_connected: Table,
    days_connected: Table,
) -> Table:
    """The charge 1 that demand-side management saved. Excess demand pays it."""
    return (1 - firm_share) * (full_capacity_rate + full_super_red_rate * kw_per_kva * hours_connected / days_connected)


@rule("p/day", SOURCE)
def sole_use_fixed(
    import_sole_use: Table, prepaid_share: Table, direct_rate: Table, rates_rate: Table, days: Table
) -> Table:
    """Direct cost and rates on sole use assets."""
    return 100 / days * import_sole_use * ((1 - prepaid_share) * direct_rate + rates_rate)


@rule("p/kWh", SOURCE, places=3, exact=True)
def import_super_red(floored_super_red: Table) -> Table:
    """Rounded."""
    return rounded(floored_super_red, 3)


@rule("p/day", SOURCE, places=2, exact=True)
def import_fixed(sole_use_fixed: Table, residual_fixed: Table) -> Table:
    """It has no floor."""
    return rounded(sole_use_fixed + residual_fixed, 2)


@rule("p/kVA/day", SOURCE, places=2, exact=True)
def import_capacity_charge(floored_capacity: Table) -> Table:
    """Rounded."""
    return rounded(floored_capacity, 2)


@rule("p/kVA/day", SOURCE, places=2, exact=True)
def import_exceeded_charge(floored_capacity: Table, dsm_relief: Table) -> Table:
    """With no relief for demand-side management."""
    return rounded(floored_capacity + dsm_relief, 2)


@check("warning", "sole_use_assets")
def negative_fixed_charge(import_fixed: Table) -> Table:
    """A surplus makes the site's fixed charge negative."""
    return import_fixed < 0


@check("warning", "agreed_import")
def negative_capacity_charge(has_import: Table, raw_capacity: Table) -> Table:
    """A surplus would make the site's capacity charge negative, so it is held at zero."""
    return has_import & (raw_capacity < -1e-9)
