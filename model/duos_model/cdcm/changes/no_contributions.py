"""From 2025/26, going by published prices, customer contributions are zero. The year is tested within the edition."""

from duos_model.algebra import Change, Table, check, rules_in

from ..plausibility import has_contributions

FIRST_YEAR = 2025


@check("warning", "contribution_input")
def late_contributions(contribution_input: Table, first_year: Table) -> Table:
    """From 2025/26, published prices behave as if table 1060 were zero. Other figures make capacity charges too low."""
    return (first_year >= FIRST_YEAR) & has_contributions(contribution_input)


CHANGE = Change("A warning of customer contributions from 2025/26", rules_in(__name__))
