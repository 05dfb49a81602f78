"""Theorem 2: a Brooks coloring in O(n + m). Find the blocks, color each, merge."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.theorem.blocks import Blocks, find_blocks
from brooks.theorem.lemma2 import Sequence
from brooks.theorem.lemma3 import PairFinder
from brooks.theorem.piece import Piece
from brooks.theorem.record import Record

if not cython.compiled:
    from brooks.base.machine import UNCOLORED, Colors, Vertex
    from brooks.theorem.lemma1 import merge
    from brooks.theorem.special import color_complete, color_cycle, is_complete, is_cycle


def color_by_theorem(graph: Adjacency, record: Record | None = None) -> IntArray:
    """Color each component within its own Brooks bound. `record` takes down the steps."""
    colors = np.zeros(graph.size, np.int32)  # an isolated vertex is in no block, and keeps this
    color_blocks(find_blocks(graph, np.arange(graph.size, dtype=np.int32)), colors, record)
    return colors


def color_blocks(blocks: Blocks, colors: Colors, record: Record | None = None) -> None:
    """Color the components that `blocks` covers, in place of any colors they had."""
    colorer: BlockColorer = BlockColorer(blocks)
    if record is not None:
        record.begin(blocks)
    with cython.nogil:
        for block in range(blocks.count):
            colors[blocks.heads[block]] = UNCOLORED
        for block in range(blocks.count - 1, -1, -1):
            colorer.color(block)
            if record is not None:
                outside = colors[blocks.heads[block]]
                record.note(block, colorer.piece, colorer.finder, colorer.sequence, outside)
            merge(colorer.piece, colors)


class BlockColorer:
    """Colors one block at a time. What each lemma chose stays readable until the next.

    A complete block or an odd cycle takes one color more than its own maximum degree. Unless it is
    a whole component, one of its vertices has a further neighbor, so that is still within Δ.
    """

    def __init__(self, blocks: Blocks) -> None:
        self.piece = Piece(blocks)
        self.finder = PairFinder(self.piece.graph, blocks.largest)
        self.sequence = Sequence(self.piece.graph, self.piece.colors)

    def color(self, block: Vertex) -> None:
        """Leave the block and its coloring in `piece`."""
        self.piece.load(block)
        self.sequence.count = 0
        if is_complete(self.piece.graph):
            color_complete(self.piece.graph, self.piece.colors)
        elif is_cycle(self.piece.graph):
            color_cycle(self.piece.graph, 0, self.piece.colors, self.piece.meter)
        else:
            self.finder.find()
            self.sequence.clear()
            self.sequence.color_with_pair(
                self.finder.pair.a, self.finder.pair.b, self.finder.pair.v1, self.piece.graph.size
            )
