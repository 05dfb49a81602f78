"""Groups that need few shots: (Σ over groups of √Σc²)², as in Crawford and others, 2021."""

import math
from collections.abc import Iterator
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.machine import IntArray
from brooks.base.rows.product import Product
from brooks.base.solution import compact
from brooks.engine.clock import Effort
from brooks.engine.products.classes import color_in_order
from brooks.jobs.paulis.moves import Mover

_SHAKES = 8  # of the default
_DEFAULT_STEPS = 3_000_000_000  # after which the default starts nothing new
_SWEEP_STEPS = 1_000_000_000
_PATIENCE = 2000  # shakes in a row that save nothing, after which a search ends
_SHAKES_PER_SWEEP = 50


class Shots:
    """The terms are numbered by falling size here. `sizes` is 0 for one that is not measured."""

    def __init__(self, rule: Product, sizes: NDArray[np.float64]) -> None:
        self._order = np.argsort(-sizes, kind="stable").astype(np.int32)
        self._rule = rule.restricted(self._order)
        self._scale = float(sizes.max(initial=0)) or 1.0
        self._weights = (sizes[self._order] / self._scale) ** 2
        self._inserted = color_in_order(self._rule, np.arange(rule.size, dtype=np.int32))

    def of(self, colors: IntArray) -> float:
        return self._as_shots(colors[self._order])

    def by_sorted_insertion(self) -> float:
        return self._as_shots(self._inserted)

    def _as_shots(self, colors: IntArray) -> float:
        root = self._cost(colors) * self._scale
        return root * root

    def _cost(self, colors: IntArray) -> float:
        return math.fsum(np.sqrt(np.bincount(colors, self._weights)).tolist())

    def improvements(self, effort: Effort) -> Iterator[IntArray]:
        """Sorted insertion, and then the best after each step."""
        yield self._restored(self._inserted)
        best, idle = min(self._inserted, self._settled(self._inserted), key=self._cost), 0
        dice = np.random.RandomState(divmod(effort.seed, 2**32))  # a frozen stream
        for turn in count() if self._rule.size else ():
            sweeps = turn % _SHAKES_PER_SWEEP == 0
            trial = self._settled(
                self._swept(best, turn) if sweeps else self._shaken(best, dice, turn)
            )
            idle = 0 if self._cost(trial) < self._cost(best) else idle + 1
            best = best if idle else trial
            yield self._restored(best)
            is_default_done = turn >= _SHAKES or self._rule.meter.spent > _DEFAULT_STEPS
            if idle > _PATIENCE if effort.searches else is_default_done:
                return

    def _restored(self, colors: IntArray) -> IntArray:
        result = np.empty_like(colors)
        result[self._order] = colors
        return result

    def _first_fit(self, keys: NDArray[np.generic]) -> IntArray:
        return color_in_order(self._rule, np.argsort(keys, kind="stable").astype(np.int32))

    def _ranks(self, totals: NDArray[Any]) -> NDArray[np.intp]:
        return np.argsort(np.argsort(-totals, kind="stable"))

    def _settled(self, colors: IntArray) -> IntArray:
        """First fit from the heaviest group on. Terms move only to heavier ones: a gain."""
        return self._first_fit(self._ranks(np.bincount(colors, self._weights))[colors])

    def _shaken(self, colors: IntArray, dice: np.random.RandomState, turn: int) -> IntArray:
        """First fit with noise: in turn on the groups' order, and on that of the lighter terms."""
        totals = np.bincount(colors, self._weights)
        if turn % 2:
            noise = (0.15 + dice.random_sample(len(totals))) ** 2
            return self._first_fit(self._ranks(totals * noise)[colors])
        ranks, costs = self._ranks(totals)[colors], np.sqrt(-np.sort(-totals)).cumsum()
        kept = costs.searchsorted(dice.random_sample() * costs[-1])
        noisy = self._weights * (0.3 + dice.random_sample(len(colors)))
        return self._first_fit(np.where(ranks < kept, ranks - kept - 2.0, -noisy))

    def _swept(self, colors: IntArray, turn: int) -> IntArray:
        """The heavy terms come first, and on a budget they are the only ones."""
        size, moved = self._rule.size, colors.copy()
        shares = self._weights / max(math.fsum(self._weights.tolist()), 1)
        mover = Mover(self._rule, np.maximum(shares * 2**61, 1).astype(np.int64), moved)
        steps = min(size * size // 4, _SWEEP_STEPS) if turn == 0 else 8 * size * size
        mover.sweep(turn // _SHAKES_PER_SWEEP % 3, steps + 100 * size)
        return compact(moved)
