"""The blocks (biconnected components) and the block-cut forest, by Tarjan's depth-first search."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import NOBODY, ConstVertices, Count, Vertex, prefetch
    from brooks.base.rows.adjacency import degree, look_ahead


class Blocks:
    """The block-cut forest of the components searched so far. O(n + m) time, 28 bytes per vertex.

    A block is its *head*, the vertex through which the search entered it, and its *body*, the rest.
    Every vertex but the roots is in exactly one body. A block is numbered after all the blocks that
    hang from its body, so descending numbers are a pre-order of the forest.

    The body of block i is `members[bounds[i + 1]:bounds[i]]`, and `position` inverts `members`.
    Bodies fill `members` from the end while its start holds Tarjan's stack of open vertices. A
    position on that stack serves as the depth-first number, and a closed vertex's is too high to
    matter.
    """

    def __init__(self, graph: Adjacency, capacity: Vertex) -> None:
        self.graph = graph
        self.members = np.empty(capacity, np.int32)
        self.position = np.empty(capacity, np.int32)
        self.heads = np.empty(capacity, np.int32)
        self.bounds = np.empty(capacity + 1, np.int32)
        # The search path: each vertex on it, how many of its edges are done, and its low point.
        self.path = np.empty(capacity, np.int32)
        self.done = np.empty(capacity, np.int32)
        self.low = np.empty(capacity, np.int32)
        self.meter = Meter()
        self.clear()

    def clear(self) -> None:
        """Forget every search, in time proportional to the graph's present size."""
        for v in range(self.graph.size):
            self.position[v] = NOBODY
        self.count = 0
        self.largest = 0
        self.bounds[0] = self.graph.size

    def exclude(self, x: Vertex) -> None:
        """Make the searches that follow work on G - x."""
        self.position[x] = self.graph.size

    def search(self, root: Vertex) -> None:
        """Add the blocks of the component of `root`, which has not been reached yet."""
        height: Vertex = 0
        depth: Vertex = -1
        child = root
        while True:
            if child != NOBODY:
                depth += 1
                self.members[height] = child
                self.position[child] = height
                height += 1
                child = self._enter(child, depth)
                continue
            if depth == 0:
                break
            depth -= 1
            self.meter.spend(1)
            parent = self.path[depth]
            if self.low[depth + 1] >= self.position[parent]:
                first = self.position[self.path[depth + 1]]
                self._close(parent, first, height)
                height = first
            else:
                self.low[depth] = min(self.low[depth], self.low[depth + 1])
            if depth >= 16:
                look_ahead(self.graph, self.path[depth - 16], self.path[depth - 8])
            child = self._next_child(depth)

    def _enter(self, v: Vertex, depth: Vertex) -> Vertex:
        """Put v on the path, and return its first unreached neighbor, if any.

        All its back edges are known now, and reading the whole row at once lets the cache misses
        overlap. Neighbors reached later are descendants, and cannot lower the low point.
        """
        start = self.graph.offsets[v]
        low = self.position[v]
        first = degree(self.graph, v)
        unreached: Vertex = 0
        all_but_sign: Vertex = 0x7FFFFFFF
        for i in range(degree(self.graph, v) - 1, -1, -1):
            place = self.position[self.graph.neighbors[start + i]]
            if i < 4:
                prefetch(self.graph.offsets, self.graph.neighbors[start + i])
            first = i if place == NOBODY else first
            unreached += place == NOBODY
            low = min(low, place & all_but_sign)  # NOBODY becomes the largest number
        self.path[depth] = v
        self.low[depth] = low
        self.done[depth] = first + 1 if unreached > 1 else NOBODY
        self.meter.spend(1 + degree(self.graph, v))
        return self.graph.neighbors[start + first] if unreached else NOBODY

    def _next_child(self, depth: Vertex) -> Vertex:
        if self.done[depth] == NOBODY:
            return NOBODY
        v = self.path[depth]
        start = self.graph.offsets[v]
        i: Count
        for i in range(start + self.done[depth], self.graph.offsets[v + 1]):
            if self.position[self.graph.neighbors[i]] == NOBODY:
                self.done[depth] = i + 1 - start
                return self.graph.neighbors[i]
        return NOBODY

    def _close(self, head: Vertex, first: Vertex, height: Vertex) -> None:
        """Move the stack's top, from `first` up, into a new block."""
        shift = self.bounds[self.count] - height
        if shift:
            for slot in range(height - 1, first - 1, -1):
                self.members[slot + shift] = self.members[slot]
                self.position[self.members[slot]] = slot + shift
        self.heads[self.count] = head
        self.count += 1
        self.bounds[self.count] = first + shift
        self.largest = max(self.largest, height - first + 1)

    def vertices(self, block: Vertex) -> IntArray:
        """The block's body, then its head."""
        if not 0 <= block < self.count:
            raise IndexError(block)
        body = np.asarray(self.members)[self.bounds[block + 1] : self.bounds[block]]
        return np.append(body, np.int32(self.heads[block]))


def find_blocks(graph: Adjacency, roots: ConstVertices) -> Blocks:
    """The blocks of the components that hold these vertices."""
    blocks: Blocks = Blocks(graph, graph.size)
    with cython.nogil:
        for i in range(roots.shape[0]):
            if blocks.position[roots[i]] == NOBODY:
                blocks.search(roots[i])
    # The result outlives the search, so give back what only the search needed.
    blocks.path = blocks.done = blocks.low = np.empty(0, np.int32)
    blocks.heads = np.array(blocks.heads[: blocks.count])
    blocks.bounds = np.array(blocks.bounds[: blocks.count + 1])
    return blocks
