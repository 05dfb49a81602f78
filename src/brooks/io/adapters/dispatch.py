"""Telling what the caller holds, without importing any library that the caller has not."""

import os
import sys
from collections.abc import Iterable, Mapping
from io import IOBase
from typing import Any

from brooks.errors import InputError
from brooks.io import files
from brooks.io.adapters import edges, frames, libraries, matrices
from brooks.io.adapters.values import members
from brooks.io.assembly import Pattern, matrix_graph
from brooks.io.options import Options
from brooks.io.tables.columns import usual_columns
from brooks.structure.parts import Parts
from brooks.wording import quoted


def convert(anything: Any, options: Options) -> Parts:
    if is_file(anything):
        return files.read_one(anything, None, options)
    if _is_frame(anything):
        if options.columns is None and frames.is_labeled_matrix(anything):
            return from_adjacency(anything, options)
        return frames.from_frame(anything, None, options)
    if options.columns is not None:
        raise InputError(f"a {type(anything).__name__} has no columns to choose from")
    if _is(anything, "networkx", "Graph"):
        return libraries.from_networkx(anything, options)
    if _is(anything, "igraph", "Graph"):
        return libraries.from_igraph(anything, options)
    if _is(anything, "rustworkx", "PyGraph", "PyDiGraph"):
        return libraries.from_rustworkx(anything, options)
    if _is_sparse(anything):
        return from_adjacency(anything, options)
    if _is(anything, "pandas", "Series") and anything.index.dtype.kind not in "iu":
        anything = dict(anything.items())
    if isinstance(anything, Mapping) and not _is_edge_view(anything):
        if ends := _columns_of(anything):
            return from_edges(zip(*ends, strict=True), None, options)
        return libraries.from_mapping(anything, options)
    if isinstance(anything, bytes) or not (
        isinstance(anything, Iterable) or hasattr(anything, "__array__")
    ):
        raise InputError(
            f"{quoted(anything)} is not a graph: give a path, a NetworkX, igraph or rustworkx "
            "graph, a sparse matrix, pairs of vertices, a mapping of neighbors or a data frame"
        )
    return from_edges(anything, None, options)


def from_edges(pairs: Any, vertices: Any, options: Options) -> Parts:
    if _is_frame(pairs):
        return frames.from_frame(pairs, vertices, options)
    if _is_edge_view(pairs):
        pairs = (edge[:2] for edge in pairs)
    return edges.from_edges(pairs, vertices, options)


def from_adjacency(matrix: Any, options: Options) -> Parts:
    return matrix_graph(pattern(matrix, options))


def pattern(matrix: Any, options: Options, format: str | None = None) -> Pattern:
    if isinstance(matrix, Pattern):
        return matrix
    if is_file(matrix):
        return files.read_pattern(matrix, format, options)
    if _is_sparse(matrix):
        return matrices.sparse_pattern(matrix, options)
    if _is(matrix, "pandas", "DataFrame"):
        return frames.labeled_pattern(matrix)
    return matrices.dense_pattern(matrix)


def _columns_of(mapping: Mapping[Any, Any]) -> list[list[Any]] | None:
    """The two lists of `{"source": [...], "target": [...]}`, which is a table, not neighbors."""
    names = list(mapping) if len(mapping) < 10 else []
    chosen = [names[column] for column in usual_columns(names) or ()]
    ends = [list(members(mapping[name], f"the column {name}")) for name in chosen]
    if ends and len(ends[0]) == len(ends[1]) and not any(n in side for n in names for side in ends):
        return ends
    return None


def _is_edge_view(anything: object) -> bool:
    """`G.edges` is a mapping too, but from edges to their attributes."""
    return _is(anything, "networkx.classes.reportviews", "OutEdgeView", "OutEdgeDataView")


def is_file(anything: object) -> bool:
    return isinstance(anything, str | os.PathLike | IOBase)


def _is_sparse(anything: object) -> bool:
    return _is(anything, "scipy.sparse", "sparray", "spmatrix")


def _is_frame(anything: object) -> bool:
    return (
        _is(anything, "pandas", "DataFrame")
        or _is(anything, "polars", "DataFrame")
        or _is(anything, "pyarrow", "Table", "RecordBatch")
    )


def _is(anything: object, module: str, *classes: str) -> bool:
    loaded = sys.modules.get(module)
    return isinstance(anything, tuple(getattr(loaded, name, ()) for name in classes))
