"""Evening out the class sizes without a new color."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import (
        NOBODY,
        Bytes,
        Color,
        Colors,
        Count,
        Flag,
        Vertex,
        Vertices,
        scramble,
    )
    from brooks.base.rows.adjacency import degree


def even_out(graph: Adjacency, start: IntArray) -> IntArray:
    """Afterwards no vertex can move to a class that is smaller than its own by two or more.

    Every change lowers the sum of the squares of the sizes, so this ends. A pass is O(n + m).
    """
    colors = start.copy()
    balancer: Balancer = Balancer(graph, colors)
    count = balancer.sizes.shape[0]
    fruitless = 0
    for turn in range(200):
        while balancer.move_vertices():
            pass
        if not count or np.ptp(balancer.sizes) <= 1 or fruitless >= min(2 * count, 12):
            return colors
        fruitless = 0 if balancer.swap_chains(turn) else fruitless + 1
    while balancer.move_vertices():
        pass
    return colors


class Balancer:
    def __init__(self, graph: Adjacency, colors: Colors) -> None:
        self.graph = graph
        self.colors = colors
        self.sizes = np.bincount(colors).astype(np.int64)
        self.taken_at = np.empty(self.sizes.shape[0], np.int32)
        self.chain = np.empty(graph.size, np.int32)
        self.meter = Meter()

    def _by_size(self) -> IntArray:
        return np.argsort(self.sizes, kind="stable").astype(np.int32)

    def move_vertices(self) -> Flag:
        """Offer each vertex the smallest classes, one more of them than it has neighbors."""
        order: Vertices = self._by_size()
        count: Count = order.shape[0]
        cursor: Count = 0
        changed: Flag = False
        self.taken_at[:] = NOBODY
        with cython.nogil:
            for v in range(self.graph.size):
                for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                    self.taken_at[self.colors[self.graph.neighbors[i]]] = v
                own = best = self.colors[v]
                place = cursor
                for i in range(cursor, cursor + min(degree(self.graph, v) + 1, count)):
                    color = order[i if i < count else i - count]
                    if self.taken_at[color] != v and self.sizes[color] < self.sizes[best]:
                        best, place = color, i
                if self.sizes[best] + 1 < self.sizes[own]:
                    self.colors[v] = best
                    self.sizes[own] -= 1
                    self.sizes[best] += 1
                    changed = True
                    if self.sizes[best] * count >= self.graph.size:  # it has reached the mean
                        cursor = (place + 1) % count
                self.meter.spend(1 + 2 * degree(self.graph, v))
        return changed

    def swap_chains(self, turn: Count) -> Flag:
        """Pair the classes up, and swap a pair's colors on each of its components where that helps.

        On even turns the large classes meet the small ones, and on odd turns any may meet.
        """
        order = self._by_size()
        half = len(order) // 2
        if turn % 2:
            order = order[np.argsort([scramble(turn << 32 | c) for c in range(len(order))])]
        small, large = np.roll(order[:half], turn // 2), order[::-1][:half]
        pairing = np.arange(len(order), dtype=np.int32)
        pairing[small], pairing[large] = large, small
        partners: Colors = pairing
        seen: Bytes = np.zeros(self.graph.size, np.uint8)
        changed: Flag = False
        with cython.nogil:
            for v in range(self.graph.size):
                own, other = self.colors[v], partners[self.colors[v]]
                if not seen[v] and self.sizes[own] > self.sizes[other] + 1:
                    changed |= self._swap_if_better(v, own, other, seen)
        return changed

    def _swap_if_better(self, v: Vertex, large: Color, small: Color, seen: Bytes) -> Flag:
        self.chain[0], seen[v] = v, 1
        head: Vertex = 0
        tail: Vertex = 1
        surplus: Count = 0
        while head < tail:
            v = self.chain[head]
            head += 1
            surplus += 1 if self.colors[v] == large else -1
            for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                w = self.graph.neighbors[i]
                if not seen[w] and self.colors[w] == large ^ small ^ self.colors[v]:
                    self.chain[tail], seen[w] = w, 1
                    tail += 1
            self.meter.spend(1 + degree(self.graph, v))
        if not 0 < surplus < self.sizes[large] - self.sizes[small]:
            return False
        for head in range(tail):
            self.colors[self.chain[head]] ^= large ^ small
        self.sizes[large] -= surplus
        self.sizes[small] += surplus
        return True
