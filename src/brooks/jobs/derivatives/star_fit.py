"""First fit for a star coloring, in O(edges × colors) time at worst and O(n) memory.

A proper coloring has no two-colored path of four vertices if, and only if, each edge has an end
that sees the other end's color just once. That is also why each entry can be read directly.
"""

import cython
import numpy as np

from brooks.base.machine import IntArray, uncolored
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import (
        NOBODY,
        UNCOLORED,
        Bits,
        Color,
        Colors,
        Flag,
        Vertex,
        Vertices,
        bit,
        lowest_bit,
    )
    from brooks.base.rows.adjacency import degree


def color_stars(graph: Adjacency, order: IntArray, is_wary: Flag, most: Color) -> IntArray:
    """From the end of `order` to its start. A vertex that fits none of 64 colors waits for more.

    A wary vertex also shuns the colors that it meets across a smaller, uncolored neighbor. That
    keeps hubs apart, each of whose common neighbors would else need a color of its own.
    Those that need far more than `most` colors get one each.
    """
    colors = uncolored(graph.size)
    fit: StarFit = StarFit(graph, colors, is_wary)
    waiting: Vertices = order[::-1].copy()
    count: Vertex = graph.size
    with cython.nogil:
        while count and fit.base < most:
            left: Vertex = 0
            for i in range(count):
                free: Bits = ~fit._forbidden(waiting[i])
                if free:
                    fit._take(waiting[i], fit.base + lowest_bit(free))
                else:
                    waiting[left] = waiting[i]
                    left += 1
            count = left
            fit.base += 64
            for i in range(count):
                fit._forget(waiting[i])
    colors[np.asarray(waiting[:count])] = colors.max(initial=-1) + 1 + np.arange(count)
    return colors


class StarFit:
    """Each vertex has three sets of the 64 colors from `base` on.

    They hold the colors that its neighbors have, those that two of them have, and those of the
    neighbors that see its own color twice. No further neighbor may take one of the last.
    """

    def __init__(self, graph: Adjacency, colors: Colors, is_wary: Flag) -> None:
        self.graph, self.colors, self.is_wary = graph, colors, is_wary
        self.seen, self.twice, self.blocked = np.zeros((3, graph.size), np.uint64)
        self.met, self.repeated = np.zeros((2, graph.size + 64), np.int64)  # a color's last turn
        self.turn = self.base = 0
        self.meter = Meter()

    def _forget(self, v: Vertex) -> None:
        self.seen[v] = self.twice[v] = self.blocked[v] = 0
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            self.seen[w] = self.twice[w] = self.blocked[w] = 0
        self.meter.spend(1 + 3 * degree(self.graph, v))

    def _forbidden(self, v: Vertex) -> Bits:
        self.turn += 1
        taken: Bits = self.seen[v]
        if not ~taken:
            return taken
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            color = self.colors[self.graph.neighbors[i]]
            if color != UNCOLORED:
                self.repeated[color] = self.met[color]
                self.met[color] = self.turn
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            if self.colors[w] != UNCOLORED:
                is_repeated: Flag = self.repeated[self.colors[w]] == self.turn
                taken |= self.seen[w] if is_repeated else self.blocked[w]
            elif self.is_wary and degree(self.graph, w) <= degree(self.graph, v):
                taken |= self.seen[w]
        return taken

    def _take(self, v: Vertex, color: Color) -> None:
        """In the same turn as `_forbidden`."""
        own = bit(color - self.base)
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            if self.colors[w] != UNCOLORED and self.repeated[self.colors[w]] == self.turn:
                self.blocked[w] |= own
            if self.colors[w] >= self.base and self.seen[w] & own:
                center = bit(self.colors[w] - self.base)
                self.blocked[v] |= center
                if not self.twice[w] & own:
                    self.blocked[self._neighbor_with(w, color)] |= center
            self.twice[w] |= self.seen[w] & own
            self.seen[w] |= own
        self.colors[v] = color
        self.meter.spend(1 + 3 * degree(self.graph, v))

    def _neighbor_with(self, w: Vertex, color: Color) -> Vertex:
        self.meter.spend(degree(self.graph, w))
        for i in range(self.graph.offsets[w], self.graph.offsets[w + 1]):
            if self.colors[self.graph.neighbors[i]] == color:
                return self.graph.neighbors[i]
        return NOBODY
