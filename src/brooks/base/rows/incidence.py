"""Which vertices belong to which groups, and the graph in which a group's members all conflict."""

from typing import Any

import cython
import numpy as np

from brooks.base.machine import IntArray, LongArray
from brooks.base.pacing.meter import Meter
from brooks.base.parts import MAX_VERTICES
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.building import from_pairs
from brooks.errors import InputError

if not cython.compiled:
    from brooks.base.machine import ConstVertices, Count, Flag, Offsets, Vertex, Vertices


class Incidence:
    """A bipartite graph: the first `size` of its vertices are the members, the rest the groups."""

    def __init__(self, graph: Adjacency, size: Vertex) -> None:
        self.graph = graph
        self.size = size
        self.found = np.empty(size + 1, np.int32)
        self.found_at = np.zeros(size, np.int64)
        self.calls = 0
        self.meter = Meter()

    def gather(self, v: Vertex) -> Vertex:
        """Put in `found` the others that share a group with v, once each; return how many."""
        self.calls += 1
        self.found_at[v] = self.calls
        count: Vertex = 0
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            group = self.graph.neighbors[i]
            for j in range(self.graph.offsets[group], self.graph.offsets[group + 1]):
                w = self.graph.neighbors[j]
                self.found[count] = w
                count += self.found_at[w] != self.calls
                self.found_at[w] = self.calls
            self.meter.spend(1 + self.graph.offsets[group + 1] - self.graph.offsets[group])
        return count

    def around(self, v: Vertex) -> IntArray:
        """The others that share a group with v."""
        return np.array(self.found[: self.gather(v)])

    def sizes(self) -> LongArray:
        """How many members each group has."""
        return np.diff(self.graph.offsets[self.size :])

    def reach(self) -> IntArray:
        """For each member, at least its number of conflicts."""
        result = np.empty(self.size, np.int32)
        reach: Vertices = result
        with cython.nogil:
            for v in range(self.size):
                total: Count = 0
                for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                    group = self.graph.neighbors[i]
                    total += self.graph.offsets[group + 1] - self.graph.offsets[group] - 1
                reach[v] = min(total, self.size - 1)
        return result

    def max_degree(
        self, reach: ConstVertices, order: ConstVertices, most: Vertex, budget: Count
    ) -> Any:
        """Raise `most` to the conflicts of members from the end of `order`; say how many are left.

        `reach[v]` is at least v's number of conflicts, and ascends along `order`.
        """
        left: Vertex = order.shape[0]
        stop = self.meter.spent + budget
        with cython.nogil:
            while left and reach[order[left - 1]] > most and self.meter.spent < stop:
                left -= 1
                if left + 1 == order.shape[0] or not self._are_twins(order[left], order[left + 1]):
                    most = max(most, self.gather(order[left]))
        return most, left

    def _are_twins(self, v: Vertex, w: Vertex) -> Flag:
        """Whether they are in the same groups, as most members of a dense row are."""
        shift = self.graph.offsets[w] - self.graph.offsets[v]
        if self.graph.offsets[w + 1] - self.graph.offsets[v + 1] != shift:
            return False
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            if self.graph.neighbors[i] != self.graph.neighbors[i + shift]:
                return False
        return True

    def conflicts(self, max_edges: Count) -> Adjacency | None:
        """The graph on the members, or None if it has too many edges. O(Σ group size²) time."""
        largest: Count = self.sizes().max(initial=0)
        if largest * (largest - 1) // 2 > max_edges:
            return None
        offsets: Offsets = np.zeros(self.size + 1, np.int64)
        with cython.nogil:
            for v in range(self.size):
                offsets[v + 1] = offsets[v] + self.gather(v)
                if offsets[v + 1] // 2 > max_edges:
                    with cython.gil:
                        return None
        cursors: Offsets = np.array(offsets)
        neighbors: Vertices = np.empty(offsets[self.size], np.int32)
        with cython.nogil:
            # Writing v into its neighbors' rows, rather than them into its own, sorts the rows.
            for v in range(self.size):
                for i in range(self.gather(v)):
                    neighbors[cursors[self.found[i]]] = v
                    cursors[self.found[i]] += 1
        return Adjacency(offsets, neighbors)


def incidence(size: int, memberships: IntArray) -> Incidence:
    """From rows of (group, member), each numbered from 0."""
    total = size + int(memberships[:, 0].max(initial=-1)) + 1
    if total > MAX_VERTICES:
        raise InputError(f"{total:,} groups and members are more than {MAX_VERTICES:,}")
    ends = np.ascontiguousarray(memberships, np.int32).ravel()
    if _ascends(ends, 0) or _ascends(ends, 1):  # as the entries of a compressed matrix do
        return Incidence(_from_sorted(ends, size, total), size)
    return Incidence(from_pairs(total, (memberships + np.array([size, 0], np.int32)).ravel()), size)


def _ascends(ends: ConstVertices, major: Count) -> Flag:
    """Whether the pairs ascend strictly, compared by this end first."""
    previous: Count = -1
    for i in range(0, ends.shape[0], 2):
        key: Count = ends[i + major]
        key = key << 32 | ends[i + 1 - major]
        if key <= previous:
            return False
        previous = key
    return True


def _from_sorted(ends: ConstVertices, size: Vertex, total: Count) -> Adjacency:
    """Filing such pairs in their order leaves every row sorted."""
    offsets: Offsets = np.zeros(total + 2, np.int64)
    neighbors: Vertices = np.empty(ends.shape[0], np.int32)
    meter: Meter = Meter()
    with cython.nogil:
        for i in range(0, ends.shape[0], 2):
            offsets[size + ends[i] + 2] += 1
            offsets[ends[i + 1] + 2] += 1
        for i in range(2, total + 2):
            offsets[i] += offsets[i - 1]
        for i in range(0, ends.shape[0], 2):
            group, member = size + ends[i], ends[i + 1]
            neighbors[offsets[group + 1]], neighbors[offsets[member + 1]] = member, group
            offsets[group + 1] += 1
            offsets[member + 1] += 1
            if i & 4095 == 0:
                meter.spend(4096)
    return Adjacency(offsets[: total + 1], neighbors)
