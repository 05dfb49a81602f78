"""Making an old coloring proper on a changed graph, with few changes. O(n + m)."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.engine.greedy.dsatur import color_by_saturation
from brooks.engine.greedy.first_fit import FirstFit, color_last_first
from brooks.engine.greedy.orders import by_key
from brooks.theorem.lemma2 import Sequence
from brooks.theorem.shortcuts import hold_to_bound

if not cython.compiled:
    from brooks.base.machine import UNCOLORED, Color, Colors, ConstColors, Vertex, Vertices
    from brooks.base.rows.adjacency import degree


def mend(graph: Adjacency, old: IntArray, bound: int) -> IntArray:
    """`old` is partial, with colors below the Brooks `bound`, and so is the proper result."""
    colors = old.copy()
    _resolve_clashes(graph, colors, int(old.max(initial=-1)) + 1)
    holes = np.flatnonzero(colors == UNCOLORED).astype(np.int32)
    if 10 * len(holes) > graph.size:
        color_by_saturation(graph, colors)
    else:
        color_last_first(graph, holes, colors)
    if colors.max(initial=0) >= bound > 0:
        hold_to_bound(graph, colors)
        if bound == 2:
            _flip_toward(graph, colors, old)
    return colors


def _resolve_clashes(graph: Adjacency, colors: Colors, count: Color) -> None:
    """Vertices with many clashes go first. Of a lone clash, an end that needs no new color goes."""
    fit: FirstFit = FirstFit(graph, colors)
    clashes: Vertices = np.empty(graph.size, np.int32)
    for v in range(graph.size):
        clashes[v] = _count_clashes(graph, colors, v)
        fit.meter.spend(1 + degree(graph, v))
    order: Vertices = by_key(clashes, graph.max_degree + 1)
    for last_round in range(2):
        for i in range(graph.size - 1, -1, -1):
            v = order[i]
            if not clashes[v]:
                break
            now = _count_clashes(graph, colors, v)
            if now and (last_round or now > 1 or fit.smallest_free(v) < count):
                colors[v] = fit.smallest_free(v)
            fit.meter.spend(1 + degree(graph, v))


def _count_clashes(graph: Adjacency, colors: Colors, v: Vertex) -> Vertex:
    count: Vertex = 0
    for i in range(graph.offsets[v], graph.offsets[v + 1]):
        count += colors[graph.neighbors[i]] == colors[v]
    return 0 if colors[v] == UNCOLORED else count


def _flip_toward(graph: Adjacency, colors: Colors, old: ConstColors) -> None:
    """A component has just two 2-colorings. Take the one that is nearer the old colors."""
    sequence: Sequence = Sequence(graph, colors)
    for root in range(graph.size):
        if not sequence.marks[root]:
            sequence.reach(root, 1)
            lead: Vertex = 0
            for i in range(sequence.count):
                v = sequence.order[i]
                lead += (old[v] == colors[v]) - (old[v] == 1 - colors[v])
            for i in range(sequence.count if lead < 0 else 0):
                colors[sequence.order[i]] ^= 1
