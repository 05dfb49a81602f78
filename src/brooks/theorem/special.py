"""Complete graphs and cycles: the graphs that the lemmas leave out, colored directly."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import Color, Colors, Count, Flag, Vertex, Vertices


def is_complete(graph: Adjacency) -> Flag:
    size: Count = graph.size
    return graph.offsets[size] == size * (size - 1)


def is_cycle(block: Adjacency) -> Flag:
    """Whether a biconnected graph is a cycle: no degree is below 2, so the edge count tells."""
    size: Count = block.size
    return block.offsets[size] == 2 * size


def color_complete(graph: Adjacency, colors: Colors) -> None:
    for v in range(graph.size):
        colors[v] = v


def color_cycle(graph: Adjacency, start: Vertex, colors: Colors, meter: Meter) -> None:
    """Alternate 0 and 1 around the cycle through `start`. An odd one's last vertex gets 2."""
    color: Color = 0
    previous, v = start, graph.neighbors[graph.offsets[start]]
    colors[start] = 0
    while v != start:
        color = 1 - color
        colors[v] = color
        meter.spend(1)
        previous, v = v, _onward(graph, previous, v)
    if color == 0:
        colors[previous] = 2


def walk_cycle(graph: Adjacency, start: Vertex) -> IntArray:
    """The vertices, in order, of the component of `start`, which is a cycle."""
    cycle: Vertices = np.empty(graph.size, np.int32)
    meter: Meter = Meter()
    length: Vertex = 1
    previous, v = start, graph.neighbors[graph.offsets[start]]
    cycle[0] = start
    while v != start:
        cycle[length] = v
        length += 1
        meter.spend(1)
        previous, v = v, _onward(graph, previous, v)
    return np.array(cycle[:length])


def _onward(graph: Adjacency, previous: Vertex, v: Vertex) -> Vertex:
    first = graph.offsets[v]
    return graph.neighbors[first] ^ graph.neighbors[first + 1] ^ previous
