"""Service models: the assets that serve one customer."""

from duos_model.algebra import Table, rule, stack

from .axes import CUSTOMER, HV_SERVICE_MODEL, LV_SERVICE_MODEL, TARIFF
from .tariffs import Tariffs


@rule("£/MPAN", axes=(TARIFF, CUSTOMER))
def service_assets(
    lv_service_use: Table, lv_service_cost: Table, hv_service_use: Table, hv_service_cost: Table, tariffs: Tariffs
) -> Table:
    """The cost of the assets that serve one metered customer."""
    lv = (lv_service_use * lv_service_cost).sum(LV_SERVICE_MODEL).on(tariffs.axis)
    hv = (hv_service_use * hv_service_cost).sum(HV_SERVICE_MODEL).on(tariffs.axis)
    return stack(CUSTOMER, {"LV customer": lv, "HV customer": hv})


@rule("p/MPAN/day")
def service_annuity(service_assets: Table, annuity_rate: Table, annuity_proportion: Table, days: Table) -> Table:
    """Customers pay for these assets on connection, so only the annuity proportion is charged again."""
    return 100 / days * service_assets * annuity_rate * annuity_proportion


@rule("£ per MWh/year", axes=(TARIFF,))
def unmetered_assets(unmetered_service_use: Table, lv_service_cost: Table, tariffs: Tariffs) -> Table:
    """The cost of the assets that serve unmetered supplies."""
    return (unmetered_service_use * lv_service_cost).sum(LV_SERVICE_MODEL).only(tariffs.is_unmetered)
