"""TabuCol (Hertz and de Werra): keep k colors, and move vertices until no edge clashes."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import (
        NOBODY,
        UNCOLORED,
        Bits,
        Color,
        ConstColors,
        Count,
        Flag,
        Vertex,
        pick,
        scramble,
        smallest,
    )
    from brooks.base.rows.adjacency import degree

    TAKEN, FORBIDDEN, PADDING = 0x2000, 0x4000, 0x7FFF  # as in the header


def suits_table(graph: Adjacency, count: int) -> bool:
    """Whether the n × k table is small or in proportion to the graph, and its entries fit."""
    cells = int(graph.size) * (count + 7)
    is_small = graph.size <= 20_000 and cells <= 1_000_000 + 16 * graph.num_edges
    return is_small and graph.max_degree < TAKEN


class Tabu:
    """`table[v * stride + c]` counts v's neighbors of color c, so a move's gain is a look-up.

    An entry has `TAKEN` added if c is v's own color, and `FORBIDDEN` while the move is. The best
    move of a vertex is then simply the least entry of its row, found eight at a time.
    """

    def __init__(self, graph: Adjacency, count: Color, seed: Bits) -> None:
        self.graph = graph
        self.count = count
        self.stride = (count + 7) // 8 * 8
        self.table = np.empty(graph.size * self.stride, np.int16)
        self.colors = np.empty(graph.size, np.int32)
        # The vertices that clash, and where each stands in that list.
        self.clashing = np.empty(graph.size + 1, np.int32)
        self.place = np.empty(graph.size, np.int32)
        self.ties = np.empty(graph.size + count + 1, np.int32)
        # The forbidden entries, and the step at which each is allowed again.
        self.forbidden = np.empty(graph.size + 16, np.int64)
        self.expiries = np.empty(graph.size + 16, np.int64)
        # The latest best coloring, and the moves made since, as far as they fit.
        self.best = np.empty(graph.size, np.int32)
        self.moved = np.empty(graph.size, np.int32)
        self.dice = scramble(seed)
        self.meter = Meter()

    def start(self, colors: ConstColors) -> None:
        """Begin from a partial coloring. Each uncolored vertex takes a color of fewest clashes."""
        with cython.nogil:
            for v in range(self.graph.size):
                for color in range(self.stride):
                    self.table[v * self.stride + color] = 0 if color < self.count else PADDING
                self.colors[v] = UNCOLORED
            for v in range(self.graph.size):
                if colors[v] != UNCOLORED:
                    self._set(v, colors[v])
            for v in range(self.graph.size):
                if colors[v] == UNCOLORED:
                    self._set(v, self._best_color(v))
            self.clashes = self.num_clashing = self.num_forbidden = self.step = 0
            for v in range(self.graph.size):
                self.place[v] = NOBODY
                self.clashes += self._clashes_at(v)
                self._relist(v)
            self.clashes //= 2
            self.num_moved = self.graph.size
            self._keep_as_best()

    def run(self, steps: Count) -> Flag:
        """Make this many moves. True once no edge clashes."""
        with cython.nogil:
            for _ in range(steps):
                if self.clashes == 0:
                    break
                self.step += 1
                self._allow_expired()
                v = self._best_vertex()
                if v != NOBODY:
                    self._move(v, self._best_color(v))
                    if self.clashes <= self.fewest:
                        self._keep_as_best()
                self.meter.spend(60 + self.num_clashing * (5 + self.stride // 16))
        return self.clashes == 0

    def best_colors(self) -> IntArray:
        """The latest coloring with `fewest` clashes."""
        return np.array(self.best)

    def _set(self, v: Vertex, color: Color) -> None:
        self.colors[v] = color
        self.table[v * self.stride + color] += TAKEN
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            self.table[self.graph.neighbors[i] * self.stride + color] += 1
        self.meter.spend(20 + self.stride // 4 + degree(self.graph, v))

    def _clashes_at(self, v: Vertex) -> Vertex:
        return self.table[v * self.stride + self.colors[v]] - TAKEN

    def _best_vertex(self) -> Vertex:
        least: Vertex = TAKEN
        ties: Vertex = 0
        for i in range(self.num_clashing):
            v = self.clashing[i]
            entry = smallest(self.table, v * self.stride, self.stride)
            change = entry - self._clashes_at(v) if entry < TAKEN else FORBIDDEN
            ties = 0 if change < least else ties
            least = min(least, change)
            self.ties[ties] = v
            ties += change == least
        self.dice += 1
        return self.ties[pick(self.dice, ties)] if ties else NOBODY

    def _best_color(self, v: Vertex) -> Color:
        row = v * self.stride
        least = smallest(self.table, row, self.stride)
        ties: Vertex = 0
        for color in range(self.count):
            self.ties[ties] = color
            ties += self.table[row + color] == least
        self.dice += 1
        return self.ties[pick(self.dice, ties)]

    def _move(self, v: Vertex, new: Color) -> None:
        old, stride = self.colors[v], self.stride
        self.clashes += self.table[v * stride + new] - self._clashes_at(v)
        self.table[v * stride + old] += FORBIDDEN - TAKEN
        self.table[v * stride + new] += TAKEN
        self.colors[v] = new
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            left = self.table[w * stride + old] - 1
            joined = self.table[w * stride + new] + 1
            self.table[w * stride + old], self.table[w * stride + new] = left, joined
            if left == TAKEN or joined == TAKEN + 1:
                self._relist(w)
        self._relist(v)
        # The tenure of Galinier and Hao.
        self.dice += 1
        self.forbidden[self.num_forbidden] = v * stride + old
        self.expiries[self.num_forbidden] = (
            self.step + 1 + pick(self.dice, 10) + self.num_clashing * 3 // 5
        )
        self.num_forbidden += 1
        if self.num_moved < self.graph.size:
            self.moved[self.num_moved] = v
            self.num_moved += 1
        self.meter.spend(self.count + degree(self.graph, v))

    def _relist(self, v: Vertex) -> None:
        if self._clashes_at(v) and self.place[v] == NOBODY:
            self.place[v] = self.num_clashing
            self.clashing[self.num_clashing] = v
            self.num_clashing += 1
        elif not self._clashes_at(v) and self.place[v] != NOBODY:
            self.num_clashing -= 1
            last = self.clashing[self.place[v]] = self.clashing[self.num_clashing]
            self.place[last] = self.place[v]
            self.place[v] = NOBODY

    def _allow_expired(self) -> None:
        for i in range(self.num_forbidden - 1, -1, -1):
            if self.expiries[i] <= self.step:
                self.table[self.forbidden[i]] -= FORBIDDEN
                self.num_forbidden -= 1
                self.forbidden[i] = self.forbidden[self.num_forbidden]
                self.expiries[i] = self.expiries[self.num_forbidden]

    def _keep_as_best(self) -> None:
        for i in range(self.num_moved):
            v = self.moved[i] if self.num_moved < self.graph.size else i
            self.best[v] = self.colors[v]
        self.num_moved = 0
        self.fewest = self.clashes
