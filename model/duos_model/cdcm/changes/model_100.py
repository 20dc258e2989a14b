"""Model 100 (2010/11 to 2012/13), as differences from model 102: no special bands, and table 1076."""

from duos_model.algebra import Change, Input, InputTable, Table, div, first_of, fixed_words, rule, rules_in, stack
from duos_model.algebra.changes import Facts

from .. import aggregation, inputs, time_bands
from .. import target_revenue as layout
from ..axes import BAND, LV_SERVICE_MODEL, RATE, SPECIAL_BAND
from ..tariff_lists import GENERATION, METERED, PSEUDO_HH, unmetered
from ..tariffs import Tariffs

AS_ORDINARY = fixed_words(SPECIAL_BAND, BAND.labels, "ordinary band", BAND)
TARGET_REVENUE = InputTable(
    1076,
    "Target revenue",
    (
        Input("allowed_revenue", "£/year", column='"Allowed revenue" (£/year)'),
        Input("pass_through", "£/year", column='"Pass-through charges" (£/year)'),
        Input(
            "prior_year_adjustment", "£/year", column="Adjustment for previous year's under (over) recovery (£/year)"
        ),
        Input("outside_revenue", "£/year", column="Revenue raised outside this model (£/year)"),
    ),
    remarks=True,
)


@rule()
def target_revenue(
    allowed_revenue: Table, pass_through: Table, prior_year_adjustment: Table, outside_revenue: Table
) -> Table:
    """What the tariffs must raise."""
    return allowed_revenue + pass_through + prior_year_adjustment - outside_revenue


@rule()
def special_band_hours(band_hours: Table) -> Table:
    """Unmetered supplies use the ordinary bands in this edition."""
    return band_hours.at(AS_ORDINARY)


@rule()
def special_peaking_probability(peaking_probability: Table) -> Table:
    """Unmetered supplies use the ordinary bands in this edition."""
    return peaking_probability.at(AS_ORDINARY)


@rule()
def split(rate_1_split: Table, rate_2_split: Table, tariff_hours: Table, year_hours: Table, tariffs: Tariffs) -> Table:
    """The share of each rate's units that falls in each band."""
    profiled = (time_bands.normalised(table, tariff_hours, year_hours) for table in (rate_1_split, rate_2_split))
    return time_bands.direct_split(tariffs) + stack(RATE, dict(zip(RATE, profiled)))


@rule()
def correction(system_peak_load: Table, peak_band_load: Table, tariffs: Tariffs) -> Table:
    """Reconciles the two."""
    return first_of(
        (tariffs.is_generation, -1),
        (tariffs.capacity_basis.is_("related"), 1),
        otherwise=div(system_peak_load, peak_band_load, 1),
    ).only(tariffs.banding.is_not("flat"))


@rule()
def unmetered_assets(unmetered_service_use: Table, lv_service_cost: Table, tariffs: Tariffs) -> Table:
    """The cost of the assets that serve each unmetered tariff."""
    return (unmetered_service_use * lv_service_cost).sum(LV_SERVICE_MODEL).on(tariffs.axis)


@rule("p/kWh")
def unmetered_annuity(unmetered_assets: Table, annuity_rate: Table, annuity_proportion: Table) -> Table:
    """The annuity on those assets. Later editions leave it out of prices."""
    return 0.1 * unmetered_assets * annuity_rate * annuity_proportion


@rule()
def element(element: Table, unmetered_annuity: Table, tariffs: Tariffs) -> Table:
    """What each charging level adds to each component."""
    return element + aggregation.on_every_rate(unmetered_annuity, "Assets LV customer", tariffs)


def _tables(facts: Facts) -> tuple[InputTable, ...]:
    rows = facts["tariffs"].subset(lambda tariff: tariff.kind == "unmetered")
    return inputs.unmetered_services(rows), inputs.PEAKING.without({"black_input"}), TARGET_REVENUE


TARIFFS = (*METERED, unmetered("NHH UMS", "1", "flat", "1&8"), PSEUDO_HH, *GENERATION)

CHANGE = Change(
    "Model 100",
    rules_in(__name__),
    drops=("price_index", "no_price_index", "no_amber_hours", *layout.SUBTOTALS),
    facts={"tariffs": Tariffs(TARIFFS), "has_special_bands": False},
    tables=_tables,
    drops_tables=(1001, 1066),
)
