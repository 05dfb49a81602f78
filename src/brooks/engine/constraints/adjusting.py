"""From a coloring that meets the hard demands to one that is near the old one, and balanced."""

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray, uncolored
from brooks.base.rows.adjacency import Adjacency
from brooks.base.solution import Solution, count_colors
from brooks.engine.clock import Effort
from brooks.engine.conflicts import Conflicts
from brooks.engine.constraints.balancing import even_out
from brooks.engine.constraints.demands import Demands
from brooks.engine.constraints.equitable import equalize
from brooks.engine.constraints.nearness import kept, matched, near
from brooks.engine.constraints.repairing import mend


def adjust(conflicts: Conflicts, found: Solution, demands: Demands, effort: Effort) -> Solution:
    """Both steps work on budgets of counted work, and run to their end."""
    if demands.old is None and not demands.balanced:
        return found
    if demands.k is not None and _count_used(found.colors) > demands.k:
        demands = demands._replace(
            k=_count_used(found.colors)
        )  # the search gave up, and this is its best
    graph, colors = conflicts.listed(Effort(0, effort.seed)), found.colors
    if demands.old is not None:
        colors = _near_old(conflicts, graph, found, demands.old, demands)
        demands = demands._replace(named=count_colors(colors))  # each class has its name by now
    if demands.balanced:
        palette = _Palette(colors, demands, min(demands.k or _count_used(colors), conflicts.size))
        even = even_out(graph or conflicts.held(), palette.named(colors), palette.limits)
        if graph is not None and equalize(graph, even, palette.limits):
            even = even_out(graph, even, palette.limits)
        colors = palette.codes[even]
    return found._replace(colors=colors)


def _near_old(
    conflicts: Conflicts, graph: Adjacency | None, found: Solution, old: IntArray, demands: Demands
) -> IntArray:
    """It takes another color rather than move more vertices, as far as the demands allow."""
    if demands.lists is not None:  # the old colors may be another choice of k than the search made
        colors = kept(conflicts, old, demands.lists)
        if colors.min(initial=0) != UNCOLORED and _count_used(colors) <= (demands.k or len(colors)):
            return colors
    is_free, most = demands.fixed is None and demands.lists is None, found.brooks_bound
    if demands.k is not None:
        most = min(demands.k, most if is_free else conflicts.size)
    elif demands.lists is not None:
        most = demands.lists.count
    palette = _Palette(found.colors, demands, max(most, _count_used(found.colors)))
    old = palette.places[old]
    if is_free and most == found.brooks_bound and graph is not None:
        return palette.codes[mend(graph, old, most)]
    sure = palette.named(found.colors, old)
    return palette.codes[near(conflicts, graph, sure, old, palette.limits)]


def _count_used(colors: IntArray) -> int:
    return int(np.count_nonzero(np.bincount(colors)))


class _Palette:
    """At most `count` colors to work with: the named ones in use, and then the most wanted.

    `places` numbers them from 0, and `codes` leads back.
    """

    def __init__(self, colors: IntArray, demands: Demands, count: int) -> None:
        limits, self._named = demands.limits(len(colors)), demands.named
        known = max(demands.named, count_colors(colors if demands.old is None else demands.old))
        is_confined = bool(len(colors)) and limits.lengths().all()
        ranked = demands.by_popularity(limits.count if is_confined else known + count)
        in_use = np.isin(ranked, colors[colors < demands.named])
        self.codes = np.sort(np.append(ranked[in_use], ranked[~in_use])[:count])
        self.places = uncolored(max(known + count, count_colors(colors)) + 1)
        self.places[self.codes] = np.arange(len(self.codes))
        self.limits = limits.renamed(self.places, len(self.codes))

    def named(self, colors: IntArray, wishes: IntArray | None = None) -> IntArray:
        """The coloring in these places. Its interchangeable classes get the ones that are left."""
        own = np.where(colors < self._named, self.places[colors], np.int32(UNCOLORED))
        return matched(own, colors, wishes, len(self.codes))
