"""The high-cost threshold, each item's charge, and the choice of scheme."""

from duos_model.algebra import Table, div, first_of, maximum, minimum, rounded, rule, where

from .axes import ENHANCED, ITEM, MINIMUM, OUR_READING, SCHEME, SECTION, paragraph
from .treatment import SHARED, UNCHARGED

UNCONFIRMED = f"the 2023 pools are {OUR_READING}, not confirmed"
SHARING = paragraph("1.15 and 1.16", f"sharing the excess pro rata is {OUR_READING}")


def to_pounds(amount: Table, rounding: Table) -> Table:
    return where(rounding.is_("exact"), amount, rounded(amount, 0))


@rule("flag", paragraph("1.15"))
def has_threshold(is_generation: Table, edition: Table) -> Table:
    """Demand has none before 2023."""
    return is_generation | edition.is_("from-2023")


@rule("£", paragraph("1.15", f"falling back on the other flow is {OUR_READING}"), title="High-cost threshold")
def threshold(
    has_threshold: Table,
    is_generation: Table,
    increase: Table,
    power_factor: Table,
    generation_threshold: Table,
    demand_threshold: Table,
) -> Table:
    """Reinforcement beyond this is paid for in full."""
    imports, exports = increase["Import"], increase["Export"]
    generation = generation_threshold * where(exports > 0, exports, imports) * power_factor
    return has_threshold * where(is_generation, generation, demand_threshold * where(imports > 0, imports, exports))


@rule("£", paragraph("1.15", UNCONFIRMED), (ITEM, SCHEME))
def tested_cost(scheme_cost: Table, treatment: Table) -> Table:
    """The costs that count towards the threshold. Work that the DNO funds under the one-voltage rule stays out."""
    return where(treatment.is_(*SHARED), scheme_cost, 0)


@rule("£", UNCONFIRMED, title="First pool")
def first_pool(tested_cost: Table, is_above_assessed_level: Table) -> Table:
    """Work at the assessed level, which uses up the threshold first."""
    return (tested_cost * (1 - is_above_assessed_level)).sum(ITEM)


@rule("£", UNCONFIRMED, title="Second pool")
def second_pool(tested_cost: Table, is_above_assessed_level: Table) -> Table:
    """From 2023, work above that level."""
    return (tested_cost * is_above_assessed_level).sum(ITEM)


@rule("£", paragraph("1.15"))
def excess_over_threshold(first_pool: Table, second_pool: Table, threshold: Table, has_threshold: Table) -> Table:
    """What is paid for in full on that account."""
    return has_threshold * maximum(0, first_pool + second_pool - threshold)


@rule("fraction", OUR_READING)
def first_pool_within(first_pool: Table, threshold: Table, has_threshold: Table) -> Table:
    """The part of the first pool that is within the threshold."""
    return where(has_threshold, minimum(1, div(threshold, first_pool, 1)), 1)


@rule("fraction", OUR_READING)
def second_pool_within(first_pool: Table, second_pool: Table, threshold: Table) -> Table:
    """The part of the second pool that is within what is left."""
    return minimum(1, div(maximum(0, threshold - first_pool), second_pool, 1))


@rule("fraction", paragraph("1.23 and 1.28"), (ITEM, SCHEME), title="Cost apportionment factor")
def item_caf(treatment: Table, need: Table, security_caf: Table, fault_caf: Table, scheme_section: Table) -> Table:
    """The one CAF that matches the item's need."""
    caf = where(need.is_("fault"), fault_caf.at(scheme_section, SECTION), security_caf.at(scheme_section, SECTION))
    return where(treatment.is_("apportioned"), caf, 0)


@rule("fraction", OUR_READING, (ITEM, SCHEME))
def share_within_threshold(
    is_above_assessed_level: Table, first_pool_within: Table, second_pool_within: Table
) -> Table:
    """The part of the item's pool that is within the threshold."""
    return where(is_above_assessed_level, second_pool_within, first_pool_within)


@rule("£", SHARING, (ITEM, SCHEME))
def unrounded_item_charge(
    treatment: Table, scheme_cost: Table, minimum_cost: Table, item_caf: Table, share_within_threshold: Table
) -> Table:
    """What the customer pays for the item, before any rounding."""
    return first_of(
        (treatment.is_(*UNCHARGED), 0),
        (treatment.is_(*SHARED), scheme_cost * (1 - share_within_threshold + share_within_threshold * item_caf)),
        (treatment.is_("exception-1"), minimum_cost),
        otherwise=scheme_cost,
    )


@rule("£", SHARING, (ITEM, SCHEME))
def item_charge(unrounded_item_charge: Table, rounding: Table) -> Table:
    """What the customer pays for the item."""
    return to_pounds(unrounded_item_charge, rounding)


@rule("£")
def scheme_total(item_charge: Table) -> Table:
    """The item charges of each scheme."""
    return item_charge.sum(ITEM)


@rule("flag", paragraph("1.5"))
def enhanced_applies(scheme_total: Table, has_enhanced_scheme: Table) -> Table:
    """The customer pays the lower. On a tie, to a millionth of a pound, the enhanced scheme applies."""
    return has_enhanced_scheme & (scheme_total[ENHANCED] <= scheme_total[MINIMUM] + 1e-6)
