"""`method="auto"`: the cheap ways to few colors and a lower bound, until the two meet.

Every step is O(n + m) or runs on a budget of counted work, so the result repeats on any machine.
"""

from collections.abc import Generator
from contextlib import ExitStack

import numpy as np

from brooks.base import proof
from brooks.base.machine import IntArray, uncolored
from brooks.base.pacing.workers import WORTH_A_THREAD, beside
from brooks.base.rows.adjacency import Adjacency, extent
from brooks.base.rows.subgraph import induced
from brooks.base.solution import Solution, count_colors
from brooks.engine.bounds.bipartite import two_color
from brooks.engine.bounds.cliques import CliqueSearch
from brooks.engine.bounds.cores import Cores
from brooks.engine.greedy.dsatur import Dsatur, color_by_saturation
from brooks.engine.greedy.eviction import evict
from brooks.engine.greedy.first_fit import color_last_first
from brooks.engine.greedy.rlf import color_by_classes, is_dense
from brooks.engine.small import color_small, is_small
from brooks.theorem.bound import fast_solution


def first_solution(graph: Adjacency) -> Solution:
    return color_small(graph) if is_small(graph) else fast_solution(graph)


def improvements(graph: Adjacency, best: Solution, seed: int) -> Generator[Solution, None, None]:
    """From `first_solution`, the best after each step. The last is within degeneracy + 1."""
    if is_small(graph):
        colors = best.colors
        if not best.optimal and _rlf_is_affordable(graph, best.num_colors):
            colors = min(color_by_classes(graph), colors, key=count_colors)
        yield best.with_colors(_evict(graph, colors, best.proof.bound, budget(graph), seed))
        return
    yield (best := best if best.optimal else _with_two_colors_settled(graph, best))
    if best.optimal:
        return
    with ExitStack() as stack:
        # DSATUR is the longest step. Unless peeling pays, it is wanted on the whole graph anyway.
        if is_large := extent(graph) > WORTH_A_THREAD:
            rival = _Rival(graph, best.num_colors)
            rival_colors = stack.enter_context(beside(rival.run, extent(graph)))
        cores = Cores(graph)
        yield (best := best.with_colors(color_last_first(graph, cores.order)))
        if is_large:
            rival.limit(best.num_colors)
        clique_steps = min(budget(graph) // 2, 1_000_000 + extent(graph) // 16)
        yield (best := with_clique(graph, cores, best, clique_steps))
        if best.optimal:
            return
        floor, steps = best.proof.bound, budget(graph)
        threshold = floor if _peeling_pays(graph, cores, floor) else 0
        if is_large and not threshold and not _rlf_is_affordable(graph, best.num_colors):
            yield (best := best.with_colors(_evict(graph, best.colors, floor, steps, seed)))
            rival.limit(best.num_colors)
            if (
                not best.optimal
                and (other := rival_colors()) is not None
                and count_colors(other) <= best.num_colors
            ):
                yield best.with_colors(_evict(graph, other, floor, steps, seed))
            return
    yield _with_core_recolored(graph, cores, threshold, best, seed)


class _Rival:
    """DSATUR, which gives up once it has more colors than the other steps have reached."""

    def __init__(self, graph: Adjacency, most: int) -> None:
        self._graph, self._most = graph, most
        self._dsatur: Dsatur | None = None

    def run(self) -> IntArray | None:
        self._dsatur = Dsatur(self._graph, colors := uncolored(self._graph.size))
        self._dsatur.most = self._most
        return colors if self._dsatur.finish() else None

    def limit(self, most: int) -> None:
        self._most = most
        if self._dsatur is not None:
            self._dsatur.most = most


def _with_core_recolored(
    graph: Adjacency, cores: Cores, threshold: int, best: Solution, seed: int
) -> Solution:
    """Spend the whole graph's budget on its core. The peeled vertices never add a color."""
    vertices = cores.core(threshold)
    core = induced(graph, vertices)
    candidates = [best.colors[vertices]]
    if _rlf_is_affordable(core, best.num_colors):
        candidates.insert(0, color_by_classes(core))
    # Where RLF saves a tenth of the colors, DSATUR does not catch up.
    if 10 * count_colors(candidates[0]) > 9 * best.num_colors or len(candidates) == 1:
        candidates.insert(-1, color_by_saturation(core))
    start = min(candidates, key=count_colors)
    colors = uncolored(graph.size)
    colors[vertices] = _evict(core, start, best.proof.bound, budget(graph), seed)
    return best.with_colors(color_last_first(graph, cores.order[: cores.start(threshold)], colors))


def budget(graph: Adjacency) -> int:
    """The steps that a search may take: about 35 passes over a small graph, half over a huge one.

    A step on a graph that fits in cache is several times cheaper, and saves a color more often.
    """
    one_pass = extent(graph)
    return one_pass // 2 + min(4 * one_pass, 4_000_000) + min(30 * one_pass, 300_000)


def _with_two_colors_settled(graph: Adjacency, best: Solution) -> Solution:
    colors = uncolored(graph.size)
    cycle = two_color(graph, colors)
    return best.with_colors(colors) if cycle is None else best.with_proof(proof.odd_cycle(cycle))


def with_clique(graph: Adjacency, cores: Cores, best: Solution, steps: int) -> Solution:
    if best.optimal:
        return best
    order = cores.order[cores.start(best.proof.bound) :]
    search = CliqueSearch(graph, order, cores.degeneracy, best.proof.bound)
    search.run(best.num_colors, steps)
    return best.with_proof(proof.clique(search.clique()))


def _peeling_pays(graph: Adjacency, cores: Cores, threshold: int) -> bool:
    """Whether the core is a third smaller than the graph, and so worth a copy."""
    offsets, peeled = graph.arrays()[0], cores.order[: cores.start(threshold)]
    return 3 * int(np.diff(offsets)[peeled].sum() + len(peeled)) > extent(graph)


def _rlf_is_affordable(graph: Adjacency, colors: int) -> bool:
    """Each class scores about n³/4m candidates, at n/64 words each. RLF may take two budgets."""
    return is_dense(graph) and colors * graph.size**4 <= 2 * budget(graph) * 256 * graph.num_edges


def _evict(graph: Adjacency, colors: IntArray, floor: int, left: int, seed: int) -> IntArray:
    return evict(graph, colors, floor, left, seed, extent(graph) // max(graph.size, 1))
