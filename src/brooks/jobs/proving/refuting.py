"""Having the solver refute the checker's formula for a witness."""

from contextlib import closing, suppress
from typing import NamedTuple

import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.deadline import Deadline, Stopped
from brooks.base.proof import Proof
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.building import from_pairs
from brooks.base.rows.complement import MOST_VERTICES, complement
from brooks.checking.arguments import judge_argument
from brooks.checking.clause_text import read_numbers
from brooks.checking.conflicts import Checker
from brooks.checking.drat import check_refutation
from brooks.checking.formula import Formula, flattened
from brooks.checking.problems import Problem, problem_of
from brooks.engine.bounds.cliques import CliqueSearch
from brooks.engine.bounds.cores import Cores
from brooks.engine.search.growth import grow
from brooks.engine.search.independent import IndependentSearch
from brooks.engine.search.solver import Solver, SolverFailed, has_solver
from brooks.errors import InvalidColoring
from brooks.reading.colorings.constraints import Constraints

_MOST_CLAUSES = 20_000_000
_CLIQUE_STEPS, _RESTARTS, _SWAPS = 20_000_000, 10, 30_000
_SEARCH_SECONDS, _ARGUMENT_SECONDS = 5, 60  # that `ProvingAgain` has in all


class Refutation(NamedTuple):
    problem: Problem
    order: IntArray
    formula: Formula
    clauses: list[IntArray]
    drat: bytes


def refute(
    proof: Proof, conflicts: Checker, wanted: Constraints, deadline: Deadline
) -> Refutation | None:
    """None if there is no solver, room or time. Raises `InvalidColoring` if the claim is false."""
    with suppress(Stopped, SolverFailed), deadline.enforced():
        if (problem := problem_of(proof, conflicts, wanted)) is None:
            return None
        formula = Formula(problem, order := _order(problem))
        if formula.size() > _MOST_CLAUSES:
            return None
        clauses = formula.clauses()
        if (drat := b"0\n" if formula.is_absurd else _solved(clauses)) is not None:
            return Refutation(problem, order, formula, clauses, drat)
    return None


def _order(problem: Problem) -> IntArray:
    """Those without a choice, then a large clique, and then outward from there."""
    size = len(problem.allowed)
    owners = np.arange(size, dtype=np.int32).repeat(np.diff(problem.offsets))
    graph = from_pairs(size, np.column_stack([owners, problem.neighbors]).astype(np.int32).ravel())
    clique = _large_clique(graph)
    forced = np.flatnonzero(problem.allowed.sum(axis=1) <= 1)
    order = np.concatenate([forced, grow(graph, clique, size), np.arange(size)])
    return order[np.sort(np.unique(order, return_index=True)[1])].astype(np.int32)


def _large_clique(graph: Adjacency) -> IntArray:
    cores = Cores(graph)
    search = CliqueSearch(graph, cores.order, cores.degeneracy, 0)
    if search.run(graph.size, _CLIQUE_STEPS) or graph.size > MOST_VERTICES:
        return search.clique()
    found, opposite = [search.clique()], complement(graph)
    for seed in range(_RESTARTS):
        (swaps := IndependentSearch(opposite, seed)).run(_SWAPS)
        found.append(swaps.best_set())
    return max(found, key=len)


def _solved(clauses: list[IntArray]) -> bytes | None:
    if not has_solver():
        return None
    with closing(Solver()) as solver:
        for _ in solver.load(clauses, with_proof=True):
            pass
        if (verdict := solver.solve(2**31 - 1)[0]) is None:
            return None
        if verdict:
            raise InvalidColoring("the witness can be colored after all, as a SAT solver finds")
        return solver.proof()


class ProvingAgain:
    """Judges witnesses that come without a proof. All of them share a few seconds."""

    def __init__(self) -> None:
        self._left = {False: float(_SEARCH_SECONDS), True: float(_ARGUMENT_SECONDS)}

    def judge(self, conflicts: Checker, wanted: Constraints, proof: Proof) -> str:
        deadline = Deadline(self._left[is_argument := bool(proof.argument)])
        try:
            with suppress(Stopped), deadline.enforced():
                if is_argument:
                    return judge_argument(conflicts, proof)
                if deadline.remaining and (found := refute(proof, conflicts, wanted, deadline)):
                    check_refutation(flattened(found.clauses), read_numbers(found.drat, ""), "")
                    return "a new search, whose proof was checked,"
            return ""
        finally:
            self._left[is_argument] = deadline.remaining
