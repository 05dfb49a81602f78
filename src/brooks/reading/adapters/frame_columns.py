"""The values in a data frame's columns, whichever library holds them."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import Labels
from brooks.base.machine import NOBODY, IntArray
from brooks.base.wording import quoted
from brooks.errors import InputError
from brooks.reading.adapters.edges import is_exact_integer
from brooks.reading.adapters.numbering import number_integers, number_objects, number_scattered
from brooks.reading.adapters.values import is_missing, members, plain
from brooks.reading.tables.values import Collection


class Column(NamedTuple):
    values: NDArray[Any]  # those that are present
    present: NDArray[np.bool_]  # for each row


def column_names(frame: Any) -> list[Any]:
    return list(frame.column_names if hasattr(frame, "column_names") else frame.columns)


def read_column(frame: Any, position: int, are_vertices: bool, place: str) -> Column:
    """A column that cannot hold vertices is an error if it must, and otherwise counts as empty."""
    try:
        return _hashable(_present(*_without_nulls(frame, position)))
    except (KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # a panic in Polars is no `Exception`
        if not are_vertices:
            return Column(np.full(len(frame), "…", object), np.ones(len(frame), bool))
        name = quoted(column_names(frame)[position])
        raise InputError(f"{place}the column {name} cannot hold vertices: {error}") from error


def _without_nulls(frame: Any, position: int) -> tuple[NDArray[Any], NDArray[np.bool_]]:
    """Nulls are dropped before the conversion, which would else turn integers into floats."""
    if hasattr(frame, "iloc"):
        series = frame.iloc[:, position]
        absent = series.isna().to_numpy()
        return (series.dropna() if absent.any() else series).to_numpy(), absent
    if hasattr(frame, "to_series"):
        series = frame.to_series(position)
        filled = series.drop_nulls()
        values = _objects(filled.to_list()) if series.dtype.is_nested() else filled.to_numpy()
        return values, series.is_null().to_numpy()
    series = frame.column(position)
    absent = series.is_null().to_numpy(zero_copy_only=False)
    if series.type.num_fields or "view" in str(series.type):  # Arrow cannot filter views
        return _objects([value for value in series.to_pylist() if value is not None]), absent
    return series.drop_null().to_numpy(zero_copy_only=False), absent


def _objects(values: list[Any]) -> NDArray[Any]:
    return np.fromiter(values, object, len(values))


def _present(values: NDArray[Any], absent: NDArray[np.bool_]) -> Column:
    """NaN and empty text are missing too. Floats that are all whole become integers."""
    present = ~absent
    if values.dtype.kind in "iu":
        is_narrow = len(values) and int(values.min()) >= -(2**31) and int(values.max()) < 2**31
        return Column(values.astype(np.int32, copy=False) if is_narrow else values, present)
    if values.dtype.kind == "M":  # finer than microseconds, it would become integers
        values = values.astype("datetime64[us]")
    if values.dtype.kind == "f":
        kept = ~np.isnan(values)
    else:
        kept = np.array(
            [not (v == "" if isinstance(v, str) else is_missing(v)) for v in values.tolist()], bool
        )
    present[present] = kept
    values = values[kept]
    if values.dtype.kind == "f" and is_exact_integer(values).all():
        values = values.astype(np.int64)
    return Column(values, present)


def _hashable(column: Column) -> Column:
    """Lists, arrays and sets become collections."""
    kinds = set(map(type, column.values)) if column.values.dtype.kind == "O" else set()
    if all(kind.__hash__ for kind in kinds):
        return column
    values = _objects(
        [_collection(v) if isinstance(v, list | set | np.ndarray) else v for v in column.values]
    )
    hash(tuple(values))
    return column._replace(values=values)


def _collection(cell: Any) -> Collection:
    items = (plain(item) for item in members(cell, "a cell") if not is_missing(item))
    return Collection(
        tuple(int(x) if isinstance(x, float) and x.is_integer() else x for x in items)
    )


def number_columns(columns: list[Column], rows: int) -> tuple[Labels, IntArray]:
    """Number the columns' values together. A missing one gets `NOBODY`."""
    kinds = {column.values.dtype for column in columns if len(column.values)} or {np.dtype("int64")}
    if (
        np.dtype("uint64") in kinds
        and all(kind.kind in "iu" for kind in kinds)
        and all(column.values.min(initial=0) >= 0 for column in columns if len(column.values))
    ):
        kinds = {np.dtype("uint64")}  # with a signed type it would make floats
    integers = all(kind.kind in "iu" for kind in kinds) and np.result_type(*kinds).kind in "iu"
    is_full = rows > 0 and bool(columns) and all(len(column.values) == rows for column in columns)
    if integers and is_full and np.result_type(*kinds) != np.int32:
        return number_scattered([column.values for column in columns], np.result_type(*kinds))
    present = np.empty((rows, len(columns)), bool)
    cells = np.zeros(present.shape, np.result_type(*kinds) if integers else object)
    for position, column in enumerate(columns):
        present[:, position] = column.present
        filled = slice(None) if len(column.values) == rows else column.present
        cells[filled, position] = column.values
    number = partial(number_integers, is_spare=True) if integers else number_objects
    if present.all():
        return number(cells.ravel())
    numbers = np.full(present.shape, NOBODY, np.int32)
    labels, numbers[present] = number(cells[present])
    return labels, numbers
