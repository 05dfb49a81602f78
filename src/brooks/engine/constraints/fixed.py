"""Completing a partial coloring with few new colors.

`fixed` is proper and uses each of 0..count-1. The bounds hold for colorings that keep it.
"""

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray, uncolored
from brooks.base.proof import Proof
from brooks.base.rows.adjacency import Adjacency, edge_array, extent
from brooks.base.rows.subgraph import induced
from brooks.base.solution import Solution, count_colors
from brooks.engine.clock import Best, Effort
from brooks.engine.conflicts import Conflicts, Rows
from brooks.engine.constraints.demands import only
from brooks.engine.constraints.list_fit import peel_by_slack
from brooks.engine.constraints.nearness import kept, matched
from brooks.engine.constraints.palettes import aligned, with_palette
from brooks.engine.greedy.dsatur import color_by_saturation
from brooks.engine.greedy.first_fit import color_last_first

_FEW_PAIRS = 2_000_000  # among the palette's vertices, beyond those in proportion to the graph


def first_solution(conflicts: Conflicts, fixed: IntArray, free: Solution) -> Solution:
    """First fit; or a `free` coloring, renamed and mended to agree, if that takes fewer colors."""
    count, colors = count_colors(fixed), fixed.copy()
    conflicts.first_fit(np.flatnonzero(fixed == UNCOLORED).astype(np.int32)[::-1].copy(), colors)
    used, samples = np.unique(fixed, return_index=True)
    one_each = np.sort(samples[used != UNCOLORED]).astype(np.int32)
    found = free._replace(colors=colors).with_proof(
        Proof(count, "solver", one_each, True, ("fixed",))
    )
    if found.num_colors <= max(count, free.num_colors):
        return found
    wishes = matched(uncolored(conflicts.size), free.colors, fixed, max(count, free.num_colors))
    return found.with_colors(kept(conflicts, wishes, only(fixed, count)))


def improve(conflicts: Conflicts, fixed: IntArray, best: Best, effort: Effort) -> None:
    """Each fixed class shrinks to one vertex of a palette clique, which leaves a plain graph."""
    if (graph := conflicts.listed(effort)) is None:
        return
    rest = _Remainder(graph, fixed)
    if len(rest.open) ** 2 > 2 * (_FEW_PAIRS + 4 * extent(graph)):
        best.offer(best.solution.with_colors(color_by_saturation(graph, fixed.copy())))
        return
    plain = Rows(rest.graph())
    fewer = None if best.k is None else best.k - len(rest.spent)
    quick = plain.quick(effort)
    inner = Best(quick, fewer, lambda found: best.offer(rest.restore(best.solution, found)))
    inner.report()
    plain.improve(quick, inner, effort)


class _Remainder:
    """What decides the number of colors.

    It leaves out the vertices that are sure to find a fixed color free, and the `spent` colors,
    which none of the others can take. That keeps the palette clique of `open` colors small.
    """

    def __init__(self, graph: Adjacency, fixed: IntArray) -> None:
        count, edges = count_colors(fixed), edge_array(graph)
        is_free = fixed[edges] == UNCOLORED
        among_free = np.bincount(edges[is_free.all(axis=1)].ravel(), minlength=graph.size)
        is_mixed = is_free[:, 0] != is_free[:, 1]
        edges, is_free = edges[is_mixed], is_free[is_mixed]
        seen = np.unique(edges[is_free].astype(np.int64) << 32 | fixed[edges[~is_free]])
        vertices, colors = seen >> 32, seen.astype(np.int32)
        slack = count - np.bincount(vertices, minlength=graph.size) - among_free
        self._easy = peel_by_slack(graph, slack.astype(np.int32), fixed != UNCOLORED)
        is_hard = fixed == UNCOLORED
        is_hard[self._easy] = False
        self._hard = np.flatnonzero(is_hard).astype(np.int32)
        vertices, colors = vertices[is_hard[vertices]], colors[is_hard[vertices]]
        is_spent = np.bincount(colors, minlength=count) == len(self._hard)
        self.spent, self.open = np.flatnonzero(is_spent), np.flatnonzero(~is_spent)
        barred = [self._hard.searchsorted(vertices), self.open.searchsorted(colors)]
        self._barred = np.column_stack(barred)[~is_spent[colors]]
        self._whole, self._fixed = graph, fixed

    def graph(self) -> Adjacency:
        return with_palette(induced(self._whole, self._hard), len(self.open), self._barred)

    def restore(self, best: Solution, found: Solution) -> Solution:
        """`best`, improved by what was found for `graph`."""
        if found.num_colors + len(self.spent) < best.num_colors:
            new = np.arange(found.num_colors) + len(self.spent) + len(self.open)
            colors = self._fixed.copy()
            colors[self._hard] = np.append(self.open, new)[aligned(found.colors, len(self.open))]
            best = best.with_colors(color_last_first(self._whole, self._easy, colors))
        members = found.proof.vertices
        own = self._hard[members[members < len(self._hard)]]
        if len(own) == len(members) and not len(self.spent):
            return best.with_proof(found.proof._replace(vertices=own))
        classes = self.open[members[members >= len(self._hard)] - len(self._hard)]
        is_involved = np.isin(self._fixed, np.append(classes, self.spent))
        is_involved[own] = True
        bound, witness = found.proof.bound + len(self.spent), np.flatnonzero(is_involved)
        is_count = found.proof.kind == "clique"
        return best.with_proof(
            Proof(bound, "solver", witness.astype(np.int32), is_count, ("fixed",))
        )
