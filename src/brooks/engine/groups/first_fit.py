"""First fit where all members of a group conflict, without ever listing the pairs."""

from typing import Any

import cython
import numpy as np

from brooks.base.machine import IntArray, uncolored
from brooks.base.pacing.meter import Meter
from brooks.base.rows.incidence import Incidence
from brooks.base.rows.lists import Lists

if not cython.compiled:
    from brooks.base.machine import (
        UNCOLORED,
        Bits,
        Color,
        Colors,
        ConstVertices,
        Count,
        Vertex,
        bit,
        lowest_bit,
    )
    from brooks.base.rows.adjacency import degree


def color_members(
    groups: Incidence, order: ConstVertices, start: Any = None, lists: Lists | None = None
) -> IntArray:
    """First fit from the end of `order` to its start, into the partial coloring `start`.

    Memory is linear in the memberships. A vertex whose list has no free color gets none.
    """
    colors = uncolored(groups.size) if start is None else start
    fit: GroupFit = GroupFit(groups, colors)
    with cython.nogil:
        for v in range(groups.size):
            if fit.colors[v] != UNCOLORED:
                fit.take(v, fit.colors[v])
        for i in range(order.shape[0] - 1, -1, -1):
            v = order[i]
            color = fit.smallest_free(v) if lists is None else fit.first_listed(v, lists)
            if color != UNCOLORED:
                fit.take(v, color)
    return colors


class GroupFit:
    """Each group has a bit set of its members' colors, with about 8 bits per member and 64 more.

    So a dense row costs a word per 64 colors, and its full words are skipped for good. Colors
    beyond a group's bit set are looked up among its members, who are then few by comparison.
    """

    def __init__(self, groups: Incidence, colors: Colors) -> None:
        self.graph = groups.graph
        self.size = groups.size
        self.colors = colors
        self.used = np.zeros(self._start(self.graph.size), np.uint64)
        self.skips = np.zeros(self.used.shape[0], np.int32)  # from a full word to a later one
        self.meter = Meter()

    def _start(self, group: Vertex) -> Count:
        entries = self.graph.offsets[group] - self.graph.offsets[self.size]
        return (entries >> 3) + group - self.size

    def smallest_free(self, v: Vertex) -> Color:
        word: Count = 0
        while True:
            taken: Bits = 0
            i = self.graph.offsets[v]
            while ~taken and i < self.graph.offsets[v + 1]:
                taken |= self._word(self.graph.neighbors[i], word)
                i += 1
            self.meter.spend(1 + i - self.graph.offsets[v])
            if ~taken:
                return 64 * word + lowest_bit(~taken)
            word = self._past_full_words(self.graph.neighbors[i - 1], word + 1)

    def _past_full_words(self, group: Vertex, word: Count) -> Count:
        place = self._start(group) + word
        while place < self._start(group + 1) and self.skips[place]:
            self.skips[place] += self.skips[place + self.skips[place]]
            place += self.skips[place]
        return place - self._start(group)

    def first_listed(self, v: Vertex, lists: Lists) -> Color:
        for j in range(lists.offsets[v], lists.offsets[v + 1]):
            taken: Bits = 0
            for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
                taken |= self._word(self.graph.neighbors[i], lists.colors[j] >> 6)
            self.meter.spend(1 + degree(self.graph, v))
            if not taken & bit(lists.colors[j] & 63):
                return lists.colors[j]
        return UNCOLORED

    def _word(self, group: Vertex, word: Count) -> Bits:
        if self._start(group) + word < self._start(group + 1):
            return self.used[self._start(group) + word]
        taken: Bits = 0
        for i in range(self.graph.offsets[group], self.graph.offsets[group + 1]):
            color = self.colors[self.graph.neighbors[i]]
            taken |= bit(color & 63) if color >> 6 == word else 0
        return taken

    def take(self, v: Vertex, color: Color) -> None:
        self.colors[v] = color
        for i in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            group = self.graph.neighbors[i]
            place, end = self._start(group) + (color >> 6), self._start(group + 1)
            if place < end:
                self.used[place] |= bit(color & 63)
                if not ~self.used[place] and place + 1 < end:
                    self.skips[place] = 1
