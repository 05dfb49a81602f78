"""`brooks color`."""

from collections.abc import Iterator
from typing import Annotated

import typer

import brooks
from brooks.cli.inputs import File, Input, short_name
from brooks.cli.outputs import Output
from brooks.cli.summary import Summary
from brooks.cli.terminal import say
from brooks.io.results.report import Report


def color(
    file: File,
    output: Output,
    given: Input,
    method: Annotated[str, typer.Option(help="auto, fast or brooks.")] = "auto",
) -> None:
    """Color a graph, verify the result, and print it as CSV."""
    summary = Summary(short_name(file))

    def reports() -> Iterator[Report]:
        for graph in given.graphs(file):
            coloring = brooks.color(graph, method=method)
            brooks.verify(graph, coloring)
            facts = {
                "vertices": graph.num_vertices,
                "edges": graph.num_edges,
                "max_degree": graph.max_degree,
            }
            yield summary.add(Report(coloring, facts))

    output.write(reports(), [file])
    say(str(summary))
