"""A checker for DRAT proofs, which goes forward and propagates units with two watched literals.

Each added clause must be a reverse unit propagation, or a resolution asymmetric tautology on its
first literal. As in drat-trim, a deletion never takes back a unit.
"""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.checking.clause_text import DELETE
from brooks.errors import InvalidColoring

if not cython.compiled:
    from brooks.base.machine import ConstVertices, Count, Flag, Vertex, scramble

    LENGTH, CHAIN, FIRST = 2, 3, 4  # as in the header


def check_refutation(formula: IntArray, proof: IntArray, name: str) -> None:
    """Both are literals with a 0 after each clause. Raises `InvalidColoring` if it is no proof."""
    if len(proof) and proof[len(proof) - 1] != 0:
        raise InvalidColoring(f"{name}: the proof is cut off within a clause")
    is_deletion = proof == DELETE
    if proof[np.flatnonzero(is_deletion[1:])].any():
        raise InvalidColoring(f"{name}: the proof has a d within a clause")
    known = int(np.abs(formula).max(initial=0))
    variables = int(np.abs(proof[~is_deletion]).max(initial=known))
    count = int(np.count_nonzero(formula == 0) + np.count_nonzero(proof == 0))
    room = len(formula) + len(proof) + FIRST * count + 1
    if variables > known + len(proof) or room >= 2**31:
        raise InvalidColoring(f"{name}: the proof is too large, or has stray variables")
    clauses: Clauses = Clauses(variables, count, room)
    clauses.take(formula, False)
    if (step := clauses.take(proof, True)) is not None:
        raise InvalidColoring(f"{name}: step {step:,} of the proof does not follow")
    if not clauses.is_refuted:
        raise InvalidColoring(f"{name}: the proof ends before it reaches a contradiction")


class Clauses:
    """The literals of variable x are 2x and 2x + 1, and a clause is named by its place in `store`.

    There it has the next clause that watches its first literal, the same for its second, its LENGTH
    (negative once it is deleted), the next in its hash CHAIN, and its literals from FIRST on.
    """

    def __init__(self, variables: Count, count: Count, room: Count) -> None:
        self.store, self.chains = np.zeros(room, np.int32), np.zeros(count + 1, np.int32)
        self.watchers, self.trail, self.clause, self.marks = np.zeros(
            (4, 2 * variables + 2), np.int32
        )
        self.is_true = np.zeros(2 * variables + 2, np.uint8)
        self.used, self.assigned, self.propagated, self.mark = 1, 0, 0, 0
        self.is_refuted = False
        self.meter = Meter()

    def take(self, numbers: ConstVertices, is_proof: Flag) -> int | None:
        """Go on up to a contradiction. Returns the number of a step that fails, if one does."""
        delete: Count = DELETE
        start: Count = 0
        step: Count = 0
        holds: Flag = True
        with cython.nogil:
            while start < numbers.shape[0] and holds and not self.is_refuted:
                is_deletion: Flag = numbers[start] == delete
                start = self._load(numbers, start + is_deletion)
                step += 1
                if is_deletion:
                    self._delete()
                elif not is_proof or self._is_redundant():
                    self._add()
                else:
                    holds = False
                self.meter.spend(8 + self.length)
        return None if holds else step

    def _load(self, numbers: ConstVertices, start: Count) -> Count:
        """Put the clause there into `clause`, without repeats. Returns where the next starts."""
        self.mark += 1
        self.length = self.key = 0
        while numbers[start]:
            literal: Vertex = 2 * numbers[start] if numbers[start] > 0 else 1 - 2 * numbers[start]
            if self.marks[literal] != self.mark:
                self.marks[literal] = self.mark
                self.clause[self.length] = literal
                self.length += 1
                self.key += scramble(literal) >> 24
            start += 1
        return start + 1

    def _add(self) -> None:
        """A clause that the units satisfy is left out, and so is one that they make a unit."""
        place = self.used
        front: Count = place + FIRST
        back: Count = front + self.length
        is_satisfied: Flag = False
        for i in range(self.length):
            is_satisfied |= self.is_true[self.clause[i]]
            if self.is_true[self.clause[i] ^ 1]:
                back -= 1
                self.store[back] = self.clause[i]
            else:
                self.store[front] = self.clause[i]
                front += 1
        if is_satisfied:
            pass
        elif front == place + FIRST:
            self.is_refuted = True
        elif front == place + FIRST + 1:
            self._deny(self.store[place + FIRST] ^ 1)
            self.is_refuted = self._finds_conflict()
        else:
            for side in range(2):
                self.store[place + side] = self.watchers[self.store[place + FIRST + side]]
                self.watchers[self.store[place + FIRST + side]] = place
            chain: Count = self.key % self.chains.shape[0]
            self.store[place + LENGTH], self.store[place + CHAIN] = self.length, self.chains[chain]
            self.chains[chain] = place
            self.used += FIRST + self.length

    def _delete(self) -> None:
        place: Count = self.chains[self.key % self.chains.shape[0]]
        while place:
            common: Count = 0
            for i in range(place + FIRST, place + FIRST + self.store[place + LENGTH]):
                common += self.marks[self.store[i]] == self.mark
            if common == self.length == self.store[place + LENGTH]:
                self.store[place + LENGTH] = -self.length
                break
            place = self.store[place + CHAIN]
            self.meter.spend(4)

    def _is_redundant(self) -> Flag:
        units = self.assigned
        is_pivot_open: Flag = self.length > 0 and not self.is_true[self.clause[0] ^ 1]
        follows: Flag = False
        for i in range(self.length):
            follows = follows or not self._deny(self.clause[i])
        follows = follows or self._finds_conflict() or (is_pivot_open and self._resolvents_follow())
        self._undo(units)
        return follows

    def _resolvents_follow(self) -> Flag:
        """With the clause denied, so must each that has the opposite of its first literal fail."""
        opposite, assigned = self.clause[0] ^ 1, self.assigned
        place: Count = 1
        while place < self.used:
            length: Count = self.store[place + LENGTH]
            follows: Flag = True
            for i in range(place + FIRST, place + FIRST + length):
                follows = follows and self.store[i] != opposite
            if not follows:
                for i in range(place + FIRST, place + FIRST + length):
                    if self.store[i] != opposite and not self._deny(self.store[i]):
                        follows = True
                if not (follows or self._finds_conflict()):
                    return False
                self._undo(assigned)
            place += FIRST + (length if length > 0 else -length)
            self.meter.spend(4)
        return True

    def _deny(self, literal: Vertex) -> Flag:
        """Make it false, unless it is true."""
        if not (self.is_true[literal] or self.is_true[literal ^ 1]):
            self.is_true[literal ^ 1] = 1
            self.trail[self.assigned] = literal
            self.assigned += 1
        return not self.is_true[literal]

    def _undo(self, assigned: Count) -> None:
        while self.assigned > assigned:
            self.assigned -= 1
            self.is_true[self.trail[self.assigned] ^ 1] = 0
        self.propagated = assigned

    def _finds_conflict(self) -> Flag:
        """By unit propagation from the false literals on the trail."""
        while self.propagated < self.assigned:
            literal = self.trail[self.propagated]
            self.propagated += 1
            link: Count = 0  # in `store`, to the clause at hand; 0 at the head of the list
            place: Count = self.watchers[literal]
            visits: Count = 1
            while place:
                side: Count = self.store[place + FIRST + 1] == literal
                following: Count = self.store[place + side]
                other = self.store[place + FIRST + 1 - side]
                end: Count = place + FIRST + self.store[place + LENGTH]
                stays: Flag = end > place + FIRST
                if stays and not self.is_true[other]:
                    i: Count = place + FIRST + 2
                    while i < end and self.is_true[self.store[i] ^ 1]:
                        i += 1
                    if i < end:
                        new = self.store[i]
                        self.store[place + FIRST + side], self.store[i] = new, literal
                        self.store[place + side], self.watchers[new] = self.watchers[new], place
                        stays = False
                    elif not self._deny(other ^ 1):
                        return True
                if stays:
                    link = place + side
                elif link:
                    self.store[link] = following
                else:
                    self.watchers[literal] = following
                place = following
                visits += 1
            self.meter.spend(4 * visits)
        return False
