"""Four changes that came with the 2020/21 model, for which no DCP is known."""

from duos_model.algebra import NOT_NEGATIVE, Change, Table, check, rounded, rule, rules_in, where

from .. import loads, publication, reactive_power
from ..axes import BAND
from ..loads import LV_CIRCUITS
from ..tariffs import Tariffs


@rule()
def peaking_probability(peaking_input: Table, band_hours: Table, year_hours: Table) -> Table:
    """The chance that a level peaks in each band, as entered. A blank row means that every hour is as likely."""
    return where(peaking_input.sum(BAND).is_(0), band_hours / year_hours, peaking_input)


@check("warning", "peaking_input")
def probabilities_off(peaking_probability: Table) -> Table:
    """A level's peaking probabilities are more than 0.01 from adding up to 1, which scales its costs."""
    return abs(peaking_probability.sum(BAND) - 1) > 0.01 + 1e-9


@rule("kW")
def unmetered_demand(all_units: Table, load_factor: Table, year_hours: Table, tariffs: Tariffs) -> Table:
    """The maximum demand of unmetered supplies."""
    return loads.estimated_demand(all_units, load_factor, year_hours).only(tariffs.is_unmetered).sum()


@rule("kW")
def unmetered_peak_load(tariff_peak_load: Table, tariffs: Tariffs) -> Table:
    """Their load at the peak on LV circuits."""
    return tariff_peak_load[LV_CIRCUITS].only(tariffs.is_unmetered).sum()


@rule()
def lv_diversity(
    aggregate_load: Table, standing_load: Table, unmetered_demand: Table, unmetered_peak_load: Table
) -> Table:
    """At LV circuits the allowance comes from the volume forecast, unmetered supplies included."""
    aggregate = aggregate_load[LV_CIRCUITS] + unmetered_demand
    return aggregate / (standing_load[LV_CIRCUITS] + unmetered_peak_load) - 1


@rule()
def reactive_use(route_share: Table, tariffs: Tariffs) -> Table:
    """The share of a generator's reactive power that flows through each level."""
    return route_share.only(reactive_power.generator_levels(tariffs))


@rule()
def published_price(matched_price: Table, discount: Table, tariffs: Tariffs) -> Table:
    """The tariffs. An LDNO's discount applies before the one rounding."""
    price = publication.discounted(matched_price, discount, tariffs)
    return publication.as_published(rounded(price, tariffs.decimals), tariffs)


CHANGE = Change(
    "2020/21 model: peaking as entered, unmetered load in LV diversity, routed reactive power, one rounding",
    rules_in(__name__),
    facts={"service_use_range": NOT_NEGATIVE},
)
