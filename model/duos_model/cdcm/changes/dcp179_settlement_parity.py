"""DCP 179: a small site pays the same on average whether or not it is settled half-hourly."""

from dataclasses import replace

from duos_model.algebra import Change, Table, fixed_words, rule, rules_in, where

from .. import time_bands
from ..axes import BAND, RATE, RATE_OF_BAND
from ..tariff_lists import (
    DOMESTIC,
    GENERATION,
    HALF_HOURLY,
    LV,
    MEDIUM,
    PSEUDO_HH,
    SMALL,
    UMS_CATEGORIES,
    Tariff,
    demand,
    generation,
)
from ..tariffs import Tariffs

SOURCE = "DCP 179"
initial_coefficient = time_bands.rate_coefficient.named("initial_coefficient")


def _half_hourly(tariffs: Tariffs) -> Table:
    """The key to each group's half-hourly member."""
    groups = tariffs.group.names
    assert groups is not None
    members = {tariff.group: tariff.name for tariff in tariffs.members if tariff.banding == "direct"}
    return fixed_words(groups, [members[group] for group in groups], "half-hourly member", tariffs.axis)


def _over_other_members(table: Table, tariffs: Tariffs) -> Table:
    return table.only(tariffs.banding.is_not("direct")).total_by(tariffs.group)


@rule("MWh", SOURCE)
def initial_load(units: Table, initial_coefficient: Table, tariffs: Tariffs) -> Table:
    """Each grouped tariff's weight in each level's peak."""
    return (units * initial_coefficient).sum(RATE).only(tariffs.group.is_not(""))


@rule("MWh", SOURCE)
def nhh_load(initial_load: Table, tariffs: Tariffs) -> Table:
    """The weight of each group's non-half-hourly members."""
    return _over_other_members(initial_load, tariffs)


@rule("MWh", SOURCE)
def hh_load(initial_load: Table, tariffs: Tariffs) -> Table:
    """The weight of its half-hourly member."""
    return initial_load.at(_half_hourly(tariffs))


@rule("MWh", SOURCE)
def nhh_band_units(units: Table, split: Table, tariffs: Tariffs) -> Table:
    """The non-half-hourly members' units in each band."""
    return _over_other_members(units * split, tariffs).sum(RATE)


@rule("MWh", SOURCE)
def nhh_load_as_hh(nhh_band_units: Table, initial_coefficient: Table, tariffs: Tariffs) -> Table:
    """What their weight would be if those units were on the half-hourly tariff."""
    return (nhh_band_units * initial_coefficient.at(_half_hourly(tariffs)).at(RATE_OF_BAND)).sum(BAND)


@rule("ratio", SOURCE)
def parity_ratio(nhh_load: Table, nhh_load_as_hh: Table) -> Table:
    """Brings the half-hourly member into line."""
    return nhh_load / nhh_load_as_hh


@rule("ratio", SOURCE)
def parity_scale(nhh_load: Table, hh_load: Table, parity_ratio: Table) -> Table:
    """Restores the group's total load."""
    return (nhh_load + hh_load) / (nhh_load + parity_ratio * hh_load)


@rule(source=SOURCE)
def rate_coefficient(initial_coefficient: Table, parity_ratio: Table, parity_scale: Table, tariffs: Tariffs) -> Table:
    """The pseudo load coefficient, with the grouped tariffs brought to parity."""
    ratio = where(tariffs.banding.is_("direct"), parity_ratio.at(tariffs.group), 1)
    return initial_coefficient * where(tariffs.group.is_(""), 1, parity_scale.at(tariffs.group) * ratio)


def _grouped(group: str, *tariffs: Tariff) -> tuple[Tariff, ...]:
    return tuple(replace(tariff, group=group) for tariff in tariffs)


# Two tariffs are added, for small sites that are settled half-hourly.
TARIFFS = (
    *_grouped("domestic", *DOMESTIC),
    *_grouped("non-domestic", *SMALL),
    *MEDIUM,
    *_grouped("domestic", demand("LV Network Domestic", LV, "123F", "direct", "pooled", "LV HV")),
    *_grouped("non-domestic", demand("LV Network Non-Domestic Non-CT", LV, "123F", "direct", "pooled", "LV HV")),
    *HALF_HOURLY[:3],
    *UMS_CATEGORIES,
    PSEUDO_HH,
    generation("LV Generation NHH or Aggregate HH", LV, "1F", "8&0"),
    *GENERATION[1:-2],
)

CHANGE = Change(
    "DCP 179: settlement parity", rules_in(__name__), drops=("no_pooled_mpans",), facts={"tariffs": Tariffs(TARIFFS)}
)
