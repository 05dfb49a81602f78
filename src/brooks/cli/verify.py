"""`brooks verify`."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, zip_longest
from typing import Annotated, Any

import typer

from brooks.base.labels import Labels
from brooks.base.wording import counted
from brooks.checking import claims
from brooks.checking.conflicts import Conflicts, Neighbors
from brooks.checking.vertices import brooks_bound
from brooks.cli.inputs import File, Input, short_name
from brooks.cli.jobs import Job, facts_of
from brooks.cli.side_files import SideFiles
from brooks.cli.terminal import say
from brooks.coloring import NOUNS, Subject
from brooks.errors import InputError, InvalidColoring
from brooks.graph import Graph, unpack
from brooks.jobs.verification import Demands, conflicts_of
from brooks.reading.colorings.files import read_stored
from brooks.reading.colorings.matching import match_colors
from brooks.reading.colorings.names import locate_values
from brooks.reading.colorings.stored import Request, Stored


def verify(
    file: File,
    coloring: Annotated[
        str, typer.Argument(metavar="COLORING", help="Any file that `brooks color` writes.")
    ],
    job: Job,
    given: Input,
) -> None:
    """Check a coloring, and in a JSON result also its witness and its other claims."""
    if file == coloring == "-":
        raise InputError("only one of the two files can be standard input")
    graphs = _Graphs(file, given)
    request = Request(
        of_edges=job.edges or None,
        header=given.header,
        encoding=given.encoding,
        vertices=partial(graphs.first_labels, job.subject),
        typed=False,
    )
    colorings = read_stored(coloring, request)
    first = next(colorings)
    subject = job.subject or _subject_of(first)
    number, verdict = 0, ""
    for number, (graph, stored) in enumerate(
        zip_longest(graphs.each(subject), chain([first], colorings)), 1
    ):
        if graph is None:
            raise InvalidColoring(
                f"there are more colorings than the {counted(number - 1, 'graph')}"
            )
        if stored is None and not facts_of(graph, subject)["vertices"]:
            continue  # a graph without vertices has no rows
        if stored is None:
            raise InvalidColoring(f"graph {number:,} has no coloring")
        try:
            verdict = _check(graph, stored, subject, job, SideFiles(graph, given))
        except InvalidColoring as error:
            raise InvalidColoring(f"graph {number:,}: " * (number > 1) + str(error)) from error
    say(f"{short_name(coloring)}: valid: {verdict if number == 1 else f'{number:,} graphs'}")


class _Graphs:
    """A JSON result says how to read the graphs, whereas a table needs their labels to be read."""

    def __init__(self, file: str, given: Input) -> None:
        self._open = partial(given.subjects, file)
        self._started: Iterator[Any] | None = None

    def each(self, subject: Subject | None) -> Iterator[Any]:
        return self._started or self._open(subject)

    def first_labels(self, subject: Subject | None) -> Labels:
        graphs = self.each(subject)
        first = next(graphs)
        self._started = chain([first], graphs)
        if isinstance(first, Graph):
            return unpack(first)[1]
        return first.rows if subject == "rows" else first.columns


def _subject_of(stored: Stored) -> Subject:
    claimed = [subject for subject in NOUNS if subject == stored.claims.get("subject")]
    return claimed[0] if claimed else "edges" if stored.keys.shape[1] == 2 else "vertices"


def _check(graph: Any, stored: Stored, subject: Subject, job: Job, files: SideFiles) -> str:
    conflicts = conflicts_of(graph, subject)
    locate = partial(locate_values, conflicts.labels)
    facts = facts_of(graph, subject)
    facts.pop("subject", None)
    if stored.claims.get("outcome") == "uncolorable":
        claims.check_facts(stored.claims, facts)
        return _check_refutation(stored, conflicts, job, locate)
    demands = Demands(**job.demands(graph, files))  # first, so that their spellings are known
    colors = match_colors(stored, conflicts.labels, conflicts.noun, "warn", files.palette)
    moved = demands.check(conflicts, colors)
    facts["num_colors"] = colors.num_colors
    if isinstance(conflicts, Neighbors) and "brooks_bound" in stored.claims:
        facts["brooks_bound"] = brooks_bound(conflicts.graph)
    if moved is not None:
        facts["moved"] = moved
    claims.check_facts(stored.claims, facts)
    remarks = [
        f"{counted(len(conflicts.labels), conflicts.noun)}, {counted(colors.num_colors, 'color')}",
        "" if moved is None else f"{len(moved):,} moved",
        claims.check_bound(stored.claims, conflicts, colors.num_colors, locate),
    ]
    return "; ".join(filter(None, remarks))


def _check_refutation(stored: Stored, conflicts: Conflicts, job: Job, locate: Any) -> str:
    bound = stored.claims.get("lower_bound")
    if job.colors is None or type(bound) is not int or bound <= job.colors:
        raise InvalidColoring(
            "the file holds no coloring; --colors K checks its proof that K will not do"
        )
    proved = claims.check_bound(stored.claims, conflicts, len(conflicts.labels) + 1, locate)
    return f"no coloring: {proved}"
