"""Exhaustive search for a k-coloring, always branching on a vertex with the fewest choices."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import UNCOLORED, Color, ConstVertices, Count, Vertex
    from brooks.base.rows.adjacency import degree


class Backtracking:
    """Settles small graphs sooner than a SAT solver can start, and stands in where there is none.

    The vertices of `clique` get the first colors, and a new color is opened only as the next unused
    one, so no coloring is tried twice under other names. O(nk) memory.
    """

    def __init__(self, graph: Adjacency, count: Color, clique: ConstVertices) -> None:
        self.graph = graph
        self.count = count
        self.colors = np.full(graph.size, UNCOLORED, np.int32)
        self.seen = np.zeros(graph.size * self.count, np.int32)  # neighbors of v with color c
        # Saturation in the upper half, uncolored neighbors in the lower.
        self.urgency = np.diff(graph.arrays()[0])
        # `order[:depth]` is colored, with `opened[depth]` colors.
        self.order = np.concatenate(
            [clique, np.setdiff1d(np.arange(graph.size, dtype=np.int32), clique)]
        )
        self.opened = np.arange(graph.size + 1, dtype=np.int32)
        self.meter = Meter()  # a call costs 10 steps, and each vertex that it looks at 2
        self.depth = self.fixed = clique.shape[0]
        for i in range(self.fixed):
            self._count(clique[i], i, 1)

    def run(self, budget: Count) -> bool | None:
        """Whether a coloring exists; None if the budget runs out first. Call again to go on."""
        stop = self.meter.spent + budget
        with cython.nogil:
            while self.fixed <= self.depth < self.graph.size and self.meter.spent < stop:
                self._step()
        if self.fixed <= self.depth < self.graph.size:
            return None
        return self.depth == self.graph.size

    def coloring(self) -> IntArray:
        return np.array(self.colors)

    def _step(self) -> None:
        """Give the vertex at this depth its next color and go down, or if it has none, go up."""
        v = self.order[self.depth]
        color = self.colors[v] + 1
        if self.colors[v] == UNCOLORED:
            v = self._most_urgent()
        else:
            self._count(v, self.colors[v], -1)
        limit = min(self.opened[self.depth] + 1, self.count)
        while color < limit and self.seen[v * self.count + color]:
            color += 1
        if color < limit:
            self._count(v, color, 1)
            self.opened[self.depth + 1] = max(self.opened[self.depth], color + 1)
            self.depth += 1
        else:
            self.depth -= 1

    def _most_urgent(self) -> Vertex:
        best = self.depth
        for i in range(self.depth + 1, self.graph.size):
            best = i if self.urgency[self.order[i]] > self.urgency[self.order[best]] else best
        self.order[best], self.order[self.depth] = self.order[self.depth], self.order[best]
        self.meter.spend(10 + 2 * (self.graph.size - self.depth))
        return self.order[self.depth]

    def _count(self, v: Vertex, color: Color, sign: Vertex) -> None:
        self.colors[v] = color if sign > 0 else UNCOLORED
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            before = self.seen[w * self.count + color]
            self.seen[w * self.count + color] = before + sign
            crossed: Count = before == (sign < 0)
            self.urgency[w] += sign * ((crossed << 32) - 1)
        self.meter.spend(10 + 2 * degree(self.graph, v))
