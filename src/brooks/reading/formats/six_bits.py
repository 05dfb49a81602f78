"""The bodies of nauty's graph6 and sparse6 lines: six bits in each byte from 63 to 126."""

import cython
import numpy as np

from brooks.base.machine import IntArray

if not cython.compiled:
    from brooks.base.machine import ConstBytes, Count, Vertex, Vertices, count_bits


def dense_ends(body: ConstBytes, size: Vertex) -> IntArray:
    """graph6: a bit for each of (0,1), (0,2), (1,2), (0,3), ..."""
    ones: Count = 0
    for i in range(body.shape[0]):
        ones += count_bits(body[i] - 63)
    result = np.empty(2 * ones + 2, np.int32)
    ends: Vertices = result
    filled: Count = 0
    v: Vertex = 0
    w: Vertex = 1
    for position in range(6 * body.shape[0]):
        if w >= size:
            break
        ends[filled], ends[filled + 1] = v, w
        filled += 2 * _bits(body, position, 1)
        v += 1
        if v == w:
            v, w = 0, w + 1
    return result[:filled]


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
