"""Colorings in which each group's members all differ: distance 2, and a Jacobian's columns."""

from collections.abc import Callable

import numpy as np

from brooks.base import proof
from brooks.base.machine import IntArray
from brooks.base.pacing.deadline import Stopped
from brooks.base.pacing.workers import WORTH_A_THREAD, Worker
from brooks.base.rows.adjacency import Adjacency, edge_array, extent
from brooks.base.rows.incidence import Incidence, incidence
from brooks.base.solution import Solution, count_colors
from brooks.engine.default import color_by_default
from brooks.engine.greedy.orders import by_key
from brooks.engine.groups.first_fit import color_members
from brooks.engine.search.driver import GRACE, Effort, Search
from brooks.errors import InputError, warn

_HUGE_PATTERN = 2_000_000  # entries
_MOST_PAIRS = 50_000_000  # that are listed when a caller asks for a method or search that needs it


def neighborhoods(graph: Adjacency) -> Incidence:
    """Two vertices are within distance 2 just if some closed neighborhood holds both."""
    edges, own = edge_array(graph), np.arange(2 * graph.size, dtype=np.int32).reshape(-1, 2) // 2
    return incidence(graph.size, np.concatenate([edges, edges[:, ::-1], own]))


def color_in_one_pass(groups: Incidence, seed: int) -> Solution:
    def first_fit() -> IntArray:
        return color_members(groups, np.arange(groups.size - 1, -1, -1, dtype=np.int32))

    if extent(groups.graph) < WORTH_A_THREAD:
        colors, (known, at_most) = first_fit(), _max_degree(groups)
    else:
        with Worker(lambda: _max_degree(groups)) as counting:
            colors, (known, at_most) = first_fit(), counting.result()
    best = Solution(colors, max(at_most, count_colors(colors)), _fullest(groups))
    if best.num_colors <= known or best.optimal:
        return best
    # Perhaps Δ + 1 colors. That is within the Brooks bound only with a complete component.
    best = best.with_proof(_closed_clique(groups, int(colors.argmax())))
    return best if best.optimal else _combined(best, with_conflicts(groups, color_by_default, seed))


def _closed_clique(groups: Incidence, v: int) -> proof.Proof:
    """v and all that it conflicts with, if they are a clique. Most share v's fullest group."""
    offsets, neighbors = groups.graph.arrays()
    members = np.append(groups.around(v), v)
    fullest = max(neighbors[offsets[v] : offsets[v + 1]], key=lambda g: offsets[g + 1] - offsets[g])
    for w in np.setdiff1d(members, neighbors[offsets[fullest] : offsets[fullest + 1]]):
        if np.isin(groups.around(w), members).sum() < len(members) - 1:
            return proof.clique([])
    return proof.clique(members)


def color_pattern(groups: Incidence, seed: int) -> Solution:
    """For a Jacobian, where on a very large pattern the fewest groups are not worth the wait."""
    is_huge = groups.graph.num_edges > _HUGE_PATTERN
    return color_in_one_pass(groups, seed) if is_huge else color_groups(groups, seed)


def color_groups(groups: Incidence, seed: int) -> Solution:
    """The default method on the conflict graph, if that is in proportion to the input."""
    best = color_in_one_pass(groups, seed)
    if best.optimal:
        return best
    graph = groups.conflicts(1_000_000 + 4 * extent(groups.graph))
    return (
        _refined(groups, best) if graph is None else _combined(best, color_by_default(graph, seed))
    )


def _refined(groups: Incidence, best: Solution) -> Solution:
    """First fit from the most constrained member, and then class by class, which adds no color."""
    colors = color_members(groups, by_key(groups.reach(), groups.size))
    for _ in range(8):
        if (best := best.with_colors(colors)).optimal:
            break
        colors = color_members(groups, by_key(colors, count_colors(colors)))
    return best


def with_conflicts(
    groups: Incidence, method: Callable[[Adjacency, int], Solution], seed: int
) -> Solution:
    graph = groups.conflicts(_MOST_PAIRS + 4 * extent(groups.graph))
    if graph is None:
        raise InputError("this method must list every conflict, and there are too many; use auto")
    return method(graph, seed).with_proof(_fullest(groups))


def search_conflicts(
    groups: Incidence,
    best: Solution,
    effort: Effort,
    k: int | None,
    report: Callable[[Solution], None],
) -> Solution:
    """Improve a quick solution within the time limit."""
    if best.settles(k):
        return best
    report(best)
    try:
        with effort.deadline(GRACE).enforced():
            if (graph := groups.conflicts(_MOST_PAIRS)) is None:
                warn("there are too many conflicts to list, so no search was made")
                return _refined(groups, best)
            search = Search(graph, effort, k, report)
    except Stopped:
        return best
    search.best = _combined(best, search.best)
    return search.run()


def _combined(first: Solution, second: Solution) -> Solution:
    best = first.with_colors(second.colors).with_proof(second.proof)
    return best._replace(brooks_bound=second.brooks_bound)


def _fullest(groups: Incidence) -> proof.Proof:
    sizes = groups.sizes()
    if sizes.max(initial=0) == 0:
        return proof.clique(range(min(groups.size, 1)))
    offsets, neighbors = groups.graph.arrays()
    group = groups.size + sizes.argmax()
    return proof.clique(neighbors[offsets[group] : offsets[group + 1]])


def _max_degree(groups: Incidence) -> tuple[int, int]:
    """Bounds on the most conflicts of any member. They meet unless counting would be quadratic."""
    reach = groups.reach()
    return groups.max_degree(
        reach, by_key(reach, groups.size), 50_000_000 + 50 * extent(groups.graph)
    )
