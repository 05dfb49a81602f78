"""The graph as the algorithms see it."""

import cython
import numpy as np

from brooks.base.machine import IntArray, LongArray, frozen

if not cython.compiled:
    from brooks.base.machine import ConstOffsets, ConstVertices, Count, Vertex, Vertices


class Adjacency:
    """A simple undirected graph on the vertices 0..size-1, in compressed sparse rows.

    The neighbors of v are `neighbors[offsets[v]:offsets[v + 1]]`. Kernels trust these arrays
    without checks, so only code that built or validated them may make one. Rows are sorted, except
    in a subgraph that a kernel made for its own use.
    """

    def __init__(self, offsets: ConstOffsets, neighbors: ConstVertices) -> None:
        self.offsets = offsets
        self.neighbors = neighbors
        self.size = offsets.shape[0] - 1
        largest: Vertex = 0
        with cython.nogil:
            for v in range(self.size):
                largest = max(largest, offsets[v + 1] - offsets[v])
        self.max_degree = largest

    @property
    def num_edges(self) -> int:
        return int(self.offsets[self.size]) // 2

    def arrays(self) -> tuple[LongArray, IntArray]:
        """`offsets` and `neighbors` as NumPy arrays that cannot be made writable. No copy."""
        return frozen(np.asarray(self.offsets)), frozen(np.asarray(self.neighbors))


def extent(graph: Adjacency) -> int:
    """The steps in one pass over the graph."""
    return graph.size + 2 * graph.num_edges


def edge_array(graph: Adjacency) -> IntArray:
    """Each edge once, as a row (v, w) with v < w, in ascending order."""
    result = np.empty((graph.num_edges + 1, 2), np.int32)
    ends: Vertices = result.ravel()
    count: Count = 0
    with cython.nogil:
        for v in range(graph.size):
            for i in range(graph.offsets[v], graph.offsets[v + 1]):
                ends[2 * count], ends[2 * count + 1] = v, graph.neighbors[i]
                count += graph.neighbors[i] > v
    return result[:count]


# The header has compiled twins of these, which other kernels inline.
if not cython.compiled:

    def degree(graph: Adjacency, v: Vertex) -> Vertex:
        return int(graph.offsets[v + 1] - graph.offsets[v])

    def look_ahead(graph: Adjacency, far: Vertex, near: Vertex) -> None:
        """Prefetch for a loop that will visit `near` soon, and `far` as long again after."""
