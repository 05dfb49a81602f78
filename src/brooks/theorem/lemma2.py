"""Lemma 2: order the vertices so that each has an earlier neighbor, and color them in reverse."""

import cython
import numpy as np

from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency
from brooks.engine.greedy.first_fit import FirstFit

if not cython.compiled:
    from brooks.base.machine import UNCOLORED, Byte, Colors, Flag, Vertex
    from brooks.base.rows.adjacency import degree, look_ahead


class Sequence:
    """The order v1, v2, ... of one component, and the coloring that follows from it.

    When v_i is colored its earlier neighbor is not, so it sees at most Δ - 1 colors. That leaves
    v1, which needs a degree below Δ, or two neighbors a and b of the same color. Any search gives
    such an order; breadth-first knows its next vertices early enough to prefetch them.

    Each call takes time proportional to the component, whatever the size of the graph.
    """

    def __init__(self, graph: Adjacency, colors: Colors) -> None:
        self.graph = graph
        self.colors = colors
        self.first_fit = FirstFit(graph, colors)
        self.order = np.empty(colors.shape[0] + 1, np.int32)
        self.count = 0
        # Each search marks what it reaches with its own value, so nothing needs clearing between.
        self.marks = np.zeros(colors.shape[0], np.uint8)
        self.meter = Meter()

    def reach(self, v1: Vertex, mark: Byte) -> None:
        """Put in `order[:count]` what v1 reaches through vertices without this mark; mark them."""
        self.order[0] = v1
        self.marks[v1] = mark
        count: Vertex = 1
        head: Vertex = 0
        while head < count:
            if head + 16 < count:
                look_ahead(self.graph, self.order[head + 16], self.order[head + 8])
            v = self.order[head]
            head += 1
            for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                w = self.graph.neighbors[i]
                self.order[count] = w
                count += self.marks[w] != mark
                self.marks[w] = mark
            self.meter.spend(1 + degree(self.graph, v))
        self.count = count

    def color_toward(self, v1: Vertex) -> None:
        """Color the component of v1, whose degree is below Δ, with at most Δ colors."""
        self.reach(v1, 2)
        self._color_in_reverse()

    def color_with_pair(self, a: Vertex, b: Vertex, v1: Vertex, size: Vertex) -> Flag:
        """Color a component of this size with at most Δ colors, giving a and b the same.

        a and b must be neighbors of v1, and not of each other. If removing them disconnects the
        component, no color changes and the result is False.
        """
        self.marks[a] = self.marks[b] = 2
        self.reach(v1, 2)
        if self.count < size - 2:
            return False
        self.colors[a] = self.colors[b] = 0
        self._color_in_reverse()
        return True

    def _color_in_reverse(self) -> None:
        for i in range(self.count):
            self.colors[self.order[i]] = UNCOLORED
        self.first_fit.color_backward(self.order, self.count)

    def clear(self) -> None:
        """Remove all marks, after the graph has been replaced by another."""
        for v in range(self.graph.size):
            self.marks[v] = 0
