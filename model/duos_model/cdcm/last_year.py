"""Last year's prices and typical bills beside this year's. `duos roll` writes the two tables."""

from __future__ import annotations

from duos_model.algebra import (
    Axis,
    Change,
    Input,
    InputTable,
    Report,
    Step,
    Table,
    among,
    div,
    fixed_grid,
    fixed_words,
    given,
    rule,
    rules_in,
    where,
)  # fmt: skip

from .axes import COMPONENT, DAILY, PUBLISHED
from .customers import TYPICAL, billing
from .tariffs import Tariffs

PRICES, BILLS = 1088, 1089
CUSTOMER = Axis("typical customer", (name for name, *_ in TYPICAL))
BILL = "Bill (£/year)"


def _tables(tariffs: Tariffs) -> list[InputTable]:
    applies = tariffs.has_component.at(tariffs.published_parent)
    prices = Input("last_price", "as headed", column=tariffs.component, applies=applies)
    note = "For comparison only. No price depends on it."
    return [
        InputTable(PRICES, "Last year's tariffs", (prices,), tariffs.published, optional=True, gaps="allow", note=note),
        InputTable(
            BILLS,
            "Last year's typical bills",
            (Input("last_bill", "£/year"),),
            CUSTOMER,
            BILL,
            optional=True,
            gaps="allow",
            note=note,
        ),
    ]


@rule("as headed", "Our illustration", (CUSTOMER, COMPONENT), places=0)
def typical_use(tariffs: Tariffs) -> Table:
    """What each price is charged on in a year: kWh, MPANs or kVA."""
    uses = [[own.use.get(component, 0) for component in tariffs.component] for own in billing(tariffs).customers]
    return fixed_grid(CUSTOMER, tariffs.component, uses)


@rule("£/year", places=2)
def typical_bill(typical_use: Table, published_price: Table, days: Table, tariffs: Tariffs) -> Table:
    """That use at this year's prices."""
    rows = fixed_words(CUSTOMER, [own.row for own in billing(tariffs).customers], "its tariff", tariffs.published)
    is_daily = among(
        tariffs.component, *(own for own in DAILY if own in tariffs.component), described="charged by the day"
    )
    return (typical_use * published_price.at(rows) * where(is_daily, days, 1)).sum(COMPONENT) / 100


@rule("£/year", places=2)
def bill_last_year(last_bill: Table) -> Table:
    """From table 1089."""
    return last_bill


@rule("%", places=1)
def bill_change(typical_bill: Table, last_bill: Table) -> Table:
    """Against last year."""
    return 100 * (div(typical_bill, last_bill, 1) - 1)


@rule("as headed", axes=(PUBLISHED, COMPONENT), places=3)
def price_last_year(last_price: Table) -> Table:
    """From table 1088. A new tariff has none."""
    return last_price.missing_if(~given(last_price))


@rule("as headed", axes=(PUBLISHED, COMPONENT), places=3)
def price_change(published_price: Table, last_price: Table) -> Table:
    """This year's price less last year's."""
    return (published_price - last_price).missing_if(~given(last_price))


STEP = Step(
    "Against last year",
    "Last year's bills and prices beside this year's. The customers' use is our illustration.",
    rules_in(__name__),
    (
        Report(
            "Typical bills",
            (CUSTOMER,),
            {"Last year (£)": "bill_last_year", "This year (£)": "typical_bill", "Change (%)": "bill_change"},
        ),
    ),
    "results",
)
CHANGE = Change("Last year's prices", tables=lambda facts: _tables(facts["tariffs"]), only_with=PRICES)
