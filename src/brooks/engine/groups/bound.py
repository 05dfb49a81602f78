"""Brooks' bound where the conflicts are too many to list. Time is linear in the memberships."""

from itertools import islice
from typing import Any

import numpy as np

from brooks.base import proof
from brooks.base.machine import UNCOLORED, IntArray, pick
from brooks.base.pacing.deadline import Deadline
from brooks.base.rows.incidence import Incidence
from brooks.base.solution import Solution, compact
from brooks.engine.greedy.orders import by_key
from brooks.engine.groups.first_fit import color_members

_SLICE = 5_000_000  # steps between two looks at the clock
_MOST_TRIES = 64


def max_degree(groups: Incidence, steps: int, deadline: Deadline) -> tuple[int, int]:
    """Bounds on the most conflicts of any member. They meet unless steps or time run out."""
    reach = groups.reach()
    order, known = by_key(reach, groups.size), 0
    for _ in range(0, steps, _SLICE):
        known, left = groups.max_degree(reach, order, known, _SLICE)
        order = order[:left]
        if not left or reach[order[-1]] <= known or not deadline.remaining:
            break
    return known, max(known, int(reach[order[-1]]) if len(order) else 0)


def hold_to_bound(groups: Incidence, found: Solution) -> Solution:
    """Free the last color, unless some member has as many conflicts as there are colors.

    This is Lemma 2 with the groups for rows: each component that has the last color is colored
    toward a root, which either has few conflicts, or two that are colored alike beforehand.
    """
    from scipy.sparse import csr_array

    offsets, neighbors = groups.graph.arrays()
    matrix = csr_array((np.ones(len(neighbors), bool), neighbors, offsets), (len(offsets) - 1,) * 2)
    colors, count = found.colors.copy(), found.num_colors
    while len(last := np.flatnonzero(colors == count - 1)):
        members = _reached(matrix, int(last[0]), groups.size)
        for attempt in range(_MOST_TRIES):
            root = int(members[pick(attempt, len(members))])
            _color_toward(groups, matrix, colors, members, root)
            if colors[members].max() < count - 1:
                break
            # Any other member had a neighbor to come, so it has more conflicts than its color.
            if (
                colors[members[members != root]].max(initial=0) >= count - 1
                or colors[root] >= count
            ):
                return found
            if len(members) == count:  # first fit makes a whole component differ only if it must
                return Solution(colors, count, proof.clique(members))
            if len(groups.around(root)) >= count:
                return found
        else:
            raise AssertionError("every pair that was tried cuts a regular component")
    return found._replace(colors=compact(colors))


def _reached(matrix: Any, root: int, size: int) -> IntArray:
    """The members in breadth-first order."""
    from scipy.sparse.csgraph import breadth_first_order

    order = breadth_first_order(matrix, root, return_predecessors=False)
    return order[order < size].astype(np.int32)


def _color_toward(
    groups: Incidence, matrix: Any, colors: IntArray, members: IntArray, root: int
) -> None:
    colors[members] = UNCOLORED
    around = groups.around(root)
    for a in islice(around[:: len(around) // 8 + 1], 8):
        for b in np.setdiff1d(around, np.append(groups.around(a), a), assume_unique=True)[:1]:
            is_open = np.ones(matrix.shape[0], bool)
            is_open[[a, b]] = False
            cut = matrix.multiply(is_open[:, None]).tocsr()
            cut.eliminate_zeros()
            order = _reached(cut, root, groups.size)
            if len(order) == len(members):  # a and b lead nowhere, yet all were reached
                colors[[a, b]] = 0
                color_members(groups, order[is_open[order]], colors)
                return
    color_members(groups, _reached(matrix, root, groups.size), colors)
