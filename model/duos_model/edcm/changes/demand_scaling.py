"""Until DCP 361, the residual goes into the capacity charge: four fifths by assets, the rest by capacity and load."""

from duos_model.algebra import Change, Table, constant, rule, rules_in, where

from ..axes import CAPACITY_WEIGHT, FLAT_SHARE
from ..imports import indirect_driver_total, shared_by
from ..inputs import SITE_TABLE

BANDED = ("site_band", "final_consumption")


@rule("fraction", "DCP 185")
def applied_exposure(residual: Table, exposure: Table) -> Table:
    """With a surplus an LDNO is treated like any other site, for indirect costs too."""
    return where(residual < 0, 1, exposure)


@rule()
def indirect_driver(coincidence: Table, applied_exposure: Table) -> Table:
    """Half of capacity, and peak load."""
    return (CAPACITY_WEIGHT + coincidence) * applied_exposure


@rule("kW/kVA")
def flat_driver(coincidence: Table, applied_exposure: Table, exempt_share: Table) -> Table:
    """The same, less any exemption for storage."""
    return (CAPACITY_WEIGHT + coincidence) * applied_exposure * (1 - exempt_share)


@rule("£/kVA")
def asset_driver(bounded_assets: Table, exempt_share: Table) -> Table:
    """Bounded assets, less that exemption."""
    return bounded_assets * (1 - exempt_share)


@rule("£")
def asset_driver_total(asset_driver: Table, import_capacity: Table) -> Table:
    """Over all sites."""
    return (asset_driver * import_capacity).sum()


@rule("p/kVA/day")
def flat_adder(flat_driver: Table, flat_driver_total: Table, residual: Table, days: Table) -> Table:
    """A fifth of the residual."""
    return shared_by(flat_driver, flat_driver_total, FLAT_SHARE * residual, days)


@rule("p/kVA/day")
def asset_adder(asset_driver: Table, asset_driver_total: Table, residual: Table, days: Table) -> Table:
    """The other four fifths."""
    return shared_by(asset_driver, asset_driver_total, (1 - FLAT_SHARE) * residual, days)


@rule()
def residual_capacity(flat_adder: Table, asset_adder: Table) -> Table:
    """Both adders."""
    return flat_adder + asset_adder


@rule()
def residual_fixed() -> Table:
    """Only editions from 2022 have one."""
    return constant(0)


CHANGE = Change(
    "The residual in capacity charges, as before DCP 361",
    (
        *(own for own in rules_in(__name__) if own is not indirect_driver_total),
        indirect_driver_total.named("flat_driver_total", indirect_driver="flat_driver"),
    ),
    drops=("site_weight", "band_number", "band_sites", "band_units", "band_charge", "band_without_import"),
    tables=lambda _facts: [SITE_TABLE.without(set(BANDED))],
)
