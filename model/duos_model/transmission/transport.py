"""The transport model, which runs in Python and enters the workbook as values beside a copy of its inputs."""

from __future__ import annotations

from functools import reduce
from operator import or_

import numpy as np

from duos_model.algebra import Axis, Rule, Table, check, constant, labels, outside
from duos_model.algebra.axes import Array
from duos_model.algebra.rules import Alarm

from . import load_flow
from .axes import OUR_READING
from .topology import Network, reduced_network

# The quantities that the values depend on, with the axis of each.
SOURCES = {
    "from_node": "circuits",
    "to_node": "circuits",
    "reactance": "circuits",
    "demand": "nodes",
    "main_system": "nodes",
    "generator_node": "generators",
    "tec": "generators",
    "reference_node": "",
    "mits_circuits": "",
}
BY_NODE, BY_GENERATOR = ("circuits", "nodes"), ("circuits", "generators")
SETS = ("generator_only_set", "marginal_set", "adopted_set", "last_circuit_set")
OUTPUTS: dict[str, tuple[tuple[str, ...], str, str]] = {
    "is_isolated": (("nodes",), "flag", "The node has no path to the reference."),
    "base_flow": (("circuits",), "MW", "The flow from From to To, with every TEC scaled to meet demand."),
    "unsecured_flow": (BY_NODE, "MW per MW", "The change in the size of the flow for 1 MW more at the node."),
    "secured_flow": (BY_NODE, "MW per MW", "The same for the worst flow over all single outages."),
    "generator_unsecured_flow": (BY_GENERATOR, "MW per MW", "The unsecured change at each generator's node."),
    "generator_secured_flow": (BY_GENERATOR, "MW per MW", "The secured change at each generator's node."),
    "cut": (BY_GENERATOR, "flag", "Losing this circuit alone cuts the generator off from the reference."),
    "generator_only_set": (BY_GENERATOR, "flag", "On the generator's spur, with no demand beyond."),
    "marginal_set": (BY_GENERATOR, "flag", "On its spur, or between the spur's root and the main system."),
    "adopted_set": (BY_GENERATOR, "flag", "Between its node and the main interconnected system."),
    "last_circuit_set": (BY_GENERATOR, "flag", "The last corridor of its spur, or any circuit at its node."),
}


def solve(node_names: Array, *sources: Array) -> dict[str, Array]:
    """Every output and a copy of every source. An unusable network gives zeros, and the checks say why."""
    given = dict(zip(SOURCES, sources))
    sizes = {"circuits": len(given["reactance"]), "nodes": len(node_names), "generators": len(given["tec"])}
    results = {name: np.zeros([sizes[axis] for axis in axes]) for name, (axes, _, _) in OUTPUTS.items()}
    results |= {f"{name}_used": source for name, source in given.items()}
    if sizes["circuits"] and (given["reactance"] >= 0).all():
        results |= _analyse({name: number for number, name in enumerate(node_names.tolist())}, given)
    return results


def _analyse(numbers: dict[str, int], given: dict[str, Array]) -> dict[str, Array]:
    starts, ends, sites = (
        np.array([numbers[name] for name in given[key].tolist()], dtype=int)
        for key in ("from_node", "to_node", "generator_node")
    )
    demand, tec = given["demand"], given["tec"]
    reference = numbers.get(given["reference_node"].item(), int(np.argmax(demand)))
    network, places = reduced_network(
        starts, ends, given["reactance"] == 0, demand, given["main_system"] == "yes", reference
    )
    is_isolated = places < 0
    tec = np.where(is_isolated[sites], 0, tec)
    # Nothing changes for 1 MW more at the reference, so that stands in for every node that is left out.
    places = np.where(is_isolated, network.reference, places)
    sites, demand = places[sites], network.demand
    factors = load_flow.shift_factors(network, given["reactance"])
    flows = factors @ (np.bincount(sites, tec * demand.sum() / (tec.sum() or 1), network.size) - demand)
    unsecured = load_flow.unsecured_change(factors, flows)
    secured = load_flow.secured_change(network, factors, flows)
    results = {
        "base_flow": flows,
        # Indexing would turn the arrays in memory, and so change the order and last digits of later sums.
        "unsecured_flow": unsecured.take(places, axis=1),
        "secured_flow": secured.take(places, axis=1),
        "generator_unsecured_flow": unsecured[:, sites],
        "generator_secured_flow": secured[:, sites],
    }
    # Digits beyond these vary with the machine's linear algebra library.
    results = {name: np.round(values, 10) + 0.0 for name, values in results.items()}
    results["cut"] = network.bridges[:, None] & (np.abs(factors[:, sites]) > 0.5)
    sets = _local_sets(network, sites, np.abs(factors[:, sites]) > load_flow.NO_FLOW, given["mits_circuits"].item())
    return {**results, **{name: own & (tec > 0) for name, own in sets.items()}, "is_isolated": is_isolated}


def _local_sets(network: Network, sites: Array, carries: Array, mits_circuits: float) -> dict[str, Array]:
    mits = network.mits_nodes(mits_circuits)
    sets = np.zeros((len(SETS), *carries.shape), dtype=bool)
    for generator, node in enumerate(sites.tolist()):
        unshared, path, root = network.spur(node)
        members = (unshared, path + network.reach(root, mits), network.reach(node, mits), network.last_circuits(node))
        for flags, circuits in zip(sets, members):
            flags[circuits, generator] = True
    sets[:-1] &= carries
    return dict(zip(SETS, sets))


def _value(name: str, axes: tuple[str, ...], unit: str, description: str, copy_of: str = "") -> Rule:
    def value(circuits: Axis, nodes: Axis, generators: Axis, *sources: Table) -> Table:
        if not len(circuits) and "circuits" not in axes:
            return constant(0)  # With no load flow, there is nothing to record and nothing to go stale.
        known = {"circuits": circuits, "nodes": nodes, "generators": generators}
        is_text = bool(copy_of) and dict(zip(SOURCES, sources))[copy_of].node.is_text
        return outside(solve, (labels(nodes), *sources), name, *(known[axis] for axis in axes), is_text=is_text)

    value.__doc__ = description
    return Rule(name, value, unit, "" if copy_of else OUR_READING, over=tuple(SOURCES))


def _staleness(axis: str) -> Rule:
    names = [name for name, own in SOURCES.items() if own == axis]

    def stale(circuits: Axis, *tables: Table) -> Table:
        """An input has changed since the load flow was run, so its values are stale. Run duos build on this file."""
        if not len(circuits):
            return constant(0)
        return reduce(or_, (live.is_not(used) for live, used in zip(tables[::2], tables[1::2])))

    pairs = tuple(part for name in names for part in (name, f"{name}_used"))
    return Rule(f"stale_{axis or 'parameters'}", stale, "flag", alarm=Alarm("warning"), over=pairs)


VALUES = tuple(_value(name, *details) for name, details in OUTPUTS.items())
COPIES = tuple(
    _value(f"{name}_used", (axis,) if axis else (), "", "As it was when the load flow was run.", name)
    for name, axis in SOURCES.items()
)
STALENESS = tuple(map(_staleness, dict.fromkeys(SOURCES.values())))


@check("warning", "to_node")
def circuit_to_itself(from_node: Table, to_node: Table) -> Table:
    """A circuit runs from a node to itself, so it is left out."""
    return from_node.is_(to_node)


@check("warning", "length")
def joined_over_a_distance(reactance: Table, length: Table) -> Table:
    """This circuit has no reactance, so its ends count as one node and its length is not charged for."""
    return reactance.is_(0) & (length > 0.1)


@check("warning", "node_zone")
def disconnected(is_isolated: Table) -> Table:
    """This node has no path to the reference node, so the load flow omits it. Add any missing circuit to table 7005."""
    return is_isolated > 0
