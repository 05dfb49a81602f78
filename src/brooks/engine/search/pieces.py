"""A graph's blocks, each with a coloring that can be improved by itself."""

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray, uncolored
from brooks.base.rows.adjacency import Adjacency
from brooks.base.solution import compact, count_colors
from brooks.theorem.blocks import find_blocks

_MOST_PIECES = 200


class Pieces:
    """A graph needs as many colors as its worst block.

    A contest per block does not pay on a great many of them, or on a huge graph. Those stay whole,
    and evictions, which work locally anyway, get them.
    """

    def __init__(self, graph: Adjacency, colors: IntArray) -> None:
        self._size = graph.size
        self.vertices = [np.arange(graph.size, dtype=np.int32)]
        if graph.size <= 200_000:
            blocks = find_blocks(graph, self.vertices[0])
            if 1 < blocks.count <= _MOST_PIECES:
                self.vertices = [np.sort(blocks.vertices(i)) for i in reversed(range(blocks.count))]
        self.colors = [compact(colors[vertices]) for vertices in self.vertices]

    def counts(self) -> list[int]:
        return list(map(count_colors, self.colors))

    def worst(self) -> int:
        """The smallest of the pieces with the most colors."""
        counts = self.counts()
        return min(range(len(counts)), key=lambda i: (-counts[i], len(self.vertices[i])))

    def merged(self) -> IntArray:
        """In pre-order a block shares at most one vertex with those before it, as in Lemma 1."""
        whole = uncolored(self._size)
        for vertices, colors in zip(self.vertices, self.colors, strict=True):
            for shared in np.flatnonzero(whole[vertices] != UNCOLORED):
                inside, outside = colors[shared], whole[vertices[shared]]
                colors = np.where(
                    colors == inside, outside, np.where(colors == outside, inside, colors)
                )
            whole[vertices] = colors
        return np.maximum(whole, 0)
