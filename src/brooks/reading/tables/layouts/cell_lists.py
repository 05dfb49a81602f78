"""A row per vertex, with its neighbors in one cell: `a,"b, c"`, `a; b, c` or `a: [b, c]`."""

import numpy as np

from brooks.base.machine import NOBODY
from brooks.base.wording import quoted
from brooks.reading.tables import blanks, cell_lists, ends, neighborhoods, offers
from brooks.reading.tables.account import Account, Doubt, Misfit
from brooks.reading.tables.cell_lists import Signs
from brooks.reading.tables.columns import neighbor_columns
from brooks.reading.tables.grid import Grid
from brooks.reading.tables.neighborhoods import Neighborhoods
from brooks.reading.tables.readings import Reading
from brooks.reading.tables.table import SEEN_ROWS
from brooks.reading.tables.tallies import never_repeats
from brooks.reading.tables.trimming import trimmed

_MOST_COLUMNS = 30  # among which to look for a column of lists


def judge(account: Account) -> Reading | Doubt | None:
    """The parts of the cells are vertices of other rows, and the cells as they stand are not."""
    options, chosen = account.options, ends.choose(account)
    separators, is_asked = cell_lists.forced(options), options.layout == "lists"
    columns = chosen.columns if chosen.is_named else _find_lists(account)
    if columns is None and (is_asked or account.table.is_marked) and _is_wide(account):
        return None  # the lists go across the columns
    columns = columns or chosen.columns
    grid = account.table.ends(columns, account.top)
    values, (keys, cells) = grid.values, grid.pairs.T
    is_announced = is_asked or _is_announced(account, columns[1])
    if separators is None:
        every = cell_lists.signs(values, cells, keys)
        found = [signs for signs in every if signs.labels < 0.5 and signs.in_keys < 0.5]
        first = _separator(account, grid, found, is_announced)
        stays_whole = first is None and not values.has_collections(cells)
        if stays_whole and (doubt := _doubt(account, grid, columns, found, is_announced)):
            return doubt
        separators = cell_lists.with_further(values, cells, keys, first) if first else ()
    is_cut = bool(separators) or values.has_collections(cells)
    if not (is_cut or is_asked or (is_announced and never_repeats(keys))):
        return None  # these are edges
    owners, neighbors = cell_lists.expand(values, cells, separators, values.among(keys))
    if (keys[owners] == NOBODY).any() and options.fill_down is not False:
        keys = blanks.filled_down(account, keys)
    lists, span = trimmed(account, Neighborhoods(grid, keys, owners, neighbors))
    if not is_asked and options.separator is None and options.columns is None:
        _rule_out_groups(account, lists, columns, is_announced or chosen.is_named)
    ends.leave_all_but(account, columns)
    return neighborhoods.links(account, lists, span)


def _is_wide(account: Account) -> bool:
    return account.table.seen().below(account.top).width > ends.first_column(account) + 2


def _is_announced(account: Account, column: int) -> bool:
    """By a colon or an arrow after each vertex, or by the column's name."""
    return account.table.is_marked or column in neighbor_columns(ends.column_names(account))


def _find_lists(account: Account) -> tuple[int, int] | None:
    """The column whose values another column's lists name, and that other."""
    columns = range(ends.first_column(account), len(ends.column_names(account)))
    if len(columns) > _MOST_COLUMNS or account.table.is_marked:
        return None
    seen = account.table.seen().below(account.top).first_rows(SEEN_ROWS)
    best, found = 0.5, None
    for key in [column for column in columns if never_repeats(seen.column(column))]:
        for column in [column for column in columns if column != key]:
            for signs in cell_lists.signs(seen.values, seen.column(column), seen.column(key)):
                if signs.keys > max(best, 0.9 * signs.is_weak) and signs.labels < 0.5:
                    best, found = signs.keys, (key, column)
    if found:
        account.table.whole()  # in case the rest has another layout
    return found


def _separator(account: Account, grid: Grid, found: list[Signs], is_announced: bool) -> str | None:
    """The one that cuts the cells into vertices. Where a list is announced, less will do."""
    is_once = bool(found) and never_repeats(grid.pairs[:, 0], 0.05)
    best = cell_lists.likeliest([signs for signs in found if signs.shows_neighbors(is_once)])
    if best is None and is_announced:
        best = cell_lists.likeliest([signs for signs in found if not signs.is_weak])
    if best is None and is_announced and is_once:
        best = next((s for s in found if s.separator == " " and not s.in_keys), None)
        if best and not best.numeric and account.options.layout is None:
            cause = "took the words in a cell for a list"
            account.doubt(grid.line(0), cause, {"separator": "none"})
    return best.separator if best else None


def _doubt(
    account: Account, grid: Grid, columns: tuple[int, int], found: list[Signs], is_announced: bool
) -> Doubt | None:
    """About cells that stay whole. Raises `Misfit` if they are lists, though not of neighbors."""
    keys, cells = grid.pairs.T
    is_once = bool(found) and never_repeats(keys, 0.05)
    if is_once and any(signs.shows_members for signs in found):
        raise Misfit(offers.for_lists_in_cells(account, grid, 1, columns))
    for signs in found:
        is_long = is_once and signs.is_uneven and signs.longest > 2 and not signs.is_weak
        has_keys = signs.keys >= 0.5 and (signs.numeric or not signs.is_weak)
        if is_long or has_keys or (is_announced and signs.numeric):
            row = signs.first_cut(grid.values, cells)
            cause = f"took {quoted(grid.values.text(cells[row]))} for one vertex"
            offer = {"separator": cell_lists.name_of(signs.separator), "layout": "lists"}
            return Doubt(grid.line(row), cause, [offer])
    return None


def _rule_out_groups(
    account: Account, lists: Neighborhoods, columns: tuple[int, int], is_named: bool
) -> None:
    """If no item has a row of its own, the rows may be students, and the items their exams."""
    if lists.has_row.any() or np.diff(lists.owners).all():
        return
    doubt = offers.for_lists_in_cells(account, lists.grid, 1, columns)
    if not is_named:
        raise Misfit(doubt)
    if account.table.delimiter in (":", "=") and len(lists.keys) > 1:
        cause = "took the items for neighbors, though none has a row"
        account.doubt(doubt.line, cause, doubt.offers[0])
