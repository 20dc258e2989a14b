"""What import must raise, and the residual that is left after its costs."""

from duos_model.algebra import Table, check, constant, div, fixed, rule

from .axes import BAND, FLAT_SHARE, SITE, SOURCE

BANDING = "DCP 361"


@rule("p/kVA/day", SOURCE)
def charge_1_capacity(firm_share: Table, full_capacity_rate: Table) -> Table:
    """On firm capacity only."""
    return firm_share * full_capacity_rate


@rule("p/kWh", SOURCE)
def charge_1_super_red(firm_share: Table, full_super_red_rate: Table) -> Table:
    """On firm capacity only."""
    return firm_share * full_super_red_rate


@rule("£/year")
def charge_1_revenue(
    charge_1_capacity: Table, import_capacity: Table, charge_1_super_red: Table, super_red_units: Table, days: Table
) -> Table:
    """What charge 1 raises."""
    return (charge_1_capacity * import_capacity * days + charge_1_super_red * super_red_units).sum() / 100


@rule("£/year")
def other_revenue(
    allowed_revenue: Table,
    direct_cost: Table,
    indirect_cost: Table,
    network_rates: Table,
    exit_charges: Table,
    last_resort_cost: Table,
    bad_debt_cost: Table,
    generation_revenue: Table,
    prepaid_relief: Table,
) -> Table:
    """Depreciation, return and everything else that is not yet allocated."""
    after_costs = allowed_revenue - direct_cost - indirect_cost - network_rates - exit_charges
    return after_costs - last_resort_cost - bad_debt_cost - generation_revenue + prepaid_relief


@rule("1/year", places=6)
def other_rate(other_revenue: Table, shared_assets: Table, cdcm_ehv_assets: Table, cdcm_lower_assets: Table) -> Table:
    """Sole use and service assets bear none of it."""
    return other_revenue / (shared_assets + cdcm_ehv_assets + cdcm_lower_assets)


@rule("£/year", SOURCE)
def demand_target(
    exit_rate: Table,
    edcm_peak_load: Table,
    direct_rate: Table,
    indirect_rate: Table,
    rates_rate: Table,
    other_rate: Table,
    shared_assets: Table,
    import_sole_use_total: Table,
    prepaid_relief: Table,
) -> Table:
    """What import tariffs should raise."""
    running = (direct_rate + indirect_rate + rates_rate) * (shared_assets + import_sole_use_total)
    return exit_rate * edcm_peak_load + running + other_rate * shared_assets - prepaid_relief


@rule("£/year")
def indirect_pot(indirect_rate: Table, shared_assets: Table, import_sole_use_total: Table) -> Table:
    """Import's indirect costs."""
    return indirect_rate * (shared_assets + import_sole_use_total)


@rule("£/year")
def asset_cost_pot(direct_rate: Table, rates_rate: Table, shared_assets: Table) -> Table:
    """Direct cost and rates on shared assets."""
    return (direct_rate + rates_rate) * shared_assets


@rule("£/year", SOURCE)
def residual(other_rate: Table, shared_assets: Table, charge_1_revenue: Table) -> Table:
    """The target less exit charges, sole use charges, the two pots and charge 1. A surplus is negative."""
    return other_rate * shared_assets - charge_1_revenue


@rule("ratio", BANDING)
def site_weight(exposure: Table) -> Table:
    """0.9 for an LDNO."""
    return 1 - FLAT_SHARE + FLAT_SHARE * exposure


@rule("integer")
def band_number() -> Table:
    """As it is typed in table 935."""
    return fixed(BAND, range(1, len(BAND) + 1))


@rule("sites", BANDING)
def band_sites(site_band: Table, band_number: Table, site_weight: Table, year_share: Table) -> Table:
    """The weighted number of sites."""
    return (site_band.is_(band_number) * site_weight * year_share).sum(SITE)


@rule("kWh/year", BANDING)
def band_units(
    site_band: Table, band_number: Table, site_weight: Table, year_share: Table, final_consumption: Table
) -> Table:
    """Their weighted consumption."""
    return (site_band.is_(band_number) * site_weight * year_share * final_consumption).sum(SITE)


@rule("£/year", BANDING)
def band_charge(residual: Table, band_units: Table, band_sites: Table) -> Table:
    """The residual is shared among bands by consumption, and then equally within each."""
    return div(residual * div(band_units, band_units.sum()), band_sites)


@rule("p/day", BANDING)
def residual_fixed(site_weight: Table, site_band: Table, band_number: Table, band_charge: Table, days: Table) -> Table:
    """The site's daily share."""
    return 100 / days * site_weight * (site_band.is_(band_number) * band_charge).sum(BAND)


@rule("p/kVA/day")
def residual_capacity() -> Table:
    """Only editions before 2022 have one."""
    return constant(0)


@check("warning", "site_band")
def band_without_import(site_band: Table, has_import: Table) -> Table:
    """The site has a residual band, but no import tariff. It pays the band's fixed charge all the same."""
    return (site_band > 0) & ~has_import
