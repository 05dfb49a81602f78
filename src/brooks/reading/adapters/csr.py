"""Compressed sparse rows."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from brooks.base.labels import RangeLabels
from brooks.base.parts import MAX_VERTICES, Parts
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.building import from_rows
from brooks.base.rows.validation import is_canonical
from brooks.errors import InputError


def from_csr(offsets: ArrayLike, neighbors: ArrayLike) -> Parts:
    """Use the arrays in place if they are canonical, and build a canonical copy if not."""
    starts, entries = _integers("offsets", offsets), _integers("neighbors", neighbors)
    size = len(starts) - 1
    if size > MAX_VERTICES:
        raise InputError(f"{size:,} vertices are more than the {MAX_VERTICES:,} a graph can have")
    check_offsets(starts, len(entries))
    for start in range(0, len(entries), 2**20):  # in pieces, for the cache and for Ctrl-C
        piece = entries[start : start + 2**20]
        if piece.min() < 0 or piece.max() >= size:
            at = start + (piece.argmin() if piece.min() < 0 else piece.argmax())
            raise InputError(f"neighbors[{at}] is {entries[at]}, but there are {size:,} vertices")

    rows = np.require(starts, np.int64, ["C", "A"])
    columns = np.require(entries, np.int32, ["C", "A"])
    if is_canonical(rows, columns):
        borrowed = np.may_share_memory(rows, starts) or np.may_share_memory(columns, entries)
        return Parts(Adjacency(rows, columns), RangeLabels(size), borrowed)
    return Parts(from_rows(rows, columns), RangeLabels(size))


def check_offsets(offsets: NDArray[Any], total: int) -> None:
    if not len(offsets) or offsets[0] != 0 or offsets[-1] != total:
        raise InputError(f"offsets must run from 0 to the number of entries, {total:,}")
    falls = offsets[1:] < offsets[:-1]
    if falls.any():
        raise InputError(f"offsets[{falls.argmax() + 1}] is less than the offset before it")


def _integers(name: str, values: ArrayLike) -> NDArray[Any]:
    try:
        array = np.asarray(values)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be a one-dimensional array of integers") from error
    if array.ndim != 1 or (array.size and array.dtype.kind not in "iu"):
        raise InputError(
            f"{name} must be a one-dimensional array of integers, "
            f"not {array.dtype} of shape {array.shape}"
        )
    return array
