"""`brooks explain` and `brooks draw`."""

import json
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from functools import partial
from typing import Annotated, Any

import typer

import brooks
from brooks.base.proof import clique
from brooks.base.solution import Solution
from brooks.checking.claims import claimed_proof
from brooks.checking.demands import check_proper
from brooks.cli.inputs import File, Input, short_name
from brooks.cli.outputs import finish_unread
from brooks.cli.side_files import SideFiles
from brooks.cli.terminal import say
from brooks.coloring import Coloring
from brooks.drawing import pictures, saving
from brooks.drawing.panels import SIZE, draw_steps
from brooks.errors import InputError
from brooks.jobs.running import colored
from brooks.jobs.verification import job_keyed_by
from brooks.jobs.vertices.job import Vertices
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
            job = _only(file, given)
            draw_steps(figure, brooks.explain(job.graph), SideFiles(job, given).points(pos))
        say(f"{short_name(file)} -> {output}")
        return
    if suffix not in ("", ".txt", ".md", ".json", ".jsonl"):
        raise InputError(f"{output}: the extension must be one of .txt, .json, .svg, .png, .pdf")
    if pos:
        raise InputError("--pos places the vertices of a picture: add -o steps.svg")
    if output := None if output == "-" else output:
        check_target(output, [file])
    texts = _explanations(given.jobs(file, Vertices), as_json or suffix.startswith(".json"), full)
    try:
        with replacing(output) if output else nullcontext(sys.stdout.buffer) as stream:
            for text in texts:
                stream.write(text.encode() + b"\n")
    except BrokenPipeError:
        finish_unread(texts, file)


def _explanations(jobs: Iterator[Vertices], as_json: bool, full: bool) -> Iterator[str]:
    for number, job in enumerate(jobs):
        explanation = brooks.explain(job.graph)
        brooks.verify(job.graph, explanation.coloring)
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
        job = _only(file, given)
        limit: Any = "auto" if time_limit is None else time_limit
        if coloring:
            colors = _stored_coloring(coloring, job, given, edges)
        elif edges:
            colors = brooks.color_edges(job.graph, time_limit=limit)
        else:
            colors = brooks.color(job.graph, method=method, time_limit=limit)
        points = SideFiles(job, given).points(pos)
        ax = brooks.draw(job.graph, colors, pos=points, ax=figure.add_axes(pictures.PLACE))
    say(f"{short_name(file)} -> {output}: {ax.get_title()}")
    if remark := ax.get_xlabel():
        say(remark.rpartition("\n")[2])


def _only(file: str, given: Input) -> Vertices:
    job = next(jobs := given.jobs(file, Vertices))
    if next(jobs, None) is not None:
        raise InputError(f"{file}: there is more than one graph, and a picture shows one")
    return job


def _stored_coloring(path: str, plain: Vertices, given: Input, edges: bool) -> Coloring:
    """With the witness of a JSON result, which `draw` shows only if it holds."""
    stored = SideFiles(plain, given).stored(path, width=2 if edges else None, typed=False)
    job = job_keyed_by(stored.keys.shape[1])(plain.graph)
    colors, checker = SideFiles(job, given).match(stored), job.checker()
    check_proper(checker, colors)
    proof = claimed_proof(stored.claims, checker, partial(locate_values, job.labels))
    if proof is None or proof.kind == "solver":  # a search's bound cannot be checked
        proof = clique([])
    return colored(job, Solution(colors.codes, 0, proof), list(colors.palette))
