"""`brooks verify`."""

from typing import Annotated

import typer

from brooks.checking.vertices import check_proper
from brooks.cli.inputs import File, Input, short_name
from brooks.cli.terminal import say
from brooks.graph import unpack
from brooks.io.results.matching import match_vertices
from brooks.io.results.stored import read_stored


def verify(
    file: File, coloring: Annotated[str, typer.Argument(metavar="COLORING")], given: Input
) -> None:
    """Check a coloring against its graph."""
    for graph, stored in zip(given.graphs(file), read_stored(coloring), strict=True):
        adjacency, labels = unpack(graph)
        check_proper(adjacency, labels, match_vertices(stored, labels))
    say(f"{short_name(coloring)}: valid")
