"""SciPy's sparse matrices, and dense ones."""

from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import RangeLabels
from brooks.base.machine import IntArray
from brooks.base.pacing.workers import shared_out
from brooks.base.parts import Parts
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.building import row_pairs
from brooks.base.wording import counted
from brooks.errors import InputError, warn
from brooks.reading.adapters.csr import check_offsets, copy_if_symmetric
from brooks.reading.assembly import Pairs, Pattern, check_size, matrix_graph
from brooks.reading.options import Options

_BLOCK_CELLS = 2**19


def sparse_graph(matrix: Any, options: Options) -> Parts:
    """Compressed rows or columns that are sorted and symmetric are the graph already."""
    size = matrix.shape[0]
    if matrix.format in ("csr", "csc") and matrix.shape == (size, size):
        check_size(size, options, "the matrix ")
        with suppress(ValueError):  # the general way names the damage
            indices = _compressed_indices(matrix)
            values = np.asarray(matrix.data[: len(indices)])
            is_whole = options.stored_zeros == "keep" or (
                values.shape == indices.shape and values.all()
            )
            if is_whole and (found := copy_if_symmetric(matrix.indptr, indices)):
                return found
    return matrix_graph(sparse_pattern(matrix, options))


def sparse_pattern(matrix: Any, options: Options, place: str = "") -> Pattern:
    """The stored entries. The index arrays are checked here, since SciPy's own code trusts them."""
    if len(matrix.shape) != 2:
        raise InputError(f"{place}a matrix has two dimensions, not the shape {matrix.shape}")
    rows, columns = map(int, matrix.shape)
    check_size(max(rows, columns), options, place or "the matrix ")
    try:
        entries, values = _stored_entries(matrix)
        if options.stored_zeros == "drop":
            entries = entries[values != 0]
    except (ValueError, IndexError, OverflowError) as error:
        raise InputError(f"{place}the sparse matrix is damaged: {error}") from error
    is_padded = matrix.format == "bsr" and matrix.blocksize != (1, 1)
    if is_padded and options.stored_zeros == "keep" and (zeros := int(np.sum(values == 0))):
        warn(
            f"{place}the blocks of this BSR matrix are padded with {counted(zeros, 'zero')}, which "
            'count as entries; --stored-zeros drop (Python: stored_zeros="drop") leaves them out'
        )
    return Pattern(RangeLabels(rows), RangeLabels(columns), entries, place=place)


def _stored_entries(matrix: Any) -> tuple[IntArray, NDArray[Any]]:
    if matrix.format in ("csr", "csc"):
        indices, minor = _compressed_indices(matrix), matrix.shape[matrix.format == "csr"]
        entries = row_pairs(matrix.indptr, _within(indices, minor))
        return entries if matrix.format == "csr" else entries[:, ::-1], matrix.data[: len(indices)]
    if matrix.format == "bsr":
        matrix = matrix.copy()
        matrix.check_format(full_check=True)
    elif matrix.format == "lil":
        lengths = [len(row) for row in matrix.rows]
        if len(lengths) != matrix.shape[0] or lengths != [len(row) for row in matrix.data]:
            raise ValueError("its rows and values differ in length")
    elif matrix.format == "dia":
        matrix = type(matrix)((matrix.data, matrix.offsets), shape=matrix.shape)
    listed = matrix if matrix.format == "coo" else matrix.tocoo()
    sides = _within(listed.row, matrix.shape[0]), _within(listed.col, matrix.shape[1])
    return np.column_stack(sides), listed.data


def _compressed_indices(matrix: Any) -> NDArray[Any]:
    _check_integers(matrix.indptr)
    _check_integers(matrix.indices)
    if len(matrix.indptr) != matrix.shape[matrix.format == "csc"] + 1:
        raise ValueError("its index pointer has the wrong length")
    indices: NDArray[Any] = matrix.indices[: matrix.indptr[-1]]
    check_offsets(matrix.indptr, len(indices))
    return indices


def _check_integers(indices: NDArray[Any]) -> None:
    if indices.ndim != 1 or indices.dtype.kind not in "iu":
        raise ValueError("its indices are not a list of integers")


def _within(indices: NDArray[Any], size: int) -> IntArray:
    _check_integers(indices)
    if len(indices) and (indices.min() < 0 or indices.max() >= size):
        raise ValueError("it has an index outside its shape")
    return indices.astype(np.int32, copy=False)


def dense_graph(matrix: Any) -> Parts:
    """A few rows are joined with their columns at a time, so only the graph takes memory."""
    array = _numbers(matrix)
    if (size := len(array)) != array.shape[1]:
        rows, columns = map(RangeLabels, array.shape)
        return matrix_graph(Pattern(rows, columns, np.empty((0, 2), np.int32)))  # it refuses

    def joined(rows: slice) -> NDArray[np.bool_]:
        block: NDArray[np.bool_] = (array[rows] != 0) | (array[:, rows] != 0).T
        np.fill_diagonal(block[:, rows], False)
        return block

    def count(rows: slice) -> None:
        offsets[1:][rows] = [np.count_nonzero(row) for row in joined(rows)]

    def fill(rows: slice) -> None:
        for v, row in enumerate(joined(rows), rows.start):
            neighbors[offsets[v] : offsets[v + 1]] = row.nonzero()[0]

    offsets = np.zeros(size + 1, np.int64)
    shared_out(count, _blocks(array), array.size)
    neighbors = np.empty(offsets.cumsum(out=offsets)[-1], np.int32)
    shared_out(fill, _blocks(array), array.size)
    return Parts(Adjacency(offsets, neighbors), RangeLabels(size))


def dense_pattern(matrix: Any) -> Pattern:
    array, entries = _numbers(matrix), Pairs()
    for rows in _blocks(array):
        entries.add(np.argwhere(array[rows]) + np.array([rows.start, 0]))
    return Pattern(RangeLabels(len(array)), RangeLabels(array.shape[1]), entries.array())


def _blocks(array: NDArray[Any]) -> list[slice]:
    height = max(_BLOCK_CELLS // max(array.shape[1], 1), 1)
    return [slice(start, start + height) for start in range(0, len(array), height)]


def _numbers(matrix: Any) -> NDArray[Any]:
    """An entry is whatever is not 0, None or masked. NaN is one, as it is in a sparse matrix."""
    try:
        array = np.asarray(matrix.filled(0) if hasattr(matrix, "compressed") else matrix)
        if array.dtype.kind == "O":
            array = np.where(np.equal(array, np.array(None)), 0, array).astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"a matrix has rows of numbers, all of one length: {error}") from error
    if array.shape == (0,):
        array = array.reshape(0, 0)
    if array.ndim != 2 or array.dtype.kind not in "biufc":
        raise InputError(
            f"a matrix has rows and columns of numbers, not {array.dtype} of shape {array.shape}"
        )
    blocks = _blocks(array) if array.dtype.kind in "fc" else []
    if unknown := sum(np.count_nonzero(np.isnan(array[rows])) for rows in blocks):
        warn(
            f"the matrix has NaN in {counted(int(unknown), 'place')}, and each counts as an entry; "
            "if NaN stands for none, pass numpy.nan_to_num(matrix)"
        )
    return array
