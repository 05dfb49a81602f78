"""`color_from_lists` and `extend`: colorings under constraints on single vertices."""

from types import EllipsisType
from typing import Any

import numpy as np

from brooks.base.labels import ObjectLabels
from brooks.base.machine import UNCOLORED, IntArray
from brooks.base.proof import Proof
from brooks.base.rows.subgraph import induced
from brooks.base.solution import Solution
from brooks.base.wording import counted, listed
from brooks.checking.vertices import check_no_clash
from brooks.coloring import Callback, Coloring, Witness
from brooks.engine.constraints.fixed import complete
from brooks.engine.constraints.lists import color_lists
from brooks.errors import GaveUp, InvalidColoring, InvalidStart, Uncolorable
from brooks.graph import unpack
from brooks.jobs.arguments import check_num_colors
from brooks.jobs.searching import at_most, effort, optional_effort, reporter
from brooks.reading.colorings.assignment import allowed_lists, fixed_colors, named, with_new_names
from brooks.theorem.bound import fast_solution


def color_from_lists(
    graph: Any,
    allowed: Any,
    *,
    time_limit: float | None = 10,
    seed: int = 0,
    threads: int | None = None,
    progress: Callback | None = None,
) -> Coloring:
    """Give each vertex one of the colors `allowed[vertex]`, which may be any hashable values.

    A component in which no list is shorter than its vertex's degree takes linear time and always
    succeeds, provided that some list is longer or some block is neither complete nor an odd cycle.
    The rest is searched, and ends as in `color_with`. `GaveUp.best` then lacks some vertices.

    >>> dict(color_from_lists([("a", "b")], {"a": ["red"], "b": ["red", "blue"]}))
    {'a': 'red', 'b': 'blue'}
    """
    spent = effort(time_limit, seed, threads)
    adjacency, labels = unpack(graph)
    lists, palette = allowed_lists(labels, allowed)

    def wrap(colors: IntArray) -> Coloring:
        done = np.flatnonzero(colors != UNCOLORED).astype(np.int32)
        part = induced(adjacency, done)
        keys = labels if part is adjacency else ObjectLabels(labels.take(done))
        return named(keys, fast_solution(part), colors[done], palette)

    found = color_lists(adjacency, lists, spent, reporter(progress, spent, wrap))
    if isinstance(found, Proof):
        witness = Witness(found.kind, tuple(labels.take(found.vertices)))
        raise Uncolorable(f"the lists allow no coloring of {listed(witness.vertices)}", witness)
    if missing := int(np.count_nonzero(found == UNCOLORED)):
        raise GaveUp(
            "found neither a coloring from the lists nor a proof that there is none; "
            f"the best leaves {counted(missing, 'vertex')} out",
            wrap(found),
        )
    return wrap(found)


def extend(
    graph: Any,
    fixed: Any,
    k: int | None = None,
    *,
    time_limit: float | EllipsisType | None = ...,
    seed: int = 0,
    threads: int | None = None,
    progress: Callback | None = None,
) -> Coloring:
    """Keep the colors `fixed[vertex]` exactly, and color the rest with few others.

    New colors are the lowest integers not in use. With `k`, the most colors in all, the outcomes
    are those of `color_with`. The time limit is 10 s with `k` and 0, for no search, without.
    `lower_bound` and `optimal` speak of the colorings that keep the fixed colors.

    >>> dict(extend([("a", "b"), ("b", "c")], {"a": "red", "c": "blue"}))
    {'a': 'red', 'b': 0, 'c': 'blue'}
    """
    k = None if k is None else check_num_colors(k)
    spent = optional_effort(time_limit, k, seed, threads)
    adjacency, labels = unpack(graph)
    given = fixed_colors(labels, fixed)
    try:
        check_no_clash(adjacency, labels, given)
    except InvalidColoring as error:
        raise InvalidStart(f"the fixed colors clash: {error}") from error
    # Where the fixed colors count from 1, as a Sudoku's do, so do the new ones.
    highest = max((color for color in given.palette if type(color) is int), default=0)
    lowest_new = max(0, highest + 1 - k) if k else 0

    def wrap(found: Solution) -> Coloring:
        palette = with_new_names(given.palette, found.num_colors, lowest_new)
        return named(labels, found, found.colors, palette)

    report = reporter(progress, spent, wrap)
    return at_most(k, wrap(complete(adjacency, given.codes, spent, k, report)))
