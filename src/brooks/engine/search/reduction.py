"""Removing the vertices that cannot decide whether k colors suffice."""

import cython
import numpy as np

from brooks.base.machine import IntArray, uncolored
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency, extent
from brooks.base.rows.subgraph import induced
from brooks.engine.greedy.first_fit import color_last_first

if not cython.compiled:
    from brooks.base.machine import NOBODY, Count, Flag, Vertex
    from brooks.base.rows.adjacency import degree
    from brooks.base.rows.bit_graph import are_adjacent

_LOOKUP = cython.declare(cython.int, 24)  # the steps of one `are_adjacent`


class Reduction:
    """`kernel` is the subgraph on `vertices`. It has a k-coloring just if the graph has.

    A vertex goes if it has fewer than k neighbors, or if it is dominated: some other vertex is
    adjacent to all its neighbors, and so has a color that it could share. Either way first fit puts
    it back without a new color. Peeling is O(n + m), and the search for domination has a budget.
    """

    def __init__(self, graph: Adjacency, k: Vertex) -> None:
        self.graph = graph
        self.k = k
        self.degrees = np.diff(graph.arrays()[0]).astype(np.int32)
        self.gone = np.zeros(graph.size, np.uint8)
        self.order = np.empty(graph.size, np.int32)
        self.head = self.tail = 0
        self.meter = Meter()
        budget: Count = min(200 * extent(graph), 40_000_000)  # 200 passes, if they are short
        with cython.nogil:
            for v in range(graph.size):
                if not self.gone[v] and self.degrees[v] < k:
                    self._remove(v)
            before: Vertex = -1
            while before < self.tail and self.meter.spent < budget:
                before = self.tail
                for v in range(graph.size):
                    if not self.gone[v] and self.meter.spent < budget and self._is_dominated(v):
                        self._remove(v)
                self.meter.spend(graph.size)
        self.vertices = np.flatnonzero(np.asarray(self.gone) == 0).astype(np.int32)
        self.kernel = induced(graph, self.vertices)

    def lift(self, colors: IntArray) -> IntArray:
        """Extend a coloring of the kernel to the graph."""
        lifted = uncolored(self.graph.size)
        lifted[self.vertices] = colors
        return color_last_first(self.graph, self.order[: self.tail], lifted)

    def _remove(self, v: Vertex) -> None:
        """Remove v, and then every vertex that this leaves with fewer than k neighbors."""
        self.gone[v] = 1
        self.order[self.tail] = v
        self.tail += 1
        while self.head < self.tail:
            v = self.order[self.head]
            self.head += 1
            for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                w = self.graph.neighbors[i]
                self.degrees[w] -= 1
                if self.degrees[w] < self.k and not self.gone[w]:
                    self.gone[w] = 1
                    self.order[self.tail] = w
                    self.tail += 1
            self.meter.spend(8 + degree(self.graph, v))

    def _is_dominated(self, v: Vertex) -> Flag:
        """Whatever dominates v is adjacent to v's neighbor of least degree, so try only those."""
        pivot: Vertex = NOBODY
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            if not self.gone[w] and (pivot == NOBODY or self.degrees[w] < self.degrees[pivot]):
                pivot = w
        if pivot == NOBODY:
            return False
        self.meter.spend(64 + degree(self.graph, v) + degree(self.graph, pivot))
        for i in range(self.graph.offsets[pivot], self.graph.offsets[pivot + 1]):
            w = self.graph.neighbors[i]
            if w == v or self.gone[w] or self.degrees[w] < self.degrees[v]:
                continue
            if not are_adjacent(self.graph, v, w) and self._covers(w, v):
                return True
            self.meter.spend(_LOOKUP)
        return False

    def _covers(self, w: Vertex, v: Vertex) -> Flag:
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            other = self.graph.neighbors[i]
            self.meter.spend(1 if self.gone[other] else _LOOKUP)
            if not self.gone[other] and not are_adjacent(self.graph, w, other):
                return False
        return True
