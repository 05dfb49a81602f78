"""Brélaz's DSATUR: always color a vertex whose neighbors show the most colors. O(n + m)."""

from math import isqrt

import cython
import numpy as np

from brooks.base.machine import IntArray, uncolored
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency
from brooks.engine.greedy.buckets import Buckets
from brooks.engine.greedy.first_fit import FirstFit

if not cython.compiled:
    from brooks.base.machine import (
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
    from brooks.base.rows.adjacency import degree


def color_by_saturation(graph: Adjacency, start: IntArray | None = None) -> IntArray:
    """Color the graph, or complete the partial coloring `start` in place."""
    colors = uncolored(graph.size) if start is None else start
    Dsatur(graph, colors).finish()
    return colors


class Dsatur:
    """Ties go to the vertex with the most uncolored neighbors.

    That number changes with every edge, but only downward. So a vertex is moved in the queue when
    its saturation rises, and otherwise only if it comes to the front with a stale key.

    A vertex's node in the queue counts its `uncolored` neighbors, and has the colors below 64 that
    it has `seen` and the start of its `row`. Its saturation is part of its key. For higher colors
    it has 8 bits of `more` per edge, so memory is linear; one beyond those counts as new.
    """

    def __init__(self, graph: Adjacency, colors: Colors) -> None:
        self.graph = graph
        self.colors = colors
        self.first_fit = FirstFit(graph, colors)
        # First fit needs k(k-1)/2 edges to reach k colors. Degrees beyond that range count alike.
        self.top = min(graph.max_degree, isqrt(2 * graph.num_edges) + 1, 8191)
        self.shift = int(self.top).bit_length()
        self.queue = Buckets(graph.size, (self.top + 1) << self.shift)
        self.more = np.zeros(graph.num_edges // 4 + 1, np.uint64)
        longest: Count = graph.max_degree
        self.stride = longest if graph.size * longest == graph.offsets[graph.size] else 0
        self.most = 2**31 - 1
        self.meter = Meter()

    def finish(self) -> bool:
        """False if it would take more than `most` colors, which another thread may lower."""
        with cython.nogil:
            is_done = self._run()
        return is_done

    def _run(self) -> Flag:
        v: Count
        highest: Color = 0
        for v in range(self.graph.size - 1, -1, -1):
            self.queue.nodes[v].uncolored = degree(self.graph, v)
            self.queue.nodes[v].seen, self.queue.nodes[v].row = 0, self.graph.offsets[v]
            if self.colors[v] == UNCOLORED:
                self.queue.put(v, self._key(v, self.top))
            self.meter.spend(4)
        for v in range(self.graph.size):
            if self.colors[v] != UNCOLORED:
                self._announce(v)
        while True:
            v = self.queue.first()
            if v == NOBODY or highest >= self.most:
                return v == NOBODY
            prefetch(self.queue.nodes, self.queue.nodes[v].after)
            key = self._key(v, self.queue.nodes[v].key >> self.shift)
            if key != self.queue.nodes[v].key:
                self.queue.put(v, key)
                continue
            self.queue.remove(v)
            seen = self.queue.nodes[v].seen
            self.colors[v] = lowest_bit(~seen) if ~seen else self.first_fit.smallest_free(v)
            highest = max(highest, self.colors[v])
            self._announce(v)

    def _key(self, v: Count, calm: Vertex) -> Vertex:
        """`calm` is `top` less the saturation, since low keys come first."""
        return calm << self.shift | max(self.top - self.queue.nodes[v].uncolored, 0)

    def _announce(self, v: Count) -> None:
        """Tell v's neighbors its color."""
        color = self.colors[v]
        self.queue.nodes[v].seen = bit(63) | (bit(63) - 1)  # no color is news to v any more
        start: Count = v * self.stride if self.stride else self.graph.offsets[v]
        stop: Count = start + self.stride if self.stride else self.graph.offsets[v + 1]
        for i in range(start, stop):
            w: Count = self.graph.neighbors[i]
            prefetch(self.queue.nodes, w)
            if self.stride:  # in a regular graph, the next vertex's row need not wait for its node
                prefetch(self.graph.neighbors, w * self.stride)
        for i in range(start, stop):
            w = self.graph.neighbors[i]
            self.queue.nodes[w].uncolored -= 1
            if self._is_news(w, color) and self.queue.nodes[w].key != NOBODY:
                if not self.stride:
                    prefetch(self.graph.offsets, w)
                    prefetch(self.graph.neighbors, self.queue.nodes[w].row)
                self.queue.put(w, self._key(w, max((self.queue.nodes[w].key >> self.shift) - 1, 0)))
        self.meter.spend(8 + 2 * (stop - start))

    def _is_news(self, w: Count, color: Color) -> Flag:
        """Note that w has a neighbor of this color, and say if it is the first."""
        flag = bit(color & 63)
        if color < 64:
            before = self.queue.nodes[w].seen
            self.queue.nodes[w].seen = before | flag
        else:
            word = (self.graph.offsets[w] >> 3) + (color >> 6) - 1
            if word >= self.graph.offsets[w + 1] >> 3:
                return True
            before = self.more[word]
            self.more[word] = before | flag
        return not before & flag
