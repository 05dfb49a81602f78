"""One block at a time, copied out as a graph of its own."""

import cython
import numpy as np

from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency
from brooks.theorem.blocks import Blocks

if not cython.compiled:
    from brooks.base.machine import Count, Vertex, prefetch
    from brooks.base.rows.adjacency import degree, look_ahead


class Piece:
    """A block as `graph`, with its own `colors`. The arrays are made once, for the largest block.

    Vertex i of the piece is the i-th of the block's body, and the last is its head. That is
    depth-first order, so later searches of the piece mostly move through memory in sequence.
    """

    def __init__(self, blocks: Blocks) -> None:
        self.blocks = blocks
        whole = blocks.graph
        most: Count = blocks.largest
        offsets = np.zeros(most + 1, np.int64)
        neighbors = np.empty(min(whole.offsets[whole.size], most * most), np.int32)
        self.offsets, self.neighbors = offsets, neighbors
        self.graph = Adjacency(offsets, neighbors)
        self.graph.max_degree = min(whole.max_degree, most)
        self.colors = np.empty(most, np.int32)
        self.beside_head = np.empty(self.graph.max_degree, np.int32)
        self.meter = Meter()

    def load(self, block: Vertex) -> None:
        """Copy a block. Only its body's rows are read, so a cut vertex's row is read just once."""
        self.start = self.blocks.bounds[block + 1]
        self.head = self.blocks.heads[block]
        body = self.blocks.bounds[block] - self.start
        filled: Count = 0
        head_degree: Vertex = 0
        for local in range(body):
            slot = self.start + local
            if local + 16 < body:
                self._prefetch_after(slot)
            v = self.blocks.members[slot]
            for i in range(self.blocks.graph.offsets[v], self.blocks.graph.offsets[v + 1]):
                w = self.blocks.graph.neighbors[i]
                other = self.blocks.position[w] - self.start
                if w == self.head:
                    other = body
                    self.beside_head[head_degree] = local
                    head_degree += 1
                elif not 0 <= other < body:
                    continue
                self.neighbors[filled] = other
                filled += 1
            self.offsets[local + 1] = filled
            self.meter.spend(1 + degree(self.blocks.graph, v))
        for local in range(head_degree):
            self.neighbors[filled + local] = self.beside_head[local]
        self.offsets[body + 1] = filled + head_degree
        self.graph.size = body + 1

    def _prefetch_after(self, slot: Vertex) -> None:
        look_ahead(self.blocks.graph, self.blocks.members[slot + 16], self.blocks.members[slot + 8])
        soon = self.blocks.members[slot + 3]
        start = self.blocks.graph.offsets[soon]
        for i in range(start, start + min(8, degree(self.blocks.graph, soon))):
            prefetch(self.blocks.position, self.blocks.graph.neighbors[i])
