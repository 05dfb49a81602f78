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
    k, size, lists = demands.k, conflicts.size, demands.limits(conflicts.size)
    if demands.start is not None and (k is None or len(np.unique(demands.start)) <= k):
        return demands.start
    if (graph := conflicts.listed(effort)) is None:
        is_short = known.bound > lists.count and lists.lengths().all()
        return known._replace(is_count=True) if is_short else uncolored(size)
    unlisted = size - np.count_nonzero(lists.lengths())
    if k is not None and lists.count > k and unlisted * lists.count > MOST_CELLS + extent(graph):
        return uncolored(size)
    lists = _spelled_out(graph, lists, k)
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
    """First fit for the vertices that a search has left: shortest lists first, and none last."""
    k, lists = demands.k, demands.limits(conflicts.size)
    gaps, lengths = np.flatnonzero(colors == UNCOLORED).astype(np.int32), lists.lengths()
    order = gaps[np.argsort(-lengths[gaps], kind="stable")]
    if k is not None and lists.count > k:
        lists = _likeliest(lists, demands, k)
    conflicts.first_fit(order[lengths[order] > 0], colors, lists)
    if not len(free := order[lengths[order] == 0]):
        return colors
    used = np.unique(colors[colors != UNCOLORED])
    ranks = np.where(colors == UNCOLORED, UNCOLORED, used.searchsorted(colors)).astype(np.int32)
    conflicts.first_fit(free, ranks)
    spare = np.setdiff1d(np.arange(len(colors)), used)[: max((k or 0) - len(used), 0)]
    codes = np.concatenate([used, spare, [UNCOLORED]]).astype(np.int32)
    return codes[np.minimum(ranks, len(codes) - 1)]


def _spelled_out(graph: Adjacency, lists: Lists, k: int | None) -> Lists:
    """With a list for each vertex that may take any of k colors: one longer than its degree."""
    if k is None or not len(free := np.flatnonzero(lists.lengths() == 0)):
        return lists
    count = max(lists.count, min(k, lists.count + len(free)))
    degrees = np.diff(graph.arrays()[0])[free]
    lengths = np.minimum(degrees + 1, count) if count <= k else np.full(len(free), count)
    colors = np.arange(lengths.sum()) - np.repeat(lengths.cumsum() - lengths, lengths)
    vertices, listed = lists.entries()
    vertices, colors = np.append(vertices, free.repeat(lengths)), np.append(listed, colors)
    return Lists.of_entries(graph.size, vertices, colors, count)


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
