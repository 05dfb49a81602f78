"""From pairs of vertex numbers to sorted rows. Direction, repeats and loops are ignored."""

from collections.abc import Iterator

import cython
import numpy as np

from brooks.base.machine import IntArray, LongArray
from brooks.base.pacing.meter import Meter
from brooks.base.pacing.workers import shared_out
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import (
        Bits,
        ConstVertices,
        Count,
        Offsets,
        Vertex,
        Vertices,
        bit,
        prefetch,
    )

_SHARE = 2**18  # entries that a core sorts at a time


def from_pairs(size: Vertex, ends: ConstVertices) -> Adjacency:
    """The graph whose edges are (ends[0], ends[1]), (ends[2], ends[3]), ..., all in 0..size-1."""
    return Builder(size).build(ends)


def with_repeats(size: Vertex, ends: ConstVertices) -> tuple[Adjacency, IntArray]:
    """`from_pairs`, and those of the ends among which all repeated edges are."""
    builder: Builder = Builder(size)
    return builder.build(ends), builder.suspects(ends)


def from_rows(offsets: LongArray, columns: IntArray) -> Adjacency:
    """The graph that joins v to each of `columns[offsets[v]:offsets[v + 1]]`."""
    builder: Builder = Builder(len(offsets) - 1)
    for ends in _in_batches(offsets, columns):
        builder.count(ends)
    builder.allocate()
    for ends in _in_batches(offsets, columns):
        builder.place(ends)
    return builder.finish()


def row_pairs(offsets: LongArray, columns: IntArray, first_row: int = 0) -> IntArray:
    """Compressed rows, or some in succession, as an (m, 2) array of rows and columns."""
    rows = np.arange(first_row, first_row + len(offsets) - 1, dtype=np.int32)
    return np.column_stack(
        [rows.repeat(np.diff(offsets)), columns[offsets[0] : offsets[len(rows)]]]
    )


def _in_batches(offsets: LongArray, columns: IntArray) -> Iterator[IntArray]:
    for start in range(0, len(offsets) - 1, 16384):
        yield row_pairs(offsets[start : start + 16385], columns, start).ravel()


class Builder:
    """Sorts the edges inside the array that becomes `neighbors`, with a byte per vertex besides.

    A vertex number leaves the top bits of its 32 unused. Consecutive rows form a bucket, and an
    entry keeps its row within the bucket in those bits. Filing entries by bucket writes to few
    places at a time, and a bucket is then sorted in cache.
    """

    def __init__(self, size: Vertex) -> None:
        self.size = size
        self.column_bits = max(int(size - 1), 1).bit_length()
        self.row_bits = min(31 - self.column_bits, self.column_bits)
        self.cursors = np.zeros((size >> self.row_bits) + 2, np.int64)
        self.has_repeat = np.zeros(size, np.uint8)
        self.meter = Meter()

    def build(self, ends: ConstVertices) -> Adjacency:
        self.count(ends)
        self.allocate()
        self.place(ends)
        return self.finish()

    def count(self, ends: ConstVertices) -> None:
        shift = self.row_bits
        with cython.nogil:
            for i in range(ends.shape[0]):
                self.cursors[(ends[i] >> shift) + 1] += 1
                if i & 4095 == 0:
                    self.meter.spend(4096)

    def allocate(self) -> None:
        for bucket in range(1, self.cursors.shape[0]):
            self.cursors[bucket] += self.cursors[bucket - 1]
        self.entries = np.empty(self.cursors[self.cursors.shape[0] - 1], np.int32)

    def place(self, ends: ConstVertices) -> None:
        """File the pairs that were counted. Afterwards each cursor is at its bucket's end."""
        entries: Vertices = self.entries
        shift, lift = self.row_bits, self.column_bits
        mask: Vertex = bit(shift) - 1
        with cython.nogil:
            for i in range(ends.shape[0]):
                slot = self.cursors[ends[i] >> shift]
                prefetch(entries, slot + 16)
                entries[slot] = (ends[i] & mask) << lift | ends[i ^ 1]
                self.cursors[ends[i] >> shift] = slot + 1
                if i & 4095 == 0:
                    self.meter.spend(4096)

    def finish(self) -> Adjacency:
        offsets = np.zeros(self.size + 1, np.int64)
        buckets = range(self.cursors.shape[0] - 1)
        share = len(buckets) * _SHARE // (len(self.entries) + 1) + 1
        parts = [buckets[first : first + share] for first in buckets[::share]]
        shared_out(self._sort, parts, len(self.entries))
        self.entries.resize(self._unpack(self.entries, offsets), refcheck=False)
        return Adjacency(np.cumsum(offsets, out=offsets), self.entries)

    def suspects(self, ends: ConstVertices) -> IntArray:
        """The pairs whose ends both have a repeat; or, rather than a large copy, all of them."""
        if not np.asarray(self.has_repeat).any():
            return np.empty(0, np.int32)
        found: Vertices = np.empty(ends.shape[0] // 16 * 2, np.int32)
        count: Count = 0
        for i in range(0, ends.shape[0], 2):
            if self.has_repeat[ends[i]] and self.has_repeat[ends[i + 1]]:
                if count == found.shape[0]:
                    return np.asarray(ends)
                found[count], found[count + 1] = ends[i], ends[i + 1]
                count += 2
            if i & 4095 == 0:
                self.meter.spend(4096)
        return np.array(found[:count])

    def _sort(self, buckets: range) -> None:
        entries: Vertices = self.entries
        bucket: Count
        for bucket in buckets:
            start, stop = self.cursors[bucket - 1] if bucket else 0, self.cursors[bucket]
            if stop - start > 24:
                self.entries[start:stop].sort()
            else:
                _insertion_sort(entries, start, stop)

    def _unpack(self, entries: Vertices, degrees: Offsets) -> Count:
        """Close the entries up as plain neighbors, count v's at v + 1, and return how many."""
        lift = self.column_bits
        mask: Bits = bit(lift) - 1
        kept: Count = 0
        start: Count = 0
        for bucket in range(self.cursors.shape[0] - 1):
            stop = self.cursors[bucket]
            first_row: Vertex = bucket << self.row_bits
            previous: Vertex = -1
            for i in range(start, stop):
                entry = entries[i]
                row: Vertex = first_row + (entry >> lift)
                column: Vertex = entry & mask
                wanted: Count = (entry != previous) & (column != row)
                if entry == previous and column != row:
                    self.has_repeat[row] = True
                entries[kept] = column
                degrees[row + 1] += wanted
                kept += wanted
                previous = entry
            self.meter.spend(1 + stop - start)
            start = stop
        return kept


def _insertion_sort(values: Vertices, start: Count, stop: Count) -> None:
    for i in range(start + 1, stop):
        value, j = values[i], i
        while j > start and values[j - 1] > value:
            values[j] = values[j - 1]
            j -= 1
        values[j] = value
