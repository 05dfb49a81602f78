"""Compressed sparse rows."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from brooks.base.labels import RangeLabels
from brooks.base.machine import LongArray
from brooks.base.pacing.workers import shared_out
from brooks.base.parts import MAX_VERTICES, Parts
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.building import from_rows
from brooks.base.rows.validation import survey_rows
from brooks.errors import InputError

_PIECE = 2**18  # entries that a core takes at a time


class _Piece(NamedTuple):
    rows: slice
    start: int  # of its entries
    kept: int  # those that are no loops
    balance: int


def from_csr(offsets: ArrayLike, neighbors: ArrayLike) -> Parts:
    """Use the arrays in place if they are canonical, and build a canonical copy if not."""
    starts, entries = _integers("offsets", offsets), _integers("neighbors", neighbors)
    size = len(starts) - 1
    if size > MAX_VERTICES:
        raise InputError(f"{size:,} vertices are more than the {MAX_VERTICES:,} a graph can have")
    check_offsets(starts, len(entries))
    rows = np.require(starts, np.int64, ["C", "A"])
    is_usable = entries.dtype == np.int32 and entries.flags.c_contiguous and entries.flags.aligned
    pieces = _survey(rows, entries) if is_usable else None
    if pieces is not None and sum(piece.kept for piece in pieces) == len(entries):
        return Parts(Adjacency(rows, entries), RangeLabels(size), borrowed=True)
    has_failed = is_usable and pieces is None
    if not has_failed and (found := copy_if_symmetric(rows, entries)):
        return found
    for start in range(0, len(entries), 2**20):  # in pieces, for the cache and for Ctrl-C
        piece = entries[start : start + 2**20]
        if piece.min() < 0 or piece.max() >= size:
            at = start + (piece.argmin() if piece.min() < 0 else piece.argmax())
            raise InputError(f"neighbors[{at}] is {entries[at]}, but there are {size:,} vertices")
    return Parts(from_rows(rows, entries.astype(np.int32, copy=False)), RangeLabels(size))


def copy_if_symmetric(starts: NDArray[Any], entries: NDArray[Any]) -> Parts | None:
    """Sorted, symmetric rows need no building. The offsets must have passed `check_offsets`."""
    offsets, neighbors = np.zeros(len(starts), np.int64), np.empty(len(entries), np.int32)
    if (pieces := _survey(starts.astype(np.int64), entries, neighbors, offsets[1:])) is None:
        return None
    count = 0
    for piece in pieces:
        if count < piece.start:
            neighbors[count : count + piece.kept] = neighbors[piece.start :][: piece.kept]
        offsets[1:][piece.rows] += count
        count += piece.kept
    return Parts(Adjacency(offsets, neighbors[:count]), RangeLabels(len(starts) - 1))


def _survey(
    offsets: LongArray, entries: NDArray[Any], copy: Any = None, ends: Any = None
) -> list[_Piece] | None:
    """None unless the rows are sorted and symmetric. Each piece is copied to where it starts."""

    def look_at(rows: slice) -> _Piece | None:
        span = slice(offsets[rows.start], offsets[rows.stop])
        piece = np.require(entries[span], np.int32, ["C", "A"])
        if entries.dtype != np.int32 and not np.array_equal(piece, entries[span]):
            return None
        kept = np.empty_like(piece) if copy is None else copy[span]
        own = np.empty(rows.stop - rows.start, np.int64) if ends is None else ends[rows]
        found = survey_rows(offsets, rows.start, piece, kept, own)
        return None if found is None else _Piece(rows, span.start, *found)

    cuts = offsets.searchsorted(np.arange(0, len(entries), _PIECE)).tolist()
    parts = list(map(slice, cuts, [*cuts[1:], len(offsets) - 1]))
    pieces = list(filter(None, shared_out(look_at, parts, len(entries))))
    is_symmetric = sum(piece.balance for piece in pieces) % 2**64 == 0
    return pieces if is_symmetric and len(pieces) == len(parts) else None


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
