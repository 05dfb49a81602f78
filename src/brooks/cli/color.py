"""`brooks color`."""

import signal
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from typing import Annotated, Any

import typer

from brooks.base.folders import is_within
from brooks.base.pacing.deadline import Stopped
from brooks.base.wording import counted
from brooks.cli import cluster as on_cluster
from brooks.cli.groups import panel
from brooks.cli.inputs import File, Input, short_name
from brooks.cli.jobs import Task
from brooks.cli.outputs import Output, finish_unread
from brooks.cli.side_files import SideFiles
from brooks.cli.summary import Summary
from brooks.cli.terminal import LiveLine, say
from brooks.coloring import Progress
from brooks.engine.search.solver import has_solver
from brooks.errors import GaveUp, InputError, Uncolorable
from brooks.graph import regions_of
from brooks.jobs.arguments import METHODS
from brooks.jobs.job import Job
from brooks.jobs.running import run
from brooks.jobs.verification import verify_job
from brooks.reading.colorings.constraints import Constraints
from brooks.writing.report import Report

_method, _search = panel("Method"), panel("Search")


@dataclass(frozen=True)
class Plan:
    method: Annotated[str, _method(metavar="NAME", help=f"{', '.join(METHODS)}.")] = "auto"
    order: Annotated[
        str | None, _method(metavar="FILE", help="First fit in this order, a vertex per line.")
    ] = None
    objective: Annotated[
        str, _method(metavar="groups|shots", help="What Pauli strings should need few of.")
    ] = "groups"
    seed: Annotated[int, _method(metavar="N", help="The same seed gives the same result.")] = 0
    time_limit: Annotated[
        float | None, _search(metavar="S", help="Seconds to search; inf runs until it is proved.")
    ] = None
    start: Annotated[str | None, _search(metavar="FILE", help="A coloring to improve.")] = None
    proof: Annotated[
        str | None, _search(metavar="DIR", help="Write a proof of the bound, or of impossibility.")
    ] = None

    def arguments(self, files: SideFiles, task: Task) -> dict[str, Any]:
        return vars(self) | {
            "order": files.order(self.order) if self.order else None,
            "time_limit": "auto" if self.time_limit is None else self.time_limit,
            "start": files.colors(self.start, "warn", any(task.files)) if self.start else None,
        }


def color(
    file: File,
    output: Output,
    plan: Plan,
    task: Task,
    given: Input,
    cluster: on_cluster.Cluster = None,
) -> None:
    """Color a graph, verify the result, and print it as CSV. A summary goes to standard error.

    The constraints combine. During a search, Ctrl-C stops it and gives the best coloring so far.
    """
    if cluster is not None:
        return on_cluster.color(cluster, file, output, plan, task, given)
    if plan.proof and output.output and is_within(output.output, plan.proof):
        raise InputError(f"{output.output}: the proof's folder cannot hold the result too")
    summary = Summary(short_name(file))
    searches = {plan.time_limit, plan.start, task.colors, task.allowed} != {None}

    side_files = [plan.order, plan.start, *task.files]

    def reports(watch: _Watch) -> Iterator[Report]:
        demands: dict[str, Any] = {}
        jobs: Iterable[Job] = given.any_jobs(file, task.job)
        if plan.proof is not None and len(jobs := list(islice(jobs, 2))) > 1:
            raise InputError(f"{short_name(file)}: holds several graphs, but a proof is for one")
        for job in jobs:
            if not demands or any(side_files):
                files = SideFiles(job, given)
                demands, arguments = task.demands(files), plan.arguments(files, task)
                arguments |= {"progress": watch if searches else None}
            regions = regions_of(job.graph) if job.graph else None
            report = _report(job, demands, arguments)._replace(regions=regions)
            watch.rest()
            if watch.interrupted:
                say("interrupted")
            yield summary.add(report, job)
            if watch.interrupted:
                break

    pending = reports(watch := _Watch())
    try:
        with closing(watch):
            output.write(pending, [file, *side_files], given.property)
    except BrokenPipeError:
        finish_unread(pending, file)
        raise typer.Exit(summary.status) from None
    for line in summary.lines():
        say(line)
    wants_optimum = {task.colors, task.allowed, task.repair} == {None}
    searches &= plan.objective == "groups"
    if searches and summary.is_open(wants_optimum) and not has_solver():
        say("a SAT solver could prove more: pip install 'brooks-coloring[exact]'")
    raise typer.Exit(summary.status)


class _Watch(LiveLine):
    """Shows a search's progress. Once there is any, Ctrl-C acts as the deadline does."""

    interrupted = _has_signal = False

    def __call__(self, progress: Progress) -> None:
        if self.interrupted:  # Python drops an exception that lands in a finalizer
            raise Stopped
        if not self._has_signal and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            self._has_signal = True
            signal.signal(signal.SIGINT, self._interrupt)
        self.show(
            f"{progress.seconds:.1f} s: {counted(progress.num_colors, 'color')}, "
            f"at least {progress.lower_bound:,} needed (Ctrl-C stops)"
        )

    def _interrupt(self, *_: object) -> None:
        self.interrupted = True
        raise Stopped

    def rest(self) -> None:
        """Until the next search."""
        if self._has_signal:
            self._has_signal = False
            signal.signal(signal.SIGINT, signal.default_int_handler)
        self.hide()

    def close(self) -> None:
        self.rest()
        super().close()


def _report(job: Job, demands: dict[str, Any], arguments: dict[str, Any]) -> Report:
    failure = None
    try:
        coloring = run(lambda: job, **demands, **arguments)
    except Uncolorable as proof:
        return Report(None, job.subject, job.facts(), proof)
    except GaveUp as gave_up:
        if len(gave_up.best) < len(job.labels):
            return Report(None, job.subject, job.facts(), gave_up)
        coloring, failure, demands = gave_up.best, gave_up, demands | {"k": None}
    verify_job(job, coloring, Constraints(job.labels, job.subject.noun, **demands))
    return Report(coloring, job.subject, job.facts(), failure)
