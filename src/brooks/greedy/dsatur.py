"""Brélaz's DSATUR: always color a vertex whose neighbors show the most colors. O(n + m)."""

from math import isqrt

import cython
import numpy as np

from brooks.greedy.buckets import Buckets
from brooks.greedy.first_fit import FirstFit
from brooks.machine import IntArray, uncolored
from brooks.pacing.meter import Meter
from brooks.structure.adjacency import Adjacency

if not cython.compiled:
    from brooks.machine import (
        NOBODY,
        UNCOLORED,
        Color,
        Colors,
        Count,
        Flag,
        Vertex,
        bit,
        lowest_bit,
        prefetch,
    )
    from brooks.structure.adjacency import degree


def color_by_saturation(graph: Adjacency, start: IntArray | None = None) -> IntArray:
    """Color the graph, or complete the partial coloring `start` in place."""
    colors = uncolored(graph.size) if start is None else start
    dsatur: Dsatur = Dsatur(graph, colors)
    with cython.nogil:
        dsatur.run()
    return colors


class Dsatur:
    """Ties go to the vertex with the most uncolored neighbors.

    That number changes with every edge, but only downward. So a vertex is moved in the queue when
    its saturation rises, and otherwise only if it comes to the front with a stale key.

    `state[2v]` is the set of colors below 64 around v. `state[2v + 1]` holds v's saturation in its
    upper half and its uncolored neighbors in the lower. For higher colors v has 8 bits of `more`
    per edge, which keeps memory linear; a color beyond those counts as new each time.
    """

    def __init__(self, graph: Adjacency, colors: Colors) -> None:
        self.graph = graph
        self.colors = colors
        self.first_fit = FirstFit(graph, colors)
        # First fit needs k(k-1)/2 edges to reach k colors. Degrees beyond that range count alike.
        self.span = min(graph.max_degree, isqrt(2 * graph.num_edges) + 1, 8191) + 1
        self.queue = Buckets(graph.size, self.span * self.span)
        self.state = np.zeros(2 * int(graph.size), np.uint64)
        self.more = np.zeros(graph.num_edges // 4 + 1, np.uint64)
        self.meter = Meter()

    def run(self) -> None:
        v: Count
        for v in range(self.graph.size - 1, -1, -1):
            self.state[2 * v + 1] = degree(self.graph, v)
            if self.colors[v] == UNCOLORED:
                self.queue.put(v, self._key(v))
            self.meter.spend(4)
        for v in range(self.graph.size):
            if self.colors[v] != UNCOLORED:
                self._announce(v)
        while True:
            v = self.queue.first()
            if v == NOBODY:
                break
            self._prefetch(self.queue.nodes[4 * v + 2])  # next in the bucket
            if self.queue.key(v) != self._key(v):
                self.queue.put(v, self._key(v))
                continue
            self.queue.remove(v)
            seen = self.state[2 * v]
            self.colors[v] = lowest_bit(~seen) if ~seen else self.first_fit.smallest_free(v)
            self._announce(v)

    def _prefetch(self, v: Count) -> None:
        prefetch(self.state, 2 * v)
        prefetch(self.queue.nodes, 4 * v)
        prefetch(self.graph.offsets, v)

    def _key(self, v: Count) -> Vertex:
        saturation: Count = self.state[2 * v + 1] >> 32
        uncolored_around: Count = self.state[2 * v + 1] & (bit(32) - 1)
        top = self.span - 1
        return (top - min(saturation, top)) * self.span + top - min(uncolored_around, top)

    def _announce(self, v: Count) -> None:
        """Tell v's neighbors its color."""
        color = self.colors[v]
        self.state[2 * v] = ~bit(0) | 1  # no color is news to v any more
        w: Count
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            self._prefetch(self.graph.neighbors[i])
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            prefetch(self.graph.neighbors, self.graph.offsets[w])
            self.state[2 * w + 1] -= 1
            if self._is_news(w, color) and self.queue.key(w) != NOBODY:
                self.state[2 * w + 1] += bit(32)
                self.queue.put(w, self._key(w))
        self.meter.spend(8 + 2 * degree(self.graph, v))

    def _is_news(self, w: Count, color: Color) -> Flag:
        """Note that w has a neighbor of this color, and say if it is the first."""
        flag = bit(color & 63)
        if color < 64:
            before = self.state[2 * w]
            self.state[2 * w] = before | flag
        else:
            word = (self.graph.offsets[w] >> 3) + (color >> 6) - 1
            if word >= self.graph.offsets[w + 1] >> 3:
                return True
            before = self.more[word]
            self.more[word] = before | flag
        return not before & flag
