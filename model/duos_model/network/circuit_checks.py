"""Checks on the circuit types."""

from duos_model.algebra import Rule, Table, check, first_of, given, labels, rule

from .axes import CIRCUIT, CIRCUIT_LEVEL, LEVEL, SUBSTATION
from .substations import MARGIN

SHARE_TOLERANCE = 1e-6


def _hv_only(name: str) -> Rule:
    @check("error", name, source="E1")
    def misplaced(cell: Table, circuit_level: Table) -> Table:
        return given(cell) & circuit_level.is_not("HV")

    misplaced.function.__doc__ = f"{name} is for HV circuits only, but is given for another level. Clear the cell."
    return misplaced.named(f"{name}_not_at_hv", cell=name)


HV_ONLY = tuple(map(_hv_only, ("zones", "auto_restoration", "customers_per_mw", "is_type_1")))


@check("error", "circuits_per_substation", source="E1")
def layout_of_free_circuit(circuits_per_substation: Table, tied_to: Table) -> Table:
    """Circuits per substation is given for a free type. Clear it, or name a substation type."""
    return given(circuits_per_substation) & ~given(tied_to)


@check("error", "tied_to", source="E1")
def tied_to_wrong_level(tied_to: Table, circuit_level: Table, substation_level: Table) -> Table:
    """A circuit is tied to a substation that it neither supplies (132kV, EHV) nor leaves (HV, LV)."""
    suits = first_of(
        (circuit_level.is_("132kV"), substation_level.is_("132kV/EHV", "132kV/HV").at(tied_to)),
        (circuit_level.is_("EHV"), substation_level.is_("EHV/HV").at(tied_to)),
        (circuit_level.is_("HV"), substation_level.is_("EHV/HV", "132kV/HV").at(tied_to)),
        otherwise=substation_level.is_("HV/LV").at(tied_to),
    )
    return given(tied_to) & suits.is_(0)


@check("error", "customers_per_mw", source="E1")
def type_1_without_customers(is_type_1: Table, customers_per_mw: Table) -> Table:
    """An HV type 1 circuit has no customers per MW. Enter a figure above 0."""
    return is_type_1 & customers_per_mw.is_(0)


@check("error", "benchmark", source="E1")
def sizing_without_benchmark(size_to_benchmark: Table, benchmark: Table) -> Table:
    """Circuits are to be sized to the benchmark, but there is none. Enter it."""
    return size_to_benchmark & ~given(benchmark)


@rule("fraction", title="Sum of shares")
def level_share(substation_share: Table, substation_level: Table, circuit_weight: Table, circuit_level: Table) -> Table:
    """The part of each level's demand that the types cover."""
    return substation_share.total_by(substation_level, LEVEL) + circuit_weight.total_by(circuit_level, LEVEL)


@check("error", "level_share", "They add up to {level_share:.6g}.", source="E4")
def shares_do_not_add_up(level_share: Table, design_mw: Table) -> Table:
    """A level's shares of demand in table 5010 or 5020 do not add up to 1. They are never rescaled."""
    return (design_mw > 0) & (abs(level_share - 1) > SHARE_TOLERANCE)


@check("error", "circuit_level", source="E7")
def circuit_at_132kv(circuit_level: Table, has_132kv: Table) -> Table:
    """The network has no 132kV levels, but a circuit type is at 132kV. Remove the type."""
    return circuit_level.is_("132kV") & ~has_132kv


@check("error", "size_to_benchmark", source="E8")
def nothing_to_size(size_to_benchmark: Table, is_type_1: Table) -> Table:
    """Circuits are to be sized to the benchmark, but none is marked as HV type 1 in table 5020."""
    return size_to_benchmark & is_type_1.sum().is_(0)


@check("warning", "circuit_utilisation", source="W2")
def overloaded_after_outage(circuit_level: Table, circuits_per_substation: Table, circuit_loading: Table) -> Table:
    """Losing one of a substation's circuits would overload the rest."""
    overloaded = circuit_loading * circuits_per_substation > (circuits_per_substation - 1) * MARGIN
    return circuit_level.is_("132kV", "EHV") & (circuits_per_substation >= 2) & overloaded


@check("warning", "is_type_1", "It interrupts {customers_interrupted:,.0f}.", source="W3")
def above_benchmark(is_type_1: Table, customers_interrupted: Table, benchmark: Table) -> Table:
    """An HV type 1 circuit interrupts more customers per fault than the benchmark."""
    return is_type_1 & (benchmark > 0) & (customers_interrupted > benchmark * MARGIN)


@check("warning", "benchmark", source="W3")
def benchmark_not_tested(is_type_1: Table, benchmark: Table) -> Table:
    """There is no benchmark, or no HV type 1 circuit to test against it."""
    return benchmark.is_(0) | is_type_1.sum().is_(0)


@rule("fraction", axes=(SUBSTATION, CIRCUIT_LEVEL), title="Share covered by tied circuits")
def tied_cover(circuit_share: Table, tied_to: Table, circuit_level: Table) -> Table:
    """The part of each substation type that the tied circuits of each level cover."""
    return (circuit_share * circuit_level.is_(labels(CIRCUIT_LEVEL))).total_by(tied_to)


@check("warning", "substation_share", source="W6")
def partly_covered(tied_cover: Table, substation_count: Table, circuit_level: Table, tied_to: Table) -> Table:
    """A level has only tied circuits, and their shares of this substation type do not add up to 1."""
    no_free = (circuit_level.is_(labels(CIRCUIT_LEVEL)) & ~given(tied_to)).sum(CIRCUIT).is_(0)
    faults = no_free & (tied_cover > 0) & (abs(tied_cover - 1) > SHARE_TOLERANCE)
    return (substation_count > 0) & (faults.sum(CIRCUIT_LEVEL) > 0)
