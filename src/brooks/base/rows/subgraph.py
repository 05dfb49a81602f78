"""Induced subgraphs."""

import cython
import numpy as np

from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import NOBODY, ConstVertices, Count, Offsets, Vertex, Vertices
    from brooks.base.rows.adjacency import degree


def induced(graph: Adjacency, vertices: ConstVertices) -> Adjacency:
    """The subgraph on these vertices, which must ascend. Its vertex i is `vertices[i]`."""
    size: Vertex = vertices.shape[0]
    if size == graph.size:
        return graph
    place: Vertices = np.full(graph.size, NOBODY, np.int32)
    most: Count = 0
    for i in range(size):
        place[vertices[i]] = i
        most += degree(graph, vertices[i])
    offsets: Offsets = np.zeros(size + 1, np.int64)
    neighbors: Vertices = np.empty(most + 1, np.int32)
    meter: Meter = Meter()
    filled: Count = 0
    with cython.nogil:
        for i in range(size):
            for j in range(graph.offsets[vertices[i]], graph.offsets[vertices[i] + 1]):
                neighbors[filled] = place[graph.neighbors[j]]
                filled += neighbors[filled] != NOBODY
            offsets[i + 1] = filled
            meter.spend(1 + degree(graph, vertices[i]))
    return Adjacency(offsets, neighbors[:filled])
