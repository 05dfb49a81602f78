"""`color`."""

from collections.abc import Iterable, Iterator
from typing import Any, Unpack

from brooks.coloring import Callback, Coloring
from brooks.errors import InputError
from brooks.graph import GraphLike, ReadOptions, VertexOrder
from brooks.jobs.arguments import TimeLimit
from brooks.jobs.job import choose_job
from brooks.jobs.proving.folder import Folder
from brooks.jobs.running import run
from brooks.jobs.vertices.job import Vertices
from brooks.reading.colorings.constraints import Colors


def color(
    graph: GraphLike,
    *,
    k: int | None = None,
    fixed: Colors | None = None,
    allowed: Colors | None = None,
    old: Colors | None = None,
    balanced: bool = False,
    time_limit: TimeLimit = "auto",
    start: Colors | None = None,
    method: str = "auto",
    order: Iterable[Any] | None = None,
    distance: int = 1,
    seed: int = 0,
    threads: int | None = None,
    progress: Callback | None = None,
    proof: Folder | None = None,
    vertices: VertexOrder = None,
    **options: Unpack[ReadOptions],
) -> Coloring:
    """Color the vertices so that neighbors differ: in linear time, within the Brooks bound.

    >>> color([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
    <Coloring of 4 vertices: 3 colors (Brooks bound 3, optimal)>

    The constraints combine, and `verify` takes the same ones:

    k: at most this many colors. Raises `Uncolorable` if that is proved impossible, and `GaveUp` if
        time runs out before either is known.
    fixed: colors to keep exactly. New ones are the lowest integers not in use.
    allowed: for each vertex, the colors that it may take. With `k`, one without a list takes any.
    old: a coloring to change little. The result's `moved` lists the vertices that changed.
    balanced: even class sizes. `k` gives k classes, which for k > Δ differ by 1 at most.

    >>> dict(color([(1, 2), (2, 3)], k=3, fixed={1: "Mon"}, allowed={2: ["Tue"]}, balanced=True))
    {1: 'Mon', 2: 'Tue', 3: 0}

    time_limit: seconds to search for fewer colors, or for what `k` and `allowed` ask; None goes on
        until that is proved. By default it is 10 with `k`, `allowed` or `start`, and else 0.
    start: a proper coloring that the result is no worse than.
    threads: the most cores to use, which changes nothing in what is found.
    progress: called on the caller's thread with a `Progress`.
    proof: a folder to write after the search, with which anyone can check the lower bound, or
        that there is no coloring.
    method: in place of the default, `"fast"` for the bound at least cost, `"brooks"` for the
        paper's algorithm, `"largest-first"`, `"smallest-last"`, `"dsatur"` or `"rlf"`; or `order`
        lists every vertex for first fit. Of the above, these go only with `balanced`.
    distance: with 2, vertices that have a common neighbor differ too.
    vertices: those that come first in the result, whether or not they have edges. A count n stands
        for exactly 0..n-1. The other options are `brooks.read`'s.
    """
    job = choose_job(distance) or Vertices
    return run(
        lambda: job(graph, vertices=vertices, **options),
        k=k,
        fixed=fixed,
        allowed=allowed,
        old=old,
        balanced=balanced,
        time_limit=time_limit,
        start=start,
        method=method,
        order=order,
        seed=seed,
        threads=threads,
        progress=progress,
        proof=proof,
    )


def networkx_strategy(graph: Any, colors: object = None) -> Iterator[Any]:
    """A `strategy` for `networkx.greedy_color` that uses no more colors than `color` does.

    It yields the vertices class by class, and first fit in such an order never adds a color.
    NetworkX looks only at a vertex's successors, so a directed graph needs each edge both ways.
    """
    if hasattr(graph, "pred") and any(graph.pred[v].keys() != graph.succ[v].keys() for v in graph):
        raise InputError(
            "networkx.greedy_color can give neighbors in a directed graph the same color; "
            "pass it G.to_undirected(), or call brooks.color(G)"
        )
    for same_color in color(graph).classes():
        yield from same_color
