"""The end-user tariffs of 2013/14, in published order, and the parts that other years' lists are made from."""

from __future__ import annotations

from dataclasses import dataclass, replace

LV, LV_SUB, HV, HV_SUB = "LV network", "LV substation", "HV network", "HV substation"


@dataclass(frozen=True)
class Tariff:
    name: str
    supply: str
    kind: str  # demand, unmetered or generation
    components: str  # Codes from axes.COMPONENT_CODES.
    banding: str  # flat, profiled or direct
    capacity_basis: str  # agreed, own, pooled, related or none
    boundaries: str = ""  # Where an LDNO version exists.
    profile_classes: str = ""
    group: str = ""  # Who it shares a parity or a correction with.
    forecast_as: str = ""  # The unbanded tariff whose volume forecast it takes a share of.
    published_as: str = ""  # The tariff whose row in table 3701 stands for it.


def demand(
    name: str, supply: str, components: str, banding: str, basis: str, boundaries: str = "", pcs: str = ""
) -> Tariff:
    return Tariff(name, supply, "demand", components, banding, basis, boundaries, pcs)


def unmetered(name: str, components: str, banding: str, pcs: str = "") -> Tariff:
    return Tariff(name, LV, "unmetered", components, banding, "none", "LV HV", pcs)


def generation(name: str, supply: str, components: str, pcs: str = "") -> Tariff:
    boundaries = {LV: "LV HV", HV_SUB: ""}.get(supply, "HV")
    banding = "direct" if "3" in components else "flat"
    return Tariff(name, supply, "generation", components, banding, "none", boundaries, pcs)


def with_no_reactive_charge(tariffs: tuple[Tariff, ...]) -> tuple[Tariff, ...]:
    """Follow each generation tariff that has a reactive charge with one that is excused it (DCP 222)."""
    extended = []
    for tariff in tariffs:
        extended.append(tariff)
        if tariff.kind == "generation" and "R" in tariff.components:
            name, components = f"{tariff.name} no RP charge", tariff.components.replace("R", "")
            extended.append(replace(tariff, name=name, components=components, boundaries=""))
    return tuple(extended)


DOMESTIC = (
    demand("Domestic Unrestricted", LV, "1F", "flat", "pooled", "LV HV", "1"),
    demand("Domestic Two Rate", LV, "12F", "profiled", "pooled", "LV HV", "2"),
    demand("Domestic Off Peak (related MPAN)", LV, "1", "profiled", "related", "LV HV", "2"),
)
SMALL = (
    demand("Small Non Domestic Unrestricted", LV, "1F", "flat", "pooled", "LV HV", "3"),
    demand("Small Non Domestic Two Rate", LV, "12F", "profiled", "pooled", "LV HV", "4"),
    demand("Small Non Domestic Off Peak (related MPAN)", LV, "1", "profiled", "related", "LV HV", "4"),
)
MEDIUM = (
    demand("LV Medium Non-Domestic", LV, "12F", "profiled", "own", "LV HV", "5-8"),
    demand("LV Sub Medium Non-Domestic", LV_SUB, "12F", "profiled", "own", "", "5-8"),
    demand("HV Medium Non-Domestic", HV, "12F", "profiled", "own", "", "5-8"),
)
HALF_HOURLY = (
    demand("LV HH Metered", LV, "123FCR", "direct", "agreed", "LV HV"),
    demand("LV Sub HH Metered", LV_SUB, "123FCR", "direct", "agreed", "HV"),
    demand("HV HH Metered", HV, "123FCR", "direct", "agreed", "HV"),
    demand("HV Sub HH Metered", HV_SUB, "123FCR", "direct", "agreed"),
)
UMS_CATEGORIES = tuple(
    unmetered(f"NHH UMS category {category}", "1", "profiled", pcs) for category, pcs in zip("ABCD", "8111")
)
PSEUDO_HH = unmetered("LV UMS (Pseudo HH Metered)", "123", "direct")
GENERATION = (
    generation("LV Generation NHH", LV, "1F", "8"),
    generation("LV Sub Generation NHH", LV_SUB, "1F", "8"),
    *(
        generation(f"{prefix} Generation {kind}", supply, components)
        for prefix, supply in (("LV", LV), ("LV Sub", LV_SUB), ("HV", HV), ("HV Sub", HV_SUB))
        for kind, components in (("Intermittent", "1FR"), ("Non-Intermittent", "123FR"))
    ),
)

METERED = (*DOMESTIC, *SMALL, *MEDIUM, *HALF_HOURLY)
LIST_2013 = (*METERED, *UMS_CATEGORIES, PSEUDO_HH, *GENERATION)
