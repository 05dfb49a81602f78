"""Brooks' theorem for lists (Borodin; Erdős, Rubin and Taylor), in time linear in the input.

Take a component in which every list is as long as the degree, with a block B that is neither
complete nor an odd cycle. Color everything outside B first, working toward it. Each vertex of B
then still has as many free colors as neighbors in B. If they are the same colors everywhere, the
paper colors B with them. If not, two neighbors differ: give one a color that the other lacks. The
other gains slack, and B stays connected, so the rest peels.
"""

import cython
import numpy as np

from brooks.base.machine import IntArray, uncolored
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.lists import Lists
from brooks.engine.constraints.list_fit import ListFit
from brooks.theorem.blocks import Blocks, find_blocks
from brooks.theorem.theorem2 import BlockColorer

if not cython.compiled:
    from brooks.base.machine import NOBODY, Bytes, Flag, Vertex, Vertices
    from brooks.base.rows.adjacency import degree
    from brooks.theorem.special import is_complete, is_cycle


def color_by_degree_lists(graph: Adjacency, lists: Lists) -> IntArray:
    """Color every component that the theorem covers. The others may stay uncolored."""
    colors = uncolored(graph.size)
    fit: ListFit = ListFit(graph, lists, colors)
    blocks: Blocks = find_blocks(graph, np.arange(graph.size, dtype=np.int32))
    breaker: TieBreaker = TieBreaker(fit, blocks)
    chosen: Vertices = breaker.choose_blocks()
    fit.color_backward(fit.peel(_vertices_of(blocks, chosen)))
    with cython.nogil:
        for i in range(chosen.shape[0]):
            breaker.start(chosen[i])
    fit.color_backward(fit.peel(np.empty(0, np.int32)))
    return colors


def _vertices_of(blocks: Blocks, chosen: Vertices) -> IntArray:
    vertices: Vertices = np.empty(blocks.graph.size, np.int32)
    count: Vertex = 0
    for i in range(chosen.shape[0]):
        vertices[count] = blocks.heads[chosen[i]]
        count += 1
        for slot in range(blocks.bounds[chosen[i] + 1], blocks.bounds[chosen[i]]):
            vertices[count] = blocks.members[slot]
            count += 1
    return np.array(vertices[:count])


class TieBreaker:
    """Finds each component's block B, and makes the first move in it."""

    def __init__(self, fit: ListFit, blocks: Blocks) -> None:
        self.fit = fit
        self.blocks = blocks
        self.colorer = BlockColorer(blocks)
        # The head's free colors, as a list and as a set; and which vertices have just those.
        self.palette = np.empty(fit.lists.count, np.int32)
        self.in_palette = np.zeros(fit.lists.count, np.uint8)
        self.alike = np.zeros(fit.graph.size, np.uint8)

    def choose_blocks(self) -> IntArray:
        chosen: Vertices = np.empty(self.blocks.count + 1, np.int32)
        reached: Bytes = np.zeros(self.fit.graph.size, np.uint8)
        count: Vertex = 0
        best: Vertex = NOBODY
        short: Flag = False
        with cython.nogil:
            for block in range(self.blocks.count - 1, -1, -1):
                head = self.blocks.heads[block]
                if not reached[head]:  # the next component begins
                    chosen[count] = best
                    count += best != NOBODY and not short
                    best, short, reached[head] = NOBODY, self._is_short(head), 1
                for slot in range(self.blocks.bounds[block + 1], self.blocks.bounds[block]):
                    reached[self.blocks.members[slot]] = 1
                    short |= self._is_short(self.blocks.members[slot])
                if best == NOBODY and not short and self._is_flexible(block):
                    best = block
            chosen[count] = best
            count += best != NOBODY and not short
        return np.array(chosen[:count])

    def _is_short(self, v: Vertex) -> Flag:
        return self.fit.lists.offsets[v + 1] - self.fit.lists.offsets[v] < degree(self.fit.graph, v)

    def _is_flexible(self, block: Vertex) -> Flag:
        self.colorer.piece.load(block)
        odd_cycle: Flag = is_cycle(self.colorer.piece.graph) and self.colorer.piece.graph.size & 1
        return not odd_cycle and not is_complete(self.colorer.piece.graph)

    def start(self, block: Vertex) -> None:
        """Color all of the block, or one vertex so that the rest peels."""
        head = self.blocks.heads[block]
        self.size = self.fit.find_free(head)
        for i in range(self.size):
            self.palette[i] = self.fit.free[i]
            self.in_palette[self.fit.free[i]] = 1
        self.alike[head] = 1
        first, stop = self.blocks.bounds[block + 1], self.blocks.bounds[block]
        all_alike: Flag = True
        for slot in range(first, stop):
            self.alike[self.blocks.members[slot]] = self._has_palette(self.blocks.members[slot])
            all_alike &= self.alike[self.blocks.members[slot]]
        if all_alike:
            self.colorer.color(block)
            for slot in range(first, stop + 1):
                v = self.blocks.members[slot] if slot < stop else head
                self.fit.colors[v] = self.palette[self.colorer.piece.colors[slot - first]]
        else:
            while not self._tries_edge_at(self.blocks.members[first]):
                first += 1
        for i in range(self.size):
            self.in_palette[self.palette[i]] = 0

    def _has_palette(self, v: Vertex) -> Flag:
        count = self.fit.find_free(v)
        for i in range(count):
            if not self.in_palette[self.fit.free[i]]:
                return False
        return count == self.size

    def _tries_edge_at(self, v: Vertex) -> Flag:
        """If v differs from the head and has a neighbor that does not, break the tie there."""
        if not self.alike[v]:
            for i in range(self.fit.graph.offsets[v], self.fit.graph.offsets[v + 1]):
                if self.alike[self.fit.graph.neighbors[i]]:
                    self._break_tie(v, self.fit.graph.neighbors[i])
                    return True
        return False

    def _break_tie(self, different: Vertex, alike: Vertex) -> None:
        for i in range(self.fit.find_free(different)):
            if not self.in_palette[self.fit.free[i]]:
                self.fit.colors[different] = self.fit.free[i]
                break
            self.in_palette[self.fit.free[i]] = 0
        else:  # its colors are some of the palette's, and the others are still marked
            for i in range(self.size):
                if self.in_palette[self.palette[i]]:
                    self.fit.colors[alike] = self.palette[i]
