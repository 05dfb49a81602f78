"""`color`, and the methods it can be asked for."""

from collections.abc import Callable, Iterator
from typing import Any

from brooks.coloring import Coloring
from brooks.errors import InputError
from brooks.graph import unpack
from brooks.machine import IntArray
from brooks.solution import within_bound
from brooks.structure.adjacency import Adjacency
from brooks.theorem.shortcuts import color_fast
from brooks.theorem.theorem2 import color_by_theorem
from brooks.wording import quoted

METHODS: dict[str, Callable[[Adjacency], IntArray]] = {
    "auto": color_fast,
    "fast": color_fast,
    "brooks": color_by_theorem,
}


def color(graph: Any, *, method: str = "auto", seed: int = 0) -> Coloring:
    """Color the vertices so that neighbors differ, within the graph's Brooks bound."""
    if method not in METHODS:
        raise InputError(f"unknown method {quoted(method)}; choose from {', '.join(METHODS)}")
    adjacency, labels = unpack(graph)
    return Coloring(labels, within_bound(adjacency, METHODS[method](adjacency)))


def networkx_strategy(graph: Any, colors: object = None) -> Iterator[Any]:
    """A `strategy` for `networkx.greedy_color` that uses no more colors than `color` does.

    It yields the vertices class by class, and first fit in such an order never adds a color.
    """
    for members in color(graph).classes():
        yield from members
