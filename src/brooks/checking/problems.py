"""What a witness claims cannot be done, as a problem of coloring from lists."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from brooks.base.machine import UNCOLORED, IntArray, LongArray
from brooks.base.proof import Proof
from brooks.checking.conflicts import Checker
from brooks.reading.colorings.constraints import Constraints

_MOST_CELLS = 30_000_000  # vertices × colors


class Problem(NamedTuple):
    """Can each vertex take an allowed color that none of its neighbors has?"""

    offsets: LongArray
    neighbors: IntArray
    allowed: NDArray[np.bool_]  # by vertex and color
    colors: list[Any]
    most: int | None = None  # of them, that may be used


class Unnamed:
    """A color that no constraint mentions."""


def problem_of(proof: Proof, conflicts: Checker, wanted: Constraints) -> Problem | None:
    """None if it is too large. A bound of 0 stands for the claim that the lists do not fit."""
    members, most = proof.vertices, wanted.k if "k" in proof.under else None
    if len(members) * proof.bound > _MOST_CELLS or (rows := conflicts.rows(members)) is None:
        return None
    if proof.bound:
        colors, allowed = _below_bound(proof, wanted)
        most = proof.bound - 1
    else:
        lists = lists_of(members, wanted)
        colors = list(dict.fromkeys(color for own in lists for color in own))
        if len(members) * len(colors) > _MOST_CELLS:
            return None
        codes = {color: code for code, color in enumerate(colors)}
        allowed = np.zeros((len(members), len(colors)), bool)
        for v, own in enumerate(lists):
            allowed[v, [codes[color] for color in own]] = True
    # In an order that does not depend on how the constraints were written down.
    order = sorted(range(len(colors)), key=lambda code: allowed[:, code].tobytes(), reverse=True)
    return Problem(*rows, allowed[:, order], [colors[code] for code in order], most)


def _below_bound(proof: Proof, wanted: Constraints) -> tuple[list[Any], NDArray[np.bool_]]:
    pins, palette = np.full(len(proof.vertices), UNCOLORED), []
    if wanted.fixed is not None and "fixed" in proof.under:
        pins, palette = wanted.fixed.codes[proof.vertices], list(wanted.fixed.palette)
    named = np.unique(pins[pins != UNCOLORED])
    codes = np.append(named, np.full(max(proof.bound - 1 - len(named), 0), UNCOLORED))
    allowed = (pins[:, None] == UNCOLORED) | (pins[:, None] == codes)
    if len(named) >= proof.bound:
        allowed[:] = False
    return [Unnamed() if code == UNCOLORED else palette[code] for code in codes], allowed


def lists_of(members: IntArray, wanted: Constraints) -> list[Sequence[Any]]:
    """The colors that these may take, whichever k of them are used."""
    allowed, fixed = wanted.allowed, wanted.fixed
    assert allowed is not None
    every = list(dict.fromkeys([*allowed.palette, *(fixed.palette if fixed else ())]))
    every += [Unnamed() for _ in range(min((wanted.k or 0) - len(every), len(members)))]
    offsets, colors = np.append(0, allowed.lists.lengths().cumsum()), allowed.lists.entries()[1]
    found: list[Sequence[Any]] = []
    for v in members.tolist():
        listed = [allowed.palette[code] for code in colors[offsets[v] : offsets[v + 1]]]
        own = listed if allowed.is_listed[v] else every
        is_fixed = fixed is not None and fixed.codes[v] != UNCOLORED
        found.append([fixed.color_of(v)] if fixed and is_fixed else own)
    return found
