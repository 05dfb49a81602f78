"""The engines that raise the lower bound. An exact search may find the best coloring instead."""

from collections.abc import Generator
from contextlib import closing, suppress
from typing import TypeAlias

import numpy as np

from brooks.base import proof
from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency, extent
from brooks.base.rows.subgraph import induced
from brooks.engine.bounds.cliques import CliqueSearch
from brooks.engine.bounds.cores import Cores
from brooks.engine.greedy.eviction import Eviction, without_smallest_classes
from brooks.engine.search.backtracking import Backtracking
from brooks.engine.search.encoding import Encoding
from brooks.engine.search.growth import grow
from brooks.engine.search.notes import SLICE, Bill, Engine, Notes
from brooks.engine.search.reduction import Reduction
from brooks.engine.search.solver import Solver, SolverFailed, has_solver
from brooks.errors import warn

# Ends with a coloring, or with None if there is none.
Decision: TypeAlias = Generator[int, None, IntArray | None]

_WHOLE = 5000  # vertices, up to which a graph is decided in one piece
_BACKTRACKING_TURNS = 20
# In the units of `Engine`.
_CLAUSE_COST, _PROPAGATION_COST, _CONFLICT_COST = 1500, 150, 15_000
_CLIQUE_STEP_COST, _PASS_COST = 2, 10  # a pass pays for each vertex or edge
_MOST_CLAUSES = 10_000_000  # the solver takes about 100 bytes for each


def find_cliques(notes: Notes) -> Engine:
    """Ends when the largest clique is known."""
    cores = Cores(notes.graph)
    order = cores.order[cores.start(notes.clique.bound) :]
    search = CliqueSearch(notes.graph, order, cores.degeneracy, notes.clique.bound)
    bill, done = Bill(search.meter), False
    yield _PASS_COST * extent(notes.graph)
    while not done:
        done = search.run(notes.count, SLICE // _CLIQUE_STEP_COST)
        notes.add_proof(proof.clique(search.clique()))
        notes.has_largest_clique = done
        yield _CLIQUE_STEP_COST * bill.due()


def prove(notes: Notes, seed: int) -> Engine:
    """Decide whether the lower bound can be met. If not, raise it and go on."""
    with closing(Solver()) as solver, suppress(_TooLarge):
        while True:
            k, known = notes.floor, notes.clique.bound
            with closing(_settle(notes, k, solver, seed)) as attempt:
                for cost in attempt:
                    yield cost
                    if notes.floor > k or notes.clique.bound > known:
                        break
            yield 0


def _settle(notes: Notes, k: int, solver: Solver, seed: int) -> Engine:
    """A large graph is tried in growing windows, since a small part of it may already need more."""
    graph, sizes = notes.graph, [notes.graph.size]
    center = notes.clique.vertices
    if graph.size > _WHOLE:
        # From 64 vertices, fourfold each time, up to half the graph.
        sizes = [64 * 4**i for i in range(13) if 128 * 4**i < graph.size] + sizes
        center = yield from _hardest_place(notes, k, seed)
    for size in sizes:
        window = np.arange(size, dtype=np.int32)
        if size < graph.size:
            window = np.sort(grow(graph, center, size))
        reduction = Reduction(induced(graph, window), k)
        kernel, vertices = reduction.kernel, window[reduction.vertices]
        yield reduction.meter.spent + _PASS_COST * graph.size
        if kernel.size * k > _MOST_CLAUSES // 2:
            raise _TooLarge
        clique = np.flatnonzero(np.isin(vertices, notes.clique.vertices)).astype(np.int32)
        cores = Cores(kernel)
        search = CliqueSearch(kernel, cores.order, cores.degeneracy, len(clique))
        search.run(k + 1, 5 * SLICE)
        yield _CLIQUE_STEP_COST * search.meter.spent
        clique = max(clique, search.clique(), key=len)
        if len(clique) > k:
            notes.add_proof(proof.clique(vertices[clique]))
            return
        colors = yield from _decide(kernel, k, clique, solver)
        if colors is None:
            notes.add_proof(proof.Proof(k + 1, "solver", vertices))
            return
        if size == graph.size:
            notes.add_colors(reduction.lift(colors))


def _hardest_place(notes: Notes, k: int, seed: int) -> Generator[int, None, IntArray]:
    search = Eviction(notes.graph, without_smallest_classes(notes.colors, k), k, seed)
    bill = Bill(search.meter)
    while search.meter.spent < 3 * extent(notes.graph) and not search.run(SLICE):
        yield bill.due()
    return np.array([search.hardest()], np.int32)


class _TooLarge(Exception):
    """The formula would not fit in memory."""


def _decide(graph: Adjacency, k: int, clique: IntArray, solver: Solver) -> Decision:
    """Backtrack for about as long as the solver would take to start, then hand over to it."""
    search = Backtracking(graph, k, clique)
    bill, turn = Bill(search.meter), 0
    while (verdict := search.run(SLICE)) is None:
        yield bill.due()
        if turn == _BACKTRACKING_TURNS and has_solver() and not solver.has_failed:
            try:
                return (yield from _ask_solver(Encoding(graph, k, clique), solver))
            except SolverFailed:
                solver.close()
                warn("the SAT solver's process failed; going on with a slower search")
        turn += 1
    return search.coloring() if verdict else None


def _ask_solver(encoding: Encoding, solver: Solver) -> Decision:
    if encoding.count_clauses() > _MOST_CLAUSES:
        raise _TooLarge
    for added in solver.load(encoding.clauses()):
        yield added * _CLAUSE_COST
    conflicts, before = 100, 0
    while True:
        verdict, model, propagations = solver.solve(conflicts)
        if verdict is not None:
            return encoding.decode(model) if verdict else None
        cost = _PROPAGATION_COST * (propagations - before) + _CONFLICT_COST * conflicts
        yield cost
        # Aim at 80 slices a request, so that the exchange with the process hardly counts.
        conflicts = min(max(conflicts * 80 * SLICE // cost, 100), 2 * conflicts)
        before = propagations
