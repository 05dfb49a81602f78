"""The members that have several groups in common, as elements with a common face do."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.incidence import Incidence, incidence

if not cython.compiled:
    from brooks.base.machine import Count, Vertex, Vertices


def overlapping(groups: Incidence, least: Vertex, most_pairs: Count) -> IntArray | None:
    """The pairs that share at least so many groups, or None if there are too many.

    Two such members still share a group when each forgets its `least` - 1 fullest. So a hub, such
    as the node at the center of a fan, is never gone through.
    """
    near: Incidence = incidence(groups.size, _without_fullest(groups, least - 1))
    pairs: Vertices = np.empty(2 * groups.size + 2, np.int32)
    count: Count = 0
    for v in range(groups.size):
        for i in range(near.gather(v)):
            w = near.found[i]
            if w > v and _shared(groups.graph, v, w) >= least:
                if count == most_pairs:
                    return None
                if 2 * count == pairs.shape[0]:
                    pairs = np.resize(pairs, 4 * count)
                pairs[2 * count], pairs[2 * count + 1] = v, w
                count += 1
    return np.asarray(pairs[: 2 * count]).reshape(-1, 2)


def _without_fullest(groups: Incidence, count: int) -> IntArray:
    offsets, neighbors = groups.graph.arrays()
    members = np.arange(groups.size, dtype=np.int32).repeat(np.diff(offsets[: groups.size + 1]))
    own = neighbors[: len(members)] - groups.size
    own = own[np.argsort(members.astype(np.int64) << 32 | groups.sizes()[own], kind="stable")]
    is_kept = np.arange(len(members)) < offsets[members + 1] - count
    return np.column_stack([own[is_kept], members[is_kept]])


def _shared(graph: Adjacency, v: Vertex, w: Vertex) -> Vertex:
    count: Vertex = 0
    i: Count = graph.offsets[v]
    j: Count = graph.offsets[w]
    while i < graph.offsets[v + 1] and j < graph.offsets[w + 1]:
        first: Vertex = graph.neighbors[i]
        second: Vertex = graph.neighbors[j]
        count += first == second
        i += first <= second
        j += second <= first
    return count
