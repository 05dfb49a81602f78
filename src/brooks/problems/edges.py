"""Edge coloring: the bounds, and the search for Δ colors when there is time for one."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from brooks.bounds import proof
from brooks.bounds.bipartite import two_color
from brooks.machine import IntArray, uncolored
from brooks.pacing.deadline import Stopped
from brooks.problems.groups import search_conflicts
from brooks.problems.vizing import color_each_edge
from brooks.search.driver import Effort
from brooks.solution import Solution, count_colors
from brooks.structure.adjacency import Adjacency, extent
from brooks.structure.incidence import incidence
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


def _round_robin(size: int, ends: IntArray) -> IntArray:
    """An even number of players in size - 1 rounds: the last meets whoever would sit out."""
    v, w = ends.T
    return (v + np.where(w == size - 1, v, w)) % max(size - 1, 1)
