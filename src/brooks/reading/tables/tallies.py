"""Figures about arrays of codes, which the layouts take as evidence."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.machine import NOBODY, IntArray, LongArray


def share(truths: Any) -> float:
    return float(np.mean(truths)) if len(truths) else 0.0


def distinct(numbers: NDArray[Any]) -> LongArray:
    """The small numbers that occur, ascending. It is linear, as `np.unique` is not."""
    return np.flatnonzero(np.bincount(numbers[numbers != NOBODY]))


def never_repeats(codes: IntArray, slack: float = 0.0) -> bool:
    """Whether the filled cells are distinct, but for this share of them."""
    return bool(len(distinct(codes)) >= (1 - slack) * np.count_nonzero(codes != NOBODY))


def paired(firsts: NDArray[Any], seconds: NDArray[Any]) -> LongArray:
    """One number for each pair."""
    return firsts.astype(np.int64) << 32 | seconds


def count_pairs(firsts: NDArray[Any], seconds: NDArray[Any]) -> int:
    """How many different pairs there are."""
    keys = np.sort(paired(firsts, seconds))
    return len(keys) - int(np.count_nonzero(keys[1:] == keys[:-1]))
