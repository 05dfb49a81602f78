"""Cells that hold no vertex: a blank that means "as above", and a word that means "none"."""

import re

import numpy as np

from brooks.base.machine import NOBODY, IntArray
from brooks.base.wording import listed
from brooks.reading.tables.account import Account
from brooks.reading.tables.grid import Grid
from brooks.reading.tables.tallies import never_repeats
from brooks.reading.tables.values import Mask, Values

_NO_NEIGHBORS = re.compile(r"no (adjacent|neighbo|border|clash|conflict).*")
_NOTHING = {"-", "--", "–", "—", "n/a", "none", "(none)", "null", "nan"}


def filled_down(account: Account, column: IntArray) -> IntArray:
    account.details.append("a blank meaning as above")
    last_filled = np.maximum.accumulate(np.where(column != NOBODY, np.arange(len(column)), 0))
    return column[last_filled]


def fill_down(account: Account, grid: Grid, pairs: IntArray) -> IntArray:
    """The pairs, with each blank first cell replaced by the one above if that is what it means.

    A writer who leaves repeats blank does not repeat the first cell elsewhere. The other meaning of
    a blank is an isolated vertex, and that is unlikely to have edges in other rows.
    """
    wanted = account.options.fill_down
    if wanted is False or pairs.min(initial=0) != NOBODY:
        return pairs
    firsts, seconds = pairs.T
    gaps = (firsts == NOBODY) & (seconds != NOBODY)
    if not gaps.any() or (not wanted and (firsts[: gaps.argmax()] == NOBODY).all()):
        return pairs
    is_mostly_blank = gaps.sum() > np.count_nonzero(firsts != NOBODY)
    is_terse = never_repeats(firsts, 0.1)
    if account.options.group is not None:
        is_sure, is_possible = is_terse, True  # else no group would have two members
    else:
        recur = (np.bincount(pairs[pairs != NOBODY])[seconds[gaps]] > 1).mean() >= 0.5
        is_sure = is_terse and recur and gaps.mean() > 0.25
        # A stray null, or one of many isolated vertices, is no habit of leaving repeats blank.
        is_stray = account.table.is_typed and gaps.sum() == 1
        is_usual = np.count_nonzero((firsts != NOBODY) & (seconds == NOBODY)) > gaps.sum()
        is_possible = is_mostly_blank or (is_terse and (recur or not (is_stray or is_usual)))
    if wanted or is_sure:
        return np.column_stack([filled_down(account, firsts), seconds])
    if is_possible:
        cause = "a row with an empty first cell adds a vertex, but no conflict"
        if account.options.group is not None:
            cause = cause.replace("first", "group")
        account.doubt(grid.line(gaps.argmax()), cause, {"fill_down": True})
    return pairs


def may_stand_in(values: Values, suspects: Mask, more: tuple[str, ...] = ()) -> list[int]:
    """Those of the suspects that are words such as `none`, or one of these more."""
    words = _NOTHING.union(more)
    initials = "".join({word[0] + word[0].upper() for word in words})
    codes = np.flatnonzero(suspects & values.starting_with(initials)).tolist()
    texts = zip(codes, map(str.casefold, map(values.text, codes)), strict=True)
    return [code for code, text in texts if text in words or _NO_NEIGHBORS.fullmatch(text)]


def stand_ins(account: Account, values: Values, suspects: Mask, more: tuple[str, ...] = ()) -> Mask:
    """The same, once they are taken to be written where there is no vertex."""
    words = may_stand_in(values, suspects, more)
    if words:
        account.warn(None, f"took {listed(map(values.value, words))} for an empty cell")
    return values.among(np.array(words, np.int32))
