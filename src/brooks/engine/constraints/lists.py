"""Coloring from the lists of the demands: with at most k of their colors, on any conflicts."""

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray, uncolored
from brooks.base.proof import Proof
from brooks.base.rows.adjacency import Adjacency, edge_array, extent
from brooks.base.rows.building import from_pairs
from brooks.base.rows.lists import Lists
from brooks.engine.clock import Effort
from brooks.engine.conflicts import Conflicts
from brooks.engine.constraints.demands import Demands
from brooks.engine.constraints.list_search import MOST_CELLS, Waiting, color_lists


def search(
    conflicts: Conflicts, known: Proof, demands: Demands, effort: Effort, waiting: Waiting
) -> IntArray | Proof:
    """A coloring, with gaps if none was found; or a proof that there is none."""
    k, size, lists = demands.k, conflicts.size, _spelled_out(conflicts, demands)
    if demands.start is not None and (k is None or len(np.unique(demands.start)) <= k):
        return demands.start
    if (graph := conflicts.listed(effort)) is None:
        return known._replace(is_count=True) if known.bound > lists.count else uncolored(size)
    if k is None or lists.count <= k:
        return color_lists(graph, lists, effort, waiting)
    likely = _likeliest(lists, demands, k)
    found = color_lists(graph, likely, Effort(0, effort.seed), waiting)
    if not isinstance(found, Proof) and found.min(initial=0) != UNCOLORED:
        return found
    if (size + lists.count) * (lists.count - k) > MOST_CELLS + extent(graph):
        return uncolored(size)
    found = color_lists(*_with_blockers(graph, lists, k), effort, waiting)
    if isinstance(found, Proof):
        return Proof(1, "solver", found.vertices[found.vertices < size], under=("k",))
    return found[:size]


def fill_gaps(conflicts: Conflicts, colors: IntArray, demands: Demands) -> IntArray:
    """First fit, shortest lists first, for the vertices that a search has left."""
    if len(gaps := np.flatnonzero(colors == UNCOLORED)):
        lists = _spelled_out(conflicts, demands)
        if demands.k is not None and lists.count > demands.k:
            lists = _likeliest(lists, demands, demands.k)
        order = gaps[np.argsort(-lists.lengths()[gaps], kind="stable")]
        conflicts.first_fit(order.astype(np.int32), colors, lists)
    return colors


def _spelled_out(conflicts: Conflicts, demands: Demands) -> Lists:
    """With a list for each vertex that may take any of k colors: one longer than its reach."""
    assert demands.lists is not None
    lists, free = demands.lists, np.flatnonzero(demands.lists.lengths() == 0)
    if not len(free) or demands.k is None:
        return lists
    count = max(lists.count, min(demands.k, lists.count + len(free)))
    lengths = np.minimum(conflicts.reach()[free] + 1 if count <= demands.k else count, count)
    lengths = np.broadcast_to(lengths, len(free))
    colors = np.arange(lengths.sum()) - np.repeat(lengths.cumsum() - lengths, lengths)
    vertices, listed = lists.entries()
    vertices, colors = np.append(vertices, free.repeat(lengths)), np.append(listed, colors)
    return Lists.of_entries(conflicts.size, vertices, colors, count)


def _likeliest(lists: Lists, demands: Demands, k: int) -> Lists:
    """The lists, cut down to the k colors that are most wanted."""
    names = uncolored(lists.count)
    chosen = demands.by_popularity(lists.count)[:k]
    names[chosen] = chosen
    return lists.renamed(names, lists.count)


def _with_blockers(graph: Adjacency, lists: Lists, k: int) -> tuple[Adjacency, Lists]:
    """Add vertices that conflict with all, to use up all colors but k. The i-th takes i..i+k."""
    size, more = graph.size, lists.count - k
    blockers = size + np.arange(more)
    pairs = np.column_stack([np.tile(np.arange(size + more), more), blockers.repeat(size + more)])
    joined = from_pairs(size + more, np.vstack([edge_array(graph), pairs]).astype(np.int32).ravel())
    vertices, colors = lists.entries()
    own = np.add.outer(np.arange(more), np.arange(k + 1))
    vertices, colors = np.append(vertices, blockers.repeat(k + 1)), np.append(colors, own)
    return joined, Lists.of_entries(size + more, vertices, colors, lists.count)
