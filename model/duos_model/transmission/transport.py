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


def survey(node_names: Array, *sources: Array) -> dict[str, Array]:
    """The islands and a copy of every source, which the checks need and which take no load flow."""
    given = dict(zip(SOURCES, sources))
    is_isolated = _reduced(node_names, given)[1] < 0 if _is_usable(given) else np.zeros(len(node_names))
    return {"is_isolated": is_isolated} | {f"{name}_used": source for name, source in given.items()}


def solve(node_names: Array, *sources: Array) -> dict[str, Array]:
    """Every other output. An unusable network gives zeros, and the checks say why."""
    given = dict(zip(SOURCES, sources))
    if not _is_usable(given):
        sizes = {"circuits": len(given["reactance"]), "nodes": len(node_names), "generators": len(given["tec"])}
        return {name: np.zeros([sizes[axis] for axis in axes]) for name, (axes, _, _) in OUTPUTS.items()}
    network, places, sites = _reduced(node_names, given)
    tec = np.where(places[sites] < 0, 0, given["tec"])
    # Nothing changes for 1 MW more at the reference, so that stands in for every node that is left out.
    places = np.where(places < 0, network.reference, places)
    factors, demand = load_flow.shift_factors(network, given["reactance"]), network.demand
    flows = factors @ (np.bincount(places[sites], tec * demand.sum() / (tec.sum() or 1), network.size) - demand)
    unsecured, secured = (np.empty((len(flows), len(places))) for _ in range(2))
    for circuit, changes in enumerate(load_flow.changes(network, factors, flows)):
        unsecured[circuit], secured[circuit] = (_steady(own)[places] for own in changes)
    shares = np.abs(factors[:, places[sites]])
    sets = _local_sets(network, places[sites], shares > load_flow.NO_FLOW, given["mits_circuits"].item())
    return {
        "base_flow": _steady(flows),
        "unsecured_flow": unsecured,
        "secured_flow": secured,
        "generator_unsecured_flow": unsecured[:, sites],
        "generator_secured_flow": secured[:, sites],
        "cut": network.bridges[:, None] & (shares > 0.5),
        **{name: own & (tec > 0) for name, own in sets.items()},
    }


def _is_usable(given: dict[str, Array]) -> bool:
    return bool(len(given["reactance"]) and (given["reactance"] >= 0).all())


def _steady(values: Array) -> Array:
    """Digits beyond these vary with the machine's linear algebra library."""
    return values.round(10) + 0.0


def _reduced(node_names: Array, given: dict[str, Array]) -> tuple[Network, Array, Array]:
    """The network to solve, each node's number there or -1, and each generator's node as listed."""
    numbers = {name: number for number, name in enumerate(node_names.tolist())}
    starts, ends, sites = (
        np.array([numbers[name] for name in given[key].tolist()], dtype=int)
        for key in ("from_node", "to_node", "generator_node")
    )
    reference = numbers.get(given["reference_node"].item(), int(np.argmax(given["demand"])))
    joins, anchors = given["reactance"] == 0, given["main_system"] == "yes"
    return *reduced_network(starts, ends, joins, given["demand"], anchors, reference), sites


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
        procedure = solve if "circuits" in axes and not copy_of else survey
        return outside(procedure, (labels(nodes), *sources), name, *(known[axis] for axis in axes), is_text=is_text)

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
