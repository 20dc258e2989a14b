"""Losses and network use: the kW at each level for each kW at the meter."""

from duos_model.algebra import Table, among, first_of, rule, where
from duos_model.routes import route_shares

from .axes import DEPTH, LEVEL, TARIFF
from .tariffs import Tariffs


@rule("ratio")
def level_loss(loss_input: Table) -> Table:
    """Network level loss factor: the kW drawn from transmission for each kW that leaves the level."""
    return first_of(
        (among(LEVEL, "GSPs"), 1), (among(LEVEL, "132kV/HV"), loss_input["EHV/HV"]), otherwise=loss_input.on(LEVEL)
    )


@rule("fraction")
def route_share(direct_share: Table) -> Table:
    """How load divides between the two routes from 132kV to HV."""
    return route_shares(LEVEL, direct_share)


@rule("ratio")
def user_loss(level_loss: Table, tariffs: Tariffs) -> Table:
    """User loss factor: that of the level where the tariff's users connect."""
    return level_loss.at(tariffs.connection_level)


@rule("flag", axes=(TARIFF, LEVEL))
def reaches(tariffs: Tariffs) -> Table:
    """The levels that a user draws on. A generator relieves only those above its own."""
    connection_depth = DEPTH.at(tariffs.connection_level)
    return where(tariffs.is_generation, connection_depth > DEPTH, connection_depth >= DEPTH)


@rule("fraction", axes=(TARIFF, LEVEL))
def network_use(reaches: Table, route_share: Table, tariffs: Tariffs) -> Table:
    """The share of a user's load that passes through each level. HV substations take the EHV route."""
    by_ehv_route = reaches.only(~among(LEVEL, "132kV/HV"))
    return where(tariffs.supply.is_("HV substation"), by_ehv_route, reaches * route_share)


@rule("ratio", title="Loss-adjusted network use")
def loss_adjusted_use(network_use: Table, user_loss: Table, level_loss: Table) -> Table:
    """The kW at each level for each kW at the meter."""
    return network_use * user_loss / level_loss
