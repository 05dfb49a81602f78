"""Lowering the sum of the roots of the groups' weights, by moving heavy terms to heavy groups."""

import cython
import numpy as np

from brooks.base.rows.product import Product

if not cython.compiled:
    from math import sqrt

    from brooks.base.machine import UNCOLORED, Color, Colors, Count, Flag, Offsets, Vertex

MOST_EVICTED = cython.declare(cython.int, 12)


class Mover:
    """Works on `colors` in place. Weights are positive integers, so their sums are exact."""

    def __init__(self, rule: Product, weights: Offsets, colors: Colors) -> None:
        self.rule, self.weights, self.colors = rule, weights, colors
        self.count = int(np.max(colors, initial=-1)) + 1
        self.totals = np.zeros(self.count + 1, np.int64)  # of group c at c + 1
        for v in range(rule.size):
            self.totals[colors[v] + 1] += weights[v]
        self.costs = np.zeros(self.count + 1, np.int64)
        self.evicted = np.empty(MOST_EVICTED, np.int32)

    def sweep(self, rank: Count, budget: Count) -> Count:
        """Try each term in turn in its `rank`-th most promising group; return how many moved."""
        moved: Count = 0
        stop = self.rule.meter.spent + budget
        with cython.nogil:
            for v in range(self.rule.size):
                if self.rule.meter.spent > stop:
                    break
                moved += self._try(v, rank)
        return moved

    def _add_costs(self, v: Vertex) -> Vertex:
        """The weight of v's conflicts in each group. Returns their number."""
        self.costs[:] = 0
        found = self.rule.gather(v)
        for i in range(found):
            w = self.rule.found[i]
            self.costs[self.colors[w] + 1] += self.weights[w]
        self.rule.meter.spend(found + self.count)
        return found

    def _target(self, v: Vertex, rank: Count) -> Color:
        """The group in which v would save most, if its conflicts there could take v's place."""
        own: float = self.totals[self.colors[v] + 1]
        best: Color = UNCOLORED
        for _ in range(rank + 1):
            if best != UNCOLORED:
                self.costs[best + 1] = self.weights[v]
            best, most = UNCOLORED, 0.0
            for color in range(self.count):
                shift = self.weights[v] - self.costs[color + 1]
                if shift > 0 and color != self.colors[v]:
                    other: float = self.totals[color + 1]
                    saving = sqrt(own) - sqrt(own - shift) - (sqrt(other + shift) - sqrt(other))
                    if saving > most:
                        best, most = color, saving
            if best == UNCOLORED:
                break
        return best

    def _put(self, v: Vertex, color: Color) -> float:
        """Returns what that adds to the sum. Being in no group costs nothing."""
        old, new = self.colors[v] + 1, color + 1
        change = 0.0
        if old:
            change -= sqrt(self.totals[old]) - sqrt(self.totals[old] - self.weights[v])
        if new:
            change += sqrt(self.totals[new] + self.weights[v]) - sqrt(self.totals[new])
        self.totals[old] -= self.weights[v]
        self.totals[new] += self.weights[v]
        self.colors[v] = color
        return change

    def _heaviest_free(self, v: Vertex) -> Color:
        """Or `count`, if there is none."""
        self._add_costs(v)
        best = self.count
        for color in range(self.count):
            is_heavier: Flag = best == self.count or self.totals[color + 1] > self.totals[best + 1]
            best = color if is_heavier and not self.costs[color + 1] else best
        return best

    def _try(self, v: Vertex, rank: Count) -> Flag:
        found, home = self._add_costs(v), self.colors[v]
        target = self._target(v, rank)
        if target == UNCOLORED:
            return False
        count: Vertex = 0
        for i in range(found):
            if self.colors[self.rule.found[i]] == target:
                if count == MOST_EVICTED:
                    return False
                self.evicted[count] = self.rule.found[i]
                count += 1
        change = 0.0
        for i in range(count):
            change += self._put(self.evicted[i], UNCOLORED)
        change += self._put(v, target)
        for i in range(count):
            color = self._heaviest_free(self.evicted[i]) if change < 0 else self.count
            if color == self.count:
                change = 0.0
                break
            change += self._put(self.evicted[i], color)
        if change < -1e-6:  # beyond rounding, since the roots are below 2³¹
            return True
        for i in range(count):
            self._put(self.evicted[i], UNCOLORED)
            self._put(self.evicted[i], target)
        self._put(v, home)
        return False
