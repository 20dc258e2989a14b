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


@rule("fraction", title="LDNO discounts (CDCM table 1037)", places=6)
def cdcm_discount(price_share: Table, lv_share: Table, lv_mains_credit: Table, hv_credit: Table) -> Table:
    """The LDNO's part of each user's tariff. Levels below the user leave both the part and the whole."""
    substation = price_share["HV/LV"]
    discounts = (
        price_share[SERVICES] + lv_mains_credit,
        lv_share + substation + hv_credit,
        (substation + hv_credit) / (1 - lv_share),
        hv_credit / (1 - lv_share - substation),
    )
    return stack(DISCOUNT, dict(zip(DISCOUNT, discounts)))
