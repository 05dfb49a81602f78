"""`repair` and `balance`: a new coloring that stays close to a given one."""

from typing import Any

import numpy as np

from brooks.base.machine import UNCOLORED
from brooks.base.solution import count_colors
from brooks.checking.conflicts import Neighbors
from brooks.coloring import Coloring
from brooks.engine.constraints.balancing import even_out
from brooks.engine.constraints.repairing import mend
from brooks.errors import InputError
from brooks.graph import unpack
from brooks.jobs.searching import proper_colors
from brooks.jobs.verification import proven_here
from brooks.reading.colorings.assignment import assignment, named, with_new_names
from brooks.theorem.bound import fast_solution


def repair(graph: Any, old: Any) -> Coloring:
    """Recolor few vertices so that an `old` coloring fits a changed graph. O(n + m).

    `old` may lack vertices and have others. The result is within the new graph's Brooks bound, and
    its `moved` lists the vertices whose color is no longer their old one.

    >>> repair([(0, 1), (1, 2), (0, 2)], {0: 0, 1: 1, 2: 0}).moved
    (0,)
    """
    _require_plain(old, "repair")
    adjacency, labels = unpack(graph)
    plain = fast_solution(adjacency)
    given = assignment(labels, old)
    kept = given.largest_classes(plain.brooks_bound)
    colors = mend(adjacency, kept.codes, plain.brooks_bound)
    palette = with_new_names(kept.palette, count_colors(colors))
    moved = np.flatnonzero((given.codes != UNCOLORED) & (colors != kept.codes)).astype(np.int32)
    return named(labels, plain, colors, palette, moved=moved)


def balance(graph: Any, coloring: Any) -> Coloring:
    """Even out the class sizes of a proper coloring, with no new color.

    In the result no vertex could move to a class that is smaller than its own by two or more. The
    graph may not allow equal sizes.

    >>> paths = [(0, 1), (1, 2), (3, 4), (4, 5)]
    >>> [len(members) for members in balance(paths, [0, 1, 0, 0, 1, 0]).classes()]
    [3, 3]
    """
    _require_plain(coloring, "balance")
    adjacency, labels = unpack(graph)
    conflicts = Neighbors(adjacency, labels)
    given = proper_colors(conflicts, coloring, "the coloring")
    bounds = fast_solution(adjacency)
    if known := proven_here(adjacency, conflicts, coloring):
        bounds = bounds.with_proof(known)
    even = named(labels, bounds, even_out(adjacency, given.codes), given.palette)
    even._origin = getattr(coloring, "_origin", None)
    return even


def _require_plain(coloring: Any, verb: str) -> None:
    if isinstance(coloring, Coloring) and coloring._subject != "vertices":
        raise InputError(f"{verb} takes a plain vertex coloring, not one of {coloring._subject}")
