"""What a network's figures usually are. The ranges of £/kW are real DNOs'; the rest are our judgement."""

from duos_model.algebra import Axis, Measure, Table, Usual, div
from duos_model.cdcm.usual_ranges import FITTED
from duos_model.measuring import always_between, between, measure, measures_in

from .axes import ASSET_CLASS, CIRCUIT_LEVEL, DRIVER, GSP_GROUP, POINT, SPAN, TRANSFORMATION_LEVEL


def _each(kinds: Axis, *ranges: tuple[float, float], needed: bool = True) -> dict[str, Usual]:
    return {kind: Usual(low, high, needed) for kind, (low, high) in zip(kinds, ranges, strict=True)}


TRANSFORMER_MVA = _each(TRANSFORMATION_LEVEL, (10, 400), (0.5, 80), (5, 150), (0.005, 4))
TRANSFER_MVA = _each(TRANSFORMATION_LEVEL, (0.5, 200), (0.1, 60), (0.2, 100), (0.002, 2), needed=False)
CIRCUIT_MVA = _each(CIRCUIT_LEVEL, (20, 600), (3, 150), (0.8, 30), (0.01, 1))
CIRCUIT_KM = _each(CIRCUIT_LEVEL, (0.5, 150), (0.3, 100), (0.3, 150), (0.01, 3))
UNIT_COSTS = _each(ASSET_CLASS, (700, 1e7), (100, 4e6), (500, 1e6), (1500, 2e7), (15_000, 1e7), (5000, 2e6), (20, 2e7))
ALLOWANCES = _each(SPAN, (0.003, 0.4), (0.003, 0.5), (0.003, 0.8), (0.02, 2), needed=False)
SHARES_OF_PEAK = {
    **dict.fromkeys(POINT.without(GSP_GROUP), Usual(0.003, 2.5)),
    **dict.fromkeys(("GSPs", "EHV/HV substations", "HV/LV substations"), Usual(0.2, 3)),
}

INPUTS = (
    Measure("model_mw", "the peak demand in MW", always_between(100, 2500)),
    Measure("rate_of_return", "the rate of return", always_between(0.01, 0.15)),
    Measure("annuity_years", "the annualisation period in years", always_between(15, 80)),
    Measure("days", "the number of days", always_between(365, 366)),
    Measure("benchmark", "the customers interrupted by a fault", between(100, 10_000)),
    Measure("on_cost", "the on-cost", between(0.005, 0.6)),
    Measure("laf_input", "the loss adjustment factor", between(1, 1.25)),
    Measure("circuit_diversity_input", "the circuit diversity allowance", between(0.01, 1)),
    Measure("transformers", "the number of transformers", always_between(1, 8)),
    Measure("transformer_rating", "a transformer's rating in MVA", TRANSFORMER_MVA, by="substation_level"),
    Measure("transfer_capacity", "the transfer capacity in MVA", TRANSFER_MVA, by="substation_level"),
    Measure("substation_utilisation", "a substation's utilisation", always_between(0.15, 1)),
    Measure("circuits_per_substation", "the number of circuits for each substation", between(0.5, 40)),
    Measure("circuit_rating", "a circuit's rating in MVA", CIRCUIT_MVA, by="circuit_level"),
    Measure("circuit_utilisation", "a circuit's utilisation", always_between(0.1, 1)),
    Measure("circuit_length", "a circuit's length in km", CIRCUIT_KM, by="circuit_level"),
    Measure("underground_share", "the proportion underground", between(0.011, 1)),
    Measure("zones", "the number of protection zones", always_between(1, 20)),
    Measure("auto_restoration", "the share restored automatically", between(0.02, 1)),
    Measure("customers_per_mw", "the number of customers for each MW", between(30, 2500)),
    Measure("unit_cost", "a unit cost in £", UNIT_COSTS, by="class_of"),
)


def _is_indexed(price_index: Table, cost_index: Table) -> Table:
    """Both indices are given."""
    return (price_index > 0) & (cost_index > 0)


@measure("the price index over that at the cost date", always_between(0.7, 4), "cost_index", when=_is_indexed)
def index_ratio(price_index: Table, cost_index: Table) -> Table:
    """How far a unit cost is raised."""
    return div(price_index, cost_index)


@measure("a measured demand over the system peak", SHARES_OF_PEAK, "measured_demand", (0,))
def demand_over_peak(measured_demand: Table) -> Table:
    """Table 5004."""
    return div(measured_demand, measured_demand[GSP_GROUP])


@measure("generation added back over measured demand", between(0.001, 1), "generation_addback")
def addback_share(generation_addback: Table, measured_demand: Table) -> Table:
    """Table 5004."""
    return div(generation_addback, measured_demand)


@measure("the size of a diversity allowance", ALLOWANCES, "diversity", (0,))
def allowance(diversity: Table) -> Table:
    """Whether it is measured or entered."""
    return abs(diversity)


@measure("an item's quantity for each substation, circuit or km", always_between(0.04, 40), "item_rate")
def item_size(item_rate: Table) -> Table:
    """Over all its drivers."""
    return item_rate.sum(DRIVER)


def _carries_load(design_mw: Table) -> Table:
    """The network has this level."""
    return design_mw > 0


@measure("gross assets in £ for each kW", FITTED["asset_cost"], "", (0,), when=_carries_load, is_result=True)
def assets_per_kw(gross_assets: Table, sml: Table) -> Table:
    """To compare with the network models in real DNOs' CDCM filings."""
    return div(gross_assets, 1000 * sml)


MEASURES = measures_in(globals())
