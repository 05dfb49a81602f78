"""One partition's turn in a round: first fit for its own rows, from what it has heard.

A vertex waits until few of the neighbors that outrank it are uncolored, which keeps close to
largest first. Neighbors in different partitions may take one color in the same round. Then the
lower in rank takes another, and may skip some free colors to avoid meeting its rivals again. With
each round it waits less and, later on, skips more, so that dense graphs end in a few dozen too.
"""

import cython
import numpy as np

from brooks.base.machine import IntArray, uncolored

if not cython.compiled:
    from brooks.base.machine import (
        NOBODY,
        UNCOLORED,
        Bits,
        Color,
        Colors,
        ConstBytes,
        ConstColors,
        ConstOffsets,
        ConstVertices,
        Count,
        Flag,
        Vertex,
        pick,
        prefetch,
        scramble,
    )


class Turn:
    """Writes to `colors`. `news` has the colors that were taken in the last round."""

    def __init__(
        self,
        offsets: ConstOffsets,
        neighbors: ConstVertices,
        outranks: ConstBytes,
        colors: Colors,
        news: ConstColors,
    ) -> None:
        self.offsets, self.neighbors, self.outranks = offsets, neighbors, outranks
        self.colors, self.news = colors, news
        self.has_walked = False
        with cython.nogil:
            for v in range(colors.shape[0]):
                colors[v] = colors[v] if news[v] == NOBODY else news[v]
        self.free = np.empty(np.diff(offsets).max(initial=0) + 1, np.int32)

    def take(
        self, order: ConstVertices, number: int, limit: Color, after_walks: Flag, seed: Bits
    ) -> IntArray:
        """The new colors. Rather than take `limit`, a vertex takes a neighbor's color from it."""
        result = uncolored(order.shape[0])
        taken: Colors = result
        patience: Count = 3 + number  # in 25ths of those that outrank a vertex
        boldness: Count = 1 << min(max(number - 24, 0) // 3, 8)  # in quarters of its rivals
        dice: Bits = scramble(seed)
        with cython.nogil:
            for i in range(order.shape[0]):
                if i + 16 < order.shape[0]:
                    prefetch(self.offsets, order[i + 16])
                    prefetch(self.neighbors, self.offsets[order[i + 8]])
                    prefetch(self.outranks, self.offsets[order[i + 8]])
                v = order[i]
                if self.colors[v] != UNCOLORED and self.news[v] == NOBODY and not after_walks:
                    continue
                rivals: Count = 0
                if self.colors[v] == UNCOLORED:
                    if self._must_wait(v, patience):
                        continue
                else:
                    rivals = self._count_rivals(v)
                    if not rivals:
                        continue
                choices = min(1 + rivals * boldness // 4, self._list_free(v))
                color = self.free[pick(dice + v, choices)]
                color = color if color < limit else self.free[0]
                if color >= limit:
                    color, self.has_walked = pick(dice + v, limit), True
                self.colors[v] = taken[v] = color
        return result

    def _must_wait(self, v: Vertex, patience: Count) -> Flag:
        above: Count = 0
        waiting: Count = 0
        for i in range(self.offsets[v], self.offsets[v + 1]):
            # Looking at v in place of a lower neighbor saves both a branch and a fetch.
            w = v + self.outranks[i] * (self.neighbors[i] - v)
            is_waiting: Flag = self.colors[w] == UNCOLORED
            above += self.outranks[i]
            waiting += self.outranks[i] * is_waiting
        return 25 * waiting > patience * above

    def _count_rivals(self, v: Vertex) -> Count:
        """A color that was just taken beats an older one; between new ones, the rank decides."""
        rivals: Count = 0
        for i in range(self.offsets[v], self.offsets[v + 1]):
            w = self.neighbors[i]
            if self.colors[w] == self.colors[v] and self.news[w] == self.colors[v]:
                rivals += 1 if self.outranks[i] or self.news[v] == NOBODY else 0
        return rivals

    def _list_free(self, v: Vertex) -> Vertex:
        """The colors up to v's degree that no neighbor has, of which there is at least one."""
        most = self.offsets[v + 1] - self.offsets[v]
        for color in range(most + 1):
            self.free[color] = color
        for i in range(self.offsets[v], self.offsets[v + 1]):
            if 0 <= self.colors[self.neighbors[i]] <= most:
                self.free[self.colors[self.neighbors[i]]] = NOBODY
        count: Vertex = 0
        for color in range(most + 1):
            if self.free[color] != NOBODY:
                self.free[count] = self.free[color]
                count += 1
        return count
