"""From the options of `brooks color` to a call of the library."""

from dataclasses import dataclass
from itertools import combinations
from typing import Annotated, Any

import brooks
from brooks.base.wording import quoted
from brooks.cli.groups import panel
from brooks.cli.jobs import Job
from brooks.cli.side_files import SideFiles
from brooks.coloring import Callback, Coloring
from brooks.errors import InputError
from brooks.jobs.methods import METHODS, choose_method
from brooks.reading.colorings.assignment import Assignment

_method, _search = panel("Method"), panel("Search")

_SEARCH = "--time-limit", "--colors", "--start"
_OTHERS = "--edges", "--columns", "--rows"
_GIVEN = "--allowed", "--fixed", "--repair"
# Each rule: no option of the first kind goes with one of the second, and why.
_RULES = [
    (("--method", "--order"), _SEARCH, "a search starts from the default method"),
    (("--method", "--order"), _OTHERS + _GIVEN, "that job has a method of its own"),
    ((*_GIVEN, "--balance"), (*_OTHERS, "--distance 2"), "it is for plain vertex colorings"),
    (("--start",), _OTHERS + _GIVEN, "only a search for a free vertex coloring takes a start"),
    (("--balance",), _GIVEN, "balancing moves vertices whatever their given colors"),
    (
        ("--repair",),
        ("--allowed", "--fixed", *_SEARCH),
        "a repair only changes as little as it can",
    ),
    (("--allowed",), ("--colors",), "the lists say which colors there are"),
]


@dataclass(frozen=True)
class Plan:
    method: Annotated[str, _method(metavar="NAME", help=f"{', '.join(METHODS)}.")] = "auto"
    order: Annotated[
        str | None, _method(metavar="FILE", help="First fit in this order, a vertex per line.")
    ] = None
    seed: Annotated[int, _method(metavar="N", help="The same seed gives the same result.")] = 0
    time_limit: Annotated[
        float | None, _search(metavar="S", help="Seconds to search; inf runs until it is proved.")
    ] = None
    start: Annotated[str | None, _search(metavar="FILE", help="A coloring to improve.")] = None
    threads: Annotated[int | None, _search(metavar="N", help="At most N cores.")] = None

    def searches(self, job: Job) -> bool:
        return bool(self.start or job.allowed) or (self.time_limit, job.colors) != (None, None)

    def check(self, job: Job) -> None:
        """Refuse options that make no sense together."""
        is_default = choose_method(self.method, self.order is not None) is METHODS["auto"]
        values = vars(self) | vars(job) | {"method": not is_default}
        used = [
            f"--{name}".replace("_", "-")
            for name, v in values.items()
            if v is not None and v is not False
        ]
        used += ["--distance 2"] * (job.subject == "distance-2")
        for pair in combinations(used, 2):
            for first, second in pair, pair[::-1]:
                for these, those, reason in _RULES:
                    if first in these and second in those:
                        raise InputError(f"{first} cannot go with {second}: {reason}")

    def run(
        self, job: Job, graph: Any, files: SideFiles, demands: dict[str, Any], progress: Callback
    ) -> Coloring:
        search: dict[str, Any] = {"seed": self.seed, "threads": self.threads, "progress": progress}
        if self.time_limit is not None:
            search["time_limit"] = self.time_limit
        if job.edges:
            return brooks.color_edges(graph, job.colors, **search)
        if job.columns or job.rows:
            return brooks.color_columns(graph, job.colors, rows=job.rows, **search)
        if job.allowed:
            return brooks.color_from_lists(graph, _narrowed(graph, demands), **search)
        if job.fixed:
            return brooks.extend(graph, demands["fixed"], job.colors, **search)
        if job.repair:
            return brooks.repair(graph, demands["old"])
        if not self.searches(job):
            order = files.order(self.order) if self.order else None
            return brooks.color(
                graph, method=self.method, distance=job.distance, seed=self.seed, order=order
            )
        search["start"] = files.colors(self.start, "warn", typed=False) if self.start else None
        if job.colors is None:
            return brooks.minimize(graph, distance=job.distance, **search)
        return brooks.color_with(graph, job.colors, distance=job.distance, **search)


def _narrowed(graph: Any, demands: dict[str, Any]) -> list[list[Any]]:
    """The lists, with a fixed vertex's cut down to its color."""
    lists: list[list[Any]] = list(demands["allowed"])
    fixed: Assignment | None = demands.get("fixed")
    for v in () if fixed is None else (fixed.codes >= 0).nonzero()[0].tolist():
        assert fixed is not None
        if (color := fixed.color_of(v)) not in lists[v]:
            vertex = quoted(graph.labels[v])
            raise InputError(
                f"vertex {vertex} is fixed to {quoted(color)}, which is not on its list"
            )
        lists[v] = [color]
    return lists
