"""What each circuit and generator takes from the other lists, and the nodal costs."""

from duos_model.algebra import (
    Axis,
    Table,
    among,
    check,
    constant,
    div,
    first_of,
    given,
    labels,
    row_numbers,
    rule,
    stack,
    where,
)

from .axes import AREA, BASIS, CIRCUIT, GENERATOR, NODE, OTHER_ZONE, OUR_READING, SECURED, UNSECURED, ZONE, slide


def _areas(zone: Table, region: Table) -> Table:
    return first_of((among(AREA, "zone"), zone), (among(AREA, "region"), region), otherwise="gb")


def _areas_of(node: Table, node_zone: Table, node_region: Table, node_number: Table) -> Table:
    number = node_number.at(node)
    return _areas(node_zone.nth(number), node_region.nth(number))


@rule("flag")
def has_circuits(circuits: Axis) -> Table:
    """With a circuit list, nodal costs are calculated. Without one, they are as given in table 7003."""
    return constant(len(circuits) > 0)


@rule("£/kW per km", title="Cost of one km", places=6)
def km_cost(expansion_constant: Table) -> Table:
    """The expansion constant, for each kW."""
    return expansion_constant / 1000


@rule("1/year", OUR_READING)
def annual_rate(annuity_factor: Table, overhead_factor: Table) -> Table:
    """Turns capital costs into yearly charges."""
    return annuity_factor + overhead_factor


@rule("integer")
def zone_number(zones: Axis) -> Table:
    """The row in table 7002."""
    return row_numbers(zones)


@rule(axes=(ZONE, AREA))
def zone_area(zones: Axis, region: Table) -> Table:
    """The three areas that each zone lies in."""
    return _areas(labels(zones), region)


@rule("integer")
def node_number(nodes: Axis) -> Table:
    """The row in table 7003."""
    return row_numbers(nodes)


@rule()
def node_region(zone_area: Table, zone_number: Table, node_zone: Table) -> Table:
    """The region of the node's zone."""
    return zone_area["region"].nth(zone_number.at(node_zone))


@rule(axes=(CIRCUIT, AREA))
def from_area(from_node: Table, node_zone: Table, node_region: Table, node_number: Table) -> Table:
    """The areas at one end of the circuit."""
    return _areas_of(from_node, node_zone, node_region, node_number)


to_area = from_area.named("to_area", from_node="to_node")


@rule("kV")
def circuit_voltage(type_voltage: Table, circuit_type: Table) -> Table:
    """From the circuit's type."""
    return type_voltage.at(circuit_type)


@rule("km", title="Length at wider factor")
def wider_km(length: Table, wider_factor: Table, circuit_type: Table) -> Table:
    """The length of 400 kV overhead line that costs the same."""
    return length * wider_factor.at(circuit_type)


@rule("km", title="Length at local factor")
def local_km(length: Table, local_factor: Table, circuit_type: Table) -> Table:
    """The same at the local expansion factor."""
    return length * local_factor.at(circuit_type)


@rule("£")
def circuit_cost(length: Table, capital_cost: Table, circuit_type: Table) -> Table:
    """The circuit's capital cost."""
    return length * capital_cost.at(circuit_type)


@rule("flag")
def lacks_cost(capital_cost: Table, circuit_type: Table) -> Table:
    """Its type has no capital cost."""
    return (~given(capital_cost)).at(circuit_type)


@rule("km", slide("generation connections", "single outages stand in for SECULF"), (NODE, BASIS), title="Nodal km")
def node_km(wider_km: Table, unsecured_flow: Table, secured_flow: Table, given_km: Table, circuits: Axis) -> Table:
    """The extra MWkm that one more MW at the node causes."""
    if not len(circuits):
        return given_km
    flows = {UNSECURED: unsecured_flow, SECURED: secured_flow}
    return stack(BASIS, {basis: (wider_km * flow).sum(CIRCUIT) for basis, flow in flows.items()})


@rule(axes=(GENERATOR, AREA))
def generator_area(generator_node: Table, node_zone: Table, node_region: Table, node_number: Table) -> Table:
    """The areas that the generator lies in."""
    return _areas_of(generator_node, node_zone, node_region, node_number)


@rule(across=True)
def generator_zone(generator_area: Table) -> Table:
    """Its zone again, in a row, for the tables that have a column for each generator."""
    return generator_area["zone"]


@rule("MW")
def cec(cec_input: Table, tec: Table) -> Table:
    """Connection entry capacity, or the TEC if none is given."""
    return where(given(cec_input), cec_input, tec)


@rule("kV")
def generator_voltage(node_voltage: Table, generator_node: Table) -> Table:
    """The voltage of the generator's node."""
    return node_voltage.at(generator_node)


@rule("km", axes=(GENERATOR, BASIS), title="Nodal km by generator")
def generator_km(node_km: Table, generator_node: Table) -> Table:
    """The nodal cost where the generator connects."""
    return node_km.at(generator_node)


@rule("flag")
def is_on_island(is_isolated: Table, generator_node: Table, circuits: Axis) -> Table:
    """The generator's node has no path to the reference."""
    return is_isolated.at(generator_node) > 0 if len(circuits) else constant(0)


@rule("MW", title="Connected TEC")
def connected_tec(tec: Table, is_on_island: Table) -> Table:
    """Nothing on an island counts in a zone's averages."""
    return where(is_on_island, 0, tec)


@rule("MW")
def connected_demand(demand: Table, is_isolated: Table) -> Table:
    """Nothing on an island counts in a zone's averages."""
    return where(is_isolated > 0, 0, demand)


@rule("fraction", slide("distance to zonal hub", "weighting by TEC"), (ZONE, GENERATOR))
def zone_weight(connected_tec: Table, generator_area: Table, zones: Axis) -> Table:
    """Each generator's weight in its zone's averages."""
    inside = generator_area["zone"].is_(labels(zones))
    return where(inside, div(connected_tec, (inside * connected_tec).sum(GENERATOR)), 0)


@check("error", "demand")
def no_demand(demand: Table, has_circuits: Table, node_number: Table) -> Table:
    """No node has any demand, so there is no load flow. Enter the demand at one node or more."""
    return has_circuits & demand.sum().is_(0) & node_number.is_(1)


@check("error", "demand")
def nothing_to_supply(connected_demand: Table, connected_tec: Table, has_circuits: Table, node_number: Table) -> Table:
    """The nodes that reach the reference have no generator, or export more than they take. Check the reference."""
    return has_circuits & ((connected_demand.sum() < 0) | connected_tec.sum().is_(0)) & node_number.is_(1)


@check("error", "region")
def region_named_as_zone(region: Table, zones: Axis, other_zones: Axis) -> Table:
    """A region has the same name as a zone, so an area would be ambiguous. Rename one of them."""
    return labels(zones).on(other_zones).is_(region).sum(OTHER_ZONE) > 0


@check("error", "average_area")
def unknown_area(average_area: Table, region: Table, zones: Axis) -> Table:
    """The area is not a zone, a region or gb. Use a name from table 7002."""
    return average_area.is_not("gb") & (labels(zones).is_(average_area) | region.is_(average_area)).sum(ZONE).is_(0)


@check("warning", "given_km")
def given_km_ignored(given_km: Table, has_circuits: Table) -> Table:
    """There is a circuit list, so nodal costs are calculated and this one is not used."""
    return has_circuits & given(given_km)
