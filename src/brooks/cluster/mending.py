"""Doing without color Δ, by coloring balls around its vertices anew (Panconesi and Srinivasan)."""

from collections.abc import Callable
from operator import itemgetter
from typing import Any

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from brooks.base.machine import NOBODY, UNCOLORED, IntArray, LongArray
from brooks.base.rows.building import from_pairs
from brooks.base.rows.lists import Lists
from brooks.base.wording import counted
from brooks.cluster.parts import Mail, Part
from brooks.cluster.rounds import Outcome, Rounds
from brooks.engine.constraints.degree_lists import color_by_degree_lists
from brooks.errors import warn

_MOST_ARCS = 10_000_000  # in a single ball
_LARGEST_RADIUS = 128  # twice the theorem's 2 log n, at any size that fits a cluster


def mend(rounds: Rounds, degree: int, region: int, report: Callable[[str], None]) -> bool:
    """True if a complete component needs Δ + 1 colors. One task mends about `region` arcs."""
    radius, batch = 2, max(region // degree**3, 1)
    while sum(holes := rounds.gather(_count_holes, degree)):
        report(f"round {rounds.number}: mending around {counted(sum(holes), 'vertex')}")
        batch = min(batch, sum(holes))
        rounds.step(_plant, degree, np.diff(np.cumsum([0, *holes]).clip(max=batch)).tolist())
        for _ in range(radius):
            if is_full := (arcs := sum(rounds.gather(_grow))) > max(region, _MOST_ARCS):
                break
        mended = rounds.submit(_recolor, rounds.step(_cut_out), degree)
        rounds.step(_put_back, mended)
        is_complete, is_better = rounds.fetch(itemgetter(2, 3), mended)
        if is_complete:
            return True
        if not is_better and (radius >= _LARGEST_RADIUS or (is_full and batch == 1)):
            cause = "the part of the graph that must be colored anew does not fit on a worker"
            warn(f"used Δ + 1 = {degree + 1:,} colors, since {cause}")
            break
        if is_better and batch < sum(holes):
            batch = max(min(batch * region // arcs, 16 * batch), 1)
        else:  # larger balls, so fewer of them
            batch, radius = max(batch * region // (arcs * (degree - 1) ** radius), 1), 2 * radius
    return False


def _count_holes(part: Part, colors: IntArray, mail: Mail, degree: int) -> Outcome:
    return colors, {}, int(np.count_nonzero(colors[: part.size] == degree))


# While the balls grow, a state is the colors and `marks`: the id of each vertex in a ball.
def _plant(part: Part, colors: IntArray, mail: Mail, degree: int, quotas: list[int]) -> Outcome:
    centers = np.flatnonzero(colors[: part.size] == degree)[: quotas[part.number]]
    return (colors, np.full(len(colors), NOBODY)), _marking(part, centers), None


def _marking(part: Part, vertices: Any) -> Mail:
    news = np.full(part.size, NOBODY)
    news[vertices] = part.ids()[vertices]
    return part.tell(news)


def _grow(part: Part, state: Any, mail: Mail) -> Outcome:
    marks = np.maximum(state[1], part.hear(mail))
    is_reached = np.zeros(part.size, bool)
    is_reached[part.owners()[marks[part.neighbors] != NOBODY]] = True
    arcs = int(np.diff(part.offsets)[is_reached].sum())
    return (state[0], marks), _marking(part, is_reached & (marks[: part.size] == NOBODY)), arcs


def _cut_out(part: Part, state: Any, mail: Mail) -> Outcome:
    """For each arc from a ball: the ids of its ends, and their colors."""
    colors, marks = state[0], np.maximum(state[1], part.hear(mail))
    ends = np.vstack([part.owners(), part.neighbors])[:, marks[part.owners()] != NOBODY]
    return (colors, marks), {}, np.vstack([marks[ends], colors[ends]])


def _recolor(arcs: list[LongArray], degree: int) -> tuple[LongArray, IntArray, bool, bool]:
    """The ids and their colors; whether a ball is a complete component; whether one was mended."""
    tails, heads, own_colors, colors_seen = np.hstack(arcs)
    ids, firsts, tails = np.unique(tails, return_index=True, return_inverse=True)
    is_inner, size = heads != NOBODY, len(ids)
    inner = np.column_stack([tails[is_inner], ids.searchsorted(heads[is_inner])])
    lengths = np.minimum(np.bincount(tails) + 1, degree)
    vertices = np.arange(size).repeat(lengths)
    colors = np.arange(len(vertices)) - (lengths.cumsum() - lengths)[vertices]
    is_free = ~np.isin(vertices << 32 | colors, (tails << 32 | colors_seen)[~is_inner])
    lists = Lists.of_entries(size, vertices[is_free], colors[is_free], degree)
    new = color_by_degree_lists(from_pairs(size, inner.astype(np.int32).ravel()), lists)
    _, balls = connected_components(coo_array((np.ones(len(inner), bool), inner.T), (size, size)))
    has_failed = np.isin(balls, balls[new == UNCOLORED])
    is_complete = not np.isin(balls[has_failed], balls[tails[~is_inner]]).all()
    return ids, np.where(has_failed, own_colors[firsts], new), is_complete, not has_failed.all()


def _put_back(part: Part, state: Any, mail: Mail, mended: Any) -> Outcome:
    colors, marks, (ids, new, *_) = state[0].copy(), state[1], mended
    colors[marks != NOBODY] = new[ids.searchsorted(marks[marks != NOBODY])]
    return colors, {}, None
