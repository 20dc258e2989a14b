"""Substation charges: an area's average, the generator's own cost, or the adopted scheme's tariff."""

from dataclasses import replace

from duos_model.algebra import Axis, Table, first_of, fixed, given, least, row_numbers, rule, where

from .averages import BY_GENERATOR, published
from .axes import AREA, OTHER_GENERATOR, SUBSTATION_TARIFF, TARIFF_VOLTAGE, slide
from .options import BY_OPTION, UNCONFIRMED

KILOVOLTS = fixed(TARIFF_VOLTAGE, (132, 275, 400), "voltage of the column")
SUBSTATION_ASSETS = slide("substation assets", "the formula")


@rule("MW", axes=BY_GENERATOR)
def area_tec(tec: Table, generator_area: Table, other_generators: Axis) -> Table:
    """The total over the listed generators in each of this one's areas."""
    return (generator_area.on(other_generators).is_(generator_area) * tec.on(other_generators)).sum(OTHER_GENERATOR)


area_cec = area_tec.named("area_cec", tec="cec")
area_substation_cost = replace(area_tec.named("area_substation_cost", tec="substation_cost"), unit="£")


@rule("rank, or 0 for none", axes=BY_OPTION, places=0)
def chosen_substation_row(substation_row: Table, substation_area: Table) -> Table:
    """The row of table 7007 for the area that the option averages over."""
    return substation_row.at(substation_area, AREA)


@rule("MW", axes=BY_OPTION)
def chosen_area_capacity(area_tec: Table, area_cec: Table, capacity_input: Table, substation_area: Table) -> Table:
    """The listed generators' capacity in that area."""
    return where(capacity_input.is_("cec"), area_cec.at(substation_area, AREA), area_tec.at(substation_area, AREA))


@rule("£/kW", SUBSTATION_ASSETS, BY_OPTION)
def area_substation_rate(
    substation_area: Table,
    chosen_substation_row: Table,
    average_substation: Table,
    average_rank: Table,
    area_substation_cost: Table,
    chosen_area_capacity: Table,
    annual_rate: Table,
) -> Table:
    """As published, or else the listed generators' substation costs over their capacity."""
    return first_of(
        (substation_area.is_("none"), 0),
        (chosen_substation_row > 0, published(average_substation, chosen_substation_row, average_rank)),
        otherwise=annual_rate * area_substation_cost.at(substation_area, AREA) / (1000 * chosen_area_capacity),
    )


@rule("integer")
def tariff_number(substation_tariffs: Axis) -> Table:
    """The row in table 7008."""
    return row_numbers(substation_tariffs)


@rule(source=UNCONFIRMED)
def substation_size(tec: Table, generator_node: Table, other_generators: Axis, large_substation: Table) -> Table:
    """By the total TEC at the node."""
    at_node = (generator_node.on(other_generators).is_(generator_node) * tec.on(other_generators)).sum(OTHER_GENERATOR)
    return where(at_node >= large_substation - 1e-9, "large", "small")


@rule()
def generator_redundancy(redundancy: Table, node_number: Table, generator_node: Table) -> Table:
    """Whether its substation survives a busbar fault."""
    return redundancy.nth(node_number.at(generator_node))


@rule("row, or 0 for none", UNCONFIRMED, places=0)
def tariff_row(
    tariff_size: Table,
    tariff_redundancy: Table,
    tariff_number: Table,
    substation_size: Table,
    generator_redundancy: Table,
) -> Table:
    """The first row of table 7008 for that size and redundancy."""
    fits = tariff_size.is_(substation_size) & tariff_redundancy.is_(generator_redundancy)
    return least(tariff_number, fits, SUBSTATION_TARIFF)


def _from_tariffs(table: Table, tariff_row: Table, tariff_number: Table, generator_voltage: Table) -> Table:
    in_row = (tariff_number.is_(tariff_row) * table).sum(SUBSTATION_TARIFF)
    return (generator_voltage.is_(KILOVOLTS) * in_row).sum(TARIFF_VOLTAGE)


@rule("£/kW", UNCONFIRMED)
def adopted_substation(
    substation_tariff: Table, tariff_row: Table, tariff_number: Table, generator_voltage: Table
) -> Table:
    """That row's entry for the node's voltage."""
    return _from_tariffs(substation_tariff, tariff_row, tariff_number, generator_voltage)


@rule("flag")
def has_substation_tariff(
    substation_tariff: Table, tariff_row: Table, tariff_number: Table, generator_voltage: Table
) -> Table:
    """There is such an entry."""
    return _from_tariffs(given(substation_tariff), tariff_row, tariff_number, generator_voltage)


@rule("£/kW", SUBSTATION_ASSETS, BY_OPTION)
def substation_charge(
    method: Table,
    voltages: Table,
    generator_voltage: Table,
    adopted_substation: Table,
    substation_cost: Table,
    annual_rate: Table,
    area_substation_rate: Table,
    capacity: Table,
    tec: Table,
) -> Table:
    """The substation charge under each option."""
    own = where(voltages.is_("132kv") & (generator_voltage > 132), 0, annual_rate * substation_cost / (1000 * tec))
    return first_of(
        (method.is_("adopted"), adopted_substation),
        (method.is_("deep"), own),
        otherwise=area_substation_rate * capacity / tec,
    )
