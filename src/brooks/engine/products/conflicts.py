"""Conflicts held as a rule on bits. Time is quadratic, as they are dense, but memory is linear."""

from collections.abc import Iterator
from functools import cached_property, partial
from itertools import islice

import numpy as np

from brooks.base import proof
from brooks.base.machine import IntArray
from brooks.base.pacing.workers import shared_out, usable_cores
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.lists import Lists
from brooks.base.rows.product import Product
from brooks.base.solution import Solution, count_colors
from brooks.engine import default
from brooks.engine.clock import Best, Effort
from brooks.engine.conflicts import Conflicts, Method, Steps
from brooks.engine.greedy import iterated
from brooks.engine.greedy.eviction import evict
from brooks.engine.products.classes import clique_in_order, color_in_order
from brooks.errors import InputError
from brooks.theorem.bound import fast_solution, within_bound
from brooks.theorem.shortcuts import hold_to_bound

_FEW_PAIRS = 250_000  # that are always listed
_MOST_PAIRS = 5_000_000  # that are listed for a search, or for a method that needs them
_ROUNDS, _ROUND_STEPS = 24, 8_000_000_000  # the default ends its rounds at either
_EVICTION_STEPS = 100  # for each vertex


class Products(Conflicts):
    """`kinship` is an order in which vertices that can share a color tend to stand together."""

    _graph: Adjacency | None = None

    def __init__(self, rule: Product, kinship: IntArray) -> None:
        self.rule, self.size, self._kinship = rule, rule.size, kinship

    def held(self) -> Product:
        return self.rule

    @cached_property
    def _degrees(self) -> IntArray:
        rule = self.rule

        def count(share: range) -> IntArray:
            own = Product(rule.left, rule.right[share.start : share.stop], rule.is_parity)
            return own.count_conflicts()

        step = max(-(-self.size // usable_cores()), 4096)
        shares = [range(start, start + step) for start in range(0, self.size or 1, step)]
        return np.sum(shared_out(count, shares, self.size * rule.words), axis=0, dtype=np.int32)

    def listed(self, effort: Effort) -> Adjacency | None:
        return self._listed(_MOST_PAIRS if effort.searches else _FEW_PAIRS)

    def _listed(self, pairs: float) -> Adjacency | None:
        if self._degrees.sum() > 2 * pairs:
            return None
        self._graph = self._graph or self.rule.listed(self._degrees)
        return self._graph

    def reach(self) -> IntArray:
        return self._degrees

    def first_fit(self, order: IntArray, colors: IntArray, lists: Lists | None = None) -> None:
        owners, listed = (order[:0], order[:0]) if lists is None else lists.entries()
        starts = owners.searchsorted(np.arange(self.size + 1))
        for v in order[::-1].tolist():
            taken = colors[self.rule.around(v)]
            if lists is None:
                colors[v] = np.bincount(taken + 1, minlength=len(taken) + 2)[1:].argmin()
            else:
                own = listed[starts[v] : starts[v + 1]]
                colors[v] = next(iter(own[~np.isin(own, taken)]), colors[v])

    def _largest_first(self, order: IntArray) -> IntArray:
        return order[np.argsort(-self._degrees[order], kind="stable")]

    def quick(self, effort: Effort) -> Solution:
        """Largest first, with the first clique that it meets."""
        clique = proof.clique(clique_in_order(self.rule, self._largest_first(self._kinship)))
        degree = int(self._degrees.max(initial=0))
        order = self._largest_first(np.arange(self.size, dtype=np.int32))
        found = Solution(color_in_order(self.rule, order), max(degree, clique.bound), clique)
        if found.num_colors <= found.brooks_bound:
            return found
        graph = self.rule.listed(self._degrees)
        return within_bound(graph, hold_to_bound(graph, found.colors)).with_proof(clique)

    def improvements(self, quick: Solution, effort: Effort) -> Steps:
        best = quick.with_colors(color_in_order(self.rule, self._largest_first(self._kinship)))
        yield best
        colors, stop = best.colors, self.rule.meter.spent + _ROUND_STEPS
        for colors in islice(self._rounds(best.colors), _ROUNDS):
            yield (best := best.with_colors(colors))
            if self.rule.meter.spent > stop:
                break
        if (graph := self._listed(_FEW_PAIRS)) is not None:
            yield from default.improvements(graph, best, effort.seed)
        yield best.with_colors(self._evict(colors, best, _EVICTION_STEPS, effort.seed))

    def search(self, best: Best, effort: Effort) -> None:
        """Unlisted, rounds and evictions take turns, which grow longer while they save nothing."""
        if self.listed(effort) is not None:
            return super().search(best, effort)
        colors, length = best.solution.colors, _ROUNDS
        while not best.is_settled:
            before, spent = count_colors(colors), self.rule.meter.spent
            for colors in islice(self._rounds(colors), length):  # noqa: B020
                best.offer(best.solution.with_colors(colors))
            steps = (self.rule.meter.spent - spent) // self.size
            colors = self._evict(colors, best.solution, steps, effort.seed + length)
            best.offer(best.solution.with_colors(colors))
            length *= 1 if count_colors(colors) < before else 2

    def _rounds(self, colors: IntArray) -> Iterator[IntArray]:
        return iterated.rounds(partial(color_in_order, self.rule), colors)

    def _evict(self, colors: IntArray, best: Solution, steps_each: int, seed: int) -> IntArray:
        row = 2 * int(self._degrees.mean())
        return evict(self.rule, colors, best.proof.bound, steps_each * self.size, seed, row)

    def by_method(self, method: Method) -> Solution:
        if method is fast_solution:
            return self.quick(Effort(0, 0))
        if (graph := self._listed(_MOST_PAIRS)) is None:
            raise InputError(
                "this method must list every conflict, and there are too many; use auto"
            )
        return method(graph)
