"""Rules as older workbooks have them."""

from duos_model.algebra import Change, Correction, Table, maximum, rule


@rule()
def increase(requested: Table, existing_capacity: Table) -> Table:
    """The capacity that the job adds."""
    return maximum(0, requested - existing_capacity)


CORRECTIONS = (Correction(Change("binary noise was taken for an increase in capacity", (increase,)), last_format=1),)
