"""What may not share a color, for each kind of coloring."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any, TypeAlias, cast

import numpy as np

from brooks.base.labels import Labels
from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.wording import quoted
from brooks.checking.clashes import find_clash

Clash: TypeAlias = tuple[int, tuple[str, str]]


class Conflicts(ABC):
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

    def name(self, member: int) -> str:
        return quoted(self.labels[member])


class Neighbors(Conflicts):
    noun = "vertex"

    def __init__(self, graph: Adjacency, labels: Labels) -> None:
        self.graph = graph
        self.labels = labels

    def find_clash(self, codes: IntArray) -> Clash | None:
        clash = cast(tuple[int, int] | None, find_clash(self.graph, codes))
        if clash is None:
            return None
        return clash[0], (f"the edge {' - '.join(map(self.name, clash))} has", " at both ends")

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


class Sharers(Conflicts):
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
            f"{self.noun} {self.name(first)} and {self.noun} {self.name(second)} both have",
            f", but {self._sharing} {quoted(self._groups[group])}",
        )

    def all_conflict(self, members: IntArray) -> bool:
        chosen = self._matrix[members]
        if np.bincount(chosen.indices).max(initial=0) == len(members) or len(members) < 2:
            return True
        return all((chosen @ chosen[[i]].T).nnz == len(members) for i in range(len(members)))

    def each_conflicts(self, members: IntArray, partners: IntArray) -> bool:
        return bool(self._matrix[members].multiply(self._matrix[partners]).sum(axis=1).all())

    @cached_property
    def _matrix(self) -> Any:
        from scipy.sparse import csr_array

        groups, members = self._memberships.T
        shape = len(self.labels), len(self._groups)
        return csr_array((np.ones(len(members), bool), (members, groups)), shape)
