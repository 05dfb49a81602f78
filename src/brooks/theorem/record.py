"""What the lemmas chose for each block, taken down while `theorem2` runs."""

from typing import Any

import cython
import numpy as np

from brooks.theorem.blocks import Blocks
from brooks.theorem.lemma2 import Sequence
from brooks.theorem.lemma3 import PairFinder
from brooks.theorem.piece import Piece

if not cython.compiled:
    from brooks.base.machine import NOBODY, Color, Count, Flag, Vertex

_COLUMNS = ("edges", "x", "a", "b", "v1", "inside", "outside")
_ROW = np.dtype((np.record, [(name, np.int64) for name in _COLUMNS]))  # the header's `Row`


class Record:
    """A row of `table` per block, with vertices in the numbering of the whole graph.

    `inside` is the head's color in the block's own coloring, and `outside` the one that it had by
    then in the graph's. `own_colors` and `orders` use each block's stretch of `blocks.members`.
    """

    def begin(self, blocks: Blocks) -> None:
        self.blocks = blocks
        self.table = np.full(len(_COLUMNS) * blocks.count, NOBODY, np.int64).view(_ROW)
        self.own_colors = np.empty(blocks.graph.size, np.int32)
        self.orders = np.empty(blocks.graph.size, np.int32)

    def note(
        self, block: Count, piece: Piece, finder: PairFinder, sequence: Sequence, outside: Color
    ) -> None:
        """Call between coloring a block and merging it. `sequence` is empty if no lemma ran."""
        body = piece.graph.size - 1
        self.table[block].edges = piece.graph.offsets[body + 1] // 2
        if sequence.count:
            self.table[block].x = self._name(piece, finder.x)
            self.table[block].a = self._name(piece, finder.pair.a)
            self.table[block].b = self._name(piece, finder.pair.b)
            self.table[block].v1 = self._name(piece, finder.pair.v1)
        self.table[block].inside = piece.colors[body]
        self.table[block].outside = outside
        for local in range(body):
            self.own_colors[piece.start + local] = piece.colors[local]
        for i in range(sequence.count):
            self.orders[piece.start + i] = self._name(piece, sequence.order[i])

    def _name(self, piece: Piece, local: Vertex) -> Vertex:
        if local == NOBODY:
            return NOBODY
        is_head: Flag = local == piece.graph.size - 1
        return piece.head if is_head else self.blocks.members[piece.start + local]

    def arrays(self) -> dict[str, Any]:
        """The columns of the table, and the arrays that go with them, by name."""
        table = np.asarray(self.table)
        return {name: table[name] for name in _COLUMNS} | {
            "heads": np.asarray(self.blocks.heads),
            "bounds": np.asarray(self.blocks.bounds),
            "members": np.asarray(self.blocks.members),
            "own_colors": np.asarray(self.own_colors),
            "orders": np.asarray(self.orders),
        }
