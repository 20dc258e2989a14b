"""Simultaneous and aggregate maximum load, and the diversity between them."""

from duos_model.algebra import Table, among, first_of, fixed_grid, rule, where

from .axes import LEVEL, RATE, TARIFF
from .tariff_lists import Tariff
from .tariffs import Tariffs

LV_CIRCUITS = "LV circuits"


def _standing_factors(tariff: Tariff) -> dict[str, float]:
    agreed = tariff.capacity_basis == "agreed"
    factors: dict[str, dict[str, float]] = {
        "LV network": {"HV": 0.2, "HV/LV": 1, LV_CIRCUITS: 1} if agreed else {LV_CIRCUITS: 1},
        "LV substation": {"HV": 1, "HV/LV": 1} if agreed else {"HV/LV": 1},
        "HV network": {"132kV": 0.2, "EHV": 0.2, "EHV/HV": 1, "132kV/HV": 1, "HV": 1},
        "HV substation": {"EHV": 1, "EHV/HV": 1},
    }
    return factors[tariff.supply] if tariff.kind == "demand" else {}


@rule("kW", axes=(TARIFF, LEVEL))
def tariff_peak_load(units: Table, rate_coefficient: Table, loss_adjusted_use: Table, year_hours: Table) -> Table:
    """Each tariff's load at each level's peak. Generation is negative."""
    return 1000 / year_hours * loss_adjusted_use * (units * rate_coefficient).sum(RATE)


@rule("kW")
def simultaneous_load(tariff_peak_load: Table) -> Table:
    """Simultaneous maximum load."""
    return tariff_peak_load.sum(TARIFF)


@rule("fraction", title="Standing charge factor before direct transformation", places=2)
def basic_standing_factor(tariffs: Tariffs) -> Table:
    """The share of each level that is sized for a user's own maximum demand."""
    factors = map(_standing_factors, tariffs.members)
    return fixed_grid(tariffs.axis, LEVEL, [[row.get(level, 0) for level in LEVEL] for row in factors])


@rule("fraction", title="Standing charge factor")
def standing_factor(basic_standing_factor: Table, direct_share: Table) -> Table:
    """The share of a level's cost that capacity or fixed charges recover. 132kV counts where it feeds HV."""
    return basic_standing_factor * where(among(LEVEL, "132kV"), direct_share, 1)


def estimated_demand(all_units: Table, load_factor: Table, year_hours: Table) -> Table:
    """Maximum demand in kW, from units and the load factor."""
    rows = load_factor.axes[0]
    return (1000 * all_units.on(rows) / (year_hours * load_factor)).on(all_units.axes[0])


@rule("kW")
def maximum_demand(
    import_capacity: Table,
    power_factor: Table,
    all_units: Table,
    load_factor: Table,
    year_hours: Table,
    tariffs: Tariffs,
) -> Table:
    """The sum of users' separate peaks: from agreed capacity where there is any, otherwise from units."""
    return first_of(
        (tariffs.capacity_basis.is_("agreed"), import_capacity * power_factor),
        (tariffs.capacity_basis.is_("pooled", "own"), estimated_demand(all_units, load_factor, year_hours)),
        otherwise=0,
    )


@rule("kW")
def aggregate_load(maximum_demand: Table, standing_factor: Table, loss_adjusted_use: Table) -> Table:
    """Aggregate maximum load: the separate peaks that standing charges are levied on."""
    return (maximum_demand * standing_factor * loss_adjusted_use).sum(TARIFF)


@rule("kW")
def standing_load(tariff_peak_load: Table, standing_factor: Table) -> Table:
    """The part of simultaneous load that is charged on the aggregate basis instead."""
    return (tariff_peak_load * standing_factor).sum(TARIFF)


@rule("fraction", title="LV circuits diversity allowance")
def lv_diversity(aggregate_load: Table, standing_load: Table) -> Table:
    """At LV circuits the allowance comes from the volume forecast, not from the network model."""
    return aggregate_load[LV_CIRCUITS] / standing_load[LV_CIRCUITS] - 1


@rule("fraction", title="Diversity allowance")
def diversity(model_diversity: Table, lv_diversity: Table) -> Table:
    """By how much separate peaks exceed simultaneous load."""
    return where(among(LEVEL, LV_CIRCUITS), lv_diversity, model_diversity)


@rule("kW")
def chargeable_load(simultaneous_load: Table, standing_load: Table, aggregate_load: Table, diversity: Table) -> Table:
    """The load on which each level's costs are in effect charged."""
    return simultaneous_load - standing_load + aggregate_load / (1 + diversity)
