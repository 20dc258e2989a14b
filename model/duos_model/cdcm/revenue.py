"""Reconciling revenue with the target, and summarising where it comes from."""

from duos_model.algebra import Axis, Table, among, check, div, rule, stack, where

from .axes import ANY_TARIFF, CHARGED_ON, COMPONENT, ELEMENT, LEVEL, MPANS, RATE, TARIFF
from .tariffs import Tariffs

COST = Axis("cost", ("Network model assets", "Transmission exit or other expenditure"), across=True)


@rule("as headed", axes=(TARIFF, COMPONENT), places=6)
def rounding_adder(end_user_price: Table, matched_price: Table) -> Table:
    """What rounding adds to each price."""
    return end_user_price - matched_price


@rule("£/year")
def rounding_revenue(rounding_adder: Table, revenue_weight: Table) -> Table:
    """What rounding raises from each tariff."""
    return (rounding_adder * revenue_weight).sum(COMPONENT)


@rule("£/year", axes=(TARIFF, ELEMENT))
def revenue_matrix(element: Table, revenue_weight: Table) -> Table:
    """Revenue before matching, by charging level."""
    return (element * revenue_weight).sum(COMPONENT)


@rule("£/year")
def total_revenue(base_revenue: Table, matching_revenue: Table, rounding_revenue: Table) -> Table:
    """Revenue at end-user prices on discounted volumes."""
    return base_revenue.sum() + matching_revenue.sum() + rounding_revenue.sum()


@rule("£/year")
def deviation(total_revenue: Table, target_revenue: Table) -> Table:
    """How far that is from the target. It is all due to rounding whenever the target can be met."""
    return total_revenue - target_revenue


@rule(title="Row of table 3701")
def published_row(tariffs: Tariffs) -> Table:
    """Where each tariff's prices are."""
    return tariffs.published_rows


@rule("£/year", axes=(ANY_TARIFF, COMPONENT))
def published_revenue(published_price: Table, forecast_volume: Table, days: Table, tariffs: Tariffs) -> Table:
    """Revenue at published prices on undiscounted volumes, so its total differs slightly from the above."""
    prices = published_price.at(tariffs.published_rows)
    return prices * forecast_volume.at(tariffs.charged_on) * tariffs.revenue_factor(days)


@rule("MWh", title="All units")
def forecast_units(forecast_volume: Table) -> Table:
    """Undiscounted units on all rates."""
    return forecast_volume.total_of([CHARGED_ON[rate] for rate in RATE])


@rule("MPANs", title="MPANs")
def forecast_mpans(forecast_volume: Table) -> Table:
    """Undiscounted metering points."""
    return forecast_volume[MPANS]


@rule("£/year")
def net_revenue(published_revenue: Table) -> Table:
    """Revenue from all components."""
    return published_revenue.sum(COMPONENT)


@rule("£/year")
def unit_revenue(published_revenue: Table) -> Table:
    """Revenue from unit rates."""
    return published_revenue.total_of(RATE.labels)


@rule("p/kWh")
def average_price(net_revenue: Table, forecast_units: Table) -> Table:
    """All revenue for each unit."""
    return (0.1 * net_revenue / forecast_units).missing_if(forecast_units.is_(0))


@rule("£/MPAN")
def average_bill(net_revenue: Table, forecast_mpans: Table) -> Table:
    """All revenue for each metering point."""
    return (net_revenue / forecast_mpans).missing_if(forecast_mpans.is_(0))


@rule("p/kWh")
def average_unit_rate(unit_revenue: Table, forecast_units: Table) -> Table:
    """Revenue from unit rates for each unit."""
    return div(0.1 * unit_revenue, forecast_units)


@rule("fraction", axes=(ANY_TARIFF, COMPONENT))
def revenue_share(published_revenue: Table, unit_revenue: Table, net_revenue: Table, tariffs: Tariffs) -> Table:
    """Each unit rate's share of unit revenue, and each other component's share of net revenue."""
    whole = where(among(tariffs.component, *RATE, described="a unit rate"), unit_revenue, net_revenue)
    return (published_revenue / whole).missing_if(whole.is_(0))


@rule("£/year", title="Revenue by component")
def component_revenue(published_revenue: Table) -> Table:
    """Revenue from all tariffs."""
    return published_revenue.sum(ANY_TARIFF)


@rule("MWh")
def total_units(forecast_units: Table) -> Table:
    """Units on all tariffs, generation included."""
    return forecast_units.sum()


@rule("MPANs")
def total_mpans(forecast_mpans: Table) -> Table:
    """Metering points on all tariffs."""
    return forecast_mpans.sum()


@rule("£/year")
def total_unit_revenue(unit_revenue: Table) -> Table:
    """Revenue from all unit rates."""
    return unit_revenue.sum()


@rule("£/year")
def total_net_revenue(net_revenue: Table) -> Table:
    """Revenue from all published prices."""
    return net_revenue.sum()


@rule("£/year")
def unexplained_revenue(total_net_revenue: Table, unmatched_revenue: Table, target_revenue: Table) -> Table:
    """The gap between published revenue and the target that only rounding should account for."""
    return total_net_revenue + unmatched_revenue.sum() - target_revenue


@rule("as labelled", places=0)
def total_volume(forecast_volume: Table) -> Table:
    """Undiscounted volumes on all tariffs."""
    return forecast_volume.sum(ANY_TARIFF)


@rule("£/year")
def rounding_allowance(total_volume: Table, days: Table, tariffs: Tariffs) -> Table:
    """The most that rounding every price twice could move revenue by."""
    return (abs(total_volume).at(tariffs.charged_on) * tariffs.revenue_factor(days) / 10**tariffs.decimals).sum()


@rule("p/kVA/day", title="What makes up the capacity charge")
def capacity_by_level(asset_capacity_element: Table, operating_capacity_element: Table, tariffs: Tariffs) -> Table:
    """Each level's part of the charge. Residual bands share one capacity charge, so one stands for them all."""
    rows = tariffs.subset(lambda tariff: "C" in tariff.components and " Band " not in tariff.name)
    return (asset_capacity_element + operating_capacity_element).on(rows)


@rule("£/kW/year", axes=(LEVEL, COST))
def cost_by_level(asset_rate: Table, operating_rate: Table) -> Table:
    """The cost of each level, by kind."""
    return stack(COST, dict(zip(COST, (asset_rate, operating_rate))))


@check("warning", detail="The gap is £{unexplained_revenue:,.0f} a year.")
def revenue_unreconciled(unexplained_revenue: Table, rounding_allowance: Table) -> Table:
    """Revenue at the published prices misses the target by more than rounding can explain."""
    return abs(unexplained_revenue) > rounding_allowance + 1
