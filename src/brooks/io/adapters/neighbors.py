"""Collections of neighbors, one per vertex, numbered at compiled speed."""

from collections.abc import Iterable
from typing import Any

import cython
import numpy as np

from brooks.machine import IntArray
from brooks.pacing.meter import Meter

if not cython.compiled:
    from brooks.machine import Count, Flag, Vertex, Vertices


def number_rows(
    rows: Iterable[Any], total: Count, numbers: Any, size: Vertex, symmetric: Flag
) -> IntArray:
    """The pairs (v, w) for each w in the v-th row; of symmetric rows, those with w <= v.

    The rows hold at most `total` labels. `numbers` maps a label to its vertex. It is None when the
    labels are the integers 0..size-1, which spares a look-up, and so most cache misses, per edge.
    """
    result = np.empty((total + 1, 2), np.int32)
    ends: Vertices = result.ravel()
    meter: Meter = Meter()
    filled: Count = 0
    v: Vertex = 0
    for row in rows:
        labels: list[Any] = list(row)
        if v >= size or filled + len(labels) > total:
            raise RuntimeError("the graph changed while it was read")
        for label in labels:
            w: Vertex = int(label) if numbers is None else numbers[label]
            if not 0 <= w < size:
                raise KeyError(label)
            ends[2 * filled], ends[2 * filled + 1] = v, w
            filled += (w <= v) | (not symmetric)
        meter.spend(10 + 10 * len(labels))
        v += 1
    return result[:filled]
