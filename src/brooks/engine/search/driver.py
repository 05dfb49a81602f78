"""The search from start to finish: the default method, reductions, then contests."""

import os
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass, field
from time import monotonic

import numpy as np

from brooks.base import proof
from brooks.base.machine import IntArray
from brooks.base.pacing.deadline import Deadline, Stopped, checkpoint
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.subgraph import induced
from brooks.base.solution import Solution, count_colors
from brooks.engine.bounds.cores import Cores
from brooks.engine.default import color_by_default, improvements, with_clique
from brooks.engine.search.contest import Contest
from brooks.engine.search.notes import SLICE, Notes
from brooks.engine.search.pieces import Pieces
from brooks.engine.search.reduction import Reduction
from brooks.theorem.bound import fast_solution

# The default method may overrun the limit by this, so that a tiny limit still gets its result.
GRACE = 0.1


@dataclass(frozen=True)
class Effort:
    """How long and how to search. The clock starts when this is made."""

    time_limit: float | None
    seed: int
    threads: int | None = None
    started: float = field(default_factory=monotonic)

    @property
    def elapsed(self) -> float:
        return monotonic() - self.started

    def deadline(self, grace: float = 0.0) -> Deadline:
        return Deadline(None if self.time_limit is None else self.time_limit + grace - self.elapsed)


class Search:
    """Works until the bounds meet or, if `k` is given, until it is known whether k colors suffice.

    `report` gets the best solution at each improvement, and several times a second in between.
    """

    def __init__(
        self, graph: Adjacency, effort: Effort, k: int | None, report: Callable[[Solution], None]
    ) -> None:
        self._graph = graph
        self._effort = effort
        self._k = k
        self._report = report
        self.best = self._fast = fast_solution(graph)

    def run(self, start: IntArray | None = None) -> Solution:
        if start is not None and count_colors(start) <= self.best.num_colors:
            self.best = self.best._replace(colors=start)
        self._report(self.best)
        with suppress(Stopped):
            if not self._is_done():
                self._run_default()
            if not self._is_done():
                self._run_contests()
        return self.best

    @property
    def _floor(self) -> int:
        return max(self._k or 0, self.best.proof.bound)

    def _is_done(self) -> bool:
        return self.best.settles(self._k)

    def _update(self, other: Solution) -> None:
        self.best = self.best.with_colors(other.colors).with_proof(other.proof)
        self._report(self.best)

    def _run_default(self) -> None:
        steps = improvements(self._graph, self._fast, self._effort.seed)
        with self._effort.deadline(GRACE).enforced(), closing(steps):
            for solution in steps:
                self._update(solution)
                if self._is_done():
                    break

    def _run_contests(self) -> None:
        deadline = self._effort.deadline()
        with deadline.enforced():
            checkpoint()
            # A larger clique first, because the reductions remove more the higher the bound is.
            self._update(with_clique(self._graph, Cores(self._graph), self.best, 10 * SLICE))
            if self._is_done():
                return
            reduction = Reduction(self._graph, self._floor)
            pieces = Pieces(reduction.kernel, self.best.colors[reduction.vertices])
        self._publish(reduction, pieces)
        while not self._is_done():
            self._improve_worst(reduction, pieces, deadline)

    def _improve_worst(self, reduction: Reduction, pieces: Pieces, deadline: Deadline) -> None:
        """Hold a contest on the worst piece, until another is worse."""
        worst = pieces.worst()
        graph = induced(reduction.kernel, pieces.vertices[worst])
        names = reduction.vertices[pieces.vertices[worst]]
        known = self.best.proof.vertices[: None if self.best.proof.kind == "clique" else 0]
        clique = proof.clique(np.flatnonzero(np.isin(names, known)))
        notes = Notes(
            graph, pieces.colors[worst], pieces.counts()[worst], clique, clique, self._floor
        )
        threads = self._effort.threads or _usable_cores()
        with closing(Contest(notes, self._effort.seed, threads)) as contest:
            while not self._is_done() and notes.count == max(pieces.counts()):
                try:
                    with deadline.enforced():
                        checkpoint()
                        contest.round(lambda: self._report(self.best))
                finally:
                    found = notes.proof._replace(vertices=names[notes.proof.vertices])
                    self.best = self.best.with_proof(found)
                    pieces.colors[worst] = notes.colors
                    self._publish(reduction, pieces)

    def _publish(self, reduction: Reduction, pieces: Pieces) -> None:
        if max(pieces.counts()) < self.best.num_colors:
            self.best = self.best.with_colors(reduction.lift(pieces.merged()))
        self._report(self.best)


def solve(
    graph: Adjacency, effort: Effort, k: int | None, report: Callable[[Solution], None]
) -> Solution:
    """A search or, if there is no time for one, the default method run to its end."""
    if effort.time_limit == 0:
        return color_by_default(graph, effort.seed)
    return Search(graph, effort, k, report).run()


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
