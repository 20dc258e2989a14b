"""The quotation: each item in the scheme that applies, and the totals with and without an independent provider."""

from collections.abc import Sequence

from duos_model.algebra import Axis, Table, div, first_of, maximum, minimum, rule, stack, where

from .apportionment import to_pounds
from .axes import BUILDER, ENHANCED, MINIMUM, OUR_READING, paragraph
from .treatment import BASIS

LINE = Axis(
    "line",
    (
        "Items in the scheme",
        "Extra work that the customer asked for",
        "Operation and maintenance",
        "Previous works",
        "Other costs",
        "Approval, inspection and adoption (CIC) charges",
    ),
)
BUILT_BY = Axis("builder", ("DNO builds all", "ICP builds contestable work"), across=True)
CITED = tuple(name for name, basis in BASIS.items() if basis)
FIRST_FOR_REINFORCEMENT = CITED.index("speculative")


def _chosen(by_scheme: Table, enhanced_applies: Table) -> Table:
    return where(enhanced_applies, by_scheme[ENHANCED], by_scheme[MINIMUM])


@rule("£")
def quoted_cost(scheme_cost: Table, enhanced_applies: Table) -> Table:
    """The cost in the scheme that applies."""
    return _chosen(scheme_cost, enhanced_applies)


@rule()
def quoted_treatment(treatment: Table, enhanced_applies: Table) -> Table:
    """How it is treated there."""
    return _chosen(treatment, enhanced_applies)


def _basis(treatment: Table, names: Sequence[str], otherwise: Table | str) -> Table:
    return first_of(*((treatment.is_(name), BASIS[name]) for name in names), otherwise=otherwise)


@rule()
def reinforcement_paragraph(quoted_treatment: Table) -> Table:
    """Where the draft of Schedule 22 says so, for the treatments that only reinforcement has."""
    return _basis(quoted_treatment, CITED[FIRST_FOR_REINFORCEMENT:], "")


@rule()
def quoted_paragraph(quoted_treatment: Table, reinforcement_paragraph: Table) -> Table:
    """Where the draft of Schedule 22 says so."""
    return _basis(quoted_treatment, CITED[:FIRST_FOR_REINFORCEMENT], reinforcement_paragraph)


@rule("fraction")
def quoted_caf(item_caf: Table, quoted_treatment: Table, enhanced_applies: Table) -> Table:
    """The cost apportionment factor, for an item that is apportioned."""
    return _chosen(item_caf, enhanced_applies).missing_if(quoted_treatment.is_not("apportioned"))


@rule("£", places=2)
def contribution(item_charge: Table, enhanced_applies: Table) -> Table:
    """What the customer pays for the item."""
    return _chosen(item_charge, enhanced_applies)


@rule("fraction")
def share_paid(contribution: Table, quoted_cost: Table) -> Table:
    """The part of the cost that this is. It exceeds the CAF where the high-cost threshold is passed."""
    return div(contribution, quoted_cost)


@rule("£", paragraph("1.11 and 1.18"))
def customer_extra(built_cost: Table, minimum_cost: Table, asked_by: Table) -> Table:
    """What the customer asked for beyond the minimum scheme."""
    return where(asked_by.is_("customer"), built_cost - minimum_cost, 0)


@rule(source=paragraph("1.22 and 1.35"))
def rebate_eligible(contribution: Table, quoted_cost: Table) -> Table:
    """An item paid for in full may earn a rebate if others connect to it later."""
    return where((quoted_cost > 0) & (contribution > quoted_cost - 0.51), "yes", "")


@rule(source=paragraph("1.5"))
def scheme_applied(enhanced_applies: Table) -> Table:
    """The scheme that the charge is based on."""
    return where(enhanced_applies, ENHANCED, MINIMUM)


@rule("£", paragraph("1.5"), places=2)
def scheme_charge(contribution: Table) -> Table:
    """The item charges in that scheme."""
    return contribution.sum()


@rule("£", paragraph("1.11 and 1.18"), places=2)
def customer_excess(customer_extra: Table) -> Table:
    """Paid for in full, whether it is extension or reinforcement."""
    return maximum(0, customer_extra.sum())


@rule(
    "£",
    paragraph("1.12 and 1.40", f"the speculative base is {OUR_READING}"),
    title="Operation and maintenance",
    places=2,
)
def om_charge(
    customer_excess: Table,
    om_rate: Table,
    scheme_charge: Table,
    speculative_om_rate: Table,
    is_speculative: Table,
    rounding: Table,
) -> Table:
    """On the customer's extra work, and on the whole scheme if the job is speculative."""
    speculative = to_pounds(is_speculative * speculative_om_rate * scheme_charge, rounding)
    return to_pounds(om_rate * customer_excess, rounding) + speculative


@rule("£", title="DNO's share", places=2)
def dno_share(built_cost: Table, scheme_charge: Table, customer_excess: Table) -> Table:
    """The part of the built cost that the customer does not pay."""
    return built_cost.sum() - scheme_charge - customer_excess


@rule(
    "£", paragraph("1.60", f"what drops out is {OUR_READING}"), (LINE, BUILT_BY), title="Parts of the charge", places=2
)
def charge_part(
    scheme_charge: Table,
    contribution: Table,
    contestable: Table,
    customer_excess: Table,
    customer_extra: Table,
    om_charge: Table,
    payment: Table,
    other_charge: Table,
    cic_charges: Table,
) -> Table:
    """An independent provider's own price is outside these figures. The scheme is not chosen afresh."""
    kept = contestable.is_("no")
    common = (om_charge, payment.sum(), other_charge.sum())
    kept_excess = minimum(customer_excess, maximum(0, (customer_extra * kept).sum()))
    by_dno = (scheme_charge, customer_excess, *common)
    by_icp = ((contribution * kept).sum(), kept_excess, *common, cic_charges)
    return stack(
        BUILT_BY, {label: stack(LINE, dict(zip(LINE, parts))) for label, parts in zip(BUILT_BY, (by_dno, by_icp))}
    )


@rule("£", places=2)
def total(charge_part: Table) -> Table:
    """The connection charge before VAT, by who builds the contestable work."""
    return stack(BUILDER, {builder: charge_part[label].sum() for builder, label in zip(BUILDER, BUILT_BY)})


@rule("£", title="Connection charge", places=2)
def headline_total(total: Table, contestable_by: Table) -> Table:
    """The total for the builder named in table 6001."""
    return total.at(contestable_by)
