"""Large cliques: greedy dives, then branch and bound on bit sets, within a budget of work."""

import cython
import numpy as np

from brooks.machine import IntArray
from brooks.structure.adjacency import Adjacency
from brooks.structure.bit_graph import BitGraph, suits_bits

if not cython.compiled:
    from brooks.machine import Bytes, ConstVertices, Count, Flag, Vertex, bit, lowest_bit
    from brooks.structure.adjacency import degree


class CliqueSearch:
    """Looks for cliques larger than `size`; the best so far is `clique()`.

    `order` is a degeneracy order of the graph, or the tail of one. A dense graph is searched as one
    bit matrix. In a sparse one each vertex gets a matrix of its later neighbors, which are at most
    `degeneracy`, so memory stays in proportion to the graph.
    """

    def __init__(
        self, graph: Adjacency, order: ConstVertices, degeneracy: Vertex, size: Vertex
    ) -> None:
        self.graph = graph
        self.order = order
        self.whole = suits_bits(graph)
        capacity: Count = order.shape[0] if self.whole else degeneracy + 1
        self.bits = BitGraph(graph, capacity)
        self.meter = self.bits.meter
        self.size = size
        self.found = 0
        self.best = np.empty(degeneracy + 2, np.int32)
        self.chosen = np.empty(degeneracy + 2, np.int32)
        # For each depth: the candidates known not to suffice alone, and those left to branch on.
        self.settled = np.empty((degeneracy + 3) * (capacity // 64 + 1), np.uint64)
        self.branches = np.empty((degeneracy + 3) * (capacity // 64 + 1), np.uint64)
        self.scratch = np.empty(capacity // 64 + 1, np.uint64)

    def clique(self) -> IntArray:
        """Empty if nothing larger than the size given at the start was found."""
        return np.array(self.best[: self.found])

    def run(self, enough: Vertex, budget: Count) -> Flag:
        """Search until a clique has `enough` vertices. True if it is proved that none is larger."""
        self.enough = enough
        self.budget = self.meter.spent + budget
        is_later: Bytes = np.zeros(self.graph.size, np.uint8)
        count: Vertex = self.order.shape[0]
        with cython.nogil:
            self._take_tail(is_later)
            if self.whole and not self._is_over():
                for i in range(count):
                    self.bits.members[i] = self.order[count - 1 - i]
                self.bits.load(count)
                self._search_matrix(count)
            else:
                for i in range(count - 1, -1, -1):
                    if self._is_over():
                        break
                    self._search_around(self.order[i], is_later)
        return not self._is_over()

    def _is_over(self) -> Flag:
        return self.size >= self.enough or self.meter.spent >= self.budget

    def _take_tail(self, in_clique: Bytes) -> None:
        """The order often ends in a largest clique, and this finds it without any matrix."""
        count: Vertex = 0
        while count < self.order.shape[0]:
            v = self.order[self.order.shape[0] - 1 - count]
            joined: Vertex = 0
            for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                joined += in_clique[self.graph.neighbors[i]]
            self.meter.spend(degree(self.graph, v))
            if joined < count:
                break
            in_clique[v] = 1
            self.chosen[count] = v
            count += 1
        for i in range(count):
            in_clique[self.chosen[i]] = 0
        if count > self.size:
            for i in range(count):
                self.best[i] = self.chosen[i]
            self.size = self.found = count

    def _search_around(self, v: Vertex, is_later: Bytes) -> None:
        self.bits.members[0] = v
        count: Vertex = 1
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            self.bits.members[count] = self.graph.neighbors[i]
            count += is_later[self.graph.neighbors[i]]
        is_later[v] = 1
        self.meter.spend(8 + degree(self.graph, v))
        if count > self.size:
            self.bits.load(count)
            self._search_matrix(1)

    def _search_matrix(self, dives: Vertex) -> None:
        for v in range(dives):
            if not self._is_over():
                self.chosen[0] = v
                self._dive(1)
        if self.size < self.bits.size:
            self._branch_and_bound()

    def _dive(self, depth: Vertex) -> None:
        """Grow `chosen[:depth]` to a maximal clique, always by the lowest vertex that fits."""
        words = self.bits.words
        for word in range(words):
            self.scratch[word] = self.bits.rows[self.chosen[0] * words + word]
        for i in range(1, depth):
            self._keep_neighbors_of(self.chosen[i], 0)
        for word in range(words):
            while self.scratch[word]:
                self.chosen[depth] = 64 * word + lowest_bit(self.scratch[word])
                self._keep_neighbors_of(self.chosen[depth], word)
                depth += 1
        self.meter.spend(depth * (4 + words // 2))
        if depth > self.size:
            for i in range(depth):
                self.best[i] = self.bits.members[self.chosen[i]]
            self.size = self.found = depth

    def _keep_neighbors_of(self, v: Vertex, first: Count) -> None:
        row = v * self.bits.words
        for word in range(first, self.bits.words):
            self.scratch[word] &= self.bits.rows[row + word]

    def _branch_and_bound(self) -> None:
        words = self.bits.words
        for word in range(words):
            self.settled[word] = ~bit(0) | 1
        if self.bits.size & 63:
            self.settled[words - 1] = bit(self.bits.size & 63) - 1
        depth: Vertex = 0
        self._split(0)
        while depth >= 0 and not self._is_over():
            base, word = depth * words, 0
            while word < words and not self.branches[base + word]:
                word += 1
            if word == words:
                depth -= 1
                continue
            position = lowest_bit(self.branches[base + word])
            self.branches[base + word] ^= bit(position)
            self.settled[base + word] |= bit(position)
            v: Vertex = 64 * word + position
            self.chosen[depth] = v
            depth += 1
            if depth > self.size:
                self._dive(depth)
            for word in range(words):
                self.settled[base + words + word] = (
                    self.settled[base + word] & self.bits.rows[v * words + word]
                )
            self._split(depth)

    def _split(self, depth: Vertex) -> None:
        """Color as many candidates as `size - depth` colors can; only the rest need branching.

        The colored ones hold no clique large enough by themselves, so a better one must use another.
        """
        base = depth * self.bits.words
        used = self.bits.words
        for word in range(used):
            self.branches[base + word] = self.settled[base + word]
        while used and not self.branches[base + used - 1]:
            used -= 1
        colored: Count = 0
        for _ in range(self.size - depth):
            before = colored
            for word in range(used):
                self.scratch[word] = self.branches[base + word]
            for word in range(used):
                free = self.scratch[word]
                while free:
                    position = lowest_bit(free)
                    row = (64 * word + position) * self.bits.words
                    self.branches[base + word] ^= bit(position)
                    free &= ~(self.bits.rows[row + word] | bit(position))
                    for later in range(word + 1, used):
                        self.scratch[later] &= ~self.bits.rows[row + later]
                    colored += 1
            if colored == before:
                break
        for word in range(used):
            self.settled[base + word] ^= self.branches[base + word]
        self.meter.spend(8 + 2 * self.bits.words + colored * (4 + used // 2))
