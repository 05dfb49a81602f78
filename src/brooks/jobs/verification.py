"""`verify`."""

from collections.abc import Mapping
from typing import Any, Literal, Unpack

from brooks.base.pacing.workers import using_at_most
from brooks.base.proof import Proof, clique
from brooks.checking.demands import check
from brooks.checking.proofs import holds
from brooks.cluster.coloring import ClusterColoring, verify_on_cluster
from brooks.coloring import VERTICES, Coloring
from brooks.errors import InputError, InvalidColoring, Uncolorable
from brooks.graph import Graph, GraphLike, MatrixLike, ReadOptions, VertexOrder
from brooks.jobs.job import JOBS, Job, choose_job
from brooks.jobs.proving import folder
from brooks.reading.adapters.dispatch import is_dask_frame
from brooks.reading.colorings.assignment import Assignment, assignment
from brooks.reading.colorings.constraints import Colors, Constraints
from brooks.reading.options import Options


def verify(
    graph: GraphLike | MatrixLike,
    coloring: Colors | ClusterColoring | Uncolorable | None,
    *,
    k: int | None = None,
    fixed: Colors | None = None,
    allowed: Colors | None = None,
    old: Colors | None = None,
    balanced: bool = False,
    distance: int = 1,
    edges: bool = False,
    parallel: bool = False,
    columns: bool = False,
    rows: bool = False,
    star: bool = False,
    acyclic: bool = False,
    commute: Literal["qubitwise", "full"] | None = None,
    proof: folder.Folder | None = None,
    vertices: VertexOrder = None,
    threads: int | None = None,
    **options: Unpack[ReadOptions],
) -> None:
    """Raise `InvalidColoring` unless everything has a color and nothing clashes.

    `coloring` is a mapping from label to color, or an array in `labels` order. It colors vertices,
    unless `distance=2`, `edges`, `parallel`, `columns`, `rows` or `commute` says otherwise; a
    `Coloring` knows by itself. With `star`, two colors may make no path of four vertices, and with
    `acyclic` no cycle. The other arguments are those of `color`, and each adds its check.

    `proof` is a folder that `color` wrote. It must prove a `Coloring`'s lower bound, or that other
    colors are optimal. With None or an `Uncolorable` for the coloring, it must prove there is none.
    A `ClusterColoring`, or a Dask frame of colors, is checked on the cluster.

    >>> verify([("a", "b")], {"a": 0, "b": 0})
    Traceback (most recent call last):
    brooks.errors.InvalidColoring: the edge 'a' - 'b' has color 0 at both ends
    """
    if isinstance(coloring, ClusterColoring) or is_dask_frame(coloring):
        demands = k, fixed, allowed, old, commute, proof, vertices
        flags_given = balanced, distance != 1, edges, parallel, columns, rows, star, acyclic
        if any(demand is not None for demand in demands) or any(flags_given):
            raise InputError("a cluster checks only that the vertices are properly colored")
        table = coloring.table if isinstance(coloring, ClusterColoring) else coloring
        verify_on_cluster(graph, table, Options.of(options))
        return
    flags = {"edges": edges, "columns": columns, "rows": rows, "star": star, "acyclic": acyclic}
    kind = choose_job(distance, parallel, commute, **flags)
    reading = {**options} if vertices is None else {**options, "vertices": vertices}
    with using_at_most(threads):
        job = kind(graph, **reading) if kind else job_of(graph, coloring, **reading)
    wanted = Constraints(job.labels, job.subject.noun, k, fixed, allowed, old, balanced)
    if proof is None:
        verify_job(job, coloring, wanted)
    elif coloring is None or isinstance(coloring, Uncolorable):
        bound = folder.check(proof, job, wanted).bound
        if (bound and (k is None or bound <= k)) or not len(job.labels):
            raise InvalidColoring(f"{proof}: it proves only a lower bound of {bound:,}")
    else:
        count = verify_job(job, coloring, wanted).num_colors
        claimed = clique([])._replace(bound=count, under=("fixed",))
        if isinstance(coloring, Coloring):
            claimed = coloring._solution.proof
        folder.check(proof, job, wanted).cover(claimed)


def verify_job(job: Job, coloring: Any, wanted: Constraints) -> Assignment:
    given = assignment(job.labels, coloring)
    moved = check(job.checker(), given, wanted)
    claimed = getattr(coloring, "moved", None)
    if moved is not None and claimed is not None and set(claimed) != set(moved):
        raise InvalidColoring("`moved` does not list the vertices whose color changed")
    return given


def job_of(anything: Any, coloring: Any, **options: Any) -> Job:
    """What a coloring colors. A plain mapping shows it by its keys."""
    if isinstance(coloring, Coloring):
        return JOBS[coloring._subject.name](anything, **options)
    graph = Graph.convert(anything, **options)
    key = next(iter(coloring), None) if isinstance(coloring, Mapping) else None
    is_compound = isinstance(key, tuple) and key not in graph.labels
    if isinstance(key, tuple) and is_compound and all(end in graph.labels for end in key[:2]):
        return job_keyed_by(len(key))(graph)
    return JOBS[VERTICES.name](graph)


def job_keyed_by(width: int) -> type[Job]:
    """The plainest job whose labels have so many parts."""
    plain = JOBS[VERTICES.name]
    return next((job for job in (plain, *JOBS.values()) if len(job.subject.keys) == width), plain)


def proven_here(job: Job, coloring: Any) -> Proof | None:
    """A coloring's lower bound, if it holds for this job: it may have been made for another."""
    if not isinstance(coloring, Coloring) or coloring.labels != job.labels:
        return None
    proof = coloring._solution.proof
    if proof.kind == "solver":
        return proof if coloring._origin == job.origin() else None
    return proof if holds(job.checker(), proof) else None
