"""The fractional chromatic number: weigh the vertices, so that no independent set weighs much.

HiGHS finds the weights, from more and more of the maximal sets. They are rounded to integers, and
the bound is then worked out exactly from all the sets.
"""

import math
from contextlib import closing, suppress
from typing import Any

import numpy as np

from brooks.base.proof import Proof
from brooks.engine.search.independence import count_independent_sets
from brooks.engine.search.maximal import MaximalSets
from brooks.engine.search.notes import SLICE, Engine, Notes
from brooks.engine.search.solver import Solver, SolverFailed

_START = 500 * SLICE  # the cost of starting the process, which it first waits for
_MOST_ENTRIES, _LISTING = 1_000_000, 60 * SLICE
_HOPELESS = 1e9  # independent sets
_UNIT = 10**6


def bound_by_weights(notes: Notes, seed: int) -> Engine:
    """It ends if the sets are too many to list, or once the optimum cannot raise the bound."""
    if count_independent_sets(notes.graph, _HOPELESS) == _HOPELESS:
        return
    yield _START
    listing, size = MaximalSets(notes.graph, _MOST_ENTRIES), notes.graph.size
    if (sets := listing.matrix(_LISTING)) is None:
        return
    is_used = np.zeros(sets.shape[0], bool)
    weights = np.full(size, _UNIT)
    with closing(Solver()) as solver, suppress(SolverFailed):
        while len(heavy := _heaviest(np.where(is_used, 0, sets @ weights), 3 * size)):
            is_used[heavy] = True
            yield 2 * size * (some := sets[is_used]).nnz * math.isqrt(size)  # about what it takes
            weights = (solver.weigh(some) * _UNIT).clip(0).astype(np.int64)
            if not weights.any():
                return
            notes.add_proof(_proof(weights, int((sets @ weights).max())))
            if weights.sum() <= notes.floor * _UNIT:
                return


def _heaviest(loads: Any, most: int) -> Any:
    heavy = np.flatnonzero(loads > _UNIT)
    return heavy[np.argsort(-loads[heavy], kind="stable")[:most]]


def _proof(weights: Any, heaviest: int) -> Proof:
    members = np.flatnonzero(weights).astype(np.int32)
    bound, numbers = -(-int(weights.sum()) // heaviest), tuple(weights[members].tolist())
    return Proof(bound, "solver", members, argument="fractional", numbers=numbers)
