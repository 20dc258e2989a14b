"""The relevant section of network, its new capacity, and the cost apportionment factors (CAFs)."""

from duos_model.algebra import (
    Axis,
    Table,
    div,
    first_of,
    given,
    labels,
    maximum,
    minimum,
    rounded,
    row_numbers,
    rule,
    where,
)

from .axes import ASSET, OTHER_ASSET, OUR_READING, paragraph


def _count_in_section(others_that_count: Table, asset_section: Table, other_assets: Axis) -> Table:
    return (asset_section.on(other_assets).is_(asset_section) * others_that_count).sum(OTHER_ASSET)


def _largest(rating: Table, asset_section: Table, sections: Axis) -> Table:
    return (asset_section.is_(labels(sections)) * rating).max(ASSET)


def _as_used(factor: Table, rounding: Table) -> Table:
    return where(rounding.is_("caf-and-pounds"), rounded(factor, 3), factor)


@rule("integer")
def asset_number(assets: Axis) -> Table:
    """The row in table 6007."""
    return row_numbers(assets)


@rule("kVA", paragraph("Example 10"))
def effective_rating(rating: Table, limit: Table) -> Table:
    """The rating, or any lower one in series with it."""
    return where(given(limit), minimum(rating, limit), rating)


@rule("kVA")
def largest_new_rating(effective_rating: Table, state: Table, asset_section: Table, sections: Axis) -> Table:
    """The largest new asset in the section, or 0 if nothing is new."""
    return _largest(effective_rating * state.is_("new"), asset_section, sections)


@rule("number", paragraph("1.24", f"the count for a non-secure section is {OUR_READING}"), places=0)
def open_places(secure: Table, state: Table, would_supply: Table, asset_section: Table) -> Table:
    """How many assets whose role is unclear can be taken."""
    known = (state.is_not("new") & would_supply.is_("yes")).total_by(asset_section)
    return maximum(0, where(secure.is_("yes"), 2, 1) - known)


@rule("kVA", OUR_READING)
def rating_gap(effective_rating: Table, largest_new_rating: Table, asset_section: Table) -> Table:
    """The distance from the largest new rating."""
    return rounded(abs(effective_rating - largest_new_rating.at(asset_section)), 3)


@rule("integer", OUR_READING)
def closeness(
    rating_gap: Table, effective_rating: Table, asset_number: Table, asset_section: Table, other_assets: Axis
) -> Table:
    """The order within the section: smallest gap, then higher rating, then earlier row."""
    gap, rating, number = (table.on(other_assets) for table in (rating_gap, effective_rating, asset_number))
    on_equal_gap = (rating > effective_rating) | (rating.is_(effective_rating) & (number <= asset_number))
    return _count_in_section((gap < rating_gap) | (gap.is_(rating_gap) & on_equal_gap), asset_section, other_assets)


def _is_unclear(state: Table, would_supply: Table) -> Table:
    return state.is_("existing") & would_supply.is_("unclear")


@rule("integer", OUR_READING)
def place_among_unclear(
    state: Table, would_supply: Table, closeness: Table, asset_section: Table, other_assets: Axis
) -> Table:
    """How many assets in the section whose role is unclear are at least as close as this one."""
    rivals = _is_unclear(state, would_supply).on(other_assets) & (closeness.on(other_assets) <= closeness)
    return _count_in_section(rivals, asset_section, other_assets)


@rule("1 new, 2 would supply, 3 unclear, 0 not taken", paragraph("1.24 and Example 13"), places=0)
def claim(
    state: Table, would_supply: Table, place_among_unclear: Table, open_places: Table, asset_section: Table
) -> Table:
    """Why the asset belongs in the section. A replaced one never does."""
    return first_of(
        (state.is_("new"), 1),
        (state.is_("existing") & would_supply.is_("yes"), 2),
        (_is_unclear(state, would_supply) & (place_among_unclear <= open_places.at(asset_section)), 3),
        otherwise=0,
    )


@rule("flag", paragraph("Example 13", f"the order is {OUR_READING}"))
def is_member(claim: Table, closeness: Table, asset_kind: Table, asset_section: Table, other_assets: Axis) -> Table:
    """A section keeps at most three feeders, by claim and then by closeness."""
    other_claim = claim.on(other_assets)
    ahead = (other_claim < claim) | (other_claim.is_(claim) & (closeness.on(other_assets) < closeness))
    rivals = asset_kind.on(other_assets).is_("feeder") & (other_claim > 0) & ahead
    return (claim > 0) & (asset_kind.is_not("feeder") | (_count_in_section(rivals, asset_section, other_assets) < 3))


@rule("number", places=0)
def members(is_member: Table, asset_section: Table) -> Table:
    """The number of assets in the section."""
    return is_member.total_by(asset_section)


@rule("kVA", paragraph("Examples 2B(b), 8A, 10, 11 and 13"))
def section_capacity(
    effective_rating: Table, is_member: Table, members: Table, secure: Table, asset_section: Table, sections: Axis
) -> Table:
    """The members' ratings, less the largest if the section must survive an outage."""
    ratings = effective_rating * is_member
    outage = where(secure.is_("yes") & (members > 1), _largest(ratings, asset_section, sections), 0)
    return ratings.total_by(asset_section) - outage


@rule("kVA", paragraph("1.24"))
def new_network_capacity(section_capacity: Table, upstream_limit: Table) -> Table:
    """That capacity, or what the network above allows."""
    return where(given(upstream_limit), minimum(section_capacity, upstream_limit), section_capacity)


@rule("kVA", paragraph("1.24"))
def driving_capacity(required_capacity: Table, driving_flow: Table, is_generation: Table) -> Table:
    """The required capacity of the flow that drives the work."""
    exports = driving_flow.is_("export") | (~given(driving_flow) & is_generation)
    return first_of(
        (driving_flow.is_("both"), required_capacity.max()),
        (exports, required_capacity["Export"]),
        otherwise=required_capacity["Import"],
    )


@rule("fraction", paragraph("1.25"))
def security_caf(driving_capacity: Table, new_network_capacity: Table, rounding: Table) -> Table:
    """The customer's share of work for thermal or voltage reasons."""
    return _as_used(minimum(1, div(driving_capacity, new_network_capacity)), rounding)


@rule("MVA", paragraph("1.27"))
def fault_contribution(
    fault_after: Table, fault_today: Table, earlier_fault_level: Table, looked_back_on: Table
) -> Table:
    """The rise in the customer's infeed, with related earlier rises. Less than a thousandth of a VA is no rise."""
    with_earlier = fault_after - fault_today + (earlier_fault_level * looked_back_on).sum()
    return where(fault_after > fault_today + 1e-9, with_earlier, 0)


@rule("MVA", paragraph("1.24"))
def fault_capacity(new_fault_rating: Table, local_fault_limit: Table) -> Table:
    """The rating of the new plant, or the limit that nearby plant sets."""
    both = given(new_fault_rating) & given(local_fault_limit)
    return where(both, minimum(new_fault_rating, local_fault_limit), new_fault_rating + local_fault_limit)


@rule("fraction", paragraph("1.26"))
def fault_caf(fault_contribution: Table, fault_capacity: Table, rounding: Table) -> Table:
    """The customer's share of work for fault level reasons."""
    return _as_used(minimum(1, div(3 * fault_contribution, fault_capacity)), rounding)
