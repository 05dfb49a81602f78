"""Tables with typed columns: pandas, Polars and Arrow."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.errors import InputError
from brooks.io.adapters.edges import is_exact_integer, with_vertices
from brooks.io.adapters.matrices import dense_pattern
from brooks.io.adapters.numbering import Numbering, number_integers, number_objects
from brooks.io.adapters.values import is_missing
from brooks.io.assembly import Pattern, edge_graph, group_graph
from brooks.io.lookalikes import warn_of_lookalikes
from brooks.io.options import Options
from brooks.io.tables.columns import choose_columns, usual_columns
from brooks.io.tables.marks import read_mark
from brooks.machine import NOBODY, IntArray
from brooks.structure.labels import Labels
from brooks.structure.parts import Parts
from brooks.wording import quoted


def from_frame(frame: Any, vertices: Any, options: Options, place: str = "") -> Parts:
    """Each row is an edge or a membership. A row with one vertex adds just that vertex."""
    if hasattr(frame, "iloc") and usual_columns(frame.index.names):
        frame = frame.index.to_frame(index=False)
    names = column_names(frame)
    first, second = (_read_column(frame, i, place) for i in choose_columns(names, options, place))
    is_chosen = options.columns is not None or usual_columns(names)
    if not is_chosen and 2 < len(frame) <= len(names) <= len(frame) + 1 and {*second[0]} <= {0, 1}:
        raise InputError(f"{place}this table looks like a matrix; use Graph.from_adjacency on that")
    if options.group is None:
        labels, pairs = number_columns([first, second])
    else:
        labels, members = number_columns([second])
        pairs = np.column_stack([number_columns([first])[1], members])
    warn_of_lookalikes(labels, place)
    pairs = pairs[(pairs[:, 0] != NOBODY) & (pairs[:, 1] != NOBODY)]
    if options.group is None:
        return edge_graph(*with_vertices(labels, pairs, vertices, options), options, place)
    labels, pairs[:, 1] = with_vertices(labels, pairs[:, 1], vertices, options)
    return group_graph(labels, pairs, options, place)


def is_labeled_matrix(frame: Any) -> bool:
    """Whether a pandas frame has the same labels down its side as along its top."""
    if not hasattr(frame, "iloc") or len(frame.index) != len(frame.columns):
        return False
    if len(frame) <= 3 and type(frame.columns).__name__ == "RangeIndex":
        # Without names, two or three rows may as well be edges, perhaps with weights.
        cells = frame.to_numpy()
        if len(frame) < 3 or not ((cells == cells.T).all() or {*cells.flat} <= {0, 1}):
            return False
    return set(frame.index) == set(frame.columns)


def labeled_pattern(frame: Any) -> Pattern:
    """A pandas frame as a matrix."""
    sides = []
    for side in frame.index, frame.columns:
        numbering = Numbering()
        if len(numbering.numbers(side)) > len(numbering):
            raise InputError("a matrix's rows, and its columns, must have distinct labels")
        sides.append(numbering.labels())
    rows, columns = sides
    if rows == range(len(columns)) and set(rows) != set(columns):  # only the columns are named
        rows = columns
    cells = frame.to_numpy(object, copy=True, na_value=0)
    for at in np.flatnonzero([isinstance(cell, str) for cell in cells.flat]):
        mark = read_mark(cells.flat[at].strip())
        cells.flat[at] = cells.flat[at] if mark is None else mark
    return Pattern(rows, columns, dense_pattern(cells).entries)


def column_names(frame: Any) -> list[Any]:
    return list(frame.column_names if hasattr(frame, "column_names") else frame.columns)


def _read_column(frame: Any, position: int, place: str) -> tuple[NDArray[Any], NDArray[np.bool_]]:
    try:
        values, present = column(frame, position)
        if values.ndim != 1:
            raise TypeError("its cells are not single values")
        hash(tuple(values[:1000].tolist()))
    except (KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # a panic in Polars is no `Exception`
        name = quoted(column_names(frame)[position])
        raise InputError(f"{place}the column {name} cannot hold vertices: {error}") from error
    return values, present


def column(frame: Any, position: int) -> tuple[NDArray[Any], NDArray[np.bool_]]:
    """The values that are present, and in which rows.

    Missing values are dropped before the conversion, which would else turn integers into floats.
    """
    if hasattr(frame, "iloc"):
        series = frame.iloc[:, position]
        values, absent = series.dropna().to_numpy(), series.isna().to_numpy()
    elif hasattr(frame, "to_series"):
        series = frame.to_series(position)
        values, absent = series.drop_nulls().to_numpy(), series.is_null().to_numpy()
    else:
        series = frame.column(position)
        values = series.drop_null().to_numpy(zero_copy_only=False)
        absent = series.is_null().to_numpy(zero_copy_only=False)
    present = ~absent
    if values.dtype.kind == "M":  # finer than microseconds, it would become integers
        values = values.astype("datetime64[us]")
    if values.dtype.kind == "f":
        kept = ~np.isnan(values)
    elif values.dtype.kind in "iu":
        return values, present
    else:
        kept = np.array(
            [not (v == "" if isinstance(v, str) else is_missing(v)) for v in values.tolist()], bool
        )
    present[present] = kept
    values = values[kept]
    if values.dtype.kind == "f" and is_exact_integer(values).all():
        values = values.astype(np.int64)
    return values, present


def number_columns(
    columns: list[tuple[NDArray[Any], NDArray[np.bool_]]],
) -> tuple[Labels, IntArray]:
    """Number the columns' values together. A missing one gets `NOBODY`."""
    present = np.column_stack([rows for _, rows in columns])
    common = [values.dtype for values, _ in columns if len(values)] or [np.dtype(np.int64)]
    integers = all(kind.kind in "iu" for kind in common) and np.result_type(*common).kind in "iu"
    cells = np.zeros(present.shape, np.result_type(*common) if integers else object)
    for position, (values, rows) in enumerate(columns):
        cells[rows, position] = values
    numbers = np.full(present.shape, NOBODY, np.int32)
    labels, numbers[present] = (number_integers if integers else number_objects)(cells[present])
    return labels, numbers
