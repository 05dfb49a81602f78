"""First fit from each vertex's own list, and the peeling that makes it succeed."""

from typing import Any

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.lists import Lists

if not cython.compiled:
    from brooks.base.machine import (
        UNCOLORED,
        Bytes,
        Color,
        Colors,
        ConstVertices,
        Count,
        Offsets,
        Vertex,
        Vertices,
    )
    from brooks.base.rows.adjacency import degree


def peel_by_slack(graph: Adjacency, slack: Vertices, is_colored: Any, held: Any = ()) -> IntArray:
    """Take out the held vertices, and then again and again an uncolored one with positive slack.

    Each that goes adds 1 to its neighbors' slack, which is used up. Returns the latter, in order.
    """
    first = np.asarray(held, np.int32)
    is_out = np.array(is_colored)
    is_out[first] = True
    ready = np.concatenate([first, np.flatnonzero((np.asarray(slack) > 0) & ~is_out)])
    np.asarray(slack)[is_out] = 1  # it is positive once a vertex is out
    result = np.resize(ready.astype(np.int32), graph.size + 1)
    order: Vertices = result
    head: Vertex = 0
    tail: Vertex = len(ready)
    meter: Meter = Meter()
    with cython.nogil:
        while head < tail:
            v = order[head]
            head += 1
            for j in range(graph.offsets[v], graph.offsets[v + 1]):
                w = order[tail] = graph.neighbors[j]
                tail += slack[w] == 0
                slack[w] += slack[w] <= 0
            meter.spend(1 + degree(graph, v))
    return result[len(first) : tail]


class ListFit:
    """Writes to `colors`. Each step on a vertex costs O(its degree + its list).

    A vertex's *free* colors are those on its list that no neighbor has. It has *slack* if they
    outnumber its uncolored neighbors: then it can be colored last, whatever those get.
    """

    def __init__(self, graph: Adjacency, lists: Lists, colors: Colors) -> None:
        self.graph = graph
        self.lists = lists
        self.colors = colors
        self.free = np.empty(lists.count + 1, np.int32)
        known = max(lists.count, int(np.max(colors, initial=0)) + 1)
        self.taken_at = np.zeros(known + 1, np.int64)  # of color c at c + 1
        self.calls = 0
        self.meter = Meter()

    def find_free(self, v: Vertex) -> Vertex:
        """Put v's free colors in `free`, and return how many."""
        self.calls += 1
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            self.taken_at[self.colors[self.graph.neighbors[i]] + 1] = self.calls
        count: Vertex = 0
        for i in range(self.lists.offsets[v], self.lists.offsets[v + 1]):
            self.free[count] = self.lists.colors[i]
            count += self.taken_at[self.lists.colors[i] + 1] != self.calls
        self.meter.spend(1 + count + degree(self.graph, v))
        return count

    def peel(self, held: ConstVertices) -> IntArray:
        """`peel_by_slack`. A component whose lists are as long as the degrees goes all or not."""
        slack: Vertices = np.zeros(self.graph.size, np.int32)
        with cython.nogil:
            for v in range(self.graph.size):
                if self.colors[v] == UNCOLORED:
                    slack[v] = self.find_free(v) - self._count_uncolored_around(v)
        return peel_by_slack(self.graph, slack, np.asarray(self.colors) != UNCOLORED, held)

    def color_backward(self, order: ConstVertices) -> None:
        """Put back what `peel` took out."""
        with cython.nogil:
            for i in range(order.shape[0] - 1, -1, -1):
                self.colors[order[i]] = self.free[0] if self.find_free(order[i]) else UNCOLORED

    def force(self) -> IntArray:
        """Color, again and again, a vertex that has just one free color. Returns those, in order.

        If one is left with none, it comes last and stays uncolored.
        """
        vertices, colors = self.lists.entries()
        ascending: Colors = colors[np.lexsort([colors, vertices])]
        is_taken: Bytes = np.zeros(ascending.shape[0], np.uint8)
        left: Vertices = self.lists.lengths().astype(np.int32)  # free colors
        order: Vertices = np.empty(self.graph.size + 1, np.int32)
        head: Vertex = 0
        tail: Vertex = 0
        with cython.nogil:
            for v in range(self.graph.size):
                order[tail] = v
                tail += left[v] == 1
            while head < tail:
                v = order[head]
                head += 1
                if not self.find_free(v):
                    break
                self.colors[v] = self.free[0]
                for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                    w = order[tail] = self.graph.neighbors[i]
                    entry = self._entry(ascending, w, self.colors[v])
                    if ascending[entry] == self.colors[v] and not is_taken[entry]:
                        is_taken[entry] = True
                        left[w] -= 1
                        tail += left[w] == 1
        return np.array(order[:head])

    def _entry(self, ascending: Colors, v: Vertex, color: Color) -> Count:
        """Where in v's sorted list, which is not empty, the color stands if it is there."""
        low, high = self.lists.offsets[v], self.lists.offsets[v + 1] - 1
        while low < high:
            middle = (low + high) >> 1
            if ascending[middle] < color:
                low = middle + 1
            else:
                high = middle
        return low

    def causes(self, forced: ConstVertices, stuck: ConstVertices) -> IntArray:
        """The stuck vertices, and those of the forced that bear on them, ascending."""
        matters: Bytes = np.zeros(self.graph.size, np.uint8)
        for i in range(stuck.shape[0]):
            matters[stuck[i]] = 1
        for i in range(forced.shape[0] - 1, -1, -1):
            for j in range(self.graph.offsets[forced[i]], self.graph.offsets[forced[i] + 1]):
                matters[forced[i]] |= matters[self.graph.neighbors[j]]
        return np.flatnonzero(matters).astype(np.int32)

    def free_lists(self, vertices: ConstVertices) -> Lists:
        offsets: Offsets = np.zeros(vertices.shape[0] + 1, np.int64)
        colors: Colors = np.empty(self.lists.colors.shape[0], np.int32)
        for i in range(vertices.shape[0]):
            offsets[i + 1] = offsets[i] + self.find_free(vertices[i])
            for j in range(offsets[i + 1] - offsets[i]):
                colors[offsets[i] + j] = self.free[j]
        return Lists(offsets, colors[: offsets[vertices.shape[0]]], self.lists.count)

    def _count_uncolored_around(self, v: Vertex) -> Vertex:
        count: Vertex = 0
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            count += self.colors[self.graph.neighbors[i]] == UNCOLORED
        return count
