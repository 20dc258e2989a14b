"""Charge 1 under Forward Cost Pricing: a site's own network group, its parent and its grandparent."""

from duos_model.algebra import Table, among, div, maximum, minimum, rule, where

from .axes import SITE
from .chains import Chain

CHAIN = Chain(3)
STEP, SOURCE = CHAIN.steps, "DCUSA Schedule 17"
IS_UPSTREAM = among(STEP, *STEP.labels[1:], described="above the site's own group")
ROWS = CHAIN.rules


@rule("kW")
def group_kw(load_kw: Table, generation_kw: Table) -> Table:
    """The net flow."""
    return load_kw + generation_kw


@rule("kVAr", places=0)
def group_kvar(load_kvar: Table, generation_kvar: Table) -> Table:
    """The net reactive flow."""
    return load_kvar + generation_kvar


@rule("kVA")
def group_kva(group_kw: Table, group_kvar: Table) -> Table:
    """The size of the flow."""
    return (group_kw**2 + group_kvar**2) ** 0.5


@rule("kVA/kW")
def active_factor(group_kw: Table, group_kva: Table) -> Table:
    """What one more kW adds to the flow. It is positive even if the group exports."""
    return div(abs(group_kw), group_kva, 1)


@rule("kVA/kVAr")
def reactive_factor(group_kvar: Table, group_kva: Table) -> Table:
    """The same for a kVAr. It keeps its sign."""
    return div(-group_kvar, group_kva)


@rule("£/kVA/year")
def group_charge(charge_1: Table) -> Table:
    """A negative charge is ignored."""
    return maximum(0, charge_1)


@rule("kVAr/kVA")
def reactive_limit(kw_per_kva: Table) -> Table:
    """What fits within the capacity."""
    return (1 - minimum(1, kw_per_kva) ** 2) ** 0.5


@rule("kVAr/kVA")
def site_kvar(reactive_limit: Table, kvar_per_kva: Table) -> Table:
    """Reactive import, within that limit."""
    return maximum(-reactive_limit, minimum(reactive_limit, kvar_per_kva))


ALONG = (
    CHAIN.along("step_charge", "group_charge", "£/kVA/year"),
    CHAIN.along("step_active_factor", "active_factor", "kVA/kW"),
    CHAIN.along("step_reactive_factor", "reactive_factor", "kVA/kVAr"),
)


@rule("kVA/kVA", SOURCE, (SITE, STEP))
def step_flow(kw_per_kva: Table, step_active_factor: Table, site_kvar: Table, step_reactive_factor: Table) -> Table:
    """The site's part in that group's peak."""
    return maximum(0, kw_per_kva * step_active_factor + site_kvar * step_reactive_factor)


@rule("p/kWh", SOURCE)
def full_super_red_rate(
    step_charge: Table, step_flow: Table, kw_per_kva: Table, step_active_factor: Table, super_red_hours: Table
) -> Table:
    """The two groups above the site's own are charged on super-red units."""
    return (
        100
        / super_red_hours
        * (step_charge * div(step_flow, kw_per_kva, step_active_factor)).only(IS_UPSTREAM).sum(STEP)
    )


@rule("p/kVA/day", SOURCE)
def full_capacity_rate(step_charge: Table, step_flow: Table, kw_per_kva: Table, days: Table) -> Table:
    """Its own group is charged on capacity. So is a reactive flow in the others, if there are no units to charge."""
    upstream = (step_charge * step_flow).only(IS_UPSTREAM).sum(STEP)
    return 100 / days * (step_charge[STEP.labels[0]] + where(kw_per_kva.is_(0), upstream, 0))


@rule("£/kVA/year", SOURCE)
def credit_base(step_charge: Table) -> Table:
    """What export can be credited with."""
    return step_charge.sum(STEP)
