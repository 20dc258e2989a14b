"""Asset value and capital spend: the drivers that costs and revenue are shared by."""

from duos_model.algebra import Table, among, check, fixed, fixed_words, rule, where

from .axes import ASSET, CAPEX_LEVEL, CDCM_EHV_LEVELS, LEVEL, TOP, split
from .categories import ASSETS

ASSET_LEVEL = fixed_words(ASSET, [asset.level for asset in ASSETS], "asset_level", LEVEL)
IS_SERVICE = fixed(ASSET, [asset.is_service for asset in ASSETS], "it is a service")
LEVEL_OF_CAPEX = fixed_words(CAPEX_LEVEL, (*LEVEL, TOP), "level", LEVEL)


@rule()
def asset_level() -> Table:
    """The level that each asset belongs to."""
    return ASSET_LEVEL


@rule("£")
def asset_value(asset_quantity: Table, asset_unit_value: Table) -> Table:
    """The cost of replacing each kind of asset."""
    return asset_quantity * asset_unit_value


@rule("£", title="Modern equivalent asset value")
def meav(asset_value: Table) -> Table:
    """The size of each level."""
    return asset_value.total_by(ASSET_LEVEL)


@rule("fraction")
def meav_share_gross(meav: Table) -> Table:
    """The cost driver, before assets that serve EDCM customers are left out."""
    return meav / meav.sum()


@rule("fraction")
def capex_share_gross(net_capex: Table) -> Table:
    """The driver for return and depreciation, before the same exclusion."""
    return net_capex.total_by(LEVEL_OF_CAPEX) / net_capex.sum()


@rule("fraction")
def meav_services_fraction(asset_value: Table, meav: Table) -> Table:
    """Services' part of the LV level."""
    return asset_value.only(IS_SERVICE).sum() / meav["LV"]


@rule("£", "DCP 118")
def cdcm_ehv_assets(cdcm_assets: Table) -> Table:
    """Top-level assets that serve CDCM customers."""
    return cdcm_assets.total_of(CDCM_EHV_LEVELS)


@rule("fraction", "DCP 118", title="Share kept")
def keep(cdcm_ehv_assets: Table, edcm_assets: Table) -> Table:
    """CDCM tariffs do not pay for assets that serve EDCM customers."""
    return where(among(LEVEL, TOP), cdcm_ehv_assets / (cdcm_ehv_assets + edcm_assets), 1)


@rule("fraction")
def meav_share(meav_share_gross: Table, keep: Table) -> Table:
    """The cost driver after the exclusion, adding up to 1 again."""
    return meav_share_gross * keep / (meav_share_gross * keep).sum()


@rule("fraction")
def capex_share(capex_share_gross: Table, keep: Table) -> Table:
    """The same for capital spend."""
    return capex_share_gross * keep / (capex_share_gross * keep).sum()


@rule("fraction", "DCP 095")
def capex_share_split(capex_share: Table, capex_services_fraction: Table) -> Table:
    """An LDNO provides all of the services but only some of the mains."""
    return split(capex_share, capex_services_fraction)


@check("error", "cdcm_ehv_assets")
def no_cdcm_assets(cdcm_ehv_assets: Table) -> Table:
    """Table 1331 has no assets from 132kV circuits to 132kV/HV. Copy them from the CDCM."""
    return cdcm_ehv_assets.is_(0)
