"""Paragraph 78: the share of each level's cost that moves from unit rates to a charge per kVA."""

from duos_model.algebra import Table, check, div, first_of, rule, where

from .axes import ASSETS_AT, CHARGING_LEVEL, LEVEL, LEVEL_OF, OPERATING_AT, RATE, TARIFF
from .tariffs import Tariffs

PARAGRAPH_78 = "Schedule 16, paragraph 78"
POOLED = "pooled tariffs"


@rule("p/kVA/day", PARAGRAPH_78, (TARIFF, LEVEL), title="Capacity element for network model assets")
def asset_capacity_element(
    standing_factor: Table,
    asset_rate: Table,
    network_use: Table,
    user_loss: Table,
    level_loss: Table,
    contribution: Table,
    days: Table,
    diversity: Table,
    power_factor: Table,
) -> Table:
    """100 × standing charge factor × network model £/kW/year × user loss factor / network level loss factor ×
    (1 − contribution proportion) / days in the year / (1 + diversity allowance) × standard design power
    factor. Network use, which the paragraph does not mention, divides the load between the two routes to HV.
    """
    per_kw = 100 * standing_factor * asset_rate * network_use * user_loss / level_loss * (1 - contribution)
    return per_kw / days / (1 + diversity) * power_factor


@rule("p/kVA/day", PARAGRAPH_78, (TARIFF, LEVEL), title="Capacity element for transmission exit or other expenditure")
def operating_capacity_element(
    standing_factor: Table,
    operating_rate: Table,
    network_use: Table,
    user_loss: Table,
    level_loss: Table,
    days: Table,
    diversity: Table,
    power_factor: Table,
) -> Table:
    """100 × standing charge factor × transmission exit or other expenditure £/kW/year × user loss factor /
    network level loss factor / days in the year / (1 + diversity allowance) × standard design power factor,
    with network use as above.
    """
    per_kw = 100 * standing_factor * operating_rate * network_use * user_loss / level_loss
    return per_kw / days / (1 + diversity) * power_factor


@rule("p/kVA/day", PARAGRAPH_78, (TARIFF, CHARGING_LEVEL))
def capacity_element(asset_capacity_element: Table, operating_capacity_element: Table) -> Table:
    """The two side by side."""
    return asset_capacity_element.at(ASSETS_AT) + operating_capacity_element.at(OPERATING_AT)


@rule("p/kWh", PARAGRAPH_78, (RATE, TARIFF, CHARGING_LEVEL))
def unit_element(standing_factor: Table, rate_yardstick: Table) -> Table:
    """What stays in the unit rates."""
    return (1 - standing_factor.at(LEVEL_OF)) * rate_yardstick


@rule("kVA/MPAN")
def kva_per_mpan(maximum_demand: Table, mpans: Table, power_factor: Table, tariffs: Tariffs) -> Table:
    """Estimated capacity of users who have none agreed. The pooled tariffs share one figure."""
    pooled = tariffs.subset(lambda tariff: tariff.capacity_basis == "pooled").labels
    demand_per_mpan = first_of(
        (tariffs.capacity_basis.is_("own"), where(mpans > 0, maximum_demand / mpans, 0)),
        (
            tariffs.capacity_basis.is_("pooled"),
            div(maximum_demand.total_of(pooled, POOLED), mpans.total_of(pooled, POOLED)),
        ),
        otherwise=0,
    )
    return demand_per_mpan / power_factor


@rule("p/MPAN/day")
def fixed_element(capacity_element: Table, kva_per_mpan: Table) -> Table:
    """Those users pay the capacity elements through the fixed charge."""
    return capacity_element * kva_per_mpan


@check("warning", "power_factor", "It is {power_factor:g}.", source="Schedule 16, paragraph 79")
def unusual_power_factor(power_factor: Table) -> Table:
    """The power factor is not the standard design power factor of 0.95."""
    return power_factor.is_not(0.95)


@check("error", "no_pooled_mpans")
def no_pooled_mpans(mpans: Table, tariffs: Tariffs) -> Table:
    """The domestic and small non-domestic tariffs have no MPANs to divide demand by. Fill in table 1053."""
    return mpans.total_of(tariffs.subset(lambda tariff: tariff.capacity_basis == "pooled").labels, POOLED).is_(0)
