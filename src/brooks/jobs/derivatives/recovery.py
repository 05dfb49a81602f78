"""Carrying out a `Plan` on the products."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.wording import counted
from brooks.errors import InputError
from brooks.jobs.derivatives.peeling import substitute
from brooks.jobs.derivatives.plans import Plan, Side


def read_cells(side: Side, product: Any, length: int, is_left: bool) -> NDArray[Any]:
    """From the product as a matrix, or from its vectors of this length, one at a time."""
    name = "left @ A" if is_left else "A @ right"
    if product is None:
        if side.seeds:
            raise InputError(f"the product {name} is missing")
        return np.empty(0)
    is_nested = isinstance(product, list) and {*map(type, product)} == {list}
    if isinstance(product, Iterable) and not (is_nested or hasattr(product, "shape")):
        return _from_vectors(side, product, length, name)
    matrix = _numbers(product, name)
    shape = (side.seeds, length) if is_left else (length, side.seeds)
    if matrix.shape == (length,) and side.seeds == 1:
        matrix = matrix.reshape(shape)
    if matrix.shape != shape:
        raise InputError(f"the product {name} has the shape {shape}, not {matrix.shape}")
    return (matrix if is_left else matrix.T)[side.vectors, side.places]


def _from_vectors(side: Side, vectors: Iterable[Any], length: int, name: str) -> NDArray[Any]:
    order = np.argsort(side.vectors, kind="stable")
    wanted = np.split(side.places[order], np.bincount(side.vectors).cumsum()[:-1])
    pieces: list[NDArray[Any]] = []
    for number, vector in enumerate(vectors):
        if number == side.seeds:
            raise InputError(f"the product {name} has {counted(side.seeds, 'vector')}, not more")
        if (array := _numbers(vector, name)).shape != (length,):
            raise InputError(f"vector {number} of {name} has the shape {array.shape}, not {length}")
        pieces.append(array[wanted[number]])
    if len(pieces) < side.seeds:
        raise InputError(f"the product {name} has {side.seeds:,} vectors, not {len(pieces):,}")
    cells = np.concatenate(pieces or [np.empty(0)])
    cells[order] = cells.copy()
    return cells


def _numbers(values: Any, name: str) -> NDArray[Any]:
    try:
        array = np.asarray(values.toarray() if hasattr(values, "toarray") else values)
    except (TypeError, ValueError) as error:
        raise InputError(f"the product {name} is no array: {error}") from error
    if array.dtype.kind not in "biufc":
        raise InputError(f"the product {name} must hold numbers, not {array.dtype}")
    return array


def assemble(plan: Plan, cells: NDArray[Any]) -> Any:
    from scipy.sparse import csr_array

    if len(plan.sources):
        cells = _substituted(plan, cells)
    values = cells if plan.origins is None else cells[plan.origins]
    if values.dtype == np.float16:  # which SciPy's sparse arrays lack
        values = values.astype(np.float32)
    pattern = plan.pattern
    return csr_array((values, pattern.indices.copy(), pattern.indptr.copy()), pattern.shape)


def _substituted(plan: Plan, cells: NDArray[Any]) -> NDArray[Any]:
    """Floats are worked on in at least double precision, and integers exactly."""
    if cells.dtype.kind == "b":
        raise InputError("substitution needs sums, which a boolean product has lost")
    if cells.dtype.kind == "c":
        cells.real, cells.imag = _substituted(plan, cells.real), _substituted(plan, cells.imag)
        return cells
    wide = np.promote_types(cells.dtype, float) if cells.dtype.kind == "f" else np.ulonglong
    values = np.ascontiguousarray(cells, wide)
    substitute(values, plan.sources, plan.targets)
    return values.astype(cells.dtype, copy=False)
