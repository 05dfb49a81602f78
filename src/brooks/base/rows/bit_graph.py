"""A small or dense subgraph as a matrix of bits."""

import cython
import numpy as np

from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import NOBODY, Bits, ConstVertices, Count, Flag, Vertex, bit
    from brooks.base.rows.adjacency import degree


def suits_bits(graph: Adjacency) -> bool:
    """Whether the matrix would be small, or about as small as the adjacency rows."""
    size: Count = graph.size
    return size * size // 64 <= 4096 + 2 * graph.num_edges


class BitGraph:
    """Bit j of row i, `rows[i * words:][:words]`, says that `members[i]` and `[j]` are adjacent."""

    def __init__(self, graph: Adjacency, capacity: Count) -> None:
        self.graph = graph
        self.members = np.empty(capacity + 1, np.int32)
        self.rows = np.empty(capacity * (capacity // 64 + 1) + 1, np.uint64)
        self.place = np.full(graph.size, NOBODY, np.int32)  # all NOBODY between loads
        self.size = self.words = 0
        self.meter = Meter()

    def load(self, size: Vertex) -> None:
        """Fill the matrix for `members[:size]`."""
        self.size = size
        self.words = words = (size + 63) // 64
        for i in range(size):
            self.place[self.members[i]] = i
        for i in range(size):
            row: Count = i * self.words
            for word in range(words):
                self.rows[row + word] = 0
            if degree(self.graph, self.members[i]) // 32 > size:
                self._load_hub(i)
                continue
            v = self.members[i]
            for j in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                other = self.place[self.graph.neighbors[j]]
                inside: Bits = other != NOBODY
                self.rows[row + (max(other, 0) >> 6)] |= inside << (other & 63)
            self.meter.spend(words + degree(self.graph, v))
        for i in range(size):
            self.place[self.members[i]] = NOBODY

    def _load_hub(self, i: Vertex) -> None:
        """Look the few members up in a long row, rather than read it all."""
        for j in range(self.size):
            if are_adjacent(self.graph, self.members[i], self.members[j]):
                self.rows[i * self.words + (j >> 6)] |= bit(j & 63)
        self.meter.spend(32 * self.size)


def bit_graph(graph: Adjacency, members: ConstVertices) -> BitGraph:
    result: BitGraph = BitGraph(graph, members.shape[0])
    with cython.nogil:
        for i in range(members.shape[0]):
            result.members[i] = members[i]
        result.load(members.shape[0])
    return result


def are_adjacent(graph: Adjacency, v: Vertex, w: Vertex) -> Flag:
    """By binary search in v's row."""
    low, high = graph.offsets[v], graph.offsets[v + 1]
    while low < high:
        middle = (low + high) >> 1
        if graph.neighbors[middle] < w:
            low = middle + 1
        else:
            high = middle
    return low < graph.offsets[v + 1] and graph.neighbors[low] == w
