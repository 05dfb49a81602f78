"""Coloring a few stuck vertices by local moves, before any whole component is recolored."""

import cython

from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency
from brooks.engine.greedy.first_fit import FirstFit

if not cython.compiled:
    from brooks.base.machine import UNCOLORED, Colors, Count, Vertex, Vertices, pick, prefetch
    from brooks.base.rows.adjacency import degree, look_ahead


def slide_holes(graph: Adjacency, colors: Colors, holes: Vertices, budget: Count) -> Vertex:
    """Fill uncolored vertices with colors below Δ; return how many are left, first in `holes`.

    A hole that cannot be filled has Δ neighbors, all of different colors. So it can take the color
    of any one of them, which becomes the hole. Each move has a fair chance of reaching a vertex
    with two neighbors alike. Holes move in rounds, so that their cache misses overlap.
    """
    first_fit: FirstFit = FirstFit(graph, colors)
    meter: Meter = Meter()
    count: Vertex = holes.shape[0]
    with cython.nogil:
        while count and meter.spent < budget:
            left: Vertex = 0
            for i in range(count):
                if i + 16 < count:
                    look_ahead(graph, holes[i + 16], holes[i + 8])
                    for j in range(graph.offsets[holes[i + 4]], graph.offsets[holes[i + 4] + 1]):
                        prefetch(colors, graph.neighbors[j])
                v = holes[i]
                colors[v] = first_fit.smallest_free(v)
                if colors[v] == graph.max_degree:
                    w = graph.neighbors[graph.offsets[v] + pick(meter.spent, graph.max_degree)]
                    colors[v] = colors[w]
                    colors[w] = UNCOLORED
                    holes[left] = w
                    left += 1
                meter.spend(1 + degree(graph, v))
            count = left
    return count
