"""Checking the witnesses that rest on weights, or on a Mycielski graph."""

import numpy as np
from numpy.typing import NDArray

from brooks.base.proof import Proof
from brooks.checking.conflicts import Checker
from brooks.checking.heavy_sets import HeavySets
from brooks.errors import InvalidColoring

_MOST_VERTICES = 5000
_WAYS = {
    "independence": "the largest independent set",
    "fractional": "the heaviest independent set",
    "mycielski": "a Mycielski subgraph",
}


def judge_argument(conflicts: Checker, proof: Proof) -> str:
    """What it is in words, if it holds; nothing, if it is too large to look at."""
    holds = _holds(conflicts, proof)
    if holds is False:
        raise InvalidColoring(
            f"{_WAYS[proof.argument]} does not show that {proof.bound:,} are needed"
        )
    return _WAYS[proof.argument] if holds else ""


def _holds(conflicts: Checker, proof: Proof) -> bool | None:
    """With weights this may take long."""
    size = len(proof.vertices)
    if max(size, len(proof.numbers)) > _MOST_VERTICES:
        return None
    if (rows := conflicts.rows(proof.vertices)) is None:
        return None
    matrix = np.zeros((size, size), bool)
    matrix[np.arange(size).repeat(np.diff(rows[0])), rows[1]] = True
    if proof.argument == "mycielski":
        return _is_mycielskian(matrix, list(proof.numbers), proof.bound)
    weights = np.array(proof.numbers or [1] * size, np.int64)
    if proof.bound <= 1:
        return proof.bound <= size
    # With a color fewer, some class would weigh more than this.
    limit = (int(weights.sum()) - 1) // (proof.bound - 1)
    return len(weights) == size and not HeavySets(matrix, weights).exceed(limit)


def _is_mycielskian(matrix: NDArray[np.bool_], images: list[int], bound: int) -> bool:
    """The images are a clique's, and for each step those of as many shadows and of an apex."""
    starts = [
        size for size in range(1, bound + 1) if (size + 1) << (bound - size) == len(images) + 1
    ]
    if not starts or max(images) >= len(matrix):
        return False
    size = starts[0]
    first, second = np.triu_indices(size, 1)
    while size < len(images):
        shadows, apex = size + np.arange(size), np.full(size, 2 * size)
        first, second = (
            np.concatenate([first, first + size, first, shadows]),
            np.concatenate([second, second, second + size, apex]),
        )
        size = 2 * size + 1
    return bool(matrix[np.take(images, first), np.take(images, second)].all())
