"""Whether some independent set weighs more than a limit, by branch and bound in integers."""

from typing import Any

import cython
import numpy as np

from brooks.base.pacing.meter import Meter

if not cython.compiled:
    from brooks.base.machine import Bits, Count, Flag, Vertex, bit, lowest_bit


class HeavySets:
    """The vertices are numbered by falling weight here, and each depth has its own bit sets."""

    def __init__(self, matrix: Any, weights: Any) -> None:
        order, size = np.lexsort([matrix.sum(axis=1), -weights]), len(weights)
        self.words = size // 64 + 1
        self.weights = weights[order].astype(np.int64)
        self.rows = _packed(matrix[np.ix_(order, order)], self.words)
        self.candidates, self.branches = np.zeros((2, (size + 2) * self.words), np.uint64)
        self.left, self.pool = np.zeros((2, self.words), np.uint64)
        self.meter = Meter()
        v: Vertex
        for v in range(size):
            self.candidates[v >> 6] |= bit(v & 63)

    def exceed(self, limit: Count) -> Flag:
        with cython.nogil:
            found: Flag = self._exceeds(0, limit)
        return found

    def _exceeds(self, base: Count, room: Count) -> Flag:
        if room < 0:
            return True
        self._cover(base, room)
        for word in range(self.words):
            while self.branches[base + word]:
                position = lowest_bit(self.branches[base + word])
                self.branches[base + word] ^= bit(position)
                v: Vertex = 64 * word + position
                for other in range(self.words):
                    apart: Bits = ~self.rows[v * self.words + other]
                    self.candidates[base + self.words + other] = (
                        self.candidates[base + other] & apart
                    )
                if self._exceeds(base + self.words, room - self.weights[v]):
                    return True
                self.candidates[base + word] |= bit(position)
        return False

    def _cover(self, base: Count, room: Count) -> None:
        """Keep as candidates some cliques whose heaviest vertices fit in the room together.

        A set that exceeds the room must have one of the others, which become the branches.
        """
        steps: Count = 10
        for word in range(self.words):
            self.left[word], self.branches[base + word] = self.candidates[base + word], 0
        for word in range(self.words):
            while self.left[word] and room:
                position = lowest_bit(self.left[word])
                if self.weights[64 * word + position] > room:
                    self.left[word] ^= bit(position)
                    self.branches[base + word] |= bit(position)
                    continue
                room -= self.weights[64 * word + position]
                for other in range(word, self.words):
                    self.pool[other] = self.left[other]
                for other in range(word, self.words):
                    while self.pool[other]:
                        position = lowest_bit(self.pool[other])
                        self.left[other] ^= bit(position)
                        for later in range(other, self.words):
                            self.pool[later] &= self.rows[
                                (64 * other + position) * self.words + later
                            ]
                        steps += self.words
            self.branches[base + word] |= self.left[word]
            self.candidates[base + word] ^= self.branches[base + word]
        self.meter.spend(steps)


def _packed(matrix: Any, words: int) -> Any:
    padded = np.pad(matrix, ((0, 0), (0, 64 * words - len(matrix))))
    return np.packbits(padded, bitorder="little").view("<u8").astype(np.uint64)
