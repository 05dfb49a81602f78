"""A coloring as a file holds it, before its texts are matched to a graph."""

from typing import Any, NamedTuple

import numpy as np

from brooks.errors import InputError
from brooks.machine import IntArray, LongArray
from brooks.structure.labels import Labels


class Stored(NamedTuple):
    """One graph's entries. Entry i gives `values[colors[i]]` to the texts `names[keys[i]]`."""

    name: str  # of the file
    names: Labels
    keys: IntArray  # a column for a vertex, two for an edge
    values: Labels
    colors: IntArray  # `NOBODY` where the cell is empty
    lines: LongArray
    claims: dict[str, Any]  # the other fields of a JSON record

    def error(self, entry: int | np.integer[Any], cause: str) -> InputError:
        return InputError(f"{self.name}:{self.lines[entry]}: {cause}")
