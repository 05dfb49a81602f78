"""Vertex orders for first fit. Each lists the vertex to be colored last at its start."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency
from brooks.engine.greedy.buckets import Buckets

if not cython.compiled:
    from brooks.base.machine import ConstVertices, Vertex, Vertices, prefetch
    from brooks.base.rows.adjacency import degree


def by_key(keys: ConstVertices, count: Vertex) -> IntArray:
    """The vertices by ascending key in 0..count-1, and then by descending number."""
    ends: Vertices = np.zeros(count + 1, np.int32)
    result = np.empty(keys.shape[0], np.int32)
    order: Vertices = result
    with cython.nogil:
        for v in range(keys.shape[0]):
            ends[keys[v]] += 1
        for key in range(count):
            ends[key + 1] += ends[key]
        for v in range(keys.shape[0]):
            ends[keys[v]] -= 1
            order[ends[keys[v]]] = v
    return result


def largest_first(graph: Adjacency) -> IntArray:
    """Welsh and Powell: high degrees are colored first. O(n)."""
    return by_key(np.diff(graph.arrays()[0]).astype(np.int32), graph.max_degree + 1)


def smallest_last(graph: Adjacency) -> IntArray:
    """Matula and Beck: each has the least degree among those not yet listed. O(n + m)."""
    queue: Buckets = Buckets(graph.size, graph.max_degree + 1)
    meter: Meter = Meter()
    result = np.empty(graph.size, np.int32)
    order: Vertices = result
    with cython.nogil:
        for v in range(graph.size):
            queue.put(v, degree(graph, v))
        for i in range(graph.size):
            order[i] = v = queue.first()
            for j in range(graph.offsets[v], graph.offsets[v + 1]):
                prefetch(queue.nodes, graph.neighbors[j])
                prefetch(graph.offsets, graph.neighbors[j])
            queue.take(v, graph, meter)
    return result
