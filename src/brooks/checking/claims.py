"""Checking a witness, and the other claims of a JSON result."""

from collections.abc import Callable
from typing import Any, TypeAlias, get_args

import numpy as np

from brooks.base.machine import NOBODY, IntArray
from brooks.base.proof import Kind, Proof
from brooks.base.wording import quoted
from brooks.checking.conflicts import Conflicts
from brooks.errors import InvalidColoring

# From the values in a JSON list to what they name.
Locate: TypeAlias = Callable[[list[Any]], IntArray]


def holds(conflicts: Conflicts, proof: Proof) -> bool:
    """Whether a clique or an odd cycle is one, and gives the bound that it claims."""
    members = proof.vertices
    if len(np.unique(members)) < len(members):
        return False
    if proof.kind == "clique":
        return proof.bound <= len(members) and conflicts.all_conflict(members)
    return (
        proof.bound <= 3 <= len(members)
        and len(members) % 2 == 1
        and conflicts.each_conflicts(members, np.roll(members, 1))
    )


def check_facts(claims: dict[str, Any], facts: dict[str, Any]) -> None:
    for name, fact in facts.items():
        if name in claims and claims[name] != fact:
            raise InvalidColoring(
                f"{name} is given as {quoted(claims[name])}, but is {quoted(fact)}"
            )


def claimed_proof(claims: dict[str, Any], conflicts: Conflicts, locate: Locate) -> Proof | None:
    """The record's `lower_bound` and `witness`, if it has one. Only their form is checked."""
    bound, witness = claims.get("lower_bound", 0), claims.get("witness")
    if type(bound) not in (int, float) or not 0 <= bound <= len(conflicts.labels) or bound % 1:
        raise InvalidColoring(f"lower_bound cannot be {quoted(bound)}")
    if witness is None:
        if bound > 1:
            raise InvalidColoring(f"the lower bound {bound:,} has no witness")
        return None
    kind = witness.get("kind") if isinstance(witness, dict) else None
    if kind not in get_args(Kind) or not isinstance(witness.get("vertices"), list):
        raise InvalidColoring("the witness needs a kind (clique, odd_cycle or solver) and vertices")
    members = locate(witness["vertices"])
    if members.min(initial=0) == NOBODY:
        stranger = quoted(witness["vertices"][members.argmin()])
        raise InvalidColoring(f"the witness names {stranger}, which is no {conflicts.noun} here")
    return Proof(int(bound), witness["kind"], members)


def check_bound(claims: dict[str, Any], conflicts: Conflicts, count: int, locate: Locate) -> str:
    """Check `lower_bound`, `witness` and `optimal`, and say what was established."""
    proof = claimed_proof(claims, conflicts, locate)
    bound = proof.bound if proof else min(count, 1)
    if bound > count:
        raise InvalidColoring(f"lower_bound cannot be {bound:,} with {count:,} colors in use")
    if claims.get("optimal") and bound < count:
        raise InvalidColoring(f"the coloring is called optimal, but the lower bound is {bound:,}")
    if proof is None:
        return ""
    if proof.kind == "solver":
        if bound > len(proof.vertices):
            raise InvalidColoring(f"the witness is too small to need {bound:,} colors")
        return f"the lower bound {bound:,} comes from a search, and was not checked"
    shape = "a clique" if proof.kind == "clique" else "an odd cycle"
    if not holds(conflicts, proof):
        raise InvalidColoring(f"the witness is not {shape} that needs {bound:,} colors")
    return f"{shape} proves {'it optimal' if bound == count else f'that {bound:,} are needed'}"
