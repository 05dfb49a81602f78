"""The line that sums up a run."""

from collections import Counter

from brooks.coloring import describe
from brooks.io.results.report import Report
from brooks.wording import counted


class Summary:
    """Of one graph, its size and bounds. Of many, how often each color count came up."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._first = ""
        self._counts: Counter[int] = Counter()
        self._optimal = 0

    def add(self, report: Report) -> Report:
        if not self._counts:
            self._first = f"{size_of(report.facts)} -> {describe(report.coloring)}"
        self._counts[report.coloring.num_colors] += 1
        self._optimal += report.coloring.optimal
        return report

    def __str__(self) -> str:
        total = self._counts.total()
        if total == 1:
            return f"{self._name}: {self._first}"
        counts = ", ".join(
            f"{graphs:,} with {counted(colors, 'color')}"
            for colors, graphs in sorted(self._counts.items())
        )
        return f"{self._name}: {total:,} graphs -> {counts} ({self._optimal:,} proved optimal)"


def size_of(facts: dict[str, int]) -> str:
    return f"{counted(facts['vertices'], 'vertex')}, {counted(facts['edges'], 'edge')}"
