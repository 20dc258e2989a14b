"""The four discounts of CDCM table 1037. They have no floor and no cap."""

from duos_model.algebra import Table, rule, stack

from .axes import DISCOUNT, MAINS, SERVICES


@rule("fraction")
def lv_share(price_share: Table) -> Table:
    """The whole LV level."""
    return price_share[SERVICES] + price_share[MAINS]


@rule("fraction")
def lv_mains_credit(price_share: Table, lv_mains_usage: Table, direct_share: Table) -> Table:
    """The host keeps the direct cost of the mains that the LDNO relies on, and the LDNO gets the rest."""
    return price_share[MAINS] * (1 - lv_mains_usage * direct_share["LV"])


@rule("fraction", "DCP 071")
def hv_credit(price_share: Table, hv_mains_usage: Table, direct_share: Table) -> Table:
    """The same at HV."""
    return price_share["HV"] * (1 - hv_mains_usage * direct_share["HV"])


@rule("fraction", title="LDNO LV: LV user", places=6)
def discount_lv_lv(price_share: Table, lv_mains_credit: Table) -> Table:
    """The LDNO provides the services and part of the mains."""
    return price_share[SERVICES] + lv_mains_credit


@rule("fraction", title="LDNO HV: LV user", places=6)
def discount_hv_lv(price_share: Table, lv_share: Table, hv_credit: Table) -> Table:
    """The LDNO provides everything below HV, and part of HV."""
    return lv_share + price_share["HV/LV"] + hv_credit


@rule("fraction", title="LDNO HV: LV Sub user", places=6)
def discount_hv_lv_sub(price_share: Table, lv_share: Table, hv_credit: Table) -> Table:
    """This user's tariff has no LV level, so LV leaves both the part and the whole."""
    return (price_share["HV/LV"] + hv_credit) / (1 - lv_share)


@rule("fraction", title="LDNO HV: HV user", places=6)
def discount_hv_hv(price_share: Table, lv_share: Table, hv_credit: Table) -> Table:
    """This user's tariff has no HV/LV level either."""
    return hv_credit / (1 - lv_share - price_share["HV/LV"])


@rule("fraction", title="LDNO discounts (CDCM table 1037)", places=6)
def cdcm_discount(
    discount_lv_lv: Table, discount_hv_lv: Table, discount_hv_lv_sub: Table, discount_hv_hv: Table
) -> Table:
    """The LDNO's part of each user's tariff."""
    return stack(DISCOUNT, dict(zip(DISCOUNT, (discount_lv_lv, discount_hv_lv, discount_hv_lv_sub, discount_hv_hv))))
