"""First fit for an acyclic coloring, after Gebremedhin, Tarafdar, Manne and Pothen (2007)."""

import cython
import numpy as np

from brooks.base.machine import IntArray, uncolored
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import NOBODY, UNCOLORED, Color, Colors, ConstVertices, Count, Vertex
    from brooks.base.rows.adjacency import degree


def color_forests(
    graph: Adjacency, order: ConstVertices, most: Color, budget: Count
) -> IntArray | None:
    """From the end of `order` to its start; None if that takes too many colors or steps."""
    colors = uncolored(graph.size)
    fit: ForestFit = ForestFit(graph, colors)
    left: Vertex = graph.size
    with cython.nogil:
        while left and fit.count <= most and fit.meter.spent <= budget:
            left -= 1
            fit._take(order[left], fit._smallest_free(order[left]))
    return None if left or fit.count > most else colors


class ForestFit:
    """A cell is a vertex together with a color that it sees; the cells of v lie in v's row.

    An edge joins a cell at each end, and disjoint sets of cells are the two-colored trees. So a hub
    costs its neighbors a step for each color, not for each other neighbor.
    """

    def __init__(self, graph: Adjacency, colors: Colors) -> None:
        self.graph, self.colors, self.count = graph, colors, 0
        self.ends = np.array(graph.offsets)
        self.kinds = np.empty(2 * graph.num_edges, np.int32)
        self.parents = np.empty(2 * graph.num_edges, np.int64)
        self.own = np.empty(graph.size, np.int64)  # by color, the cells of the vertex at hand
        # These have the last vertex that reached a tree, or that met a color in this way.
        self.visited = np.empty(2 * graph.num_edges, np.int32)
        self.met, self.repeated, self.forbidden = np.full((3, graph.size + 1), NOBODY, np.int32)
        self.meter = Meter()

    def _smallest_free(self, v: Vertex) -> Color:
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            color = self.colors[self.graph.neighbors[i]]
            if color != UNCOLORED:
                self.repeated[color] = self.met[color]
                self.met[color] = self.forbidden[color] = v
                self.own[color] = NOBODY
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            if self.colors[w] != UNCOLORED and self.repeated[self.colors[w]] == v:
                for cell in range(self.graph.offsets[w], self.ends[w]):
                    if self.forbidden[self.kinds[cell]] != v:
                        tree = self._root(cell)
                        if self.visited[tree] == v:
                            self.forbidden[self.kinds[cell]] = v
                        self.visited[tree] = v
                self.meter.spend(self.ends[w] - self.graph.offsets[w])
        color = 0
        while self.forbidden[color] == v:
            color += 1
        return color

    def _take(self, v: Vertex, color: Color) -> None:
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            w = self.graph.neighbors[i]
            if self.colors[w] != UNCOLORED:
                start: Count = self.graph.offsets[w] if color < self.count else self.ends[w]
                cell = start
                while cell < self.ends[w] and self.kinds[cell] != color:
                    cell += 1
                self.meter.spend(4 + cell - start)
                if cell == self.ends[w]:
                    self._new_cell(w, color)
                if self.own[self.colors[w]] == NOBODY:
                    self.own[self.colors[w]] = self._new_cell(v, self.colors[w])
                self.parents[self._root(self.own[self.colors[w]])] = self._root(cell)
        self.colors[v], self.count = color, max(self.count, color + 1)
        self.meter.spend(1 + degree(self.graph, v))

    def _new_cell(self, v: Vertex, color: Color) -> Count:
        cell = self.ends[v]
        self.kinds[cell], self.parents[cell], self.visited[cell] = color, cell, NOBODY
        self.ends[v] += 1
        return cell

    def _root(self, cell: Count) -> Count:
        while self.parents[cell] != cell:
            self.parents[cell] = self.parents[self.parents[cell]]
            cell = self.parents[cell]
        return cell
