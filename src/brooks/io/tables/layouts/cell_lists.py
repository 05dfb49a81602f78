"""A row per vertex, with its neighbors in one cell: `a,"b, c"`, `a; b, c` or `a: [b, c]`."""

from typing import NamedTuple

import numpy as np

from brooks.io.tables import blanks, cell_lists, ends, extras, neighborhoods
from brooks.io.tables.account import Account, Doubt, Misfit
from brooks.io.tables.columns import neighbor_columns
from brooks.io.tables.grid import Grid
from brooks.io.tables.neighborhoods import Neighborhoods
from brooks.io.tables.readings import Reading
from brooks.machine import NOBODY
from brooks.wording import quoted

_MOST_COLUMNS = 30  # among which to look for a column of lists


class _Choice(NamedTuple):
    separator: str | None  # None if no cell is cut
    is_sure: bool = True


def judge(account: Account) -> Reading | Doubt | None:
    """The parts of the cells are vertices of other rows, and the cells as they stand are not."""
    separators = cell_lists.forced(account.options)
    chosen = ends.choose(account)
    is_asked = account.options.layout == "lists"
    if separators == () or (is_asked and not chosen.is_named and _is_across(account)):
        return None
    columns = chosen.columns if chosen.is_named else _find_lists(account) or chosen.columns
    grid = account.table.ends(columns, account.top)
    values, (keys, cells) = grid.values, grid.pairs.T
    is_typed = values.has_collections(cells)
    is_announced = is_asked or _is_announced(account, columns[1])
    if separators is None:
        choice = _choose(account, grid, columns, is_announced)
        if isinstance(choice, Doubt) or not (choice.separator or is_typed or is_announced):
            return choice if isinstance(choice, Doubt) else None
        separators = (
            cell_lists.with_further(values, cells, keys, choice.separator)
            if choice.separator
            else ()
        )
        if not choice.is_sure:
            account.doubt(
                grid.line(0), "took the words in a cell for a list", {"separator": "none"}
            )
    owners, neighbors = cell_lists.expand(values, cells, separators, values.among(keys))
    is_whole = np.array_equal(neighbors, cells[cells != NOBODY])
    if is_whole and not (is_asked or (is_announced and blanks.never_repeats(keys))):
        return None  # no cell was cut, so these are edges
    if (keys[owners] == NOBODY).any() and account.options.fill_down is not False:
        keys = blanks.filled_down(account, keys)
    lists, span = neighborhoods.trimmed(account, Neighborhoods(grid, keys, owners, neighbors))
    if (
        not is_asked
        and account.options.separator is None
        and account.options.columns is None
        and not _are_neighbors(account, lists, columns)
    ):
        raise Misfit(extras.list_doubt(account, grid, columns, True))
    width = len(ends.column_names(account))
    account.leave_columns([c for c in range(ends.first_column(account), width) if c not in columns])
    return neighborhoods.links(account, lists, span, "neighbor lists")


def _is_across(account: Account) -> bool:
    """Whether lists that were asked for fill the columns, rather than one cell."""
    start = ends.first_column(account)
    return account.table.seen().below(account.top).width > start + 2 and not _find_lists(account)


def _is_announced(account: Account, column: int) -> bool:
    """By a colon or an arrow after each vertex, or by the column's name."""
    return account.table.is_marked or column in neighbor_columns(ends.column_names(account))


def _find_lists(account: Account) -> tuple[int, int] | None:
    """In a wider table, a column of lists and the column that has a row for their items."""
    start, width = ends.first_column(account), len(ends.column_names(account))
    if not start + 2 < width <= _MOST_COLUMNS:
        return None
    seen = account.table.seen().below(account.top)
    key_columns = [c for c in range(start, width) if blanks.never_repeats(seen.column(c))]
    best, found = 0.5, None
    for key in key_columns:
        for column in set(range(start, width)) - {key}:
            for signs in cell_lists.signs(seen.values, seen.column(column), seen.column(key)):
                if signs.keys > best and signs.labels < 0.5 and not signs.is_weak:
                    best, found = signs.keys, (key, column)
    if found:
        account.table.whole()  # in case the rest has another layout
    return found


def _choose(
    account: Account, grid: Grid, columns: tuple[int, int], is_announced: bool
) -> _Choice | Doubt:
    keys, cells = grid.pairs.T
    found = [
        s for s in cell_lists.signs(grid.values, cells, keys) if s.labels < 0.5 and s.in_keys < 0.5
    ]
    if not found:
        return _Choice(None)
    is_once = blanks.never_repeats(keys, 0.05)
    if best := cell_lists.likeliest([s for s in found if s.shows_neighbors(is_once)]):
        return _Choice(best.separator)
    if is_announced and (best := cell_lists.likeliest([s for s in found if not s.is_weak])):
        return _Choice(best.separator)
    spaced = [s for s in found if s.separator == " " and not s.in_keys]
    if is_announced and is_once and spaced:
        return _Choice(" ", is_sure=spaced[0].numeric or account.options.layout == "lists")
    if is_once and any(signs.shows_members for signs in found):
        raise Misfit(extras.list_doubt(account, grid, columns, True))
    for signs in found:
        is_long = is_once and signs.is_uneven and signs.longest > 2 and not signs.is_weak
        if (
            is_long
            or (signs.keys >= 0.5 and (signs.numeric or not signs.is_weak))
            or (is_announced and signs.numeric)
        ):
            offer = {"separator": cell_lists.name_of(signs.separator), "layout": "lists"}
            row = grid.values.holding(signs.separator)[cells].argmax()
            return Doubt(
                grid.line(row),
                f"took {quoted(grid.values.text(cells[row]))} for one vertex",
                [offer],
            )
    return _Choice(None)


def _are_neighbors(account: Account, lists: Neighborhoods, columns: tuple[int, int]) -> bool:
    """If no item has a row of its own, the rows may be students, and the items their exams."""
    if lists.has_row.any() or len(np.unique(lists.owners)) == len(lists.owners):
        return True
    if not _is_announced(account, columns[1]):
        return ends.choose(account).is_named
    if account.table.delimiter in (":", "=") and len(lists.keys) > 1:
        doubt = extras.list_doubt(account, lists.grid, columns, True)
        account.doubt(
            doubt.line, "took the items for neighbors, though none has a row", doubt.offers[0]
        )
    return True
