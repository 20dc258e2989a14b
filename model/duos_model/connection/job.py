"""Tests that apply to the whole job, and the capacity that it needs."""

from duos_model.algebra import Table, check, first_of, given, minimum, rule, where

from .axes import AT_132KV, BAND_UNIT, EARLIER, OUR_READING, band, paragraph


@rule(BAND_UNIT, paragraph("1.32"), places=0)
def poc_band(poc_voltage: Table) -> Table:
    """The voltage band of the point of connection."""
    return band(poc_voltage)


@rule(BAND_UNIT, paragraph("1.31"), places=0)
def assessed_band(poc_band: Table, ldno_request: Table, ldno_voltage: Table) -> Table:
    """The band that the one-voltage rule counts from."""
    return where(ldno_request.is_("extension", "existing-customer"), band(ldno_voltage), poc_band)


@rule("flag", paragraph("1.19"))
def is_temporary(years_required: Table, reinforcement_kept: Table) -> Table:
    """Wanted for five years or less, and not kept for a permanent connection."""
    return given(years_required) & (years_required <= 5) & reinforcement_kept.is_("no")


@rule("flag", paragraph("1.39", f"the waiver is {OUR_READING}"))
def is_speculative(
    load_unknown: Table,
    timing_unclear: Table,
    future_expansion: Table,
    later_phases: Table,
    infrastructure_only: Table,
    speculative_waived: Table,
) -> Table:
    """Any indicator holds, and the DNO has not waived it."""
    unclear = load_unknown.is_("yes") | timing_unclear.is_("yes")
    early = future_expansion.is_("yes") | later_phases.is_("yes") | infrastructure_only.is_("yes")
    return (unclear | early) & speculative_waived.is_("no")


@rule("flag", f"Before 2023, {OUR_READING}")
def is_generation(purpose: Table) -> Table:
    """Storage counts as generation."""
    return purpose.is_not("demand")


@rule("kVA", paragraph("1.24"))
def existing_capacity(
    agreed_today: Table, phases: Table, phase_voltage: Table, fuse_rating: Table, service_rating: Table
) -> Table:
    """As agreed, or else what the fuse and the service equipment allow."""
    fused = phases * phase_voltage * fuse_rating
    return first_of(
        (given(agreed_today), agreed_today), (given(service_rating), minimum(fused, service_rating)), otherwise=fused
    )


@rule("kVA", paragraph("1.24"))
def increase(requested: Table, existing_capacity: Table) -> Table:
    """The capacity that the job adds. Less than a thousandth of a VA is only noise in the arithmetic."""
    return where(requested > existing_capacity + 1e-6, requested - existing_capacity, 0)


@rule("flag", paragraph("1.27"))
def looked_back_on(related: Table, increase_years_ago: Table) -> Table:
    """Related increases of the last three years count again."""
    return related.is_("yes") & (increase_years_ago <= 3)


@rule("kVA", paragraph("1.27", f"that it affects only CAFs is {OUR_READING}"))
def required_capacity(increase: Table, earlier_increase: Table, looked_back_on: Table) -> Table:
    """The increase with those earlier ones."""
    return where(increase > 0, increase + (earlier_increase * looked_back_on).sum(EARLIER), 0)


@check("error", "poc_voltage")
def poc_in_no_band(poc_band: Table) -> Table:
    """The voltage is in no band. It must be below 72 kV, or be 132 kV."""
    return poc_band.is_(0)


@check("error", "ldno_voltage")
def ldno_in_no_band(ldno_voltage: Table) -> Table:
    """The voltage is in no band. It must be below 72 kV, or be 132 kV."""
    return band(ldno_voltage).is_(0)


@check("error", "ldno_voltage")
def no_ldno_voltage(ldno_request: Table, ldno_voltage: Table) -> Table:
    """An LDNO's extension or existing-customer request needs the voltage of the LDNO's network. Enter it."""
    return ldno_request.is_("extension", "existing-customer") & ~given(ldno_voltage)


@check("error", "poc_voltage")
def scottish_132kv_poc(region: Table, poc_band: Table, assessed_band: Table) -> Table:
    """132 kV is transmission in Scotland, so it cannot be the voltage of a distribution connection."""
    return region.is_("scotland") & (poc_band.is_(AT_132KV) | assessed_band.is_(AT_132KV))


@check("error", "phases")
def fuse_without_phases(phases: Table, fuse_rating: Table, agreed_today: Table) -> Table:
    """A fuse rating needs the number of phases. Enter it."""
    return given(fuse_rating) & ~given(agreed_today) & phases.is_(0)
