"""The checks on a coloring, once it is an array."""

import numpy as np

from brooks.base.labels import Labels, ObjectLabels
from brooks.base.machine import UNCOLORED, IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.lists import Lists
from brooks.base.wording import counted, quoted
from brooks.checking.conflicts import Conflicts, Neighbors
from brooks.errors import InvalidColoring
from brooks.reading.colorings.assignment import Assignment


def check_proper(conflicts: Conflicts, given: Assignment) -> None:
    if given.codes.min(initial=0) == UNCOLORED:
        missing = conflicts.name(int(given.codes.argmin()))
        raise InvalidColoring(f"{conflicts.noun} {missing} has no color")
    _raise_clash(conflicts, given, given.codes)


def check_no_clash(graph: Adjacency, labels: Labels, partial: Assignment) -> None:
    unique = -1 - np.arange(graph.size, dtype=np.int32)
    codes = np.where(partial.codes == UNCOLORED, unique, partial.codes)
    _raise_clash(Neighbors(graph, labels), partial, codes)


def _raise_clash(conflicts: Conflicts, given: Assignment, codes: IntArray) -> None:
    if clash := conflicts.find_clash(codes):
        member, (before, after) = clash
        raise InvalidColoring(f"{before} color {quoted(given.color_of(member))}{after}")


def check_at_most(given: Assignment, k: int, why: str = "") -> None:
    if given.num_colors > k:
        raise InvalidColoring(
            f"there are {counted(given.num_colors, 'color')}, more than {why}{k:,}"
        )


def check_allowed(labels: Labels, given: Assignment, lists: Lists, palette: list[object]) -> None:
    vertices, colors = lists.entries()
    chosen = ObjectLabels(palette).locate(ObjectLabels(list(given.palette)))[given.codes]
    fits = np.zeros(len(labels), bool)
    fits[vertices[colors == chosen[vertices]]] = True
    if not fits.all():
        v = int(fits.argmin())
        color = quoted(given.color_of(v))
        raise InvalidColoring(f"vertex {quoted(labels[v])} has color {color}, which is not allowed")


def differences(given: Assignment, other: Assignment) -> IntArray:
    """The vertices to which `other` gives a color, and a different one."""
    renamed = ObjectLabels(list(other.palette)).locate(ObjectLabels(list(given.palette)))
    differs = (other.codes != UNCOLORED) & (renamed[given.codes] != other.codes)
    return np.flatnonzero(differs).astype(np.int32)


def check_fixed(labels: Labels, given: Assignment, fixed: Assignment) -> None:
    for v in differences(given, fixed)[:1].tolist():
        raise InvalidColoring(
            f"vertex {quoted(labels[v])} has color {quoted(given.color_of(v))}, "
            f"but is fixed to {quoted(fixed.color_of(v))}"
        )


def check_balanced(graph: Adjacency, labels: Labels, given: Assignment) -> None:
    """No vertex could move to a class that is smaller than its own by two or more."""
    offsets, neighbors = graph.arrays()
    sizes = np.bincount(given.codes)
    own = sizes[given.codes]
    openings = np.sort(sizes[sizes > 0]).searchsorted(own - 1)
    owners, seen = np.repeat(np.arange(graph.size), np.diff(offsets)), given.codes[neighbors]
    blocked = np.unique((owners << 32 | seen)[sizes[seen] < own[owners] - 1]) >> 32
    movable = openings > np.bincount(blocked, minlength=graph.size)
    if movable.any():
        v = int(movable.argmax())
        raise InvalidColoring(
            f"not balanced: vertex {quoted(labels[v])} could leave its class of {own[v]:,} "
            "for a smaller one"
        )


def brooks_bound(graph: Adjacency) -> int:
    """From the definition: Δ, or Δ + 1 if a Δ-regular component is complete or an odd cycle."""
    offsets, neighbors = graph.arrays()
    is_full = np.diff(offsets) == graph.max_degree
    if np.count_nonzero(is_full) <= graph.max_degree:
        return graph.max_degree
    from scipy.sparse import csgraph, csr_array

    matrix = csr_array(
        (np.ones(len(neighbors), bool), neighbors.copy(), offsets.copy()), (graph.size,) * 2
    )
    _, components = csgraph.connected_components(matrix, directed=False)
    sizes = np.bincount(components)
    sizes = sizes[np.bincount(components, is_full) == sizes]
    needs_more = sizes % 2 == 1 if graph.max_degree == 2 else sizes == graph.max_degree + 1
    return graph.max_degree + bool(needs_more.any())
