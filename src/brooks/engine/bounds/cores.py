"""Cores: what is left when vertices of low degree are peeled away, again and again."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import Vertex, Vertices
    from brooks.base.rows.adjacency import degree, look_ahead


class Cores:
    """A degeneracy order. O(n + m), because a vertex of the k-core is looked at k times at most.

    The k-core, the largest subgraph with all degrees k or more, is `order[start(k):]`. A vertex
    before it has fewer than k neighbors after it, so any k-coloring of the k-core extends to the
    graph by first fit in reverse order.
    """

    def __init__(self, graph: Adjacency) -> None:
        queue = np.empty(graph.size + 1, np.int32)  # peeling writes one past the end
        self.order, self._starts = queue[: graph.size], _peel(graph, queue)

    @property
    def degeneracy(self) -> int:
        """The largest k whose k-core is not empty."""
        return max(len(self._starts) - 1, 0)

    def start(self, k: int) -> int:
        return self._starts[k] if k < len(self._starts) else len(self.order)

    def core(self, k: int) -> IntArray:
        """The vertices of the k-core, ascending."""
        inside = np.ones(len(self.order), bool)
        inside[self.order[: self.start(k)]] = False
        return np.flatnonzero(inside).astype(np.int32)


def _peel(graph: Adjacency, queue: Vertices) -> list[int]:
    """A vertex joins the queue just once: when its degree is found at, or falls to, the level."""
    degrees: Vertices = np.diff(graph.arrays()[0]).astype(np.int32)
    rest: Vertices = np.arange(graph.size, dtype=np.int32)
    starts: list[int] = []  # of the levels
    meter: Meter = Meter()
    left: Vertex = graph.size
    head: Vertex = 0
    tail: Vertex = 0
    level: Vertex = 0
    while tail < graph.size:
        starts.append(tail)
        with cython.nogil:
            kept: Vertex = 0
            for i in range(left):
                v = rest[i]
                queue[tail] = rest[kept] = v
                tail += degrees[v] == level
                kept += degrees[v] > level
            meter.spend(left)
            left = kept
            while head < tail < graph.size:
                if head + 16 < tail:
                    look_ahead(graph, queue[head + 16], queue[head + 8])
                v = queue[head]
                head += 1
                for j in range(graph.offsets[v], graph.offsets[v + 1]):
                    w = graph.neighbors[j]
                    degrees[w] -= 1
                    queue[tail] = w
                    tail += degrees[w] == level
                meter.spend(1 + degree(graph, v))
        level += 1
    return starts
