"""Two colors, or an odd cycle that shows two cannot do. O(n + m)."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import UNCOLORED, Colors, Vertex, Vertices
    from brooks.base.rows.adjacency import degree, look_ahead


def two_color(graph: Adjacency, colors: Colors) -> IntArray | None:
    """Fill the uncolored `colors` with 0 and 1; or stop at an odd cycle and return it."""
    queue: Vertices = np.empty(graph.size, np.int32)
    parents: Vertices = np.empty(graph.size, np.int32)
    meter: Meter = Meter()
    head: Vertex = 0
    tail: Vertex = 0
    for root in range(graph.size):
        if colors[root] != UNCOLORED:
            continue
        colors[root] = 0
        queue[tail] = root
        tail += 1
        while head < tail:
            if head + 16 < tail:
                look_ahead(graph, queue[head + 16], queue[head + 8])
            v = queue[head]
            head += 1
            for i in range(graph.offsets[v], graph.offsets[v + 1]):
                w = graph.neighbors[i]
                if colors[w] == UNCOLORED:
                    colors[w] = 1 - colors[v]
                    parents[w] = v
                    queue[tail] = w
                    tail += 1
                elif colors[w] == colors[v]:
                    return _close_cycle(parents, v, w, queue)
            meter.spend(1 + degree(graph, v))
    return None


def _close_cycle(parents: Vertices, v: Vertex, w: Vertex, cycle: Vertices) -> IntArray:
    """v and w are adjacent and equally deep: go up from v to where their paths meet, and down."""
    steps: Vertex = 0
    left, right = v, w
    while left != right:
        left, right = parents[left], parents[right]
        steps += 1
    cycle[steps] = left
    for i in range(steps):
        cycle[i], cycle[2 * steps - i] = v, w
        v, w = parents[v], parents[w]
    return np.array(cycle[: 2 * steps + 1])
