"""The engines that look for a coloring with fewer colors."""

from collections.abc import Generator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray, scramble, uncolored
from brooks.base.rows.adjacency import Adjacency, extent
from brooks.base.rows.subgraph import induced
from brooks.base.solution import count_colors
from brooks.engine.greedy.dsatur import color_by_saturation
from brooks.engine.greedy.eviction import Eviction, without_smallest_classes
from brooks.engine.search.breakout import Breakout
from brooks.engine.search.crossover import crossover, likeness
from brooks.engine.search.independent import IndependentSearch
from brooks.engine.search.notes import SLICE, Bill, Engine, Notes
from brooks.engine.search.tabu import TAKEN, Tabu

_NOISES = 0, 90, 30, 90  # in percent
_CYCLE = 10  # generations between two returns of an elite
_RESIDUE = 200  # vertices that extraction leaves to the memetic search
_MOVES = 1000  # of a tabu search, between two yields
_CROSSOVER_COST = 150_000


def evict(notes: Notes, seed: int) -> Engine:
    """Evictions from the best coloring, starting afresh at longer and longer intervals.

    Graphs differ in how much noise suits them, so a level stays only while it brings results.
    """
    patience, failures = 300 * extent(notes.graph), 0  # passes over the graph
    for attempt in count():
        k = notes.count - 1
        colors = without_smallest_classes(notes.colors, k)
        search = Eviction(notes.graph, colors, k, scramble(seed + attempt))
        search.noise = _NOISES[failures % len(_NOISES)]
        bill = Bill(search.meter)
        while notes.count > k and search.meter.spent < patience:
            if search.run(SLICE):
                notes.add_colors(colors)
            yield bill.due()
        if notes.count > k:
            patience, failures = patience * 3 // 2, failures + 1


def break_out(notes: Notes, seed: int) -> Engine:
    """From the best coloring, with its smallest class spread at random. Each try learns slower."""
    yield 100 * SLICE  # easy graphs are done by then
    graph, patience, weight = notes.graph, 200 * SLICE, 4
    for attempt in count():
        k, dice = notes.count - 1, scramble(seed + attempt)
        colors = without_smallest_classes(notes.colors, k)
        for v in np.flatnonzero(colors == UNCOLORED).tolist():
            colors[v] = scramble(dice + v) % k
        search = Breakout(graph, colors, k, weight, dice)
        bill = Bill(search.meter)
        yield 20 * extent(graph)
        while notes.count > k and search.meter.spent < patience:
            if search.run(SLICE):
                notes.add_colors(colors)
            yield bill.due()
        if notes.count > k:
            patience, weight = 2 * patience, min(2 * weight, 64)


class _Individual(NamedTuple):
    clashes: int
    colors: IntArray


def breed(notes: Notes, seed: int, steps: int = 4000) -> Engine:
    """HEAD (Moalic and Gondran): two individuals, each child improved by `steps` tabu moves.

    The first parent starts from the best coloring. When the two have grown alike the search starts
    again from nothing, with longer improvements, which converge later and lower.
    """
    graph = notes.graph
    starts: list[IntArray] = [notes.colors]
    for attempt in count():
        k = notes.count - 1
        tabu = Tabu(graph, k, scramble(seed + attempt))
        partial = [without_smallest_classes(colors, k) for colors in starts]
        partial += [uncolored(graph.size)] * (2 - len(starts))
        other = yield from _generations(notes, tabu, partial, steps, scramble(seed - attempt - 1))
        if notes.count > k:
            starts, steps = [], min(2 * steps, 200_000)
        else:
            starts = [notes.colors] if other is None else [notes.colors, other]


def _generations(
    notes: Notes, tabu: Tabu, children: list[IntArray], steps: int, seed: int
) -> Generator[int, None, IntArray | None]:
    """Breed until k colors are reached or the parents converge. Returns a parent worth keeping."""
    k, bill = tabu.count, Bill(tabu.meter)
    parents: list[_Individual] = []
    elite: _Individual | None = None
    former_elite: _Individual | None = None
    for generation in count(1):
        improved: list[_Individual] = []
        for child in children:
            tabu.start(child)
            for _ in range(0, steps, _MOVES):
                if tabu.run(_MOVES):
                    notes.add_colors(tabu.best_colors())
                yield bill.due()
                if notes.count <= k:
                    return next((one.colors for one in improved + parents), None)
            improved.append(_Individual(tabu.fewest, tabu.best_colors()))
        parents = improved
        elite = min(parents + ([elite] if elite else []), key=lambda one: one.clashes)
        if generation % _CYCLE == 0:
            if former_elite is not None:
                near = [likeness(former_elite.colors, one.colors, k) for one in parents]
                parents[near[0] < near[1]] = former_elite
            former_elite, elite = elite, None
        first, second = (one.colors for one in parents)
        if likeness(first, second, k) > 0.99:
            break
        dice = scramble(seed + generation) >> 1
        children = [crossover(first, second, k, dice), crossover(second, first, k, dice + k)]
        yield _CROSSOVER_COST
    return None


def suits_extraction(graph: Adjacency) -> bool:
    """Whether a twelfth of all pairs are edges, and the counts stay below their marks."""
    return _RESIDUE < graph.size < TAKEN and graph.size**2 <= 24 * graph.num_edges


def extract(notes: Notes, seed: int) -> Engine:
    """Take out large independent sets as classes, and color the rest. Then again, trying harder.

    On a large dense graph local search barely moves whole classes, and this builds better ones.
    """
    steps = 1000
    for attempt in count():
        colors, rest = uncolored(notes.graph.size), np.arange(notes.graph.size, dtype=np.int32)
        taken = 0
        while len(rest) > _RESIDUE:
            graph = induced(notes.graph, rest)
            search = IndependentSearch(graph, scramble(seed + attempt) + taken >> 1)
            bill = Bill(search.meter)
            yield 4 * extent(graph)  # the subgraph and its matrix
            for _ in range(0, steps, _MOVES):
                search.run(_MOVES)
                yield bill.due()
            colors[rest[search.best_set()]] = taken
            rest, taken = np.delete(rest, search.best_set()), taken + 1
        if len(rest):
            colors[rest] = taken + (yield from _color_residue(notes, rest, taken, seed, steps))
        notes.add_colors(colors)
        steps = min(4 * steps, 1_000_000)


def _color_residue(
    notes: Notes, rest: IntArray, taken: int, seed: int, steps: int
) -> Generator[int, None, IntArray]:
    graph = induced(notes.graph, rest)
    colors = color_by_saturation(graph)
    own = replace(notes, graph=graph, colors=colors, count=count_colors(colors))
    engine, left = breed(own, seed, 2000), 5000 * steps  # effort grows with the extraction's
    while left > 0 and own.count > max(notes.floor - taken, 2):
        left -= (cost := next(engine))
        yield cost
    return own.colors
