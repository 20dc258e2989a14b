"""What a CDCM's costs, loads and prices usually are. Revenue matching would hide a slip in any of them."""

from duos_model.algebra import Measure, Table, among, check, div, first_of, rule, where, year_in
from duos_model.measuring import always_between, between, measure, measures_in

from .axes import ASSET_LEVEL, BAND, CORE_LEVEL, CUSTOMER, SPECIAL_BAND
from .tariffs import Tariffs
from .usual_ranges import FITTED

SUM_OF_SHARES = between(0.98, 1.02)


def _has_132kv(gross_assets: Table) -> Table:
    return gross_assets.total_of(("132kV", "132kV/EHV")) > 0


def _level_is_built(gross_assets: Table, direct_share: Table) -> Table:
    """The network has this level. Scotland has no 132kV, and some areas have no 132kV/HV."""
    return first_of(
        (among(ASSET_LEVEL, "132kV", "132kV/EHV"), _has_132kv(gross_assets)),
        (among(ASSET_LEVEL, "132kV/HV"), (direct_share > 0) | (gross_assets > 0)),
        otherwise=1,
    )


def _span_is_built(gross_assets: Table) -> Table:
    """The network has this level."""
    return where(among(CORE_LEVEL, "132kV"), _has_132kv(gross_assets), 1)


def has_contributions(contribution_input: Table) -> Table:
    """Table 1060 is not all zero."""
    return contribution_input.sum(ASSET_LEVEL).sum() > 0


INPUTS = (
    Measure("rate_of_return", "the rate of return", always_between(0.01, 0.15)),
    Measure("annuity_years", "the annualisation period in years", always_between(15, 80)),
    Measure("model_peak", "the network model's peak in MW", always_between(100, 2500)),
    Measure("loss_input", "the loss adjustment factor", always_between(1, 1.25)),
    Measure("indirect_proportion", "the indirect cost proportion", always_between(0.2, 1)),
    Measure("excess_last_resort_rate", "the excess last resort adder in p/MPAN/day", between(0.2, 40)),
    Measure("asset_scaling", "the asset scaling factor", between(0.05, 1)),
    Measure("level_diversity", "the diversity allowance", FITTED["level_diversity"], (0,), when=_span_is_built),
    Measure("lv_service_cost", "the cost of an LV service in £", between(20, 100_000)),
    Measure("hv_service_cost", "the cost of an HV service in £", between(200, 1_000_000)),
    Measure("ldno_discount_input", "the LDNO discount", FITTED["ldno_discount_input"], (0,)),
    Measure("coincidence_factor", "the coincidence factor", FITTED["coincidence_factor"], (0,)),
    Measure("load_factor", "the load factor", always_between(0.03, 1.1)),
    Measure(
        "contribution_input", "the customer contribution", FITTED["contribution_input"], (0, 1), when=has_contributions
    ),
    Measure("hours_input", "the hours in a time band", FITTED["hours_input"], (0,)),
    Measure("special_hours_input", "the hours in a special time band", FITTED["special_hours_input"], (0,)),
    Measure("black_input", "the Black peaking probability", FITTED["black_input"], (0,)),
    Measure("kvar_per_kva", "kVAr for each kVA", FITTED["kvar_per_kva"], (0,)),
    Measure("residual_group", "the TCR group", FITTED["residual_group"], (0,)),
)


@measure(
    "the network model's assets in £ for each kW", FITTED["asset_cost"], "gross_assets", (0,), when=_level_is_built
)
def asset_cost(gross_assets: Table, model_load: Table) -> Table:
    """Before any scaling."""
    return div(gross_assets, 1000 * model_load.on(ASSET_LEVEL))


@measure("the cost of a customer's service in £", FITTED["service_cost"], "lv_service_use", (0,))
def service_cost(service_assets: Table) -> Table:
    """At LV and HV together."""
    return service_assets.sum(CUSTOMER)


@measure("unmetered service assets in £ for each MWh a year", FITTED["unmetered_cost"], "unmetered_service_use")
def unmetered_cost(unmetered_assets: Table) -> Table:
    """For the unmetered tariff that has most."""
    return unmetered_assets.max()


@measure("the time bands' hours over those in the year", always_between(0.99, 1.01), "hours_input")
def hours_in_all(hours_input: Table, year_hours: Table) -> Table:
    """The bands should fill the year."""
    return hours_input.sum(BAND) / year_hours


@measure("the special bands' hours over those in the year", always_between(0.99, 1.01), "special_hours_input")
def special_hours_in_all(special_hours_input: Table, year_hours: Table) -> Table:
    """So should the special bands."""
    return special_hours_input.sum(SPECIAL_BAND) / year_hours


@measure("the sum of a level's peaking probabilities", SUM_OF_SHARES, "peaking_input")
def peaking_in_all(peaking_input: Table) -> Table:
    """A level peaks in one band or another."""
    return peaking_input.sum(BAND)


@measure("the sum of a tariff's shares of rate 1 units", SUM_OF_SHARES, "rate_1_split")
def rate_1_split_in_all(rate_1_split: Table) -> Table:
    """Every unit falls in some band."""
    return rate_1_split.sum(BAND)


@measure("the sum of a tariff's shares of rate 2 units", SUM_OF_SHARES, "rate_2_split")
def rate_2_split_in_all(rate_2_split: Table) -> Table:
    """Every unit falls in some band."""
    return rate_2_split.sum(BAND)


@measure("the sum of an unmetered tariff's shares of units", SUM_OF_SHARES, "unmetered_split")
def unmetered_split_in_all(unmetered_split: Table) -> Table:
    """Every unit falls in some special band."""
    return unmetered_split.sum(SPECIAL_BAND)


@measure("the size of a price", FITTED["price"], "", (1,), is_result=True)
def price(matched_price: Table, tariffs: Tariffs) -> Table:
    """For end users, before rounding."""
    return abs(matched_price).only(tariffs.has_component)


@measure("the size of an adjustment in p/MPAN/day", between(0.03, 30), "fixed_adjustment")
def adjustment_size(fixed_adjustment: Table) -> Table:
    """Whatever its sign."""
    return abs(fixed_adjustment)


@rule("year", places=0)
def first_year(year: Table) -> Table:
    """The calendar year in which the charging year starts, or 0 if table 1000 does not begin with it."""
    return year_in(year)


@check("warning", "days", "It has {days:g}.")
def days_against_calendar(days: Table, first_year: Table) -> Table:
    """A whole charging year has 366 days if it takes in a 29 February, and otherwise 365."""
    has_leap_day = ((first_year + 1) % 4).is_(0)
    return (first_year > 0) & days.is_(where(has_leap_day, 365, 366))


MEASURES = measures_in(globals())
