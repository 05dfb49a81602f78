"""The engine's one entrance: any conflicts, under any demands, by one clock."""

from collections.abc import Callable
from contextlib import suppress

from brooks.base.machine import UNCOLORED, IntArray, uncolored
from brooks.base.pacing.deadline import Stopped, checkpoint, unhurried
from brooks.base.proof import Proof
from brooks.base.solution import Solution
from brooks.engine.clock import Best, Effort
from brooks.engine.conflicts import Conflicts
from brooks.engine.constraints import fixed, lists
from brooks.engine.constraints.adjusting import adjust
from brooks.engine.constraints.demands import Demands

_FREE = Demands()


def with_few_colors(conflicts: Conflicts, effort: Effort) -> Solution:
    """`solve` without demands."""
    quick = conflicts.quick(effort)
    return quick if quick.optimal else _improved(conflicts, quick, _FREE, effort, lambda _: None)


def solve(
    conflicts: Conflicts, demands: Demands, effort: Effort, report: Callable[[Solution], None]
) -> Solution | Proof:
    """The best solution in time, or the proof that the lists allow none.

    It may have more than k colors and, under lists, gaps. Only this function and the search know
    the deadline: all else is stopped wherever it stands.
    """
    quick = conflicts.quick(effort)
    if demands.lists is not None and demands.k is not None and quick.proof.bound > demands.k:
        return quick
    if demands.lists is None:
        found = _improved(conflicts, quick, demands, effort, report)
    else:
        colors = _from_lists(conflicts, quick, demands, effort, report)
        if isinstance(colors, Proof):
            return colors
        found = quick._replace(colors=colors)
    is_hopeless = demands.k is not None and found.proof.bound > demands.k
    if is_hopeless or found.colors.min(initial=0) == UNCOLORED:
        return found
    return adjust(conflicts, found, demands, effort)


def _improved(
    conflicts: Conflicts,
    quick: Solution,
    demands: Demands,
    effort: Effort,
    report: Callable[[Solution], None],
) -> Solution:
    first = (
        quick if demands.fixed is None else fixed.first_solution(conflicts, demands.fixed, quick)
    )
    if demands.start is not None and demands.start.max(initial=-1) < first.num_colors:
        first = first._replace(colors=demands.start)
    best = Best(first, demands.k, report)
    if demands.old is not None and demands.k is None:
        return first  # few changes count here, not few colors
    with suppress(Stopped), effort.deadline().enforced():
        best.report()
        if demands.fixed is None:
            conflicts.improve(quick, best, effort)
        elif not best.is_settled:
            fixed.improve(conflicts, demands.fixed, best, effort)
    return best.solution


def _from_lists(
    conflicts: Conflicts,
    quick: Solution,
    demands: Demands,
    effort: Effort,
    report: Callable[[Solution], None],
) -> IntArray | Proof:
    partial = uncolored(conflicts.size)

    def waiting(colors: IntArray) -> None:
        partial[:] = colors[: conflicts.size]
        with unhurried():
            report(quick._replace(colors=partial.copy()))
        checkpoint()

    with suppress(Stopped), effort.deadline().enforced():
        found = lists.search(conflicts, quick.proof, demands, effort, waiting)
        if isinstance(found, Proof):
            return found
        partial[:] = found
    return lists.fill_gaps(conflicts, partial, demands)
