"""Edge coloring: the bounds, and the search for Δ colors when there is time for one."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from brooks.base import proof
from brooks.base.machine import IntArray, uncolored
from brooks.base.pacing.deadline import Stopped
from brooks.base.rows.adjacency import Adjacency, extent
from brooks.base.rows.incidence import incidence
from brooks.base.solution import Solution, count_colors
from brooks.engine.bounds.bipartite import two_color
from brooks.engine.groups.conflicts import search_conflicts
from brooks.engine.search.driver import Effort
from brooks.jobs.edges.vizing import color_each_edge
from brooks.theorem.special import is_complete


def color_edge_set(
    graph: Adjacency,
    ends: IntArray,
    effort: Effort,
    k: int | None,
    report: Callable[[Solution], None],
) -> Solution:
    """A coloring of the line graph. `ends` is the graph's `edge_array`."""
    degrees = np.diff(graph.arrays()[0])
    reason = _lower_bound(graph, ends, degrees)
    budget = 200_000 + min(100 * extent(graph), 5_000_000) + extent(graph)
    if reason.bound > graph.max_degree:
        colors = color_each_edge(graph, 0, effort.seed)
    elif is_complete(graph):
        colors = _round_robin(graph.size, ends)
    else:
        # By König's theorem every flip succeeds in a bipartite graph, so it needs no budget.
        is_bipartite = two_color(graph, uncolored(graph.size)) is None
        colors = color_each_edge(graph, 2**62 if is_bipartite else budget, effort.seed)
    most_adjacent = int((degrees[ends[:, 0]] + degrees[ends[:, 1]]).max(initial=2)) - 2
    best = Solution(colors, max(most_adjacent, count_colors(colors)), reason)
    if effort.time_limit == 0 or best.settles(k):
        return best
    report(best)
    if (best := best.with_proof(_overfull_component(graph, ends))).settles(k):
        return best
    with suppress(Stopped), effort.deadline().enforced():
        best = best.with_colors(color_each_edge(graph, 100 * budget, effort.seed + 1))
    if best.settles(k):
        return best
    memberships = np.column_stack([ends.ravel(), np.arange(ends.size, dtype=np.int32) // 2])
    return search_conflicts(incidence(len(ends), memberships), best, effort, k, report)


def _lower_bound(graph: Adjacency, ends: IntArray, degrees: IntArray) -> proof.Proof:
    """The edges at one vertex; or all of them, if Δ matchings are too few to hold them."""
    if len(ends) > graph.max_degree * (np.count_nonzero(degrees) // 2):
        return proof.Proof(graph.max_degree + 1, "solver", np.arange(len(ends), dtype=np.int32))
    hub = degrees.argmax() if graph.size else 0
    return proof.clique(np.flatnonzero((ends[:, 0] == hub) | (ends[:, 1] == hub)))


def _overfull_component(graph: Adjacency, ends: IntArray) -> proof.Proof:
    from scipy.sparse import csgraph, csr_array

    matrix = csr_array((np.ones(len(ends), bool), tuple(ends.T)), (graph.size, graph.size))
    components = csgraph.connected_components(matrix, directed=False)[1]
    sizes, owners = np.bincount(components), components[ends[:, 0]]
    excess = np.bincount(owners, minlength=len(sizes)) - graph.max_degree * (sizes // 2)
    edges = np.flatnonzero(owners == excess.argmax()).astype(np.int32)
    return proof.Proof(graph.max_degree + 1 if excess.max() > 0 else 0, "solver", edges)


def _round_robin(size: int, ends: IntArray) -> IntArray:
    """An even number of players in size - 1 rounds: the last meets whoever would sit out."""
    v, w = ends.T
    return (v + np.where(w == size - 1, v, w)) % max(size - 1, 1)
