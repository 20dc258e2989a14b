"""Changes that some DNOs made to published prices, outside the method.

They are not discounted, inherited by LDNO tariffs, matched, rounded again or floored.
"""

from duos_model.algebra import Change, Input, InputTable, Table, rule

from ..axes import FIXED, MPANS
from ..publication import as_published
from ..tariffs import Tariffs


def fixed_adjustments(tariffs: Tariffs) -> InputTable:
    return InputTable(
        1098, "Bung (p/MPAN/day)", (Input("fixed_adjustment", "p/MPAN/day"),), tariffs.any, optional=True, gaps="allow"
    )


def component_adjustments(tariffs: Tariffs) -> InputTable:
    applies = tariffs.has_component.at(tariffs.parent)
    adjustments = Input("component_adjustment", "as headed", column=tariffs.component, applies=applies)
    return InputTable(1099, "Price adjustments", (adjustments,), tariffs.any, optional=True, gaps="allow")


def _adjusted(published_price: Table, adjustment: Table, tariffs: Tariffs) -> Table:
    """The tariffs, with the DNO's own adjustments added after rounding."""
    return as_published(published_price + adjustment.on(tariffs.published), tariffs)


def _with_fixed(published_price: Table, fixed_adjustment: Table, tariffs: Tariffs) -> Table:
    """The tariffs, with the DNO's own adjustments to fixed charges added after rounding."""
    return _adjusted(published_price, tariffs.as_component(FIXED, fixed_adjustment), tariffs)


@rule("£/year")
def adjustment_revenue(fixed_adjustment: Table, forecast_volume: Table, days: Table) -> Table:
    """What table 1098 raises. An entry for a tariff with no fixed charge counts, though it changes no price."""
    return days / 100 * (fixed_adjustment * forecast_volume[MPANS]).sum()


def _without(
    unexplained_revenue: Table, adjustment: Table, forecast_volume: Table, days: Table, tariffs: Tariffs
) -> Table:
    """The gap between published revenue and the target that only rounding should account for."""
    charged = adjustment.only(tariffs.has_component.at(tariffs.parent)) * forecast_volume.at(tariffs.charged_on)
    return unexplained_revenue - (charged.sum(tariffs.any) * tariffs.revenue_factor(days)).sum()


def _without_fixed(
    unexplained_revenue: Table, fixed_adjustment: Table, forecast_volume: Table, days: Table, tariffs: Tariffs
) -> Table:
    """The gap between published revenue and the target that only rounding should account for."""
    adjustment = tariffs.as_component(FIXED, fixed_adjustment)
    return _without(unexplained_revenue, adjustment, forecast_volume, days, tariffs)


FIXED_CHANGE = Change(
    "Fixed charge adjustments (table 1098)",
    (
        rule()(_with_fixed).named("published_price"),
        adjustment_revenue,
        rule()(_without_fixed).named("unexplained_revenue"),
    ),
    beside={"adjustment_revenue": "total_net_revenue"},
    tables=lambda facts: [fixed_adjustments(facts["tariffs"])],
    only_with=1098,
)
COMPONENT_CHANGE = Change(
    "Price adjustments (table 1099)",
    (
        rule()(_adjusted).named("published_price", adjustment="component_adjustment"),
        rule()(_without).named("unexplained_revenue", adjustment="component_adjustment"),
    ),
    tables=lambda facts: [component_adjustments(facts["tariffs"])],
    only_with=1099,
)
