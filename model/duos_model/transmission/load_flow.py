"""The DC load flow: how one more MW at each node changes the flow on each circuit, intact and secured."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from duos_model.algebra.axes import Array

from .topology import Network

NO_FLOW = 1e-9
# So small a network is solved in less time than SciPy takes to load. It takes in all that a workbook can hold, so the
# values stored by any release come out the same.
FEW_NODES = 500
BLOCK = 128  # Circuits or outages at a time, which bounds the working memory.


def shift_factors(network: Network, reactance: Array) -> Array:
    """The flow on each circuit when 1 MW enters at each node and leaves at the reference."""
    reactance = np.where(reactance > 0, reactance, 1)
    others = np.arange(network.size) != network.reference
    factors = np.zeros((len(reactance), network.size))
    solver = _dense_solution if network.size <= FEW_NODES else _sparse_solution
    for circuits, solved in solver(network, reactance, others):
        factors[circuits, others] = solved
    return factors


def _dense_solution(network: Network, reactance: Array, others: Array) -> Iterator[tuple[slice, Array]]:
    circuits = np.arange(len(reactance))
    incidence = np.zeros((len(reactance), network.size))
    incidence[circuits, network.starts] += 1
    incidence[circuits, network.ends] -= 1
    weighted = incidence[:, others] / reactance[:, None]
    yield slice(None), np.linalg.solve(incidence[:, others].T @ weighted, weighted.T).T


def _sparse_solution(network: Network, reactance: Array, others: Array) -> Iterator[tuple[slice, Array]]:
    from scipy.sparse import csr_array, diags_array
    from scipy.sparse.linalg import splu

    count = len(reactance)
    places = np.tile(np.arange(count), 2), np.concatenate([network.starts, network.ends])
    incidence = csr_array((np.repeat([1.0, -1.0], count), places), shape=(count, network.size))[:, others]
    weighted = (diags_array(1 / reactance) @ incidence).tocsr()
    factorised = splu((incidence.T @ weighted).tocsc(), permc_spec="MMD_AT_PLUS_A")
    for start in range(0, count, BLOCK):
        circuits = slice(start, start + BLOCK)
        yield circuits, factorised.solve(weighted[circuits].toarray().T).T


def changes(network: Network, factors: Array, flows: Array) -> Iterator[tuple[Array, Array]]:
    """For each circuit, how much its flow grows with 1 MW more at each node: a whole step, not a derivative.

    The first is for the intact network. The second is for the worst flow over that and each outage that separates
    no node.
    """
    outages = np.flatnonzero(~network.bridges & (network.starts != network.ends))
    starts, ends, lost = network.starts[outages], network.ends[outages], flows[outages]
    diverted = 1 - (factors[outages, starts] - factors[outages, ends])
    for circuit, (own, flow) in enumerate(zip(factors, flows.tolist())):
        # The share of a lost circuit's flow that this one picks up.
        pickup = np.where(outages == circuit, -1, (own[starts] - own[ends]) / diverted)
        after_outage, stepped = flow + pickup * lost, flow + own
        worst, worst_stepped = max(abs(flow), np.abs(after_outage).max(initial=0)), np.abs(stepped)
        unsecured = worst_stepped - abs(flow)
        rivals = np.flatnonzero(np.abs(pickup) > 1e-13)
        rivals, count = rivals[np.argsort(-np.abs(after_outage[rivals]))], 1
        while len(rivals):
            tried, rivals, count = rivals[:count], rivals[count:], min(4 * count, BLOCK)
            states = stepped + pickup[tried, None] * (lost[tried, None] + factors[outages[tried]])
            worst_stepped = np.maximum(worst_stepped, np.abs(states).max(axis=0))
            # 1 MW moves a lost circuit's flow by 1 MW at most, so few outages can still be the worst at any node.
            after, reach = after_outage[rivals], np.abs(pickup[rivals]) + NO_FLOW
            upwards, downwards = (worst_stepped - own).min(), (worst_stepped + own).min()
            rivals = rivals[(reach + after >= upwards) | (reach - after >= downwards)]
        yield unsecured, worst_stepped - worst
