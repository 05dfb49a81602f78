"""Lemma 1: the blocks' colorings merge into one, with no more colors than the worst block's."""

import cython

from brooks.theorem.piece import Piece

if not cython.compiled:
    from brooks.base.machine import UNCOLORED, Colors, Flag


def merge(piece: Piece, colors: Colors) -> None:
    """Copy a block's coloring into the graph's, swapping two colors so they agree at its head.

    Blocks must come in pre-order. The head is then the only vertex that the block shares with those
    before it, and a swap keeps the block's own coloring proper. O(size of the block).
    """
    body = piece.graph.size - 1
    if colors[piece.head] == UNCOLORED:  # the first block of its component
        colors[piece.head] = piece.colors[body]
    inside, outside = piece.colors[body], colors[piece.head]
    for local in range(body):
        color = piece.colors[local]
        swapped: Flag = (color == inside) | (color == outside)
        colors[piece.blocks.members[piece.start + local]] = (
            color ^ inside ^ outside if swapped else color
        )
