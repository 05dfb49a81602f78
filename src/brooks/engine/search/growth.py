"""Growing a tightly knit subgraph around a few vertices."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency
from brooks.engine.greedy.buckets import Buckets

if not cython.compiled:
    from brooks.base.machine import ConstVertices, Vertex, Vertices


def grow(graph: Adjacency, seeds: ConstVertices, size: Vertex) -> IntArray:
    """The seeds, and then always a vertex with the most neighbors so far, up to `size` in all."""
    queue: Buckets = Buckets(graph.size, graph.max_degree + 1)
    meter: Meter = Meter()
    result = np.empty(size, np.int32)
    order: Vertices = result
    with cython.nogil:
        for v in range(graph.size):
            queue.put(v, graph.max_degree)
        for i in range(size):
            order[i] = v = seeds[i] if i < seeds.shape[0] else queue.first()
            queue.take(v, graph, meter)
    return result
