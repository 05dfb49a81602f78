"""A small graph, from start to finish in one kernel, and exactly where a budget of work allows.

On such a graph the general kernels spend more on their arrays than on the coloring.
"""

import cython
import numpy as np

from brooks.base import proof
from brooks.base.machine import uncolored
from brooks.base.rows.adjacency import Adjacency
from brooks.base.solution import Solution
from brooks.engine.bounds.bipartite import two_color
from brooks.theorem.bound import within_bound
from brooks.theorem.shortcuts import hold_to_bound

if not cython.compiled:
    from brooks.base.machine import (
        NOBODY,
        UNCOLORED,
        Bits,
        Color,
        Count,
        Vertex,
        Vertices,
        Words,
        bit,
        capped_bit,
        count_bits,
        lowest_bit,
    )
    from brooks.base.rows.adjacency import degree

_SEARCH_STEPS = cython.declare(cython.int, 12_000)  # for each search, beyond its first pass
# A vertex's urgency is its saturation, then its uncolored neighbors. The clique goes first.
_SATURATION = cython.declare(cython.int, 1 << 6)
_IN_CLIQUE = cython.declare(cython.int, 1 << 12)


def is_small(graph: Adjacency) -> bool:
    """Few enough vertices to scan them all for each, and a word for any row or set of colors."""
    return 0 < graph.size <= 256 and graph.max_degree < 63


def color_small(graph: Adjacency) -> Solution:
    """Within the Brooks bound and degeneracy + 1, and with two colors if those will do."""
    best = np.empty(graph.size, np.int32)
    small: Small = Small(graph, best)
    is_exhausted = small.run()
    bound = proof.clique(small.clique[: small.clique_size])
    if small.count > small.clique_size == 2:
        bound = proof.odd_cycle(two_color(graph, uncolored(graph.size)))  # type: ignore[arg-type]
    if is_exhausted and small.count > bound.bound:
        bound = proof.Proof(small.count, "solver", np.sort(small.core[: small.core_size]))
    if small.count > graph.max_degree:
        return within_bound(graph, hold_to_bound(graph, best)).with_proof(bound)
    return Solution(best, graph.max_degree, bound)


class Small:
    """`best` has `count` colors. `order` is a degeneracy order, in which v is at `places[v]`."""

    def __init__(self, graph: Adjacency, best: Vertices) -> None:
        self.graph, self.best, self.count = graph, best, graph.size + 1
        n = graph.size
        numbers: Vertices = np.empty(8 * n, np.int32)
        self.colors, self.order = numbers[:n], numbers[n : 2 * n]
        self.places, self.urgency = numbers[2 * n : 3 * n], numbers[3 * n : 4 * n]
        self.slots, self.chosen = numbers[4 * n : 5 * n], numbers[5 * n : 6 * n]
        self.clique, self.core = numbers[6 * n : 7 * n], numbers[7 * n :]
        words: Words = np.empty(2 * n, np.uint64)
        self.seen, self.around = words[:n], words[n:]
        self.clique_size = self.core_size = 0

    def run(self) -> bool:
        """Returns whether a search has shown that the `core` needs `count` colors."""
        size: Vertex = self.graph.size
        for v in range(size):
            self.order[v], self.slots[v] = size - 1 - v, NOBODY
        self._fit(size)
        self._peel()
        self._fit(size)
        self.steps_left = _SEARCH_STEPS + 8 * self.graph.offsets[size]
        self._find_clique()
        if self.count == self.clique_size:
            return False
        self._take_core()
        self.steps_left = _SEARCH_STEPS + size * size + 2 * self.graph.offsets[size]
        self._extend(0, 0)
        return self.steps_left > 0

    def _fit(self, stop: Vertex) -> None:
        """First fit on `order[:stop]`, backward. Keep the coloring if it is the best so far."""
        for i in range(stop):
            self.colors[self.order[i]] = UNCOLORED
        for i in range(stop - 1, -1, -1):
            v = self.order[i]
            taken: Bits = 0
            for j in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                taken |= capped_bit(self.colors[self.graph.neighbors[j]])
            self.colors[v] = lowest_bit(~taken)
        count: Color = 0
        for v in range(self.graph.size):
            count = max(count, self.colors[v] + 1)
        if count < self.count:
            self.count = count
            for v in range(self.graph.size):
                self.best[v] = self.colors[v]

    def _peel(self) -> None:
        """Take out a vertex of least degree, again and again."""
        size: Vertex = self.graph.size
        for v in range(size):
            self.core[v], self.urgency[v] = v, -degree(self.graph, v)
        self.core_size = size
        for i in range(size):
            v = self.order[i] = self._most_urgent(i)
            self.places[v] = i
            for j in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                self.urgency[self.graph.neighbors[j]] += 1

    def _most_urgent(self, depth: Vertex) -> Vertex:
        """Of `core[depth:]`. It is moved to the front of those."""
        top: Count = self.urgency[self.core[depth]] * 256 + 255 - depth
        for i in range(depth + 1, self.core_size):
            top = max(top, self.urgency[self.core[i]] * 256 + 255 - i)
        place: Vertex = 255 - (top & 255)
        self.core[place], self.core[depth] = self.core[depth], self.core[place]
        return self.core[depth]

    def _find_clique(self) -> None:
        """Among each vertex's later neighbors, whose rows among themselves are `around`."""
        for i in range(self.graph.size - 1, -1, -1):
            if self.clique_size == self.count or self.steps_left <= 0:
                break
            v = self.chosen[0] = self.order[i]
            later: Vertex = 0
            for j in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                self.core[later] = self.graph.neighbors[j]
                later += self.places[self.graph.neighbors[j]] > i
            if later < self.clique_size:
                continue
            for slot in range(later):
                self.slots[self.core[slot]] = slot
            for slot in range(later):
                w = self.core[slot]
                row: Bits = 0
                for j in range(self.graph.offsets[w], self.graph.offsets[w + 1]):
                    row |= capped_bit(self.slots[self.graph.neighbors[j]])
                self.around[slot] = row
            self._grow(1, bit(later) - 1)
            for slot in range(later):
                self.slots[self.core[slot]] = NOBODY

    def _grow(self, size: Vertex, candidates: Bits) -> None:
        if size > self.clique_size:
            self.clique_size = size
            for i in range(size):
                self.clique[i] = self.chosen[i]
        # A larger clique has a vertex among those that a few colors leave over.
        over: Bits = candidates
        for _ in range(self.clique_size - size):
            free: Bits = over
            while free:
                slot = lowest_bit(free)
                over ^= bit(slot)
                free &= ~(self.around[slot] | bit(slot))
        self.steps_left -= 4 + count_bits(candidates)
        while over and size + count_bits(candidates) > self.clique_size and self.steps_left > 0:
            slot = lowest_bit(over)
            over ^= bit(slot)
            candidates ^= bit(slot)
            self.chosen[size] = self.core[slot]
            self._grow(size + 1, candidates & self.around[slot])

    def _take_core(self) -> None:
        """Leave out the start of the order, while first fit there needs no more than the clique."""
        first: Vertex = 0
        for v in range(self.graph.size):
            self.urgency[v], self.seen[v] = degree(self.graph, v), 0
        while self.urgency[self.order[first]] < self.clique_size:
            v = self.order[first]
            for j in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                self.urgency[self.graph.neighbors[j]] -= 1
            first += 1
        self.core_size = self.graph.size - first
        for i in range(self.core_size):
            self.core[i] = self.order[self.graph.size - 1 - i]
        for i in range(self.clique_size):
            self.urgency[self.clique[i]] += _IN_CLIQUE

    def _extend(self, depth: Vertex, used: Color) -> None:
        """Brélaz's branch and bound, whose first descent is DSATUR. `core[:depth]` is colored."""
        v = self._most_urgent(depth)
        self.steps_left -= self.core_size - depth
        free: Bits = ~self.seen[v] & (bit(used + 1) - 1)
        while free and self.steps_left > 0 and self.count > self.clique_size:
            color = self.colors[v] = lowest_bit(free)
            if max(used, color + 1) >= self.count:
                break
            free ^= bit(color)
            told = self._announce(v, color)
            if depth + 1 < self.core_size:
                self._extend(depth + 1, max(used, color + 1))
            else:
                self._fit(self.graph.size - self.core_size)
            self._retract(v, color, told)

    def _announce(self, v: Vertex, color: Color) -> Bits:
        """Returns the places in v's row of the neighbors to which the color is news."""
        told: Bits = 0
        for i in range(degree(self.graph, v)):
            w = self.graph.neighbors[self.graph.offsets[v] + i]
            is_news: Bits = ~self.seen[w] >> color & 1
            self.seen[w] |= bit(color)
            self.urgency[w] += is_news * _SATURATION - 1
            told |= is_news << i
        self.steps_left -= 2 * degree(self.graph, v)
        return told

    def _retract(self, v: Vertex, color: Color, told: Bits) -> None:
        for i in range(degree(self.graph, v)):
            w = self.graph.neighbors[self.graph.offsets[v] + i]
            was_news: Bits = told >> i & 1
            self.seen[w] ^= was_news << color
            self.urgency[w] -= was_news * _SATURATION - 1
