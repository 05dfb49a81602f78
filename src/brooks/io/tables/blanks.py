"""Cells that hold no vertex: a blank that means "as above", and a word that means "none"."""

import numpy as np

from brooks.io.tables.account import Account
from brooks.io.tables.grid import Grid
from brooks.io.tables.values import Mask, Values
from brooks.machine import NOBODY, IntArray
from brooks.wording import listed

_NOTHING = {"-", "--", "–", "—", "n/a", "none", "(none)", "null", "nan"}


def never_repeats(codes: IntArray, slack: float = 0.0) -> bool:
    """Whether the filled cells are distinct, but for this share of them."""
    filled = codes[codes != NOBODY]
    return bool(np.count_nonzero(np.bincount(filled)) >= (1 - slack) * len(filled))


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
        recurs = np.bincount(pairs[pairs != NOBODY])[seconds[gaps]] > 1
        is_sure = is_terse and recurs.mean() >= 0.5
        is_usual = np.count_nonzero((firsts != NOBODY) & (seconds == NOBODY)) > gaps.sum()
        is_usual |= account.table.is_typed and gaps.sum() == 1  # a null, rather than a habit
        is_possible = is_mostly_blank or (is_terse and not is_usual)
    if wanted or is_sure:
        return np.column_stack([filled_down(account, firsts), seconds])
    if is_possible:
        cause = "a row with an empty first cell adds a vertex, but no conflict"
        if account.options.group is not None:
            cause = cause.replace("first", "group")
        account.doubt(grid.line(gaps.argmax()), cause, {"fill_down": True})
    return pairs


def stand_ins(account: Account, values: Values, suspects: Mask, more: tuple[str, ...] = ()) -> Mask:
    """Which of the suspects are words such as `none`, written where there is no vertex."""
    codes = np.flatnonzero(suspects).tolist()
    words = [code for code in codes if values.text(code).casefold() in _NOTHING.union(more)]
    if words:
        account.warnings.append(
            (None, f"took {listed(map(values.value, words))} for an empty cell")
        )
    return values.among(np.array(words, np.int32))
