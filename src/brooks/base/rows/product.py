"""A graph whose matrix is a product of two thin bit matrices, and is never formed."""

from typing import Any

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import (
        Bits,
        Count,
        Flag,
        Offsets,
        Vertex,
        Vertices,
        Words,
        bit,
        count_bits,
        lowest_bit,
    )

_CACHED_WORDS = 64_000  # of the planes, that counting works on at a time


class Product:
    """v and w conflict if `left[v] & right[w]` has any bit or, with `is_parity`, an odd number.

    Both are (size, width) arrays of words, and must make a symmetric rule without loops. `right` is
    also held by columns, as `planes`. So a row of conflicts is the union, or the sum modulo 2, of
    the planes that `left[v]` picks, and a word of it settles 64 pairs.
    """

    def __init__(self, left: Any, right: Any, is_parity: Flag) -> None:
        self.left, self.right, self.is_parity = left, right, is_parity
        self.size, self.width = right.shape
        self.words = (self.size + 63) >> 6
        self.picks = left.ravel()
        self.planes = np.zeros(64 * self.width * self.words, np.uint64)
        self.row = np.empty(self.words, np.uint64)
        self.found = np.empty(self.size, np.int32)
        self.meter = Meter()
        entries: Words = right.ravel()
        with cython.nogil:
            for v in range(self.size):
                for i in range(self.width):
                    rest = entries[v * self.width + i]
                    while rest:
                        plane = 64 * i + lowest_bit(rest)
                        self.planes[plane * self.words + (v >> 6)] |= bit(v & 63)
                        rest &= rest - 1
                self.meter.spend(64 * self.width)

    def restricted(self, vertices: IntArray) -> Any:
        """The graph on these vertices, numbered in this order."""
        return Product(self.left[vertices], self.right[vertices], self.is_parity)

    def load(self, v: Vertex, start: Count, stop: Count) -> None:
        """Put these words of v's conflicts in `row`."""
        planes: Count = 1
        for j in range(start, stop):
            self.row[j] = 0
        for i in range(self.width):
            rest = self.picks[v * self.width + i]
            while rest:
                self._add_plane(64 * i + lowest_bit(rest), start, stop)
                planes += 1
                rest &= rest - 1
        self.meter.spend(self.width + planes * (8 + stop - start) // 2)

    def _add_plane(self, plane: Count, start: Count, stop: Count) -> None:
        base = plane * self.words
        if self.is_parity:
            for j in range(start, stop):
                self.row[j] ^= self.planes[base + j]
        else:
            for j in range(start, stop):
                self.row[j] |= self.planes[base + j]

    def word(self, v: Vertex, place: Count) -> Bits:
        """One word of v's conflicts."""
        union: Bits = 0
        parity: Bits = 0
        for i in range(self.width):
            rest = self.picks[v * self.width + i]
            while rest:
                entry = self.planes[(64 * i + lowest_bit(rest)) * self.words + place]
                union, parity = union | entry, parity ^ entry
                rest &= rest - 1
        return parity if self.is_parity else union

    def gather(self, v: Vertex) -> Vertex:
        """Put v's conflicts in `found`, in ascending order; return how many."""
        count: Vertex = 0
        self.load(v, 0, self.words)
        for j in range(self.words):
            rest = self.row[j]
            while rest:
                self.found[count] = 64 * j + lowest_bit(rest)
                count += 1
                rest &= rest - 1
        self.meter.spend(count)
        return count

    def around(self, v: Vertex) -> IntArray:
        return np.array(self.found[: self.gather(v)])

    def count_conflicts(self) -> IntArray:
        """For each row of `left`, its conflicts in `right`, which here may be just a share."""
        result = np.zeros(len(self.left), np.int32)
        counts: Vertices = result
        start: Count = 0
        step: Count = max(_CACHED_WORDS // max(64 * self.width, 1), 64)
        with cython.nogil:
            while start < self.words:
                end = min(start + step, self.words)
                for v in range(counts.shape[0]):
                    self.load(v, start, end)
                    count: Vertex = 0
                    for j in range(start, end):
                        count += count_bits(self.row[j])
                    counts[v] += count
                start = end
        return result

    def listed(self, degrees: IntArray) -> Adjacency:
        offsets: Offsets = np.append(0, degrees.cumsum(dtype=np.int64))
        neighbors: Vertices = np.empty(offsets[self.size], np.int32)
        with cython.nogil:
            for v in range(self.size):
                for i in range(self.gather(v)):
                    neighbors[offsets[v] + i] = self.found[i]
        return Adjacency(offsets, neighbors)
