"""How the network model and the PCDM feed the CDCM when they are given together."""

from duos_model.algebra import Axis, Link, Rule, Table, rule
from duos_model.cdcm.axes import ASSET_LEVEL, CORE_LEVEL, DISCOUNT
from duos_model.network.axes import LEVEL as NETWORK_LEVEL


def copy(name: str, source: str, unit: str, axis: Axis | None = None) -> Rule:
    def copied(table: Table) -> Table:
        """Taken from the linked model."""
        return table if axis is None else table.on(axis)

    return rule(unit)(copied).named(name, table=source)


LINKS = (
    Link(
        "cdcm",
        "network",
        (
            copy("rate_of_return", "cdcm.rate_of_return", "fraction"),
            copy("annuity_years", "cdcm.annuity_years", "years"),
            copy("days", "cdcm.days", "days"),
            copy("laf_input", "cdcm.loss_input", "ratio", NETWORK_LEVEL),
        ),
        shared=True,
    ),
    Link(
        "network",
        "cdcm",
        (
            copy("level_diversity", "network.diversity", "fraction", CORE_LEVEL),
            copy("direct_share", "network.direct_share", "fraction"),
            copy("model_peak", "network.model_mw", "MW"),
            copy("gross_assets", "network.gross_assets", "£", ASSET_LEVEL),
        ),
    ),
    Link("pcdm", "cdcm", (copy("ldno_discount_input", "pcdm.cdcm_discount", "fraction", DISCOUNT),)),
)
