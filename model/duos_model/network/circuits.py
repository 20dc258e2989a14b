"""How many circuits of each type the increment needs, and how long they are."""

from duos_model.algebra import Table, div, first_of, given, maximum, rule, where

from .substations import MARGIN, units

PARAGRAPH_25B = "DCP 133 legal text, paragraph 25B"


@rule("fraction", title="Share of all load")
def substation_route_share(substation_share: Table, route_share: Table, substation_level: Table) -> Table:
    """The part of the whole increment that passes through each substation type."""
    return substation_share * route_share.at(substation_level)


@rule("fraction")
def circuit_weight(
    circuit_share: Table, tied_to: Table, substation_route_share: Table, route_share: Table, circuit_level: Table
) -> Table:
    """This type's part of its level's demand."""
    tied = div(substation_route_share.at(tied_to), route_share.at(circuit_level))
    return circuit_share * where(given(tied_to), tied, 1)


@rule("MW", title="Demand on the type")
def circuit_mw(circuit_weight: Table, design_mw: Table, circuit_level: Table) -> Table:
    """Drives customer numbers."""
    return circuit_weight * design_mw.at(circuit_level)


@rule("MVA", title="Loading of the type")
def circuit_mva(circuit_weight: Table, design_mva: Table, circuit_level: Table) -> Table:
    """Drives loading."""
    return circuit_weight * design_mva.at(circuit_level)


@rule("number", places=2)
def circuits_by_layout(
    circuit_share: Table, circuits_per_substation: Table, substation_count: Table, tied_to: Table
) -> Table:
    """The standard arrangement, for tied types."""
    return circuit_share * circuits_per_substation * substation_count.at(tied_to)


@rule("number", places=2)
def circuits_by_rating(circuit_mva: Table, circuit_rating: Table, circuit_utilisation: Table) -> Table:
    """The thermal limit."""
    return circuit_mva / (circuit_rating * circuit_utilisation)


@rule("customers")
def customers(circuit_mw: Table, customers_per_mw: Table) -> Table:
    """On all circuits of the type."""
    return circuit_mw * customers_per_mw


@rule("fraction")
def interrupted_fraction(auto_restoration: Table, zones: Table) -> Table:
    """With equal zones in series, a fault loses its own and on average half of the others, less those restored."""
    return (1 + (1 - auto_restoration) * (zones - 1) / 2) / zones


@rule("number", PARAGRAPH_25B, places=2)
def circuits_by_benchmark(
    size_to_benchmark: Table, is_type_1: Table, customers: Table, interrupted_fraction: Table, benchmark: Table
) -> Table:
    """The fewest feeders that meet the benchmark. The text defines neither it nor type 1: the user does."""
    return size_to_benchmark * is_type_1 * div(customers * interrupted_fraction, benchmark)


@rule("number", places=2)
def circuit_count(
    circuits_by_layout: Table, circuits_by_rating: Table, circuits_by_benchmark: Table, whole_units: Table
) -> Table:
    """The tightest rule governs."""
    return units(maximum(circuits_by_layout, circuits_by_rating, circuits_by_benchmark), whole_units)


@rule()
def governing_rule(circuits_by_layout: Table, circuits_by_rating: Table, circuits_by_benchmark: Table) -> Table:
    """Tells the engineer what to change."""
    most = maximum(circuits_by_layout, circuits_by_rating, circuits_by_benchmark)
    return first_of(
        (most.is_(0), ""),
        (circuits_by_layout * MARGIN >= most, "Layout"),
        (circuits_by_rating * MARGIN >= most, "Rating"),
        otherwise="Benchmark",
    )


@rule("fraction")
def circuit_loading(circuit_mva: Table, circuit_count: Table, circuit_rating: Table) -> Table:
    """The loading achieved."""
    return div(circuit_mva, circuit_count * circuit_rating)


@rule("customers", PARAGRAPH_25B, title="Customers interrupted per fault")
def customers_interrupted(customers: Table, interrupted_fraction: Table, circuit_count: Table) -> Table:
    """Compared with the benchmark."""
    return div(customers * interrupted_fraction, circuit_count)


@rule("km", title="Underground length")
def underground_km(circuit_count: Table, circuit_length: Table, underground_share: Table) -> Table:
    """Cable to price."""
    return circuit_count * circuit_length * underground_share


@rule("km", title="Overhead length")
def overhead_km(circuit_count: Table, circuit_length: Table, underground_share: Table) -> Table:
    """Line to price."""
    return circuit_count * circuit_length * (1 - underground_share)
