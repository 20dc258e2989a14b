"""Rules as older workbooks have them."""

from duos_model.algebra import Change, Correction, Table, maximum, rule, where


@rule()
def increase(requested: Table, existing_capacity: Table) -> Table:
    """The capacity that the job adds."""
    return maximum(0, requested - existing_capacity)


@rule()
def fault_contribution(
    fault_after: Table, fault_today: Table, earlier_fault_level: Table, looked_back_on: Table
) -> Table:
    """The rise in the customer's infeed, with related earlier rises."""
    return where(fault_after > fault_today, fault_after - fault_today + (earlier_fault_level * looked_back_on).sum(), 0)


NOISE = "binary noise was taken for an increase in capacity or fault level"
CORRECTIONS = (Correction(Change(NOISE, (increase, fault_contribution)), last_format=1),)
