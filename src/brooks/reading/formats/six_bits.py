"""The bodies of nauty's graph6 and sparse6 lines: six bits in each byte from 63 to 126."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import ConstBytes, Count, Offsets, Vertex, Vertices


def dense_graph(body: ConstBytes, size: Vertex) -> Adjacency:
    """graph6: a bit for each of (0,1), (0,2), (1,2), (0,3), ... In that order, rows come sorted."""
    cursors: Offsets = np.zeros(size + 2, np.int64)  # v's degree at v + 2, then its cursor at v + 1
    position: Count = 0
    for w in range(size):
        for v in range(w):
            is_edge = _bits(body, position + v, 1)
            cursors[v + 2] += is_edge
            cursors[w + 2] += is_edge
        position += w
    for v in range(size):
        cursors[v + 2] += cursors[v + 1]
    neighbors: Vertices = np.empty(cursors[size + 1], np.int32)
    position = 0
    for w in range(size):
        for v in range(w):
            if _bits(body, position + v, 1):
                neighbors[cursors[v + 1]], neighbors[cursors[w + 1]] = w, v
                cursors[v + 1] += 1
                cursors[w + 1] += 1
        position += w
    return Adjacency(cursors[: size + 1], neighbors)


def sparse_ends(body: ConstBytes, size: Vertex) -> IntArray:
    """sparse6: units of a bit that advances the current vertex, and a vertex to join or jump to."""
    width: Count = max(int(size - 1), 0).bit_length()
    units: Count = 6 * body.shape[0] // (width + 1)
    result = np.empty(2 * units, np.int32)
    ends: Vertices = result
    filled: Count = 0
    current: Count = 0
    for unit in range(units):
        current += _bits(body, unit * (width + 1), 1)
        other = _bits(body, unit * (width + 1) + 1, width)
        if other > current:
            current = other
        elif current < size:
            ends[filled], ends[filled + 1] = other, current
            filled += 2
    return result[:filled]


def _bits(body: ConstBytes, start: Count, count: Count) -> Count:
    value: Count = 0
    for position in range(start, start + count):
        value = value << 1 | (body[position // 6] - 63) >> (5 - position % 6) & 1
    return value
