"""First fit from each vertex's own list, and the peeling that makes it succeed."""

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
        Colors,
        ConstVertices,
        Offsets,
        Vertex,
        Vertices,
    )
    from brooks.base.rows.adjacency import degree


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
        self.taken_at = np.zeros(lists.count + 1, np.int64)  # of color c at c + 1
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
        """Take out the held vertices, and then again and again an uncolored one that has slack.

        Returns the latter, in order. A component in which every list is as long as the degree goes
        entirely as soon as one of its vertices does.
        """
        slack: Vertices = np.full(self.graph.size, 1, np.int32)  # positive once a vertex is out
        order: Vertices = np.empty(self.graph.size + 1, np.int32)
        tail: Vertex = held.shape[0]
        with cython.nogil:
            for v in range(self.graph.size):
                if self.colors[v] == UNCOLORED:
                    slack[v] = self.find_free(v) - self._count_uncolored_around(v)
            for i in range(tail):
                order[i] = held[i]
                slack[held[i]] = 0
            for v in range(self.graph.size):
                order[tail] = v
                tail += slack[v] > 0 and self.colors[v] == UNCOLORED
            for i in range(held.shape[0]):
                slack[held[i]] = 1
            head: Vertex = 0
            while head < tail:
                v = order[head]
                head += 1
                for j in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                    w = order[tail] = self.graph.neighbors[j]
                    tail += slack[w] == 0
                    slack[w] += slack[w] <= 0
                self.meter.spend(1 + degree(self.graph, v))
        return np.array(order[held.shape[0] : tail])

    def color_backward(self, order: ConstVertices) -> None:
        """Put back what `peel` took out."""
        with cython.nogil:
            for i in range(order.shape[0] - 1, -1, -1):
                self.colors[order[i]] = self.free[0] if self.find_free(order[i]) else UNCOLORED

    def force(self) -> IntArray:
        """Color, again and again, a vertex that has just one free color. Returns those, in order.

        If one is left with none, it comes last and stays uncolored.
        """
        # How many more neighbors can get a color before the vertex may be down to one.
        spare: Vertices = (self.lists.lengths() - 1).astype(np.int32)
        order: Vertices = np.empty(self.graph.size + 1, np.int32)
        head: Vertex = 0
        tail: Vertex = 0
        with cython.nogil:
            for v in range(self.graph.size):
                order[tail] = v
                tail += spare[v] == 0
            while head < tail:
                v = order[head]
                head += 1
                if not self.find_free(v):
                    break
                self.colors[v] = self.free[0]
                for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                    w = order[tail] = self.graph.neighbors[i]
                    if spare[w] > 0:
                        spare[w] = spare[w] - 1 if spare[w] > 1 else self.find_free(w) - 1
                        tail += spare[w] <= 0
        return np.array(order[:head])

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
