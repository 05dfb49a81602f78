"""The colors that each vertex may take."""

from __future__ import annotations

from typing import Any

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

    @staticmethod
    def of_entries(size: int, vertices: Any, colors: Any, count: int) -> Lists:
        """The inverse of `entries`. A vertex's colors keep their order."""
        offsets = np.append(0, np.bincount(vertices, minlength=size).cumsum())
        return Lists(offsets, colors[np.argsort(vertices, kind="stable")].astype(np.int32), count)

    def renamed(self, names: IntArray, count: int) -> Lists:
        """With `names[c]` for each color c, and without those for which that is negative."""
        vertices, colors = self.entries()
        is_kept, size = names[colors] >= 0, self.offsets.shape[0] - 1
        return Lists.of_entries(size, vertices[is_kept], names[colors[is_kept]], count)

    def allowing(self, wanted: Any) -> Any:
        """Which vertices have an empty list, or one with the color wanted: one for all, or each."""
        (vertices, colors), result = self.entries(), self.lengths() == 0
        result[vertices[colors == np.broadcast_to(wanted, len(result))[vertices]]] = True
        return result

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
