"""Between the colors that a user gives, in any form, and the codes that kernels work with."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import count, islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from brooks.base.edge_labels import EdgeLabels
from brooks.base.labels import Labels
from brooks.base.machine import UNCOLORED, IntArray, LongArray, uncolored
from brooks.base.wording import counted, quoted
from brooks.coloring import Coloring
from brooks.errors import InputError, InvalidColoring
from brooks.reading.adapters.values import is_missing, plain


class Assignment(NamedTuple):
    """Vertex v has the color `palette[codes[v]]`, or none if its code is `UNCOLORED`."""

    codes: IntArray
    palette: Sequence[Any]

    @property
    def num_colors(self) -> int:
        return int(np.count_nonzero(self._sizes()))

    def color_of(self, vertex: int) -> Any:
        return self.palette[self.codes[vertex]]

    def without_unused(self) -> "Assignment":
        """Colors that are all integers come in ascending order."""
        used = np.flatnonzero(self._sizes()).tolist()
        if all(type(self.palette[code]) is int for code in used):
            used.sort(key=self.palette.__getitem__)
        renamed = uncolored(len(self.palette) + 1)
        renamed[used] = np.arange(len(used))
        return Assignment(renamed[self.codes], [self.palette[code] for code in used])

    def _sizes(self) -> LongArray:
        return np.bincount(self.codes + 1, minlength=len(self.palette) + 1)[1:]


def assignment(labels: Labels, given: Any) -> Assignment:
    """Read a mapping or a pandas table from label to color, or colors in `labels` order.

    None and NaN mean no color, and so does a negative number in an array. Keys that are not among
    the labels are passed over.
    """
    if isinstance(given, Assignment):
        return given
    if isinstance(given, Coloring) and given.labels == labels:
        return Assignment(given._solution.colors, given.palette)
    if hasattr(given, "iloc") and {"vertex", "color"} <= set(getattr(given, "columns", ())):
        for vertex in given["vertex"][given["vertex"].duplicated()].tolist():
            raise InvalidColoring(f"the table has more than one row for {quoted(vertex)}")
        given = dict(zip(given["vertex"].tolist(), given["color"].tolist(), strict=True))
    if hasattr(given, "items"):
        return _encode(map(by_label(labels, given).get, labels))
    if isinstance(given, str | bytes) or not (
        isinstance(given, Sequence) or hasattr(given, "__array__")
    ):
        raise InputError(f"a coloring is a mapping or an array, not a {type(given).__name__}")
    values = _exact_array(given)
    if values.ndim != 1:
        raise InputError(f"an array of colors has one dimension, not the shape {values.shape}")
    if len(values) != len(labels):
        short = (
            f": vertex {quoted(labels[len(values)])} has none" if len(values) < len(labels) else ""
        )
        raise InvalidColoring(
            f"{counted(len(values), 'color')} given for {counted(len(labels), 'vertex')}{short}"
        )
    if values.dtype.kind in "iu" and (largest := int(values.max(initial=0))) <= len(values):
        return Assignment(
            np.where(values < 0, UNCOLORED, values.astype(np.int32)), range(largest + 1)
        )
    return _encode(
        None if isinstance(color, int | float) and color < 0 else color
        for color in map(plain, values.tolist())
    )


def _exact_array(given: Any) -> NDArray[Any]:
    """NumPy by itself makes floats of integers that have gaps or fit no one type."""
    if not isinstance(given, Sequence):
        is_too_wide = str(getattr(given, "dtype", "")).endswith("Int128")
        if not is_too_wide and not isinstance(given, np.ma.MaskedArray):
            values = np.asarray(given)
            if values.dtype.kind != "f" or values.ndim != 1:
                return values
        given = python_values(given)
        if not isinstance(given, Sequence):
            return np.asarray(given)
    if all(type(color) is int for color in given):
        with suppress(OverflowError):
            return np.array(given, np.int64)
    return np.fromiter(given, object, len(given))


def python_values(given: Any) -> Any:
    """An array or a scalar of NumPy, pandas, Polars or Arrow as Python's own values."""
    for method in "to_pylist", "as_py", "to_list", "tolist":
        if hasattr(given, method):
            return getattr(given, method)()
    return given


def _encode(colors: Iterable[Any]) -> Assignment:
    palette: dict[Any, int] = {}
    try:
        codes = [
            UNCOLORED if is_missing(color) else palette.setdefault(color, len(palette))
            for color in colors
        ]
    except TypeError as error:
        raise InputError(f"a color must be hashable: {error}") from error
    return Assignment(np.array(codes, np.int32), [plain(color) for color in palette])


def by_label(labels: Labels, given: Any) -> Mapping[Any, Any]:
    """A mapping, a pandas Series or a rustworkx map, with edges the way round of `labels`."""
    if not isinstance(labels, EdgeLabels):
        return given if isinstance(given, Mapping) else dict(given.items())
    found: dict[int, Any] = {}
    for key, value in given.items():
        if (edge := labels.find(key)) is None or found.setdefault(edge, value) is value:
            continue
        if np.any(found[edge] != value):
            v, w = labels[edge][:2]
            raise InvalidColoring(f"the edge {quoted(v)} - {quoted(w)} is given two colors")
    return dict(zip(labels.take(np.fromiter(found, np.int32)), found.values(), strict=True))


def with_new_names(palette: Sequence[Any], size: int, lowest: int = 0) -> list[Any]:
    """The palette, lengthened to this size with the lowest integers that are not in it.

    An integer that would be written like one of its texts counts as being in it.
    """
    taken = set(palette)
    unused = (color for color in count(lowest) if taken.isdisjoint((color, str(color))))
    return [*palette, *islice(unused, max(size - len(palette), 0))]
