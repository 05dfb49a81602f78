"""Large cliques: greedy dives, then branch and bound on bit sets, within a budget of work."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.bit_graph import BitGraph, suits_bits

if not cython.compiled:
    from brooks.base.machine import ConstVertices, Count, Flag, Vertex, bit, count_bits, lowest_bit
    from brooks.base.rows.adjacency import degree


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
        self.found = self.started = 0
        self.depth = -1
        self.marks = np.zeros(graph.size, np.uint8)  # the vertices started from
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
        """Search on until a clique has `enough` vertices. False if the budget runs out first."""
        self.enough = enough
        self.budget = self.meter.spent + budget
        count: Vertex = self.order.shape[0]
        with cython.nogil:
            if self.meter.spent == 0:
                self._take_tail()
            while not self._is_over() and (self.depth >= 0 or self.started < count):
                if self.depth >= 0:
                    self._branch()
                elif self.whole:
                    self._start_in_whole()
                else:
                    self._start_around(self.order[count - 1 - self.started])
        return self.size >= enough or (self.depth < 0 and self.started == count)

    def _is_over(self) -> Flag:
        return self.size >= self.enough or self.meter.spent >= self.budget

    def _take_tail(self) -> None:
        """The order often ends in a largest clique, and this finds it without any matrix."""
        count: Vertex = 0
        while count < self.order.shape[0]:
            v = self.order[self.order.shape[0] - 1 - count]
            joined: Vertex = 0
            for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                joined += self.marks[self.graph.neighbors[i]]
            self.meter.spend(degree(self.graph, v))
            if joined < count:
                break
            self.marks[v] = 1
            self.chosen[count] = v
            count += 1
        for i in range(count):
            self.marks[self.chosen[i]] = 0
        if count > self.size:
            for i in range(count):
                self.best[i] = self.chosen[i]
            self.size = self.found = count

    def _start_in_whole(self) -> None:
        """Dive from the next vertex. After the last, begin to branch."""
        count: Vertex = self.order.shape[0]
        if self.started == 0:
            for i in range(count):
                self.bits.members[i] = self.order[count - 1 - i]
            self.bits.load(count)
        self.chosen[0] = self.started
        self._dive(1)
        self.started += 1
        if self.started == count:
            self._start_branching()

    def _start_around(self, v: Vertex) -> None:
        self.started += 1
        self.bits.members[0] = v
        count: Vertex = 1
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            self.bits.members[count] = self.graph.neighbors[i]
            count += self.marks[self.graph.neighbors[i]]
        self.marks[v] = 1
        self.meter.spend(8 + degree(self.graph, v))
        if count > self.size:
            self.bits.load(count)
            ends: Count = 1 - count  # of the edges among v's neighbors
            for i in range(self.bits.words, count * self.bits.words):
                ends += count_bits(self.bits.rows[i])
            if ends // max(self.size, 1) >= self.size - 1:
                self.chosen[0] = 0
                self._dive(1)
                self._start_branching()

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

    def _start_branching(self) -> None:
        for word in range(self.bits.words):
            self.settled[word] = ~bit(0) | 1
        if self.bits.size & 63:
            self.settled[self.bits.words - 1] = bit(self.bits.size & 63) - 1
        self.depth = 0
        self._split(0)

    def _branch(self) -> None:
        """Add the next branching vertex to the clique, or if there is none, step back."""
        words = self.bits.words
        base, word = self.depth * words, 0
        while word < words and not self.branches[base + word]:
            word += 1
        if word == words:
            self.depth -= 1
        else:
            position = lowest_bit(self.branches[base + word])
            self.branches[base + word] ^= bit(position)
            self.settled[base + word] |= bit(position)
            v: Vertex = 64 * word + position
            self.chosen[self.depth] = v
            self.depth += 1
            if self.depth > self.size:
                self._dive(self.depth)
            for word in range(words):
                self.settled[base + words + word] = (
                    self.settled[base + word] & self.bits.rows[v * words + word]
                )
            self._split(self.depth)

    def _split(self, depth: Vertex) -> None:
        """Color as many candidates as `size - depth` colors can; only the rest need branching.

        The colored ones hold no large enough clique by themselves.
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
