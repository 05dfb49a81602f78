"""The public functions' arguments on how to color, as opposed to what."""

import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from numbers import Integral, Real
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np

from brooks.base.labels import Labels, ObjectLabels
from brooks.base.machine import NOBODY, IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.wording import quoted
from brooks.coloring import Callback
from brooks.engine.clock import Effort
from brooks.engine.conflicts import Method
from brooks.engine.greedy import orders
from brooks.engine.greedy.dsatur import color_by_saturation
from brooks.engine.greedy.first_fit import color_last_first
from brooks.engine.greedy.rlf import color_by_classes
from brooks.errors import InputError
from brooks.graph import ReadOptions
from brooks.reading.adapters.values import members
from brooks.reading.colorings.constraints import Colors
from brooks.theorem.bound import fast_solution, within_bound
from brooks.theorem.shortcuts import hold_to_bound
from brooks.theorem.theorem2 import color_by_theorem

# Seconds; None for no limit; "auto" for 10 with `k`, `allowed` or `start`, and else no search.
TimeLimit: TypeAlias = float | Literal["auto"] | None


class Search(TypedDict, total=False):
    """Arguments of `color` that its shorthands pass on."""

    start: Colors | None
    seed: int
    threads: int | None
    progress: Callback | None
    proof: str | os.PathLike[str] | None


class Arguments(Search, ReadOptions, total=False):
    """Those that every job has."""

    fixed: Colors | None
    allowed: Colors | None
    old: Colors | None
    balanced: bool
    time_limit: TimeLimit


def apart(given: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The options for reading, with any unknown ones for the reader to refuse; and the others."""
    own = Arguments.__optional_keys__ - ReadOptions.__optional_keys__
    options = {name: value for name, value in given.items() if name not in own}
    return options, {name: value for name, value in given.items() if name in own}


def _greedy(run: Callable[[Adjacency], IntArray]) -> Method:
    return lambda graph: within_bound(graph, hold_to_bound(graph, run(graph)))


METHODS: dict[str, Method | None] = {
    "auto": None,
    "fast": fast_solution,
    "brooks": lambda graph: within_bound(graph, color_by_theorem(graph)),
    "largest-first": _greedy(lambda graph: color_last_first(graph, orders.largest_first(graph))),
    "smallest-last": _greedy(lambda graph: color_last_first(graph, orders.smallest_last(graph))),
    "dsatur": _greedy(color_by_saturation),
    "rlf": _greedy(color_by_classes),
}


def choose_method(name: str, order: Iterable[Any] | None, labels: Labels) -> Method | None:
    """None stands for the default."""
    if not isinstance(name, str):
        raise InputError("a method is a name; give an order of the vertices as order=")
    key = name.lower().replace("_", "-")
    if key not in METHODS:
        raise InputError(f"unknown method {quoted(name)}; choose from {', '.join(METHODS)}")
    if order is None:
        return METHODS[key]
    if key != "auto":
        raise InputError(f"an order takes the place of a method, so it cannot go with {key}")
    return _greedy(partial(color_last_first, order=_last_first(labels, order)))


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


def start_clock(time_limit: Any, seed: Any, has_goal: bool) -> Effort:
    """By default there is a search only if it has a goal."""
    if time_limit is ... or (isinstance(time_limit, str) and time_limit == "auto"):
        time_limit = 10 if has_goal else 0
    elif time_limit is not None:
        is_number = isinstance(time_limit, Real)
        if not (is_number and time_limit >= 0):
            raise InputError(f"the time limit must be 0 or more seconds, not {quoted(time_limit)}")
        time_limit = float(min(time_limit, 1e300))
    if not isinstance(seed, int | Integral):
        raise InputError(f"the seed must be an integer, not {quoted(seed)}")
    return Effort(time_limit, int(seed) % 2**63)  # kernels add small numbers to the seed
