"""Rules and tables as older workbooks have them."""

from dataclasses import replace

from duos_model.algebra import NOT_NEGATIVE, POSITIVE, Axis, Change, Correction, Table, labels, least, rule, where

from . import inputs
from .axes import GENERATOR

EARLIER_RANGES = {"demand": NOT_NEGATIVE, "reactance": POSITIVE}
EARLIER_TABLES = tuple(
    replace(
        table, declared=tuple(replace(own, valid=EARLIER_RANGES.get(own.name, own.valid)) for own in table.declared)
    )
    for table in inputs.TABLES
)


@rule()
def _as_it_is(table: Table) -> Table:
    """No node was left out."""
    return table


@rule()
def zone_weight(tec: Table, generator_area: Table, zones: Axis) -> Table:
    """Each generator's weight in its zone's averages."""
    inside = generator_area["zone"].is_(labels(zones))
    return where(inside, tec / (inside * tec).sum(GENERATOR), 0)


@rule()
def lowest_km(generator_km: Table, generator_area: Table, zones: Axis) -> Table:
    """The least among its generators' nodes."""
    return least(generator_km, generator_area["zone"].is_(labels(zones)), GENERATOR)


RULES = (
    zone_weight,
    lowest_km,
    _as_it_is.named("connected_tec", table="tec"),
    _as_it_is.named("connected_demand", table="demand"),
    _as_it_is.named("reason", table="option_gap"),
)
REFUSED = "islands, negative demand and zero reactance were refused"
CORRECTIONS = (Correction(Change(REFUSED, RULES, tables=lambda _facts: EARLIER_TABLES), last_format=1),)
