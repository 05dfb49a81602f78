"""The claims of a JSON result. What can be neither confirmed nor refuted is named."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, get_args

import numpy as np

from brooks.base.machine import NOBODY, UNCOLORED, IntArray
from brooks.base.proof import Kind, Proof
from brooks.base.wording import counted, quoted
from brooks.checking.conflicts import Checker
from brooks.checking.problems import lists_of
from brooks.checking.proofs import brooks_bound, holds, quick_coloring
from brooks.errors import InvalidColoring
from brooks.reading.colorings.constraints import Constraints

# From the values in a JSON list to what they name.
Locate: TypeAlias = Callable[[list[Any]], IntArray]

# What shows that a witness of the kind "solver" holds, or nothing. It raises if that is refuted.
Judge: TypeAlias = Callable[[Proof], str]

# The values that each field may have, beside those that state facts.
_FORMS: dict[str, Callable[[Any], bool]] = {
    "optimal": lambda value: type(value) is bool,
    "outcome": lambda value: value in ("uncolorable", "gave_up"),
    "moved": lambda value: type(value) is list,
    "brooks_bound": lambda value: value is None or _is_count(value),
    "lower_bound": lambda value: value is None or _is_count(value),
    "witness": lambda value: True,  # `claimed_proof` looks into it
}
_FLAGS = {"k": "--colors K", "fixed": "--fixed FILE", "allowed": "--allowed FILE"}
_REASONS = {
    "clique": ["clique", "count"],
    "odd_cycle": ["odd_cycle"],
    "solver": ["search", "count", "independence", "fractional", "mycielski"],
}
_NUMBERS = {"fractional": "weights", "mycielski": "images"}


def _is_count(value: Any) -> bool:
    return type(value) in (int, float) and 0 <= value < 2**63 and not value % 1


def proves(way: str, bound: int, count: int) -> str:
    return f"{way} proves " + ("it optimal" if bound == count else f"that {bound:,} are needed")


class Audit:
    """Raises `InvalidColoring` for a false claim, and collects `proved` and `unchecked`."""

    def __init__(
        self,
        claims: dict[str, Any],
        conflicts: Checker,
        wanted: Constraints,
        locate: Locate,
        judge: Judge,
    ) -> None:
        self._claims, self._conflicts, self._wanted = claims, conflicts, wanted
        self._judge = judge
        self.proved: list[str] = []
        self.unchecked: list[str] = []
        for name, is_fit in _FORMS.items():
            if name in claims and not is_fit(claims[name]):
                raise InvalidColoring(f"{name} cannot be {quoted(claims[name])}")
        self.proof = claimed_proof(claims, conflicts, locate)

    def check_facts(self, facts: dict[str, Any]) -> None:
        if self._claims.get("brooks_bound") is not None and (rows := self._conflicts.rows()):
            facts = {"brooks_bound": brooks_bound(*rows)} | facts
        for name, claim in self._claims.items():
            if name in facts and (claim != facts[name] or type(claim) is bool):
                raise InvalidColoring(
                    f"{name} is given as {quoted(claim)}, but is {quoted(facts[name])}"
                )
            is_checked = name in facts or name in ("optimal", "outcome", "lower_bound", "witness")
            if not is_checked and claim is not None:
                self.unchecked.append(f"the field {quoted(name)} was not checked")

    def check_bound(self, count: int, palette: Sequence[Any] = ()) -> None:
        """`lower_bound`, `witness` and `optimal`, of a coloring with `count` colors."""
        proof = self.proof
        bound = proof.bound if proof else min(count, 1)
        if palette and self._claims.get("outcome") == "uncolorable":
            raise InvalidColoring("the outcome is given as uncolorable, but there are colors")
        if bound > count:
            raise InvalidColoring(f"lower_bound cannot be {bound:,} with {count:,} colors in use")
        if self._claims.get("optimal") and bound < count:
            raise InvalidColoring(
                f"the coloring is called optimal, but the lower bound is {bound:,}"
            )
        if proof is None:
            return
        way = self._confirm(proof) if proof.kind != "solver" else self._weigh(proof, palette)
        self.proved += [proves(way, bound, count)] if way else []

    def check_refutation(self) -> None:
        """The claim that there is no coloring, which must be about the constraints at hand."""
        k, allowed, proof = self._wanted.k, self._wanted.allowed, self.proof
        if self._claims.get("optimal"):
            raise InvalidColoring("there is no coloring to be called optimal")
        for name in proof.under if proof else ():
            if getattr(self._wanted, name) is None:
                raise InvalidColoring(
                    f"the file holds no coloring; {_FLAGS[name]} checks its proof"
                )
        if proof and k is not None and proof.bound > k:
            return self.check_bound(len(self._conflicts.labels) + 1)
        if proof and proof.bound and k is not None:
            cause = f"it proves that {proof.bound:,} colors are needed, so {k:,} may do"
            raise InvalidColoring(f"the file holds no coloring; {cause}")
        if not (proof and allowed and len(proof.vertices)) or proof.bound:
            options = _FLAGS["allowed" if proof and not proof.bound else "k"]
            raise InvalidColoring(f"the file holds no coloring; {options} checks its proof")
        lists = lists_of(proof.vertices, self._wanted)
        verdict = "the lists allow none" + f" with {counted(k or 0, 'color')}" * (
            "k" in proof.under
        )
        if not all(lists) or self._are_too_many(proof.vertices, lists):
            return self.proved.append(f"a count proves that {verdict}")
        found = (rows := self._conflicts.rows(proof.vertices)) and quick_coloring(*rows, lists)
        is_within = "k" not in proof.under or (
            k is not None and len({*(found or {}).values()}) <= k
        )
        if found and is_within:
            raise InvalidColoring("the witness can be colored from its lists")
        if way := self._judge(proof):
            return self.proved.append(f"{way} proves that {verdict}")
        self.unchecked.append(f"that {verdict} comes from a search, and was not checked")

    def _confirm(self, proof: Proof) -> str:
        shape = "a clique" if proof.kind == "clique" else "an odd cycle"
        if not holds(self._conflicts, proof):
            raise InvalidColoring(f"the witness is not {shape} that needs {proof.bound:,} colors")
        return shape

    def _weigh(self, proof: Proof, palette: Sequence[Any]) -> str:
        """A bound from a search or a count. Returns what confirms it, if anything."""
        bound, members, fixed = proof.bound, proof.vertices, self._wanted.fixed
        if "reason" in self._claims["witness"] and not proof.under:
            fixed = None  # it is claimed for the graph alone
        pins = np.full(len(members), UNCOLORED) if fixed is None else fixed.codes[members]
        names = np.unique(pins[pins != UNCOLORED])
        if bound <= max(len(names), self._conflicts.count_bound(members)) and not proof.argument:
            return "a count"
        rows = self._conflicts.rows(members)
        most = brooks_bound(*rows) if rows else len(members)
        if bound > len(members):
            raise InvalidColoring(f"the witness is too small to need {bound:,} colors")
        if fixed is None and (proof.under or self._may_be_under_fixed(palette)):
            self.unchecked.append(
                f"the lower bound {bound:,} is for fixed colors, and was not checked: add --fixed"
            )
            return ""
        lists: list[Sequence[Any]] = [
            range(bound - 1) if pin < 0 else [names.searchsorted(pin)] for pin in pins
        ]
        is_refuted = (bound > most and not len(names)) or (rows and quick_coloring(*rows, lists))
        if is_refuted or (proof.is_count and not proof.under):
            remark = "; if that is for its fixed colors, name them with --fixed"
            remark *= self._wanted.fixed is None
            raise InvalidColoring(f"the witness does not need {bound:,} colors{remark}")
        if way := self._judge(proof):
            return way
        way = "a count" if proof.is_count else "a search"
        self.unchecked.append(f"the lower bound {bound:,} comes from {way}, and was not checked")
        return ""

    def _may_be_under_fixed(self, palette: Sequence[Any]) -> bool:
        """The first release did not say so. But only given colors are other than 0, 1, 2, ..."""
        if "reason" in self._claims["witness"] or set(palette) == set(range(len(palette))):
            return False
        is_worded = any(type(color) is not int for color in palette)
        return is_worded or len(palette) <= (self._claims.get("brooks_bound") or 0)

    def _are_too_many(self, members: IntArray, lists: list[Sequence[Any]]) -> bool:
        colors = {color for own in lists for color in own}
        return len(colors) < len(members) and self._conflicts.all_conflict(members)


def claimed_proof(claims: dict[str, Any], conflicts: Checker, locate: Locate) -> Proof | None:
    """The record's `lower_bound` and `witness`, if it has one. Only their form is checked."""
    bound, witness = claims.get("lower_bound") or 0, claims.get("witness")
    if not _is_count(bound) or bound > len(conflicts.labels):
        raise InvalidColoring(f"lower_bound cannot be {quoted(bound)}")
    if witness is None:
        if bound > 1:
            raise InvalidColoring(f"the lower bound {bound:,} has no witness")
        return None
    kind = witness.get("kind") if isinstance(witness, dict) else None
    if kind not in get_args(Kind) or not isinstance(witness.get("vertices"), list):
        raise InvalidColoring("the witness needs a kind (clique, odd_cycle or solver) and vertices")
    reason, under = witness.get("reason", _REASONS[str(kind)][0]), witness.get("under", [])
    is_known = type(under) is list and all(str(name) in _FLAGS for name in under)
    if (
        reason not in _REASONS[str(kind)]
        or not is_known
        or (bound and under not in ([], ["fixed"]))
    ):
        raise InvalidColoring(f"the witness cannot be a {quoted(reason)} under {quoted(under)}")
    for name in witness.keys() - {"kind", "vertices", "reason", "under", _NUMBERS.get(reason)}:
        raise InvalidColoring(f"the witness has the unknown field {quoted(name)}")
    numbers = witness.get(_NUMBERS.get(reason), [])
    are_sound = type(numbers) is list and all(type(n) is int and 0 <= n < 2**31 for n in numbers)
    if reason in _NUMBERS and not (numbers and are_sound):
        raise InvalidColoring(f"the witness needs {_NUMBERS[reason]}, which are whole numbers")
    argument: Any = reason if reason in _REASONS["solver"][2:] else ""
    members = locate(witness["vertices"])
    if members.min(initial=0) == NOBODY:
        stranger = quoted(witness["vertices"][members.argmin()])
        raise InvalidColoring(f"the witness names {stranger}, which is no {conflicts.noun} here")
    if (kind == "solver" or not bound) and (times := np.bincount(members)).max(initial=0) > 1:
        raise InvalidColoring(f"the witness repeats {conflicts.name(int(times.argmax()))}")
    proof = Proof(int(bound), witness["kind"], members, reason == "count", tuple(under))
    return proof._replace(argument=argument, numbers=tuple(numbers))
