"""Δ colors for the edges where that comes easily, and else Δ + μ. O(m(n + Δ)) at worst.

μ is the most edges between two vertices.
"""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.deadline import Deadline
from brooks.base.rows.adjacency import Adjacency
from brooks.jobs.edges.table import EdgeTable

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


def color_each_edge(
    graph: Adjacency, budget: Count, seed: Bits, deadline: Deadline | None = None
) -> IntArray:
    """`budget` is the work spent on avoiding Δ + 1, until the deadline. Rows may have repeats.

    A bipartite graph gets Δ if there is enough of both.
    """
    colorer: EdgeColorer = EdgeColorer(graph, seed)
    with cython.nogil:
        colorer.color_greedily()
    # With so many edges left that the budget is sure to run out, none is tried.
    stop: Count = colorer.table.meter.spent + (budget if colorer.waiting < budget // 100 else 0)
    while colorer.waiting and colorer.table.meter.spent < stop:
        with cython.nogil:
            colorer.flip_paths(min(stop, colorer.table.meter.spent + 1_000_000))
        if deadline is not None and not deadline.remaining:
            break
    with cython.nogil:
        colorer.use_more_colors()
    return colorer.table.edge_colors()


class EdgeColorer:
    """The edges that still lack a color are (`owners[j]`, `places[j]`) for j below `waiting`."""

    def __init__(self, graph: Adjacency, seed: Bits) -> None:
        self.graph = graph
        self.table = EdgeTable(graph)
        self.owners = np.empty(graph.num_edges, np.int32)
        self.places = np.empty(graph.num_edges, np.int32)
        self.waiting = 0
        self.fan = np.empty(graph.max_degree + 1, np.int32)
        self.in_fan = np.full(graph.max_degree + 1, NOBODY, np.int32)
        self.offered = np.full(graph.size, UNCOLORED, np.int32)
        self.dice = scramble(seed)

    def color_greedily(self) -> None:
        for v in range(self.graph.size):
            for i in range(degree(self.graph, v)):
                if self.table.end(v, i) > v and not self._takes_common_color(v, i):
                    self.owners[self.waiting], self.places[self.waiting] = v, i
                    self.waiting += 1

    def _takes_common_color(self, v: Vertex, i: Vertex) -> Flag:
        w = self.table.end(v, i)
        first = max(self.table.free_at(v), self.table.free_at(w))
        self.table.meter.spend(8)
        for color in range(first, first + min(self.graph.max_degree - first, 256)):
            if self.table.find(v, color) == NOBODY and self.table.find(w, color) == NOBODY:
                self.table.paint(v, i, color)
                return True
        return False

    def flip_paths(self, stop: Count) -> None:
        """König's step, which fails only across an odd cycle. Then the gap moves to another edge.

        The edges come in random order, which keeps the paths short on average.
        """
        while self.waiting and self.table.meter.spent < stop:
            self.dice += 1
            j = pick(self.dice, self.waiting)
            v, i = self.owners[j], self.places[j]
            if self._takes_common_color(v, i) or self._takes_after_flip(v, i):
                self.waiting -= 1
                self.owners[j], self.places[j] = (
                    self.owners[self.waiting],
                    self.places[self.waiting],
                )
            else:
                self._displace(j)

    def _takes_after_flip(self, v: Vertex, i: Vertex) -> Flag:
        w = self.table.end(v, i)
        at_v, at_w = self._any_free(v), self._any_free(w)
        if self.table.find(w, at_v) != NOBODY and self.table.find(v, at_w) == NOBODY:
            at_v = at_w
        elif self.table.flip(w, at_v, at_w) == v:
            return False
        self.table.paint(v, i, at_v)
        return True

    def _any_free(self, v: Vertex) -> Color:
        self.dice += 1
        color = pick(self.dice, self.graph.max_degree)
        return color if self.table.find(v, color) == NOBODY else self.table.free_at(v)

    def _displace(self, j: Count) -> None:
        """Give the edge a color that is free at one end, and uncolor the edge in its way."""
        for _ in range(3):
            v, i = self.owners[j], self.places[j]
            self.dice += 1
            if pick(self.dice, 2):
                v, i = self.table.end(v, i), self.table.mirror[self.graph.offsets[v] + i]
            color = self._any_free(self.table.end(v, i))
            blocker = self.table.find(v, color)
            if blocker != NOBODY:
                self.table.paint(v, blocker, UNCOLORED)
                self.table.paint(v, i, color)
                self.owners[j], self.places[j] = v, blocker

    def use_more_colors(self) -> None:
        for j in range(self.waiting):
            self._color_by_fan(self.owners[j], self.places[j])

    def _color_by_fan(self, v: Vertex, i: Vertex) -> None:
        """Misra and Gries. Each edge of the fan has a color free at the previous one's end."""
        size: Vertex = 0
        color: Color = UNCOLORED
        while i != NOBODY and self.in_fan[i] == NOBODY:
            self.fan[size], self.in_fan[i] = i, size
            size += 1
            color = self._next_offer(self.table.end(v, i))
            i = self.table.find(v, color)
        last = size - 1
        if i != NOBODY:
            # The color is free at two of the fan's ends, and flipping spoils that for one at most.
            before = self.in_fan[i] - 1
            if self.table.flip(v, color, self.table.free_at(v)) != self.table.end(
                v, self.fan[before]
            ):
                last = before
        for j in range(last):
            shifted = self.table.colors[self.graph.offsets[v] + self.fan[j + 1]]
            self.table.paint(v, self.fan[j + 1], UNCOLORED)
            self.table.paint(v, self.fan[j], shifted)
        self.table.paint(v, self.fan[last], color)
        for j in range(size):
            self.in_fan[self.fan[j]] = NOBODY
            self.offered[self.table.end(v, self.fan[j])] = UNCOLORED
        self.table.meter.spend(8 * size)

    def _next_offer(self, w: Vertex) -> Color:
        """A color that is free at w. Each of the parallel edges to w in a fan gets another."""
        color = max(self.table.free_at(w), self.offered[w] + 1)
        while self.table.find(w, color) != NOBODY:
            color += 1
        self.offered[w] = color
        return color
