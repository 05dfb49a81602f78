"""The search for two neighbors of one color."""

import cython

from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import ConstColors


def find_clash(graph: Adjacency, colors: ConstColors) -> object:
    """The first edge (v, w) whose ends have the same color, or None."""
    meter: Meter = Meter()
    for v in range(graph.size):
        for i in range(graph.offsets[v], graph.offsets[v + 1]):
            if colors[graph.neighbors[i]] == colors[v]:
                return v, graph.neighbors[i]
        meter.spend(1 + graph.offsets[v + 1] - graph.offsets[v])
    return None
