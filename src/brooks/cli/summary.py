"""The lines that sum up a run, and its exit status."""

from collections import Counter

from brooks.base.wording import counted, listed
from brooks.coloring import describe
from brooks.errors import Uncolorable
from brooks.jobs.job import Job
from brooks.writing.report import Report


class Summary:
    """Of one graph, its size and bounds. Of many, how often each result came up."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._first: list[str] = []
        self._counts: Counter[int] = Counter()
        self._optimal = self._impossible = self._undecided = 0

    def add(self, report: Report, job: Job) -> Report:
        if not self._first:
            self._first = self._describe(report, job.in_words())
            self._first[0] += (
                f"; read {job.graph.reading}" if job.graph and job.graph.reading else ""
            )
        if isinstance(report.failure, Uncolorable):
            self._impossible += 1
        elif report.failure or report.coloring is None:
            self._undecided += 1
        else:
            self._counts[report.coloring.num_colors] += 1
            self._optimal += report.coloring.optimal
        return report

    @property
    def status(self) -> int:
        return 3 if self._undecided else 1 if self._impossible else 0

    def is_open(self, wants_optimum: bool) -> bool:
        return bool(self._undecided) or (wants_optimum and self._optimal < self._counts.total())

    def lines(self) -> list[str]:
        total = self._counts.total() + self._impossible + self._undecided
        if total == 1:
            return self._first
        results = [f"{n:,} with {counted(k, 'color')}" for k, n in sorted(self._counts.items())]
        results += [f"{self._impossible:,} impossible"] * bool(self._impossible)
        results += [f"{self._undecided:,} undecided"] * bool(self._undecided)
        optimal = f"{self._optimal:,} proved optimal"
        return [f"{self._name}: {total:,} graphs -> {', '.join(results)} ({optimal})"]

    def _describe(self, report: Report, size: str) -> list[str]:
        coloring = report.coloring
        verdict = "impossible" if isinstance(report.failure, Uncolorable) else "gave up"
        if coloring is None:
            return [f"{self._name}: {size} -> {verdict}: {report.failure}"]
        lines = [f"{self._name}: {size} -> {report.subject.in_summary.format(describe(coloring))}"]
        if (moved := coloring.moved) is not None:
            lines[0] += f"; {len(moved):,} moved" + f": {listed(moved)}" * bool(moved)
        return lines + [f"{verdict}: {report.failure}"] * bool(report.failure)
