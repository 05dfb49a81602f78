"""The cells of a mesh. Each node is a group of the elements that have it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import RangeLabels
from brooks.base.parts import Grouped
from brooks.errors import InputError
from brooks.reading.adapters.numbering import number_integers
from brooks.reading.adapters.values import members


def from_mesh(cells: Any) -> Grouped:
    if hasattr(cells, "cells") and hasattr(cells, "points"):  # meshio's, in blocks of one type
        blocks = [_flattened(block.data) for block in cells.cells] or [_flattened([])]
        nodes, lengths = (np.concatenate(arrays) for arrays in zip(*blocks, strict=True))
    else:
        nodes, lengths = _flattened(cells)
    elements = np.arange(len(lengths), dtype=np.int32).repeat(lengths)
    if nodes.min(initial=0) < -1:
        element = elements[nodes.argmin()]
        raise InputError(f"element {element:,} has the node {nodes.min()}; only -1 is padding")
    if nodes.min(initial=0) == -1:
        nodes, elements = nodes[nodes != -1], elements[nodes != -1]
    names, numbers = number_integers(nodes)
    return Grouped(RangeLabels(len(lengths)), names, np.column_stack([numbers, elements]))


def _flattened(cells: Any) -> tuple[NDArray[Any], NDArray[np.int64]]:
    """All nodes in a row, and how many each element has."""
    if np.ma.isMaskedArray(cells):
        nodes = _integers(cells.filled(0), "the cells").astype(np.int64)
        cells = np.where(np.ma.getmaskarray(cells), -1, nodes)
    if hasattr(cells, "__array__") and (array := np.asarray(cells)).dtype != object:
        if array.ndim != 2:
            raise InputError(f"cells have the shape (elements, nodes), not {array.shape}")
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
        array = np.asarray(values)
    except ValueError as error:
        raise InputError(f"{what} must be a list of node numbers") from error
    if array.size and array.dtype.kind not in "iu":
        raise InputError(f"{what} must hold node numbers, which are integers, not {array.dtype}")
    return array if array.size else array.astype(np.int64)
