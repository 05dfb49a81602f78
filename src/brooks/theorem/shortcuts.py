"""Brooks' bound by the cheapest route that works, with the paper as the last resort."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.engine.greedy.first_fit import color_by_number
from brooks.theorem.blocks import find_blocks
from brooks.theorem.lemma2 import Sequence
from brooks.theorem.lemma3 import Pair
from brooks.theorem.sliding import slide_holes
from brooks.theorem.theorem2 import color_blocks

if not cython.compiled:
    from brooks.base.machine import UNCOLORED, Colors, Flag, Vertex, Vertices
    from brooks.base.rows.adjacency import degree
    from brooks.theorem.special import color_cycle


def color_fast(graph: Adjacency) -> IntArray:
    """A coloring within the graph's Brooks bound. O(n + m), and often a single pass."""
    return hold_to_bound(graph, color_by_number(graph))


def hold_to_bound(graph: Adjacency, colors: IntArray) -> IntArray:
    """Bring a proper coloring within the Brooks bound, in place. O(n + m).

    Afterwards color Δ occurs only in components that are complete or odd cycles, and need it.
    """
    if graph.max_degree == 0:
        colors[:] = 0
    elif colors.max() >= graph.max_degree:
        holes = np.flatnonzero(colors >= graph.max_degree).astype(np.int32)
        colors[holes] = UNCOLORED
        # On a path or a cycle a hole would only wander back and forth.
        if graph.max_degree > 2:
            holes = holes[: slide_holes(graph, colors, holes, graph.size + graph.num_edges)]
        if len(holes):
            recolor_components(graph, colors, holes)
    return colors


def recolor_components(graph: Adjacency, colors: Colors, holes: Vertices) -> None:
    """Color afresh every component that holds one of these vertices. `holes` is used up."""
    shortcut: Shortcut = Shortcut(graph, colors)
    hard: Vertex = 0
    with cython.nogil:
        for i in range(holes.shape[0]):
            if not shortcut.sequence.marks[holes[i]] and not shortcut.try_component(holes[i]):
                holes[hard] = holes[i]
                hard += 1
    if hard:
        color_blocks(find_blocks(graph, holes[:hard]), colors)


class Shortcut:
    """The ways to color a component without finding its blocks."""

    def __init__(self, graph: Adjacency, colors: Colors) -> None:
        self.graph = graph
        self.colors = colors
        self.sequence = Sequence(graph, colors)
        self.pair = Pair(graph, graph.size)

    def try_component(self, start: Vertex) -> Flag:
        """Color the component of `start`, unless it is regular and the first pair a, b cuts it."""
        self.sequence.reach(start, 1)
        size = self.sequence.count
        for i in range(size):
            if degree(self.graph, self.sequence.order[i]) < self.graph.max_degree:
                self.sequence.color_toward(self.sequence.order[i])
                return True
        if size == self.graph.max_degree + 1:
            for i in range(size):
                self.colors[self.sequence.order[i]] = i
            return True
        if self.graph.max_degree == 2:
            color_cycle(self.graph, start, self.colors, self.sequence.meter)
            return True
        self.pair.start_from(start)
        return self.sequence.color_with_pair(self.pair.a, self.pair.b, self.pair.v1, size)
