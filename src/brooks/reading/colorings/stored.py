"""A coloring as a file holds it, before it is matched to a graph."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from brooks.base.labels import Labels
from brooks.base.machine import IntArray, LongArray
from brooks.errors import InputError, warn
from brooks.reading.colorings.colors import Color


class Request(NamedTuple):
    """What the reader of a file of colors is told beforehand."""

    width: int | None = 1  # the parts of a label; with None the file shows how many
    lists: bool = False  # a vertex may have many values
    header: bool | None = None
    encoding: str | None = None
    vertices: Callable[[], Labels] | None = None  # the graph's, which tell a header from an entry
    typed: bool = True  # False if the colors are only compared, which saves a pass over a workbook
    property: str | None = None  # of a map, that holds its colors
    layer: str | None = None


class Stored(NamedTuple):
    """One graph's entries. Entry i gives `values[colors[i]]` to the texts `names[keys[i]]`."""

    name: str  # of the file
    names: Labels
    keys: IntArray  # a column for a vertex, two for an edge
    values: list[Color | None]
    colors: IntArray  # `NOBODY` where the cell is empty
    lines: LongArray
    claims: dict[str, Any]  # the other fields of a JSON record
    has_lists: bool = False  # the file marks its lists, so a text is never several colors

    def error(self, entry: int | np.integer[Any], cause: str) -> InputError:
        return InputError(f"{self.name}:{self.lines[entry]}: {cause}")

    def warn_of_value(self, value: int, cause: str) -> None:
        for entry in np.flatnonzero(self.colors == value)[:1]:
            warn(str(self.error(entry, cause)))
