"""Saving a color by evictions: a local search that needs no table, so it suits any size."""

from typing import Any

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.rows.around import Around
from brooks.base.rows.lists import Lists
from brooks.base.solution import count_colors

if not cython.compiled:
    from brooks.base.machine import (
        UNCOLORED,
        Bits,
        Color,
        Colors,
        Count,
        Flag,
        Vertex,
        bit,
        pick,
        scramble,
    )
    from brooks.base.rows.adjacency import look_ahead


class Eviction:
    """Completes a partial coloring with `count` colors, in place. O(n) memory.

    Uncolored vertices wait in a queue. Each in turn takes the color that is cheapest to clear from
    its neighbors, and those join the queue. A vertex costs more each time it has been evicted, so
    the hard ones come to stay and the easy ones make room. A step costs O(degree + count).

    With `noise`, each cost is raised at random by up to so many percent. That makes a long search
    go further, and a short one less far.
    """

    def __init__(
        self, held: Any, colors: Colors, count: Color, seed: Bits, lists: Lists | None = None
    ) -> None:
        self.lists, self.noise = lists, 0
        self.around, self.size = Around(held), held.size
        self.colors = colors
        self.count, self.turn_bits = count, int(count).bit_length()
        self.weights = np.full(self.size, 1, np.int32)
        self.costs = np.zeros(count + 1, np.int64)  # of color c at c + 1, and nothing at 0
        self.queue = np.empty(self.size + 1, np.int32)
        self.head = self.tail = 0
        for v in range(self.size):
            self.queue[self.tail] = v
            self.tail += colors[v] == UNCOLORED
        self.dice = scramble(seed)
        self.meter = Meter()

    @property
    def waiting(self) -> int:
        return int(self.tail - self.head) % int(self.queue.shape[0])

    def hardest(self) -> int:
        """The vertex that was evicted most often."""
        return int(np.argmax(self.weights))

    def run(self, budget: Count) -> Flag:
        """Go on for this much work. True once every vertex has a color."""
        stop = self.meter.spent + budget
        with cython.nogil:
            while self.head != self.tail and self.meter.spent < stop:
                if self.head + 16 < self.tail and self.around.graph is not None:
                    far, near = self.queue[self.head + 16], self.queue[self.head + 8]
                    look_ahead(self.around.graph, far, near)
                v = self.queue[self.head]
                self.head = self.head + 1 if self.head < self.size else 0
                self._place(v, self._cheapest(v) if self._is_free(v) else self._cheapest_listed(v))
        return self.head == self.tail

    def _is_free(self, v: Vertex) -> Flag:
        """An empty list allows any color."""
        return self.lists is None or self.lists.offsets[v] == self.lists.offsets[v + 1]

    def _cheapest(self, v: Vertex) -> Color:
        for color in range(self.count + 1):
            self.costs[color] = 0
        self._add_costs(v)
        # Ties go to the first in a sweep that starts anywhere.
        self.dice += 1
        first: Count = pick(self.dice, self.count)
        if self.noise:
            return self._cheapest_blurred(first)
        least: Count = bit(62)
        for color in range(self.count):
            turn = color - first + (self.count if color < first else 0)
            least = min(least, self.costs[color + 1] << self.turn_bits | turn)
        self.meter.spend(16 + self.count)
        first += least & (bit(self.turn_bits) - 1)
        return first - self.count if first >= self.count else first

    def _cheapest_blurred(self, first: Color) -> Color:
        least: Count = bit(62)
        best = first
        for turn in range(first, first + self.count):
            color = turn if turn < self.count else turn - self.count
            if 100 * self.costs[color + 1] < least:
                self.dice += 1
                cost = self.costs[color + 1] * (100 + pick(self.dice, self.noise))
                best, least = color if cost < least else best, min(cost, least)
        self.meter.spend(60 + 2 * self.count)
        return best

    def _cheapest_listed(self, v: Vertex) -> Color:
        """The same among the colors on v's list, which is not empty, at a cost of O(its length)."""
        assert self.lists is not None
        start, length = self.lists.offsets[v], self.lists.offsets[v + 1] - self.lists.offsets[v]
        for i in range(start, start + length):
            self.costs[self.lists.colors[i] + 1] = 0
        self._add_costs(v)
        self.dice += 1
        first = pick(self.dice, length)
        best = self.lists.colors[start + first]
        for i in range(first, first + length):
            color = self.lists.colors[start + (i if i < length else i - length)]
            best = color if self.costs[color + 1] < self.costs[best + 1] else best
        self.meter.spend(16 + length)
        return best

    def _add_costs(self, v: Vertex) -> None:
        self.around.load(v)
        for i in range(self.around.start, self.around.stop):
            w = self.around.row[i]
            self.costs[self.colors[w] + 1] += self.weights[w]
        self.meter.spend(self.around.cost + self.around.stop - self.around.start)

    def _place(self, v: Vertex, color: Color) -> None:
        self.colors[v] = color
        owed = self.costs[color + 1]
        i = self.around.start
        while owed:
            w = self.around.row[i]
            i += 1
            if self.colors[w] == color:
                owed -= self.weights[w]
                self.weights[w] += self.weights[w] < 1 << 20
                self.colors[w] = UNCOLORED
                self.queue[self.tail] = w
                self.tail = self.tail + 1 if self.tail < self.size else 0
        self.meter.spend((i - self.around.start) // 2)


def without_smallest_classes(colors: IntArray, count: int) -> IntArray:
    """A copy in which only the `count` largest classes remain, as the colors 0..count-1."""
    sizes = np.bincount(colors, minlength=count)
    names = np.full(len(sizes), UNCOLORED, np.int32)
    names[np.sort(np.argsort(-sizes, kind="stable")[:count])] = np.arange(count)
    return names[colors]


def evict(held: Any, colors: IntArray, floor: int, left: int, seed: int, row: int) -> IntArray:
    """Take away one color after another, for as long as work is `left`.

    `row` is about the steps that it takes to go through one vertex's conflicts.
    """
    while left > 0 and (count := count_colors(colors) - 1) >= floor:
        trial = without_smallest_classes(colors, count)
        search = Eviction(held, trial, count, seed)
        # Hardly a vertex finds a place in under four moves, each of which reads its row and colors.
        least = 4 * search.waiting * (16 + count + row)
        if least > left or not search.run(left):
            break
        colors = trial
        left -= search.meter.spent + held.size
    return colors
