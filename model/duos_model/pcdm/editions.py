"""Which cost rows, tables and changes make up each year's PCDM."""

from __future__ import annotations

from collections.abc import Container
from functools import cache

from duos_model.algebra import Chart, Edition, Headline, Methodology, Report, Step, rules_in
from duos_model.identification import IDENTITY, TITLE

from . import assets, costs, discounts, ehv_boundaries, inputs, price_shares
from .axes import DISCOUNT
from .categories import COSTS
from .changes import dcp117_connections_income, dcp395_smart_meters, income_2016

NAMES = {
    2014: "2014/15 and 2015/16",
    2016: "2016/17 and 2017/18",
    2018: "2018/19 and 2019/20",
    2020: "2020/21 to 2023/24",
    2024: "2024/25 on",
}
LAST_CHECKED = 2022
UNCHECKED = "The PCDM rules from 2023/24 on have not been checked against real inputs."


def edition(year: int | None, _present: Container[int]) -> Edition:
    return _edition(year or max(NAMES))


@cache
def _edition(year: int) -> Edition:
    # DCP 306 added the row for licence fees in 2020, and DCP 395 the one for smart meters in 2024.
    members = COSTS[: 33 + (year >= 2020) + (year >= 2024)]
    if year >= 2016:
        members = (members[0]._replace(key="none"), *members[1:])
    categories = costs.Costs(members)
    tables, changes = list(inputs.tables(categories.axis)), []
    if year >= 2016:
        tables += dcp117_connections_income.TABLES
        changes.append(dcp117_connections_income.CHANGE)
    if 2016 <= year <= 2017:
        tables.append(income_2016.TABLE)
        changes.append(income_2016.CHANGE)
    if year >= 2024:
        tables += dcp395_smart_meters.TABLES
        changes.append(dcp395_smart_meters.CHANGE)
    steps = [
        Step("Drivers", "Asset value and capital spend by level.", rules_in(assets)),
        Step("Costs", "Costs by level, expensed and direct.", rules_in(costs)),
        Step("Price shares", "Units, revenue and each level's share of a price.", rules_in(price_shares)),
    ]
    results = rules_in(discounts)
    result = Report("Discounts", (DISCOUNT,), {"value": "cdcm_discount"})
    if year >= 2018:
        *workings, by_boundary, combined = rules_in(ehv_boundaries)
        steps.append(Step("Higher boundaries", "A second pass, for boundaries above HV.", tuple(workings)))
        results += (by_boundary, combined)
        result = Report("Discounts", (ehv_boundaries.ANY_DISCOUNT,), {"value": "discounts"})
    return Edition(
        model="pcdm",
        title="Price Control Disaggregation model",
        name=NAMES[max(first for first in NAMES if first <= year)],
        tables=tuple(sorted(tables, key=lambda table: table.number)),
        steps=(*steps, Step("Discounts", "The LDNO discounts.", results, role="results")),
        result=result,
        facts={"costs": categories},
        changes=tuple(changes),
        identity=IDENTITY,
        headlines=tuple(Headline(label, "cdcm_discount", (label,)) for label in DISCOUNT),
        charts=(Chart("Each level's share of an LV price", "price_share"),),
        notes=(UNCHECKED,) * (year > LAST_CHECKED),
        notes_for_any_year=(UNCHECKED,) * (year >= 2020),
    )


METHODOLOGY = Methodology("pcdm", edition, tuple(NAMES), (1300, TITLE, "Year"), blank_is_zero=True)
