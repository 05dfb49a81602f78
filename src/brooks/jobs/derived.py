"""`color_edges` and `color_columns`: colorings of things other than a graph's vertices."""

from types import EllipsisType
from typing import Any

from brooks.base.rows.adjacency import edge_array
from brooks.base.rows.incidence import incidence
from brooks.base.rows.validation import signature
from brooks.base.solution import Solution
from brooks.coloring import Callback, Coloring, Subject
from brooks.engine.groups.conflicts import color_in_one_pass, color_pattern, search_conflicts
from brooks.graph import unpack
from brooks.jobs.arguments import check_num_colors
from brooks.jobs.edges.conflicts import color_edge_set
from brooks.jobs.edges.labels import EdgeLabels
from brooks.jobs.searching import at_most, optional_effort, reporter
from brooks.reading.adapters import dispatch
from brooks.reading.options import Options


def color_edges(
    graph: Any,
    k: int | None = None,
    *,
    time_limit: float | EllipsisType | None = ...,
    seed: int = 0,
    threads: int | None = None,
    progress: Callback | None = None,
) -> Coloring:
    """Color the edges so that those at a vertex differ. The keys are (u, v), either way round.

    It uses at most Δ + 1 colors, exactly Δ on a bipartite graph, and tries for Δ elsewhere. A time
    limit searches for Δ or a proof against it. `k` and the limit are as in `extend`.

    >>> color_edges([(0, 1), (1, 2)])[2, 1]
    1
    """
    k = None if k is None else check_num_colors(k)
    spent = optional_effort(time_limit, k, seed, threads)
    adjacency, labels = unpack(graph)
    edges, origin = EdgeLabels(labels, edge_array(adjacency)), signature(adjacency)

    def wrap(found: Solution) -> Coloring:
        return Coloring(edges, found, subject="edges", origin=origin)

    report = reporter(progress, spent, wrap)
    return at_most(k, wrap(color_edge_set(adjacency, edges.ends, spent, k, report)))


def color_columns(
    matrix: Any,
    k: int | None = None,
    *,
    rows: bool = False,
    time_limit: float | EllipsisType | None = ...,
    seed: int = 0,
    threads: int | None = None,
    progress: Callback | None = None,
    **options: Any,
) -> Coloring:
    """Group the columns so that no two in a group have an entry in the same row.

    The matrix is sparse, dense or a file, of any shape. `colors` can be the groups of a finite
    difference Jacobian. With `rows=True` the rows are grouped instead. Memory is linear in the
    entries. `k` and the time limit are as in `extend`, and the options are `brooks.read`'s.

    >>> color_columns([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]]).colors.tolist()
    [0, 1, 0, 1]
    """
    k = None if k is None else check_num_colors(k)
    spent = optional_effort(time_limit, k, seed, threads)
    format = options.pop("format", None)
    labels, memberships = dispatch.pattern(matrix, Options.of(options), format).memberships(rows)
    groups = incidence(len(labels), memberships)
    subject: Subject = "rows" if rows else "columns"

    def wrap(found: Solution) -> Coloring:
        return Coloring(labels, found, subject=subject)

    report = reporter(progress, spent, wrap)
    if spent.time_limit == 0:
        return at_most(k, wrap(color_pattern(groups, spent.seed)))
    quick = color_in_one_pass(groups, spent.seed)
    return at_most(k, wrap(search_conflicts(groups, quick, spent, k, report)))
