"""How many substations of each type the increment needs."""

from duos_model.algebra import Table, check, div, minimum, rounded_up, rule, where

from .axes import LEVEL

MARGIN = 1 + 1e-9  # Comparisons allow for the last digits of a calculation.


def units(needed: Table, whole_units: Table) -> Table:
    return where(whole_units, rounded_up(needed), needed)


@rule("MVA")
def transformer_capacity(transformer_rating: Table, rating_factor: Table) -> Table:
    """What one transformer can carry at peak."""
    return transformer_rating * rating_factor


@rule("MVA")
def firm_capacity(
    transformers: Table, transformers_out: Table, transformer_capacity: Table, transfer_capacity: Table
) -> Table:
    """What survives the design outage."""
    after_outage = (transformers - transformers_out) * transformer_capacity + transfer_capacity
    return minimum(transformers * transformer_capacity, after_outage)


@rule("MVA", title="Demand on the type")
def substation_mva(substation_share: Table, design_mva: Table, substation_level: Table) -> Table:
    """The mix is by demand, not by number."""
    return substation_share * design_mva.at(substation_level)


@rule("number", places=2)
def substations_needed(substation_mva: Table, firm_capacity: Table, substation_utilisation: Table) -> Table:
    """Leaves the planned headroom."""
    return substation_mva / (firm_capacity * substation_utilisation)


@rule("number", places=2)
def substation_count(substations_needed: Table, whole_units: Table) -> Table:
    """What is priced."""
    return units(substations_needed, whole_units)


@rule("fraction")
def substation_loading(substation_mva: Table, substation_count: Table, firm_capacity: Table) -> Table:
    """Shows what rounding up did."""
    return div(substation_mva, substation_count * firm_capacity)


@rule("MW", places=3)
def substation_peak(
    substation_mva: Table, power_factor: Table, substation_level: Table, substation_count: Table
) -> Table:
    """Sets the security class."""
    return div(substation_mva * power_factor.at(substation_level), substation_count)


@check("error", "transformers_out")
def too_many_out(transformers: Table, transformers_out: Table) -> Table:
    """More transformers are out than the substation has. Lower the number."""
    return transformers_out > transformers


@check("error", "transformers_out")
def no_firm_capacity(firm_capacity: Table) -> Table:
    """A substation type has no firm capacity. Take fewer transformers out, or give it transfer capacity."""
    return firm_capacity.is_(0)


@check("error", "substation_level")
def substation_at_132kv(substation_level: Table, in_use: Table) -> Table:
    """The network has no 132kV levels, but a substation type is at one. Remove the type."""
    return in_use.at(substation_level, LEVEL).is_(0)


@check("warning", "transformers")
def insecure_substation(
    substation_peak: Table,
    transformers: Table,
    transformer_capacity: Table,
    transfer_capacity: Table,
    power_factor: Table,
    substation_level: Table,
) -> Table:
    """Too little demand could be restored after losing a transformer. This is a screen, not a P2 study."""
    restorable = ((transformers - 1) * transformer_capacity + transfer_capacity) * power_factor.at(substation_level)
    needed = where(substation_peak <= 12 * MARGIN, substation_peak - 1, substation_peak)
    return (substation_peak > MARGIN) & (restorable * MARGIN < needed)
