"""`brooks explain` and `brooks draw`."""

import json
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from functools import partial
from typing import Annotated, Any

import typer

import brooks
from brooks.base.proof import Proof
from brooks.base.solution import Solution
from brooks.checking.claims import claimed_proof
from brooks.checking.vertices import check_proper
from brooks.cli.inputs import File, Input, short_name
from brooks.cli.outputs import finish_unread
from brooks.cli.side_files import SideFiles
from brooks.cli.terminal import say
from brooks.coloring import Coloring, Subject
from brooks.drawing import pictures, saving
from brooks.drawing.panels import SIZE, draw_steps
from brooks.errors import InputError
from brooks.graph import Graph
from brooks.jobs.verification import conflicts_of
from brooks.reading.colorings.assignment import named
from brooks.reading.colorings.matching import match_colors
from brooks.reading.colorings.names import locate_values
from brooks.writing.atomic import check_target, replacing

Positions = Annotated[
    str | None, typer.Option(metavar="FILE", help="Rows of a vertex, its x and its y.")
]


def explain(
    file: File,
    given: Input,
    output: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="OUT", help="Panels as .svg, .png or .pdf; or text."
        ),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Every step, as JSON.")] = False,
    full: Annotated[bool, typer.Option("--full", help="Do not summarize a large graph.")] = False,
    pos: Positions = None,
) -> None:
    """Show, step by step, how the paper colors this graph."""
    suffix = saving.suffix_of(output or "")
    if output and suffix in saving.FORMATS:
        if as_json:
            raise InputError(f"{output}: --json cannot be written to a {suffix} file")
        with saving.figure_for(output, SIZE, [file, pos]) as figure:
            graph = _only(given.graphs(file), file)
            draw_steps(figure, brooks.explain(graph), SideFiles(graph, given).points(pos))
        say(f"{short_name(file)} -> {output}")
        return
    if suffix not in ("", ".txt", ".md", ".json", ".jsonl"):
        raise InputError(f"{output}: the extension must be one of .txt, .json, .svg, .png, .pdf")
    if pos:
        raise InputError("--pos places the vertices of a picture: add -o steps.svg")
    if output := None if output == "-" else output:
        check_target(output, [file])
    texts = _explanations(given.graphs(file), as_json or suffix.startswith(".json"), full)
    try:
        with replacing(output) if output else nullcontext(sys.stdout.buffer) as stream:
            for text in texts:
                stream.write(text.encode() + b"\n")
    except BrokenPipeError:
        finish_unread(texts, file)


def _explanations(graphs: Iterator[Graph], as_json: bool, full: bool) -> Iterator[str]:
    for number, graph in enumerate(graphs):
        explanation = brooks.explain(graph)
        brooks.verify(graph, explanation.coloring)
        if as_json:
            record = explanation.to_dict()
            record["colors"] = {str(label): color for label, color in record["colors"].items()}
            yield json.dumps(record, default=str)
        else:
            yield "\n" * (number > 0) + explanation.text(full)


def draw(
    file: File,
    given: Input,
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="OUT", help="An .svg, .png or .pdf file.")
    ],
    coloring: Annotated[
        str | None, typer.Option(metavar="FILE", help="Draw this coloring, not a new one.")
    ] = None,
    pos: Positions = None,
    edges: Annotated[bool, typer.Option("--edges", help="Color the edges.")] = False,
    method: Annotated[str, typer.Option(metavar="NAME", help="As for `brooks color`.")] = "auto",
    time_limit: Annotated[
        float | None, typer.Option(metavar="S", help="Search for fewer colors first.")
    ] = None,
) -> None:
    """Draw the graph in its colors, with the witness highlighted."""
    if method != "auto" and (coloring or edges or time_limit is not None):
        raise InputError("--method cannot go with --coloring, --edges or --time-limit")
    if coloring and time_limit is not None:
        raise InputError("--coloring cannot go with --time-limit: it is drawn as it is")
    with saving.figure_for(output, pictures.SIZE, [file, coloring, pos]) as figure:
        graph = _only(given.graphs(file), file)
        files = SideFiles(graph, given)
        colors: Any
        if coloring:
            colors = _stored_coloring(coloring, graph, files, edges)
        elif edges:
            colors = brooks.color_edges(graph, time_limit=time_limit or 0)
        elif time_limit is None:
            colors = brooks.color(graph, method=method)
        else:
            colors = brooks.minimize(graph, time_limit=time_limit)
        ax = brooks.draw(graph, colors, pos=files.points(pos), ax=figure.add_axes(pictures.PLACE))
    say(f"{short_name(file)} -> {output}: {ax.get_title()}")
    if remark := ax.get_xlabel():
        say(remark.rpartition("\n")[2])


def _only(graphs: Iterator[Graph], file: str) -> Graph:
    graph = next(graphs)
    if next(graphs, None) is not None:
        raise InputError(f"{file}: there is more than one graph, and a picture shows one")
    return graph


def _stored_coloring(path: str, graph: Graph, files: SideFiles, edges: bool) -> Coloring:
    """With the witness of a JSON result, which `draw` shows only if it holds."""
    stored = files.stored(path, of_edges=edges or None, typed=False)
    subject: Subject = "edges" if stored.keys.shape[1] == 2 else "vertices"
    conflicts = conflicts_of(graph, subject)
    given = match_colors(stored, conflicts.labels, conflicts.noun, "warn", files.palette)
    check_proper(conflicts, given)
    proof = claimed_proof(stored.claims, conflicts, partial(locate_values, conflicts.labels))
    bounds = Solution(given.codes, 0, proof or Proof(0, "solver", given.codes[:0]))
    coloring = named(conflicts.labels, bounds, given.codes, given.palette)
    coloring._subject = subject
    return coloring
