"""The one-voltage rule: reinforcement too far above the point of connection is paid for by the DNO."""

from duos_model.algebra import Axis, Table, check, first_of, fixed, fixed_grid, given, rule, where

from .axes import BAND_UNIT, EHV, HV, LV, OUR_READING, band, paragraph
from .inputs import SUBSTATION

SHARED, DNO, BREAKERS, DNO_UNLESS_DIRECT, NOT_APPLICABLE = range(1, 6)
CODES = "1 shared, 2 DNO, 3 lower-side switchgear shared, 4 DNO unless direct, 5 not applicable"
BAND = Axis("assessed band", ("LV", "HV", "EHV", "132kV"), across=True)
# Scotland's table is this one without its 132kV rows and column.
RULE = {
    "132kV network": (DNO, DNO_UNLESS_DIRECT, SHARED, SHARED),
    "132/ehv": (DNO, BREAKERS, SHARED, NOT_APPLICABLE),
    "EHV network": (DNO, SHARED, SHARED, NOT_APPLICABLE),
    "132/hv": (BREAKERS, SHARED, NOT_APPLICABLE, NOT_APPLICABLE),
    "ehv/hv": (BREAKERS, SHARED, NOT_APPLICABLE, NOT_APPLICABLE),
    "HV network": (SHARED, SHARED, NOT_APPLICABLE, NOT_APPLICABLE),
    "hv/lv": (SHARED, NOT_APPLICABLE, NOT_APPLICABLE, NOT_APPLICABLE),
    "LV network": (SHARED, NOT_APPLICABLE, NOT_APPLICABLE, NOT_APPLICABLE),
}
PLANT = Axis("plant", RULE)


@rule(CODES, paragraph("1.32", f"code 4 is {OUR_READING} of a footnote"), (PLANT, BAND), places=0)
def voltage_table() -> Table:
    """Who pays for reinforcement of each kind of plant, by the band of the connection."""
    return fixed_grid(PLANT, BAND, list(RULE.values()))


@rule(CODES, places=0)
def rule_for_job(voltage_table: Table, assessed_band: Table) -> Table:
    """The column for this job."""
    return (voltage_table * assessed_band.is_(fixed(BAND, (1, 2, 3, 4), "band number"))).sum(BAND)


@rule(BAND_UNIT, places=0)
def lower_band() -> Table:
    """The band of each kind of substation's lower side."""
    return fixed(SUBSTATION, (1, 2, 2, 3))


@rule(BAND_UNIT, places=0)
def upper_band() -> Table:
    """The band of its upper side."""
    return fixed(SUBSTATION, (2, 3, 4, 4))


@rule(BAND_UNIT, places=0)
def item_band(item_voltage: Table) -> Table:
    """The item's own band."""
    return band(item_voltage)


@rule()
def plant(substation: Table, item_band: Table) -> Table:
    """The item's row in the table: its substation, or else the network of its band."""
    return first_of(
        (given(substation), substation),
        (item_band.is_(LV), "LV network"),
        (item_band.is_(HV), "HV network"),
        (item_band.is_(EHV), "EHV network"),
        otherwise="132kV network",
    )


@rule(CODES, places=0)
def item_rule(rule_for_job: Table, plant: Table) -> Table:
    """What the table says."""
    return rule_for_job.at(plant)


@rule("flag", title="Is lower-side switchgear")
def is_lower_switchgear(item_asset: Table, item_band: Table, lower_band: Table, substation: Table) -> Table:
    """Switchgear on the lower side of its substation."""
    return item_asset.is_("switchgear") & item_band.is_(lower_band.at(substation))


@rule("flag", paragraph("1.30 and 1.32", f"sharing where not applicable is {OUR_READING}"))
def dno_pays(item_rule: Table, is_lower_switchgear: Table, direct_transformation: Table) -> Table:
    """The rule puts the cost on the DNO."""
    unless_direct = item_rule.is_(DNO_UNLESS_DIRECT) & direct_transformation.is_("no")
    return item_rule.is_(DNO) | unless_direct | (item_rule.is_(BREAKERS) & ~is_lower_switchgear)


@rule("flag", f"From 2023; {OUR_READING}, not confirmed")
def is_above_assessed_level(
    edition: Table,
    item_band: Table,
    upper_band: Table,
    substation: Table,
    is_lower_switchgear: Table,
    assessed_band: Table,
) -> Table:
    """An item's level is its own band, or its substation's upper band unless it is lower-side switchgear."""
    level = where(given(substation) & ~is_lower_switchgear, upper_band.at(substation), item_band)
    return edition.is_("from-2023") & (level > assessed_band)


@check("error", "item_voltage")
def item_in_no_band(item_band: Table) -> Table:
    """The voltage is in no band. It must be below 72 kV, or be 132 kV."""
    return item_band.is_(0)
