"""Short names for the usual calls of `color`."""

from typing import Any, Unpack

from brooks.base.counts import check_count
from brooks.coloring import VERTICES, Coloring
from brooks.engine.clock import Effort
from brooks.engine.constraints.adjusting import adjust
from brooks.engine.constraints.demands import Demands
from brooks.errors import InputError
from brooks.graph import GraphLike
from brooks.jobs.arguments import Search, TimeLimit
from brooks.jobs.running import colored
from brooks.jobs.translating import proper_colors
from brooks.jobs.verification import proven_here
from brooks.jobs.vertices.coloring import color
from brooks.jobs.vertices.job import Vertices
from brooks.reading.colorings.constraints import Colors


def minimize(
    graph: GraphLike, *, time_limit: TimeLimit = 10, distance: int = 1, **search: Unpack[Search]
) -> Coloring:
    """The fewest colors found in time. It returns as soon as they are proved optimal.

    >>> minimize([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]).witness.kind
    'odd_cycle'
    """
    return color(graph, time_limit=time_limit, distance=distance, **search)


def color_with(
    graph: GraphLike,
    k: int,
    *,
    time_limit: TimeLimit = 10,
    distance: int = 1,
    **search: Unpack[Search],
) -> Coloring:
    """`color(graph, k=k)`. It takes linear time if k is the Brooks bound or more."""
    k = check_count("the number of colors", k, 0)
    return color(graph, k=k, time_limit=time_limit, distance=distance, **search)


def color_from_lists(
    graph: GraphLike, allowed: Colors, *, time_limit: TimeLimit = 10, **search: Unpack[Search]
) -> Coloring:
    """`color(graph, allowed=allowed)`.

    >>> dict(color_from_lists([("a", "b")], {"a": ["red"], "b": ["red", "blue"]}))
    {'a': 'red', 'b': 'blue'}
    """
    return color(graph, allowed=_given(allowed), time_limit=time_limit, **search)


def extend(
    graph: GraphLike,
    fixed: Colors,
    k: int | None = None,
    *,
    time_limit: TimeLimit = "auto",
    **search: Unpack[Search],
) -> Coloring:
    """`color(graph, fixed=fixed, k=k)`.

    >>> dict(extend([("a", "b"), ("b", "c")], {"a": "red", "c": "blue"}))
    {'a': 'red', 'b': 0, 'c': 'blue'}
    """
    return color(graph, fixed=_given(fixed), k=k, time_limit=time_limit, **search)


def repair(graph: GraphLike, old: Colors, *, threads: int | None = None) -> Coloring:
    """`color(graph, old=old)`, for an `old` that may lack vertices and have others. O(n + m).

    >>> repair([(0, 1), (1, 2), (0, 2)], {0: 0, 1: 1, 2: 0}).moved
    (0,)
    """
    _require_plain(old, "repair", "old=")
    return color(graph, old=_given(old), threads=threads)


def balance(graph: GraphLike, coloring: Colors, *, threads: int | None = None) -> Coloring:
    """Even out the class sizes of a proper coloring, with its own colors and no others.

    >>> paths = [(0, 1), (1, 2), (3, 4), (4, 5)]
    >>> [len(members) for members in balance(paths, [0, 1, 0, 0, 1, 0]).classes()]
    [3, 3]
    """
    _require_plain(coloring, "balance", "balanced=True")
    job, effort = Vertices(graph, threads=threads), Effort(0, 0)
    (codes, palette), conflicts = proper_colors(job, coloring, "the coloring"), job.conflicts()
    found = conflicts.quick(effort)._replace(colors=codes)
    found = found.with_proof(proven_here(job, coloring) or found.proof)
    even = adjust(conflicts, found, Demands(balanced=True, named=len(palette)), effort)
    return colored(job, even, list(palette))


def _given(colors: Any) -> Any:
    if colors is None:
        raise InputError("the colors are a mapping or an array, not None")
    return colors


def _require_plain(coloring: Any, verb: str, keyword: str) -> None:
    if isinstance(coloring, Coloring) and coloring._subject != VERTICES:
        raise InputError(
            f"{verb} takes a plain vertex coloring, not one of {coloring._subject.name}; "
            f"the function that made it takes {keyword}"
        )
