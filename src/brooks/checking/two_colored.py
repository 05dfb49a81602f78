"""Star and acyclic colorings: proper, and two colors make no path of four, or no cycle."""

from abc import abstractmethod
from itertools import count
from typing import Any

import numpy as np

from brooks.base.machine import IntArray, LongArray
from brooks.base.wording import quoted
from brooks.checking.conflicts import Clash, Neighbors


class _TwoColored(Neighbors):
    """A node stands for a vertex within one two-colored subgraph, so each edge joins two nodes."""

    shape: str

    def find_clash(self, codes: IntArray) -> Clash | None:
        if (clash := super().find_clash(codes)) or not self.graph.num_edges:
            return clash
        from scipy.sparse import csr_array

        entries = self._matrix.tocoo()
        ends = np.array([entries.row, entries.col], np.int64)[:, entries.row < entries.col]
        keys, nodes = np.unique(ends << 32 | codes[ends[::-1]], return_inverse=True)
        first, second = nodes.reshape(2, -1).astype(np.int32)
        links = csr_array((np.ones(len(first)), (first, second)), (len(keys),) * 2)
        if not (found := self._find(links + links.T)):
            return None
        vertices = (keys[found] >> 32).tolist()
        names = [quoted(self.labels[v]) for v in vertices[:12]] + ["…"] * (len(vertices) > 12)
        return vertices[0], (f"the {self.shape} {' - '.join(names)} has only", " and one other")

    @abstractmethod
    def _find(self, links: Any) -> list[int]:
        """The nodes of a shape that is forbidden, in order."""

    def rows(self, members: IntArray | None = None) -> tuple[LongArray, IntArray] | None:
        return None  # what holds for a plain coloring of them says nothing here

    def count_bound(self, members: IntArray) -> int:
        """Classes of a and b vertices have at most a + b - 1 edges between them."""
        size, ends = len(members), self._matrix[members][:, members].nnz
        return next(k for k in count(min(size, 1)) if (k - 1) * (2 * size - k) >= ends)


class NoPath(_TwoColored):
    shape = "path"

    def _find(self, links: Any) -> list[int]:
        is_inner, entries = np.diff(links.indptr) > 1, links.tocoo()
        for middle in np.flatnonzero(is_inner[entries.row] & is_inner[entries.col])[:1]:
            v, w = entries.row[middle], entries.col[middle]
            before = next(u for u in links[[v]].indices if u != w)
            return [before, v, w, next(u for u in links[[w]].indices if u != v)]
        return []


class NoCycle(_TwoColored):
    shape = "cycle"

    def _find(self, links: Any) -> list[int]:
        from scipy.sparse import csgraph

        forest = csgraph.minimum_spanning_tree(links)
        if 2 * forest.nnz == links.nnz:
            return []
        first, last = (ends[0] for ends in (links - forest - forest.T).nonzero())
        _, parents = csgraph.breadth_first_order(forest, first, directed=False)
        cycle = [last]
        while cycle[-1] != first:
            cycle.append(parents[cycle[-1]])
        return cycle
