"""Reactive power: a kVArh is priced as the extra kVA that it causes."""

from duos_model.algebra import Table, among, rule, where

from .axes import ASSETS_AT, CHARGING_LEVEL, DEPTH, LEVEL, LEVEL_OF, REACTIVE, TARIFF
from .tariffs import Tariffs


def generator_levels(tariffs: Tariffs) -> Table:
    """A generator's own level and those above it."""
    return (DEPTH.at(tariffs.connection_level) >= DEPTH) & tariffs.is_generation


@rule("fraction", axes=(TARIFF, LEVEL))
def reactive_use(tariffs: Tariffs) -> Table:
    """The levels that a generator's reactive power flows through. Both routes to HV count in full."""
    return generator_levels(tariffs) & ~(tariffs.supply.is_("HV substation") & among(LEVEL, "EHV/HV"))


@rule("p/kWh", axes=(TARIFF, CHARGING_LEVEL))
def reactive_yardstick(
    yardstick: Table,
    standing_factor: Table,
    unit_cost: Table,
    user_loss: Table,
    level_loss: Table,
    contribution: Table,
    reactive_use: Table,
    year_hours: Table,
    tariffs: Tariffs,
) -> Table:
    """The all-hours yardstick net of standing charges. It is a charge for generators too."""
    demand = abs((1 - standing_factor.at(LEVEL_OF)) * yardstick)
    cost = unit_cost * user_loss / level_loss.at(LEVEL_OF) * (1 - contribution.at(ASSETS_AT))
    generation = 100 / year_hours * cost * reactive_use.at(LEVEL_OF)
    return where(tariffs.is_generation, generation, demand).only(tariffs.has_component[REACTIVE])


@rule("p/kVArh")
def reactive_element(reactive_yardstick: Table, kvar_per_kva: Table, power_factor: Table) -> Table:
    """Each level's part of the reactive power charge."""
    return reactive_yardstick * kvar_per_kva.at(LEVEL_OF) * power_factor
