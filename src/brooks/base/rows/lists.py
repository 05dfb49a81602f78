"""The colors that each vertex may take."""

from __future__ import annotations

import cython
import numpy as np

from brooks.base.machine import IntArray, LongArray

if not cython.compiled:
    from brooks.base.machine import Color, ConstColors, ConstOffsets


class Lists:
    """Vertex v may take `colors[offsets[v]:offsets[v + 1]]`: distinct colors in 0..count-1."""

    def __init__(self, offsets: ConstOffsets, colors: ConstColors, count: Color) -> None:
        self.offsets = offsets
        self.colors = colors
        self.count = count

    def lengths(self) -> LongArray:
        return np.diff(self.offsets)

    def entries(self) -> tuple[IntArray, IntArray]:
        """Each entry's vertex, and its color."""
        vertices = np.arange(self.offsets.shape[0] - 1, dtype=np.int32)
        return np.repeat(vertices, self.lengths()), np.asarray(self.colors)

    def of(self, vertices: IntArray) -> Lists:
        """The lists of these vertices, which must ascend."""
        lengths = self.lengths()
        chosen = np.zeros(len(lengths), bool)
        chosen[vertices] = True
        offsets = np.concatenate([[0], np.cumsum(lengths[vertices])])
        return Lists(offsets, np.asarray(self.colors)[np.repeat(chosen, lengths)], self.count)
