"""DCP 268: every tariff is charged by time band, and tariffs for one kind of customer share a correction."""

from duos_model.algebra import Change, Table, div, first_of, rule, rules_in

from .. import time_bands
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


CHANGE = Change("DCP 268: grouped correction", rules_in(__name__), drops=("no_pooled_mpans",))
