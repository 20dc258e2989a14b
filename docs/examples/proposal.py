"""An invented change proposal: exceeded capacity costs 1.5 times as much as agreed capacity."""

from duos.rules import Table, rule


@rule(source="Example proposal")
def exceeded_element(capacity_element: Table) -> Table:
    """A fixed premium on the capacity element."""
    return 1.5 * capacity_element
