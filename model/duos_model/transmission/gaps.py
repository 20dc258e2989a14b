"""Why an option cannot price a generator. The other options still run."""

from duos_model.algebra import Axis, Table, among, check, first_of, given, rule, where

from .axes import AREA, BASIS, CIRCUIT, GENERATOR, OPTION, OTHER_TYPE, SECURED, TYPE, UNSECURED, ZONE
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


@rule("flag", axes=BY_OPTION)
def hub_lacks_secured_km(
    hub: Table,
    generator_zone: Table,
    generator_area: Table,
    generator_lacks_secured_km: Table,
    demand_lacks_secured_km: Table,
    other_generators: Axis,
) -> Table:
    """The generator's node has no secured km, or one that its hub is worked out from has none."""
    in_zone = generator_area["zone"].on(other_generators).is_(generator_zone)
    neighbours = (in_zone * generator_lacks_secured_km.on(other_generators)).sum(other_generators)
    return generator_lacks_secured_km | where(
        hub.is_("demand"), demand_lacks_secured_km.at(generator_zone, ZONE), neighbours
    )


@rule("flag", axes=BY_OPTION)
def hub_lacks_factors(has_circuits: Table, hub_local_row: Table, hub_wider_row: Table, expansion: Table) -> Table:
    """There is no circuit list, and table 7007 does not give both factors for the area."""
    return ~has_circuits & (hub_local_row * hub_wider_row).at(expansion, AREA).is_(0)


@rule(axes=BY_OPTION)
def hub_gap(
    hub: Table,
    security: Table,
    expansion: Table,
    has_circuits: Table,
    generator_zone: Table,
    zone_demand: Table,
    hub_lacks_factors: Table,
    hub_lacks_secured_km: Table,
) -> Table:
    """What a hub option would lack."""
    return first_of(
        (hub.is_("demand") & zone_demand.at(generator_zone, ZONE).is_(0), "the zone has no demand"),
        (~has_circuits & ~expansion.is_(*AREA), "needs a circuit list"),
        (hub_lacks_factors, "no factors in table 7007"),
        (security.is_("secured") & hub_lacks_secured_km, "no secured km in table 7003"),
        otherwise="",
    )


@rule("flag", axes=BY_OPTION)
def lacks_region(expansion: Table, substation_area: Table, generator_area: Table) -> Table:
    """The option averages by region, and the generator's zone has none."""
    return (expansion.is_("region") | substation_area.is_("region")) & generator_area["region"].is_("")


@rule("flag", axes=BY_OPTION)
def lacks_annuity_factor(
    method: Table, substation_area: Table, chosen_substation_row: Table, annuity_factor: Table
) -> Table:
    """The option works from capital costs, and table 7001 has no annuity factor."""
    from_costs = substation_area.is_not("none") & chosen_substation_row.is_(0)
    return (method.is_("deep") | from_costs) & ~given(annuity_factor)


@rule("number", axes=BY_OPTION, places=0)
def local_circuits_lacking_data(is_local: Table, circuit_lacks_data: Table) -> Table:
    """How many of the generator's local circuits lack a figure that the option needs."""
    return (is_local * circuit_lacks_data).sum(CIRCUIT)


@rule(axes=(GENERATOR, OPTION), title="What the option lacks")
def option_gap(
    method: Table,
    removes_local_circuits: Table,
    has_circuits: Table,
    lacks_region: Table,
    hub_gap: Table,
    lacks_annuity_factor: Table,
    local_circuits_lacking_data: Table,
    has_substation_tariff: Table,
) -> Table:
    """Blank where it can price the generator."""
    return first_of(
        (removes_local_circuits & ~has_circuits, "needs a circuit list"),
        (lacks_region, "the zone has no region"),
        (method.is_("hub") & hub_gap.is_not(""), hub_gap),
        (lacks_annuity_factor, "no annuity factor"),
        (local_circuits_lacking_data > 0, "a cost, construction, rating or fault level is missing"),
        (method.is_("adopted") & ~has_substation_tariff, "no tariff in table 7008"),
        otherwise="",
    )


@rule(axes=(GENERATOR, OPTION), title="Why there is no price")
def reason(is_on_island: Table, option_gap: Table) -> Table:
    """Blank where there is one."""
    return where(is_on_island, "no path to the reference node", option_gap)


@rule("flag", title="Its km are needed for a tariff")
def km_needed_for_tariff(
    tec: Table, generator_node: Table, node_zone: Table, published_tariff: Table, method: Table
) -> Table:
    """The node has a generator, and its zone's tariff is calculated or some option is a hub."""
    for_tariff = (method.is_("hub").sum() > 0) | (~given(published_tariff)).at(node_zone)
    return (tec.total_by(generator_node) > 0) & for_tariff


@rule("flag", title="Its km are needed for a hub")
def km_needed_for_hub(
    demand: Table, node_zone: Table, method: Table, hub: Table, security: Table, generator_area: Table
) -> Table:
    """The node has demand in a zone with generation, and some option puts an unsecured hub at the demand."""
    zone_generates = generator_area["zone"].is_(node_zone).sum(GENERATOR) > 0
    at_demand = method.is_("hub") & hub.is_("demand") & security.is_not("secured")
    return (demand > 0) & zone_generates & (at_demand.sum() > 0)


@check("error", "given_km")
def no_unsecured_km(
    given_km: Table, has_circuits: Table, km_needed_for_tariff: Table, km_needed_for_hub: Table
) -> Table:
    """There is no circuit list, and the options need this node's unsecured km. Enter it."""
    needed = km_needed_for_tariff | km_needed_for_hub
    return (~has_circuits & needed & ~given(given_km)).only(among(BASIS, UNSECURED))
