"""What a transmission network's figures usually are. The ranges are our judgement."""

from duos_model.algebra import Measure, Table, div, rule
from duos_model.measuring import always_between, between, measure, measures_in

from .axes import BASIS

KILOVOLTS = always_between(6, 800)


def _has_faults(fault_contribution: Table) -> Table:
    """Some generator has one."""
    return fault_contribution.sum() > 0


def _has_costs(substation_cost: Table) -> Table:
    """Some generator has one."""
    return substation_cost.sum() > 0


def _has_ratings(type_rating: Table) -> Table:
    """Some type has one."""
    return type_rating.sum() > 0


def _has_factors(average_local_factor: Table, average_wider_factor: Table) -> Table:
    """The row has either factor."""
    return average_local_factor + average_wider_factor > 0


def _has_km(given_km: Table) -> Table:
    """The node has either figure."""
    return abs(given_km).sum(BASIS) > 0


INPUTS = (
    Measure("expansion_constant", "the expansion constant in £/MWkm", always_between(3, 100)),
    Measure("security_factor", "the security factor", always_between(1, 3)),
    Measure("annuity_factor", "the annuity factor", between(0.02, 0.2)),
    Measure("overhead_factor", "the overhead factor", between(0.004, 0.1)),
    Measure("rating_band", "the rating band in MVA", always_between(20, 2000)),
    Measure("mits_circuits", "the number of circuits that make a MITS node", always_between(2, 12)),
    Measure("large_substation", "the size of a large substation in MW", always_between(200, 5000)),
    Measure("node_voltage", "a node's voltage in kV", KILOVOLTS),
    Measure("type_voltage", "a circuit type's voltage in kV", KILOVOLTS),
    Measure("type_rating", "a circuit type's rating in MVA", always_between(30, 8000), when=_has_ratings),
    Measure("wider_factor", "the wider expansion factor", between(0.5, 60)),
    Measure("local_factor", "the local expansion factor", between(0.5, 60)),
    Measure("capital_cost", "a circuit's capital cost in £/km", between(20_000, 40_000_000)),
    Measure("length", "a circuit's length in km", between(0.05, 700)),
    Measure("tec", "a generator's TEC in MW", always_between(0.7, 5000)),
    Measure("average_local_factor", "an average local factor", always_between(0.5, 60), when=_has_factors),
    Measure("average_wider_factor", "an average wider factor", always_between(0.5, 60), when=_has_factors),
    Measure("average_substation", "an average substation charge in £/kW", between(0.02, 10)),
    Measure("substation_tariff", "a local substation tariff in £/kW", between(0.01, 5)),
)


@measure("the size of the residual in £/kW", between(0.05, 100), "residual")
def residual_size(residual: Table) -> Table:
    """Whatever its sign."""
    return abs(residual)


@measure("the size of a published tariff in £/kW", between(0.05, 150), "published_tariff")
def published_size(published_tariff: Table) -> Table:
    """Whatever its sign."""
    return abs(published_tariff)


@measure("the size of a node's given km", always_between(10, 5000), "given_km", when=_has_km)
def given_km_size(given_km: Table) -> Table:
    """Whatever its sign."""
    return abs(given_km)


@measure("the size of a node's demand in MW", between(0.01, 2500), "demand")
def demand_size(demand: Table) -> Table:
    """Whatever its sign."""
    return abs(demand)


@measure("all demand over all TEC", between(0.3, 3), "demand")
def demand_over_tec(demand: Table, tec: Table) -> Table:
    """Generation is scaled by this to meet demand."""
    return div(demand.sum(), tec.sum())


@measure("a generator's CEC over its TEC", between(0.5, 5), "cec_input")
def cec_over_tec(cec_input: Table, tec: Table) -> Table:
    """Table 7006."""
    return div(cec_input, tec)


@measure(
    "a generator's fault contribution in MVA for each MW",
    always_between(0.5, 20),
    "fault_contribution",
    when=_has_faults,
)
def fault_per_mw(fault_contribution: Table, tec: Table) -> Table:
    """Of TEC."""
    return div(fault_contribution, tec)


@measure("a substation's cost in £ for each MW", always_between(1000, 400_000), "substation_cost", when=_has_costs)
def substation_cost_per_mw(substation_cost: Table, tec: Table) -> Table:
    """Of TEC."""
    return div(substation_cost, tec)


@rule("any common base", places=4)
def reactance_per_km(reactance: Table, length: Table, type_voltage: Table, circuit_type: Table) -> Table:
    """As it would be at 400kV, which makes all lines much alike. Only the plausibility checks read it."""
    return div(reactance, length) * (type_voltage.at(circuit_type) / 400) ** 2


@rule("any common base", places=4)
def typical_reactance_per_km(reactance_per_km: Table, length: Table) -> Table:
    """The mean, leaving out the highest so that one slip does not move it."""
    return div(reactance_per_km.sum() - reactance_per_km.max(), (length > 0).sum() - 1)


@measure("a circuit's reactance for each km over the typical", between(0.04, 25), "reactance")
def reactance_ratio(reactance_per_km: Table, typical_reactance_per_km: Table) -> Table:
    """A slip in either its reactance or its length shows here."""
    return div(reactance_per_km, typical_reactance_per_km)


MEASURES = measures_in(globals())
