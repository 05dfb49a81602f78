"""Rows and columns together: the best of a few splits, and of a star coloring of both.

A coloring here has the rows and then the columns, and each side counts its own colors.
"""

from typing import Any, NamedTuple

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray, uncolored
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.incidence import incidence
from brooks.base.solution import Solution
from brooks.engine.clock import Best, Effort
from brooks.engine.groups.conflicts import Groups
from brooks.engine.solving import with_few_colors
from brooks.jobs.derivatives import plans
from brooks.jobs.derivatives.conflicts import Stars

_THRESHOLDS, _TRIED = 16, 3


class _Split(NamedTuple):
    """Rows with more entries than the threshold are read from the left, the rest from the right."""

    floor: int  # it takes at least so many products
    threshold: int
    is_transposed: bool


class BothSides:
    def __init__(self, pattern: Any, effort: Effort) -> None:
        self._pattern, self._effort, self._height = pattern, effort, pattern.shape[0]
        self._entries = np.column_stack([plans.owners(pattern.indptr), pattern.indices])
        mirrored = pattern.tocsc()
        offsets = np.concatenate([pattern.indptr, mirrored.indptr[1:].astype(int) + pattern.nnz])
        neighbors = np.concatenate([pattern.indices + self._height, mirrored.indices])
        self._graph = Adjacency(offsets.astype(np.int64), neighbors.astype(np.int32))
        self._colors, self._count = uncolored(self._graph.size), self._graph.size + 1
        self._judged: IntArray | None = None

    def plan(self, is_fast: bool) -> plans.Plan:
        stars = Stars(self._graph)
        self._offer_stars(quick := stars.quick(self._effort))
        if not is_fast and self._pattern.nnz:
            with self._effort.until_it_ends():
                self._improve(stars, Best(quick, None, self._offer_stars))
        return plans.by_both(self._pattern, self._graph, self._colors)

    def _improve(self, stars: Stars, best: Best) -> None:
        plain = Effort(0, self._effort.seed)
        (columns, *dense_rows), (rows, *dense_columns) = self._splits(False), self._splits(True)
        splits = sorted([columns, rows, *sorted(dense_rows + dense_columns)[:_TRIED]])
        for split in splits:
            self._try(split, plain)
        stars.improve(best.solution, best, plain)
        if self._effort.searches:
            self._try(splits[0], self._effort.share(1 / 2))
            if not best.is_settled:
                stars.search(best, self._effort)

    def _oriented(self, is_transposed: bool) -> tuple[IntArray, IntArray]:
        """The entries, and for each the number of entries in its row."""
        entries = self._entries[:, ::-1] if is_transposed else self._entries
        return entries, np.bincount(entries[:, 0]).astype(np.int32)[entries[:, 0]]

    def _splits(self, is_transposed: bool) -> list[_Split]:
        """The first has no dense rows."""
        entries, sizes = self._oriented(is_transposed)
        occurring = np.flatnonzero(np.bincount(sizes))[::-1]
        # Of the sizes that occur, those that follow the widest gaps.
        after_gaps = np.argsort(occurring[1:] / occurring[:-1], kind="stable")[:_THRESHOLDS] + 1
        splits = []
        for size in occurring[[0, *after_gaps]].tolist():
            overlap = int(np.bincount(entries[sizes > size, 1]).max(initial=0))
            splits.append(_Split(size + overlap, size, is_transposed))
        return splits

    def _try(self, split: _Split, effort: Effort) -> None:
        if split.floor >= self._count:
            return
        entries, sizes = self._oriented(split.is_transposed)
        height, width = self._pattern.shape[:: -1 if split.is_transposed else 1]
        is_dense = sizes > split.threshold
        rows = _grouped(height, entries[is_dense, ::-1], effort.share(1 / 3))
        columns = _grouped(width, entries[~is_dense], effort)
        self._offer(np.concatenate([columns, rows] if split.is_transposed else [rows, columns]))

    def _offer_stars(self, found: Solution) -> None:
        if found.colors is not self._judged:
            self._judged, apart = found.colors, found.colors.copy()
            apart[self._height :] += found.num_colors
            self._offer(plans.without_unneeded(self._graph, apart))

    def _offer(self, colors: IntArray) -> None:
        sides = np.split(colors, [self._height])
        count = sum(int(np.count_nonzero(np.bincount(side + 1)[1:])) for side in sides)
        if count < self._count:
            self._colors, self._count = colors, count


def _grouped(size: int, memberships: IntArray, effort: Effort) -> IntArray:
    """What is in no group gets no color."""
    colors = with_few_colors(Groups(incidence(size, memberships)), effort).colors
    is_member = np.bincount(memberships[:, 1], minlength=size) > 0
    return np.where(is_member, colors, UNCOLORED).astype(np.int32)
