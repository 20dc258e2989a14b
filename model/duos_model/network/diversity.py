"""Diversity allowances and the 132kV/HV share, from measured demands."""

from duos_model.algebra import Table, among, check, div, fixed_words, given, rule, stack, where

from .axes import GSP_GROUP, LEVEL, LEVELS_AT_132KV, POINT, SPAN

LEVEL_OF_POINT = fixed_words(
    POINT, [p.split()[0] if p.split()[0] in LEVEL else "" for p in POINT], "level of the point", LEVEL
)


@rule("flag")
def in_use(has_132kv: Table) -> Table:
    """132kV is transmission in Scotland."""
    return where(among(LEVEL, *LEVELS_AT_132KV), has_132kv, 1)


@rule("ratio", title="Loss adjustment factor")
def laf(laf_input: Table, in_use: Table) -> Table:
    """The CDCM has no factor for 132kV/HV, which takes that of EHV/HV."""
    return where(among(LEVEL, "132kV/HV"), laf_input["EHV/HV"], where(in_use, laf_input, 1))


@rule("ratio")
def point_laf(laf: Table) -> Table:
    """Losses down to each point of measurement."""
    return where(among(POINT, GSP_GROUP, "GSPs"), 1, laf.at(LEVEL_OF_POINT))


@rule("MW")
def referred_demand(measured_demand: Table, generation_addback: Table, point_laf: Table) -> Table:
    """Demand as seen from transmission, so that losses do not mask diversity."""
    return (measured_demand + generation_addback) * point_laf


@rule("MW")
def top_demand(referred_demand: Table, has_132kv: Table) -> Table:
    """The load of each span, seen from its top."""
    return stack(
        SPAN,
        {
            "GSPs": referred_demand[GSP_GROUP],
            "132kV": referred_demand["GSPs"],
            "EHV": where(has_132kv, referred_demand["132kV/EHV substations"], referred_demand["GSPs"]),
            "HV": referred_demand.total_of(("132kV/HV substations", "EHV/HV substations")),
        },
    )


@rule("MW")
def bottom_demand(referred_demand: Table) -> Table:
    """The same load, seen from its foot."""
    return stack(
        SPAN,
        {
            "GSPs": referred_demand["GSPs"],
            "132kV": referred_demand.total_of(("132kV customers", "132kV/EHV substations", "132kV/HV substations")),
            "EHV": referred_demand.total_of(("EHV customers", "EHV/HV substations")),
            "HV": referred_demand.total_of(("HV customers", "HV/LV substations")),
        },
    )


@rule("fraction")
def measured_diversity(top_demand: Table, bottom_demand: Table) -> Table:
    """Sites peak at different times."""
    return where((top_demand > 0) & (bottom_demand > 0), bottom_demand / top_demand - 1, 0)


@rule("fraction", title="Diversity allowance")
def diversity(diversity_input: Table, measured_diversity: Table, has_132kv: Table) -> Table:
    """The figure used: as entered, or else as measured."""
    chosen = where(given(diversity_input), diversity_input, measured_diversity)
    return chosen * where(among(SPAN, "132kV"), has_132kv, 1)


@rule("fraction", title="Measured 132kV/HV share")
def measured_direct_share(referred_demand: Table, diversity: Table) -> Table:
    """Compares the two routes at the foot of the 132kV network."""
    direct = referred_demand["132kV/HV substations"]
    return div(direct, direct + referred_demand["EHV/HV substations"] / (1 + diversity["EHV"]))


@rule("fraction", title="132kV/HV share")
def direct_share(direct_share_input: Table, measured_direct_share: Table, has_132kv: Table) -> Table:
    """The figure used: as entered, or else as measured."""
    return has_132kv * where(given(direct_share_input), direct_share_input, measured_direct_share)


@check("error", "laf_input")
def no_loss_factor(laf_input: Table, in_use: Table) -> Table:
    """A level that is in use has no loss adjustment factor. Enter one."""
    return (in_use & ~given(laf_input)).only(~among(LEVEL, "132kV/HV"))


@check("error", "diversity_input")
def no_diversity(
    diversity_input: Table, top_demand: Table, bottom_demand: Table, has_132kv: Table, direct_share: Table
) -> Table:
    """A diversity allowance is neither entered nor measured. Enter it, or give demands in table 5004."""
    exempt = stack(SPAN, {"132kV": has_132kv.is_(0), "EHV": direct_share.is_(1)})
    return ~given(diversity_input) & (top_demand.is_(0) | bottom_demand.is_(0)) & ~exempt


@check("error", "diversity_input", "It is {diversity:.4f}.")
def diversity_out_of_range(diversity: Table) -> Table:
    """A diversity allowance is outside 0 to 4. If negative, table 5004 may lack sites or hidden generation."""
    return (diversity < -1e-12) | (diversity > 4)


@check("error", "laf_input")
def losses_at_132kv(laf_input: Table, in_use: Table) -> Table:
    """The network has no 132kV levels, but one of them has a loss factor. Make it 1, or blank."""
    return (~in_use & given(laf_input) & laf_input.is_not(1)).only(among(LEVEL, *LEVELS_AT_132KV[:2]))


@check("error", "measured_demand")
def demand_at_132kv(measured_demand: Table, generation_addback: Table, has_132kv: Table) -> Table:
    """The network has no 132kV levels, but demand is measured at one. Clear the row."""
    at_132kv = among(POINT, *(point for point in POINT if point.startswith("132kV")))
    return (~has_132kv & (measured_demand + generation_addback > 0)).only(at_132kv)


@check("error", "diversity_input")
def diversity_at_132kv(diversity_input: Table, has_132kv: Table) -> Table:
    """The network has no 132kV levels, but a 132kV diversity allowance is entered. Clear it."""
    return (~has_132kv & (diversity_input > 0)).only(among(SPAN, "132kV"))


@check("error", "direct_share_input")
def share_at_132kv(direct_share_input: Table, has_132kv: Table) -> Table:
    """The network has no 132kV levels, but a 132kV/HV share is entered. Clear it."""
    return ~has_132kv & (direct_share_input > 0)


@check("warning", "laf_input")
def losses_fall(laf: Table) -> Table:
    """A loss adjustment factor is lower than that of the level above."""
    chain = LEVEL.without("132kV/HV").labels
    above = dict(zip(chain[1:], chain))
    return laf < laf.at(fixed_words(LEVEL, [above.get(level, "") for level in LEVEL], "level above", LEVEL))
