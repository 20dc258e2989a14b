"""Why an option cannot price a generator. The other options still run."""

from duos_model.algebra import Axis, Table, first_of, given, rule, where

from .axes import AREA, CIRCUIT, GENERATOR, OPTION, OTHER_TYPE, SECURED, TYPE, ZONE
from .options import BY_OPTION


@rule("flag", axes=(TYPE, OPTION))
def type_cannot_be_split(
    split_by: Table,
    construction: Table,
    type_rating: Table,
    type_voltage: Table,
    other_types: Axis,
    listed_length: Table,
) -> Table:
    """A type in use at this voltage lacks the construction or rating that the option splits by."""
    lacking = (split_by.is_("construction") & ~given(construction)) | (split_by.is_("rating") & ~given(type_rating))
    rivals = type_voltage.on(other_types).is_(type_voltage) & (lacking & (listed_length > 0)).on(other_types)
    return rivals.sum(OTHER_TYPE) > 0


@rule("km")
def listed_length(length: Table, circuit_type: Table) -> Table:
    """The length of each type in the circuit list."""
    return length.total_by(circuit_type)


@rule("flag", axes=(CIRCUIT, OPTION))
def circuit_lacks_data(
    method: Table,
    expansion: Table,
    capacity_input: Table,
    type_cannot_be_split: Table,
    circuit_type: Table,
    lacks_cost: Table,
    is_local: Table,
    capacity: Table,
) -> Table:
    """The option needs a figure about this circuit, or about a generator that shares it, and there is none."""
    no_fault_level = capacity_input.is_("fault") & ((is_local * capacity.is_(0)).sum(GENERATOR) > 0)
    for_spur = expansion.is_not("circuit") & type_cannot_be_split.at(circuit_type)
    return where(method.is_("deep"), lacks_cost | no_fault_level, for_spur)


@rule("flag")
def generator_lacks_secured_km(given_km: Table, generator_node: Table, has_circuits: Table) -> Table:
    """Its node has no secured km, and there is no circuit list to work it out from."""
    return ~has_circuits & (~given(given_km[SECURED])).at(generator_node)


@rule("flag")
def demand_lacks_secured_km(given_km: Table, demand: Table, node_zone: Table, has_circuits: Table) -> Table:
    """The same holds for a node with demand in the zone."""
    return ~has_circuits & ((~given(given_km[SECURED]) & (demand > 0)).total_by(node_zone) > 0)


@rule(axes=BY_OPTION)
def hub_gap(
    hub: Table,
    security: Table,
    expansion: Table,
    has_circuits: Table,
    generator_area: Table,
    zone_demand: Table,
    generator_lacks_secured_km: Table,
    demand_lacks_secured_km: Table,
    hub_local_row: Table,
    hub_wider_row: Table,
    other_generators: Axis,
) -> Table:
    """What a hub option would lack."""
    zone = generator_area["zone"]
    neighbours = (zone.on(other_generators).is_(zone) * generator_lacks_secured_km.on(other_generators)).sum(
        other_generators
    )
    at_hub = where(hub.is_("demand"), demand_lacks_secured_km.at(zone, ZONE), neighbours)
    return first_of(
        (hub.is_("demand") & zone_demand.at(zone, ZONE).is_(0), "the zone has no demand"),
        (~has_circuits & ~expansion.is_(*AREA), "needs a circuit list"),
        (~has_circuits & (hub_local_row * hub_wider_row).at(expansion, AREA).is_(0), "no factors in table 7007"),
        (security.is_("secured") & (generator_lacks_secured_km | at_hub), "no secured km in table 7003"),
        otherwise="",
    )


@rule(axes=(GENERATOR, OPTION), title="Why there is no price")
def reason(
    method: Table,
    expansion: Table,
    substation_area: Table,
    removes_local_circuits: Table,
    has_circuits: Table,
    hub_gap: Table,
    generator_area: Table,
    is_local: Table,
    circuit_lacks_data: Table,
    annuity_factor: Table,
    substation_row: Table,
    has_substation_tariff: Table,
) -> Table:
    """Blank where there is one."""
    by_region = expansion.is_("region") | substation_area.is_("region")
    from_costs = substation_area.is_not("none") & substation_row.at(substation_area, AREA).is_(0)
    return first_of(
        (removes_local_circuits & ~has_circuits, "needs a circuit list"),
        (by_region & generator_area["region"].is_(""), "the zone has no region"),
        (method.is_("hub") & hub_gap.is_not(""), hub_gap),
        ((method.is_("deep") | from_costs) & ~given(annuity_factor), "no annuity factor"),
        ((is_local * circuit_lacks_data).sum(CIRCUIT) > 0, "a cost, construction, rating or fault level is missing"),
        (method.is_("adopted") & ~has_substation_tariff, "no tariff in table 7008"),
        otherwise="",
    )
