"""A priority queue of vertices with small integer keys."""

import cython
import numpy as np

if not cython.compiled:
    from brooks.base.machine import NOBODY, Count, Vertex, bit, lowest_bit


class Buckets:
    """Each operation takes constant time. The lowest key comes out first, and of equals the newest.

    Vertex v has the entries `nodes[8v:8v + 3]`: its key, or `NOBODY` while it is out, and the
    vertices before and after it in its bucket. Which buckets may be in use is a tree of bit sets.

    The rest of those 32 bytes, `nodes[8v + 3]` and `words[4v + 2:4v + 4]`, is the caller's, so that
    all it knows about a vertex comes with one cache miss.
    """

    def __init__(self, size: Count, keys: Count) -> None:
        memory = np.full(8 * size + 8, NOBODY, np.int32)
        nodes = memory[-memory.ctypes.data % 32 // 4 :][: 8 * size]
        self.nodes, self.words = nodes, nodes.view(np.uint64)
        self.heads = np.full(keys, NOBODY, np.int32)
        # Word w of the tree has the children 64w + 1 .. 64w + 64. The buckets are its leaves.
        self.first_leaf = 1
        while 63 * self.first_leaf + 1 < keys:
            self.first_leaf = 64 * self.first_leaf + 1
        self.tree = np.zeros((self.first_leaf + keys) // 64 + 1, np.uint64)

    def key(self, v: Count) -> Vertex:
        return self.nodes[8 * v]

    def put(self, v: Count, key: Vertex) -> None:
        """Add v, or move it if it is in."""
        self.remove(v)
        after: Count = self.heads[key]
        self.nodes[8 * v], self.nodes[8 * v + 1], self.nodes[8 * v + 2] = key, NOBODY, after
        self.heads[key] = v
        if after != NOBODY:
            self.nodes[8 * after + 1] = v
        else:
            node = self.first_leaf + key
            while node and not self.tree[(node - 1) >> 6] & bit((node - 1) & 63):
                self.tree[(node - 1) >> 6] |= bit((node - 1) & 63)
                node = (node - 1) >> 6

    def remove(self, v: Count) -> None:
        key = self.nodes[8 * v]
        if key != NOBODY:
            before: Count = self.nodes[8 * v + 1]
            after: Count = self.nodes[8 * v + 2]
            self.nodes[8 * v] = NOBODY
            if before == NOBODY:
                self.heads[key] = after
            else:
                self.nodes[8 * before + 2] = after
            if after != NOBODY:
                self.nodes[8 * after + 1] = before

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
