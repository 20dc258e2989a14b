"""Time bands: the kW at each level's peak that one kW of average load on each rate causes."""

from duos_model.algebra import Table, check, div, first_of, fixed_grid, maximum, rule, stack, where

from .axes import AS_SPECIAL, BAND, LEVEL, RATE, SPECIAL_BAND, TARIFF
from .tariffs import Tariffs

RATE_IN_BAND = fixed_grid(RATE, BAND, ((1, 0, 0), (0, 1, 0), (0, 0, 1)), "1 in the rate's own band")


@rule("hours")
def year_hours(days: Table) -> Table:
    """Hours in the charging year."""
    return 24 * days


@rule("hours")
def band_hours(hours_input: Table, year_hours: Table) -> Table:
    """Hours in each band, scaled to fill the year."""
    return hours_input * year_hours / hours_input.sum()


@rule("hours")
def special_band_hours(special_hours_input: Table, year_hours: Table) -> Table:
    """Hours in each of the bands that unmetered supplies use, scaled to fill the year."""
    return special_hours_input * year_hours / special_hours_input.sum()


@rule("hours", axes=(TARIFF, BAND))
def tariff_hours(band_hours: Table, special_band_hours: Table, tariffs: Tariffs) -> Table:
    """Hours in each tariff's bands. For unmetered supplies, read Red as Black and Amber as Yellow."""
    return where(tariffs.is_unmetered, special_band_hours.at(AS_SPECIAL), band_hours)


def normalised(entered: Table, tariff_hours: Table, year_hours: Table) -> Table:
    """A table of splits scaled to add up to 1, over all tariffs. A blank row means an even load."""
    rows = entered.axes[0]
    shares = div(entered, entered.sum(BAND), tariff_hours.on(rows) / year_hours)
    return shares.on(tariff_hours.axes[0], rows)


def direct_split(tariffs: Tariffs) -> Table:
    return RATE_IN_BAND.only(tariffs.banding.is_("direct"))


@rule("fraction", axes=(RATE, TARIFF, BAND))
def split(
    rate_1_split: Table,
    rate_2_split: Table,
    unmetered_split: Table,
    tariff_hours: Table,
    year_hours: Table,
    tariffs: Tariffs,
) -> Table:
    """The share of each rate's units that falls in each band."""
    entered = (rate_1_split, unmetered_split.at(AS_SPECIAL), rate_2_split)
    metered, unmetered, second = (normalised(table, tariff_hours, year_hours) for table in entered)
    return direct_split(tariffs) + stack(RATE, dict(zip(RATE, (metered + unmetered, second))))


@rule("probability", axes=(LEVEL, BAND))
def peaking_probability(peaking_input: Table, band_hours: Table, year_hours: Table) -> Table:
    """The chance that a level peaks in each band. A blank row means that every hour is as likely."""
    return div(peaking_input, peaking_input.sum(BAND), band_hours / year_hours)


def with_yellow(yellow: Table, peaking_probability: Table) -> Table:
    """The special bands' probabilities: Black and Yellow share what Red and Amber have."""
    black = peaking_probability["Red"] + peaking_probability["Amber"] - yellow
    return stack(SPECIAL_BAND, {"Black": black, "Yellow": yellow, "Green": peaking_probability["Green"]})


@rule("probability", axes=(LEVEL, SPECIAL_BAND))
def special_peaking_probability(
    peaking_probability: Table, black_input: Table, band_hours: Table, special_band_hours: Table
) -> Table:
    """The same for the special bands. With no Black figure, a Yellow hour is as risky as an Amber hour."""
    red, amber = peaking_probability["Red"], peaking_probability["Amber"]
    estimate = amber * special_band_hours["Yellow"] / band_hours["Amber"]
    yellow = where(black_input.is_(0), estimate, maximum(0, red + amber - black_input))
    return with_yellow(yellow, peaking_probability)


@rule("ratio", axes=(LEVEL, BAND))
def peak_intensity(peaking_probability: Table, band_hours: Table, year_hours: Table) -> Table:
    """A band's probability spread over its hours, relative to an average hour."""
    return div(peaking_probability * year_hours, band_hours)


@rule("ratio", axes=(LEVEL, SPECIAL_BAND))
def special_peak_intensity(special_peaking_probability: Table, special_band_hours: Table, year_hours: Table) -> Table:
    """The same for the special bands."""
    return div(special_peaking_probability * year_hours, special_band_hours)


@rule("kW")
def system_peak_load(load_coefficient: Table, all_units: Table, year_hours: Table) -> Table:
    """Load at system peak, by the coincidence and load factors."""
    return 1000 * load_coefficient * all_units / year_hours


@rule("kW")
def peak_band_load(units: Table, split: Table, tariff_hours: Table) -> Table:
    """Load at system peak as the bands imply it: the average load in the peak band."""
    return div(1000 * (units * split["Red"]).sum(RATE), tariff_hours["Red"])


@rule("ratio")
def correction(system_peak_load: Table, peak_band_load: Table, tariffs: Tariffs) -> Table:
    """Reconciles the two. Unmetered tariffs share one factor."""
    unmetered = tariffs.subset(lambda tariff: tariff.kind == "unmetered").labels
    return first_of(
        (tariffs.is_generation, -1),
        (tariffs.capacity_basis.is_("related"), 1),
        (
            tariffs.is_unmetered,
            div(
                system_peak_load.total_of(unmetered, "unmetered tariffs"),
                peak_band_load.total_of(unmetered, "unmetered tariffs"),
            ),
        ),
        otherwise=div(system_peak_load, peak_band_load, 1),
    ).only(tariffs.banding.is_not("flat"))


@rule("ratio", axes=(RATE, TARIFF, LEVEL))
def rate_coefficient(
    load_coefficient: Table,
    correction: Table,
    split: Table,
    peak_intensity: Table,
    special_peak_intensity: Table,
    tariffs: Tariffs,
) -> Table:
    """The kW at a level's peak for each kW of average load on a rate: the pseudo load coefficient."""
    special = (split * special_peak_intensity.at(AS_SPECIAL)).sum(BAND)
    by_band = correction * where(tariffs.is_unmetered, special, (split * peak_intensity).sum(BAND))
    return where(tariffs.banding.is_("flat"), load_coefficient, by_band).only(tariffs.has_rate)


@check("error", "band_hours")
def no_amber_hours(band_hours: Table) -> Table:
    """The Amber hours are zero, and the Yellow peaking probability is divided by them. Fill in table 1068."""
    return band_hours["Amber"].is_(0)


@check("warning", "days")
def part_year(days: Table) -> Table:
    """The charging year is not 365 or 366 days long, so the annuity is scaled as for a part year."""
    return ~days.is_(365, 366)
