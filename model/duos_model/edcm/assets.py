"""The notional assets that each site uses, and the rates at which assets bear costs."""

from duos_model.algebra import Table, among, check, div, fixed, fixed_grid, maximum, minimum, rule, where

from .axes import CATEGORIES, CATEGORY, EHV_INTENSITY, LEVEL, POWER_FACTOR, SITE, SOURCE, UPPER_LEVEL

BY_LEVEL = (SITE, LEVEL)


def _marked(mark: str) -> Table:
    return fixed_grid(CATEGORY, LEVEL, [[own == mark for own in marks] for marks in CATEGORIES.values()])


@rule("integer")
def category_code() -> Table:
    """As a number, without its leading zeros."""
    return fixed(CATEGORY, list(map(float, CATEGORIES)))


@rule("flag", SOURCE, (CATEGORY, LEVEL))
def category_capacity_level() -> Table:
    """The level where sole use assets meet the shared network. It is sized for the site's capacity."""
    return _marked("C")


@rule("flag", SOURCE, (CATEGORY, LEVEL))
def category_peak_level() -> Table:
    """The levels above that. They are sized for its load at the peak."""
    return _marked("P")


@rule("flag", axes=BY_LEVEL)
def capacity_level(category: Table, category_code: Table, category_capacity_level: Table) -> Table:
    """For the site's category."""
    return (category.is_(category_code) * category_capacity_level).sum(CATEGORY)


@rule("flag", axes=BY_LEVEL)
def peak_level(category: Table, category_code: Table, category_peak_level: Table) -> Table:
    """For the site's category."""
    return (category.is_(category_code) * category_peak_level).sum(CATEGORY)


@rule("ratio")
def site_loss(category: Table, capacity_level: Table, level_loss: Table) -> Table:
    """The loss factor where the site meets the network."""
    return where(category.is_(0), level_loss["GSP"], (capacity_level * level_loss.on(LEVEL)).sum(LEVEL))


@rule("£/kW")
def cdcm_asset_rate(cdcm_assets: Table, cdcm_load: Table, level_loss: Table) -> Table:
    """The CDCM's assets for each kW at the GSP."""
    return div(cdcm_assets.on(LEVEL), cdcm_load.on(LEVEL) * level_loss.on(LEVEL))


@rule("£/kW", SOURCE)
def asset_rate(cdcm_asset_rate: Table, asset_rate_override: Table) -> Table:
    """The override is for a DNO whose CDCM has no 132kV/HV transformers."""
    overridden = where(asset_rate_override > 0, asset_rate_override, cdcm_asset_rate)
    return where(among(LEVEL, "132kV/HV"), overridden, cdcm_asset_rate)


@rule("£/kVA", SOURCE, BY_LEVEL)
def average_assets(
    asset_rate: Table, site_loss: Table, capacity_level: Table, diversity: Table, peak_level: Table, coincidence: Table
) -> Table:
    """At a network use factor of 1."""
    return (
        asset_rate * site_loss * (capacity_level * POWER_FACTOR / (1 + diversity.on(LEVEL)) + peak_level * coincidence)
    )


@rule("ratio", SOURCE, BY_LEVEL)
def bounded_factor(use_collar: Table, use_cap: Table, use_factor: Table) -> Table:
    """A blank or zero factor is raised to the collar too."""
    return maximum(use_collar, minimum(use_cap, use_factor))


@rule("£/kVA")
def site_assets(use_factor: Table, average_assets: Table) -> Table:
    """With the factors as typed. These set what the sites pay together."""
    return (use_factor * average_assets).sum(LEVEL)


@rule("£/kVA")
def bounded_assets(bounded_factor: Table, average_assets: Table) -> Table:
    """With the factors between collar and cap. These set how that is divided."""
    return (bounded_factor * average_assets).sum(LEVEL)


@rule("£")
def shared_assets(site_assets: Table, import_capacity: Table) -> Table:
    """Only import uses shared assets."""
    return (site_assets * import_capacity).sum()


@rule("£")
def bounded_total(bounded_assets: Table, import_capacity: Table) -> Table:
    """The same with bounded factors."""
    return (bounded_assets * import_capacity).sum()


@rule("£")
def import_sole_use_total(import_sole_use: Table, year_share: Table) -> Table:
    """Averaged over the year."""
    return (import_sole_use * year_share).sum()


export_sole_use_total = import_sole_use_total.named("export_sole_use_total", import_sole_use="export_sole_use")


@rule("£")
def edcm_assets(shared_assets: Table, import_sole_use_total: Table, export_sole_use_total: Table) -> Table:
    """All notional assets, as for table 1332 of the PCDM."""
    return shared_assets + import_sole_use_total + export_sole_use_total


@rule("£")
def cdcm_ehv_assets(cdcm_assets: Table) -> Table:
    """The CDCM's assets at these levels."""
    return cdcm_assets.total_of(UPPER_LEVEL.labels)


@rule("£")
def cdcm_lower_assets(cdcm_assets: Table) -> Table:
    """Its HV and LV network."""
    return cdcm_assets.total_of(("HV circuits", "HV/LV", "LV circuits"))


@rule("£")
def cdcm_service_assets(cdcm_assets: Table) -> Table:
    """Its customers' services."""
    return cdcm_assets.total_of(("LV customer", "HV customer"))


@rule("£", SOURCE)
def operated_assets(
    edcm_assets: Table, cdcm_ehv_assets: Table, cdcm_lower_assets: Table, cdcm_service_assets: Table
) -> Table:
    """All assets in EHV terms, as a pound of those costs less to run."""
    return edcm_assets + cdcm_ehv_assets + (cdcm_lower_assets + cdcm_service_assets) / EHV_INTENSITY


@rule("1/year", places=6)
def direct_rate(direct_cost: Table, operated_assets: Table) -> Table:
    """Direct cost for each pound of assets."""
    return direct_cost / operated_assets


@rule("1/year", places=6)
def indirect_rate(indirect_cost: Table, operated_assets: Table) -> Table:
    """The whole indirect cost. The CDCM's indirect proportion plays no part."""
    return indirect_cost / operated_assets


@rule("1/year", places=6)
def rates_rate(
    network_rates: Table,
    edcm_assets: Table,
    cdcm_ehv_assets: Table,
    cdcm_lower_assets: Table,
    cdcm_service_assets: Table,
) -> Table:
    """Network rates for each pound of assets."""
    return network_rates / (edcm_assets + cdcm_ehv_assets + cdcm_lower_assets + cdcm_service_assets)


@rule("£/year", "DCP 189")
def prepaid_relief(direct_rate: Table, prepaid_share: Table, import_sole_use: Table, year_share: Table) -> Table:
    """The direct cost of import's sole use assets whose upkeep was paid for at connection."""
    return direct_rate * (prepaid_share * import_sole_use * year_share).sum()


@rule("kW")
def edcm_peak_load(coincidence: Table, site_loss: Table, import_capacity: Table) -> Table:
    """The sites' load at the GSP."""
    return (coincidence * site_loss * import_capacity).sum()


@rule("£/kW/year")
def exit_rate(exit_charges: Table, cdcm_load: Table, edcm_peak_load: Table) -> Table:
    """Transmission exit charges for each kW at the peak."""
    return exit_charges / (cdcm_load["GSP"] + edcm_peak_load)


@check("error", "cdcm_load")
def no_cdcm_load(cdcm_load: Table) -> Table:
    """The CDCM has no load at the GSP. Enter it."""
    return cdcm_load["GSP"] <= 0


@check("warning", "category")
def level_has_no_assets(has_import: Table, capacity_level: Table, peak_level: Table, asset_rate: Table) -> Table:
    """The site uses a level whose asset rate is 0. For 132kV/HV, fill in table 1132."""
    return has_import & (((capacity_level + peak_level) * asset_rate.is_(0)).sum(LEVEL) > 0)


@check("warning", "use_collar")
def collar_above_cap(use_collar: Table, use_cap: Table) -> Table:
    """The minimum network use factor is above the maximum. The minimum is used."""
    return use_collar > use_cap
