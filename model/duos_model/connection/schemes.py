"""The minimum and enhanced schemes: each item's cost and section, and which links are complete."""

from duos_model.algebra import Table, among, check, given, rule, where

from .axes import ENHANCED, ITEM, OUR_READING, SCHEME, SECTION, paragraph

IN_ENHANCED = among(SCHEME, ENHANCED)


@rule("£")
def built_cost(built_cost_input: Table, minimum_cost: Table) -> Table:
    """The cost in the scheme to be built."""
    return where(given(built_cost_input), built_cost_input, minimum_cost)


@rule("flag", paragraph("1.4"))
def has_enhanced_scheme(asked_by: Table) -> Table:
    """There is one if the DNO asked for any change."""
    return asked_by.is_("dno").sum() > 0


@rule("£", paragraph("1.4 and 1.5"), (ITEM, SCHEME))
def scheme_cost(minimum_cost: Table, built_cost: Table, asked_by: Table, has_enhanced_scheme: Table) -> Table:
    """What the customer adds is in neither scheme: it is charged apart."""
    enhanced = has_enhanced_scheme * where(asked_by.is_("dno"), built_cost, minimum_cost)
    return where(IN_ENHANCED, enhanced, minimum_cost)


@rule(axes=(ITEM, SCHEME))
def scheme_section(item_section: Table, minimum_section: Table, asked_by: Table) -> Table:
    """The section whose CAFs apply."""
    in_minimum = where(given(minimum_section), minimum_section, item_section)
    return where(IN_ENHANCED, where(asked_by.is_("customer"), in_minimum, item_section), in_minimum)


@rule("flag", paragraph("Example 2B", OUR_READING), (SECTION, SCHEME))
def link_is_open(work: Table, built_cost: Table, scheme_cost: Table, item_section: Table) -> Table:
    """A link is open in a scheme that lacks a part of it which is to be built."""
    return (work.is_("link") & (built_cost > 0) & scheme_cost.is_(0)).total_by(item_section) > 0


@rule("flag", paragraph("1.18"))
def customer_closes_link(
    work: Table, asked_by: Table, minimum_cost: Table, built_cost: Table, item_section: Table
) -> Table:
    """A part of the link is there only because the customer asked for it."""
    added = work.is_("link") & asked_by.is_("customer") & minimum_cost.is_(0) & (built_cost > 0)
    return added.total_by(item_section) > 0


@check("error", "asked_by")
def nobody_asked(minimum_cost: Table, built_cost: Table, asked_by: Table) -> Table:
    """The minimum and built costs differ, so say who asked for the change: customer or dno."""
    return built_cost.is_not(minimum_cost) & ~given(asked_by)


@check("error", "item_section")
def link_without_section(work: Table, item_section: Table) -> Table:
    """A link needs a section. Name a row of table 6006."""
    return work.is_("link") & ~given(item_section)
