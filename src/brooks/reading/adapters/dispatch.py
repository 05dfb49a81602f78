"""Telling what the caller holds, without importing any library that the caller has not."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from io import IOBase
from typing import Any, TypeAlias

from brooks.base.parts import Held
from brooks.base.pauli_terms import Terms
from brooks.base.wording import quoted
from brooks.errors import InputError
from brooks.reading import files
from brooks.reading.adapters import (
    edges,
    frames,
    libraries,
    mappings,
    matrices,
    meshes,
    node_link,
    polygons,
    spatial,
)
from brooks.reading.adapters.paulis import from_terms, with_coefficients
from brooks.reading.assembly import Pattern, matrix_graph
from brooks.reading.options import Options

_Adapter: TypeAlias = Callable[[Any, Options], Held]
# Each library's module, its classes of graphs, and their adapter.
_LIBRARIES: list[tuple[str, tuple[str, ...], _Adapter]] = [
    ("networkx", ("Graph",), libraries.from_networkx),
    ("igraph", ("Graph",), libraries.from_igraph),
    ("rustworkx", ("PyGraph", "PyDiGraph"), libraries.from_rustworkx),
    ("networkit", ("Graph",), libraries.from_networkit),
    ("libpysal.weights", ("W",), spatial.from_weights),
    ("libpysal.weights", ("WSP",), spatial.from_sparse_weights),
    ("meshio", ("Mesh",), meshes.from_mesh),
    ("libpysal.graph", ("Graph",), spatial.from_spatial_graph),
]


def convert(anything: Any, options: Options, vertices: Any = None) -> Held:
    if is_file(anything):
        return edges.extended(files.read_one(anything, None, options), vertices, options)
    _refuse_dask(anything)
    if options.shape_options:
        options.check_suit(
            "mesh" if meshes.is_mesh(anything) else "map" if _is_map(anything) else None
        )
    if (adapter := _library_of(type(anything))) and options.table_option is None:  # type: ignore[arg-type]
        return edges.reordered(adapter(anything, options), vertices, options)
    if options.table_option is None and _is_map(anything):
        if options.label is not None or options.layer is not None:
            raise InputError("label= and layer= are for files; a frame is labeled by its index")
        return edges.reordered(polygons.from_polygons(anything, options.touch), vertices, options)
    if hasattr(type(anything), "paulis") or hasattr(type(anything), "pauli_rep"):
        raise InputError("this is an operator, whose terms group_paulis colors")
    if _is_frame(anything):
        if frames.is_labeled_matrix(anything, options):
            return edges.reordered(from_adjacency(anything, options), vertices, options)
        return frames.from_frame(anything, vertices, options)
    if options.table_option is not None:
        lack = "has no columns to choose from" if options.columns else "has only one layout"
        raise InputError(f"a {type(anything).__name__} {lack}")
    if _is_sparse(anything):
        return edges.reordered(from_adjacency(anything, options), vertices, options)
    if _is(anything, "pandas", "Series") and anything.index.dtype.kind not in "iu":
        anything = dict(anything.items())
    if isinstance(anything, Mapping) and not _is_edge_view(anything):
        return edges.extended(_from_mapping(anything, options), vertices, options)
    if isinstance(anything, bytes) or not (
        isinstance(anything, Iterable) or hasattr(anything, "__array__")
    ):
        raise InputError(
            f"{quoted(anything)} is not a graph: give a path, another library's graph, "
            "a sparse matrix, pairs of vertices, a mapping of neighbors or a data frame"
        )
    return from_edges(anything, vertices, options)


@lru_cache
def _library_of(kind: type) -> _Adapter | None:
    found = (
        adapter for module, names, adapter in _LIBRARIES if issubclass(kind, _in(module, names))
    )
    return next(found, None)


def _from_mapping(mapping: Mapping[Any, Any], options: Options) -> Held:
    if node_link.resembles(mapping):
        return node_link.from_node_link(mapping, options)
    if ends := mappings.columns_of(mapping):
        return from_edges(zip(*ends, strict=True), None, options)
    parts = mappings.from_mapping(mappings.without_fields(mapping), options)
    node_link.refuse_lookalike(mapping, parts)
    return parts


def from_edges(pairs: Any, vertices: Any, options: Options) -> Held:
    _refuse_dask(pairs)
    if _is_frame(pairs):
        return frames.from_frame(pairs, vertices, options)
    if _is_edge_view(pairs):
        pairs = (edge[:2] for edge in pairs)
    return edges.from_edges(pairs, vertices, options)


def from_adjacency(matrix: Any, options: Options) -> Held:
    if _is(matrix, "pandas", "DataFrame"):
        return frames.from_labeled_matrix(matrix, options)
    if _is_sparse(matrix):
        return matrices.sparse_graph(matrix, options)
    if is_file(matrix):
        return matrix_graph(pattern(matrix, options))
    return matrices.dense_graph(matrix)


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


def paulis(terms: Any, coefficients: Any, options: Options, format: str | None = None) -> Terms:
    if is_file(terms):
        terms = files.read_paulis(terms, format, options)
    if isinstance(terms, Terms):
        return with_coefficients(terms, None, coefficients)
    return from_terms(terms, coefficients)


def _is_edge_view(anything: object) -> bool:
    """`G.edges` is a mapping too, but from edges to their attributes."""
    return _is(anything, "networkx.classes.reportviews", "OutEdgeView", "OutEdgeDataView")


def is_file(anything: object) -> bool:
    return isinstance(anything, str | os.PathLike | IOBase)


def is_dask_frame(anything: object) -> bool:
    return _is(anything, "dask.dataframe", "DataFrame")


def _refuse_dask(anything: object) -> None:
    if is_dask_frame(anything):
        raise InputError(
            "this is a Dask frame: brooks.color_on_cluster colors it where it is; "
            "if it fits on one machine, pass frame.compute(), which is faster"
        )


def _is_sparse(anything: object) -> bool:
    return _is(anything, "scipy.sparse", "sparray", "spmatrix")


def _is_map(anything: object) -> bool:
    is_frame = _is(anything, "geopandas", "GeoDataFrame")
    return polygons.is_map(anything) if is_frame else _is(anything, "geopandas", "GeoSeries")


def _is_frame(anything: object) -> bool:
    return (
        _is(anything, "pandas", "DataFrame")
        or _is(anything, "polars", "DataFrame")
        or _is(anything, "pyarrow", "Table", "RecordBatch")
    )


def _is(anything: object, module: str, *classes: str) -> bool:
    return isinstance(anything, _in(module, classes))


def _in(module: str, classes: tuple[str, ...]) -> tuple[Any, ...]:
    loaded = sys.modules.get(module)
    return tuple(getattr(loaded, name, ()) for name in classes) if loaded else ()
