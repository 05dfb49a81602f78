"""Which vertices belong to which groups, and the graph in which a group's members all conflict."""

import cython
import numpy as np

from brooks.pacing.meter import Meter
from brooks.structure.adjacency import Adjacency

if not cython.compiled:
    from brooks.machine import Count, Offsets, Vertex, Vertices


class Incidence:
    """A bipartite graph: the first `size` of its vertices are the members, the rest the groups."""

    def __init__(self, graph: Adjacency, size: Vertex) -> None:
        self.graph = graph
        self.size = size
        self.found = np.empty(size + 1, np.int32)
        self.found_at = np.zeros(size, np.int64)
        self.calls = 0
        self.meter = Meter()

    def gather(self, v: Vertex) -> Vertex:
        """Put in `found` the others that share a group with v, once each; return how many."""
        self.calls += 1
        self.found_at[v] = self.calls
        count: Vertex = 0
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            group = self.graph.neighbors[i]
            for j in range(self.graph.offsets[group], self.graph.offsets[group + 1]):
                w = self.graph.neighbors[j]
                self.found[count] = w
                count += self.found_at[w] != self.calls
                self.found_at[w] = self.calls
            self.meter.spend(1 + self.graph.offsets[group + 1] - self.graph.offsets[group])
        return count

    def conflicts(self, max_edges: Count) -> Adjacency | None:
        """The graph on the members, or None if it has too many edges. O(Σ group size²) time."""
        offsets: Offsets = np.zeros(self.size + 1, np.int64)
        with cython.nogil:
            for v in range(self.size):
                offsets[v + 1] = offsets[v] + self.gather(v)
                if offsets[v + 1] // 2 > max_edges:
                    with cython.gil:
                        return None
        cursors: Offsets = np.array(offsets)
        neighbors: Vertices = np.empty(offsets[self.size], np.int32)
        with cython.nogil:
            # Writing v into its neighbors' rows, rather than them into its own, sorts the rows.
            for v in range(self.size):
                for i in range(self.gather(v)):
                    neighbors[cursors[self.found[i]]] = v
                    cursors[self.found[i]] += 1
        return Adjacency(offsets, neighbors)
