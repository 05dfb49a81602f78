"""Completing a partial coloring with few new colors."""

from collections.abc import Callable

import numpy as np

from brooks.bounds.proof import Proof
from brooks.greedy.dsatur import color_by_saturation
from brooks.machine import UNCOLORED, IntArray
from brooks.problems.palettes import aligned, with_palette
from brooks.search.driver import Effort, solve
from brooks.solution import Solution, count_colors, within_bound
from brooks.structure.adjacency import Adjacency, edge_array, extent
from brooks.structure.subgraph import induced
from brooks.theorem.shortcuts import color_fast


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
    plain = within_bound(graph, color_fast(graph))
    used, samples = np.unique(fixed, return_index=True)
    best = plain._replace(colors=color_by_saturation(graph, fixed.copy()))
    best = best.with_proof(Proof(count, "solver", np.sort(samples[used >= 0]).astype(np.int32)))
    if best.settles(k) or count * count > 100_000_000 + 8 * extent(graph):
        return best
    free = np.flatnonzero(fixed == UNCOLORED).astype(np.int32)

    def restored(found: Solution) -> Solution:
        colors = fixed.copy()
        colors[free] = aligned(found.colors, count)
        vertices = found.proof.vertices
        if vertices.max(initial=0) < len(free):
            reason = found.proof._replace(vertices=free[vertices])
        else:
            involved = np.isin(fixed, vertices[vertices >= len(free)] - len(free))
            involved[free[vertices[vertices < len(free)]]] = True
            reason = Proof(found.proof.bound, "solver", np.flatnonzero(involved).astype(np.int32))
        return best.with_colors(colors).with_proof(reason)

    joined = with_palette(induced(graph, free), count, _forbidden(graph, fixed, free))
    return restored(solve(joined, effort, k, lambda found: report(restored(found))))


def _forbidden(graph: Adjacency, fixed: IntArray, free: IntArray) -> IntArray:
    """(place in `free`, color) for each edge from a free vertex to a fixed one."""
    edges = edge_array(graph)
    is_free = fixed[edges] == UNCOLORED
    mixed = is_free[:, 0] != is_free[:, 1]
    edges, is_free = edges[mixed], is_free[mixed]
    return np.column_stack([free.searchsorted(edges[is_free]), fixed[edges[~is_free]]])
