"""Evening out the class sizes without a new color."""

from typing import Any

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.around import Around
from brooks.base.rows.lists import Lists

if not cython.compiled:
    from brooks.base.machine import (
        NOBODY,
        Bytes,
        Color,
        Colors,
        Count,
        Flag,
        Vertex,
        Vertices,
        scramble,
    )


def even_out(conflicts: Any, start: IntArray, limits: Lists) -> IntArray:
    """Afterwards no vertex can move to a class that is smaller than its own by two or more.

    `conflicts` is what `Around` takes. There are `limits.count` classes; an empty list allows any.
    Every change lowers the sum of the squares of the sizes, so this ends. On rows a pass is linear.
    """
    colors = start.copy()
    balancer: Balancer = Balancer(conflicts, colors, limits)
    count = limits.count
    fruitless = 0
    for turn in range(200):
        while balancer.move_vertices():
            pass
        if not count or np.ptp(balancer.sizes) <= 1 or fruitless >= min(2 * count, 12):
            return colors
        fruitless = 0 if balancer.swap_chains(turn) else fruitless + 1
    while balancer.move_vertices():
        pass
    return colors


class Balancer:
    def __init__(self, conflicts: Any, colors: Colors, limits: Lists) -> None:
        self.around = Around(conflicts)
        self.colors = colors
        self.limits = limits
        self.sizes = np.bincount(colors, minlength=limits.count).astype(np.int64)
        self.taken_at = np.empty(limits.count, np.int32)
        self.chain = np.empty(colors.shape[0], np.int32)
        self.meter = Meter()

    def _load(self, v: Vertex) -> None:
        self.around.load(v)
        self.meter.spend(1 + 2 * (self.around.stop - self.around.start))

    def _by_size(self) -> IntArray:
        return np.argsort(self.sizes, kind="stable").astype(np.int32)

    def move_vertices(self) -> Flag:
        """Offer each vertex its list, or one more class than it has conflicts.

        It gets both the classes that were smallest, and those from the first that is not yet full.
        """
        order: Vertices = self._by_size()
        count: Count = order.shape[0]
        least: Count = self.sizes[order[0]] if count else 0
        cursor: Count = 0
        changed: Flag = False
        self.taken_at[:] = NOBODY
        with cython.nogil:
            for v in range(self.colors.shape[0]):
                own = best = self.colors[v]
                if self.sizes[own] <= least + 1:
                    continue
                self._load(v)
                for i in range(self.around.start, self.around.stop):
                    self.taken_at[self.colors[self.around.row[i]]] = v
                for i in range(self.limits.offsets[v], self.limits.offsets[v + 1]):
                    best = self._smaller(v, best, self.limits.colors[i])
                place = cursor
                if self.limits.offsets[v] == self.limits.offsets[v + 1]:
                    for i in range(min(self.around.stop - self.around.start + 1, count)):
                        ahead = cursor + i if cursor + i < count else cursor + i - count
                        color = self._smaller(v, best, order[ahead])
                        place = place if color == best else ahead
                        best = self._smaller(v, color, order[i])
                if self.sizes[best] + 1 < self.sizes[own]:
                    self.colors[v] = best
                    self.sizes[own] -= 1
                    self.sizes[best] += 1
                    changed = True
                    if self.sizes[best] * count >= self.colors.shape[0]:  # it has reached the mean
                        cursor = (place + 1) % count
        return changed

    def _smaller(self, v: Vertex, best: Color, color: Color) -> Color:
        is_better: Flag = self.taken_at[color] != v and self.sizes[color] < self.sizes[best]
        return color if is_better else best

    def _may_take(self, v: Vertex, color: Color) -> Flag:
        for i in range(self.limits.offsets[v], self.limits.offsets[v + 1]):
            if self.limits.colors[i] == color:
                return True
        return self.limits.offsets[v] == self.limits.offsets[v + 1]

    def swap_chains(self, turn: Count) -> Flag:
        """Pair the classes up, and swap a pair's colors on each of its components where that helps.

        On even turns the large classes meet the small ones, and on odd turns any may meet.
        """
        order = self._by_size()
        half = len(order) // 2
        if turn % 2:
            order = order[np.argsort([scramble(turn << 32 | c) for c in range(len(order))])]
        small, large = np.roll(order[:half], turn // 2), order[::-1][:half]
        pairing = np.arange(len(order), dtype=np.int32)
        pairing[small], pairing[large] = large, small
        partners: Colors = pairing
        seen: Bytes = np.zeros(self.colors.shape[0], np.uint8)
        changed: Flag = False
        with cython.nogil:
            for v in range(self.colors.shape[0]):
                own, other = self.colors[v], partners[self.colors[v]]
                if not seen[v] and self.sizes[own] > self.sizes[other] + 1:
                    changed |= self._swap_if_better(v, own, other, seen)
        return changed

    def _swap_if_better(self, v: Vertex, large: Color, small: Color, seen: Bytes) -> Flag:
        self.chain[0], seen[v] = v, 1
        head: Vertex = 0
        tail: Vertex = 1
        surplus: Count = 0
        is_allowed: Flag = True
        while head < tail:
            v = self.chain[head]
            head += 1
            surplus += 1 if self.colors[v] == large else -1
            is_allowed &= self._may_take(v, large ^ small ^ self.colors[v])
            self._load(v)
            for i in range(self.around.start, self.around.stop):
                w = self.around.row[i]
                if not seen[w] and self.colors[w] == large ^ small ^ self.colors[v]:
                    self.chain[tail], seen[w] = w, 1
                    tail += 1
        if not is_allowed or not 0 < surplus < self.sizes[large] - self.sizes[small]:
            return False
        for head in range(tail):
            self.colors[self.chain[head]] ^= large ^ small
        self.sizes[large] -= surplus
        self.sizes[small] += surplus
        return True
