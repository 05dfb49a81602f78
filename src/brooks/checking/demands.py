"""The checks on a coloring, once it is an array."""

from typing import Any

import numpy as np

from brooks.base.labels import ObjectLabels
from brooks.base.machine import UNCOLORED, IntArray
from brooks.base.wording import counted, quoted
from brooks.checking.conflicts import Checker
from brooks.checking.proofs import brooks_bound
from brooks.errors import InvalidColoring
from brooks.reading.colorings.assignment import Assignment
from brooks.reading.colorings.constraints import Allowed, Constraints

_MOST_CELLS = 20_000_000  # vertices × colors, that are looked at together


def check(conflicts: Checker, given: Assignment, wanted: Constraints) -> list[Any] | None:
    """Check it all. Returns the labels that moved, if there is an old coloring."""
    check_proper(conflicts, given)
    _check_at_most(given, wanted.k)
    check_colors_given(conflicts, given, wanted)
    if wanted.balanced:
        _check_balanced(conflicts, given, wanted)
    if wanted.old is None:
        return None
    if not (wanted.fixed or wanted.allowed or (wanted.balanced and wanted.k)):  # those need more
        rows = conflicts.rows()
        _check_at_most(given, rows and brooks_bound(*rows), "the Brooks bound ")
    return conflicts.labels.take(differences(given, wanted.old))


def check_proper(conflicts: Checker, given: Assignment) -> None:
    if len(given.codes) and given.codes[least := int(given.codes.argmin())] == UNCOLORED:
        raise InvalidColoring(f"{conflicts.name(least)} has no color")
    _raise_clash(conflicts, given, given.codes)


def check_no_clash(conflicts: Checker, partial: Assignment) -> None:
    unique = len(partial.palette) + np.arange(len(partial.codes), dtype=np.int32)
    _raise_clash(conflicts, partial, np.where(partial.codes == UNCOLORED, unique, partial.codes))


def _raise_clash(conflicts: Checker, given: Assignment, codes: IntArray) -> None:
    if clash := conflicts.find_clash(codes):
        member, (before, after) = clash
        raise InvalidColoring(f"{before} color {quoted(given.color_of(member))}{after}")


def _check_at_most(given: Assignment, k: int | None, why: str = "") -> None:
    if k is not None and given.num_colors > k:
        raise InvalidColoring(
            f"there are {counted(given.num_colors, 'color')}, more than {why}{k:,}"
        )


def check_colors_given(conflicts: Checker, given: Assignment, wanted: Constraints) -> None:
    """The lists and the fixed colors."""

    def fault(v: int, what: str) -> InvalidColoring:
        return InvalidColoring(f"{conflicts.name(v)} has color {quoted(given.color_of(v))}, {what}")

    if wanted.allowed is not None:
        vertices, colors = _listed(given, wanted.allowed)
        fits = ~wanted.allowed.is_listed
        fits[vertices[colors == given.codes[vertices]]] = True
        if not fits.all():
            raise fault(int(fits.argmin()), "which is not allowed")
    if wanted.fixed is not None:
        for v in differences(given, wanted.fixed)[:1].tolist():
            raise fault(v, f"but is fixed to {quoted(wanted.fixed.color_of(v))}")


def _listed(given: Assignment, allowed: Allowed) -> tuple[IntArray, IntArray]:
    """The entries of the lists whose colors are in the coloring's palette, in its codes."""
    vertices, colors = allowed.lists.entries()
    codes = ObjectLabels(list(given.palette)).locate(ObjectLabels(allowed.palette))[colors]
    return vertices[codes != UNCOLORED], codes[codes != UNCOLORED]


def differences(given: Assignment, other: Assignment) -> IntArray:
    """The vertices to which `other` gives a color, and a different one."""
    renamed = ObjectLabels(list(other.palette)).locate(ObjectLabels(list(given.palette)))
    differs = (other.codes != UNCOLORED) & (renamed[given.codes] != other.codes)
    return np.flatnonzero(differs).astype(np.int32)


def _check_balanced(conflicts: Checker, given: Assignment, wanted: Constraints) -> None:
    """No vertex could move, as its constraints allow, to a class that is smaller by two or more."""
    sizes = np.bincount(given.codes, minlength=len(given.palette))
    own = sizes[given.codes]
    openings = np.sort(sizes[sizes > 0]).searchsorted(own - 1)
    if wanted.fixed is not None:
        openings[wanted.fixed.codes != UNCOLORED] = 0
    suspects = np.flatnonzero(openings)
    is_listed, listed = np.zeros(len(own), bool), np.empty(0, np.int64)
    if wanted.allowed is not None:
        (vertices, colors), is_listed = _listed(given, wanted.allowed), wanted.allowed.is_listed
        is_open = (sizes[colors] > 0) & (sizes[colors] < own[vertices] - 1)
        listed = np.sort(vertices[is_open].astype(np.int64) << 32 | colors[is_open])
        openings[is_listed] = np.bincount(vertices[is_open], minlength=len(own))[is_listed]
    for some in np.array_split(suspects, len(suspects) * len(sizes) // _MOST_CELLS + 1):
        places, seen = conflicts.colors_around(some, given.codes, sizes < own.max(initial=0) - 1)
        owners = some[places]
        is_blocked = sizes[seen] < own[owners] - 1
        is_blocked &= ~is_listed[owners] | np.isin(owners << 32 | seen, listed)
        for v in some[openings[some] > np.bincount(places[is_blocked], minlength=len(some))][:1]:
            cause = f"{conflicts.name(v)} could leave its class of {own[v]:,} for a smaller one"
            raise InvalidColoring(f"not balanced: {cause}")
