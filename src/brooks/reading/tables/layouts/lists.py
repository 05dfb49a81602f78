"""A row per vertex, with its neighbors across the columns: `a,b,c`."""

from enum import Enum, auto

import numpy as np

from brooks.base.machine import NOBODY, IntArray
from brooks.reading.tables import blanks, counts, ends, extras, neighborhoods
from brooks.reading.tables.account import Account, Doubt
from brooks.reading.tables.columns import neighbor_columns, usual_columns
from brooks.reading.tables.grid import Cells, Grid
from brooks.reading.tables.neighborhoods import MOST, Neighborhoods
from brooks.reading.tables.readings import Reading
from brooks.reading.tables.tallies import distinct, never_repeats, share
from brooks.reading.tables.trimming import trimmed
from brooks.reading.text.scanning import WORD

_FEW_ROWS = 10  # so few groups may well start with distinct members
_MANY_ROWS = 1_000


class _Fit(Enum):
    NONE = auto()
    POSSIBLE = auto()  # as are edges with attributes
    LIKELY = auto()  # edges are not, but groups are
    SURE = auto()


def judge(account: Account) -> Reading | Doubt | None:
    """The first column never repeats, and the other cells are vertices rather than attributes."""
    start = ends.first_column(account)
    is_asked = account.options.layout == "lists" or ".adjlist" in account.table.name.lower()
    if account.options.columns is not None or not (is_asked or _is_possible(account, start)):
        return None
    grid = account.table.whole().below(account.top)
    cells = extras.before_remarks(grid, grid.cells(start + 1))
    cells = _without_names(account, grid, _without_degrees(account, grid, cells, start), start)
    keys = written_keys = grid.column(start)
    if (keys[cells.rows] == NOBODY).any():  # a long list may go on in the next row
        if account.options.fill_down is False or (keys[: cells.rows[0] + 1] == NOBODY).all():
            return None
        keys = blanks.filled_down(account, keys)
    lists, span = trimmed(account, Neighborhoods(grid, keys, cells.rows, cells.codes))
    is_named = len(neighbor_columns(ends.column_names(account))) > 1
    fit = _Fit.SURE if is_asked or is_named else _fit(lists, written_keys[lists.keys != NOBODY])
    is_chain = account.table.is_marked and not is_asked  # `a -> b -> c` may be a path too
    if fit is _Fit.NONE or (is_chain and not lists.is_mutual):
        return None
    line = grid.line(lists.owners[0]) if len(lists.owners) else None
    if fit is _Fit.POSSIBLE:
        return Doubt(line, "the rows could be neighbor lists as well", [{"layout": "lists"}])
    if fit is _Fit.LIKELY and len(keys) < _FEW_ROWS:
        account.doubt(line, "took each row for a vertex and its neighbors", {"layout": "groups"})
    return neighborhoods.links(account, lists, span)


def _is_possible(account: Account, start: int) -> bool:
    """What can be told without loading all of a large table."""
    table = account.table
    if usual_columns(ends.column_names(account)) or ends.has_connector(account):
        return False
    if (proposal := counts.propose(account)) and proposal.last_line > proposal.row.line:
        return False  # `n` and `m` on a line each, above rows of one length
    seen = table.seen().below(account.top)
    if seen.width <= start + 2:
        if table.is_typed:
            return False
        # A later row may have more cells. With white space, one alone is no edge either.
        grid = table.whole().below(account.top)
        grid = grid.below(grid.line(0)) if len(grid) > _MANY_ROWS else grid  # below a count line
        return grid.width > start + 2 or (table.delimiter == "" and not grid.is_even)
    keys, further = seen.column(start)[1:], seen.cells(start + 2).codes
    if not never_repeats(keys, min(0.05, 3 / max(len(keys), 1))):
        return False
    if _are_weights(seen, keys, further):
        return False
    if len(keys) <= _MANY_ROWS or not seen.is_even or seen.codes.min() == NOBODY:
        return True
    return _are_spread(further, len(keys)) and _is_closed_or_uneven(account, start)


def _is_closed_or_uneven(account: Account, start: int) -> bool:
    """Many lists of one length are a regular graph, in which every neighbor has its row."""
    grid = account.table.whole().below(account.top)
    if not grid.is_even:
        return True
    is_key = grid.values.among(grid.column(start))
    is_neighbor = grid.values.among(*map(grid.column, range(start + 1, grid.width)))
    most = 1.0 if (grid.values.scanned()[is_key] >= 0).all() else 0.5
    return share(is_key[is_neighbor]) >= most


def _are_spread(cells: IntArray, rows: int) -> bool:
    """Neighbors are about as many as the rows, and kinds or small weights are few."""
    return bool(len(distinct(cells)) >= 0.4 * min(rows, int(np.count_nonzero(cells != NOBODY))))


def _are_weights(grid: Grid, keys: IntArray, further: IntArray) -> bool:
    """Numbers beside vertices that are words, or fractions beside whole numbers."""
    scanned = grid.values.scanned()
    key_kinds, kinds = scanned[keys[keys != NOBODY]], scanned[further]
    if share(key_kinds == WORD) > 0.95:
        return share(kinds != WORD) > 0.4
    return share(key_kinds >= 0) > 0.9 and share(kinds < 0) > 0.9


def _without_degrees(account: Account, grid: Grid, cells: Cells, start: int) -> Cells:
    """A column may count each row's neighbors: the second, or the last as a total."""
    if not len(cells.rows) or account.options.totals is False:
        return cells
    sizes, numbers = np.bincount(cells.rows), grid.values.scanned()[cells.codes]
    for column in start + 1, int(cells.columns.max()):
        is_count = cells.columns == column
        agrees = np.array_equal(numbers[is_count], sizes[sizes > 0] - 1)
        is_varied = len(sizes) > 3 and len(distinct(sizes)) > 1
        if agrees and (is_varied or (numbers[~is_count] == WORD).all()):
            account.leave_columns([column])
            return cells.where(~is_count)
    return cells


def _without_names(account: Account, grid: Grid, cells: Cells, start: int) -> Cells:
    """`1,Alabama,2,3`: the second column names each row's vertex, and the others list vertices."""
    is_name, is_key = cells.columns == start + 1, grid.values.among(grid.column(start))
    names, others = cells.codes[is_name], cells.codes[~is_name]
    is_uneven = len(distinct(np.bincount(cells.rows))) > 1
    if (
        is_uneven
        and not is_key[names].any()
        and share(is_key[others]) > 0.9
        and never_repeats(names)
    ):
        account.leave_columns([start + 1])
        return cells.where(~is_name)
    return cells


def _fit(lists: Neighborhoods, keys: IntArray) -> _Fit:
    values = lists.grid.values
    is_extra = np.append(False, np.diff(lists.owners) == 0)[: len(lists.owners)]  # beyond an edge
    lengths = distinct(np.bincount(lists.owners, minlength=len(lists.keys))[lists.keys != NOBODY])
    is_numeric = bool((values.scanned()[lists.neighbors] >= 0).all())
    # Weights pass for vertices, so numbers in rows of one length must have no slips.
    is_like_weighted = is_numeric and len(lengths) == 1
    if not never_repeats(keys, 0.05) or (is_like_weighted and not lists.has_row.all()):
        return _Fit.NONE
    if _is_mutual(lists, is_extra, 0.95 if is_like_weighted else MOST):
        return _Fit.SURE
    if not never_repeats(keys) or share(lists.is_other) < 0.95 or not lists.is_linked:
        return _Fit.NONE
    # A word alone below edges may be a note, but not if a row names it.
    is_named_alone = not values.among(lists.keys[lists.owners])[lists.neighbors].all()
    has_ends = lengths[0] == 0 and (lengths[-1] > 1 or is_named_alone or lists.is_mutual)
    if lists.is_closed and (len(lengths) > 2 or has_ends):
        return _Fit.SURE
    if not is_extra.any():
        return _Fit.NONE
    if is_like_weighted:
        return _Fit.POSSIBLE if _are_spread(lists.neighbors[is_extra], len(keys)) else _Fit.NONE
    if is_numeric:
        return _Fit.LIKELY if len(lengths) > 2 else _Fit.POSSIBLE
    overlap = share(values.among(lists.keys, lists.neighbors[~is_extra])[lists.neighbors[is_extra]])
    if overlap >= 0.5 or (overlap > 0 and len(lengths) > 1):
        return _Fit.SURE if lists.is_closed else _Fit.LIKELY
    return _Fit.POSSIBLE if overlap else _Fit.NONE


def _is_mutual(lists: Neighborhoods, is_extra: np.ndarray, most: float) -> bool:
    """Whether neighbors list each other back, and not only in the second column, as edges may."""
    if share(lists.has_row) < most:
        return False
    selves = np.count_nonzero(lists.neighbors == lists.keys[lists.owners])
    lists_itself = selves == np.count_nonzero(lists.keys != NOBODY)
    are_back = (lists.is_listed_back[lists.is_other & chosen] for chosen in (True, is_extra))
    return min(map(share, are_back)) >= most and (lists_itself or share(lists.is_other) >= most)
