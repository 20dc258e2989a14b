"""DCP 332 and DCP 333: the costs of failed suppliers are recovered equally per MPAN, with no LDNO discount."""

from dataclasses import replace

from duos_model.algebra import Change, Table, among, rounded, rule, rules_in

from .. import publication
from ..axes import FIXED, MPANS
from ..tariffs import Tariffs
from .dcp249_revenue_layout import LAYOUT_2018

# DCP 334 added these two rows to table 1001.
LAST_RESORT = "Pass-through Supplier of Last Resort Adjustment"
BAD_DEBT = "Pass-through Eligible Bad Debt Adjustment"
LAYOUT_2021 = replace(
    LAYOUT_2018, pass_through=(*LAYOUT_2018.pass_through[:-1], LAST_RESORT, BAD_DEBT, LAYOUT_2018.pass_through[-1])
)


def pays_last_resort(tariffs: Tariffs) -> Table:
    return among(tariffs.axis, "Domestic Aggregated")


def pays_bad_debt(tariffs: Tariffs) -> Table:
    return tariffs.kind.is_("demand") & tariffs.capacity_basis.is_not("related")


@rule("£/year", "DCP 332")
def last_resort_cost(revenue_item: Table) -> Table:
    """Supplier of last resort costs, which are part of target revenue."""
    return revenue_item[LAST_RESORT]


@rule("£/year", "DCP 333")
def bad_debt_cost(revenue_item: Table) -> Table:
    """Eligible bad debt, which is part of target revenue."""
    return revenue_item[BAD_DEBT]


@rule("£/year")
def pass_through_revenue(last_resort_cost: Table, bad_debt_cost: Table) -> Table:
    """What the adders raise."""
    return last_resort_cost + bad_debt_cost


@rule("£/MPAN/year", "DCP 332")
def last_resort_rate(last_resort_cost: Table, forecast_volume: Table, tariffs: Tariffs) -> Table:
    """The cost for each domestic MPAN, undiscounted and with those of LDNOs."""
    return last_resort_cost / forecast_volume[MPANS].only(pays_last_resort(tariffs).at(tariffs.parent)).sum()


@rule("£/MPAN/year", "DCP 333")
def bad_debt_rate(bad_debt_cost: Table, forecast_volume: Table, tariffs: Tariffs) -> Table:
    """The cost for each metered demand MPAN, counted in the same way."""
    return bad_debt_cost / forecast_volume[MPANS].only(pays_bad_debt(tariffs).at(tariffs.parent)).sum()


@rule("p/MPAN/day", "DCP 332")
def last_resort_adder(last_resort_rate: Table, days: Table, tariffs: Tariffs) -> Table:
    """The daily charge for last resort costs."""
    return (100 / days * last_resort_rate).only(pays_last_resort(tariffs))


@rule("p/MPAN/day", "DCP 333")
def bad_debt_adder(bad_debt_rate: Table, days: Table, tariffs: Tariffs) -> Table:
    """The daily charge for bad debt."""
    return (100 / days * bad_debt_rate).only(pays_bad_debt(tariffs))


@rule("p/MPAN/day", title="Pass-through adder")
def pass_through_adder(last_resort_adder: Table, bad_debt_adder: Table) -> Table:
    """What is added to each fixed charge."""
    return last_resort_adder + bad_debt_adder


@rule()
def shortfall(shortfall: Table, pass_through_revenue: Table) -> Table:
    """What revenue matching must add, once the adders have raised their part. A surplus is negative."""
    return shortfall - pass_through_revenue


@rule()
def published_price(matched_price: Table, discount: Table, pass_through_adder: Table, tariffs: Tariffs) -> Table:
    """The tariffs. The adder goes in after an LDNO's discount and before the one rounding."""
    adder = tariffs.as_component(FIXED, pass_through_adder.at(tariffs.published_parent))
    price = publication.discounted(matched_price, discount, tariffs) + adder
    return publication.as_published(rounded(price, tariffs.decimals), tariffs)


@rule()
def total_revenue(total_revenue: Table, pass_through_revenue: Table) -> Table:
    """Revenue at end-user prices on discounted volumes, and from the adders."""
    return total_revenue + pass_through_revenue


CHANGE = Change(
    "DCP 332 and 333: pass-through adders",
    rules_in(__name__),
    beside={
        **dict.fromkeys(("last_resort_cost", "bad_debt_cost", "pass_through_revenue"), "target_revenue"),
        **dict.fromkeys(("last_resort_rate", "bad_debt_rate", "last_resort_adder", "bad_debt_adder"), "shortfall"),
        "pass_through_adder": "shortfall",
    },
    facts={"revenue_layout": LAYOUT_2021},
)
