"""Completing a partial coloring with few new colors."""

from collections.abc import Callable

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray
from brooks.base.pacing.deadline import Deadline, Stopped
from brooks.base.proof import Proof
from brooks.base.rows.adjacency import Adjacency, edge_array
from brooks.base.rows.subgraph import induced
from brooks.base.solution import Solution, count_colors
from brooks.engine.constraints.palettes import aligned, with_palette
from brooks.engine.greedy.first_fit import color_last_first
from brooks.engine.search.driver import GRACE, Effort, solve
from brooks.theorem.bound import fast_solution


def complete(
    graph: Adjacency,
    fixed: IntArray,
    effort: Effort,
    k: int | None,
    report: Callable[[Solution], None],
) -> Solution:
    """`fixed` is proper and uses each of 0..count-1. The bound holds for colorings that keep it.

    Each fixed class shrinks to one vertex of a palette clique, which leaves a plain graph to color.
    """
    count = count_colors(fixed)
    plain = fast_solution(graph)
    used, samples = np.unique(fixed, return_index=True)
    free = np.flatnonzero(fixed == UNCOLORED).astype(np.int32)
    best = plain._replace(colors=color_last_first(graph, free[::-1].copy(), fixed.copy()))
    best = best.with_proof(Proof(count, "solver", np.sort(samples[used >= 0]).astype(np.int32)))
    if best.settles(k):
        return best
    report(best)
    try:
        with (effort.deadline(GRACE) if effort.time_limit else Deadline()).enforced():
            rest = _Remainder(graph, fixed, free)
    except Stopped:
        return best
    fewer = None if k is None else k - len(rest.spent)
    found = solve(rest.graph, effort, fewer, lambda found: report(rest.restore(best, found)))
    return rest.restore(best, found)


class _Remainder:
    """The plain graph that decides the number of colors.

    It leaves out the vertices that are sure to find a fixed color free, and the `spent` colors,
    which none of the others can take. That keeps the palette clique small.
    """

    def __init__(self, graph: Adjacency, fixed: IntArray, free: IntArray) -> None:
        count, edges = count_colors(fixed), edge_array(graph)
        is_free = fixed[edges] == UNCOLORED
        mixed = is_free[:, 0] != is_free[:, 1]
        edges, is_free = edges[mixed], is_free[mixed]
        seers = edges[is_free].astype(np.int64)
        vertices, colors = np.divmod(
            np.unique(seers * count + fixed[edges[~is_free]]), max(count, 1)
        )
        repeats = np.bincount(seers, minlength=graph.size) - np.bincount(
            vertices, minlength=graph.size
        )
        is_hard = np.diff(graph.arrays()[0]) - repeats >= count
        self._hard, self._easy = free[is_hard[free]], free[~is_hard[free]]
        vertices, colors = vertices[is_hard[vertices]], colors[is_hard[vertices]]
        is_spent = np.bincount(colors, minlength=count) == len(self._hard)
        self.spent, self._open = np.flatnonzero(is_spent), np.flatnonzero(~is_spent)
        forbidden = np.column_stack(
            [self._hard.searchsorted(vertices), self._open.searchsorted(colors)]
        )
        self.graph = with_palette(
            induced(graph, self._hard), len(self._open), forbidden[~is_spent[colors]]
        )
        self._whole, self._fixed = graph, fixed

    def restore(self, best: Solution, found: Solution) -> Solution:
        """`best`, improved by what was found for this graph."""
        if found.num_colors + len(self.spent) < best.num_colors:
            new = np.arange(found.num_colors) + len(self.spent) + len(self._open)
            colors = self._fixed.copy()
            colors[self._hard] = np.append(self._open, new)[aligned(found.colors, len(self._open))]
            best = best.with_colors(color_last_first(self._whole, self._easy, colors))
        bound, kind, members = found.proof
        own = self._hard[members[members < len(self._hard)]]
        if len(own) == len(members) and not len(self.spent):
            return best.with_proof(Proof(bound, kind, own))
        classes = self._open[members[members >= len(self._hard)] - len(self._hard)]
        involved = np.isin(self._fixed, np.append(classes, self.spent))
        involved[own] = True
        witness = np.flatnonzero(involved).astype(np.int32)
        return best.with_proof(Proof(bound + len(self.spent), "solver", witness))
