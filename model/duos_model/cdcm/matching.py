"""Revenue matching: one figure added to the transmission exit rate, with no price below zero."""

from duos_model.algebra import Table, check, div, maximum, rule

from .axes import COMPONENT, EXIT, TARIFF
from .solver import solver
from .tariffs import Prices, Tariffs

SCALING_ADVICE = (
    "On our reading of DCP 450, the largest asset scaling factor (table 1021) that clears the surplus is {value}.",
    "On our reading of DCP 450, no asset scaling factor (table 1021) clears the surplus, not even 0.",
)


@rule("price per £/kW/year", axes=(TARIFF, COMPONENT), places=6)
def sensitivity(element: Table, operating_rate: Table, tariffs: Tariffs) -> Table:
    """How each price moves with the transmission exit rate. Generation tariffs do not move."""
    return div(element[EXIT], operating_rate["GSPs"]).only(~tariffs.is_generation)


@rule("£/year per unit of scaler", places=0)
def slope(sensitivity: Table, revenue_weight: Table, movable: Prices) -> Table:
    """How the revenue from each price moves."""
    return movable.of(sensitivity * revenue_weight)


@rule("units of scaler", places=6)
def threshold(base_price: Table, sensitivity: Table, movable: Prices) -> Table:
    """The scaler at which each price reaches zero."""
    return movable.of(div(-base_price, sensitivity))


SOLUTION = solver("scaler", "£/kW/year", "shortfall")


@rule("as headed", axes=(TARIFF, COMPONENT), places=3)
def matching_adder(scaler: Table, sensitivity: Table, base_price: Table, movable: Prices) -> Table:
    """What matching adds to each price."""
    return maximum(scaler * sensitivity, -base_price).only(movable.includes)


@rule("as headed", axes=(TARIFF, COMPONENT), places=3)
def matched_price(base_price: Table, matching_adder: Table) -> Table:
    """Prices after matching, before rounding."""
    return base_price + matching_adder


@rule("£/year")
def matching_revenue(matching_adder: Table, revenue_weight: Table) -> Table:
    """What matching raises from each tariff."""
    return (matching_adder * revenue_weight).sum(COMPONENT)


@rule("£/year")
def unmatched_revenue(shortfall: Table, matching_revenue: Table) -> Table:
    """What matching could not raise. It is negative if the tariffs collect too much."""
    return shortfall - matching_revenue.sum()


@rule("£/year")
def surplus(unmatched_revenue: Table) -> Table:
    """What the tariffs collect beyond the target because prices cannot fall further."""
    return maximum(0, -unmatched_revenue)


@check("warning", detail="The excess is £{surplus:,.0f} a year.", lower="asset_scaling", advice=SCALING_ADVICE)
def target_exceeded(surplus: Table) -> Table:
    """Revenue matching has no solution: the target is exceeded with every price that it moves at zero."""
    return surplus > 1


@check("warning", detail="The gap is £{unmatched_revenue:,.0f} a year.")
def target_missed(unmatched_revenue: Table) -> Table:
    """Revenue matching has no solution: there is no volume to charge the shortfall on."""
    return unmatched_revenue > 1


@check("error", "exit_charges")
def nothing_to_match_on(slope: Table) -> Table:
    """No price moves with the transmission exit rate, so revenue cannot be matched. Check tables 1053 and 1055."""
    return slope.sum().is_(0)
