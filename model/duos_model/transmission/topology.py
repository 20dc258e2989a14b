"""The shape of the network: what is connected, and which circuits are local to a generator."""

from __future__ import annotations

from collections import deque
from functools import cached_property

import numpy as np

from duos_model.algebra.axes import Array


class Network:
    """Nodes and circuits by number."""

    def __init__(self, starts: Array, ends: Array, demand: Array, main_system: Array, reference: int) -> None:
        self.starts, self.ends, self.demand, self.reference = starts, ends, demand, reference
        self.size = len(demand)
        self.anchors = main_system | (np.arange(self.size) == reference)
        # For each node, the circuits to each of its neighbours.
        self.corridors: list[dict[int, list[int]]] = [{} for _ in range(self.size)]
        for circuit, (start, end) in enumerate(zip(starts.tolist(), ends.tolist())):
            if start != end:
                self.corridors[start].setdefault(end, []).append(circuit)
                self.corridors[end].setdefault(start, []).append(circuit)

    def touching(self, node: int) -> list[int]:
        return [circuit for corridor in self.corridors[node].values() for circuit in corridor]

    @cached_property
    def _tree(self) -> dict[int, tuple[int, int, int]]:
        """A spanning tree from the reference: each node's depth, parent and circuit to that parent."""
        tree = {self.reference: (0, -1, -1)}
        pending = deque([self.reference])
        while pending:
            node = pending.popleft()
            for neighbour, corridor in self.corridors[node].items():
                if neighbour not in tree:
                    tree[neighbour] = (tree[node][0] + 1, node, corridor[0])
                    pending.append(neighbour)
        return tree

    @cached_property
    def bridges(self) -> Array:
        """The circuits whose loss splits the network: those of the tree that no other circuit bypasses."""
        bridges = np.zeros(len(self.starts), dtype=bool)
        bridges[[circuit for _, _, circuit in self._tree.values() if circuit >= 0]] = True
        for circuit in np.flatnonzero(~bridges):
            one, other = int(self.starts[circuit]), int(self.ends[circuit])
            while one != other:
                if self._tree[one][0] < self._tree[other][0]:
                    one, other = other, one
                _, one, bypassed = self._tree[one]
                bridges[bypassed] = False
        return bridges

    @cached_property
    def _spurs(self) -> tuple[dict[int, int], Array]:
        """Strip nodes with one neighbour left. Gives each one's parent, and the size of all demand at or beyond it."""
        left = [set(corridors) for corridors in self.corridors]
        parents: dict[int, int] = {}
        beyond = np.abs(self.demand).astype(float)
        pending = list(range(self.size))
        while pending:
            node = pending.pop()
            if len(left[node]) == 1 and not self.anchors[node]:
                parent = parents[node] = left[node].pop()
                left[parent].remove(node)
                beyond[parent] += beyond[node]
                pending.append(parent)
        return parents, beyond

    def spur(self, node: int) -> tuple[list[int], list[int], int]:
        """The path's circuits with no demand beyond, all of its circuits, and its root."""
        parents, beyond = self._spurs
        unshared: list[int] = []
        path: list[int] = []
        while node in parents:
            corridor = self.corridors[node][parents[node]]
            path += corridor
            unshared += corridor if beyond[node] == 0 else []
            node = parents[node]
        return unshared, path, node

    def last_circuits(self, node: int) -> list[int]:
        parents, _ = self._spurs
        return self.corridors[node][parents[node]] if node in parents else self.touching(node)

    def mits_nodes(self, enough_circuits: float) -> Array:
        counts = np.array([len(self.touching(node)) for node in range(self.size)])
        return np.asarray(self.anchors | ((self.demand != 0) & (counts >= 2)) | (counts >= enough_circuits))

    def reach(self, node: int, mits: Array) -> list[int]:
        """Every circuit between a node and the main interconnected system."""
        seen = set() if mits[node] else {node}
        pending = list(seen)
        while pending:
            fresh = [other for other in self.corridors[pending.pop()] if not mits[other] and other not in seen]
            seen.update(fresh)
            pending += fresh
        return [circuit for member in seen for circuit in self.touching(member)]


def reduced_network(
    starts: Array, ends: Array, joins: Array, demand: Array, main_system: Array, reference: int
) -> tuple[Network, Array]:
    """With joined nodes as one and islands left out, and each node's number there, or -1.

    Every circuit keeps its number. One that is left out runs from a node to itself.
    """
    groups = _groups(len(demand), starts[joins], ends[joins])
    parts = _groups(len(demand), starts, ends)
    is_kept = parts == parts[reference]
    places = np.full(len(demand), -1)
    places[is_kept] = np.unique(groups[is_kept], return_inverse=True)[1]
    totals, anchors = (np.bincount(places[is_kept], own[is_kept].astype(float)) for own in (demand, main_system))
    from_places, to_places = np.maximum(places[starts], 0), np.maximum(places[ends], 0)
    return Network(from_places, to_places, totals, anchors > 0, int(places[reference])), places


def _groups(size: int, starts: Array, ends: Array) -> Array:
    """For each node, the lowest-numbered one that these circuits connect it to."""
    groups = np.arange(size)
    while (groups[starts] != groups[ends]).any():
        low, high = np.minimum(groups[starts], groups[ends]), np.maximum(groups[starts], groups[ends])
        np.minimum.at(groups, high, low)
        while (groups[groups] != groups).any():
            groups = groups[groups]
    return groups
