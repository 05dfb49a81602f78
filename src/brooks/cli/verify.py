"""`brooks verify`."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import chain, zip_longest
from typing import Annotated

import typer

from brooks.base.labels import Labels
from brooks.base.proof import Proof
from brooks.base.wording import counted
from brooks.checking.claims import Audit, proves
from brooks.checking.demands import check
from brooks.cli import cluster as on_cluster
from brooks.cli.inputs import File, Input, short_name
from brooks.cli.jobs import Task
from brooks.cli.side_files import SideFiles
from brooks.cli.terminal import say
from brooks.errors import InputError, InvalidColoring
from brooks.graph import unpack
from brooks.jobs.job import JOBS, Job
from brooks.jobs.proving import folder
from brooks.jobs.proving.refuting import ProvingAgain
from brooks.jobs.verification import job_keyed_by
from brooks.jobs.vertices.job import Vertices
from brooks.reading.colorings.constraints import Constraints
from brooks.reading.colorings.files import read_stored
from brooks.reading.colorings.names import locate_values
from brooks.reading.colorings.stored import Request, Stored


def verify(
    file: File,
    coloring: Annotated[
        str, typer.Argument(metavar="COLORING", help="Any file that `brooks color` writes.")
    ],
    task: Task,
    given: Input,
    proof: Annotated[
        str | None, typer.Option(metavar="DIR", help="A proof that `brooks color` wrote, to check.")
    ] = None,
    cluster: on_cluster.Cluster = None,
) -> None:
    """Check a coloring, and in a JSON result also its witness and its other claims."""
    if cluster is not None:
        if proof is not None:
            raise InputError("--cluster cannot go with --proof")
        return on_cluster.verify(cluster, file, coloring, task, given)
    if file == coloring == "-":
        raise InputError("only one of the two files can be standard input")
    jobs = _Jobs(file, given)
    width = len(task.job.subject.keys) if task.job else None
    labels = partial(jobs.first_labels, task.job)
    request = Request(
        width, False, given.header, given.encoding, labels, False, given.property, given.layer
    )
    colorings = read_stored(coloring, request)
    first = next(colorings)
    pairs = zip_longest(jobs.each(task.job or job_claimed(first)), chain([first], colorings))
    again = ProvingAgain()
    number, remarks, doubts = 0, list[str](), Counter[str]()
    for number, (job, stored) in enumerate(pairs, 1):
        if job is None:
            raise InvalidColoring(
                f"there are more colorings than the {counted(number - 1, 'graph')}"
            )
        if stored is None and not len(job.labels):
            continue  # with nothing to color there are no rows
        if stored is None:
            raise InvalidColoring(f"graph {number:,} has no coloring")
        try:
            remarks, unchecked = _check(job, stored, task, SideFiles(job, given), proof, again)
        except InvalidColoring as error:
            raise InvalidColoring(f"graph {number:,}: " * (number > 1) + str(error)) from error
        doubts.update(unchecked)
    if number > 1:
        remarks = [f"{number:,} graphs", *(f"in {n:,}, {doubt}" for doubt, n in doubts.items())]
    say(f"{short_name(coloring)}: valid: {'; '.join(remarks + [*doubts] * (number == 1))}")


class _Jobs:
    """A JSON result says how to read the graphs, whereas a table needs their labels to be read."""

    def __init__(self, file: str, given: Input) -> None:
        self._open = partial(given.any_jobs, file)
        self._started: Iterator[Job] | None = None

    def each(self, kind: type[Job]) -> Iterator[Job]:
        jobs = self._started or self._open(kind)
        return (job if type(job) is kind or not job.graph else kind(job.graph) for job in jobs)

    def first_labels(self, kind: type[Job] | None) -> Labels:
        first = next(jobs := self.each(kind or Vertices))
        self._started = chain([first], jobs)
        return first.labels


def job_claimed(stored: Stored) -> type[Job]:
    return JOBS.get(str(stored.claims.get("subject"))) or job_keyed_by(stored.keys.shape[1])


def _check(
    job: Job, stored: Stored, task: Task, files: SideFiles, proof: str | None, again: ProvingAgain
) -> tuple[list[str], list[str]]:
    """What holds, and what was not checked."""
    # The constraints come first, so that their spellings of the colors are known.
    wanted = Constraints(job.labels, job.subject.noun, **task.demands(files))
    if job.graph and stored.claims.get("edges") is not None:
        unpack(job.graph)  # a result that counts the edges of large groups needs them listed
    checker, facts = job.checker(), job.facts() | {"subject": job.subject.name}
    certified = None if proof is None else folder.check(proof, job, wanted)

    def judge(claimed: Proof) -> str:
        if certified and certified.is_for(claimed):
            return certified.way
        return again.judge(checker, wanted, claimed)

    audit = Audit(stored.claims, checker, wanted, partial(locate_values, job.labels), judge)
    if certified and audit.proof:
        certified.cover(audit.proof)
    if stored.claims.get("outcome") == "uncolorable" and not len(stored.keys):
        audit.check_facts(facts | {"num_colors": None})
        audit.check_refutation()
        return ["no coloring" + "".join(f": {proof}" for proof in audit.proved)], audit.unchecked
    if stored.claims.get("outcome") == "gave_up" and not len(stored.keys):
        raise InvalidColoring("the file records a search that gave up, and holds no coloring")
    colors = files.match(stored).without_unused()
    moved = check(checker, colors, wanted)
    remarks = [f"{counted(len(job.labels), checker.noun)}, {counted(colors.num_colors, 'color')}"]
    if moved is not None:
        facts["moved"] = [list(label) if type(label) is tuple else label for label in moved]
        remarks.append(f"{len(moved):,} moved")
    if figures := job.figures(colors.codes):
        facts |= figures.values
    audit.check_facts(facts | {"num_colors": colors.num_colors})
    audit.check_bound(colors.num_colors, colors.palette)
    if certified and certified.way and not any(certified.way in said for said in audit.proved):
        remarks.append(proves(certified.way, certified.bound, colors.num_colors))
    return remarks + audit.proved, audit.unchecked
