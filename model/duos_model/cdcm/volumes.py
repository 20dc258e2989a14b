"""Loads and volumes, with LDNO volumes folded into their parent tariffs."""

from functools import cache

from duos_model.algebra import Table, among, check, fixed_words, rule, where

from .axes import ANY_TARIFF, CAPACITY, CHARGED_ON, COMPONENT, DISCOUNT, FIXED, MPANS, NO_DISCOUNT, RATE, TARIFF, VOLUME
from .tariffs import Tariffs, Version

USER = {"LV network": "LV user", "LV substation": "LV Sub user", "HV network": "HV user"}


def _discount_column(version: Version) -> str:
    if not version.boundary or version.tariff.kind == "generation":
        return ""
    return f"LDNO {version.boundary}: {USER[version.tariff.supply]}"


@cache
def _discount_columns(tariffs: Tariffs) -> Table:
    return fixed_words(tariffs.any, list(map(_discount_column, tariffs.versions)), "boundary and user", DISCOUNT)


@rule("ratio")
def load_coefficient(coincidence_factor: Table, load_factor: Table, tariffs: Tariffs) -> Table:
    """Load at system peak divided by average load. The minus sign makes generators' charges into credits."""
    return where(tariffs.is_generation, -1, (coincidence_factor / load_factor).on(tariffs.axis))


@rule()
def parent_tariff(tariffs: Tariffs) -> Table:
    """The end-user tariff that each tariff is a version of."""
    return tariffs.parent


@rule(title="Column of table 1037")
def discount_column(tariffs: Tariffs) -> Table:
    """Which discount each LDNO tariff has."""
    return _discount_columns(tariffs)


@rule("fraction", axes=(ANY_TARIFF, COMPONENT))
def discount(ldno_discount_input: Table, tariffs: Tariffs) -> Table:
    """What an LDNO is let off. On generation, that is the fixed charge and nothing else."""
    boundary = fixed_words(tariffs.any, [version.boundary for version in tariffs.versions], "boundary")
    waived = boundary.is_not("") & tariffs.is_generation.at(tariffs.parent) & among(tariffs.component, FIXED)
    discounted = tariffs.has_component.at(tariffs.parent) | among(tariffs.component, FIXED)
    return where(waived, 1, ldno_discount_input.at(_discount_columns(tariffs)).only(discounted))


@rule("as headed", axes=(TARIFF, VOLUME), places=0)
def volume(forecast_volume: Table, discount: Table, tariffs: Tariffs) -> Table:
    """The volume that would raise the same revenue at the full price. Loads are taken from this too."""
    return (forecast_volume * (1 - discount.at(tariffs.charged_by))).total_by(tariffs.parent)


@rule("MWh", axes=(TARIFF, RATE))
def units(volume: Table, tariffs: Tariffs) -> Table:
    """Units on each rate."""
    return volume.at(tariffs.charged_on.on(RATE))


@rule("MWh")
def all_units(units: Table) -> Table:
    """Units on all rates together."""
    return units.sum(RATE)


@rule("MPANs")
def mpans(volume: Table) -> Table:
    """Metering points."""
    return volume[MPANS]


@rule("kVA")
def import_capacity(volume: Table) -> Table:
    """Agreed import capacity."""
    return volume[CHARGED_ON[CAPACITY]]


@check("error", "ldno_discount_input")
def discount_on_end_users(ldno_discount_input: Table) -> Table:
    """The 'No discount' column of table 1037 must be blank or 0."""
    return ldno_discount_input[NO_DISCOUNT].is_not(0)


@check("warning", "volume")
def negative_volume(volume: Table) -> Table:
    """A tariff's total volume is negative, which revenue matching does not allow for. Check table 1053."""
    return volume.min(VOLUME) < -1e-9
