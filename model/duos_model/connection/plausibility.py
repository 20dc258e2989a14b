"""What a job's figures usually are. Jobs differ widely, so these ranges are broad. All are our judgement."""

from duos_model.algebra import Measure, Table, Usual, check, div, first_of, given, maximum, where
from duos_model.measuring import always_between, between, measure, measures_in

from .axes import FLOW

KILOVOLTS = (0.2, 132)
# In £ at LV. `item_size` brings other voltages to this scale.
ITEM_COSTS = {
    "cable": Usual(500, 600_000, True),
    "line": Usual(500, 600_000, True),
    "joint": Usual(100, 30_000, True),
    "transformer": Usual(2000, 400_000, True),
    "substation": Usual(3000, 4_000_000, True),
    "switchgear": Usual(500, 300_000, True),
    "metering": Usual(100, 60_000, True),
    "other": Usual(50, 1_000_000, True),
}

INPUTS = (
    Measure("poc_voltage", "the voltage in kV", always_between(*KILOVOLTS)),
    Measure("ldno_voltage", "the LDNO's voltage in kV", between(*KILOVOLTS)),
    Measure("item_voltage", "an item's voltage in kV", always_between(*KILOVOLTS)),
    Measure("power_factor", "the power factor", always_between(0.7, 1)),
    Measure("years_required", "the number of years required", between(0.05, 60)),
    Measure("cic_charges", "the CIC charges in £", between(100, 50_000)),
    Measure("om_rate", "the O&M rate", between(0.02, 0.8)),
    Measure("speculative_om_rate", "the speculative O&M rate", between(0.02, 0.8)),
    Measure("generation_threshold", "the generation threshold in £/kW", always_between(100, 1000)),
    Measure("demand_threshold", "the demand threshold in £/kVA", always_between(800, 8000)),
    Measure("smallest_rebate", "the smallest rebate in £", between(50, 2000)),
    Measure("phase_voltage", "the phase-neutral voltage in kV", always_between(0.1, 20)),
    Measure("fuse_rating", "the fuse rating in A", between(10, 2500)),
    Measure("rating", "a section asset's rating in kVA", always_between(200, 400_000)),
    Measure("entry_points", "the number of entry and exit points", always_between(1, 20_000)),
    Measure("phases", "the number of phases", between(1, 3)),
    Measure("upstream_limit", "an upstream limit in kVA", between(200, 400_000)),
    Measure("fault_after", "a fault contribution in MVA", between(0.2, 900)),
    Measure("local_fault_limit", "a local fault limit in MVA", between(10, 15_000)),
    Measure("new_fault_rating", "a fault rating in MVA", between(10, 15_000)),
    Measure("works_years_ago", "the age of previous works in years", between(0.05, 50)),
    Measure("increase_years_ago", "the age of an earlier increase in years", between(0.05, 50)),
    Measure("other_cost", "another cost in £", between(50, 5_000_000)),
)


def _by_voltage(kilovolts: Table, *scales: float) -> Table:
    return first_of((kilovolts <= 1, scales[0]), (kilovolts <= 22, scales[1]), otherwise=scales[2])


@measure("requested kVA for each kV at the point of connection", always_between(4, 5000), "requested")
def request_size(requested: Table, poc_voltage: Table, phases: Table) -> Table:
    """The larger of import and export, or a usual figure if the supply is sized by its fuses."""
    return where(phases.sum(FLOW) > 0, 100, div(requested.max(FLOW), poc_voltage))


@measure("the capacity agreed today over that requested", between(0.02, 5), "agreed_today")
def agreed_share(agreed_today: Table, requested: Table) -> Table:
    """Table 6003."""
    return div(agreed_today, requested)


@measure("an asset's limit over its rating", between(0.1, 10), "limit")
def limit_share(limit: Table, rating: Table) -> Table:
    """Table 6007."""
    return div(limit, rating)


@measure("an item's cost in £, scaled to LV", ITEM_COSTS, "minimum_cost", by="item_asset")
def item_size(minimum_cost: Table, built_cost: Table, item_voltage: Table) -> Table:
    """The larger of its two costs: halved at HV, and divided by 15 above that."""
    return maximum(minimum_cost, built_cost) / _by_voltage(item_voltage, 1, 2, 15)


@measure("an item's built cost over its minimum cost", between(0.05, 20), "built_cost_input")
def built_over_minimum(minimum_cost: Table, built_cost: Table) -> Table:
    """Table 6008."""
    return div(built_cost, minimum_cost)


@measure("the cost of previous works in £ for each kVA", always_between(2, 5000), "original_cost")
def previous_cost_per_kva(original_cost: Table, previous_capacity: Table) -> Table:
    """Table 6009."""
    return div(original_cost, previous_capacity)


@check("warning", "edition", "Type from-2023 for an application made from 1 April 2023, or else pre-2023.")
def edition_is_blank(edition: Table) -> Table:
    """The edition is blank, so the pre-2023 rules apply. They can give a far higher charge."""
    return ~given(edition)


MEASURES = measures_in(globals())
