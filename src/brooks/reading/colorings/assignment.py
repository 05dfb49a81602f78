"""Between the colors that a user gives, in any form, and the codes that kernels work with."""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import count, islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import Labels
from brooks.base.machine import UNCOLORED, IntArray, LongArray, uncolored
from brooks.base.rows.lists import Lists
from brooks.base.solution import Solution
from brooks.base.wording import counted, quoted
from brooks.coloring import Coloring
from brooks.errors import InputError, InvalidColoring
from brooks.jobs.edges.labels import EdgeLabels
from brooks.reading.adapters.values import is_missing, members, plain


class Assignment(NamedTuple):
    """Vertex v has the color `palette[codes[v]]`, or none if its code is `UNCOLORED`."""

    codes: IntArray
    palette: Sequence[Any]

    @property
    def num_colors(self) -> int:
        return int(np.count_nonzero(self._sizes()))

    def color_of(self, vertex: int) -> Any:
        return self.palette[self.codes[vertex]]

    def largest_classes(self, count: int) -> "Assignment":
        """Only this many colors stay, and none that is unused. Integers come in ascending order."""
        sizes = self._sizes()
        used = _in_order(np.flatnonzero(sizes), self.palette)
        kept = used[np.sort(np.argsort(-sizes[used], kind="stable")[:count])]
        renamed = uncolored(len(sizes) + 1)
        renamed[kept] = np.arange(len(kept))
        return Assignment(renamed[self.codes], [self.palette[code] for code in kept.tolist()])

    def without_unused(self) -> "Assignment":
        return self.largest_classes(len(self.palette))

    def _sizes(self) -> LongArray:
        return np.bincount(self.codes + 1, minlength=len(self.palette) + 1)[1:]


def _in_order(codes: LongArray, palette: Sequence[Any]) -> LongArray:
    if all(type(palette[code]) is int for code in codes):
        return np.array(sorted(codes, key=palette.__getitem__), np.int64)
    return codes


def assignment(labels: Labels, given: Any) -> Assignment:
    """Read a mapping from label to color, or an array of colors in `labels` order.

    None and NaN mean no color, and so does a negative number in an array. Keys that are not among
    the labels are passed over.
    """
    if isinstance(given, Assignment):
        return given
    if isinstance(given, Coloring) and given.labels == labels:
        return Assignment(given._solution.colors, given.palette)
    if isinstance(given, Mapping) and isinstance(labels, EdgeLabels):
        return _encode(_color_of_edge(given, v, w) for v, w in labels)
    if isinstance(given, Mapping):
        return _encode(given.get(label) for label in labels)
    if hasattr(given, "items"):  # a pandas Series, or one of rustworkx's maps
        return assignment(labels, dict(given.items()))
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
        given = _python_values(given)
        if not isinstance(given, Sequence):
            return np.asarray(given)
    if all(type(color) is int for color in given):
        with suppress(OverflowError):
            return np.array(given, np.int64)
    return np.fromiter(given, object, len(given))


def _python_values(given: Any) -> Any:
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


def _color_of_edge(given: Mapping[Any, Any], v: Any, w: Any) -> Any:
    colors = [given[key] for key in ((v, w), (w, v), frozenset((v, w))) if key in given]
    if any(color != colors[0] for color in colors[1:]):
        raise InvalidColoring(f"the edge {quoted(v)} - {quoted(w)} is given two colors")
    return colors[0] if colors else None


def fixed_colors(labels: Labels, fixed: Any) -> Assignment:
    """Like `assignment`, but a key that is no vertex is an error, and no color is unused."""
    if hasattr(fixed, "items"):
        _refuse_strangers(labels, dict(fixed.items()), "is given a fixed color")
    given = assignment(labels, fixed)
    return given.without_unused()


def allowed_lists(labels: Labels, allowed: Any) -> tuple[Lists, list[Any]]:
    """A mapping from label to colors, or a sequence of them in `labels` order; and the palette."""
    if hasattr(allowed, "items"):
        allowed = allowed if isinstance(allowed, Mapping) else dict(allowed.items())
        _refuse_strangers(labels, allowed, "is given a list of colors")
        rows: Iterable[Any] = (_list_of(allowed, label) for label in labels)
    else:
        rows = members(_python_values(allowed), "the allowed colors")
    palette: dict[Any, int] = {}
    colors, offsets = array("i"), array("q", [0])
    try:
        for row in rows:
            if type(row) is not list:
                row = members(_python_values(row), "a vertex's allowed colors")
            colors.extend([palette.setdefault(color, len(palette)) for color in dict.fromkeys(row)])
            offsets.append(len(colors))
    except TypeError as error:
        raise InputError(f"a color must be hashable: {error}") from error
    if len(offsets) - 1 != len(labels):
        raise InputError(
            f"{counted(len(offsets) - 1, 'list')} for {counted(len(labels), 'vertex')}"
        )
    if any(map(is_missing, palette)):
        raise InputError("None and NaN cannot be colors")
    lists = Lists(np.array(offsets, np.int64), np.array(colors, np.int32), len(palette))
    return lists, [plain(color) for color in palette]


def _list_of(allowed: Mapping[Any, Any], label: Any) -> Any:
    try:
        return allowed[label]
    except KeyError:
        raise InputError(f"vertex {quoted(label)} has no list of allowed colors") from None


def _refuse_strangers(labels: Labels, keys: Iterable[Any], what: str) -> None:
    for key in keys:
        if labels.find(key) is None:
            raise InputError(f"{quoted(key)} {what}, but the graph has no such vertex")


def with_new_names(palette: Sequence[Any], size: int, lowest: int = 0) -> list[Any]:
    """The palette, lengthened to this size with the lowest integers that are not in it.

    An integer that would be written like one of its texts counts as being in it.
    """
    taken = set(palette)
    unused = (color for color in count(lowest) if taken.isdisjoint((color, str(color))))
    return [*palette, *islice(unused, max(size - len(palette), 0))]


def named(
    labels: Labels,
    bounds: Solution,
    codes: IntArray,
    palette: Sequence[Any],
    moved: IntArray | None = None,
) -> Coloring:
    """A `Coloring` in the caller's own colors."""
    codes, used = Assignment(codes, palette).without_unused()
    is_plain = all(type(color) is int and color == code for code, color in enumerate(used))
    own = None if is_plain else tuple(used)
    return Coloring(labels, bounds._replace(colors=codes), own, moved=moved)
