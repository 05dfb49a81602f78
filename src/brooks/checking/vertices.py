"""`verify`."""

from typing import Any, cast

from brooks.assignment import Assignment, assignment
from brooks.checking.clashes import find_clash
from brooks.errors import InvalidColoring
from brooks.graph import unpack
from brooks.structure.adjacency import Adjacency
from brooks.structure.labels import Labels
from brooks.wording import quoted


def verify(graph: Any, coloring: Any) -> None:
    """Raise `InvalidColoring` unless every vertex has a color and no two neighbors share one.

    `coloring` is a mapping from label to color, or an array in `labels` order. O(n + m).
    """
    adjacency, labels = unpack(graph)
    check_proper(adjacency, labels, assignment(labels, coloring))


def check_proper(graph: Adjacency, labels: Labels, given: Assignment) -> None:
    if given.codes.min(initial=0) < 0:
        raise InvalidColoring(f"vertex {quoted(labels[int(given.codes.argmin())])} has no color")
    if clash := cast(tuple[int, int] | None, find_clash(graph, given.codes)):
        v, w = clash
        raise InvalidColoring(
            f"the edge {quoted(labels[v])} - {quoted(labels[w])} has color "
            f"{quoted(given.palette[given.codes[v]])} at both ends"
        )
