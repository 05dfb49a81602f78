"""What to color and under which constraints: the options that `color` and `verify` share."""

from dataclasses import dataclass
from typing import Annotated, Any

from brooks.cli.groups import panel
from brooks.cli.side_files import SideFiles
from brooks.coloring import Subject
from brooks.errors import InputError
from brooks.graph import Graph
from brooks.jobs.verification import choose_subject
from brooks.reading.assembly import Pattern

_subject, _constraint = panel("What to color"), panel("Constraints")


@dataclass(frozen=True)
class Job:
    edges: Annotated[bool, _subject("--edges", help="The edges: those that meet differ.")] = False
    distance: Annotated[
        int, _subject(metavar="1|2", help="With 2, vertices with a common neighbor differ too.")
    ] = 1
    columns: Annotated[
        bool, _subject("--columns", help="A matrix's columns: those that share a row differ.")
    ] = False
    rows: Annotated[bool, _subject("--rows", help="Its rows, likewise.")] = False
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
    def subject(self) -> Subject | None:
        return choose_subject(self.distance, self.edges, self.columns, self.rows)

    @property
    def files(self) -> list[str | None]:
        return [self.allowed, self.fixed, self.repair]

    def demands(self, graph: Any, files: SideFiles) -> dict[str, Any]:
        """The constraints, read from their files, as the arguments of `verify`."""
        demands: dict[str, Any] = {"k": self.colors, "balanced": self.balance}
        if any(self.files) and not isinstance(graph, Graph):
            raise InputError("--allowed, --fixed and --repair speak of a graph's vertices")
        if self.allowed:
            demands["allowed"] = files.lists(self.allowed)
        if self.fixed:
            demands["fixed"] = files.colors(self.fixed, "error")
        if self.repair:
            demands["old"] = files.colors(self.repair, "ignore")
        return demands


def facts_of(graph: Graph | Pattern, subject: Subject | None) -> dict[str, Any]:
    """What a JSON record says about the input."""
    facts: dict[str, Any]
    if isinstance(graph, Graph):
        facts = {"vertices": graph.num_vertices, "edges": graph.num_edges}
        facts["max_degree"] = graph.max_degree
    else:
        facts = {"vertices": len(graph.rows if subject == "rows" else graph.columns)}
        facts |= {"edges": None, "max_degree": None, "shape": [len(graph.rows), len(graph.columns)]}
    return facts if subject in (None, "vertices") else facts | {"subject": subject}
