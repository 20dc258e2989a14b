"""How each item is treated in each scheme, and the checks on what that treatment needs."""

from duos_model.algebra import Axis, Table, check, first_of, given, labels, rule, where

from .axes import AT_132KV, ITEM, MINIMUM, OUR_READING, SCHEME, paragraph
from .schemes import IN_ENHANCED
from .voltage_rule import NOT_APPLICABLE

UNCHARGED = ("not-in-scheme", "dno-extra", "ldno-growth", "voltage-rule")
SHARED = ("threshold-only", "apportioned")
BASIS = {
    "not-in-scheme": "",
    "dno-extra": "1.6",
    "extension": "1.10",
    "reconfiguration": "1.13",
    "alteration": "1.42",
    "diversion": "1.7",
    "exception-1": "1.17",
    "exception-2": "1.18",
    "exception-3": "1.19",
    "exception-4": "1.14, 1.20",
    "exception-5": "1.21",
    "speculative": "1.40",
    "ldno-growth": "1.31",
    "voltage-rule": "1.30, 1.32",
    "threshold-only": "2023 rules, unconfirmed",
    "apportioned": "1.16",
}


@rule("flag", axes=(ITEM, SCHEME))
def is_on_open_link(link_is_open: Table, item_section: Table) -> Table:
    """The link in the item's section is open in this scheme."""
    return link_is_open.at(item_section)


@rule("flag", paragraph("1.17"))
def link_is_unwanted(link_is_open: Table, downstream: Table, use_expected: Table, item_section: Table) -> Table:
    """The minimum scheme leaves that link open, it is downstream, and no use is expected of it."""
    return (link_is_open[MINIMUM] & downstream.is_("yes") & use_expected.is_("no")).at(item_section)


@rule(source=paragraph("1.17, 1.18 and 1.21", f"the order is {OUR_READING}"), axes=(ITEM, SCHEME))
def link_treatment(
    work: Table,
    item_section: Table,
    is_on_open_link: Table,
    customer_closes_link: Table,
    link_is_unwanted: Table,
    within_site: Table,
    entry_points: Table,
) -> Table:
    """The treatment of a link that does not count as reinforcement."""
    return first_of(
        (work.is_not("link"), ""),
        (is_on_open_link, where(customer_closes_link.at(item_section), "exception-2", "extension")),
        (IN_ENHANCED & link_is_unwanted, "exception-1"),
        (within_site.is_("yes") & (entry_points > 1), "exception-5"),
        otherwise="",
    )


@rule(source=paragraph("1.14 to 1.40", f"the order is {OUR_READING}"))
def reinforcement_treatment(
    need: Table,
    is_temporary: Table,
    is_speculative: Table,
    ldno_request: Table,
    dno_pays: Table,
    edition: Table,
    is_generation: Table,
    is_above_assessed_level: Table,
) -> Table:
    """The treatment if the item is reinforcement. Exceptions come before the one-voltage rule."""
    return first_of(
        (need.is_("none"), "exception-4"),
        (is_temporary, "exception-3"),
        (is_speculative, "speculative"),
        (ldno_request.is_("load-growth"), "ldno-growth"),
        (dno_pays, "voltage-rule"),
        (edition.is_("from-2023") & (~is_generation | is_above_assessed_level), "threshold-only"),
        otherwise="apportioned",
    )


@rule(source=paragraph("1.6 to 1.42", f"the order is {OUR_READING}"), axes=(ITEM, SCHEME))
def treatment(
    scheme_cost: Table,
    asked_by: Table,
    minimum_cost: Table,
    needed_to_connect: Table,
    work: Table,
    link_treatment: Table,
    reinforcement_treatment: Table,
) -> Table:
    """The first test that holds decides."""
    return first_of(
        (scheme_cost.is_(0), "not-in-scheme"),
        (asked_by.is_("dno") & minimum_cost.is_(0) & needed_to_connect.is_("no"), "dno-extra"),
        (~work.is_("upgrade", "link"), work),
        (link_treatment.is_not(""), link_treatment),
        otherwise=reinforcement_treatment,
    )


def _in_any_scheme(condition: Table) -> Table:
    return condition.sum(SCHEME) > 0


def _sections_asked_for(wanted: Table, treatment: Table, scheme_section: Table, sections: Axis) -> Table:
    return _in_any_scheme((scheme_section.is_(labels(sections)) & treatment.is_("apportioned") & wanted).sum(ITEM))


@rule("flag", title="Security CAF is needed")
def needs_security_caf(need: Table, treatment: Table, scheme_section: Table, sections: Axis) -> Table:
    """Some item is apportioned by this section's security CAF."""
    return _sections_asked_for(need.is_not("fault"), treatment, scheme_section, sections)


@rule("flag", title="Fault level CAF is needed")
def needs_fault_caf(need: Table, treatment: Table, scheme_section: Table, sections: Axis) -> Table:
    """Some item is apportioned by this section's fault level CAF."""
    return _sections_asked_for(need.is_("fault"), treatment, scheme_section, sections)


@check("error", "need")
def no_need_but_not_switchgear(treatment: Table, item_asset: Table) -> Table:
    """Need 'none' is only for switchgear that is replaced because it cannot be extended. Give the real need."""
    return _in_any_scheme(treatment.is_("exception-4")) & item_asset.is_not("switchgear")


@check("error", "item_voltage")
def scottish_132kv_item(treatment: Table, region: Table, item_band: Table, substation: Table) -> Table:
    """132 kV is transmission in Scotland. Enter this work in table 6010 instead."""
    at_132kv = item_band.is_(AT_132KV) | substation.is_("132/hv", "132/ehv")
    return region.is_("scotland") & at_132kv & _in_any_scheme(treatment.is_("voltage-rule", *SHARED))


@check("error", "item_section")
def apportioned_without_section(treatment: Table, scheme_section: Table) -> Table:
    """This item is apportioned, so it needs a section. Name a row of table 6006."""
    return _in_any_scheme(treatment.is_("apportioned") & scheme_section.is_(""))


@check("error", "secure")
def security_not_stated(needs_security_caf: Table, secure: Table) -> Table:
    """A security CAF is needed from this section, so say whether it is secure: yes or no."""
    return needs_security_caf & ~given(secure)


@check("error", "secure")
def section_without_members(needs_security_caf: Table, members: Table) -> Table:
    """A security CAF is needed from this section, but it has no members. List its assets in table 6007."""
    return needs_security_caf & members.is_(0)


@check("error", "rating")
def member_without_rating(
    needs_security_caf: Table, new_network_capacity: Table, is_member: Table, rating: Table, asset_section: Table
) -> Table:
    """This zero rating leaves its section with no capacity to divide by. Enter the rating."""
    return is_member & rating.is_(0) & (needs_security_caf & new_network_capacity.is_(0)).at(asset_section)


@check("error", "new_fault_rating")
def section_without_fault_data(needs_fault_caf: Table, fault_capacity: Table) -> Table:
    """A fault level CAF is needed from this section. Enter the fault rating of the new plant."""
    return needs_fault_caf & fault_capacity.is_(0)


@check("warning", "secure", source=paragraph("Example 2B(b)"))
def secure_with_one_asset(needs_security_caf: Table, secure: Table, members: Table) -> Table:
    """A secure section has only one asset, so that asset's rating is taken as its capacity."""
    return needs_security_caf & secure.is_("yes") & members.is_(1)


@check("warning", "item_voltage", source=OUR_READING)
def voltage_rule_not_applicable(treatment: Table, item_rule: Table) -> Table:
    """The one-voltage table marks this plant as not applicable at this voltage. Our reading treats it as shared."""
    return item_rule.is_(NOT_APPLICABLE) & _in_any_scheme(treatment.is_(*SHARED))
