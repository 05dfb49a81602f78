"""What may not share a color, for each kind of coloring."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any, TypeAlias, cast

import numpy as np

from brooks.base.labels import Labels
from brooks.base.machine import IntArray, LongArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.wording import quoted
from brooks.checking.clashes import find_clash

Clash: TypeAlias = tuple[int, tuple[str, str]]

_MOST_PAIRS = 20_000_000


class Checker(ABC):
    """`labels` names the things that are colored, each of them a `noun`."""

    labels: Labels
    noun: str

    @abstractmethod
    def find_clash(self, codes: IntArray) -> Clash | None:
        """One of two that conflict and are colored alike, and the words around "color c"."""

    @abstractmethod
    def all_conflict(self, members: IntArray) -> bool:
        """Whether each two of these distinct things conflict."""

    @abstractmethod
    def each_conflicts(self, members: IntArray, partners: IntArray) -> bool:
        """Whether each of these distinct things conflicts with its partner."""

    @abstractmethod
    def _times(self, members: Any, right: Any) -> Any:
        """These rows of the matrix of conflicts, with any diagonal, times a sparse matrix."""

    def rows(self, members: IntArray | None = None) -> tuple[LongArray, IntArray] | None:
        """The conflicts among these, or among all, as offsets and neighbors; None if too many."""
        members = np.arange(len(self.labels), dtype=np.int32) if members is None else members
        chosen = _indicator(members, np.arange(len(members)), (len(self.labels), len(members)))
        found = self._times(members, chosen).tocoo()
        is_other = found.row != found.col
        found = _indicator(found.row[is_other], found.col[is_other], found.shape)
        return found.indptr, found.indices

    def colors_around(self, members: Any, codes: IntArray, is_wanted: Any) -> tuple[Any, Any]:
        """Each member's place in `members`, beside each wanted color that it conflicts with."""
        if not len(members):
            return members, members
        having = np.flatnonzero(is_wanted[codes])
        found = self._times(
            members, _indicator(having, codes[having], (len(codes), len(is_wanted)))
        )
        return found.nonzero()

    def count_bound(self, members: IntArray) -> int:
        """The colors that these need because a class can hold only so many of them."""
        return min(len(members), 1)

    def name(self, member: int) -> str:
        return f"{self.noun} {quoted(self.labels[member])}"


class Neighbors(Checker):
    noun = "vertex"

    def __init__(self, graph: Adjacency, labels: Labels) -> None:
        self.graph = graph
        self.labels = labels

    def find_clash(self, codes: IntArray) -> Clash | None:
        clash = cast(tuple[int, int] | None, find_clash(self.graph, codes))
        if clash is None:
            return None
        return clash[0], (
            f"the edge {' - '.join(quoted(self.labels[v]) for v in clash)} has",
            " at both ends",
        )

    def all_conflict(self, members: IntArray) -> bool:
        offsets, neighbors = self.graph.arrays()
        inside = np.zeros(self.graph.size, bool)
        inside[members] = True
        rows = (neighbors[offsets[v] : offsets[v + 1]] for v in members)
        return all(np.count_nonzero(inside[row]) == len(members) - 1 for row in rows)

    def each_conflicts(self, members: IntArray, partners: IntArray) -> bool:
        offsets, neighbors = self.graph.arrays()
        lengths = offsets[members + 1] - offsets[members]
        starts = offsets[members] - (np.cumsum(lengths) - lengths)
        rows = neighbors[np.repeat(starts, lengths) + np.arange(lengths.sum())]
        return np.count_nonzero(rows == np.repeat(partners, lengths)) == len(members)

    def rows(self, members: IntArray | None = None) -> tuple[LongArray, IntArray] | None:
        return self.graph.arrays() if members is None else super().rows(members)

    def _times(self, members: Any, right: Any) -> Any:
        return self._matrix[members] @ right

    @cached_property
    def _matrix(self) -> Any:
        offsets, neighbors = self.graph.arrays()
        owners = np.arange(self.graph.size, dtype=np.int32).repeat(np.diff(offsets))
        return _indicator(owners, neighbors, (self.graph.size,) * 2)


class Sharers(Checker):
    """Things conflict if they share a group. `memberships` has rows of (group, member)."""

    def __init__(
        self, labels: Labels, noun: str, groups: Labels, sharing: str, memberships: IntArray
    ) -> None:
        self.labels = labels
        self.noun = noun
        self._groups = groups
        self._sharing = sharing
        self._memberships = memberships

    def find_clash(self, codes: IntArray) -> Clash | None:
        groups, members = self._memberships.T
        keys = groups.astype(np.int64) << 32 | codes[members]
        order = np.argsort(keys, kind="stable")
        alike = (np.diff(keys[order]) == 0) & (np.diff(members[order]) != 0)
        if not alike.any():
            return None
        (group, first), (_, second) = self._memberships[order[alike.argmax() :][:2]].tolist()
        first, second = sorted([first, second])
        return first, (
            f"{self.name(first)} and {self.name(second)} both have",
            f", but {self._sharing.format(quoted(self._groups[group]))}",
        )

    def all_conflict(self, members: IntArray) -> bool:
        chosen = self._matrix[members]
        if np.bincount(chosen.indices).max(initial=0) == len(members) or len(members) < 2:
            return True
        return all((chosen @ chosen[[i]].T).nnz == len(members) for i in range(len(members)))

    def each_conflicts(self, members: IntArray, partners: IntArray) -> bool:
        return bool(self._matrix[members].multiply(self._matrix[partners]).sum(axis=1).all())

    def rows(self, members: IntArray | None = None) -> tuple[LongArray, IntArray] | None:
        sizes = np.bincount((self._matrix if members is None else self._matrix[members]).indices)
        return super().rows(members) if sizes @ sizes <= _MOST_PAIRS else None

    def count_bound(self, members: IntArray) -> int:
        """The members of a class have their groups to themselves."""
        chosen = self._matrix[members]
        fewest = int(np.diff(chosen.indptr).min(initial=len(self._groups))) if len(members) else 0
        room = np.count_nonzero(np.bincount(chosen.indices)) // fewest if fewest else len(members)
        return -(-len(members) // max(int(room), 1))

    def _times(self, members: Any, right: Any) -> Any:
        return self._matrix[members] @ (self._matrix.T @ right)

    @cached_property
    def _matrix(self) -> Any:
        groups, members = self._memberships.T
        return _indicator(members, groups, (len(self.labels), len(self._groups)))


def _indicator(rows: Any, columns: Any, shape: tuple[int, ...]) -> Any:
    from scipy.sparse import csr_array

    return csr_array((np.ones(len(rows), bool), (rows, columns)), shape)
