"""Rows and columns of totals, which are no vertices."""

import re
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import Labels, TextLabels
from brooks.base.machine import NOBODY, IntArray
from brooks.base.wording import quoted
from brooks.reading.adapters.numbering import number_objects
from brooks.reading.assembly import Pattern
from brooks.reading.tables.account import Account
from brooks.reading.tables.columns import simplified
from brooks.reading.tables.grid import Grid
from brooks.reading.tables.marks import is_number
from brooks.reading.tables.values import TextValues

# From a mask over a matrix's entries to the numbers in those.
Amounts: TypeAlias = Callable[[NDArray[np.bool_]], NDArray[np.float64]]

_NAMES = re.compile(
    r"(grand|row|col|column)?(totals?|sums?|count|degree)|all|σ|totale|totaal|summe|gesamt|suma"
)


def is_total(name: object) -> bool:
    return _NAMES.fullmatch(simplified(name)) is not None


def without_total_row(account: Account, grid: Grid, pairs: IntArray) -> IntArray:
    """The pairs without a last row such as `Total,,17`."""
    wanted = account.options.totals
    tail = np.flatnonzero((pairs[-50:] != NOBODY).any(axis=1))
    if wanted is False or not len(tail) or len(pairs) < 2:
        return pairs
    last = max(len(pairs) - 50, 0) + int(tail[-1])
    name, *figures = [code for code in pairs[last].tolist() if code != NOBODY]
    if not wanted:
        texts = [grid.values.text(code) for code in figures]
        if not is_total(grid.values.text(name)) or not all(map(is_number, texts)):
            return pairs
        if (pairs[:last] == name).any():
            return pairs
        is_numbered = any(is_number(grid.values.text(code)) for code in pairs[:last, 1][:60])
        if figures and is_numbered and (texts != [str(last)] or (pairs[:last] == figures).any()):
            return pairs  # an edge as well; the stray word gets a warning
    account.unread.append("the total row")
    return pairs[:last]


def without_totals(
    account: Account, pattern: Pattern, amounts: Amounts, line: int, is_graph: bool
) -> Pattern:
    """The matrix without its total row and column: those so named, or last, whose sums agree."""
    wanted = account.options.totals
    sides = pattern.rows, pattern.columns
    if wanted is False or min(map(len, sides)) < 2:
        return pattern
    places = [_candidate(side) for side in sides]
    names = [side[place] for side, place in zip(sides, places, strict=True)]
    is_paired = names[0] in sides[1] and names[1] in sides[0]
    is_named = [is_total(name) for name in names]
    agrees = [_sums_agree(pattern, amounts, places, axis) for axis in (0, 1)]
    if is_paired:
        has_corner = (pattern.entries == places).all(axis=1).any() and len(sides[0]) > 3
        is_sure = all(agrees) and (all(is_named) or (is_graph and has_corner))
        if all(is_named) and not is_sure and not wanted:
            cause = f"took {quoted(names[0])} for a vertex, since it does not hold the sums"
            account.doubt(line, cause, {"totals": True})
        drops = [bool(wanted or is_sure)] * 2
    elif is_graph:
        is_spare = [names[axis] not in sides[1 - axis] for axis in (0, 1)]
        is_likely = [is_named[a] or (agrees[a] and len(sides[1 - a]) > 2) for a in (0, 1)]
        drops = [is_spare[axis] and bool(wanted or is_likely[axis]) for axis in (0, 1)]
    else:
        drops = [is_named[axis] and agrees[axis] for axis in (0, 1)]
        drops = (is_named if any(is_named) else [True, True]) if wanted else drops
    for axis in np.flatnonzero(drops):
        account.unread.append(f"the total {('row', 'column')[axis]}")
        pattern = _without(pattern, int(axis), places[axis])
    return pattern


def _candidate(side: Labels) -> int:
    last = len(side) - 1
    return 0 if is_total(side[0]) and not is_total(side[last]) else last


def _sums_agree(pattern: Pattern, amounts: Amounts, places: list[int], axis: int) -> bool:
    """Whether the row (axis 0) or the column at its place sums up, or counts, the others."""
    own, across = pattern.entries[:, axis], pattern.entries[:, 1 - axis]
    size = len((pattern.columns, pattern.rows)[axis])
    is_sum = own == places[axis]
    is_judged = np.arange(size) != places[1 - axis]  # the corner may be blank
    has_sum = np.bincount(across[is_sum], minlength=size) > 0
    is_needed = np.bincount(across[~is_sum & (own != across)], minlength=size) > 0
    if not is_sum.any() or (is_needed & ~has_sum)[is_judged].any():
        return False
    given = np.bincount(across[is_sum], amounts(is_sum), size)[is_judged]
    for counted in ~is_sum, ~is_sum & (own != across):  # with the diagonal, or without
        weights: Any
        for weights in None, amounts(counted):
            if np.allclose(np.bincount(across[counted], weights, size)[is_judged], given):
                return True
    return False


def _without(pattern: Pattern, axis: int, place: int) -> Pattern:
    side = (pattern.rows, pattern.columns)[axis]
    kept = [label for i, label in enumerate(side) if i != place]
    labels, places = number_objects(kept)
    if isinstance(side, TextLabels):  # the total may have been the only word among numbers
        values = TextValues()
        places = values.codes(kept)
        labels = values.to_labels(places)
    entries = pattern.entries[pattern.entries[:, axis] != place]
    entries[:, axis] = np.insert(places, place, NOBODY)[entries[:, axis]]
    pattern = pattern._replace(columns=labels) if axis else pattern._replace(rows=labels)
    return pattern._replace(entries=entries)
