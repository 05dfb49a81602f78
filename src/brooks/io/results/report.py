"""A coloring with the facts that are written beside it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from brooks.coloring import Coloring


class Report(NamedTuple):
    coloring: Coloring
    facts: dict[str, Any]  # about the input, such as its numbers of vertices and edges

    @property
    def header(self) -> list[str]:
        return ["vertex", "color"]

    def chunks(self) -> Iterator[list[list[Any]]]:
        """The columns named in `header`, a few thousand rows at a time."""
        for start in range(0, len(self.coloring), 2**14):
            stop = min(start + 2**14, len(self.coloring))
            labels = self.coloring._labels.take(np.arange(start, stop, dtype=np.int32))
            yield [labels, self.coloring.colors[start:stop].tolist()]

    def summary(self) -> dict[str, Any]:
        """The JSON record, but for its `colors`."""
        coloring, witness = self.coloring, self.coloring.witness
        return self.facts | {
            "brooks_bound": coloring.brooks_bound,
            "num_colors": coloring.num_colors,
            "lower_bound": coloring.lower_bound,
            "optimal": coloring.optimal,
            "witness": witness and {"kind": witness.kind, "vertices": witness.vertices},
        }
