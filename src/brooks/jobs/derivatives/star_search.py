"""Saving a color of a star coloring by evictions, as `engine.greedy.eviction` does for any."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency
from brooks.base.solution import compact, count_colors

if not cython.compiled:
    from brooks.base.machine import (
        NOBODY,
        UNCOLORED,
        Bits,
        Color,
        Count,
        Flag,
        Vertex,
        pick,
        scramble,
    )
    from brooks.base.rows.adjacency import degree


class StarSearch:
    """It takes 8 bytes for each vertex and color, and a step costs O(degree × colors).

    `counts` has how many neighbors of a vertex have a color, and `names` the exclusive or of those,
    which is the neighbor itself where there is one.
    """

    def __init__(self, graph: Adjacency, colors: IntArray, seed: Bits) -> None:
        self.graph, self.colors, self.width = graph, colors.copy(), count_colors(colors)
        self.counts, self.names = np.zeros((2, graph.size * self.width), np.int32)
        self.weights = np.diff(graph.arrays()[0]) + 1
        self.costs = np.zeros(self.width, np.int64)
        self.is_closed = np.zeros(self.width, np.uint8)
        self.queue = np.empty(graph.size + 1, np.int32)
        self.head = self.tail = 0
        self.dice = scramble(seed)
        self.meter = Meter()
        with cython.nogil:
            for v in range(graph.size):
                self._count(v, 1)

    def coloring(self) -> IntArray:
        return compact(np.array(self.colors))

    def close_a_color(self) -> None:
        """Evict the lightest class of a complete coloring, and close the empty ones too."""
        loads = np.bincount(self.colors, np.diff(self.graph.arrays()[0]) + 1, self.width)
        color: Color = int(np.where(loads, loads, np.inf).argmin())
        loads[color] = 0
        self.is_closed = (loads == 0).astype(np.uint8)
        for v in range(self.graph.size):
            if self.colors[v] == color:
                self._evict(v)
        self.meter.spend(4 * self.graph.size)

    def run(self, budget: Count) -> Flag:
        """Go on for this much work. True once every vertex has a color."""
        stop = self.meter.spent + budget
        with cython.nogil:
            while self.head != self.tail and self.meter.spent < stop:
                v = self.queue[self.head]
                self.head = self.head + 1 if self.head < self.graph.size else 0
                self._place(v, self._cheapest(v))
        return self.head == self.tail

    def _obstacle(self, v: Vertex, w: Vertex, color: Color) -> Vertex:
        """Who must go, if v with this color would make a two-colored path through w."""
        count = self.counts[w * self.width + color]
        if count == 0:
            return NOBODY
        is_repeated: Flag = self.counts[v * self.width + self.colors[w]] > 1
        if count > 1:
            return w if is_repeated else NOBODY
        beyond = self.names[w * self.width + color]
        if is_repeated or self.counts[beyond * self.width + self.colors[w]] > 1:
            return beyond if self.weights[beyond] <= self.weights[w] else w
        return NOBODY

    def _cheapest(self, v: Vertex) -> Color:
        for color in range(self.width):
            self.costs[color] = 0
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            if self.colors[w] != UNCOLORED:
                self.costs[self.colors[w]] += self.weights[w]
                for color in range(self.width):
                    obstacle = self._obstacle(v, w, color)
                    if obstacle != NOBODY:
                        self.costs[color] += self.weights[obstacle]
        self.meter.spend((1 + degree(self.graph, v)) * (4 + self.width))
        self.dice += 1
        first: Count = pick(self.dice, self.width)
        best: Color = UNCOLORED
        for i in range(first, first + self.width):
            color = i if i < self.width else i - self.width
            if not self.is_closed[color] and (best < 0 or self.costs[color] < self.costs[best]):
                best = color
        return best

    def _place(self, v: Vertex, color: Color) -> None:
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            if self.colors[self.graph.neighbors[i]] == color:
                self._evict(self.graph.neighbors[i])
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            if self.colors[self.graph.neighbors[i]] != UNCOLORED:
                obstacle = self._obstacle(v, self.graph.neighbors[i], color)
                if obstacle != NOBODY:
                    self._evict(obstacle)
        self.colors[v] = color
        self._count(v, 1)

    def _evict(self, v: Vertex) -> None:
        self._count(v, -1)
        self.colors[v] = UNCOLORED
        self.weights[v] += 1 + degree(self.graph, v)
        self.queue[self.tail] = v
        self.tail = self.tail + 1 if self.tail < self.graph.size else 0

    def _count(self, v: Vertex, sign: Vertex) -> None:
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            cell = self.graph.neighbors[i] * self.width + self.colors[v]
            self.counts[cell] += sign
            self.names[cell] ^= v
        self.meter.spend(1 + 2 * degree(self.graph, v))
