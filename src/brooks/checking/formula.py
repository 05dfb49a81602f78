"""A formula that has a solution if a witness can be colored. A proof refutes this one.

It is derived from the graph alone. The `order` only decides how symmetry is broken, and that is
sound for every order, because only colors that nothing tells apart are renamed.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from brooks.base.machine import IntArray
from brooks.checking.problems import Problem

TRUE = 1  # a variable that is fixed


class Formula:
    """`has[v, c]` is the literal "v has color c", which is -TRUE where that is ruled out."""

    def __init__(self, problem: Problem, order: IntArray) -> None:
        self._problem, self._order, self.variables = problem, order, TRUE
        self._allowed = problem.allowed.copy()
        self.settled = self._settle()
        self.is_absurd = not self._allowed.any(axis=1).all()  # some vertex has no color left
        self.has = np.full(self._allowed.shape, -TRUE, np.int32)
        self.has[self._allowed] = self._new(int(self._allowed.sum()))

    def _new(self, *shape: int) -> IntArray:
        first, self.variables = self.variables + 1, self.variables + int(np.prod(shape))
        return np.arange(first, self.variables + 1, dtype=np.int32).reshape(shape)

    def _settle(self) -> int:
        """While the next vertex has only colors that are alike, give it the first of them."""
        allowed, offsets, neighbors = self._allowed, self._problem.offsets, self._problem.neighbors
        for count, v in enumerate(self._order.tolist()):
            own = allowed[v].nonzero()[0]
            if not len(own):
                self._allowed = allowed & False  # nothing more needs saying
                return count
            if len(own) > 1 and (allowed[:, own] != allowed[:, own[:1]]).any():
                return count
            allowed[v, own[1:]] = False
            allowed[neighbors[offsets[v] : offsets[v + 1]], own[0]] = False
        return len(self._order)

    def size(self) -> int:
        """At least half the number of clauses, as a rule."""
        shares = self._allowed.mean(axis=1) if self._allowed.size else np.zeros(len(self.has))
        near = shares.repeat(np.diff(self._problem.offsets)) @ shares[self._problem.neighbors]
        return int(near * len(self._problem.colors)) // 2 + 4 * self.variables

    def clauses(self) -> list[IntArray]:
        """Batches of clauses of one length, a clause to a row. To be called once."""
        if self.is_absurd:
            return [np.array([[TRUE], [-TRUE]], np.int32)]
        parts = *self._one_color_each(), *self._proper(), *self._in_order(), *self._at_most()
        batches = [np.column_stack([np.ravel(own) for own in literals]) for literals in parts]
        return [np.array([[TRUE]], np.int32), *(own[(own != TRUE).all(axis=1)] for own in batches)]

    def _one_color_each(self) -> Iterator[tuple[Any, ...]]:
        """With a variable for "v has this allowed color or a later one"."""
        has, counts = self.has[self._allowed], self._allowed.sum(axis=1)
        is_last = np.zeros(len(has), bool)
        is_last[counts.cumsum() - 1] = True
        later = np.full(len(has), -TRUE, np.int32)
        later[~is_last] = self._new(len(has) - len(counts))
        onward = np.where(np.roll(is_last, 1), TRUE, np.roll(later, 1)).astype(np.int32)
        yield from ((-later, onward), (-has, onward), (-has, -later), (-onward, later, has))

    def _proper(self) -> Iterator[tuple[Any, ...]]:
        offsets, neighbors = self._problem.offsets, self._problem.neighbors
        owners = np.arange(len(self.has)).repeat(np.diff(offsets))
        first, second = np.divmod(np.unique((owners << 32 | neighbors)[owners < neighbors]), 2**32)
        for has in np.ascontiguousarray(self.has.T):
            is_open = (has[first] > 0) & (has[second] > 0)
            yield -has[first[is_open]], -has[second[is_open]]

    def _in_order(self) -> Iterator[tuple[Any, ...]]:
        """Colors that are alike appear first in their own order, with a variable for "by now"."""
        alike: dict[bytes, list[int]] = {}
        for color, column in enumerate(self._allowed.T):
            alike.setdefault(column.tobytes(), []).append(color)
        for colors in alike.values():
            has = self.has[self._order[self._allowed[self._order, colors[0]]]][:, colors]
            if len(has) and len(colors) > 1:
                by_now = self._new(len(has), len(colors) - 1)
                before = np.vstack([np.full_like(by_now[:1], -TRUE), by_now[:-1]])
                yield from ((-by_now, before, has[:, :-1]), (-has[:, 1:], before))

    def _at_most(self) -> Iterator[tuple[Any, ...]]:
        """With variables for "c is used", and for "so many of the colors before c are"."""
        most, count = self._problem.most, len(self._problem.colors)
        if most is None or most >= count:
            return
        used, reached = self._new(count), self._new(count + 1, most + 2)
        reached[:, 0], reached[:, -1] = TRUE, -TRUE
        yield -self.has, np.broadcast_to(used, self.has.shape)
        yield -reached[:-1], reached[1:]
        yield -reached[:-1, :-1], -used.repeat(most + 1), reached[1:, 1:]


def flattened(clauses: list[IntArray]) -> IntArray:
    """The literals, with a 0 after each clause."""
    return np.concatenate([np.pad(batch, ((0, 0), (0, 1))).ravel() for batch in clauses])
