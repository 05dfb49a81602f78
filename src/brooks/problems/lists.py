"""Coloring from lists: peel, apply the theorem, and search what is left."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from brooks.bounds.proof import Proof
from brooks.greedy.eviction import Eviction
from brooks.machine import UNCOLORED, IntArray, uncolored
from brooks.pacing.deadline import Stopped
from brooks.problems.degree_lists import color_by_degree_lists
from brooks.problems.list_fit import ListFit
from brooks.problems.palettes import aligned, with_palette
from brooks.search.driver import Effort, Search
from brooks.search.growth import grow
from brooks.structure.adjacency import Adjacency, extent
from brooks.structure.lists import Lists
from brooks.structure.subgraph import induced

_NOTHING = np.empty(0, np.int32)
_MOST_CELLS = 5_000_000  # vertices × colors, in a graph that the exact search gets


def color_lists(
    graph: Adjacency, lists: Lists, effort: Effort, waiting: Callable[[IntArray], None]
) -> IntArray | Proof:
    """A coloring, which is partial if time ran out; or the proof that there is none.

    `waiting` gets the partial coloring several times a second during a search.
    """
    if len(empty := np.flatnonzero(lists.lengths() == 0)):
        return Proof(1, "clique", empty[:1].astype(np.int32))
    colors = uncolored(graph.size)
    fit = ListFit(graph, lists, colors)
    peeled = fit.peel(_NOTHING)
    rest = np.delete(np.arange(graph.size, dtype=np.int32), peeled)
    colors[rest] = color_by_degree_lists(induced(graph, rest), lists.of(rest))
    if len(rest := rest[colors[rest] == UNCOLORED]):
        found = _search(induced(graph, rest), lists.of(rest), effort, colors, rest, waiting)
        if found is not None:
            return found._replace(vertices=rest[found.vertices])
    fit.color_backward(peeled)
    return colors


def _search(
    graph: Adjacency,
    lists: Lists,
    effort: Effort,
    whole: IntArray,
    places: IntArray,
    waiting: Callable[[IntArray], None],
) -> Proof | None:
    """Evictions, in turn with an exact search of a growing window. Colors go to `whole[places]`."""
    colors = uncolored(graph.size)
    eviction = Eviction(graph, colors, lists.count, effort.seed, lists)
    steps, size = 200_000 + 20 * (extent(graph) + int(lists.lengths().sum())), 64

    def publish(*_: object) -> None:
        whole[places] = colors
        waiting(whole)

    with suppress(Stopped), effort.deadline(0.1).enforced():
        while True:
            for _ in range(0, steps, 20_000_000):
                if eviction.run(min(steps, 20_000_000)):
                    whole[places] = colors
                    return None
                publish()
            window = np.arange(graph.size, dtype=np.int32)
            if graph.size * lists.count > _MOST_CELLS // 10 and size < graph.size:
                window = np.sort(grow(graph, np.array([eviction.hardest()], np.int32), size))
            found = _decide(induced(graph, window), lists.of(window), effort, publish)
            if isinstance(found, Proof):
                return found._replace(vertices=window[found.vertices])
            if found is not None and len(window) == graph.size:
                colors[:] = found
                break
            if not effort.deadline().remaining:
                break
            size *= 4
    whole[places] = colors
    return None


def _decide(
    graph: Adjacency, lists: Lists, effort: Effort, waiting: Callable[[object], None]
) -> IntArray | Proof | None:
    """Join each vertex to the colors that it may not take, and ask for a plain coloring."""
    vertices, colors = lists.entries()
    names, places = np.unique(colors, return_inverse=True)
    count = len(names)
    if (graph.size + count) * count > _MOST_CELLS:
        return None
    forbidden = np.ones((graph.size, count), bool)
    forbidden[vertices, places] = False
    joined = with_palette(graph, count, np.argwhere(forbidden))
    best = Search(joined, effort, count, waiting).run()
    if best.num_colors <= count:
        return names[aligned(best.colors, count)]
    if best.proof.bound <= count:
        return None
    kind = best.proof.kind if best.proof.kind == "clique" else "solver"
    return Proof(1, kind, np.sort(best.proof.vertices[best.proof.vertices < graph.size]))
