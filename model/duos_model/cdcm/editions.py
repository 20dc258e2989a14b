"""Which tariff list, tables and changes make up each year's CDCM."""

from __future__ import annotations

from collections.abc import Container
from functools import cache

from duos_model import annuity
from duos_model.algebra import (
    FRACTION,
    NOT_NEGATIVE,
    Chart,
    Edition,
    Headline,
    InputTable,
    Methodology,
    Report,
    Step,
    rules_in,
)
from duos_model.identification import IDENTITY, TITLE, year_label

from . import (
    aggregation,
    customers,
    expenditure,
    inputs,
    loads,
    losses,
    matching,
    network_costs,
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
from .axes import CAPACITY, DAILY, FIXED, RATE
from .changes import (
    black_as_entered,
    dcp161_exceeded_capacity,
    dcp179_settlement_parity,
    dcp228_unit_rate_adder,
    dcp249_revenue_layout,
    dcp268_grouped_correction,
    dcp332_pass_through,
    dcp361_banded_residual,
    dcp361_related_volumes,
    dcp421_revenue_layout,
    model_100,
    model_2020,
    price_adjustments,
)
from .tariffs import Tariffs

LATEST = 2026
LAST_CHECKED = 2022  # The last year for which real inputs and tariffs were available.
UNCHECKED = "The CDCM rules from 2023/24 on have not been checked against real inputs."
LATER_YEARS = f"A year after {year_label(LATEST)} runs on the rules of that year, which are our latest."
ONWARDS = 10_000
TARIFF_LISTS = {
    2010: tariff_lists.LIST_2010,
    2013: tariff_lists.LIST_2013,
    2014: tariff_lists.LIST_2014,
    2015: tariff_lists.LIST_2015,
    2017: tariff_lists.LIST_2017,
    2018: tariff_lists.LIST_2018,
    2020: tariff_lists.LIST_2018,
    2021: tariff_lists.LIST_2021,
    2022: tariff_lists.LIST_2022,
    2026: tariff_lists.LIST_2022,
}
# Each change to the 2013/14 rules, with its first and last years.
CHANGES = (
    (model_100.CHANGE, 2010, 2012),
    (dcp179_settlement_parity.CHANGE, 2015, 2020),
    (dcp161_exceeded_capacity.CHANGE, 2018, ONWARDS),
    (black_as_entered.CHANGE, 2018, ONWARDS),
    (dcp249_revenue_layout.CHANGE, 2018, 2025),
    (dcp228_unit_rate_adder.CHANGE, 2018, 2021),
    (model_2020.CHANGE, 2020, ONWARDS),
    (dcp268_grouped_correction.CHANGE, 2021, ONWARDS),
    (dcp332_pass_through.CHANGE, 2021, ONWARDS),
    (dcp361_related_volumes.CHANGE, 2022, ONWARDS),
    (dcp361_banded_residual.CHANGE, 2022, ONWARDS),
    (dcp421_revenue_layout.CHANGE, 2026, ONWARDS),
)


def edition(year: int | None, present: Container[int]) -> Edition:
    year = year or LATEST
    optional = (1098, 1099, *(table.number for table in schedule_inputs.TABLES))
    return _edition(year, frozenset(number for number in optional if number in present))


@cache
def _edition(year: int, optional: frozenset[int]) -> Edition:
    first_year = max(first for first in TARIFF_LISTS if first <= year)
    tariffs = Tariffs(TARIFF_LISTS[first_year])
    layout = _revenue_layout(year)
    tables = [*inputs.GENERAL, *_banding_tables(year, tariffs), *inputs.split_tables(tariffs)]
    tables += inputs.tariff_tables(tariffs, FRACTION if year < 2020 else NOT_NEGATIVE)
    tables.append(
        model_100.TARGET_REVENUE if year < 2013 else layout.table if year < 2026 else dcp421_revenue_layout.TABLE
    )
    changes = [change for change, first, last in CHANGES if first <= year <= last]
    if year >= 2022:
        tables += [dcp361_banded_residual.group_allocation(tariffs), dcp361_related_volumes.related_shares(tariffs)]
        tables += [table for table in schedule_inputs.TABLES if table.number in optional]
    if 1098 in optional and year >= 2014:
        tables.append(price_adjustments.fixed_adjustments(tariffs))
        changes.append(price_adjustments.FIXED_CHANGE)
    if 1099 in optional and year >= 2014:
        tables.append(price_adjustments.component_adjustments(tariffs))
        changes.append(price_adjustments.COMPONENT_CHANGE)
    places = {component: 2 if component in DAILY else 3 for component in tariffs.component}
    return Edition(
        model="cdcm",
        title="Common Distribution Charging Methodology",
        name=_name(first_year),
        tables=tuple(sorted(tables, key=lambda table: table.number)),
        steps=_steps(tariffs, places, with_profile_classes=year < 2021),
        result=Report("Tariffs", (tariffs.published,), {"": "published_price"}, places=places),
        facts={
            "tariffs": tariffs,
            "revenue_layout": layout,
            "movable": tariffs.prices("123R" if year < 2018 else "123"),
            "tariff_axis": tariffs.axis,
        },
        changes=tuple(changes),
        identity=IDENTITY,
        headlines=_headlines(tariffs),
        charts=(
            Chart("Cost of each network level", "cost_by_level", stacked=True),
            Chart("What makes up the capacity charge", "capacity_by_level", stacked=True, horizontal=True),
            Chart("Where revenue comes from", "component_revenue", horizontal=True),
        ),
        notes=(UNCHECKED,) * (year > LAST_CHECKED),
        notes_for_any_year=(UNCHECKED,) * (first_year >= LAST_CHECKED) + (LATER_YEARS,) * (first_year == LATEST),
        warnings=(f"The charging year is after {year_label(LATEST)}, so the rules of that year, our latest, are used.",)
        * (year > LATEST),
        billing=customers.billing(tariffs),
    )


def _name(first_year: int) -> str:
    last_year = min((first for first in TARIFF_LISTS if first > first_year), default=first_year + 1) - 1
    return year_label(first_year) + (f" to {year_label(last_year)}" if last_year > first_year else "")


def _revenue_layout(year: int) -> target_revenue.RevenueLayout:
    if year < 2018:
        return target_revenue.LAYOUT_2013
    return dcp249_revenue_layout.LAYOUT_2018 if year < 2021 else dcp249_revenue_layout.LAYOUT_2021


def _banding_tables(year: int, tariffs: Tariffs) -> tuple[InputTable, ...]:
    if year < 2013:
        unmetered = tariffs.subset(lambda tariff: tariff.kind == "unmetered")
        return inputs.unmetered_services(unmetered), inputs.PEAKING.without({"black_input"})
    return inputs.unmetered_services("All LV unmetered tariffs"), inputs.PEAKING, inputs.SPECIAL_HOURS


def _steps(tariffs: Tariffs, places: dict[str, int], with_profile_classes: bool) -> tuple[Step, ...]:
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
        Step("Time bands", "Each unit rate's contribution to each level's peak.", rules_in(time_bands)),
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
            (Report("Tariffs", (tariffs.published,), columns, 3701, places),),
            "results",
        ),
        Step("Revenue", "Reconciliation with the target, and the revenue summary.", rules_in(revenue), role="results"),
    )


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


METHODOLOGY = Methodology("cdcm", edition, tuple(TARIFF_LISTS), (1000, TITLE, "Year"), blank_is_zero=True)
