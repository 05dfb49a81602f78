"""Greedy partition crossover (Galinier and Hao)."""

import cython
import numpy as np

from brooks.base.machine import IntArray, uncolored
from brooks.engine.greedy.orders import by_key

if not cython.compiled:
    from brooks.base.machine import UNCOLORED, Bits, Color, Colors, Count, Offsets, Vertices, pick


def crossover(first: IntArray, second: IntArray, count: Color, seed: Bits) -> IntArray:
    """The parents take turns to pass on their largest class. What is left stays uncolored."""
    size: Count = len(first)
    # Both parents side by side: the second's vertices and classes follow the first's.
    both = np.concatenate([first, second + np.int32(count)])
    counts = np.bincount(both, minlength=2 * count).astype(np.int64)
    classes: Colors = both
    members: Vertices = by_key(both, 2 * count)
    starts: Offsets = np.concatenate([[0], np.cumsum(counts)])
    left: Offsets = counts
    result = uncolored(size)
    child: Colors = result
    with cython.nogil:
        for color in range(count):
            base, turn = color % 2 * count, pick(seed + color, count)
            largest = base + turn
            for i in range(count):
                other = base + (turn + i) % count
                largest = other if left[other] > left[largest] else largest
            for slot in range(starts[largest], starts[largest + 1]):
                v = members[slot] - color % 2 * size
                if child[v] == UNCOLORED:
                    child[v] = color
                    left[classes[v]] -= 1
                    left[classes[size + v]] -= 1
    return result


def likeness(first: IntArray, second: IntArray, count: int) -> float:
    """About the share of the vertices on which two colorings agree, whatever the colors' names."""
    pairs, times = np.unique(first.astype(np.int64) * count + second, return_counts=True)
    most = np.zeros(count, np.int64)
    np.maximum.at(most, pairs // count, times)
    return int(most.sum()) / len(first)
