"""Transmission exit and other expenditure, spread over assets in proportion to their value."""

from duos_model.algebra import Table, among, rule, where

from .axes import CUSTOMER, LEVEL, TARIFF


@rule("£")
def network_assets(assets_per_kw: Table, chargeable_load: Table) -> Table:
    """The notional network scaled to the real load."""
    return assets_per_kw * chargeable_load


@rule("£")
def customer_assets(service_assets: Table, mpans: Table, unmetered_assets: Table, all_units: Table) -> Table:
    """All customers' service assets."""
    unmetered = (unmetered_assets * all_units).sum().only(among(CUSTOMER, "LV customer"))
    return (service_assets * mpans).sum(TARIFF) + unmetered


@rule("£")
def total_assets(network_assets: Table, customer_assets: Table) -> Table:
    """Everything that running costs are spread over."""
    return network_assets.sum() + customer_assets.sum()


@rule("£/year")
def other_expenditure(
    direct_cost: Table, indirect_cost: Table, indirect_proportion: Table, network_rates: Table
) -> Table:
    """Running costs."""
    return direct_cost + indirect_cost * indirect_proportion + network_rates


@rule("1/year", places=6)
def operating_share(other_expenditure: Table, total_assets: Table) -> Table:
    """Running costs for each £ of assets."""
    return other_expenditure / total_assets


@rule("£/year")
def level_expenditure(exit_charges: Table, operating_share: Table, network_assets: Table) -> Table:
    """Transmission exit charges at GSPs, and a share of running costs at the other levels."""
    return where(among(LEVEL, "GSPs"), exit_charges, operating_share * network_assets)


@rule("£/kW/year")
def operating_rate(level_expenditure: Table, chargeable_load: Table) -> Table:
    """Expenditure for each kW. At GSPs this is the transmission exit rate."""
    return where(chargeable_load > 0, level_expenditure / chargeable_load, 0)


@rule("1/year", places=6)
def customer_operating_share(operating_share: Table, customer_assets: Table) -> Table:
    """Running costs for each £ of service assets, where there are any."""
    return where(customer_assets > 0, operating_share, 0)


@rule("p/MPAN/day")
def service_operating(service_assets: Table, customer_operating_share: Table, days: Table) -> Table:
    """Running costs of a metered customer's service assets."""
    return 100 / days * service_assets * customer_operating_share


@rule("p/kWh")
def unmetered_operating(unmetered_assets: Table, customer_operating_share: Table) -> Table:
    """Running costs of the assets that serve unmetered supplies."""
    return 0.1 * unmetered_assets * customer_operating_share["LV customer"]
