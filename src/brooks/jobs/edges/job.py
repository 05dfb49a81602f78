"""`color_edges`."""

from typing import Any, Unpack

import numpy as np

from brooks.base.edge_labels import EdgeLabels
from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import edge_array
from brooks.base.wording import counted, quoted
from brooks.checking.conflicts import Sharers
from brooks.coloring import Coloring, Subject
from brooks.errors import warn
from brooks.graph import GraphLike, repeats_of
from brooks.jobs.arguments import Arguments, apart
from brooks.jobs.edges.conflicts import LineGraph, memberships
from brooks.jobs.job import GraphJob
from brooks.jobs.running import run


class Edges(GraphJob):
    subject = Subject(
        "edges", "edge", "edges in {}", "{}", "{:,} edges that meet", "edges", ("source", "target")
    )
    labels: EdgeLabels

    def __init__(self, anything: Any, **options: Any) -> None:
        super().__init__(anything, **options)
        self.labels = EdgeLabels(self.labels, self._ends(), len(self.subject.keys) > 2)

    def _ends(self) -> IntArray:
        return edge_array(self.adjacency)

    def conflicts(self) -> LineGraph:
        self._warn_of_repeats()
        return LineGraph(self.adjacency, self.labels.ends)

    def _warn_of_repeats(self) -> None:
        if len(merged := repeats_of(self.graph).same_way):
            first = " - ".join(map(quoted, self.labels.vertices.take(merged[0])))
            cause = f"merged the repeats of {counted(len(merged), 'edge')}, the first {first}"
            warn(f"{cause}; --parallel (Python: parallel=True) colors each")

    def checker(self) -> Sharers:
        vertices, ends = self.labels.vertices, self.labels.ends
        return Sharers(self.labels, "edge", vertices, "meet at vertex {}", memberships(ends))


class ParallelEdges(Edges):
    subject = Edges.subject._replace(
        name="parallel-edges", drawn_on=None, keys=("source", "target", "key")
    )

    def _ends(self) -> IntArray:
        ends = np.concatenate([edge_array(self.adjacency), repeats_of(self.graph).extra])
        return ends[np.lexsort(ends.T[::-1])]

    def _warn_of_repeats(self) -> None:
        if not (repeats := repeats_of(self.graph)).are_possible:
            warn(
                "this form has no parallel edges: a matrix's entry is one edge, whatever its value"
            )
        if repeats.is_mirrored and self.adjacency.num_edges > 1:
            warn("every edge is listed in both directions, and was colored as two")

    def facts(self) -> dict[str, Any]:
        degree = int(np.bincount(self.labels.ends.ravel()).max(initial=0))
        return super().facts() | {"edges": len(self.labels), "max_degree": degree}


def color_edges(
    graph: GraphLike, k: int | None = None, *, parallel: bool = False, **more: Unpack[Arguments]
) -> Coloring:
    """Color the edges so that those at a vertex differ. The keys are (u, v), either way round.

    It uses at most Δ + 1 colors, exactly Δ on a bipartite graph, and tries for Δ elsewhere. A time
    limit searches for Δ or a proof against it. The other arguments are those of `color`.

    >>> color_edges([(0, 1), (1, 2)])[2, 1]
    1

    With `parallel=True` an edge given μ times is colored as (u, v, 0) to (u, v, μ - 1), with
    Δ colors in a bipartite graph and at most Δ + μ in any.

    >>> dict(color_edges([("Ada", "7b"), ("Ada", "7b")], parallel=True))
    {('Ada', '7b', 0): 0, ('Ada', '7b', 1): 1}
    """
    options, arguments = apart(more)
    return run(lambda: (ParallelEdges if parallel else Edges)(graph, **options), k=k, **arguments)
