"""Which tariff list, tables and changes make up each year's CDCM."""

from __future__ import annotations

from collections.abc import Container
from functools import cache

from duos_model import annuity
from duos_model.algebra import (
    FRACTION,
    Change,
    Chart,
    Edition,
    Headline,
    InputTable,
    Methodology,
    Report,
    Step,
    rules_in,
)
from duos_model.algebra.changes import ONWARDS, Facts, History, facts_after, tables_after
from duos_model.identification import IDENTITY, TITLE, year_label

from . import (
    aggregation,
    customers,
    expenditure,
    inputs,
    last_year,
    loads,
    losses,
    matching,
    network_costs,
    plausibility,
    plausible_revenue,
    plausible_volumes,
    publication,
    reactive_power,
    revenue,
    schedule_inputs,
    services,
    standing_charges,
    target_revenue,
    tariff_lists,
    time_bands,
    volumes,
    yardsticks,
)
from .axes import BAND, CAPACITY, DAILY, FIXED, LEVEL, RATE, SPECIAL_BAND
from .changes import (
    black_as_entered,
    dcp161_exceeded_capacity,
    dcp163_hv_substations,
    dcp179_settlement_parity,
    dcp227_unrestricted_bands,
    dcp228_unit_rate_adder,
    dcp249_revenue_layout,
    dcp268_grouped_correction,
    dcp332_pass_through,
    dcp361_banded_residual,
    dcp361_related_volumes,
    dcp421_revenue_layout,
    excess_last_resort,
    model_100,
    model_2020,
    no_contributions,
    price_adjustments,
)
from .tariffs import Tariffs
from .yearly import YEARLY

# Each change to the 2013/14 rules, with its first and last years.
HISTORY = History(
    (model_100.CHANGE, 2010, 2012),
    (dcp163_hv_substations.CHANGE, 2014, ONWARDS),
    (dcp179_settlement_parity.CHANGE, 2015, 2020),
    (dcp227_unrestricted_bands.CHANGE, 2017, 2020),
    (dcp161_exceeded_capacity.CHANGE, 2018, ONWARDS),
    (black_as_entered.CHANGE, 2018, ONWARDS),
    (dcp249_revenue_layout.CHANGE, 2018, 2025),
    (dcp228_unit_rate_adder.CHANGE, 2018, 2021),
    (model_2020.CHANGE, 2020, ONWARDS),
    (dcp268_grouped_correction.CHANGE, 2021, ONWARDS),
    (dcp332_pass_through.CHANGE, 2021, ONWARDS),
    (dcp361_related_volumes.CHANGE, 2022, ONWARDS),
    (dcp361_banded_residual.CHANGE, 2022, ONWARDS),
    (excess_last_resort.CHANGE, 2022, ONWARDS),
    (no_contributions.CHANGE, 2022, ONWARDS),
    (dcp421_revenue_layout.CHANGE, 2026, ONWARDS),
    (price_adjustments.FIXED_CHANGE, 2014, ONWARDS),
    (price_adjustments.COMPONENT_CHANGE, 2014, ONWARDS),
    (last_year.CHANGE, 2010, ONWARDS),
    (schedule_inputs.CHANGE, 2022, ONWARDS),
    start=2010,
)
FACTS_2013 = {
    "tariffs": Tariffs(tariff_lists.LIST_2013),
    "revenue_layout": target_revenue.LAYOUT_2013,
    "movable_components": "123R",
    "service_use_range": FRACTION,
    "has_profile_classes": True,
    "has_special_bands": True,
}
LATEST = HISTORY.years[-1]
LAST_KNOWN = 2027  # Published prices show that the latest rules still hold then.
LAST_CHECKED = 2022  # The last year for which real inputs and tariffs were available.
UNCHECKED = "The CDCM rules from 2023/24 on have not been checked against real inputs."
LATER_YEARS = f"A year after {year_label(LAST_KNOWN)} runs on the rules of that year, which are our latest."


def edition(year: int | None, present: Container[int]) -> Edition:
    year = year or LATEST
    return _edition(year, HISTORY.in_force(year, present))


@cache
def _edition(year: int, changes: tuple[Change, ...]) -> Edition:
    first_year, final_year = HISTORY.edition_years(year)
    facts = facts_after(FACTS_2013, changes)
    tariffs = facts["tariffs"]
    places = {component: 2 if component in DAILY else 3 for component in tariffs.component}
    return Edition(
        model="cdcm",
        title="Common Distribution Charging Methodology",
        name=" to ".join(map(year_label, dict.fromkeys((first_year, final_year or first_year)))),
        tables=tables_after(_tables_2013(facts), changes, facts),
        steps=(*_steps(facts, places), *[last_year.STEP] * (last_year.CHANGE in changes)),
        result=Report("Tariffs", (tariffs.published,), {"": "published_price"}, places=places),
        facts=facts | {"movable": tariffs.prices(facts["movable_components"]), "tariff_axis": tariffs.axis},
        changes=tuple(change for change in changes if change.rules or change.facts),
        identity=IDENTITY,
        headlines=_headlines(tariffs),
        charts=(
            Chart("Cost of each network level", "cost_by_level", stacked=True),
            Chart("What makes up the capacity charge", "capacity_by_level", stacked=True, horizontal=True),
            Chart("Where revenue comes from", "component_revenue", horizontal=True),
        ),
        notes=(UNCHECKED,) * (year > LAST_CHECKED),
        notes_for_any_year=(UNCHECKED,) * (first_year >= LAST_CHECKED) + (LATER_YEARS,) * (first_year == LATEST),
        warnings=(
            f"The charging year is after {year_label(LAST_KNOWN)}, so the rules of that year, our latest, are used.",
        )
        * (year > LAST_KNOWN),
        layouts=((BAND, LEVEL), (SPECIAL_BAND, LEVEL)),
        measures=(*plausible_revenue.MEASURES, *plausible_volumes.MEASURES, *plausibility.MEASURES),
        billing=customers.billing(tariffs),
    )


def _tables_2013(facts: Facts) -> tuple[InputTable, ...]:
    return (
        *inputs.GENERAL,
        facts["revenue_layout"].table,
        inputs.unmetered_services("All LV unmetered tariffs"),
        inputs.PEAKING,
        inputs.SPECIAL_HOURS,
        *inputs.split_tables(facts["tariffs"]),
        *inputs.tariff_tables(facts["tariffs"], facts["service_use_range"]),
    )


def _steps(facts: Facts, places: dict[str, int]) -> tuple[Step, ...]:
    tariffs, with_profile_classes = facts["tariffs"], facts["has_profile_classes"]
    columns = {
        "Open LLFCs": "open_llfcs",
        **({"PCs": "profile_classes"} if with_profile_classes else {}),
        "": "published_price",
        "Closed LLFCs": "closed_llfcs",
        "Line checksum 5": "line_checksum",
        "Table checksum 7": "table_checksum",
    }
    published = [rule for rule in rules_in(publication) if with_profile_classes or rule.name != "profile_classes"]
    return (
        Step("Target", "The revenue that the tariffs must raise.", rules_in(target_revenue)),
        Step("Losses", "Losses, and the levels that each tariff uses.", rules_in(losses)),
        Step("Assets", "The cost of the notional network and of services.", rules_in(annuity, network_costs, services)),
        Step("Volumes", "Load characteristics, LDNO discounts and volumes.", rules_in(volumes)),
        Step("Time bands", "Each unit rate's contribution to each level's peak.", rules_in(time_bands, plausibility)),
        Step("Loads", "Simultaneous and aggregate maximum load, and diversity.", rules_in(loads)),
        Step("Expenditure", "Transmission exit and running costs.", rules_in(expenditure)),
        Step("Yardsticks", "Contributions, and network costs in p/kWh.", rules_in(yardsticks)),
        Step("Standing charges", "Paragraph 78: costs recovered in p/kVA/day.", rules_in(standing_charges)),
        Step("Reactive power", "Reactive power charges.", rules_in(reactive_power)),
        Step("Aggregation", "Prices before matching, and what they raise.", rules_in(aggregation)),
        Step("Matching", "Moving prices until they raise the target.", rules_in(matching)),
        Step("Rounding", "Rounded prices, and the checksum's workings.", tuple(published)),
        Step(
            "Tariffs",
            "The published tariffs.",
            (),
            (
                Report(
                    "Tariffs",
                    (tariffs.published,),
                    columns,
                    3701,
                    places,
                    above=_bands(tariffs, facts["has_special_bands"]),
                ),
            ),
            "results",
        ),
        Step("Revenue", "Reconciliation with the target, and the revenue summary.", rules_in(revenue), role="results"),
    )


def _bands(tariffs: Tariffs, has_special_bands: bool) -> tuple[str, dict[str, str]]:
    whose = "" if all(tariff.banding == "direct" for tariff in tariffs.members) else " of a three-rate tariff"
    return f"Time band{whose}" + " (unmetered: Black, Yellow, Green)" * has_special_bands, dict(zip(RATE, BAND))


def _headlines(tariffs: Tariffs) -> tuple[Headline, ...]:
    first = tariffs.members[0].name
    hv = next(t.name for t in tariffs.members if t.supply == "HV network" and "C" in t.components)
    return (
        Headline("Model checksum", "model_checksum"),
        Headline("Target revenue (£/year)", "target_revenue"),
        Headline("Deviation from target (£/year)", "deviation"),
        Headline(f"{first}, unit rate 1 (p/kWh)", "published_price", (first, RATE.labels[0])),
        Headline(f"{first}, fixed charge (p/MPAN/day)", "published_price", (first, FIXED)),
        Headline("HV capacity charge (p/kVA/day)", "published_price", (hv, CAPACITY)),
    )


METHODOLOGY = Methodology(
    "cdcm",
    edition,
    HISTORY.years,
    (1000, TITLE, "Year"),
    blank_is_zero=True,
    yearly=YEARLY,
    days_cell=(1010, "Financial and general assumptions", "Days in the charging year"),
)
