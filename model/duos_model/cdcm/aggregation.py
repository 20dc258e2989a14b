"""Adding the elements up into prices, and finding what they raise."""

from duos_model.algebra import Table, among, rule, stack

from .axes import CAPACITY, COMPONENT, CUSTOMER_ASSETS_AT, CUSTOMER_OPERATING_AT, ELEMENT, FIXED, RATE, REACTIVE, TARIFF
from .tariffs import Tariffs


def on_every_rate(table: Table, charging_level: str, tariffs: Tariffs) -> Table:
    return table.only(
        among(tariffs.component, *RATE, described="a unit rate")
        & among(ELEMENT, charging_level)
        & tariffs.has_component
    )


@rule("as labelled", axes=(COMPONENT, TARIFF, ELEMENT), title="Elements of each price", places=3)
def element(
    unit_element: Table,
    fixed_element: Table,
    capacity_element: Table,
    reactive_element: Table,
    service_annuity: Table,
    service_operating: Table,
    unmetered_operating: Table,
    tariffs: Tariffs,
) -> Table:
    """What each charging level adds to each component."""
    services = service_annuity.at(CUSTOMER_ASSETS_AT) + service_operating.at(CUSTOMER_OPERATING_AT)
    others = {
        FIXED: fixed_element.on(ELEMENT) + services,
        CAPACITY: capacity_element.on(ELEMENT),
        REACTIVE: reactive_element.on(ELEMENT),
    }
    network = unit_element.on(ELEMENT).on(tariffs.component) + stack(tariffs.component, others)
    unmetered = on_every_rate(unmetered_operating, "Operating LV customer", tariffs)
    return network.only(tariffs.has_component) + unmetered


@rule("as headed", axes=(TARIFF, COMPONENT), places=3)
def base_price(element: Table) -> Table:
    """Prices before revenue matching."""
    return element.sum(ELEMENT)


@rule("£/year per penny", axes=(TARIFF, COMPONENT), places=0)
def revenue_weight(volume: Table, days: Table, tariffs: Tariffs) -> Table:
    """What a penny on each price raises."""
    return (volume.at(tariffs.charged_on) * tariffs.revenue_factor(days)).only(tariffs.has_component)


@rule("£/year")
def base_revenue(base_price: Table, revenue_weight: Table) -> Table:
    """Revenue before matching. Credits to generators are negative."""
    return (base_price * revenue_weight).sum(COMPONENT)


@rule("£/year")
def shortfall(target_revenue: Table, base_revenue: Table) -> Table:
    """What revenue matching must add. A surplus is negative."""
    return target_revenue - base_revenue.sum()
