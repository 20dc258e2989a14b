"""The wider tariff, and the local charges of the spur, hub and deep methods."""

from duos_model.algebra import Axis, Table, check, div, first_of, given, labels, least, rule, where

from .axes import BASIS, CIRCUIT, GENERATOR, OPTION, OUR_READING, SECURED, TYPE, UNSECURED, ZONE, slide
from .options import BY_OPTION

HUB = slide("hub sub-options")


def _wider_tariff(
    zonal_km: Table, published_tariff: Table, security_factor: Table, km_cost: Table, residual: Table
) -> Table:
    return where(given(published_tariff), published_tariff, zonal_km * security_factor * km_cost + residual)


def _on_basis(km: Table, security: Table) -> Table:
    return where(security.is_("secured"), km[SECURED], km[UNSECURED])


@rule("km", HUB, (ZONE, BASIS), title="Generation-weighted km")
def zonal_km(generator_km: Table, connected_tec: Table, generator_area: Table, zones: Axis) -> Table:
    """The zone's nodal costs, weighted by TEC."""
    zone = generator_area["zone"]
    return div((generator_km * connected_tec).total_by(zone, zones), connected_tec.total_by(zone, zones))


@rule("km", HUB, (ZONE, BASIS), title="Lowest km")
def lowest_km(generator_km: Table, is_on_island: Table, generator_area: Table, zones: Axis) -> Table:
    """The least among its generators' nodes."""
    inside = generator_area["zone"].is_(labels(zones)) & ~is_on_island
    return least(generator_km, inside, GENERATOR)


@rule("MW")
def zone_demand(connected_demand: Table, node_zone: Table) -> Table:
    """The demand in each zone."""
    return connected_demand.total_by(node_zone)


@rule("£/kW", slide("generation connections"))
def status_quo_tariff(
    zonal_km: Table, published_tariff: Table, security_factor: Table, km_cost: Table, residual: Table
) -> Table:
    """The zone's wider tariff, with local and wider circuits priced alike."""
    return _wider_tariff(zonal_km[UNSECURED], published_tariff, security_factor, km_cost, residual)


@rule("km", HUB, (ZONE, BASIS), title="Demand-weighted km")
def demand_km(node_km: Table, connected_demand: Table, node_zone: Table, zone_demand: Table) -> Table:
    """The zone's nodal costs, weighted by demand."""
    return div((node_km * connected_demand).total_by(node_zone), zone_demand)


@rule("km", slide("generation connections"), BY_OPTION, title="Nodal km on local circuits")
def km_on_local_circuits(is_local: Table, wider_km: Table, generator_unsecured_flow: Table) -> Table:
    """What leaves the wider tariff."""
    return (is_local * wider_km * generator_unsecured_flow).sum(CIRCUIT)


@rule("km", slide("generation connections"), BY_OPTION, title="Nodal km without local circuits")
def remaining_km(generator_km: Table, km_on_local_circuits: Table) -> Table:
    """What stays in the wider tariff."""
    return generator_km[UNSECURED] - km_on_local_circuits


@rule("£/kW", slide("generation connections"), (OPTION, ZONE))
def zone_tariff(
    remaining_km: Table,
    zone_weight: Table,
    published_tariff: Table,
    security_factor: Table,
    km_cost: Table,
    residual: Table,
) -> Table:
    """The wider tariff under each option. The residual is held fixed, so options are not revenue-neutral."""
    zonal = (remaining_km * zone_weight).sum(GENERATOR)
    return _wider_tariff(zonal, published_tariff, security_factor, km_cost, residual)


@rule("ratio", axes=(OPTION, TYPE, GENERATOR), title="Local expansion factor by generator")
def generator_factor(spur_factor: Table, generator_zone: Table) -> Table:
    """The factors of the generator's zone."""
    return spur_factor.at(generator_zone, ZONE)


@rule("km", slide("spur examples", "the change in flow"), (OPTION, CIRCUIT, GENERATOR), title="Local km by circuit")
def circuit_local_km(
    is_local: Table,
    length: Table,
    generator_factor: Table,
    circuit_type: Table,
    security: Table,
    generator_secured_flow: Table,
    generator_unsecured_flow: Table,
) -> Table:
    """Negative where the generator relieves a spur that serves more demand than generation."""
    flow = where(security.is_("secured"), generator_secured_flow, generator_unsecured_flow)
    return where(is_local, length * generator_factor.at(circuit_type) * flow, 0)


@rule("km", axes=BY_OPTION)
def total_local_km(circuit_local_km: Table) -> Table:
    """The total over the generator's local circuits."""
    return circuit_local_km.sum(CIRCUIT)


@rule("£/kW", slide("spur examples", "the capacity ratio"), BY_OPTION)
def spur_charge(
    total_local_km: Table, local_security_factor: Table, km_cost: Table, capacity: Table, tec: Table
) -> Table:
    """The local charge under the spur and adopted methods."""
    return total_local_km * local_security_factor * km_cost * capacity / tec


def _at_hub(km: Table, security: Table, generator_zone: Table) -> Table:
    """The nodal cost at this kind of hub in the generator's zone, secured or not as the option says."""
    return _on_basis(km.at(generator_zone, ZONE), security)


AT_HUBS = tuple(
    rule("km", HUB, BY_OPTION)(_at_hub).named(f"{hub}_hub_km", km=km)
    for hub, km in (("lowest", "lowest_km"), ("generation", "zonal_km"), ("demand", "demand_km"))
)


@rule("km", HUB, BY_OPTION, title="Hub km")
def hub_km(hub: Table, lowest_hub_km: Table, generation_hub_km: Table, demand_hub_km: Table) -> Table:
    """The nodal cost at the hub of the generator's zone."""
    return first_of(
        (hub.is_("lowest"), lowest_hub_km), (hub.is_("generation"), generation_hub_km), otherwise=demand_hub_km
    )


@rule("£/kW", slide("hub example", "the security factor and capacity ratio"), BY_OPTION)
def hub_charge(
    generator_km: Table,
    security: Table,
    hub_km: Table,
    local_security_factor: Table,
    factor_gap: Table,
    km_cost: Table,
    capacity: Table,
    tec: Table,
) -> Table:
    """As printed: km that already include wider factors, times a difference of factors."""
    distance = _on_basis(generator_km, security) - hub_km
    return distance * local_security_factor * factor_gap * km_cost * capacity / tec


@rule("£/kW", f"{OUR_READING} of a figure that the slides give without working", BY_OPTION)
def hub_adjustment(
    hub_km: Table, security: Table, security_factor: Table, zonal_km: Table, generator_zone: Table, km_cost: Table
) -> Table:
    """Moves the basis of the wider tariff to the hub."""
    basis = security_factor * zonal_km[UNSECURED].at(generator_zone)
    return (hub_km * where(security.is_("secured"), 1, security_factor) - basis) * km_cost


@rule("£ per MW or MVA", slide("connection boundary", "the formula"), (CIRCUIT, OPTION), places=0)
def cost_per_capacity(circuit_cost: Table, is_local: Table, capacity: Table) -> Table:
    """Each circuit's cost over all the capacity that it is local to. Demand takes no share."""
    return div(circuit_cost, (is_local * capacity).sum(GENERATOR))


@rule("£ per MW or MVA", axes=BY_OPTION, places=0)
def local_cost_per_capacity(is_local: Table, cost_per_capacity: Table) -> Table:
    """The total over the generator's local circuits."""
    return (is_local * cost_per_capacity).sum(CIRCUIT)


@rule("£/kW", slide("connection boundary", "the formula"), BY_OPTION)
def deep_charge(local_cost_per_capacity: Table, annual_rate: Table, capacity: Table, tec: Table) -> Table:
    """The local charge under the deep method."""
    return annual_rate * local_cost_per_capacity * capacity / (1000 * tec)


@check("warning", "published_tariff")
def published_tariff_fixed(published_tariff: Table, removes_local_circuits: Table, has_circuits: Table) -> Table:
    """A published tariff does not fall when local circuits are taken out of the wider tariff."""
    return given(published_tariff) & has_circuits & (removes_local_circuits.sum() > 0)
