"""What a CDCM's volumes usually are, as ratios that hold for any company."""

from duos_model.algebra import Table, div
from duos_model.measuring import measure, measures_in

from .axes import CHARGED_ON, REACTIVE
from .tariffs import Tariffs
from .usual_ranges import FITTED

VOLUMES = "forecast_volume"
FEW_MPANS, FEW_MWH = 50, 5000  # Ratios are erratic for a tariff this small.


def _is_sizeable(all_units: Table, mpans: Table) -> Table:
    """The tariff is large enough for its ratios to be steady."""
    return (all_units > FEW_MWH) | (mpans > FEW_MPANS)


@measure("kWh a year for each MPAN", FITTED["kwh_per_mpan"], VOLUMES, (0,), when=_is_sizeable)
def kwh_per_mpan(all_units: Table, mpans: Table, tariffs: Tariffs) -> Table:
    """For metered demand, with LDNO volumes after their discounts."""
    return div(1000 * all_units, mpans).only(~tariffs.is_generation & ~tariffs.is_unmetered)


@measure("average kW for each agreed kVA", FITTED["kw_per_kva"], VOLUMES, (0,), when=_is_sizeable)
def kw_per_kva(all_units: Table, import_capacity: Table, year_hours: Table) -> Table:
    """How fully agreed capacity is used."""
    return div(1000 * all_units / year_hours, import_capacity)


@measure("exceeded kVA for each agreed kVA", FITTED["exceeded_per_kva"], VOLUMES, when=_is_sizeable)
def exceeded_per_kva(exceeded_capacity: Table, import_capacity: Table) -> Table:
    """How far customers go beyond what they agreed."""
    return div(exceeded_capacity, import_capacity)


@measure("chargeable kVArh for each kWh", FITTED["kvarh_per_kwh"], VOLUMES, when=_is_sizeable)
def kvarh_per_kwh(volume: Table, all_units: Table) -> Table:
    """How poor customers' power factors are."""
    return div(volume[CHARGED_ON[REACTIVE]], all_units)


@measure("a rate's share of its tariff's units", FITTED["share_on_rate"], VOLUMES, (0, 1), when=_is_sizeable)
def share_on_rate(units: Table, all_units: Table, tariffs: Tariffs) -> Table:
    """For demand. Generators differ too much."""
    return div(units, all_units).only(~tariffs.is_generation)


@measure("a tariff's units over all demand", FITTED["share_of_demand"], VOLUMES, (0,))
def share_of_demand(all_units: Table, tariffs: Tariffs) -> Table:
    """Generation is not counted in that demand."""
    return div(all_units, all_units.only(~tariffs.is_generation).sum())


MEASURES = measures_in(globals())
