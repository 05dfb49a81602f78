"""A row per vertex, with its neighbors across the columns: `a,b,c`."""

import numpy as np

from brooks.io.tables import blanks, ends, extras, neighborhoods
from brooks.io.tables.account import Account, Doubt
from brooks.io.tables.columns import neighbor_columns, usual_columns
from brooks.io.tables.grid import Cells, Grid
from brooks.io.tables.neighborhoods import MOST, Neighborhoods, share
from brooks.io.tables.readings import Reading
from brooks.io.text.scanning import WORD
from brooks.machine import NOBODY

_FEW_ROWS = 10  # so few groups may well start with distinct members


def judge(account: Account) -> Reading | Doubt | None:
    """The first column never repeats, and the other cells are vertices rather than attributes."""
    names, start = ends.column_names(account), ends.first_column(account)
    is_asked = account.options.layout == "lists" or account.table.name.lower().endswith(".adjlist")
    is_named = len(neighbor_columns(names)) > 1
    if account.options.columns is not None or not (is_asked or _is_possible(account, start)):
        return None
    grid = account.table.whole().below(account.top)
    cells = _without_degrees(
        account, grid, extras.before_remarks(grid, grid.cells(start + 1)), start
    )
    keys = grid.column(start)
    if (keys[cells.rows] == NOBODY).any():  # a long list may go on in the next row
        if account.options.fill_down is False or (keys[: cells.rows[0] + 1] == NOBODY).all():
            return None
        keys = blanks.filled_down(account, keys)
    lists, span = neighborhoods.trimmed(account, Neighborhoods(grid, keys, cells.rows, cells.codes))
    if not is_asked and not is_named:
        verdict = _weigh(account, lists, grid.column(start)[lists.keys != NOBODY])
        if verdict is not True:
            return verdict or None
    return neighborhoods.links(account, lists, span, "neighbor lists")


def _is_possible(account: Account, start: int) -> bool:
    """What can be told without loading all of a large table."""
    if usual_columns(ends.column_names(account)) or ends.has_connector(account):
        return False
    if account.table.seen().width <= start + 2:
        # Only a later row can have more cells. With white space, one alone is no edge either.
        if account.table.is_typed:
            return False
        grid = account.table.whole().below(account.top)
        return grid.width > start + 2 or (account.table.delimiter == "" and not grid.is_even)
    seen = account.table.seen().below(account.top)
    if not blanks.never_repeats(seen.column(start)[1:], 0.05):  # the first may be a count line
        return False
    return not _has_numbers_of_another_kind(seen, start)


def _has_numbers_of_another_kind(grid: Grid, start: int) -> bool:
    """Weights: numbers beside vertices that are words, or fractions beside whole numbers."""
    scanned, keys = grid.values.scanned(), grid.column(start)
    key_kinds, kinds = scanned[keys[keys != NOBODY]], scanned[grid.cells(start + 2).codes]
    if share(key_kinds == WORD) > 0.95:
        return share(kinds != WORD) > 0.4
    return share(key_kinds >= 0) > 0.9 and share(kinds < 0) > 0.9


def _without_degrees(account: Account, grid: Grid, cells: Cells, start: int) -> Cells:
    """A column may count each row's neighbors: the second, or the last as a total."""
    if not len(cells.rows) or account.options.totals is False:
        return cells
    others = np.bincount(cells.rows)[cells.rows] - 1
    for column in start + 1, int(cells.columns.max()):
        is_count = cells.columns == column
        agree = grid.values.scanned()[cells.codes[is_count]] == others[is_count]
        is_everywhere = is_count.sum() == len(np.unique(cells.rows))
        is_worded = (grid.values.scanned()[cells.codes[~is_count]] == WORD).all()
        is_telling = is_worded or (len(agree) > 3 and len(np.unique(others)) > 1)
        if is_everywhere and agree.all() and is_telling:
            account.leave_columns([column])
            return cells.where(~is_count)
    return cells


def _weigh(account: Account, lists: Neighborhoods, keys: np.ndarray) -> Doubt | bool:
    """Whether the table is neighbor lists; or a doubt, if it is as well edges with attributes."""
    values = lists.grid.values
    is_extra = np.append(False, lists.owners[1:] == lists.owners[:-1])  # beyond an edge's two ends
    lengths = np.unique(np.bincount(lists.owners, minlength=len(lists.keys))[lists.keys != NOBODY])
    is_numeric = bool((values.scanned()[lists.neighbors] >= 0).all())
    # Small weights pass for vertices, so rows of numbers that are of one length must have no slips.
    most = 0.95 if is_numeric and len(lengths) == 1 else MOST
    lists_itself = np.count_nonzero(lists.neighbors == lists.keys[lists.owners]) == len(keys)
    is_mutual = all(
        share(lists.is_listed_back[chosen & lists.is_other]) >= most for chosen in (True, is_extra)
    )
    if is_mutual and (lists_itself or share(lists.is_other) >= most):
        return blanks.never_repeats(keys, 0.05)
    if not blanks.never_repeats(keys) or share(lists.is_other) < 0.95 or not lists.is_linked:
        return False
    if lists.is_closed and (len(lengths) > 2 or lengths[0] == 0):
        return True
    if not is_extra.any():
        return False
    overlap = share(values.among(lists.keys, lists.neighbors[~is_extra])[lists.neighbors[is_extra]])
    line = lists.grid.line(lists.owners[is_extra.argmax()])
    if is_numeric:
        is_sure, is_possible = len(lengths) > 2, lists.is_closed or len(lengths) > 1
    else:
        is_sure, is_possible = overlap >= 0.5 or (overlap > 0 and len(lengths) > 1), overlap > 0
    if is_sure and not lists.is_closed and len(keys) < _FEW_ROWS:
        account.doubt(line, "took each row for a vertex and its neighbors", {"layout": "groups"})
    if is_sure or not is_possible:
        return is_sure
    return Doubt(line, "the rows could be neighbor lists as well", [{"layout": "lists"}])
