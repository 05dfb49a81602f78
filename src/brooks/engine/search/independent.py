"""Tabu search for a large independent set."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import (
        NOBODY,
        Bits,
        Bytes,
        Count,
        Shorts,
        Vertex,
        pick,
        scramble,
        smallest,
    )
    from brooks.base.rows.adjacency import degree
    from brooks.engine.search.tabu import FORBIDDEN, PADDING, TAKEN


class IndependentSearch:
    """Adds a vertex, or swaps one in for its neighbor in the set. For dense graphs: n² bytes.

    `blockers[v]` counts v's neighbors in the set, plus `TAKEN` for a member and `FORBIDDEN` while v
    may not return. Of the largest sets, the one that covers the most edges is kept.
    """

    def __init__(self, graph: Adjacency, seed: Bits) -> None:
        self.graph = graph
        self.stride = (graph.size + 31) // 32 * 32
        self.matrix = np.zeros(graph.size * self.stride, np.uint8)
        for v in range(graph.size):
            for i in range(graph.offsets[v], graph.offsets[v + 1]):
                self.matrix[v * self.stride + graph.neighbors[i]] = 1
        blockers = np.zeros(self.stride, np.int16)
        blockers[graph.size :] = PADDING
        self.blockers = blockers
        self.members = np.empty(graph.size, np.int32)
        self.best = np.empty(graph.size, np.int32)
        self.ties = np.empty(self.stride + 1, np.int32)
        self.resting = np.full(32, NOBODY, np.int32)  # who may return, by step modulo 32
        self.size = self.best_size = self.covered = self.best_covered = self.step = 0
        self.dice = scramble(seed)
        self.meter = Meter()

    def run(self, steps: Count) -> None:
        with cython.nogil:
            for _ in range(steps):
                self.step += 1
                self._rest(NOBODY, self.step)
                v = self._least_blocked()
                if v != NOBODY:
                    self._add(v)
                self.meter.spend(80 + self.stride // 3)

    def best_set(self) -> IntArray:
        return np.array(self.best[: self.best_size])

    def _least_blocked(self) -> Vertex:
        least = smallest(self.blockers, 0, self.stride)
        if least >= TAKEN:
            return NOBODY
        self.dice += 2
        if least and pick(self.dice + 1, 200) == 0:  # now and then, leave the plateau
            v = pick(self.dice, self.graph.size)
            return v if self.blockers[v] < TAKEN else NOBODY
        ties: Vertex = 0
        for start in range(0, self.stride, 32):
            if smallest(self.blockers, start, 32) == least:
                for v in range(start, start + 32):
                    self.ties[ties] = v
                    ties += self.blockers[v] == least
        return self.ties[pick(self.dice, ties)]

    def _add(self, v: Vertex) -> None:
        row = v * self.stride
        kept: Vertex = 0
        for i in range(self.size):
            w = self.members[i]
            if self.matrix[row + w]:
                self._count(w, -1)
                self.dice += 1
                self._rest(w, self.step + 4 + pick(self.dice, 8))
                self.blockers[w] += FORBIDDEN
            else:
                self.members[kept] = w
                kept += 1
        self.members[kept] = v
        self.size = kept + 1
        self._count(v, 1)
        if self.size > self.best_size or (
            self.size == self.best_size and self.covered > self.best_covered
        ):
            self.best_size, self.best_covered = self.size, self.covered
            for i in range(self.size):
                self.best[i] = self.members[i]

    def _count(self, v: Vertex, sign: Vertex) -> None:
        _add_row(self.blockers, self.matrix, v * self.stride, sign)
        self.blockers[v] += sign * TAKEN
        self.covered += sign * degree(self.graph, v)

    def _rest(self, v: Vertex, until: Count) -> None:
        """Put v down to return at that step. Whoever had the slot returns now."""
        if self.resting[until & 31] != NOBODY:
            self.blockers[self.resting[until & 31]] -= FORBIDDEN
        self.resting[until & 31] = v


def _add_row(blockers: Shorts, matrix: Bytes, row: Count, sign: Vertex) -> None:
    if sign > 0:
        for w in range(blockers.shape[0]):
            blockers[w] += matrix[row + w]
    else:
        for w in range(blockers.shape[0]):
            blockers[w] -= matrix[row + w]
