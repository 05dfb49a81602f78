"""Checking a proof's folder. Nothing in it is trusted."""

import codecs
import json
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from brooks.base.machine import NOBODY, IntArray
from brooks.base.proof import Proof
from brooks.checking.arguments import judge_argument
from brooks.checking.claims import Audit, Locate
from brooks.checking.clause_text import read_numbers
from brooks.checking.conflicts import Checker
from brooks.checking.drat import check_refutation
from brooks.checking.formula import Formula, flattened
from brooks.checking.problems import problem_of
from brooks.errors import InputError, InvalidColoring
from brooks.reading.colorings.constraints import Constraints

CLAIM, FORMULA, DRAT = FILES = "claim.json", "formula.cnf", "proof.drat"
VERSION = 1
_SAME = "bound", "reason", "under", "numbers"


class Certified(NamedTuple):
    """What a folder was found to prove. A bound of 0 says that the lists allow no coloring."""

    bound: int
    under: tuple[str, ...]
    way: str
    witness: Proof | None = None

    def is_for(self, claimed: Proof) -> bool:
        own = self.witness
        if own is None or not np.array_equal(own.vertices, claimed.vertices):
            return False
        return all(getattr(own, name) == getattr(claimed, name) for name in _SAME)

    def cover(self, claimed: Proof) -> None:
        """Raises `InvalidColoring` if a result claims more than this."""
        if claimed.bound > self.bound or (claimed.bound == 0) != (self.bound == 0):
            raise InvalidColoring(
                f"the proof is for a lower bound of {self.bound:,}, not for what the result claims"
            )
        for name in sorted(set(self.under) - set(claimed.under)) if claimed.bound else ():
            raise InvalidColoring(f"the proof holds only under {name}, unlike the result's claim")


def check_folder(
    path: str | os.PathLike[str],
    conflicts: Checker,
    wanted: Constraints,
    locate: Locate,
    facts: dict[str, Any],
) -> Certified:
    """Raises `InvalidColoring` unless all that the folder claims is proved for this input."""
    folder = _Folder(Path(path), conflicts, wanted)
    claims, order, is_numbered = folder.claims()
    locate = _by_position(len(conflicts.labels)) if is_numbered else locate
    ways = []

    def judge(proof: Proof) -> str:
        if proof.argument:
            return judge_argument(conflicts, proof)
        ways.append(folder.check_drat(proof, order))
        return ways[-1]

    try:
        audit = Audit(claims, conflicts, wanted, locate, judge)
        audit.check_facts(facts)
        if claims.get("outcome") == "uncolorable":
            audit.check_refutation()
        elif audit.proof and not audit.proof.bound and len(conflicts.labels):
            raise InvalidColoring("a lower bound of 0 proves nothing")
        else:
            audit.check_bound(len(conflicts.labels) + 1)
        for doubt in audit.unchecked:
            raise InvalidColoring(doubt)
        if (proof := audit.proof) is None:
            return Certified(min(len(conflicts.labels), 1), (), "")
        if not ways and (folder.has(FORMULA) or folder.has(DRAT)):
            ways.append(folder.check_drat(proof, order))
    except InvalidColoring as error:
        raise InvalidColoring(f"{path}: {error}") from error
    way = ways[0] if ways else audit.proved[0].partition(" proves ")[0]
    return Certified(proof.bound, proof.under, way, proof)


def _by_position(size: int) -> Callable[[list[Any]], IntArray]:
    return lambda values: np.array(
        [v if type(v) is int and 0 <= v < size else NOBODY for v in values], np.int32
    )


class _Folder:
    def __init__(self, path: Path, conflicts: Checker, wanted: Constraints) -> None:
        if not os.path.isdir(path):
            raise InputError(f"{path}: there is no such folder")
        self._path, self._conflicts, self._wanted = path, conflicts, wanted

    def has(self, name: str) -> bool:
        return os.path.lexists(self._path / name)

    def _read(self, name: str) -> bytes:
        if not os.path.isfile(file := self._path / name):
            raise InvalidColoring(f"{name} is missing")
        try:
            return file.read_bytes().removeprefix(codecs.BOM_UTF8)
        except OSError as error:
            raise InputError(f"{file}: cannot read: {error.strerror}") from error

    def claims(self) -> tuple[dict[str, Any], Any, bool]:
        """As a result has them; the order for the formula; and whether vertices are positions."""
        try:
            claims = json.loads(self._read(CLAIM))
        except (ValueError, RecursionError, InvalidColoring) as error:
            raise InvalidColoring(f"{self._path}: cannot read {CLAIM}: {error}") from error
        if not isinstance(claims, dict) or claims.pop("version", None) != VERSION:
            raise InvalidColoring(f"{self._path}: {CLAIM} is no claim of version {VERSION}")
        return claims, claims.pop("order", None), bool(claims.pop("numbered", False))

    def check_drat(self, proof: Proof, order: Any) -> str:
        is_plain = type(order) is list and all(type(place) is int for place in order)
        if not is_plain or sorted(order) != list(range(len(proof.vertices))):
            raise InvalidColoring("the order must have each place in the witness once")
        if (problem := problem_of(proof, self._conflicts, self._wanted)) is None:
            raise InvalidColoring("the witness is too large for a formula")
        formula, text = Formula(problem, np.array(order, np.int32)), self._read(FORMULA)
        derived = flattened(formula.clauses())
        header = f"p cnf {formula.variables} {np.count_nonzero(derived == 0)}".encode()
        headers = [line.strip() for line in re.findall(rb"^p.*", text, re.MULTILINE)]
        if headers != [header] or not np.array_equal(read_numbers(text, FORMULA), derived):
            raise InvalidColoring(f"{FORMULA} is not the formula for this input and this claim")
        check_refutation(derived, read_numbers(self._read(DRAT), DRAT), DRAT)
        return "a checked DRAT proof"
