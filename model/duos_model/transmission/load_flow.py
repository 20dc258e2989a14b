"""The DC load flow: how one more MW at each node changes the flow on each circuit, intact and secured."""

from __future__ import annotations

import numpy as np

from duos_model.algebra.axes import Array

from .topology import Network

NO_FLOW = 1e-9


def shift_factors(network: Network, reactance: Array) -> Array:
    """The flow on each circuit when 1 MW enters at each node and leaves at the reference."""
    circuits = np.arange(len(reactance))
    incidence = np.zeros((len(reactance), network.size))
    incidence[circuits, network.starts] += 1
    incidence[circuits, network.ends] -= 1
    others = np.arange(network.size) != network.reference
    weighted = incidence[:, others] / np.where(reactance > 0, reactance, 1)[:, None]
    factors = np.zeros_like(incidence)
    factors[:, others] = np.linalg.solve(incidence[:, others].T @ weighted, weighted.T).T
    return factors


def unsecured_change(factors: Array, flows: Array) -> Array:
    """A whole 1 MW step, not a derivative."""
    return np.asarray(np.abs(flows[:, None] + factors) - np.abs(flows[:, None]))


def secured_change(network: Network, factors: Array, flows: Array) -> Array:
    """The same for the worst flow over the intact network and each outage that separates no node."""
    outages = np.flatnonzero(~network.bridges & (network.starts != network.ends))
    transfer = factors[:, network.starts[outages]] - factors[:, network.ends[outages]]
    columns = np.arange(len(outages))
    # The share of a lost circuit's flow that each circuit picks up.
    pickup = transfer / (1 - transfer[outages, columns])
    pickup[outages, columns] = -1
    after_outage = np.abs(flows[:, None] + pickup * flows[outages])
    worst = np.maximum(np.abs(flows), after_outage.max(axis=1, initial=0))
    stepped = flows[:, None] + factors
    worst_stepped = np.abs(stepped)
    for circuit in range(len(flows)):
        # 1 MW moves no flow by more than 1 MW, so an outage over 2 MW short of the worst cannot become it.
        near = (after_outage[circuit] >= worst[circuit] - 2) & (np.abs(pickup[circuit]) > 1e-13)
        if near.any():
            states = stepped[circuit] + pickup[circuit, near, None] * stepped[outages[near]]
            worst_stepped[circuit] = np.maximum(worst_stepped[circuit], np.abs(states).max(axis=0))
    return np.asarray(worst_stepped - worst[:, None])
