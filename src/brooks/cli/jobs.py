"""What to color and under which constraints: the options that `color` and `verify` share."""

from dataclasses import dataclass
from typing import Annotated, Any

from brooks.cli.groups import panel
from brooks.cli.side_files import SideFiles
from brooks.jobs.job import JOBS, Job, choose_job

_subject, _constraint = panel("What to color"), panel("Constraints")


@dataclass(frozen=True)
class Task:
    edges: Annotated[bool, _subject("--edges", help="The edges: those that meet differ.")] = False
    parallel: Annotated[
        bool, _subject("--parallel", help="The edges, and each repeat of an edge by itself.")
    ] = False
    distance: Annotated[
        int, _subject(metavar="1|2", help="With 2, vertices with a common neighbor differ too.")
    ] = 1
    columns: Annotated[
        bool, _subject("--columns", help="A matrix's columns: those that share a row differ.")
    ] = False
    rows: Annotated[bool, _subject("--rows", help="Its rows, likewise.")] = False
    star: Annotated[
        bool, _subject("--star", help="The vertices, with three colors on each path of four.")
    ] = False
    acyclic: Annotated[
        bool, _subject("--acyclic", help="The vertices, with three colors on each cycle.")
    ] = False
    commute: Annotated[
        str | None,
        _subject(metavar="qubitwise|full", help="Pauli strings, by how they must commute."),
    ] = None
    colors: Annotated[int | None, _constraint(metavar="K", help="At most K colors.")] = None
    allowed: Annotated[
        str | None, _constraint(metavar="FILE", help="Rows of a vertex and the colors it may take.")
    ] = None
    fixed: Annotated[
        str | None, _constraint(metavar="FILE", help="Rows of a vertex and the color it must keep.")
    ] = None
    repair: Annotated[
        str | None, _constraint(metavar="FILE", help="An old coloring, to change little.")
    ] = None
    balance: Annotated[bool, _constraint("--balance", help="Even class sizes.")] = False

    @property
    def job(self) -> type[Job] | None:
        flags = {name: value for name, value in vars(self).items() if name in JOBS}
        return choose_job(self.distance, self.parallel, self.commute, **flags)

    @property
    def files(self) -> list[str | None]:
        return [self.allowed, self.fixed, self.repair]

    def demands(self, files: SideFiles) -> dict[str, Any]:
        """The constraints, read from their files, as the arguments of `color` and `verify`."""
        return {
            "k": self.colors,
            "balanced": self.balance,
            "allowed": files.lists(self.allowed) if self.allowed else None,
            "fixed": files.colors(self.fixed, "error") if self.fixed else None,
            "old": files.colors(self.repair, "ignore") if self.repair else None,
        }
