"""Colors that a user gives, in any form, as an array that kernels can read."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from brooks.coloring import Coloring
from brooks.errors import InputError, InvalidColoring
from brooks.io.adapters.values import is_missing, plain
from brooks.machine import UNCOLORED, IntArray
from brooks.structure.labels import Labels
from brooks.wording import counted, quoted


class Assignment(NamedTuple):
    """Vertex v has the color `palette[codes[v]]`, or none if its code is `UNCOLORED`."""

    codes: IntArray
    palette: Sequence[Any]


def assignment(labels: Labels, given: Any) -> Assignment:
    """Read a mapping from label to color, or an array of colors in `labels` order.

    None and NaN mean no color, and so does a negative number in an array. Keys that are not among
    the labels are passed over.
    """
    if isinstance(given, Coloring) and given.labels == labels:
        return Assignment(given._solution.colors, given.palette)
    if isinstance(given, Mapping):
        return _encode(given.get(label) for label in labels)
    if hasattr(given, "items"):  # a pandas Series, or one of rustworkx's maps
        return assignment(labels, dict(given.items()))
    if isinstance(given, str | bytes) or not (
        isinstance(given, Sequence) or hasattr(given, "__array__")
    ):
        raise InputError(f"a coloring is a mapping or an array, not a {type(given).__name__}")
    if isinstance(given, Sequence) and not all(type(color) is int for color in given):
        array = np.fromiter(given, object, len(given))
    else:
        array = np.asarray(given)
    if array.ndim != 1:
        raise InputError(f"an array of colors has one dimension, not the shape {array.shape}")
    if len(array) != len(labels):
        short = (
            f": vertex {quoted(labels[len(array)])} has none" if len(array) < len(labels) else ""
        )
        raise InvalidColoring(
            f"{counted(len(array), 'color')} given for {counted(len(labels), 'vertex')}{short}"
        )
    if array.dtype.kind in "iu" and (largest := int(array.max(initial=0))) <= len(array):
        return Assignment(
            np.where(array < 0, UNCOLORED, array.astype(np.int32)), range(largest + 1)
        )
    return _encode(
        None if isinstance(color, int | float) and color < 0 else color
        for color in map(plain, array.tolist())
    )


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
