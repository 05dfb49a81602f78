"""First fit as the filling of one class after another, which settles 64 vertices at a step."""

import cython
import numpy as np

from brooks.base.machine import IntArray, uncolored
from brooks.base.rows.product import Product

if not cython.compiled:
    from brooks.base.machine import (
        NOBODY,
        Color,
        Colors,
        Count,
        Flag,
        Vertex,
        Vertices,
        bit,
        lowest_bit,
    )


def color_in_order(rule: Product, order: IntArray) -> IntArray:
    """First fit from the start of `order`, which lists every vertex. The work goes on its meter."""
    filler: Filler = Filler(rule.restricted(order))
    vertices: Vertices = order
    result = uncolored(rule.size)
    colors: Colors = result
    color: Color = 0
    with cython.nogil:
        v = filler.open_set()
        while v != NOBODY:
            colors[vertices[v]] = color
            v = filler.add(v, False)
            if v == NOBODY:
                v, color = filler.open_set(), color + 1
    rule.meter.spend(filler.rule.meter.spent)
    return result


def clique_in_order(rule: Product, order: IntArray) -> IntArray:
    """Each vertex of `order` joins it that conflicts with all before."""
    filler: Filler = Filler(rule.restricted(order))
    members = []
    v = filler.open_set()
    while v != NOBODY:
        members.append(v)
        v = filler.add(v, True)
    return order[members]


class Filler:
    """The `candidates` could still join the open set. `live` lists their words that are not 0."""

    def __init__(self, rule: Product) -> None:
        self.rule = rule
        self.waiting = np.zeros(rule.words, np.uint64)
        for v in range(rule.size):
            self.waiting[v >> 6] |= bit(v & 63)
        self.candidates = np.zeros(rule.words, np.uint64)
        self.live = np.empty(rule.words, np.int32)
        self.first_word = self.live_count = 0

    def open_set(self) -> Vertex:
        """Returns the first vertex that is in no set yet."""
        self.live_count = 0
        while self.first_word < self.rule.words and not self.waiting[self.first_word]:
            self.first_word += 1
        for j in range(self.first_word, self.rule.words):
            self.candidates[j] = self.waiting[j]
            self.live[self.live_count] = j
            self.live_count += self.waiting[j] != 0
        return self._first()

    def add(self, v: Vertex, is_clique: Flag) -> Vertex:
        """Returns the next candidate."""
        self.waiting[v >> 6] ^= bit(v & 63)
        self.candidates[v >> 6] ^= bit(v & 63)
        start, stop = self.live[0], self.live[self.live_count - 1] + 1
        # A word costs about six times as much by itself as in a run of them.
        is_run: Flag = 6 * self.live_count > stop - start
        if is_run:
            self.rule.load(v, start, stop)
        kept: Count = 0
        for i in range(self.live_count):
            j = self.live[kept] = self.live[i]
            conflicts = self.rule.row[j] if is_run else self.rule.word(v, j)
            self.candidates[j] &= conflicts if is_clique else ~conflicts
            kept += self.candidates[j] != 0
        self.rule.meter.spend(self.live_count * (1 if is_run else 16 * self.rule.width))
        self.live_count = kept
        return self._first()

    def _first(self) -> Vertex:
        if not self.live_count:
            return NOBODY
        return 64 * self.live[0] + lowest_bit(self.candidates[self.live[0]])
