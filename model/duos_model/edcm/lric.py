"""Charge 1 under Long Run Incremental Cost: the average over the nodes that feed a site."""

from duos_model.algebra import Table, div, maximum, rule

from .axes import SITE
from .chains import Chain

CHAIN = Chain(8)
STEP, SOURCE = CHAIN.steps, "DCUSA Schedule 18"
ROWS = CHAIN.rules


@rule("kVA")
def node_kva(node_kw: Table, node_kvar: Table) -> Table:
    """The size of the flow."""
    return (node_kw**2 + node_kvar**2) ** 0.5


@rule("£/kVA/year")
def node_local_charge(local_charge: Table) -> Table:
    """A negative charge is ignored."""
    return maximum(0, local_charge)


@rule("£/kVA/year")
def node_remote_charge(remote_charge: Table) -> Table:
    """A negative charge is ignored."""
    return maximum(0, remote_charge)


@rule("kW")
def node_demand_kw(node_kw: Table) -> Table:
    """With demand positive."""
    return -node_kw


@rule("kVAr", places=0)
def node_demand_kvar(node_kvar: Table) -> Table:
    """With demand positive."""
    return -node_kvar


ALONG = (
    CHAIN.along("step_kva", "node_kva", "kVA"),
    CHAIN.along("step_local_charge", "node_local_charge", "£/kVA/year"),
    CHAIN.along("step_remote_charge", "node_remote_charge", "£/kVA/year"),
    CHAIN.along("step_kw", "node_demand_kw", "kW"),
    CHAIN.along("step_kvar", "node_demand_kvar", "kVAr"),
)


@rule("kVA")
def chain_kva(step_kva: Table) -> Table:
    """The flow at all the site's nodes."""
    return step_kva.sum(STEP)


@rule("integer")
def chain_length(chain_row: Table) -> Table:
    """How many nodes it has."""
    return (chain_row > 0).sum(STEP)


@rule("fraction", SOURCE, (SITE, STEP))
def node_weight(step_kva: Table, chain_kva: Table, chain_row: Table, chain_length: Table) -> Table:
    """By flow, or equal if there is none at all."""
    return div(step_kva, chain_kva, div(chain_row > 0, chain_length))


@rule("£/kVA/year", SOURCE)
def site_local_charge(node_weight: Table, step_local_charge: Table) -> Table:
    """For the voltage level of connection."""
    return (node_weight * step_local_charge).sum(STEP)


@rule("£/kVA/year", SOURCE)
def site_remote_charge(node_weight: Table, step_remote_charge: Table) -> Table:
    """For the levels above it."""
    return (node_weight * step_remote_charge).sum(STEP)


@rule("kW")
def demand_kw(step_kw: Table) -> Table:
    """The net demand of the nodes."""
    return step_kw.sum(STEP)


@rule("kVAr", places=0)
def demand_kvar(step_kvar: Table) -> Table:
    """Their net reactive demand."""
    return step_kvar.sum(STEP)


@rule("kVA/kW")
def kva_per_kw(demand_kw: Table, demand_kvar: Table) -> Table:
    """1 where the nodes export."""
    return maximum(1, div((demand_kw**2 + demand_kvar**2) ** 0.5, demand_kw, 1))


@rule("p/kWh", SOURCE)
def full_super_red_rate(site_remote_charge: Table, kva_per_kw: Table, super_red_hours: Table) -> Table:
    """The remote charge falls on super-red units."""
    return 100 / super_red_hours * site_remote_charge * kva_per_kw


@rule("p/kVA/day", SOURCE)
def full_capacity_rate(site_local_charge: Table, days: Table) -> Table:
    """The local charge falls on capacity."""
    return 100 / days * site_local_charge


@rule("£/kVA/year", SOURCE)
def credit_base(site_local_charge: Table, site_remote_charge: Table) -> Table:
    """What export can be credited with."""
    return site_local_charge + site_remote_charge
