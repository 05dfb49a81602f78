"""Breakout (Morris): a tabu search in which an edge weighs more each time it holds the search up.

That gives a slope to the wide plateaus of regular, dense graphs, where counting clashes gives none.
"""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import NOBODY, Bits, Color, Count, Flag, Vertex, pick, scramble
    from brooks.base.rows.adjacency import degree


class Breakout:
    """Recolors in place. `table[v * count + c]` is the weight of v's edges to the color c.

    Every edge starts at `weight`, so the higher that is, the slower the search learns.
    """

    def __init__(
        self, graph: Adjacency, colors: IntArray, count: Color, weight: int, seed: Bits
    ) -> None:
        self.graph, self.colors, self.count = graph, colors, count
        offsets, neighbors = graph.arrays()
        cells = np.arange(graph.size).repeat(np.diff(offsets)) * count + colors[neighbors]
        self.table = weight * np.bincount(cells, minlength=graph.size * count).astype(np.int32)
        self.weights = np.full(len(neighbors), weight, np.int32)
        self.expiries = np.zeros(graph.size * count, np.int64)  # when a move is allowed again
        # The vertices that clash. Some may have ceased to, until the next step looks.
        self.listed = np.arange(graph.size, dtype=np.int32)
        self.is_listed = np.ones(graph.size, np.uint8)
        self.num_listed, self.step = graph.size, 0
        self.dice = scramble(seed)
        self.meter = Meter()

    def run(self, budget: Count) -> Flag:
        """Go on for this much work. True once no edge clashes."""
        stop = self.meter.spent + budget
        with cython.nogil:
            self._prune()
            while self.num_listed and self.meter.spent < stop:
                self.step += 1
                gain = self._make_best_move()
                self._prune()
                if gain <= 0 and self.num_listed:
                    self.dice += 1
                    self._weigh_clashes(self.listed[pick(self.dice, self.num_listed)])
        return self.num_listed == 0

    def _prune(self) -> None:
        kept: Vertex = 0
        for i in range(self.num_listed):
            v = self.listed[kept] = self.listed[i]
            self.is_listed[v] = self.table[v * self.count + self.colors[v]] > 0
            kept += self.is_listed[v]
        self.num_listed = kept

    def _make_best_move(self) -> int:
        """Returns the weight that it took off the clashes."""
        most: Vertex = -(1 << 30)
        best: Count = NOBODY
        ties: Vertex = 0
        for i in range(self.num_listed):
            row = self.listed[i] * self.count
            own = row + self.colors[self.listed[i]]
            for cell in range(row, row + self.count):
                gain = self.table[own] - self.table[cell]
                if gain >= most and cell != own and self.expiries[cell] < self.step:
                    ties = ties + 1 if gain == most else 1
                    self.dice += 1
                    best, most = cell if pick(self.dice, ties) == 0 else best, gain
        self.meter.spend(100 + self.num_listed * (10 + self.count))
        if best != NOBODY:
            self._move(best // self.count, best % self.count)
        return most

    def _move(self, v: Vertex, new: Color) -> None:
        old, self.colors[v] = self.colors[v], new
        self.dice += 1
        self.expiries[v * self.count + old] = self.step + 1 + pick(self.dice, 8)
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            self.table[w * self.count + old] -= self.weights[i]
            self.table[w * self.count + new] += self.weights[i]
            if self.colors[w] == new and not self.is_listed[w]:
                self.is_listed[w], self.listed[self.num_listed] = True, w
                self.num_listed += 1
        self.meter.spend(2 * degree(self.graph, v))

    def _weigh_clashes(self, v: Vertex) -> None:
        color = self.colors[v]
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            if self.colors[w] == color and self.weights[i] < 1 << 16:  # so that the sums fit
                back = self.graph.offsets[w]
                while self.graph.neighbors[back] != v:
                    back += 1
                self.weights[i] += 1
                self.weights[back] += 1
                self.table[v * self.count + color] += 1
                self.table[w * self.count + color] += 1
        self.meter.spend(degree(self.graph, v))
