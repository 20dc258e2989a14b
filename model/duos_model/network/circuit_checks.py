"""Checks on the circuit types."""

from duos_model.algebra import Rule, Table, check, first_of, given, labels, rule

from .axes import CIRCUIT, CIRCUIT_LEVEL, LEVEL, SUBSTATION
from .substations import MARGIN

SHARE_TOLERANCE = 1e-6


def _hv_only(name: str, heading: str) -> Rule:
    @check("error", name)
    def misplaced(cell: Table, circuit_level: Table) -> Table:
        return given(cell) & circuit_level.is_not("HV")

    misplaced.function.__doc__ = f"'{heading}' is for HV circuits only, but is given for another level. Clear the cell."
    return misplaced.named(f"{name}_not_at_hv", cell=name)


HV_ONLY = (
    _hv_only("zones", "Protection zones"),
    _hv_only("auto_restoration", "Automatic restoration"),
    _hv_only("customers_per_mw", "Customers per MW"),
    _hv_only("is_type_1", "HV circuit type 1"),
)


@check("error", "circuits_per_substation")
def layout_of_free_circuit(circuits_per_substation: Table, tied_to: Table) -> Table:
    """Circuits per substation is given for a free type. Clear it, or name a substation type."""
    return given(circuits_per_substation) & ~given(tied_to)


def _substation_is(name: str, title: str, *levels: str) -> Rule:
    def at_level(substation_level: Table) -> Table:
        return substation_level.is_(*levels)

    at_level.__doc__ = f"The substation type is at {' or '.join(levels)}."
    return Rule(name, at_level, "flag", title=title)


TAKES = (
    _substation_is("takes_132kv_circuits", "Takes 132kV circuits", "132kV/EHV", "132kV/HV"),
    _substation_is("takes_ehv_circuits", "Takes EHV circuits", "EHV/HV"),
    _substation_is("takes_hv_circuits", "Takes HV circuits", "EHV/HV", "132kV/HV"),
    _substation_is("takes_lv_circuits", "Takes LV circuits", "HV/LV"),
)


@rule("flag")
def suits_its_substation(
    tied_to: Table,
    circuit_level: Table,
    takes_132kv_circuits: Table,
    takes_ehv_circuits: Table,
    takes_hv_circuits: Table,
    takes_lv_circuits: Table,
) -> Table:
    """The substation type that the circuit is tied to takes circuits of its level."""
    return first_of(
        (circuit_level.is_("132kV"), takes_132kv_circuits.at(tied_to)),
        (circuit_level.is_("EHV"), takes_ehv_circuits.at(tied_to)),
        (circuit_level.is_("HV"), takes_hv_circuits.at(tied_to)),
        otherwise=takes_lv_circuits.at(tied_to),
    )


@check("error", "tied_to")
def tied_to_wrong_level(tied_to: Table, suits_its_substation: Table) -> Table:
    """A circuit is tied to a substation that it neither supplies (132kV, EHV) nor leaves (HV, LV)."""
    return given(tied_to) & suits_its_substation.is_(0)


@check("error", "customers_per_mw")
def type_1_without_customers(is_type_1: Table, customers_per_mw: Table) -> Table:
    """An HV type 1 circuit has no customers per MW. Enter a figure above 0."""
    return is_type_1 & customers_per_mw.is_(0)


@check("error", "benchmark")
def sizing_without_benchmark(size_to_benchmark: Table, benchmark: Table) -> Table:
    """Circuits are to be sized to the benchmark, but there is none. Enter it."""
    return size_to_benchmark & ~given(benchmark)


@rule("fraction", title="Sum of shares")
def level_share(substation_share: Table, substation_level: Table, circuit_weight: Table, circuit_level: Table) -> Table:
    """The part of each level's demand that the types cover."""
    return substation_share.total_by(substation_level, LEVEL) + circuit_weight.total_by(circuit_level, LEVEL)


@check("error", "level_share", "They add up to {level_share:.6g}.")
def shares_do_not_add_up(level_share: Table, design_mw: Table) -> Table:
    """A level's shares of demand in table 5010 or 5020 do not add up to 1. They are never rescaled."""
    return (design_mw > 0) & (abs(level_share - 1) > SHARE_TOLERANCE)


@check("error", "circuit_level")
def circuit_at_132kv(circuit_level: Table, has_132kv: Table) -> Table:
    """The network has no 132kV levels, but a circuit type is at 132kV. Remove the type."""
    return circuit_level.is_("132kV") & ~has_132kv


@check("error", "size_to_benchmark")
def nothing_to_size(size_to_benchmark: Table, is_type_1: Table) -> Table:
    """Circuits are to be sized to the benchmark, but none is marked as HV type 1 in table 5020."""
    return size_to_benchmark & is_type_1.sum().is_(0)


@check("warning", "circuit_utilisation")
def overloaded_after_outage(circuit_level: Table, circuits_per_substation: Table, circuit_loading: Table) -> Table:
    """Losing one of a substation's circuits would overload the rest."""
    overloaded = circuit_loading * circuits_per_substation > (circuits_per_substation - 1) * MARGIN
    return circuit_level.is_("132kV", "EHV") & (circuits_per_substation >= 2) & overloaded


@check("warning", "is_type_1", "It interrupts {customers_interrupted:,.0f}.")
def above_benchmark(is_type_1: Table, customers_interrupted: Table, benchmark: Table) -> Table:
    """An HV type 1 circuit interrupts more customers per fault than the benchmark."""
    return is_type_1 & (benchmark > 0) & (customers_interrupted > benchmark * MARGIN)


@check("warning", "benchmark")
def benchmark_not_tested(is_type_1: Table, benchmark: Table) -> Table:
    """There is no benchmark, or no HV type 1 circuit to test against it."""
    return benchmark.is_(0) | is_type_1.sum().is_(0)


@rule("fraction", axes=(SUBSTATION, CIRCUIT_LEVEL), title="Share covered by tied circuits")
def tied_cover(circuit_share: Table, tied_to: Table, circuit_level: Table) -> Table:
    """The part of each substation type that the tied circuits of each level cover."""
    return (circuit_share * circuit_level.is_(labels(CIRCUIT_LEVEL))).total_by(tied_to)


@rule("flag", across=True)
def has_only_tied_circuits(circuit_level: Table, tied_to: Table) -> Table:
    """The level has no free circuit type."""
    return (circuit_level.is_(labels(CIRCUIT_LEVEL)) & ~given(tied_to)).sum(CIRCUIT).is_(0)


@check("warning", "substation_share")
def partly_covered(tied_cover: Table, substation_count: Table, has_only_tied_circuits: Table) -> Table:
    """A level has only tied circuits, and their shares of this substation type do not add up to 1."""
    faults = has_only_tied_circuits & (tied_cover > 0) & (abs(tied_cover - 1) > SHARE_TOLERANCE)
    return (substation_count > 0) & (faults.sum(CIRCUIT_LEVEL) > 0)
