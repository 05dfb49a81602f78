"""Edges held as an array or an iterable of pairs, and groups whose members all conflict."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import Labels, RangeLabels
from brooks.base.machine import IntArray
from brooks.base.parts import Grouped, Held, Parts
from brooks.base.rows.adjacency import edge_array
from brooks.base.wording import counted, quoted
from brooks.errors import InputError, warn
from brooks.reading.adapters.numbering import Numbering, number_integers, number_objects
from brooks.reading.adapters.values import members
from brooks.reading.assembly import check_size, edge_graph, group_graph, join
from brooks.reading.lookalikes import warn_of_lookalikes
from brooks.reading.options import Options
from brooks.reading.tables.columns import usual_columns


def from_edges(edges: Any, vertices: Any, options: Options) -> Parts:
    if hasattr(edges, "__array__"):
        labels, ends = _number_array(edges)
    else:
        labels, ends = number_objects(_ends(edges))
    labels, ends = with_vertices(labels, ends, vertices, options)
    return edge_graph(labels, ends.reshape(-1, 2), options)


def from_groups(groups: Any, vertices: Any, options: Options) -> Held:
    listing = groups.values() if isinstance(groups, Mapping) else members(groups, "the groups")
    lists = [list(members(group, "a group")) for group in listing]
    labels, numbers = with_vertices(*number_objects(chain.from_iterable(lists)), vertices, options)
    owners = np.repeat(np.arange(len(lists), dtype=np.int32), [len(group) for group in lists])
    return group_graph(labels, np.column_stack([owners, numbers]), options)


def with_vertices(
    labels: Labels, numbers: IntArray, vertices: Any, options: Options
) -> tuple[Labels, IntArray]:
    """Renumber so that `vertices` come first. A count n stands for exactly 0..n-1."""
    if vertices is None:
        return labels, numbers
    if hasattr(vertices, "tolist"):  # a tensor's items are tensors, which are hashed by identity
        vertices = vertices.tolist()
    if isinstance(vertices, int):
        if vertices < 0:
            raise InputError(f"the number of vertices cannot be {vertices}")
        check_size(int(vertices), options, "vertices= ")
        exact = RangeLabels(int(vertices))
        places = exact.locate(labels)
        if places.min(initial=0) < 0:
            stray = quoted(labels[int(places.argmin())])
            raise InputError(f"vertex {stray} is outside the {vertices:,} vertices counted from 0")
        return exact, places[numbers]
    if isinstance(vertices, range) and vertices.step == 1:
        check_size(vertices.stop - vertices.start, options, "vertices= ")
        exact = RangeLabels(len(vertices), vertices.start)
        if isinstance(labels, RangeLabels) and labels.values == vertices:
            return labels, numbers
        if (places := exact.locate(labels)).min(initial=0) >= 0:
            return exact, places[numbers]
    numbering = Numbering(members(vertices, "vertices"))
    places = numbering.numbers(labels)
    return numbering.labels(), places[numbers]


def extended(parts: Held, vertices: Any, options: Options) -> Held:
    """A finished graph with `vertices` first, as `with_vertices` numbers them."""
    if vertices is None:
        return parts
    numbers = np.arange(len(parts.labels), dtype=np.int32)
    labels, places = with_vertices(parts.labels, numbers, vertices, options)
    warn_of_lookalikes(labels, "vertices=: ")
    if isinstance(parts, Grouped):
        groups, members = parts.memberships.T
        return parts._replace(labels=labels, memberships=np.column_stack([groups, places[members]]))
    renumbered = join(labels, places[edge_array(parts.adjacency)], "matrix")
    return renumbered._replace(reading=parts.reading, listed=places[parts.listed], form=parts.form)


def reordered(parts: Held, vertices: Any, options: Options) -> Held:
    """`extended`, for an input that lists all its vertices: other names would pass for new ones."""
    if isinstance(vertices, Iterator):
        vertices = list(vertices)
    if vertices is not None:
        nothing = RangeLabels(0), np.empty(0, np.int32)
        places = with_vertices(*nothing, vertices, options)[0].locate(parts.labels)
        if places.min(initial=0) < 0:
            raise InputError(
                f"vertices= lacks {quoted(parts.labels[int(places.argmin())])}: it can order a "
                "graph's or a matrix's vertices and add to them, but not rename or remove them"
            )
    return extended(parts, vertices, options)


def with_unlisted(
    labels: Labels, numbers: IntArray, size: int, place: str
) -> tuple[Labels, IntArray]:
    """Add the isolated vertices that a declared count implies, if the numbering shows which."""
    if len(labels) > size:
        raise InputError(f"{place}declares {counted(size, 'vertex')}, but has {len(labels):,}")
    if len(labels) == size:
        return labels, numbers
    for first in 1, 0:
        exact = RangeLabels(size, first)
        if (places := exact.locate(labels)).min(initial=0) >= 0:
            if first and size not in labels:
                warn(f"{place}numbered the vertices without edges from 1, though 0 would fit too")
            return exact, places[numbers]
    missing = counted(size - len(labels), "vertex")
    warn(f"{place}left out {missing} without edges, which the count includes but nothing names")
    return labels, numbers


def _number_array(edges: Any) -> tuple[Labels, IntArray]:
    if hasattr(edges, "compressed") and np.ma.is_masked(edges):
        raise InputError("the array of edges has masked entries")
    edges = np.asarray(edges)
    if edges.dtype.names or (edges.ndim == 1 and (edges.dtype.kind == "O" or not edges.size)):
        return number_objects(_ends(edges.tolist()))
    if edges.ndim != 2 or edges.shape[1] != 2:
        hint = ""
        if edges.ndim == 2 and edges.shape[0] == edges.shape[1]:
            hint = "; for an adjacency matrix use Graph.from_adjacency"
        elif edges.ndim == 2 and edges.shape[0] == 2:
            hint = "; pass its transpose"
        if edges.ndim == 2 and edges.shape[1] > 2 and edges.dtype.kind in "iu":
            hint += "; for a mesh's cells use Graph.from_mesh"
        raise InputError(f"an array of edges has the shape (m, 2), not {edges.shape}{hint}")
    if edges.dtype.kind in "OUST":
        return number_objects(edges.ravel().tolist())
    if edges.dtype.kind == "f":
        inexact = ~is_exact_integer(edges)
        if inexact.any():
            row, column = divmod(int(inexact.argmax()), 2)
            raise InputError(f"edge {row} has the end {edges[row, column]}, which is no integer")
        return number_integers(edges.astype(np.int64))
    if edges.dtype.kind not in "iu":
        raise InputError(f"an array of edges holds integers or text, not {edges.dtype}")
    return number_integers(edges)


def is_exact_integer(values: NDArray[Any]) -> NDArray[np.bool_]:
    """Which floats are whole, and too small to have been rounded from another integer."""
    exact: NDArray[np.bool_] = np.abs(values) <= 2.0 ** (np.finfo(values.dtype).nmant + 1)
    return exact & (values == np.floor(values))


def _ends(edges: Any) -> Iterator[Any]:
    for position, edge in enumerate(members(edges, "the edges")):
        if not (is_tuple := isinstance(edge, tuple)):
            read = _ends_of_record if isinstance(edge, Mapping) else members
            edge = tuple(read(edge, f"edge {position}"))
        # NetworkX lists an edge with its attributes or its weight as a third item.
        if len(edge) != 2 and not (
            is_tuple and len(edge) == 3 and isinstance(edge[2], Mapping | float)
        ):
            raise InputError(
                f"edge {position} is {quoted(edge)}, not a pair of vertices; leave out any further "
                "items or use Graph.from_adjacency for a matrix, Graph.from_mesh for a mesh's "
                "cells, or Graph.from_groups"
            )
        yield edge[0]
        yield edge[1]


def _ends_of_record(record: Any, what: str) -> Iterable[Any]:
    if not (columns := usual_columns(list(record))):
        raise InputError(f"{what} is a mapping without keys such as 'source' and 'target'")
    return [list(record.values())[column] for column in columns]
