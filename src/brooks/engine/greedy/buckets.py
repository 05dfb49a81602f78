"""A priority queue of vertices with small integer keys."""

import cython
import numpy as np

from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import NOBODY, Count, Vertex, bit, lowest_bit
    from brooks.base.rows.adjacency import degree

_FIELDS = {"key": "i4", "before": "i4", "after": "i4", "uncolored": "i4", "seen": "u8", "row": "i8"}
_NODE = np.dtype((np.record, list(_FIELDS.items())))  # the header's `Node`


class Buckets:
    """Each operation takes constant time. The lowest key comes out first, and of equals the newest.

    A vertex's node has its `key`, or `NOBODY` while it is out, and the vertices `before` and
    `after` it in its bucket. The other fields are DSATUR's, so that all it knows about a vertex
    comes with one cache miss. Which buckets may be in use is a tree of bit sets.
    """

    def __init__(self, size: Count, keys: Count) -> None:
        memory = np.empty(_NODE.itemsize * (size + 1), np.int8)  # one more, to align them
        memory.fill(NOBODY)
        self.nodes = np.frombuffer(memory, _NODE, size, -memory.ctypes.data % _NODE.itemsize)
        self.heads = np.full(keys, NOBODY, np.int32)
        # Word w of the tree has the children 64w + 1 .. 64w + 64. The buckets are its leaves.
        self.first_leaf = 1
        while 63 * self.first_leaf + 1 < keys:
            self.first_leaf = 64 * self.first_leaf + 1
        self.tree = np.zeros((self.first_leaf + keys) // 64 + 1, np.uint64)

    def put(self, v: Count, key: Vertex) -> None:
        """Add v, or move it if it is in."""
        self.remove(v)
        after: Count = self.heads[key]
        self.nodes[v].key, self.nodes[v].before, self.nodes[v].after = key, NOBODY, after
        self.heads[key] = v
        if after != NOBODY:
            self.nodes[after].before = v
        else:
            node = self.first_leaf + key
            while node and not self.tree[(node - 1) >> 6] & bit((node - 1) & 63):
                self.tree[(node - 1) >> 6] |= bit((node - 1) & 63)
                node = (node - 1) >> 6

    def remove(self, v: Count) -> None:
        key = self.nodes[v].key
        if key != NOBODY:
            before: Count = self.nodes[v].before
            after: Count = self.nodes[v].after
            self.nodes[v].key = NOBODY
            if before == NOBODY:
                self.heads[key] = after
            else:
                self.nodes[before].after = after
            if after != NOBODY:
                self.nodes[after].before = before

    def take(self, v: Vertex, graph: Adjacency, meter: Meter) -> None:
        """Remove v, and lower by one the key of each neighbor that is in. O(degree)."""
        self.remove(v)
        for i in range(graph.offsets[v], graph.offsets[v + 1]):
            key = self.nodes[graph.neighbors[i]].key
            if key != NOBODY:
                self.put(graph.neighbors[i], key - 1)
        meter.spend(1 + degree(graph, v))

    def first(self) -> Vertex:
        """The vertex with the lowest key, which stays in; or `NOBODY`."""
        node: Count = 0
        while True:
            if node < self.first_leaf and self.tree[node]:
                node = 64 * node + 1 + lowest_bit(self.tree[node])
            elif node >= self.first_leaf and self.heads[node - self.first_leaf] != NOBODY:
                return self.heads[node - self.first_leaf]
            elif node == 0:
                return NOBODY
            else:  # emptied since its bit was set
                self.tree[(node - 1) >> 6] ^= bit((node - 1) & 63)
                node = (node - 1) >> 6
