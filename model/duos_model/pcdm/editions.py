"""Which cost rows, tables and changes make up each year's PCDM."""

from __future__ import annotations

from collections.abc import Container
from functools import cache

from duos_model.algebra import Chart, Edition, Headline, Methodology, Report, Step, rules_in
from duos_model.algebra.changes import ONWARDS, History, facts_after, tables_after
from duos_model.algebra.yearly import Yearly
from duos_model.identification import IDENTITY, TITLE, span_label

from . import assets, costs, discounts, ehv_boundaries, inputs, plausibility, price_shares
from .axes import DISCOUNT
from .categories import COSTS
from .changes import dcp117_connections_income, dcp306_licence_fees, dcp395_smart_meters, income_2016

# Each change to the 2014/15 rules, with its first and last years.
HISTORY = History(
    (dcp117_connections_income.CHANGE, 2016, ONWARDS),
    (income_2016.CHANGE, 2016, 2017),
    (ehv_boundaries.CHANGE, 2018, ONWARDS),
    (dcp306_licence_fees.CHANGE, 2020, ONWARDS),
    (dcp395_smart_meters.CHANGE, 2024, ONWARDS),
    start=2014,
)
FACTS_2014 = {"costs": costs.Costs(COSTS), "has_higher_boundaries": False}
LAST_CHECKED = 2022
UNCHECKED = "The PCDM rules from 2023/24 on have not been checked against real inputs."


def edition(year: int | None, _present: Container[int]) -> Edition:
    return _edition(year or HISTORY.years[-1])


@cache
def _edition(year: int) -> Edition:
    changes = HISTORY.in_force(year, ())
    facts = facts_after(FACTS_2014, changes)
    first_year, last_year = HISTORY.edition_years(year)
    steps = [
        Step("Drivers", "Asset value and capital spend by level.", rules_in(assets)),
        Step("Costs", "Costs by level, expensed and direct.", rules_in(costs)),
        Step("Price shares", "Units, revenue and each level's share of a price.", rules_in(price_shares)),
    ]
    results = rules_in(discounts)
    result = Report("Discounts", (DISCOUNT,), {"value": "cdcm_discount"})
    if facts["has_higher_boundaries"]:
        *workings, by_boundary, combined = rules_in(ehv_boundaries)
        steps.append(Step("Higher boundaries", "A second pass, for boundaries above HV.", tuple(workings)))
        results += (by_boundary, combined)
        result = Report("Discounts", (ehv_boundaries.ANY_DISCOUNT,), {"value": "discounts"})
    return Edition(
        model="pcdm",
        title="Price Control Disaggregation model",
        name=span_label(first_year, last_year),
        tables=tables_after(inputs.tables(facts["costs"].axis), changes, facts),
        steps=(*steps, Step("Discounts", "The LDNO discounts.", results, role="results")),
        result=result,
        facts=facts,
        changes=tuple(change for change in changes if change.rules or change.facts),
        measures=plausibility.MEASURES,
        identity=IDENTITY,
        headlines=tuple(Headline(label, "cdcm_discount", (label,)) for label in DISCOUNT),
        charts=(Chart("Each level's share of an LV price", "price_share"),),
        notes=(UNCHECKED,) * (year > LAST_CHECKED),
        notes_for_any_year=(UNCHECKED,) * (last_year is None or last_year > LAST_CHECKED),
    )


YEARLY = Yearly(
    causes={
        "Use of mains": (1301, 1302),
        "Revenue": (1310, 1315, 1316, 1328, 1329),
        "Units": (1321, 1322),
        "Costs": (1330, 1335, 1336, 1339, 1369, 1380),
        "Assets": (1331, 1332, 1355),
        "The network model": range(5000, 6000),
    },
    changing=("index_current", "lv_mains_usage", "cdcm_assets"),
)
METHODOLOGY = Methodology("pcdm", edition, HISTORY.years, (1300, TITLE, "Year"), blank_is_zero=True, yearly=YEARLY)
