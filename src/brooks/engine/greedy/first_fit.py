"""First fit: give each vertex in turn the smallest color that no neighbor has."""

import cython
import numpy as np

from brooks.base.machine import IntArray, uncolored
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import (
        Bits,
        Color,
        Colors,
        ConstVertices,
        Vertex,
        bit,
        capped_bit,
        lowest_bit,
        prefetch,
    )
    from brooks.base.rows.adjacency import degree, look_ahead


class FirstFit:
    """Writes to `colors`, in which any negative value means uncolored. O(degree) per vertex."""

    def __init__(self, graph: Adjacency, colors: Colors) -> None:
        self.graph = graph
        self.colors = colors
        self.taken = np.empty(graph.max_degree + 2, np.uint8)
        self.meter = Meter()

    def smallest_free(self, v: Vertex) -> Color:
        """The smallest color that no neighbor of v has. At most v's degree."""
        taken: Bits = 0
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            taken |= capped_bit(self.colors[self.graph.neighbors[i]])
        color = lowest_bit(~taken | bit(63))
        return color if color < 63 else self._smallest_free_of_many(v)

    def _smallest_free_below(self, v: Vertex) -> Color:
        """The same while v and all above it are uncolored. It saves fetching those."""
        taken: Bits = 0
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            taken |= capped_bit(self.colors[min(self.graph.neighbors[i], v)])
        color = lowest_bit(~taken | bit(63))
        return color if color < 63 else self._smallest_free_of_many(v)

    def _smallest_free_of_many(self, v: Vertex) -> Color:
        limit = degree(self.graph, v)
        for color in range(limit + 1):
            self.taken[color] = 0
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            color = self.colors[self.graph.neighbors[i]]
            self.taken[color if 0 <= color <= limit else limit + 1] = 1
        color = 63
        while self.taken[color]:
            color += 1
        return color

    def color_by_number(self) -> None:
        """Color the vertices 0, 1, 2, ..."""
        start: Vertex = 0
        while start < self.graph.size:
            stop: Vertex = start + min(256, self.graph.size - start)
            for v in range(start, stop):
                self.colors[v] = self._smallest_free_below(v)
            self.meter.spend(256 + self.graph.offsets[stop] - self.graph.offsets[start])
            start = stop

    def color_backward(self, order: ConstVertices, count: Vertex) -> None:
        """Color order[count - 1], ..., order[1], order[0]."""
        for i in range(count - 1, -1, -1):
            if i >= 16:
                look_ahead(self.graph, order[i - 16], order[i - 8])
                prefetch(self.colors, order[i - 8])
            v = order[i]
            self.colors[v] = self.smallest_free(v)
            self.meter.spend(1 + degree(self.graph, v))


def color_by_number(graph: Adjacency) -> IntArray:
    """First fit in the order of the vertex numbers."""
    colors = uncolored(graph.size)
    first_fit: FirstFit = FirstFit(graph, colors)
    with cython.nogil:
        first_fit.color_by_number()
    return colors


def color_last_first(
    graph: Adjacency, order: ConstVertices, start: IntArray | None = None
) -> IntArray:
    """First fit from the end of `order` to its start, into the partial coloring `start`."""
    colors = uncolored(graph.size) if start is None else start
    first_fit: FirstFit = FirstFit(graph, colors)
    with cython.nogil:
        first_fit.color_backward(order, order.shape[0])
    return colors
