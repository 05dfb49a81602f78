"""Checks that let a caller's own CSR arrays be used as they are, in place or copied."""

import os

import cython
import numpy as np

from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import (
        Bits,
        ConstOffsets,
        ConstVertices,
        Count,
        Flag,
        Offsets,
        Vertex,
        Vertices,
        scramble,
    )

_KEY = cython.declare(cython.ulonglong, int.from_bytes(os.urandom(8)))


def survey_rows(
    offsets: ConstOffsets, first: Vertex, piece: ConstVertices, kept: Vertices, ends: Offsets
) -> tuple[int, int] | None:
    """Copy the rows from `first` on out of `piece`, without loops. The offsets must be valid.

    Returns None unless they are strictly ascending within 0..n-1; and else the number of entries
    kept, and a balance. Each entry adds the product of its ends' keyed hashes to that, and its
    mirror image takes it away again. So the balances of all rows sum to 0 if the rows are
    symmetric, and otherwise with a chance below 2⁻⁵⁰. It is one sequential pass.
    """
    key: Bits = _KEY
    balance: Bits = 0
    count: Count = 0
    stop: Count = 0
    faults: Flag = False
    with cython.nogil:
        for row in range(ends.shape[0]):
            v: Vertex = first + row
            start, stop, before = stop, offsets[v + 1] - offsets[first], count
            previous: Vertex = -1
            total: Bits = 0
            for i in range(start, stop):
                w = piece[i]
                kept[count] = w
                count += w != v
                is_lower: Bits = w < v
                total += (scramble(key + w) ^ -is_lower) + is_lower  # negated for a lower one
                faults |= w <= previous
                previous = w
            own, loops = scramble(key + v), stop - start - (count - before)
            balance += own * (total - loops * own)
            faults |= previous >= offsets.shape[0] - 1
            ends[row] = count
    return None if faults else (count, balance)


def fingerprint(values: ConstVertices) -> int:
    """A checksum that depends on every value and its position. One sequential pass."""
    meter: Meter = Meter()
    total: Bits = 0
    start: Count = 0
    with cython.nogil:
        while start < values.shape[0]:
            stop: Count = min(start + 4096, values.shape[0])
            for i in range(start, stop):
                entry: Bits = values[i]
                total += scramble(entry ^ (i << 32))
            meter.spend(stop - start)
            start = stop
    return total


def signature(graph: Adjacency) -> object:
    """The same for two graphs only if, short of a freak, their arrays are."""
    offsets, neighbors = graph.arrays()
    return fingerprint(offsets.view(np.int32)), fingerprint(neighbors)
