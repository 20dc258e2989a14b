"""The end-user tariffs of each edition, in published order."""

from __future__ import annotations

from dataclasses import dataclass, replace

LV, LV_SUB, HV, HV_SUB = "LV network", "LV substation", "HV network", "HV substation"
RESIDUAL_BANDS = ("No Residual", "Band 1", "Band 2", "Band 3", "Band 4")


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


def _demand(
    name: str, supply: str, components: str, banding: str, basis: str, boundaries: str = "", pcs: str = ""
) -> Tariff:
    return Tariff(name, supply, "demand", components, banding, basis, boundaries, pcs)


def _unmetered(name: str, components: str, banding: str, pcs: str = "") -> Tariff:
    return Tariff(name, LV, "unmetered", components, banding, "none", "LV HV", pcs)


def _generation(name: str, supply: str, components: str, pcs: str = "") -> Tariff:
    boundaries = {LV: "LV HV", HV_SUB: ""}.get(supply, "HV")
    banding = "direct" if "3" in components else "flat"
    return Tariff(name, supply, "generation", components, banding, "none", boundaries, pcs)


def _grouped(group: str, *tariffs: Tariff) -> tuple[Tariff, ...]:
    return tuple(replace(tariff, group=group) for tariff in tariffs)


def _with_no_reactive_charge(tariffs: tuple[Tariff, ...]) -> tuple[Tariff, ...]:
    """Follow each generation tariff that has a reactive charge with one that is excused it (DCP 222)."""
    extended = []
    for tariff in tariffs:
        extended.append(tariff)
        if tariff.kind == "generation" and "R" in tariff.components:
            name, components = f"{tariff.name} no RP charge", tariff.components.replace("R", "")
            extended.append(replace(tariff, name=name, components=components, boundaries=""))
    return tuple(extended)


def _banded(tariff: Tariff) -> tuple[Tariff, ...]:
    """Five size classes in place of a non-domestic demand tariff (DCP 361)."""
    if tariff.kind != "demand" or tariff.group == "domestic":
        return (tariff,)
    if tariff.capacity_basis == "related":
        tariff = replace(tariff, forecast_as=tariff.name, published_as=f"{tariff.name} {RESIDUAL_BANDS[0]}")
    group = tariff.group or tariff.name
    return tuple(replace(tariff, name=f"{tariff.name} {band}", group=group) for band in RESIDUAL_BANDS)


_DOMESTIC = (
    _demand("Domestic Unrestricted", LV, "1F", "flat", "pooled", "LV HV", "1"),
    _demand("Domestic Two Rate", LV, "12F", "profiled", "pooled", "LV HV", "2"),
    _demand("Domestic Off Peak (related MPAN)", LV, "1", "profiled", "related", "LV HV", "2"),
)
_SMALL = (
    _demand("Small Non Domestic Unrestricted", LV, "1F", "flat", "pooled", "LV HV", "3"),
    _demand("Small Non Domestic Two Rate", LV, "12F", "profiled", "pooled", "LV HV", "4"),
    _demand("Small Non Domestic Off Peak (related MPAN)", LV, "1", "profiled", "related", "LV HV", "4"),
)
_MEDIUM = (
    _demand("LV Medium Non-Domestic", LV, "12F", "profiled", "own", "LV HV", "5-8"),
    _demand("LV Sub Medium Non-Domestic", LV_SUB, "12F", "profiled", "own", "", "5-8"),
    _demand("HV Medium Non-Domestic", HV, "12F", "profiled", "own", "", "5-8"),
)
_HALF_HOURLY = (
    _demand("LV HH Metered", LV, "123FCR", "direct", "agreed", "LV HV"),
    _demand("LV Sub HH Metered", LV_SUB, "123FCR", "direct", "agreed", "HV"),
    _demand("HV HH Metered", HV, "123FCR", "direct", "agreed", "HV"),
    _demand("HV Sub HH Metered", HV_SUB, "123FCR", "direct", "agreed"),
)
_UMS_CATEGORIES = tuple(
    _unmetered(f"NHH UMS category {category}", "1", "profiled", pcs) for category, pcs in zip("ABCD", "8111")
)
_PSEUDO_HH = _unmetered("LV UMS (Pseudo HH Metered)", "123", "direct")
_GENERATION = (
    _generation("LV Generation NHH", LV, "1F", "8"),
    _generation("LV Sub Generation NHH", LV_SUB, "1F", "8"),
    *(
        _generation(f"{prefix} Generation {kind}", supply, components)
        for prefix, supply in (("LV", LV), ("LV Sub", LV_SUB), ("HV", HV), ("HV Sub", HV_SUB))
        for kind, components in (("Intermittent", "1FR"), ("Non-Intermittent", "123FR"))
    ),
)

_METERED = (*_DOMESTIC, *_SMALL, *_MEDIUM, *_HALF_HOURLY)
LIST_2010 = (*_METERED, _unmetered("NHH UMS", "1", "flat", "1&8"), _PSEUDO_HH, *_GENERATION)
LIST_2013 = (*_METERED, *_UMS_CATEGORIES, _PSEUDO_HH, *_GENERATION)
# DCP 163 withdrew the HV substation tariffs.
LIST_2014 = tuple(tariff for tariff in LIST_2013 if tariff.supply != HV_SUB)
# DCP 179 added two tariffs for small sites that are settled half-hourly.
LIST_2015 = (
    *_grouped("domestic", *_DOMESTIC),
    *_grouped("non-domestic", *_SMALL),
    *_MEDIUM,
    *_grouped("domestic", _demand("LV Network Domestic", LV, "123F", "direct", "pooled", "LV HV")),
    *_grouped("non-domestic", _demand("LV Network Non-Domestic Non-CT", LV, "123F", "direct", "pooled", "LV HV")),
    *_HALF_HOURLY[:3],
    *_UMS_CATEGORIES,
    _PSEUDO_HH,
    _generation("LV Generation NHH or Aggregate HH", LV, "1F", "8&0"),
    *_GENERATION[1:-2],
)
# DCP 227 made the unrestricted tariffs follow the time bands.
LIST_2017 = tuple(
    replace(tariff, banding="profiled") if tariff.name.endswith("Unrestricted") else tariff for tariff in LIST_2015
)
# DCP 161 added the exceeded capacity charge.
LIST_2018 = _with_no_reactive_charge(
    tuple(replace(tariff, components=tariff.components.replace("C", "CX")) for tariff in LIST_2017)
)
# DCP 268 put every tariff on red, amber and green rates.
LIST_2021 = _with_no_reactive_charge(
    (
        *(
            Tariff(f"{name} Aggregated{suffix}", LV, "demand", codes, "direct", basis, "LV HV", "", name.lower())
            for name in ("Domestic", "Non-Domestic")
            for suffix, codes, basis in (("", "123F", "pooled"), (" (Related MPAN)", "123", "related"))
        ),
        _demand("LV Site Specific", LV, "123FCXR", "direct", "agreed", "LV HV"),
        _demand("LV Sub Site Specific", LV_SUB, "123FCXR", "direct", "agreed", "HV"),
        _demand("HV Site Specific", HV, "123FCXR", "direct", "agreed", "HV"),
        _unmetered("Unmetered Supplies", "123", "direct"),
        _generation("LV Generation Aggregated", LV, "123F"),
        _generation("LV Sub Generation Aggregated", LV_SUB, "123F"),
        _generation("LV Generation Site Specific", LV, "123FR"),
        _generation("LV Sub Generation Site Specific", LV_SUB, "123FR"),
        _generation("HV Generation Site Specific", HV, "123FR"),
    )
)
LIST_2022 = tuple(band for tariff in LIST_2021 for band in _banded(tariff))
