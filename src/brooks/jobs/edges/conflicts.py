"""The line graph: Vizing's colorings and bounds, and the engine's groups for all the rest."""

from functools import cached_property

import numpy as np

from brooks.base import proof
from brooks.base.machine import IntArray, uncolored
from brooks.base.rows.adjacency import Adjacency, extent
from brooks.base.rows.incidence import Incidence, incidence
from brooks.base.solution import Solution, compact
from brooks.engine.bounds.bipartite import two_color
from brooks.engine.clock import Effort
from brooks.engine.conflicts import Method, Steps
from brooks.engine.groups.conflicts import Groups
from brooks.errors import InputError
from brooks.jobs.edges.vizing import color_each_edge
from brooks.theorem.special import is_complete


class LineGraph(Groups):
    """The edges at a vertex are a group. `ends` lists them as `edge_array` does, with repeats."""

    def __init__(self, simple: Adjacency, ends: IntArray) -> None:
        self.size, self._ends, self._simple = len(ends), ends, simple
        self._rows = simple if len(ends) == simple.num_edges else _with_repeats(simple.size, ends)
        self._degrees = np.diff(self._rows.arrays()[0])
        # A hundred passes over a small graph, and one over a huge one.
        self._budget = 200_000 + min(100 * extent(self._rows), 5_000_000) + extent(self._rows)

    @cached_property
    def groups(self) -> Incidence:  # type: ignore[override]
        return incidence(self.size, memberships(self._ends))

    def quick(self, effort: Effort) -> Solution:
        hub = self._degrees.argmax() if self._rows.size else 0
        star = proof.clique(np.flatnonzero((self._ends[:, 0] == hub) | (self._ends[:, 1] == hub)))
        count = self._overfull(np.zeros(self._rows.size, np.int32))
        if count.bound <= star.bound and self._rows is self._simple and is_complete(self._rows):
            colors = _round_robin(self._rows.size, self._ends)
        else:
            # By König's theorem every flip succeeds in a bipartite graph, so it needs no budget.
            is_bipartite = two_color(self._simple, uncolored(self._rows.size)) is None
            budget = 2**62 if is_bipartite else 0 if count.bound > star.bound else self._budget
            colors = compact(color_each_edge(self._rows, budget, effort.seed, effort.deadline()))
        degree = self._max_degree()
        return self.held_to_bound(Solution(colors, degree, star).with_proof(count), degree)

    def improvements(self, quick: Solution, effort: Effort) -> Steps:
        if effort.searches:
            from scipy.sparse import csgraph, csr_array

            matrix = csr_array(
                (np.ones(self.size, bool), tuple(self._ends.T)), (self._rows.size,) * 2
            )
            yield quick.with_proof(self._overfull(csgraph.connected_components(matrix, False)[1]))
            yield quick.with_colors(
                color_each_edge(self._rows, 100 * self._budget, effort.seed + 1)
            )
            yield from super().improvements(quick, effort)

    def by_method(self, method: Method) -> Solution:
        raise InputError("edges have a method of their own, and take no other")

    def _max_degree(self) -> int:
        degrees = self._degrees[self._ends[:, 0]] + self._degrees[self._ends[:, 1]] - 2
        if self._rows is not self._simple:  # parallel edges meet at both ends, and count once
            _, places, copies = np.unique(self._ends, False, True, True, axis=0)
            degrees -= copies[places.ravel()] - 1
        return int(degrees.max(initial=0))

    def _overfull(self, parts: IntArray) -> proof.Proof:
        """A color covers at most half of the vertices of a part, so its edges need so many."""
        owners = parts[self._ends[:, 0]]
        halves = np.bincount(parts[self._degrees > 0], minlength=1) // 2
        needs = -(-np.bincount(owners, minlength=len(halves)) // np.maximum(halves, 1))
        edges = np.flatnonzero(owners == needs.argmax()).astype(np.int32)
        return proof.Proof(int(needs.max()), "solver", edges, is_count=True)


def memberships(ends: IntArray) -> IntArray:
    """Rows of a vertex and an edge at it."""
    return np.column_stack([ends.ravel(), np.arange(len(ends), dtype=np.int32).repeat(2)])


def _with_repeats(size: int, ends: IntArray) -> Adjacency:
    """Sorted rows that have a neighbor once for each edge to it. Only `vizing` can take them."""
    tails, heads = np.concatenate([ends, ends[:, ::-1]]).T
    offsets = np.append(0, np.bincount(tails, minlength=size).cumsum())
    return Adjacency(offsets, heads[np.lexsort([heads, tails])])


def _round_robin(size: int, ends: IntArray) -> IntArray:
    """An even number of players in size - 1 rounds: the last meets whoever would sit out."""
    v, w = ends.T
    return (v + np.where(w == size - 1, v, w)) % max(size - 1, 1)
