"""The search beyond the default method: reductions, then a contest on the worst piece."""

from contextlib import closing

import numpy as np

from brooks.base import proof
from brooks.base.pacing.deadline import checkpoint, unhurried
from brooks.base.pacing.workers import usable_cores
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.subgraph import induced
from brooks.engine.bounds.cores import Cores
from brooks.engine.clock import Best, Effort
from brooks.engine.default import with_clique
from brooks.engine.search.contest import Contest
from brooks.engine.search.notes import SLICE, Notes
from brooks.engine.search.pieces import Pieces
from brooks.engine.search.reduction import Reduction


def hold_contests(graph: Adjacency, best: Best, effort: Effort) -> None:
    """Work until `best` is settled. It reports each improvement, and several times a second."""
    with effort.deadline(grace=0).enforced():
        checkpoint()
        # A larger clique first, because the reductions remove more the higher the bound is.
        best.offer(with_clique(graph, Cores(graph), best.solution, 10 * SLICE))
        if best.is_settled:
            return
        reduction = Reduction(graph, _floor(best))
        pieces = Pieces(reduction.kernel, best.solution.colors[reduction.vertices])
        _publish(reduction, pieces, best)
        while not best.is_settled:
            _improve_worst(reduction, pieces, best, effort)


def _floor(best: Best) -> int:
    return max(best.k or 0, best.solution.proof.bound)


def _improve_worst(reduction: Reduction, pieces: Pieces, best: Best, effort: Effort) -> None:
    """Hold a contest on the worst piece, until another is worse."""
    worst, known = pieces.worst(), best.solution.proof
    graph = induced(reduction.kernel, pieces.vertices[worst])
    names = reduction.vertices[pieces.vertices[worst]]
    clique = proof.clique(np.flatnonzero(np.isin(names, known.vertices) & (known.kind == "clique")))
    notes = Notes(graph, pieces.colors[worst], pieces.counts()[worst], clique, clique, _floor(best))
    with closing(Contest(notes, effort.seed, usable_cores())) as contest:
        while not best.is_settled and notes.count == max(pieces.counts()):
            checkpoint()
            try:
                contest.round(best.report)
            finally:
                found = notes.proof._replace(vertices=names[notes.proof.vertices])
                best.solution = best.solution.with_proof(found)
                pieces.colors[worst] = notes.colors
                _publish(reduction, pieces, best)


def _publish(reduction: Reduction, pieces: Pieces, best: Best) -> None:
    with unhurried():  # what a round has found is kept, even if the clock ended that round
        if max(pieces.counts()) < best.solution.num_colors:
            best.solution = best.solution.with_colors(reduction.lift(pieces.merged()))
        best.report()
