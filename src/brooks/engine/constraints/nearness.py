"""Meeting the demands with few changes to an old coloring."""

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray, uncolored
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.lists import Lists
from brooks.base.solution import count_colors
from brooks.engine.conflicts import Conflicts
from brooks.engine.constraints.demands import only
from brooks.engine.default import budget
from brooks.engine.greedy.eviction import Eviction

_TRIES = 4


def matched(named: IntArray, classes: IntArray, wishes: IntArray | None, count: int) -> IntArray:
    """Give each of the `classes` that has no color in `named` a free one below `count`.

    As many vertices as can be found greedily get the color that they wish for.
    """
    names = uncolored(count_colors(classes))
    names[classes] = named
    is_taken = np.isin(np.arange(count), names)
    if wishes is not None:
        asks = (named == UNCOLORED) & (wishes != UNCOLORED)
        pairs, sizes = np.unique(classes[asks] * np.int64(count) + wishes[asks], return_counts=True)
        for pair in pairs[np.argsort(-sizes, kind="stable")].tolist():
            own, color = divmod(pair, count)
            if names[own] == UNCOLORED and not is_taken[color]:
                names[own], is_taken[color] = color, True
    nameless = np.flatnonzero((names == UNCOLORED) & (np.bincount(classes) > 0))
    names[nameless] = np.flatnonzero(~is_taken)[: len(nameless)]
    return names[classes]


def kept(conflicts: Conflicts, wishes: IntArray, limits: Lists) -> IntArray:
    """First fit, after each vertex has had its wish where that is allowed and free.

    A vertex with one allowed color goes first, and one with many conflicts last. There are gaps
    where a list has no free color.
    """
    lengths, (vertices, colors) = limits.lengths(), limits.entries()
    wishes = np.where(limits.allowing(wishes), wishes, np.int32(UNCOLORED))
    is_forced = lengths[vertices] == 1
    wishes[vertices[is_forced]] = colors[is_forced]
    order = np.lexsort([-conflicts.reach(), lengths == 1]).astype(np.int32)
    result = uncolored(conflicts.size)
    conflicts.first_fit(order, result, only(wishes, max(limits.count, count_colors(wishes))))
    gaps = order[result[order] == UNCOLORED]
    conflicts.first_fit(gaps[lengths[gaps] > 0], result, limits)
    conflicts.first_fit(gaps[lengths[gaps] == 0], result)
    return result


def near(
    conflicts: Conflicts,
    graph: Adjacency | None,
    sure: IntArray,
    old: IntArray,
    limits: Lists,
) -> IntArray:
    """A coloring like the `sure` one: within the limits, and with `limits.count` colors at most.

    `graph` lists the conflicts, if they are few enough.
    """
    partial = kept(conflicts, old, limits)
    partial[partial >= limits.count] = UNCOLORED
    if partial.min(initial=0) != UNCOLORED or graph is None:
        return sure if partial.min(initial=0) == UNCOLORED else partial
    found = [sure]
    for seed in range(_TRIES):
        if Eviction(graph, trial := partial.copy(), limits.count, seed, limits).run(budget(graph)):
            found.append(trial)
    for colors in found:
        _send_home(conflicts, colors, old, limits)
    return min(found, key=lambda colors: np.count_nonzero(colors != old))


def _send_home(conflicts: Conflicts, colors: IntArray, old: IntArray, limits: Lists) -> None:
    """Each vertex that has moved takes its old color back, if that is allowed and free by now."""
    moved = np.flatnonzero(limits.allowing(old) & (old != UNCOLORED) & (colors != old)).astype(
        np.int32
    )
    choices = np.column_stack([old[moved], colors[moved]]).ravel()
    lists = Lists.of_entries(conflicts.size, moved.repeat(2), choices, limits.count)
    conflicts.first_fit(np.concatenate([moved, moved]), colors, lists)
