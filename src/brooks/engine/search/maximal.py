"""All maximal independent sets of a graph that has few, by Bron and Kerbosch with a pivot."""

from typing import Any

import cython
import numpy as np

from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.bit_graph import bit_graph

if not cython.compiled:
    from brooks.base.machine import Bits, Count, Flag, Vertex, bit, count_bits, lowest_bit

_DEEPEST = cython.declare(cython.int, 100)


class MaximalSets:
    """At each depth, `open` has the vertices that may join, and `closed` those tried before."""

    def __init__(self, graph: Adjacency, most_entries: Count) -> None:
        self.bits = bit_graph(graph, np.arange(graph.size, dtype=np.int32))
        self.meter = self.bits.meter
        shape = 3, (_DEEPEST + 1) * self.bits.words
        self.open, self.closed, self.branches = np.zeros(shape, np.uint64)
        for v in range(graph.size):
            self.open[v >> 6] |= bit(v & 63)
        self.chosen = np.empty(_DEEPEST, np.int32)
        self.members, self.ends = np.zeros((2, most_entries + 1), np.int32)
        self.count = self.entries = 0

    def matrix(self, budget: Count) -> Any:
        """A row for each set; or None if they take too much work or room."""
        from scipy.sparse import csr_array

        self.budget = budget
        with cython.nogil:
            is_whole: Flag = self._extend(0)
        if not is_whole:
            return None
        arrays = np.array(self.members[: self.entries]), np.array(self.ends[: self.count + 1])
        return csr_array((np.ones(self.entries, np.int64), *arrays), (self.count, self.bits.size))

    def _extend(self, depth: Vertex) -> Flag:
        words = self.bits.words
        base = depth * words
        anyone: Bits = 0
        for word in range(words):
            anyone |= self.open[base + word] | self.closed[base + word]
        if not anyone:
            return self._record(depth)
        if depth == _DEEPEST or self.meter.spent > self.budget:
            return False
        self._choose_branches(base)
        for word in range(words):
            while self.branches[base + word]:
                position = lowest_bit(self.branches[base + word])
                v: Vertex = 64 * word + position
                self.chosen[depth] = v
                self.branches[base + word] ^= bit(position)
                self.open[base + word] ^= bit(position)
                for other in range(words):
                    apart = ~self.bits.rows[v * words + other]
                    self.open[base + words + other] = self.open[base + other] & apart
                    self.closed[base + words + other] = self.closed[base + other] & apart
                self.closed[base + word] |= bit(position)
                if not self._extend(depth + 1):
                    return False
        return True

    def _choose_branches(self, base: Count) -> None:
        """Each maximal set has the pivot or one of its neighbors, so it should have few."""
        words = self.bits.words
        pivot: Vertex = 0
        fewest: Vertex = self.bits.size
        for word in range(words):
            left = self.open[base + word] | self.closed[base + word]
            while left:
                v: Vertex = 64 * word + lowest_bit(left)
                left &= left - 1
                count: Vertex = 0
                for other in range(words):
                    count += count_bits(self.open[base + other] & self.bits.rows[v * words + other])
                if count < fewest:
                    pivot, fewest = v, count
                self.meter.spend(8 + 3 * words)
        for word in range(words):
            self.branches[base + word] = (
                self.open[base + word] & self.bits.rows[pivot * words + word]
            )
        self.branches[base + (pivot >> 6)] |= self.open[base + (pivot >> 6)] & bit(pivot & 63)

    def _record(self, size: Vertex) -> Flag:
        if self.entries + size >= self.members.shape[0]:
            return False
        for i in range(size):
            self.members[self.entries + i] = self.chosen[i]
        self.entries += size
        self.count += 1
        self.ends[self.count] = self.entries
        return True
