"""Payments for earlier connections' assets, and other costs."""

from duos_model.algebra import Table, check, first_of, given, minimum, rule, where

from .apportionment import to_pounds
from .axes import AT_132KV, HV, LV, OUR_READING, band, paragraph
from .inputs import CHARGED_COSTS

REGULATIONS = paragraph("1.29, 1.37 and 1.38; Electricity (Connection Charges) Regulations 2002 and 2017")


@rule("£", paragraph("1.29", f"the formula is {OUR_READING}"))
def capacity_share(original_cost: Table, increase: Table, previous_capacity: Table) -> Table:
    """This job's share of the earlier work, by capacity."""
    return original_cost * minimum(1, increase.max() / previous_capacity)


@rule("flag", REGULATIONS)
def is_too_long_ago(works_years_ago: Table, from_april_2017: Table) -> Table:
    """The limit is ten years for a first connection from 6 April 2017, and five for an earlier one."""
    return works_years_ago > where(from_april_2017.is_("yes"), 10, 5)


@rule("flag", REGULATIONS, title="Is earlier ICP work")
def is_earlier_icp_work(built_by: Table, from_april_2017: Table) -> Table:
    """An ICP built it before 6 April 2017."""
    return built_by.is_("icp") & ~from_april_2017.is_("yes")


@rule("flag", REGULATIONS)
def is_too_far_above(from_april_2017: Table, poc_band: Table, reinforcement_voltage: Table) -> Table:
    """From that date, reinforcement more than one band above the point of connection does not count."""
    above_lv = poc_band.is_(LV) & (reinforcement_voltage > 22)
    return from_april_2017.is_("yes") & (above_lv | (poc_band.is_(HV) & band(reinforcement_voltage).is_(AT_132KV)))


@rule("flag", f"From 2023; {OUR_READING}, not confirmed")
def was_apportioned(edition: Table, first_paid: Table) -> Table:
    """The first customer paid only a share."""
    return edition.is_("from-2023") & first_paid.is_("apportioned")


@rule("flag", OUR_READING)
def is_below_smallest_rebate(
    first_paid: Table, capacity_share: Table, administration: Table, smallest_rebate: Table
) -> Table:
    """The first customer paid in full, and would get too little back."""
    return first_paid.is_("full") & (capacity_share - administration < smallest_rebate - 1e-6)


@rule(source=REGULATIONS)
def exemption(
    is_too_long_ago: Table,
    first_paid: Table,
    is_earlier_icp_work: Table,
    is_too_far_above: Table,
    was_apportioned: Table,
    is_below_smallest_rebate: Table,
) -> Table:
    """Why nothing is due, if that is so."""
    return first_of(
        (is_too_long_ago, "too long ago"),
        (first_paid.is_("nothing"), "the first customer paid nothing"),
        (is_earlier_icp_work, "built by an ICP before 6 April 2017"),
        (is_too_far_above, "too far above the point of connection"),
        (was_apportioned, "apportioned (our reading, unconfirmed)"),
        (is_below_smallest_rebate, "below the smallest rebate (our reading)"),
        otherwise="",
    )


@rule("£", paragraph("1.29"))
def payment(capacity_share: Table, exemption: Table, rounding: Table) -> Table:
    """What this customer pays."""
    return where(exemption.is_(""), to_pounds(capacity_share, rounding), 0)


@rule("£", paragraph("1.35 and 1.36"))
def rebate(payment: Table, administration: Table, first_paid: Table) -> Table:
    """What goes back to a first customer who paid in full."""
    return where((payment > 0) & first_paid.is_("full"), payment - administration, 0)


@rule("£", paragraph("1.7, 1.33, 1.34, 1.43 to 1.46 and 1.56 to 1.59"))
def other_charge(other_cost: Table, cost_kind: Table, billed_separately: Table) -> Table:
    """Some kinds of cost are listed but neither charged nor credited."""
    return where(cost_kind.is_(*CHARGED_COSTS) & billed_separately.is_("no"), other_cost, 0)


@check("error", "reinforcement_voltage")
def previous_work_in_no_band(reinforcement_voltage: Table) -> Table:
    """The voltage is in no band. It must be below 72 kV, or be 132 kV."""
    return given(reinforcement_voltage) & band(reinforcement_voltage).is_(0)
