"""The one call that every public coloring function, and the command, comes down to."""

from collections.abc import Callable, Container, Iterable
from contextlib import suppress
from typing import Any, NoReturn

import numpy as np

from brooks.base.labels import ObjectLabels
from brooks.base.machine import UNCOLORED
from brooks.base.pacing.deadline import Stopped, checkpoint, unhurried
from brooks.base.pacing.workers import using_at_most
from brooks.base.proof import Proof, clique
from brooks.base.solution import Solution, count_colors
from brooks.base.wording import counted, listed, quoted
from brooks.checking import demands as checks
from brooks.coloring import Callback, Coloring, Progress, witness_of
from brooks.engine.clock import Effort
from brooks.engine.constraints.adjusting import adjust
from brooks.engine.solving import solve, with_few_colors
from brooks.errors import GaveUp, InputError, Uncolorable, warn
from brooks.jobs.arguments import TimeLimit, choose_method, start_clock
from brooks.jobs.job import Job
from brooks.jobs.proving import folder
from brooks.jobs.translating import as_input_error, translate
from brooks.reading.colorings.assignment import Assignment, with_new_names
from brooks.reading.colorings.constraints import Constraints

_IN_WORDS = {
    "fixed": "fixed colors",
    "allowed": "lists of allowed colors",
    "old": "an old coloring to repair",
    "balanced": "balanced classes",
}


def run(
    load: Callable[[], Job],
    *,
    time_limit: TimeLimit = "auto",
    seed: int = 0,
    threads: int | None = None,
    method: str = "auto",
    **wishes: Any,
) -> Coloring:
    """The arguments are those of `color`. The clock starts before the input is loaded."""
    if threads is not None:
        with using_at_most(threads):
            return run(load, time_limit=time_limit, seed=seed, method=method, **wishes)
    wishes = {name: wish for name, wish in wishes.items() if wish is not None}
    if not wishes.get("balanced"):
        wishes.pop("balanced", None)
    objective = wishes.pop("objective", "groups")
    effort = start_clock(
        time_limit, seed, "k" in wishes or "allowed" in wishes or "start" in wishes
    )
    if not callable(wishes.get("progress", print)):
        raise InputError("progress must be a function that takes a brooks.Progress")
    if "proof" in wishes:
        folder.prepare(wishes["proof"])
    if objective != "groups":
        return _pursued(load(), objective, effort, method, **wishes)
    if wishes or not (isinstance(method, str) and method == "auto"):
        job = load()
        refuse(job.refuses, wishes, f"{job.subject.name} coloring")
        return _under_wishes(job, effort, method=method, is_timed=time_limit != "auto", **wishes)
    job = load()
    return colored(job, with_few_colors(job.conflicts(), effort))


def refuse(names: Iterable[str], given: Container[str], what: str) -> None:
    for name in names:
        if name in given:
            raise InputError(f"{what} cannot go with {_IN_WORDS.get(name, name)}")


def _pursued(
    job: Job,
    objective: str,
    effort: Effort,
    method: str,
    progress: Callback | None = None,
    **wishes: Any,
) -> Coloring:
    """By an objective of the job's own. Its first solution heeds no clock."""
    best = next(steps := job.pursue(objective, effort))
    names = [*wishes, *["method"] * (method != "auto")]
    refuse(names, names, f"the objective {quoted(objective)}")
    with suppress(Stopped), effort.deadline().enforced():
        for best in steps:
            if progress is not None:
                with unhurried():
                    progress(Progress(effort.elapsed, colored(job, best)))
            checkpoint()
    return colored(job, best)


def _under_wishes(
    job: Job,
    effort: Effort,
    k: int | None = None,
    fixed: Any = None,
    allowed: Any = None,
    old: Any = None,
    balanced: bool = False,
    proof: folder.Folder | None = None,
    **how: Any,
) -> Coloring:
    with as_input_error("the given colors clash"):
        constraints = Constraints(job.labels, job.subject.noun, k, fixed, allowed, old, balanced)
    if proof is None:
        return _under_constraints(job, constraints, effort, **how)
    failure = f"{proof}: found no proof for a third party in time, so nothing was written there"
    try:
        found = _under_constraints(job, constraints, effort, **how)
    except Uncolorable as impossible:
        if not folder.write(proof, job, constraints, impossible, effort):
            warn(failure)
        raise
    if not folder.write(proof, job, constraints, found, effort):
        raise GaveUp(failure, found)
    return found


def _under_constraints(
    job: Job,
    constraints: Constraints,
    effort: Effort,
    method: str,
    is_timed: bool,
    start: Any = None,
    order: Iterable[Any] | None = None,
    progress: Callback | None = None,
) -> Coloring:
    demands, palette = translate(job, constraints, start)

    def wrap(found: Solution) -> Coloring:
        count, lowest = count_colors(found.colors), constraints.lowest_new_color
        names = with_new_names(palette, count, lowest) if palette else None
        return colored(job, found, names, constraints.old)

    def report(found: Solution) -> None:
        if progress is not None:
            progress(Progress(effort.elapsed, wrap(found)))

    if (chosen := choose_method(method, order, job.labels)) is not None:
        searching = {"a number of colors": constraints.k, "a time limit": is_timed or None}
        given = {"a start": start, "fixed colors": constraints.fixed}
        given |= {"lists": constraints.allowed, "a repair": constraints.old}
        if names := [name for name, value in (searching | given).items() if value is not None]:
            cause = f"cannot go with {names[0]}, which takes the default"
            raise InputError(f"a method or an order {cause}")
        conflicts = job.conflicts()
        return wrap(adjust(conflicts, conflicts.by_method(chosen), demands, effort))
    if (empty := constraints.first_empty_list()) is not None:
        _refute_lists(job, constraints, clique([empty])._replace(is_count=True))
    found = solve(job.conflicts(), demands, effort, report)
    if isinstance(found, Proof):
        _refute_lists(job, constraints, found)
    return _outcome(wrap(found), constraints.k, job)


def colored(
    job: Job, found: Solution, palette: list[Any] | None = None, old: Assignment | None = None
) -> Coloring:
    """A `Coloring`, in the caller's own colors if there is a palette. Gaps are left out."""
    labels, moved, own = job.labels, None, None
    if palette is not None:
        given = Assignment(found.colors, palette)
        if (is_done := found.colors != UNCOLORED).all():
            moved = None if old is None else checks.differences(given, old)
        else:
            done = np.flatnonzero(is_done).astype(np.int32)
            labels, given = ObjectLabels(labels.take(done)), given._replace(codes=given.codes[done])
            found = found._replace(proof=clique(range(min(len(done), 1))))
        codes, used = given.without_unused()
        is_plain = all(type(color) is int and color == code for code, color in enumerate(used))
        found, own = found._replace(colors=codes), None if is_plain else tuple(used)
    elif old is not None:
        moved = np.empty(0, np.int32)
    origin = job.origin() if found.proof.kind == "solver" and not found.proof.under else None
    figures = job.figures(found.colors) if labels is job.labels else None
    return Coloring(labels, found, own, job.subject, moved, origin, figures)


def _refute_lists(job: Job, constraints: Constraints, found: Proof) -> NoReturn:
    under = ("allowed", *["fixed"] * (constraints.fixed is not None), *found.under)
    witness = witness_of(found._replace(under=under), job.labels)
    within = f"with {counted(constraints.k or 0, 'color')}, " if "k" in under else ""
    raise Uncolorable(f"{within}the lists allow no coloring of {listed(witness.vertices)}", witness)


def _outcome(best: Coloring, k: int | None, job: Job) -> Coloring:
    """The coloring, if it is what was asked for."""
    if missing := len(job.labels) - len(best):
        raise GaveUp(
            "found neither a coloring from the lists nor a proof that there is none; "
            f"the best leaves {counted(missing, job.subject.noun)} out",
            best,
        )
    if k is None or best.num_colors <= k:
        return best
    if best.lower_bound > k and (witness := best.witness):
        size, needed = len(witness.vertices), counted(best.lower_bound, "color")
        reason = {
            "clique": f"these {size:,} all conflict with each other",
            "odd_cycle": f"these {size:,} form an odd cycle",
            "search": f"an exhaustive search shows that these {size:,} need {needed}",
            "count": f"a count shows that these {size:,} need {needed}",
            "independence": f"no independent set is large enough among these {size:,}",
            "fractional": f"even a fractional coloring of these {size:,} needs more",
            "mycielski": f"these {size:,} hold a Mycielski graph that needs {needed}",
        }[witness.reason] + ", given the fixed colors" * bool(witness.under)
        message = f"{counted(k, 'color')} will not do: {reason}: {listed(witness.vertices)}"
        raise Uncolorable(message, witness, best.lower_bound)
    raise GaveUp(
        f"found neither a coloring with {counted(k, 'color')} nor a proof that there is none; "
        f"the best has {best.num_colors:,}",
        best,
    )
