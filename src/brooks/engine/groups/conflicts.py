"""Conflicts held as groups. Their pairs are listed only while that is in proportion."""

from itertools import islice

import numpy as np

from brooks.base import proof
from brooks.base.machine import IntArray
from brooks.base.pacing.workers import beside
from brooks.base.rows.adjacency import Adjacency, extent
from brooks.base.rows.incidence import Incidence
from brooks.base.rows.lists import Lists
from brooks.base.solution import Solution
from brooks.engine import default
from brooks.engine.clock import Effort
from brooks.engine.conflicts import Conflicts, Method, Steps
from brooks.engine.greedy import iterated
from brooks.engine.greedy.eviction import evict
from brooks.engine.greedy.orders import by_key
from brooks.engine.groups import bound
from brooks.engine.groups.first_fit import color_members
from brooks.engine.groups.periodic import periodic_coloring
from brooks.errors import InputError
from brooks.theorem.bound import fast_solution, within_bound
from brooks.theorem.shortcuts import hold_to_bound

_FEW_PAIRS = 1_000_000  # that are always listed, beyond those in proportion
_MOST_PAIRS = 50_000_000  # that are listed for a search, or for a method that needs them
_ROUNDS = 7
_COUNTING_STEPS = 50_000_000  # that finding Δ may take, beyond fifty passes


class Groups(Conflicts):
    pairs_per_step = 4  # that may be listed, for each step of a pass over the groups
    _most_pairs = _MOST_PAIRS
    _graph: Adjacency | None = None
    _too_few = -1  # the most pairs that were allowed in vain

    def __init__(self, groups: Incidence, most_pairs: int = _MOST_PAIRS) -> None:
        self.groups, self.size, self._most_pairs = groups, groups.size, most_pairs

    def held(self) -> Incidence:
        return self.groups

    def listed(self, effort: Effort) -> Adjacency | None:
        return self._listed(self._most_pairs if effort.searches else _FEW_PAIRS)

    def _listed(self, pairs: int) -> Adjacency | None:
        if self._graph is None and pairs > self._too_few:
            most = pairs + self.pairs_per_step * extent(self.groups.graph)
            self._graph, self._too_few = self.groups.conflicts(most), pairs
        return self._graph

    def reach(self) -> IntArray:
        return self.groups.reach()

    def first_fit(self, order: IntArray, colors: IntArray, lists: Lists | None = None) -> None:
        color_members(self.groups, order, colors, lists)

    def quick(self, effort: Effort) -> Solution:
        groups, last_first = self.groups, np.arange(self.size, dtype=np.int32)[::-1].copy()
        steps = _COUNTING_STEPS + 50 * extent(groups.graph)

        def count() -> tuple[int, int]:
            return bound.max_degree(groups, steps, effort.deadline())

        with beside(count, extent(groups.graph)) as counted:
            colors, (known, at_most) = color_members(groups, last_first), counted()
        return self.held_to_bound(Solution(colors, at_most, self._fullest()), known)

    def held_to_bound(self, found: Solution, degree: int) -> Solution:
        """A solution whose `brooks_bound` is at least Δ, as Δ is at least `degree`.

        It may use Δ + 1 colors only with the proof that a component needs them.
        """
        if found.num_colors > degree and not found.optimal:
            if (graph := self._listed(_FEW_PAIRS)) is None:
                found = bound.hold_to_bound(self.groups, found)
            else:
                found = within_bound(graph, hold_to_bound(graph, found.colors)).combined(found)
        return found._replace(brooks_bound=max(found.brooks_bound, found.proof.bound))

    def improvements(self, quick: Solution, effort: Effort) -> Steps:
        if (colors := periodic_coloring(self.groups, quick.num_colors - 1)) is not None:
            by_first_fit = quick.num_colors
            yield (quick := quick.with_colors(colors))
            if 4 * quick.num_colors <= 3 * by_first_fit:  # the steps below do not catch up
                return
        if (graph := self.listed(effort)) is not None:
            yield (first := default.first_solution(graph))
            yield from default.improvements(graph, first, effort.seed)
            return
        # Largest first, then class by class, and last evictions on the budget of a listed graph.
        reach = self.reach()
        colors = color_members(self.groups, by_key(reach, self.size))
        yield (best := quick.with_colors(colors))
        for colors in islice(iterated.rounds(self._color_in_order, best.colors), _ROUNDS):
            yield (best := best.with_colors(colors))
        steps, row = 4 * default.budget(self.groups.graph), 2 * int(reach.mean())
        yield best.with_colors(
            evict(self.groups, colors, best.proof.bound, steps, effort.seed, row)
        )

    def _color_in_order(self, order: IntArray) -> IntArray:
        return color_members(self.groups, order[::-1].copy())

    def by_method(self, method: Method) -> Solution:
        if method is fast_solution:
            return self.quick(Effort(0, 0))
        if (graph := self._listed(self._most_pairs)) is None:
            raise InputError(
                "this method must list every conflict, and there are too many; use auto"
            )
        return method(graph).with_proof(self._fullest())

    def _fullest(self) -> proof.Proof:
        sizes, (offsets, members) = self.groups.sizes(), self.groups.graph.arrays()
        if sizes.max(initial=0) == 0:
            return proof.clique(range(min(self.size, 1)))
        group = self.size + sizes.argmax()
        return proof.clique(members[offsets[group] : offsets[group + 1]])
