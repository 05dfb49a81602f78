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

# The columns of `Record.table`.
COLUMNS = ("edges", "x", "a", "b", "v1", "inside", "outside")


class Record:
    """A row of `table` per block, with vertices in the numbering of the whole graph.

    `inside` is the head's color in the block's own coloring, and `outside` the one that it had by
    then in the graph's. `own_colors` and `orders` use each block's stretch of `blocks.members`.
    """

    def __init__(self, blocks: Blocks) -> None:
        self.blocks = blocks
        self.table = np.full(7 * int(blocks.count), NOBODY, np.int64)
        self.own_colors = np.empty(blocks.graph.size, np.int32)
        self.orders = np.empty(blocks.graph.size, np.int32)

    def note(
        self, block: Count, piece: Piece, finder: PairFinder, sequence: Sequence, outside: Color
    ) -> None:
        """Call between coloring a block and merging it. `sequence` is empty if no lemma ran."""
        body = piece.graph.size - 1
        self.table[7 * block] = piece.graph.offsets[body + 1] // 2
        if sequence.count:
            self.table[7 * block + 1] = self._name(piece, finder.x)
            self.table[7 * block + 2] = self._name(piece, finder.pair.a)
            self.table[7 * block + 3] = self._name(piece, finder.pair.b)
            self.table[7 * block + 4] = self._name(piece, finder.pair.v1)
        self.table[7 * block + 5] = piece.colors[body]
        self.table[7 * block + 6] = outside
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
        columns = np.asarray(self.table).reshape(-1, 7).T
        return dict(zip(COLUMNS, columns, strict=True)) | {
            "heads": np.asarray(self.blocks.heads),
            "bounds": np.asarray(self.blocks.bounds),
            "members": np.asarray(self.blocks.members),
            "own_colors": np.asarray(self.own_colors),
            "orders": np.asarray(self.orders),
        }
