"""DCP 268: every tariff is charged by time band, and tariffs for one kind of customer share a correction."""

from duos_model.algebra import Change, Table, div, first_of, rule, rules_in

from .. import time_bands
from ..tariff_lists import HV, LV, LV_SUB, Tariff, demand, generation, unmetered, with_no_reactive_charge
from ..tariffs import Tariffs

SOURCE = "DCP 268"


@rule(source=SOURCE, places=0)
def split(tariffs: Tariffs) -> Table:
    """Each rate is charged in its own band."""
    return time_bands.direct_split(tariffs)


@rule("ratio", SOURCE)
def group_correction(system_peak_load: Table, peak_band_load: Table, tariffs: Tariffs) -> Table:
    """Reconciles the two for each group of tariffs."""
    return div(system_peak_load.total_by(tariffs.group), peak_band_load.total_by(tariffs.group))


@rule(source=SOURCE)
def correction(group_correction: Table, system_peak_load: Table, peak_band_load: Table, tariffs: Tariffs) -> Table:
    """A tariff takes its group's factor, or has its own if it is in no group."""
    return first_of(
        (tariffs.is_generation, -1),
        (tariffs.group.is_not(""), group_correction.at(tariffs.group)),
        otherwise=div(system_peak_load, peak_band_load, 1),
    )


TARIFFS = with_no_reactive_charge(
    (
        *(
            Tariff(f"{name} Aggregated{suffix}", LV, "demand", codes, "direct", basis, "LV HV", "", name.lower())
            for name in ("Domestic", "Non-Domestic")
            for suffix, codes, basis in (("", "123F", "pooled"), (" (Related MPAN)", "123", "related"))
        ),
        demand("LV Site Specific", LV, "123FCXR", "direct", "agreed", "LV HV"),
        demand("LV Sub Site Specific", LV_SUB, "123FCXR", "direct", "agreed", "HV"),
        demand("HV Site Specific", HV, "123FCXR", "direct", "agreed", "HV"),
        unmetered("Unmetered Supplies", "123", "direct"),
        generation("LV Generation Aggregated", LV, "123F"),
        generation("LV Sub Generation Aggregated", LV_SUB, "123F"),
        generation("LV Generation Site Specific", LV, "123FR"),
        generation("LV Sub Generation Site Specific", LV_SUB, "123FR"),
        generation("HV Generation Site Specific", HV, "123FR"),
    )
)

CHANGE = Change(
    "DCP 268: grouped correction",
    rules_in(__name__),
    drops=("no_pooled_mpans",),
    facts={"tariffs": Tariffs(TARIFFS), "has_profile_classes": False},
)
