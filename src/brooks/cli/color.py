"""`brooks color`."""

import signal
from collections.abc import Iterator
from contextlib import closing
from typing import Any

import typer

import brooks
from brooks.base.wording import counted
from brooks.cli.inputs import File, Input, short_name
from brooks.cli.jobs import Job, facts_of
from brooks.cli.outputs import Output, finish_unread
from brooks.cli.planning import Plan
from brooks.cli.side_files import SideFiles
from brooks.cli.summary import Summary
from brooks.cli.terminal import LiveLine, say
from brooks.coloring import Coloring, Progress
from brooks.engine.search.solver import has_solver
from brooks.errors import GaveUp, Uncolorable
from brooks.jobs.searching import at_most
from brooks.writing.report import Report


def color(file: File, output: Output, plan: Plan, job: Job, given: Input) -> None:
    """Color a graph, verify the result, and print it as CSV. A summary goes to standard error.

    During a search, Ctrl-C stops it and gives the best coloring so far.
    """
    plan.check(job)
    summary = Summary(short_name(file))

    def reports() -> Iterator[Report]:
        for graph in given.subjects(file, job.subject):
            with closing(_Watch()) as watch:
                report = _report(graph, plan, job, SideFiles(graph, given), watch)
            yield summary.add(report, getattr(graph, "reading", ""))
            if watch.interrupted:
                break

    pending = reports()
    try:
        output.write(pending, [file, plan.order, plan.start, *job.files])
    except BrokenPipeError:
        finish_unread(pending, file)
        raise typer.Exit(summary.status) from None
    for line in summary.lines():
        say(line)
    if (
        plan.searches(job)
        and summary.is_open(job.colors is None and not job.allowed)
        and not has_solver()
    ):
        say("a SAT solver could prove more: pip install 'brooks-coloring[exact]'")
    raise typer.Exit(summary.status)


class _Watch(LiveLine):
    """Shows a search's progress, and keeps its best coloring in case of Ctrl-C."""

    best: Coloring | None = None
    interrupted = False

    def __init__(self) -> None:
        super().__init__()
        self._takes_signal = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if self._takes_signal:
            signal.signal(signal.SIGINT, self._interrupt)

    def _interrupt(self, *_: object) -> None:
        self.interrupted = True
        raise KeyboardInterrupt

    def close(self) -> None:
        if self._takes_signal:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        super().close()

    def __call__(self, progress: Progress) -> None:
        self.best = progress.best
        if self.interrupted:  # Python drops an exception that lands in a finalizer
            raise KeyboardInterrupt
        self.show(
            f"{progress.seconds:.1f} s: {counted(progress.num_colors, 'color')}, "
            f"at least {progress.lower_bound:,} needed (Ctrl-C stops)"
        )


def _report(graph: Any, plan: Plan, job: Job, files: SideFiles, watch: _Watch) -> Report:
    facts, demands = facts_of(graph, job.subject), job.demands(graph, files)
    failure = None
    try:
        coloring = _until_interrupted(graph, plan, job, files, demands, watch)
    except Uncolorable as proof:
        return Report(None, facts, proof)
    except GaveUp as gave_up:
        if job.allowed:  # the best is only a partial coloring
            return Report(None, facts, gave_up)
        coloring, failure, demands["k"] = gave_up.best, gave_up, None
    if job.balance:
        coloring = brooks.balance(graph, coloring)
    brooks.verify(graph, coloring, **demands)
    return Report(coloring, facts, failure)


def _until_interrupted(
    graph: Any, plan: Plan, job: Job, files: SideFiles, demands: dict[str, Any], watch: _Watch
) -> Coloring:
    try:
        return plan.run(job, graph, files, demands, watch)
    except KeyboardInterrupt:
        if watch.best is None:
            raise
    watch.interrupted = True
    say("interrupted")
    if job.allowed:
        raise GaveUp("found neither a coloring from the lists nor a proof against one", watch.best)
    return at_most(job.colors, watch.best)
