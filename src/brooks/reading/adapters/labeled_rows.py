"""Rows of labels, such as the dicts of a NetworkX graph."""

from typing import Any

import cython
import numpy as np

from brooks.base.machine import LongArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.validation import survey_rows

if not cython.compiled:
    from brooks.base.machine import NOBODY, Count, Flag, Offsets, Vertex, Vertices, prefetch_keys


def as_adjacency(nodes: list[Any], rows: list[Any]) -> Adjacency | None:
    """The graph, if the rows are a simple, undirected one. Quick while it fits in cache."""
    size: Vertex = len(nodes)
    starts: Offsets = np.empty(2 * size + 1, np.int64)
    offsets: Offsets = starts[: size + 1]
    cursors: Offsets = starts[size + 1 :]
    offsets[0] = 0
    are_numbers: Flag = True  # each node is its own place
    for v in range(size):
        are_numbers = are_numbers and _own_number(nodes[v], size) == v
        cursors[v] = offsets[v]
        offsets[v + 1] = offsets[v] + len(rows[v])
    numbers: dict[Any, int] = {} if are_numbers else dict(zip(nodes, range(size), strict=True))
    # Filing v in its neighbors' rows sorts them. Unless the graph is damaged, they are the same.
    neighbors: Vertices = np.empty(offsets[size], np.int32)
    for v in range(size):
        row: dict[Any, Any] = rows[v] if type(rows[v]) is dict else dict.fromkeys(rows[v])
        for label in row:
            w: Vertex = _own_number(label, size) if are_numbers else numbers.get(label, NOBODY)
            if w in (NOBODY, v) or cursors[w] == offsets[w + 1]:
                return None
            neighbors[cursors[w]] = v
            cursors[w] += 1
    for v in range(size):
        if cursors[v] != offsets[v + 1]:
            return None
    is_symmetric = survey_rows(offsets, 0, neighbors, neighbors, cursors) == (offsets[size], 0)
    return Adjacency(offsets, neighbors) if is_symmetric else None


def _own_number(label: Any, size: Vertex) -> Vertex:
    if type(label) is not int:
        return NOBODY
    try:
        number: Count = label
    except OverflowError:
        return NOBODY
    return number if 0 <= number < size else NOBODY


def hashes_in(rows: list[Any], total: Count) -> LongArray:
    """The hash of each label in each row. They are `total`, and lie scattered in memory."""
    result = np.zeros(total, np.int64)
    hashes: Offsets = result
    filled: Count = 0
    for i in range(len(rows)):
        if i + 2 < len(rows):
            prefetch_keys(rows[i + 2])
        for label in rows[i]:
            if filled == total:
                raise RuntimeError("the graph changed while it was read")
            hashes[filled] = hash(label)
            filled += 1
    return result
