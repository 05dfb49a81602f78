"""Pauli strings that cannot be measured together, found from their letters."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from brooks.base.labels import Labels
from brooks.base.machine import IntArray, LongArray
from brooks.base.pauli_terms import Terms
from brooks.checking.conflicts import Checker, Clash

_BLOCK = 2**19  # words that are compared at a time
_MOST_LISTED = 4000  # terms
_SMALL_CLASS = 256


class Commuting(Checker):
    noun = "term"

    def __init__(self, terms: Terms, labels: Labels, is_qubitwise: bool) -> None:
        self.labels, self._x, self._z, self._is_qubitwise = labels, terms.x, terms.z, is_qubitwise

    def _conflict(self, first: Any, second: Any) -> Any:
        """For two arrays of terms that broadcast against each other."""
        x, z, other_x, other_z = self._x[first], self._z[first], self._x[second], self._z[second]
        differing = (x | z) & (other_x | other_z) & (x ^ other_x | z ^ other_z)
        if self._is_qubitwise:
            return differing.any(axis=-1)
        return np.bitwise_count(np.bitwise_xor.reduce(differing, axis=-1)) % 2 == 1

    def _blocks(self, members: Any, others: Any) -> Iterator[tuple[Any, Any]]:
        """A few of the members at a time, with their conflicts among the others."""
        step = _BLOCK // (len(others) * self._x.shape[1] + 1) + 1
        for start in range(0, len(members), step):
            some = members[start : start + step]
            yield some, self._conflict(some[:, None], others)

    def find_clash(self, codes: IntArray) -> Clash | None:
        order = np.argsort(codes, kind="stable")
        starts = np.flatnonzero(np.diff(codes[order], prepend=-2))
        stops = np.append(starts[1:], len(order))
        is_suspect = self._mix_letters(order, starts) if len(order) else starts > 0
        for start, stop in zip(starts[is_suspect], stops[is_suspect], strict=False):
            members = order[start:stop]
            is_large = len(members) > _SMALL_CLASS and not self._is_qubitwise
            for some, conflicts in self._blocks(
                self._basis(members) if is_large else members, members
            ):
                for row, column in np.argwhere(conflicts)[:1]:
                    first, second = sorted([int(some[row]), int(members[column])])
                    both = f"{self.name(first)} and {self.name(second)} both have"
                    return first, (
                        both,
                        ", but do not commute" + " qubit-wise" * self._is_qubitwise,
                    )
        return None

    def _mix_letters(self, order: Any, starts: Any) -> Any:
        """Whether each class has two letters other than I on one qubit. If not, all commute."""
        x, z = self._x[order], self._z[order]
        has_x, has_y, has_z = (
            np.bitwise_or.reduceat(bits, starts) for bits in (x & ~z, x & z, z & ~x)
        )
        return (has_x & has_y | has_y & has_z | has_z & has_x).any(axis=1)

    def _basis(self, members: Any) -> Any:
        """Members of which all are products. What commutes with these commutes with all."""
        rest, basis = np.hstack([self._x[members], self._z[members]]), []
        for column in range(rest.shape[1]):
            while word := int(rest[pivot := rest[:, column].argmax(), column]):
                basis.append(pivot)
                rest[rest[:, column] >> np.uint64(word.bit_length() - 1) == 1] ^= rest[pivot].copy()
        return members[basis]

    def all_conflict(self, members: IntArray) -> bool:
        blocks = self._blocks(members, members)
        return all(found.sum() == len(some) * (len(members) - 1) for some, found in blocks)

    def each_conflicts(self, members: IntArray, partners: IntArray) -> bool:
        return bool(self._conflict(members, partners).all())

    def rows(self, members: IntArray | None = None) -> tuple[LongArray, IntArray] | None:
        count = len(self.labels if members is None else members)
        return super().rows(members) if 0 < count <= _MOST_LISTED else None

    def _times(self, members: Any, right: Any) -> Any:
        from scipy.sparse import csr_array, vstack

        others = np.flatnonzero(np.diff(right.indptr))
        blocks = self._blocks(members, others)
        return vstack([csr_array(found) @ right[others] for _, found in blocks], format="csr")
