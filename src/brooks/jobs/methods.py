"""`color`, and the methods it can be asked for."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from brooks.base.labels import Labels, ObjectLabels
from brooks.base.machine import NOBODY, IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.solution import Solution
from brooks.base.wording import quoted
from brooks.coloring import Coloring
from brooks.engine.default import color_by_default
from brooks.engine.greedy import orders
from brooks.engine.greedy.dsatur import color_by_saturation
from brooks.engine.greedy.first_fit import color_last_first
from brooks.engine.greedy.rlf import color_by_classes
from brooks.engine.groups.conflicts import (
    color_groups,
    color_in_one_pass,
    neighborhoods,
    with_conflicts,
)
from brooks.errors import InputError
from brooks.graph import Graph, unpack
from brooks.jobs.arguments import check_distance, check_seed
from brooks.reading.adapters.values import members
from brooks.theorem.bound import within_bound
from brooks.theorem.shortcuts import color_fast, hold_to_bound
from brooks.theorem.theorem2 import color_by_theorem

Method: TypeAlias = Callable[[Adjacency, int], Solution]


def _bounded(run: Callable[[Adjacency], IntArray]) -> Method:
    return lambda graph, seed: within_bound(graph, run(graph))


def _greedy(run: Callable[[Adjacency], IntArray]) -> Method:
    return _bounded(lambda graph: hold_to_bound(graph, run(graph)))


METHODS: dict[str, Method] = {
    "auto": color_by_default,
    "fast": _bounded(color_fast),
    "brooks": _bounded(color_by_theorem),
    "largest-first": _greedy(lambda graph: color_last_first(graph, orders.largest_first(graph))),
    "smallest-last": _greedy(lambda graph: color_last_first(graph, orders.smallest_last(graph))),
    "dsatur": _greedy(color_by_saturation),
    "rlf": _greedy(color_by_classes),
}


def color(
    graph: Any,
    *,
    method: str = "auto",
    distance: int = 1,
    seed: int = 0,
    order: Iterable[Any] | None = None,
    vertices: Iterable[Any] | int | None = None,
) -> Coloring:
    """Color the vertices so that neighbors differ, within the graph's Brooks bound.

    `method` is `"auto"` for few colors and a lower bound, `"fast"` for the bound at least cost,
    `"brooks"` for the paper's algorithm, or `"largest-first"`, `"smallest-last"`, `"dsatur"` or
    `"rlf"`. All but `"rlf"` take O(n + m). In place of a method, `order` lists every vertex for
    first fit. Only `"auto"` uses the `seed`. With `distance=2`, vertices that have a common
    neighbor differ too, and the time grows with the sum of the squared degrees.

    `vertices` lists vertices that come first in the result, whether or not they have edges. A count
    n stands for exactly 0..n-1, so that `colors[v]` is the color of v.

    >>> color([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
    <Coloring of 4 vertices: 3 colors (Brooks bound 3, optimal)>
    """
    run, seed = choose_method(method, order is not None), check_seed(seed)
    adjacency, labels = unpack(Graph.convert(graph, vertices=vertices))
    if order is not None:
        run = _greedy(partial(color_last_first, order=_last_first(labels, order)))
    if check_distance(distance) == 1:
        return Coloring(labels, run(adjacency, seed))
    groups = neighborhoods(adjacency)
    unlisted = {METHODS["auto"]: color_groups, METHODS["fast"]: color_in_one_pass}.get(run)
    found = unlisted(groups, seed) if unlisted else with_conflicts(groups, run, seed)
    return Coloring(labels, found, subject="distance-2")


def choose_method(name: str, has_order: bool = False) -> Method:
    if not isinstance(name, str):
        raise InputError("a method is a name; give an order of the vertices as order=")
    key = name.lower().replace("_", "-")
    if key not in METHODS:
        raise InputError(f"unknown method {quoted(name)}; choose from {', '.join(METHODS)}")
    if has_order and key != "auto":
        raise InputError(f"an order takes the place of a method, so it cannot go with {key}")
    return METHODS[key]


def _last_first(labels: Labels, order: Iterable[Any]) -> IntArray:
    listed = ObjectLabels(list(members(order, "the order")))
    vertices = labels.locate(listed)
    if vertices.min(initial=0) == NOBODY:
        stranger = quoted(listed[int(vertices.argmin())])
        raise InputError(f"the order lists {stranger}, which is not a vertex")
    times = np.bincount(vertices, minlength=len(labels))
    if (times != 1).any():
        v = int((times != 1).argmax())
        fault = "repeats" if times[v] else "lacks"
        raise InputError(f"the order {fault} vertex {quoted(labels[v])}")
    return vertices[::-1].copy()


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
