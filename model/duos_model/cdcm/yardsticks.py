"""Customer contributions, and the prices that would apply if all network costs were recovered per kWh."""

from duos_model.algebra import Table, rule

from .axes import ASSETS_AT, CHARGING_LEVEL, LEVEL, LEVEL_OF, OPERATING_AT, RATE, TARIFF
from .tariffs import Tariffs


@rule("fraction", axes=(TARIFF, LEVEL), title="Contribution proportion")
def contribution(contribution_input: Table, annuity_proportion: Table, tariffs: Tariffs) -> Table:
    """The share of each level's assets that connection charges have already paid for."""
    return contribution_input.at(tariffs.supply).on(LEVEL) * (1 - annuity_proportion)


@rule("£/kW/year")
def unit_cost(asset_rate: Table, operating_rate: Table) -> Table:
    """The cost of each charging level."""
    return asset_rate.at(ASSETS_AT) + operating_rate.at(OPERATING_AT)


@rule("£/kW/year", axes=(TARIFF, CHARGING_LEVEL))
def user_cost(unit_cost: Table, loss_adjusted_use: Table, contribution: Table) -> Table:
    """The cost for each kW at the meter, net of contributions."""
    return unit_cost * loss_adjusted_use.at(LEVEL_OF) * (1 - contribution.at(ASSETS_AT))


@rule("p/kWh")
def yardstick(user_cost: Table, load_coefficient: Table, year_hours: Table) -> Table:
    """The yardstick over all hours, which reactive power is priced from."""
    return 100 / year_hours * user_cost * load_coefficient


@rule("p/kWh", axes=(RATE, TARIFF, CHARGING_LEVEL))
def rate_yardstick(user_cost: Table, rate_coefficient: Table, year_hours: Table) -> Table:
    """The yardstick for each unit rate."""
    return 100 / year_hours * user_cost * rate_coefficient.at(LEVEL_OF)
