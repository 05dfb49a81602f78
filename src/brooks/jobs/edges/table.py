"""A partial coloring of the edges, and the alternating paths in it."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import NOBODY, UNCOLORED, Color, Colors, Count, Vertex
    from brooks.base.rows.adjacency import degree


class EdgeTable:
    """An edge is named by a vertex v and the edge's place i in v's row. O(n + m) memory.

    To find v's edge of a color at once, v has 2·degree + 1 slots. A higher color is looked for in
    the row, which is then short by comparison.
    """

    def __init__(self, graph: Adjacency) -> None:
        self.graph = graph
        entries: Count = graph.offsets[graph.size]
        self.colors = np.full(entries, UNCOLORED, np.int32)
        self.slots = np.full(2 * entries + graph.size, NOBODY, np.int32)
        self.lowest = np.zeros(graph.size, np.int32)  # no color below this is free at v
        self.mirror = np.empty(entries, np.int32)  # the edge's place in its other end's row
        self.meter = Meter()
        with cython.nogil:
            for v in range(graph.size):
                for i in range(graph.offsets[v], graph.offsets[v + 1]):
                    self.mirror[i] = self.lowest[graph.neighbors[i]]
                    self.lowest[graph.neighbors[i]] += 1
                self.meter.spend(1 + degree(graph, v))
            self.lowest[:] = 0

    def find(self, v: Vertex, color: Color) -> Vertex:
        """The place of v's edge of this color, or `NOBODY`."""
        start = self.graph.offsets[v]
        if color >> 1 < degree(self.graph, v):
            return self.slots[2 * start + v + color]
        for i in range(degree(self.graph, v)):
            if self.colors[start + i] == color:
                return i
        return NOBODY

    def free_at(self, v: Vertex) -> Color:
        """The smallest color that no edge at v has."""
        while self.find(v, self.lowest[v]) != NOBODY:
            self.lowest[v] += 1
        return self.lowest[v]

    def end(self, v: Vertex, i: Vertex) -> Vertex:
        return self.graph.neighbors[self.graph.offsets[v] + i]

    def paint(self, v: Vertex, i: Vertex, color: Color) -> None:
        """Give the edge this color, which may be `UNCOLORED`, at both ends."""
        self._paint_end(v, i, color)
        self._paint_end(self.end(v, i), self.mirror[self.graph.offsets[v] + i], color)

    def _paint_end(self, v: Vertex, i: Vertex, color: Color) -> None:
        start = self.graph.offsets[v]
        old = self.colors[start + i]
        self.colors[start + i] = color
        if old != UNCOLORED:
            self.lowest[v] = min(self.lowest[v], old)
            # While a path is flipped, the edge before this one has taken the slot over already.
            if old >> 1 < degree(self.graph, v) and self.slots[2 * start + v + old] == i:
                self.slots[2 * start + v + old] = NOBODY
        if color != UNCOLORED and color >> 1 < degree(self.graph, v):
            self.slots[2 * start + v + color] = i

    def flip(self, v: Vertex, has: Color, lacks: Color) -> Vertex:
        """Swap the two colors along the alternating path from v. Returns its other end."""
        i = self.find(v, has)
        while i != NOBODY:
            w = self.end(v, i)
            onward = self.find(w, lacks)
            self.paint(v, i, lacks)
            v, i, has, lacks = w, onward, lacks, has
            self.meter.spend(8)
        return v

    def edge_colors(self) -> IntArray:
        """The colors in the order of `edge_array`."""
        result = np.empty(self.colors.shape[0] // 2 + 1, np.int32)
        colors: Colors = result
        count: Count = 0
        for v in range(self.graph.size):
            for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                colors[count] = self.colors[i]
                count += self.graph.neighbors[i] > v
        return result[:count]
