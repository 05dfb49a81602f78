"""Star and acyclic colorings, as the engine sees them."""

from abc import abstractmethod
from collections.abc import Iterator
from itertools import count

import numpy as np

from brooks.base import proof
from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency, edge_array, extent
from brooks.base.rows.incidence import incidence
from brooks.base.solution import Solution, count_colors
from brooks.engine import default
from brooks.engine.bounds.cores import Cores
from brooks.engine.clock import Best, Effort
from brooks.engine.conflicts import Method, Rows, Steps
from brooks.engine.greedy import orders
from brooks.engine.groups.conflicts import Groups
from brooks.engine.groups.first_fit import color_members
from brooks.engine.groups.periodic import is_regular, periodic_coloring
from brooks.errors import InputError
from brooks.jobs.derivatives.forest_fit import color_forests
from brooks.jobs.derivatives.star_fit import color_stars
from brooks.jobs.derivatives.star_search import StarSearch
from brooks.theorem.bound import fast_solution

_PATIENCE = 32  # rounds in a row that save nothing, after which a search ends
_FEW_CELLS = 20_000_000  # of a star search's table, beyond those in proportion


def most_colors(graph: Adjacency) -> int:
    """What first fit takes at distance 2, and so in place of the Brooks bound."""
    return int(min(graph.size, graph.max_degree**2 + 1))


class _TwoColored(Rows):
    """A proper coloring with a condition on what any two colors make together."""

    def quick(self, effort: Effort) -> Solution:
        return Solution(self._first(), most_colors(self.graph), proof.trivial(self.graph))

    def by_method(self, method: Method) -> Solution:
        if method is not fast_solution:
            raise InputError("a star or acyclic coloring has the methods auto and fast")
        return self.quick(Effort(0, 0))

    def improvements(self, quick: Solution, effort: Effort) -> Steps:
        cores = Cores(self.graph)
        best = quick.with_proof(self._too_dense(cores))
        steps = min(default.budget(self.graph) // 2, 1_000_000)
        yield (best := default.with_clique(self.graph, cores, best, steps))
        state = Best(best, None, lambda _: None)
        for colors in self._others(state, effort.seed):
            state.offer(state.solution.with_colors(colors))
            yield state.solution

    def search(self, best: Best, effort: Effort) -> None:
        dice = np.random.RandomState(divmod(effort.seed, 2**32))  # a frozen stream
        idle = 0
        while idle < _PATIENCE:
            before = best.solution.num_colors
            for colors in self._round(best, idle, dice):
                best.offer(best.solution.with_colors(colors))
                if best.is_settled:
                    return
            idle = idle + 1 if best.solution.num_colors == before else 0

    @abstractmethod
    def _first(self) -> IntArray: ...

    @abstractmethod
    def _others(self, best: Best, seed: int) -> Iterator[IntArray]:
        """The default method's colorings."""

    @abstractmethod
    def _round(self, best: Best, idle: int, dice: np.random.RandomState) -> Iterator[IntArray]:
        """Those of a round of the search, after so many that saved nothing."""

    def _too_dense(self, cores: Cores) -> proof.Proof:
        """Two colors make a forest, so k of them allow (k - 1)(n - k/2) edges on n vertices."""
        ends = _ranks(cores.order)[edge_array(self.graph)]
        edges = np.bincount(np.minimum(*ends.T), minlength=self.size)[::-1].cumsum()
        if not edges.any():
            return proof.trivial(self.graph)
        size = int((edges / np.arange(1, self.size + 1)).argmax()) + 1  # of the densest core
        bound = next(k for k in count(1) if (k - 1) * (2 * size - k) >= 2 * edges[size - 1])
        return proof.Proof(bound, "solver", np.sort(cores.order[-size:]), is_count=True)

    def _stars(self, order: IntArray, is_wary: bool, best: Best) -> IntArray:
        """A poor order takes a color for each entry of a dense row, so it is given up early."""
        return color_stars(self.graph, order, is_wary, 2 * best.solution.num_colors)

    def _in_order(self) -> IntArray:
        return np.arange(self.size, dtype=np.int32)[::-1].copy()

    def _shaken(self, dice: np.random.RandomState) -> IntArray:
        """Largest first, with noise."""
        keys = self.reach() * (1 + dice.random_sample() * dice.random_sample(self.size))
        return np.argsort(keys, kind="stable").astype(np.int32)

    def _closed(self, pairs: IntArray) -> Groups:
        """Each vertex in a group with those that follow it in a pair."""
        loops = np.arange(self.size, dtype=np.int32).repeat(2).reshape(-1, 2)
        return Groups(incidence(self.size, np.concatenate([loops, pairs])))

    def _periodic(self, pairs: IntArray, best: Best) -> Iterator[IntArray]:
        colors = periodic_coloring(self._closed(pairs).groups, best.solution.num_colors - 1)
        if colors is not None:
            yield colors


class Stars(_TwoColored):
    def _first(self) -> IntArray:
        return color_stars(self.graph, orders.largest_first(self.graph), True, self.size)

    def _others(self, best: Best, seed: int) -> Iterator[IntArray]:
        if is_regular(*self.graph.arrays()):
            edges = edge_array(self.graph)
            yield from self._periodic(np.concatenate([edges, edges[:, ::-1]]), best)
        yield self._stars(self._in_order(), False, best)
        yield self._stars(orders.smallest_last(self.graph), True, best)
        yield from self._evicted(best.solution.colors, best, 2 * default.budget(self.graph), seed)

    def _round(self, best: Best, idle: int, dice: np.random.RandomState) -> Iterator[IntArray]:
        colors = best.solution.colors
        if idle % 2:
            yield (colors := self._stars(self._shaken(dice), True, best))
        steps = 4 * default.budget(self.graph) * 5**idle // 4**idle
        yield from self._evicted(colors, best, steps, int(dice.randint(2**31 - 1)))

    def _evicted(self, colors: IntArray, best: Best, steps: int, seed: int) -> Iterator[IntArray]:
        if self.size * count_colors(colors) > _FEW_CELLS + 4 * extent(self.graph):
            return
        search = StarSearch(self.graph, colors, seed)
        while count_colors(colors) > best.solution.proof.bound:
            search.close_a_color()
            if not search.run(steps - search.meter.spent):
                return
            yield (colors := search.coloring())


class Forests(_TwoColored):
    """If each vertex differs from its earlier neighbors, and those from each other, the last vertex
    of a cycle brings a third color. That is a coloring of groups, so the whole engine serves.
    """

    def _first(self) -> IntArray:
        self._order = orders.smallest_last(self.graph)
        self._groups = self._triangular(self._order)
        return color_members(self._groups.groups, self._order)

    def _triangular(self, order: IntArray) -> Groups:
        edges, ranks = edge_array(self.graph), _ranks(order)
        is_turned = ranks[edges[:, 0]] > ranks[edges[:, 1]]
        return self._closed(np.where(is_turned[:, None], edges[:, ::-1], edges))

    def _others(self, best: Best, seed: int) -> Iterator[IntArray]:
        if is_regular(*self.graph.arrays()):
            yield from self._periodic(edge_array(self.graph), best)
        for order in self._order, self._in_order():
            yield from self._first_fit(order, best)
        yield from self._by_groups(self._groups, best, seed)
        yield from self._by_groups(self._triangular(orders.largest_first(self.graph)), best, seed)
        yield self._stars(orders.largest_first(self.graph), True, best)

    def _first_fit(self, order: IntArray, best: Best) -> Iterator[IntArray]:
        most, steps = best.solution.num_colors - 1, 20 * default.budget(self.graph)
        if (colors := color_forests(self.graph, order, most, steps)) is not None:
            yield colors

    def _by_groups(self, groups: Groups, best: Best, seed: int) -> Iterator[IntArray]:
        if groups.groups.sizes().max() < best.solution.num_colors:
            effort = Effort(0, seed)
            yield (quick := groups.quick(effort)).colors
            yield from (step.colors for step in groups.improvements(quick, effort))

    def search(self, best: Best, effort: Effort) -> None:
        """First the groups get a third of the time, unless they are proved to need no fewer."""

        def adopt(found: Solution) -> None:
            best.offer(best.solution.with_colors(found.colors))

        share = effort.share(1 / 3)
        while not best.is_settled and self._groups.listed(effort) is not None:
            before, quick = best.solution.num_colors, self._groups.quick(share)
            with share.until_it_ends():
                self._groups.improve(quick, Best(quick, before - 1, adopt), share)
            if best.solution.num_colors == before:
                break
        if not best.is_settled:
            super().search(best, effort)

    def _round(self, best: Best, idle: int, dice: np.random.RandomState) -> Iterator[IntArray]:
        for _ in range(1 + idle):
            yield from self._first_fit(order := self._shaken(dice), best)
            yield from self._by_groups(self._triangular(order), best, int(dice.randint(2**31 - 1)))
            yield best.solution.colors  # for the clock


def _ranks(order: IntArray) -> IntArray:
    ranks = np.empty_like(order)
    ranks[order] = np.arange(len(order))
    return ranks
