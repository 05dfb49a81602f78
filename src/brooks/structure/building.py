"""From pairs of vertex numbers to sorted adjacency rows, in O(n + m) and with no sort."""

import cython
import numpy as np

from brooks.pacing.meter import Meter
from brooks.structure.adjacency import Adjacency

if not cython.compiled:
    from brooks.machine import ConstVertices, Count, Offsets, Vertex, Vertices, prefetch


def from_pairs(size: Vertex, ends: ConstVertices) -> Adjacency:
    """The graph whose edges are (ends[0], ends[1]), (ends[2], ends[3]), ...

    Every end must lie in 0..size-1. Direction, repeats and loops are ignored.

    Each edge is filed under its larger end. Reading those lists in order of vertex fills the upper
    half of every row in ascending order, and reading the upper halves fills the lower ones.
    """
    meter: Meter = Meter()
    starts = np.zeros(size + 2, np.int64)
    smaller = np.empty(ends.shape[0] // 2, np.int32)
    _file_under_larger_end(ends, starts, smaller, meter)

    offsets = np.zeros(size + 1, np.int64)
    _drop_repeats(starts, smaller, np.full(size, -1, np.int32), offsets, meter)
    np.cumsum(offsets, out=offsets)
    neighbors = np.empty(offsets[size], np.int32)
    cursors = offsets[:size] + np.diff(starts[: size + 1])
    _fill_upper_halves(starts, smaller, cursors, neighbors, meter)
    cursors[:] = offsets[:size]
    _fill_lower_halves(offsets, cursors, neighbors, meter)
    return Adjacency(offsets, neighbors)


def _file_under_larger_end(
    ends: ConstVertices, starts: Offsets, smaller: Vertices, meter: Meter
) -> None:
    """Counting sort: afterwards `smaller[starts[v]:starts[v + 1]]` are the other ends at v."""
    pairs: Count = smaller.shape[0]
    with cython.nogil:
        for i in range(pairs):
            starts[max(ends[2 * i], ends[2 * i + 1]) + 2] += 1
            if i & 1023 == 0:
                meter.spend(1024)
        for i in range(2, starts.shape[0]):
            starts[i] += starts[i - 1]
        for i in range(pairs):
            if i + 32 < pairs:
                prefetch(starts, max(ends[2 * i + 64], ends[2 * i + 65]) + 1)
                prefetch(smaller, starts[max(ends[2 * i + 32], ends[2 * i + 33]) + 1])
            larger = max(ends[2 * i], ends[2 * i + 1])
            smaller[starts[larger + 1]] = min(ends[2 * i], ends[2 * i + 1])
            starts[larger + 1] += 1
            if i & 1023 == 0:
                meter.spend(1024)


def _drop_repeats(
    starts: Offsets, smaller: Vertices, last_seen_at: Vertices, degrees: Offsets, meter: Meter
) -> None:
    """Close up the lists without repeats and loops, and count v's degree in `degrees[v + 1]`."""
    kept: Count = 0
    v: Vertex
    with cython.nogil:
        for v in range(last_seen_at.shape[0]):
            first = starts[v]
            starts[v] = kept
            last_seen_at[v] = v
            for i in range(first, starts[v + 1]):
                w = smaller[i]
                if last_seen_at[w] != v:
                    last_seen_at[w] = v
                    smaller[kept] = w
                    kept += 1
                    degrees[w + 1] += 1
            degrees[v + 1] += kept - starts[v]
            meter.spend(1 + starts[v + 1] - first)
        starts[last_seen_at.shape[0]] = kept


def _fill_upper_halves(
    starts: Offsets, smaller: Vertices, cursors: Offsets, neighbors: Vertices, meter: Meter
) -> None:
    total = starts[cursors.shape[0]]
    v: Vertex
    with cython.nogil:
        for v in range(cursors.shape[0]):
            for i in range(starts[v], starts[v + 1]):
                if i + 32 < total:
                    prefetch(cursors, smaller[i + 32])
                    prefetch(neighbors, cursors[smaller[i + 16]])
                w = smaller[i]
                neighbors[cursors[w]] = v
                cursors[w] += 1
            meter.spend(1 + starts[v + 1] - starts[v])


def _fill_lower_halves(
    offsets: Offsets, cursors: Offsets, neighbors: Vertices, meter: Meter
) -> None:
    v: Vertex
    with cython.nogil:
        for v in range(cursors.shape[0]):
            # All smaller neighbors of v have been written, so its cursor is at the upper half.
            for i in range(cursors[v], offsets[v + 1]):
                w = neighbors[i]
                neighbors[cursors[w]] = v
                cursors[w] += 1
            meter.spend(1 + offsets[v + 1] - offsets[v])
