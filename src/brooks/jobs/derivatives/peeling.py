"""Which cell of the product gives which entry of a symmetric matrix.

A position is an index into a graph's `neighbors`. The entries of a row whose columns have one color
are summed in one cell, which is named by the first of their positions.
"""

from typing import Any, TypeAlias

import cython
import numpy as np

from brooks.base.machine import LongArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency

if not cython.compiled:
    from brooks.base.machine import NOBODY, UNCOLORED, ConstColors, ConstOffsets, Count, Offsets
    from brooks.base.rows.adjacency import degree

    Numbers: TypeAlias = Any  # doubles, long doubles or words


def cells_and_mirrors(graph: Adjacency, colors: ConstColors) -> tuple[LongArray, LongArray]:
    """For each position, its cell, and the position of its mirror image."""
    cells: Offsets = np.empty(2 * graph.num_edges, np.int64)
    mirrors: Offsets = np.empty(2 * graph.num_edges, np.int64)
    cursors: Offsets = np.array(graph.offsets)
    latest: Offsets = np.full(np.max(colors, initial=0) + 2, NOBODY, np.int64)
    meter: Meter = Meter()
    with cython.nogil:
        for v in range(graph.size):
            for i in range(graph.offsets[v], graph.offsets[v + 1]):
                w = graph.neighbors[i]
                if latest[colors[w] + 1] < graph.offsets[v]:
                    latest[colors[w] + 1] = i
                cells[i], mirrors[i] = latest[colors[w] + 1], cursors[w]
                cursors[w] += 1
            meter.spend(1 + degree(graph, v))
    return np.asarray(cells), np.asarray(mirrors)


def peel(graph: Adjacency, colors: ConstColors) -> tuple[LongArray, LongArray, LongArray]:
    """The cell that gives each position; and in their order, those cells and their mirror cells.

    A cell with one entry left gives that, which is then taken out of its mirror cell. So each
    two-colored tree is peeled from its leaves. An uncolored column is in no product.
    """
    arrays = cells_and_mirrors(graph, colors)
    cells: Offsets = arrays[0]
    mirrors: Offsets = arrays[1]
    size: Count = cells.shape[0]
    left: Offsets = np.zeros(size, np.int64)
    names: Offsets = np.zeros(size, np.int64)  # the exclusive or of the positions that are left
    origins: Offsets = np.full(size, NOBODY, np.int64)
    queue: Offsets = np.empty(size + 1, np.int64)
    targets: Offsets = np.empty(size // 2, np.int64)
    head: Count = 0
    tail: Count = 0
    done: Count = 0
    meter: Meter = Meter()
    with cython.nogil:
        for i in range(size):
            left[cells[i]] += 1
            names[cells[i]] ^= i
        for i in range(size):
            queue[tail] = i
            tail += left[i] == 1 and colors[graph.neighbors[i]] != UNCOLORED
        while head < tail:
            cell = queue[head]
            head += 1
            if left[cell]:
                mirror = mirrors[names[cell]]
                other = cells[mirror]
                origins[names[cell]] = origins[mirror] = cell
                left[other] -= 1
                names[other] ^= mirror
                queue[tail] = other
                tail += left[other] == 1 and colors[graph.neighbors[other]] != UNCOLORED
                queue[done], targets[done] = cell, other
                done += 1
            meter.spend(8)
    if 2 * done != size:
        raise AssertionError("the coloring does not determine the matrix")
    return np.asarray(origins), np.asarray(queue[:done]), np.asarray(targets)


def substitute(values: Numbers, sources: ConstOffsets, targets: ConstOffsets) -> Any:
    with cython.nogil:
        for i in range(sources.shape[0]):
            values[targets[i]] -= values[sources[i]]
