"""The cells of a mesh. Each node is a group of the elements that have it."""

from collections.abc import Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import RangeLabels
from brooks.base.machine import IntArray
from brooks.base.parts import Grouped, Held
from brooks.base.rows.incidence import incidence
from brooks.base.rows.overlaps import overlapping
from brooks.errors import InputError
from brooks.reading.adapters.numbering import number_integers
from brooks.reading.adapters.values import members
from brooks.reading.assembly import join, limited
from brooks.reading.options import Options

# The corners come first among a cell's nodes. meshio's name for a type holds one of these words.
_CORNERS = {"line": 2, "triangle": 3, "quad": 4, "tetra": 4, "pyramid": 5, "wedge": 6, "hexa": 8}


def is_mesh(anything: Any) -> bool:
    """Whether it is meshio's, whose cells come in blocks of one type."""
    return isinstance(getattr(anything, "cells", None), list) and hasattr(anything, "points")


def from_mesh(cells: Any, options: Options) -> Held:
    share = options.share
    if is_mesh(cells):
        blocks = [_flattened(_nodes(block, share == "face")) for block in cells.cells]
        arrays = zip(*blocks or [_flattened([])], strict=True)
        nodes, lengths = map(np.concatenate, arrays)
    else:
        nodes, lengths = _flattened(cells)
    elements = np.arange(len(lengths), dtype=np.int32).repeat(lengths)
    if nodes.min(initial=0) < -1:
        element = elements[nodes.argmin()]
        raise InputError(f"element {element:,} has the node {nodes.min()}; only -1 is padding")
    if nodes.min(initial=0) == -1:
        nodes, elements = nodes[nodes != -1], elements[nodes != -1]
    names, numbers = number_integers(nodes)
    labels, memberships = RangeLabels(len(lengths)), np.column_stack([numbers, elements])
    least = _nodes_of_face(cells, elements) if share == "face" else 1 if share == "node" else share
    if least == 1:
        return limited(Grouped(labels, names, memberships, "share node {}"), options)
    groups, most = incidence(len(labels), memberships), int(min(options.max_edges, 2**62))
    if (pairs := overlapping(groups, min(least, len(nodes) + 1), most)) is None:
        raise InputError(options.over_limit("max_edges", "too many elements share their nodes"))
    return join(labels, pairs, "matrix")


def _nodes(block: Any, only_corners: bool) -> Any:
    if block.type.startswith("polyhedron"):  # each is a list of faces
        return [np.concatenate(faces) for faces in block.data]
    corners = next((n for word, n in _CORNERS.items() if word in block.type.lower()), None)
    return block.data[:, :corners] if only_corners and corners and len(block) else block.data


def _nodes_of_face(cells: Any, elements: IntArray) -> int:
    """Where elements meet in whole faces, those that share so many corners share one."""
    if is_mesh(cells):
        return max([1, *(block.dim for block in cells.cells if len(block))])
    if (widest := int(np.bincount(elements).max(initial=0))) > 3:
        raise InputError(
            f"cells of {widest} nodes may be of several kinds; say how many nodes make a face: "
            "share=2 for quadrilaterals and polygons, 3 for tetrahedra and other solids"
        )
    return max(widest - 1, 1)


def _flattened(cells: Any) -> tuple[NDArray[Any], NDArray[np.int64]]:
    """All nodes in a row, and how many each element has."""
    if np.ma.isMaskedArray(cells):
        nodes = _integers(cells.filled(0), "the cells").astype(np.int64)
        cells = np.where(np.ma.getmaskarray(cells), -1, nodes)
    if isinstance(cells, Mapping | Set):
        raise InputError(f"the cells must be a list or an array, not a {type(cells).__name__}")
    if hasattr(cells, "__array__") and (array := np.asarray(cells)).dtype != object:
        if array.ndim != 2:
            raise InputError(f"cells have the shape (elements, nodes), not {array.shape}")
        if array.dtype.kind == "u" and array.itemsize >= 4 and (~array == 0).any():
            array = array.astype(f"i{array.itemsize}")  # its padding of -1 has wrapped around
        return _integers(array, "the cells").ravel(), np.full(len(array), array.shape[1])
    rows = [_integers(row, f"element {e:,}") for e, row in enumerate(members(cells, "the cells"))]
    for element, row in enumerate(rows):
        if row.ndim != 1:
            raise InputError(
                f"element {element:,} is not a list of nodes; join blocks into one list"
            )
    nodes = np.concatenate([np.empty(0, np.int64), *rows], dtype=np.int64, casting="unsafe")
    return nodes, np.fromiter(map(len, rows), np.int64, len(rows))


def _integers(values: Any, what: str) -> NDArray[Any]:
    try:
        array = np.asarray(sorted(values) if isinstance(values, Set) else values)
    except (ValueError, TypeError) as error:
        raise InputError(f"{what} must be a list of node numbers") from error
    if array.size and array.dtype.kind not in "iu":
        raise InputError(f"{what} must hold node numbers, which are integers, not {array.dtype}")
    return array if array.size else array.astype(np.int64)
