"""Lemma 3: find a and b at distance 2 whose removal leaves a block connected."""

import cython
import numpy as np

from brooks.base.rows.adjacency import Adjacency
from brooks.theorem.blocks import Blocks

if not cython.compiled:
    from brooks.base.machine import NOBODY, Byte, Flag, Vertex
    from brooks.base.rows.adjacency import degree


class Pair:
    """Two vertices `a` and `b` at distance 2, and `v1`, a neighbor of both."""

    def __init__(self, graph: Adjacency, capacity: Vertex) -> None:
        self.graph = graph
        self.near = np.zeros(capacity, np.uint8)  # all 0 between calls
        self.a = self.b = self.v1 = NOBODY

    def start_from(self, a: Vertex) -> None:
        """Take any b at distance 2 from a. There must be one."""
        self.a = a
        self.b = NOBODY
        self.mark_around(a, 1)
        i = self.graph.offsets[a]
        while self.b == NOBODY:
            self.v1 = self.graph.neighbors[i]
            for j in range(self.graph.offsets[self.v1], self.graph.offsets[self.v1 + 1]):
                if not self.near[self.graph.neighbors[j]]:
                    self.b = self.graph.neighbors[j]
                    break
            i += 1
        self.mark_around(a, 0)

    def mark_around(self, v: Vertex, value: Byte) -> None:
        self.near[v] = value
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            self.near[self.graph.neighbors[i]] = value


class PairFinder:
    """Lemma 3 for a biconnected graph that is neither complete nor a cycle. O(n + m).

    The case taken shows in `x`: it is `NOBODY` for K(1,1,n-2), it is a when G - x is biconnected,
    and it is v1 when a and b come from two end blocks of G - x.
    """

    def __init__(self, graph: Adjacency, capacity: Vertex) -> None:
        self.graph = graph
        self.pair = Pair(graph, capacity)
        self.rest = Blocks(graph, capacity)
        self.is_cut = np.empty(capacity, np.uint8)
        self.x = NOBODY

    def find(self) -> None:
        """Set `x` and `pair`."""
        self.x = self._choose_x()
        if self.x == NOBODY:
            self._from_two_tips()
        elif self._count_blocks_without_x() == 1:
            self.pair.start_from(self.x)
        else:
            self._from_end_blocks()

    def _count_blocks_without_x(self) -> Vertex:
        self.rest.clear()
        self.rest.exclude(self.x)
        self.rest.search(1 if self.x == 0 else 0)
        return self.rest.count

    def _choose_x(self) -> Vertex:
        # The paper allows degree n - 1, but then no vertex is at distance 2 from x.
        for x in range(self.graph.size):
            if 3 <= degree(self.graph, x) <= self.graph.size - 2:
                return x
        return NOBODY

    def _from_two_tips(self) -> None:
        """Every degree is 2 or n - 1, so the graph is K(1,1,n-2): take two of degree 2."""
        self.pair.a = self.pair.b = NOBODY
        for v in range(self.graph.size):
            if degree(self.graph, v) > 2:
                self.pair.v1 = v
            elif self.pair.a == NOBODY:
                self.pair.a = v
            else:
                self.pair.b = v

    def _from_end_blocks(self) -> None:
        """Take a neighbor of x from inside each of two end blocks of G - x."""
        self._mark_cut_vertices()
        self.pair.mark_around(self.x, 1)
        self.pair.v1 = self.x
        # The first block to be closed has nothing hanging from it.
        self.pair.a = self._inner_neighbor(0)
        block: Vertex = 1
        while not self._is_end_block(block):
            block += 1
        self.pair.b = self._inner_neighbor(block)
        self.pair.mark_around(self.x, 0)

    def _mark_cut_vertices(self) -> None:
        for v in range(self.graph.size):
            self.is_cut[v] = 0
        # The last block's head is the root, which is a cut vertex only if it heads another too.
        for block in range(self.rest.count - 1):
            self.is_cut[self.rest.heads[block]] = 1

    def _is_end_block(self, block: Vertex) -> Flag:
        cuts: Vertex = self.is_cut[self.rest.heads[block]]
        for slot in range(self.rest.bounds[block + 1], self.rest.bounds[block]):
            cuts += self.is_cut[self.rest.members[slot]]
        return cuts == 1

    def _inner_neighbor(self, block: Vertex) -> Vertex:
        """A neighbor of x in an end block, not its cut vertex. G is biconnected, so one exists."""
        for slot in range(self.rest.bounds[block + 1], self.rest.bounds[block]):
            v = self.rest.members[slot]
            if self.pair.near[v] and not self.is_cut[v]:
                return v
        return self.rest.heads[block]
