"""SciPy's sparse matrices, and dense ones."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import RangeLabels
from brooks.base.machine import IntArray
from brooks.base.rows.building import row_pairs
from brooks.base.wording import counted
from brooks.errors import InputError, warn
from brooks.reading.adapters.csr import check_offsets
from brooks.reading.assembly import Pattern, check_size
from brooks.reading.options import Options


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
        major, minor = matrix.shape if matrix.format == "csr" else matrix.shape[::-1]
        if len(matrix.indptr) != major + 1:
            raise ValueError("its index pointer has the wrong length")
        indices = matrix.indices[: matrix.indptr[-1]]
        check_offsets(matrix.indptr, len(indices))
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


def _within(indices: NDArray[Any], size: int) -> IntArray:
    if indices.ndim != 1 or indices.dtype.kind not in "iu":
        raise ValueError("its indices are not a list of integers")
    if len(indices) and (indices.min() < 0 or indices.max() >= size):
        raise ValueError("it has an index outside its shape")
    return indices.astype(np.int32, copy=False)


def dense_pattern(matrix: Any) -> Pattern:
    """The entries that are not 0, None or masked. NaN is one, as it is in a sparse matrix."""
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
    if unknown := np.count_nonzero(array != array):
        warn(
            f"the matrix has NaN in {counted(int(unknown), 'place')}, and each counts as an entry; "
            "if NaN stands for none, pass numpy.nan_to_num(matrix)"
        )
    rows, columns = map(RangeLabels, array.shape)
    return Pattern(rows, columns, np.argwhere(array != 0).astype(np.int32))
