"""`minimize` and `color_with`."""

from collections.abc import Callable
from typing import Any, TypeVar

from brooks.base.rows.validation import signature
from brooks.base.solution import Solution
from brooks.base.wording import counted, listed
from brooks.checking.conflicts import Conflicts
from brooks.checking.vertices import check_proper
from brooks.coloring import Callback, Coloring, Progress, Subject
from brooks.engine.groups.conflicts import color_in_one_pass, neighborhoods, search_conflicts
from brooks.engine.search.driver import Effort, Search
from brooks.errors import GaveUp, InputError, InvalidColoring, InvalidStart, Uncolorable
from brooks.graph import Graph, unpack
from brooks.jobs.arguments import (
    check_count,
    check_distance,
    check_num_colors,
    check_seed,
    check_time_limit,
)
from brooks.jobs.verification import conflicts_of
from brooks.reading.colorings.assignment import Assignment, assignment

Found = TypeVar("Found")


def minimize(
    graph: Any,
    *,
    time_limit: float | None = 10,
    start: Any = None,
    distance: int = 1,
    seed: int = 0,
    threads: int | None = None,
    progress: Callback | None = None,
) -> Coloring:
    """The coloring with the fewest colors found in `time_limit` seconds.

    It returns as soon as the result is proved optimal, and with `time_limit=None`, only then. The
    result is never worse than `start`, a proper coloring. `threads` caps the cores used, without
    changing what is found. `progress` is called on the caller's thread, with a `Progress`.

    >>> minimize([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]).witness.kind
    'odd_cycle'
    """
    return _search(graph, None, effort(time_limit, seed, threads), start, distance, progress)


def color_with(
    graph: Any,
    k: int,
    *,
    time_limit: float | None = 10,
    start: Any = None,
    distance: int = 1,
    seed: int = 0,
    threads: int | None = None,
    progress: Callback | None = None,
) -> Coloring:
    """A coloring with at most k colors; in linear time if k is the Brooks bound or more.

    Raises `Uncolorable` if there is none, and `GaveUp` if time runs out before either is known. The
    other arguments are those of `minimize`.
    """
    k = check_num_colors(k)
    return at_most(
        k, _search(graph, k, effort(time_limit, seed, threads), start, distance, progress)
    )


def effort(time_limit: Any, seed: Any, threads: Any) -> Effort:
    threads = None if threads is None else check_count("threads", threads, 1)
    return Effort(check_time_limit(time_limit), check_seed(seed), threads)


def optional_effort(time_limit: Any, k: int | None, seed: Any, threads: Any) -> Effort:
    """For a function that by default searches only when it is given k."""
    if time_limit is ...:
        time_limit = 0 if k is None else 10
    return effort(time_limit, seed, threads)


def reporter(
    progress: Callback | None, spent: Effort, wrap: Callable[[Found], Coloring]
) -> Callable[[Found], None]:
    if progress is not None and not callable(progress):
        raise InputError("progress must be a function that takes a brooks.Progress")

    def report(found: Found) -> None:
        if progress is not None:
            progress(Progress(spent.elapsed, wrap(found)))

    return report


def at_most(k: int | None, best: Coloring) -> Coloring:
    """Turn a search's result into one of the three outcomes."""
    if k is None or best.num_colors <= k:
        return best
    if best.lower_bound > k and (witness := best.witness):
        size, needed = len(witness.vertices), counted(best.lower_bound, "color")
        reason = {
            "clique": f"these {size:,} all conflict with each other",
            "odd_cycle": f"these {size:,} form an odd cycle",
            "solver": f"an exhaustive search shows that these {size:,} need {needed}",
        }[witness.kind]
        message = f"{counted(k, 'color')} will not do: {reason}: {listed(witness.vertices)}"
        raise Uncolorable(message, witness, best.lower_bound)
    raise GaveUp(
        f"found neither a coloring with {counted(k, 'color')} nor a proof that there is none; "
        f"the best has {best.num_colors:,}",
        best,
    )


def proper_colors(conflicts: Conflicts, coloring: Any, role: str) -> Assignment:
    """A caller's coloring, which must be proper, with no unused color in its palette."""
    try:
        given = assignment(conflicts.labels, coloring)
        check_proper(conflicts, given)
    except InvalidColoring as error:
        raise InvalidStart(f"{role} is not proper: {error}") from error
    return given.without_unused()


def _search(
    graph: Any, k: int | None, spent: Effort, start: Any, distance: int, progress: Callback | None
) -> Coloring:
    subject: Subject = "distance-2" if check_distance(distance) == 2 else "vertices"
    graph = Graph.convert(graph)
    adjacency, labels = unpack(graph)
    colors, origin = None, signature(adjacency)
    if start is not None:
        colors = proper_colors(conflicts_of(graph, subject), start, "the start").codes

    def wrap(found: Solution) -> Coloring:
        return Coloring(labels, found, subject=subject, origin=origin)

    report = reporter(progress, spent, wrap)
    if subject == "vertices":
        return wrap(Search(adjacency, spent, k, report).run(colors))
    groups = neighborhoods(adjacency)
    best = color_in_one_pass(groups, spent.seed)
    best = best if colors is None else best.with_colors(colors)
    return wrap(search_conflicts(groups, best, spent, k, report))
