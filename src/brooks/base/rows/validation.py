"""Checks that let a caller's own CSR arrays be used in place."""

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
        Vertex,
        Vertices,
        scramble,
    )


def is_canonical(offsets: ConstOffsets, neighbors: ConstVertices) -> bool:
    """Whether the rows are strictly ascending, symmetric and free of loops. O(n + m).

    The offsets must rise from 0 to `len(neighbors)`, and the neighbors lie in 0..n-1.
    """
    size: Vertex = offsets.shape[0] - 1
    # Rows are read in order, so v must be the first entry of row w that is not yet matched.
    matched: Vertices = np.zeros(size, np.int32)
    meter: Meter = Meter()
    for v in range(size):
        previous: Vertex = v
        for i in range(offsets[v] + matched[v], offsets[v + 1]):
            w = neighbors[i]
            mirror = offsets[w] + matched[w]
            if w <= previous or mirror >= offsets[w + 1] or neighbors[mirror] != v:
                return False
            matched[w] += 1
            previous = w
        meter.spend(1 + offsets[v + 1] - offsets[v])
    return True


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
