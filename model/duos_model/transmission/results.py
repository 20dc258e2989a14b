"""Each option's charge for each generator, in £ per kW of TEC a year."""

from duos_model.algebra import Axis, Rule, Table, first_of, rule, where

from .axes import GENERATOR, OPTION, ZONE

GRID = (GENERATOR, OPTION)
NOT_PRICED = "n/a"


@rule("£/kW", axes=GRID)
def wider_part(zone_tariff: Table, generator_zone: Table) -> Table:
    """The wider tariff of the generator's zone."""
    return zone_tariff.at(generator_zone, ZONE)


@rule("£/kW", axes=GRID)
def adjustment_part(method: Table, hub_adjustment: Table) -> Table:
    """Only hub options have one."""
    return where(method.is_("hub"), hub_adjustment, 0)


@rule("£/kW", axes=GRID)
def local_part(method: Table, spur_charge: Table, hub_charge: Table, deep_charge: Table) -> Table:
    """The local charge of the option's method."""
    return first_of(
        (method.is_("spur", "adopted"), spur_charge),
        (method.is_("hub"), hub_charge),
        (method.is_("deep"), deep_charge),
        otherwise=0,
    )


@rule("£/kW", axes=GRID)
def sum_of_parts(wider_part: Table, adjustment_part: Table, local_part: Table, substation_charge: Table) -> Table:
    """All four together."""
    return wider_part + adjustment_part + local_part + substation_charge


@rule("£ thousand/year", axes=GRID, places=0)
def generator_revenue(sum_of_parts: Table, tec: Table) -> Table:
    """That charge on all of the generator's TEC."""
    return sum_of_parts * tec


WORKINGS = ("wider_part", "adjustment_part", "local_part", "sum_of_parts", "generator_revenue")


def _priced(table: Table, reason: Table) -> Table:
    return table.missing_if(reason.is_not(""), NOT_PRICED)


def _shown(name: str, working: str, description: str) -> Rule:
    def shown(table: Table, reason: Table) -> Table:
        return _priced(table, reason)

    shown.__doc__ = description
    return rule("£/kW", axes=GRID, places=2)(shown).named(name, table=working)


total = _shown("total", "sum_of_parts", "The whole charge.")


@rule("£/kW", axes=GRID, title="Change from the status quo", places=2)
def change(sum_of_parts: Table, status_quo_tariff: Table, generator_zone: Table, reason: Table) -> Table:
    """The total less the status quo wider tariff."""
    return _priced(sum_of_parts - status_quo_tariff.at(generator_zone), reason)


PARTS = (
    _shown("wider", "wider_part", "The wider tariff."),
    _shown("adjustment", "adjustment_part", "The move from the zonal average to the hub."),
    _shown("local", "local_part", "The charge for local circuits."),
    _shown("substation", "substation_charge", "The charge for substation assets."),
)


@rule("£/year", axes=GRID)
def annual_charge(generator_revenue: Table, reason: Table) -> Table:
    """What the generator pays in a year."""
    return _priced(generator_revenue * 1000, reason)


@rule("£/year", axes=(ZONE, OPTION), title="Revenue by zone")
def zone_revenue(generator_revenue: Table, reason: Table, generator_zone: Table, zones: Axis) -> Table:
    """What each zone's generators pay, if all of them are priced."""
    unpriced = reason.is_not("").total_by(generator_zone, zones) > 0
    return (1000 * generator_revenue.total_by(generator_zone, zones)).missing_if(unpriced, NOT_PRICED)
