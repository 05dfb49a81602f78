"""A proof's folder, for a job."""

import json
import os
from collections.abc import Iterator
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from brooks.base.extras import require
from brooks.base.folders import check_replaceable, replacing_folder
from brooks.base.labels import ObjectLabels
from brooks.base.pacing.deadline import Deadline
from brooks.base.proof import Proof
from brooks.base.wording import quoted
from brooks.checking.certificates import (
    CLAIM,
    DRAT,
    FILES,
    FORMULA,
    VERSION,
    Certified,
    check_folder,
)
from brooks.checking.claims import claimed_proof
from brooks.checking.problems import Unnamed
from brooks.coloring import Coloring, witness_record
from brooks.engine.clock import Effort
from brooks.errors import InputError, InvalidColoring, Uncolorable
from brooks.jobs.job import Job
from brooks.jobs.proving.refuting import Refutation, refute
from brooks.reading.colorings.constraints import Constraints
from brooks.reading.colorings.names import locate_values

Folder: TypeAlias = str | os.PathLike[str]

_SPARE_SECONDS = 3  # for a formula and its proof, where the witness can be checked without them


def prepare(folder: Any) -> None:
    """Fail before the search, not after it."""
    check_replaceable(_as_path(folder), FILES.__contains__)
    if os.path.isdir(folder) and (names := os.listdir(folder)) and CLAIM not in names:
        raise InputError(f"{folder}: refusing to replace a folder with {quoted(min(names))}")
    require("pysat", "exact", "writing a proof")


def check(folder: Any, job: Job, wanted: Constraints) -> Certified:
    locate = partial(locate_values, job.labels)
    return check_folder(_as_path(folder), job.checker(), wanted, locate, _facts(job))


def _as_path(folder: Any) -> Folder:
    if not isinstance(folder, str | os.PathLike) or not os.fspath(folder):
        raise InputError(f"proof is the path of a folder, not {quoted(folder)}")
    return folder


def _facts(job: Job) -> dict[str, Any]:
    return job.facts() | {"subject": job.subject.name}


def write(
    folder: Folder, job: Job, wanted: Constraints, outcome: Coloring | Uncolorable, effort: Effort
) -> bool:
    """False if a search's proof was not found in twenty times its time and a minute."""
    claims = {"version": VERSION, **_facts(job), "lower_bound": outcome.lower_bound}
    if isinstance(outcome, Uncolorable):
        claims["outcome"] = "uncolorable"
    found = None
    if outcome.witness is not None:
        proof = _enter_witness(claims, job, witness_record(outcome.witness))
        patience = None if effort.time_limit is None else 60 + 20 * effort.elapsed
        deadline = Deadline(patience if proof.reason == "search" else _SPARE_SECONDS)
        if found := refute(proof, job.checker(), wanted, deadline):
            claims["order"] = found.order.tolist()
    try:
        with replacing_folder(folder, FILES.__contains__) as draft:
            (draft / CLAIM).write_text(json.dumps(claims) + "\n", "ascii")
            if found:
                with open(draft / FORMULA, "w", encoding="ascii", newline="\n") as file:
                    file.writelines(_as_text(found, job.labels.take(proof.vertices)))
                (draft / DRAT).write_bytes(found.drat)
            check(draft, job, wanted)
    except InvalidColoring:
        if found:
            raise
        return False
    return True


def _enter_witness(claims: dict[str, Any], job: Job, record: dict[str, Any]) -> Proof:
    """By its labels if JSON keeps them apart, or else by their positions."""
    members = job.labels.locate(ObjectLabels(list(record["vertices"])))
    try:
        names = json.loads(json.dumps(record["vertices"], allow_nan=False))
    except (TypeError, ValueError):
        names = []
    if not np.array_equal(locate_values(job.labels, names), members):
        claims["numbered"], names = True, members.tolist()
    claims["witness"] = record | {"vertices": names}
    proof = claimed_proof(claims, job.checker(), lambda _: members)
    assert proof is not None
    return proof


def _as_text(found: Refutation, labels: list[Any]) -> Iterator[str]:
    formula, colors, most = found.formula, found.problem.colors, found.problem.most
    notes = [
        f"There is a solution if the {len(labels)} vertices below can take these colors,",
        "so that neighbors differ" + ("." if most is None else f" and at most {most} are used."),
        *(
            f"color {code}: " + ("any other" if isinstance(color, Unnamed) else _one_line(color))
            for code, color in enumerate(colors)
        ),
        "Variable 1 is true. After each vertex, c=x says that variable x means: it has color c.",
        "The higher variables mean, in turn: a vertex has one of its later colors; a color has",
        "appeared by this vertex; a color is used; so many colors are used before this one.",
        "Symmetry: colors are alike if the same vertices may take them. Those that are alike",
        "first appear in their own order, along the vertices as they are listed here.",
        f"So the first {formula.settled} vertices have just one color, which their neighbors lack.",
        *["The next is left without any, so the formula is a contradiction."] * formula.is_absurd,
    ]
    yield from (f"c {note}\n" for note in notes)
    for v in found.order.tolist():
        own = "".join(f" {c}={formula.has[v, c]}" for c in np.flatnonzero(formula.has[v] > 0))
        yield f"c vertex {_one_line(labels[v])}:{own}\n"
    yield f"p cnf {formula.variables} {sum(map(len, found.clauses))}\n"
    for batch in found.clauses:
        yield ("%d " * batch.shape[1] + "0\n") * len(batch) % tuple(batch.ravel().tolist())


def _one_line(value: Any) -> str:
    """Some objects print as several lines, and drat-trim takes no very long comment."""
    return " ".join(ascii(value).splitlines())[:200]
