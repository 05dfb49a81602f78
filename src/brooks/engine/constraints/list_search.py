"""Coloring from lists: peel, apply the theorem, make forced moves, and search what is left."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray, uncolored
from brooks.base.proof import Proof
from brooks.base.rows.adjacency import Adjacency, extent
from brooks.base.rows.lists import Lists
from brooks.base.rows.subgraph import induced
from brooks.base.solution import count_colors
from brooks.engine.clock import Best, Effort
from brooks.engine.conflicts import Rows
from brooks.engine.constraints.degree_lists import color_by_degree_lists
from brooks.engine.constraints.list_fit import ListFit
from brooks.engine.constraints.palettes import aligned, with_palette
from brooks.engine.greedy.eviction import Eviction
from brooks.engine.search.growth import grow

Waiting: TypeAlias = Callable[[IntArray], None]

_SLICE = 20_000_000  # steps of evictions between two reports
MOST_CELLS = 5_000_000  # vertices × colors, in a graph that the exact search gets


def color_lists(
    graph: Adjacency, lists: Lists, effort: Effort, waiting: Waiting
) -> IntArray | Proof:
    """A coloring, or the proof that there is none. Without a search it may have gaps.

    `waiting` gets the partial coloring several times a second during a search.
    """
    if len(empty := np.flatnonzero(lists.lengths() == 0)):
        return Proof(1, "clique", empty[:1].astype(np.int32), is_count=True)
    colors = uncolored(graph.size)
    fit = ListFit(graph, lists, colors)
    peeled = fit.peel(np.empty(0, np.int32))
    rest = np.delete(np.arange(graph.size, dtype=np.int32), peeled)
    colors[rest] = color_by_degree_lists(induced(graph, rest), lists.of(rest))
    if len(rest := rest[colors[rest] == UNCOLORED]):
        report = _within(colors, rest, waiting)
        found = _force(induced(graph, rest), lists.of(rest), effort, report)
        if isinstance(found, Proof):
            return found._replace(vertices=rest[found.vertices])
        colors[rest] = found
    fit.color_backward(peeled)
    return colors


def _within(colors: IntArray, part: IntArray, waiting: Waiting) -> Waiting:
    """Pass on a part's progress as that of the whole."""

    def report(own: IntArray) -> None:
        colors[part] = own
        waiting(colors)

    return report


def _force(graph: Adjacency, lists: Lists, effort: Effort, waiting: Waiting) -> IntArray | Proof:
    """Make the moves that leave no choice. If there are any, start over on what is left."""
    colors = uncolored(graph.size)
    fit = ListFit(graph, lists, colors)
    if not len(forced := fit.force()):
        return _search(graph, lists, effort, waiting)
    stuck = forced[-1:]
    if colors[forced[-1]] != UNCOLORED:
        rest = np.flatnonzero(colors == UNCOLORED).astype(np.int32)
        report = _within(colors, rest, waiting)
        found = color_lists(induced(graph, rest), fit.free_lists(rest), effort, report)
        if not isinstance(found, Proof):
            colors[rest] = found
            return colors
        stuck = rest[found.vertices]
    return Proof(1, "solver", fit.causes(forced, stuck))


def _search(graph: Adjacency, lists: Lists, effort: Effort, waiting: Waiting) -> IntArray | Proof:
    """Evictions, in turn with an exact search of a growing window."""
    colors = uncolored(graph.size)
    eviction = Eviction(graph, colors, lists.count, effort.seed, lists)
    steps, size = 200_000 + 20 * (extent(graph) + int(lists.lengths().sum())), 64
    while True:
        for _ in range(0, steps, _SLICE):
            if eviction.run(min(steps, _SLICE)):
                return colors
            waiting(colors)
        window = np.arange(graph.size, dtype=np.int32)
        if graph.size * lists.count > MOST_CELLS // 10 and size < graph.size:
            window = np.sort(grow(graph, np.array([eviction.hardest()], np.int32), size))
        found = _decide(induced(graph, window), lists.of(window), effort, lambda _: waiting(colors))
        if isinstance(found, Proof):
            return found._replace(vertices=window[found.vertices])
        if found is not None and len(window) == graph.size:
            return found
        if not effort.searches:
            return colors
        size = min(4 * size, graph.size)


def _decide(
    graph: Adjacency, lists: Lists, effort: Effort, waiting: Callable[[object], None]
) -> IntArray | Proof | None:
    """Join each vertex to the colors that it may not take, and ask for a plain coloring."""
    vertices, colors = lists.entries()
    names, places = np.unique(colors, return_inverse=True)
    count = len(names)
    if (graph.size + count) * count > MOST_CELLS:
        return None
    forbidden = np.ones((graph.size, count), bool)
    forbidden[vertices, places] = False
    joined = Rows(with_palette(graph, count, np.argwhere(forbidden)))
    best = Best(joined.quick(effort), count, waiting)
    joined.improve(best.solution, best, effort)
    colors, _, reason = best.solution
    if count_colors(colors) <= count:
        return names[aligned(colors, count)]
    if reason.bound <= count:
        return None
    is_count, own = reason.kind == "clique", np.sort(reason.vertices[reason.vertices < graph.size])
    return Proof(1, "clique" if is_count else "solver", own, is_count)
