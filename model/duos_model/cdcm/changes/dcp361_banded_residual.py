"""DCP 361: the shortfall is shared among groups of tariffs by their units, and recovered in fixed charges."""

from dataclasses import replace
from itertools import pairwise

from duos_model.algebra import (
    Axis,
    Change,
    Input,
    InputTable,
    Range,
    Table,
    check,
    fixed,
    fixed_words,
    least,
    maximum,
    minimum,
    rule,
    rules_in,
    where,
)

from ..axes import FIXED, RATE
from ..plausible_volumes import FEW_MPANS
from ..solver import SOLVER_NAMES, solver
from ..tariff_lists import Tariff
from ..tariffs import Tariffs
from . import dcp268_grouped_correction

SOURCE = "DCP 361"
RESIDUAL_BANDS = ("No Residual", "Band 1", "Band 2", "Band 3", "Band 4")
NUMBERS = (1, *range(5, 18))
GROUP = Axis("group", (f"TCR group {number}" for number in NUMBERS))


def group_allocation(tariffs: Tariffs) -> InputTable:
    groups = Input(
        "residual_group", "integer", Range(choices=(0, *NUMBERS)), applies=~tariffs.is_generation, note="0 is no group."
    )
    return InputTable(1071, "TCR group allocation", (groups,), rows=tariffs.axis)


def _over_group(table: Table, group: Table, group_number: Table, tariffs: Tariffs) -> Table:
    demand = tariffs.not_generation
    return (group.on(demand).is_(group_number) * table.on(demand)).sum(demand)


def _lowest(price: Table, payer_group: Table, group_number: Table, tariffs: Tariffs) -> Table:
    demand = tariffs.not_generation
    return least(price.on(demand), payer_group.on(demand).is_(group_number), demand)


@rule("integer", SOURCE)
def payer_group(residual_group: Table, tariffs: Tariffs) -> Table:
    """The group whose adders each tariff pays. Related MPANs add to a group's share but bear none of it."""
    return residual_group.only(tariffs.capacity_basis.is_not("related"))


@rule("integer", SOURCE)
def group_number() -> Table:
    """The number that table 1071 uses."""
    return fixed(GROUP, NUMBERS)


@rule("MWh", SOURCE)
def group_units(all_units: Table, residual_group: Table, group_number: Table, tariffs: Tariffs) -> Table:
    """The units of each group's members."""
    return _over_group(all_units, residual_group, group_number, tariffs)


@rule("£/year", SOURCE)
def group_residual(shortfall: Table, group_units: Table) -> Table:
    """Each group's share of the shortfall."""
    return shortfall * group_units / group_units.sum()


@rule("MPANs", SOURCE)
def payer_mpans(mpans: Table, payer_group: Table, group_number: Table, tariffs: Tariffs) -> Table:
    """The MPANs that pay a fixed charge."""
    return _over_group(mpans.only(~tariffs.is_unmetered), payer_group, group_number, tariffs)


@rule("p/MPAN/day", SOURCE)
def lowest_fixed(
    base_price: Table, pass_through_adder: Table, payer_group: Table, group_number: Table, tariffs: Tariffs
) -> Table:
    """The lowest fixed charge among the payers, which limits a reduction for the whole group."""
    return _lowest(base_price[FIXED] + pass_through_adder, payer_group, group_number, tariffs)


@rule("p/MPAN/day", SOURCE)
def fixed_adder(group_residual: Table, payer_mpans: Table, lowest_fixed: Table, days: Table) -> Table:
    """What is added to the group's fixed charges."""
    return where(payer_mpans.is_(0), 0, maximum(100 * group_residual / (days * payer_mpans), -lowest_fixed))


@rule("£/year", SOURCE)
def unit_residual(group_residual: Table, payer_mpans: Table, lowest_fixed: Table, days: Table) -> Table:
    """What fixed charges could not take."""
    beyond_floor = minimum(0, group_residual + lowest_fixed * payer_mpans * days / 100)
    return where(payer_mpans.is_(0), group_residual, beyond_floor)


@rule("MWh", SOURCE, (GROUP, RATE))
def payer_units(units: Table, payer_group: Table, group_number: Table, tariffs: Tariffs) -> Table:
    """The payers' units on each rate."""
    return _over_group(units, payer_group, group_number, tariffs)


@rule("p/kWh", SOURCE, (GROUP, RATE))
def lowest_rate(base_price: Table, payer_group: Table, group_number: Table, tariffs: Tariffs) -> Table:
    """The lowest unit rates among the payers."""
    return _lowest(base_price.on(RATE), payer_group, group_number, tariffs)


@rule("£/year per p/kWh", SOURCE, places=0)
def rate_slope(payer_units: Table) -> Table:
    """What a penny on each rate raises."""
    return 10 * payer_units


@rule("p/kWh", SOURCE)
def rate_threshold(lowest_rate: Table) -> Table:
    """The adder at which each rate reaches zero."""
    return -lowest_rate


SOLUTION = solver("unit_adder", "p/kWh", "unit_residual", prefix="rate_")


@rule("p/kWh", SOURCE, (GROUP, RATE))
def rate_adder(unit_adder: Table, rate_threshold: Table) -> Table:
    """What is added to the group's unit rates."""
    return maximum(unit_adder, rate_threshold)


@rule(source=SOURCE)
def matching_adder(
    rate_adder: Table, fixed_adder: Table, payer_group: Table, group_number: Table, tariffs: Tariffs
) -> Table:
    """What matching adds to each price."""
    pays = payer_group.is_(group_number)
    rates = (pays * rate_adder).sum(GROUP).on(tariffs.component)
    adder = rates + tariffs.as_component(FIXED, (pays * fixed_adder).sum(GROUP))
    return adder.only(tariffs.has_component & ~tariffs.is_generation & tariffs.capacity_basis.is_not("related"))


@rule(source=SOURCE)
def unmatched_revenue(
    group_residual: Table, matching_revenue: Table, payer_group: Table, group_number: Table, tariffs: Tariffs
) -> Table:
    """What a group could not raise; no other group takes it on. It is negative if too much is collected."""
    return group_residual - _over_group(matching_revenue, payer_group, group_number, tariffs)


@check("warning", "forecast_volume")
def band_is_no_larger(all_units: Table, mpans: Table, tariffs: Tariffs) -> Table:
    """A residual band's customers use less, on average, than those of the band below. Look for rows out of order."""
    below = {
        f"{tariff.name} {upper}": f"{tariff.name} {lower}"
        for tariff in dcp268_grouped_correction.TARIFFS
        for lower, upper in pairwise(RESIDUAL_BANDS[1:])
        if tariff.capacity_basis != "related"
    }
    key = fixed_words(tariffs.axis, [below.get(name, "") for name in tariffs.axis], "band below", tariffs.axis)
    is_smaller = all_units * mpans.at(key) < all_units.at(key) * mpans
    return (is_smaller & (mpans > FEW_MPANS) & (mpans.at(key) > FEW_MPANS)).only(key.is_not(""))


def _banded(tariff: Tariff) -> tuple[Tariff, ...]:
    """Five size classes in place of a non-domestic demand tariff."""
    if tariff.kind != "demand" or tariff.group == "domestic":
        return (tariff,)
    if tariff.capacity_basis == "related":
        tariff = replace(tariff, forecast_as=tariff.name, published_as=f"{tariff.name} {RESIDUAL_BANDS[0]}")
    group = tariff.group or tariff.name
    return tuple(replace(tariff, name=f"{tariff.name} {band}", group=group) for band in RESIDUAL_BANDS)


TARIFFS = tuple(band for tariff in dcp268_grouped_correction.TARIFFS for band in _banded(tariff))

CHANGE = Change(
    "DCP 361: banded residual",
    rules_in(__name__),
    drops=("sensitivity", "nothing_to_match_on", *SOLVER_NAMES),
    facts={"tariffs": Tariffs(TARIFFS)},
    tables=lambda facts: [group_allocation(facts["tariffs"])],
)
