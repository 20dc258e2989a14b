"""The cascade: what each level must carry so that the GSPs supply the increment."""

from duos_model.algebra import Table, among, check, div, given, rule, stack, where
from duos_model.routes import route_shares

from .axes import CIRCUIT_LEVEL, LEVEL


@rule("ratio")
def diversity_factor(diversity: Table) -> Table:
    """Separate peaks add up to more at each step down."""
    at_ehv = where(among(LEVEL, "EHV", "EHV/HV", "HV", "HV/LV", "LV circuits"), 1 + diversity["EHV"], 1)
    at_hv = where(among(LEVEL, "HV", "HV/LV", "LV circuits"), 1 + diversity["HV"], 1)
    return (1 + diversity["132kV"]) * at_ehv * at_hv


@rule("fraction")
def route_share(direct_share: Table) -> Table:
    """Direct transformation bypasses three levels."""
    return route_shares(LEVEL, direct_share)


@rule("MW")
def exit_demand(model_mw: Table, diversity_factor: Table, route_share: Table, laf: Table) -> Table:
    """The sum of the peaks that leave the level."""
    return model_mw * diversity_factor * route_share / laf


@rule("MW")
def entry_demand(model_mw: Table, exit_demand: Table) -> Table:
    """A circuit is loaded most at its source."""
    return stack(
        CIRCUIT_LEVEL,
        {
            "132kV": model_mw,
            "EHV": exit_demand["132kV/EHV"],
            "HV": exit_demand["EHV/HV"] + exit_demand["132kV/HV"],
            "LV circuits": exit_demand["HV/LV"],
        },
    )


@rule("fraction")
def circuit_diversity(circuit_diversity_input: Table, diversity: Table) -> Table:
    """As entered, or else the span's allowance, which suits circuits that each feed one substation."""
    entered = circuit_diversity_input.on(CIRCUIT_LEVEL)
    return where(given(entered), entered, diversity.on(CIRCUIT_LEVEL))


@rule("MW", title="Design demand")
def design_mw(in_use: Table, exit_demand: Table, entry_demand: Table, circuit_diversity: Table) -> Table:
    """What the equipment must carry."""
    on_circuits = (entry_demand * (1 + circuit_diversity)).on(LEVEL)
    return in_use * where(among(LEVEL, *CIRCUIT_LEVEL), on_circuits, exit_demand)


@rule("MVA", title="Design loading")
def design_mva(design_mw: Table, power_factor: Table) -> Table:
    """Equipment is rated in MVA."""
    return div(design_mw, power_factor)


@check("error", "power_factor")
def no_power_factor(design_mw: Table, power_factor: Table) -> Table:
    """A level that carries demand has no power factor. Enter one."""
    return (design_mw > 0) & ~given(power_factor)
