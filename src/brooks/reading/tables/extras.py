"""The cells of a row beyond an edge's two ends: attributes, or signs of another layout."""

import re

import numpy as np

from brooks.base.machine import NOBODY
from brooks.reading.tables import cell_lists, ends, offers
from brooks.reading.tables.account import Account, Doubt, Misfit, Offer
from brooks.reading.tables.grid import Cells, Grid, Row
from brooks.reading.tables.marks import is_number
from brooks.reading.tables.table import REMARKS, SEEN_ROWS
from brooks.reading.tables.tallies import distinct, never_repeats, share
from brooks.reading.text.scanning import WORD

_MOST_KINDS = 12
_MOST_COLUMNS = 50  # that are looked into


def before_remarks(grid: Grid, cells: Cells) -> Cells:
    """Without what follows a `{` or a `#` in a row, unless that starts a vertex's name."""
    is_remark = grid.values.starting_with(REMARKS)
    if not is_remark.any():
        return cells
    is_remark &= ~grid.values.among(grid.column(0), grid.column(1))
    starts = cells.where(is_remark[cells.codes] & (cells.columns > 1))
    limits = np.full(len(grid), grid.width)
    np.minimum.at(limits, starts.rows, starts.columns)
    return cells.where(cells.columns < limits[cells.rows])


def check(account: Account, grid: Grid, chosen: ends.Ends) -> None:
    """Refuse rows whose further cells are vertices, and say which columns stay unread."""
    if grid.width <= 2:
        return
    grid = grid.first_rows(SEEN_ROWS) if grid.is_even else grid
    cells = grid.cells(account.table.margin if chosen.is_named else chosen.columns[0])
    cells = cells.where(~np.isin(cells.columns, chosen.columns))
    unread = distinct(cells.columns).tolist()
    if not set(grid.values.texts(cells.codes[:1])) & ends.CONNECTORS:
        account.leave_columns(unread)
    if not unread or account.options.columns is not None or account.options.layout is not None:
        return
    cells, names = before_remarks(grid, cells), ends.column_names(account)
    lengths = np.bincount(cells.rows, minlength=len(grid))
    if account.table.is_marked and len(cells.rows):
        row = grid.row(cells.rows[0])
        cause = f"{account.quote(row)} is a path, or a vertex and its neighbors"
        raise Misfit(Doubt(row.line, cause, [{"layout": "lists"}]))
    if not chosen.is_named:
        _suspect_groups(account, grid, cells, chosen.columns)
        is_ragged = not any(names) and len(distinct(lengths)) > 2
        _refuse_a_third_vertex(account, grid, cells, chosen.columns, is_ragged)
        _refuse_a_form(account, grid, chosen.columns, unread)
    if any(names):
        long = cells.rows[cells.columns >= len(names)]
    else:
        is_edge = grid.column(chosen.columns[1]) != NOBODY
        long = np.flatnonzero(lengths > lengths[is_edge].min(initial=grid.width))
    if len(long):
        others = [] if chosen.is_named else offers.for_long_rows(account, grid)[:-1]
        warn_of_long_row(account, grid.row(long[0]), others)


def warn_of_long_row(account: Account, row: Row, others: list[Offer]) -> None:
    cause = f"the rows differ in length, and only two cells of {account.quote(row)} were read"
    account.doubts.append(Doubt(row.line, cause, others, is_always=True))


def _refuse_a_third_vertex(
    account: Account, grid: Grid, cells: Cells, columns: tuple[int, int], is_ragged: bool
) -> None:
    """In a column where most cells are vertices of other rows.

    In rows of one length a number is a weight. A few words that recur are kinds, whatever else
    has their names, and a row's own vertex may be its winner.
    """
    firsts, seconds = (grid.column(column) for column in columns)
    is_vertex = grid.values.among(firsts, seconds)
    is_own = (cells.codes == firsts[cells.rows]) | (cells.codes == seconds[cells.rows])
    is_third = is_vertex[cells.codes] & ~is_own
    if not is_ragged:
        is_third &= grid.values.scanned()[cells.codes] == WORD
    sizes = np.bincount(cells.columns)
    is_suspect = (sizes > 0) & (2 * np.bincount(cells.columns, is_third) >= sizes)
    for column in np.flatnonzero(is_suspect)[:_MOST_COLUMNS]:
        kinds = len(distinct(cells.codes[cells.columns == column]))
        if kinds > min(sizes[column] / 4, is_vertex.sum() / 4, _MOST_KINDS):
            row = grid.row(cells.rows[(is_third & (cells.columns == column)).argmax()])
            cause = f"{account.quote(row)} does not look like an edge: it names a third vertex"
            raise Misfit(Doubt(row.line, cause, offers.for_long_rows(account, grid)))


def _suspect_groups(account: Account, grid: Grid, cells: Cells, pair: tuple[int, int]) -> None:
    """`s1 101 102`: a word that has one row, and then numbers that are alike in every column."""
    keys, scanned = grid.column(pair[0]), grid.values.scanned()
    is_member = grid.values.among(grid.column(pair[1]))[cells.codes] & (scanned[cells.codes] >= 0)
    if share(is_member) > 0.1 and (scanned[keys] == WORD).all() and never_repeats(keys):
        found = offers.for_long_rows(account, grid)[:1]
        account.doubt(grid.line(0), "the rows could be groups as well", *found)


def _refuse_a_form(account: Account, grid: Grid, pair: tuple[int, int], unread: list[int]) -> None:
    """`time,name,exams`: the first two columns join nothing up, and another holds lists."""
    if not never_repeats(np.concatenate([grid.column(column) for column in pair]), 0.1):
        return
    for column in unread[:_MOST_COLUMNS]:
        if cell_lists.holds_members(grid.values, grid.column(column)):
            raise Misfit(offers.for_lists_in_cells(account, grid, column, (pair[0], column)))


def refuse_prose(account: Account, sample: list[Row]) -> None:
    """Any text splits into words, and sentences and tuples split at their commas."""
    if sample and all(re.fullmatch(r"[(\[][^)\]]*", row.cells[0]) for row in sample):
        cause = "does not look like an edge; leave out the brackets, or name the --delimiter"
        raise Misfit(Doubt(sample[0].line, f"{account.quote(sample[0])} {cause}", []))
    if suspects := _wordy(sample) if account.table.delimiter == "" else _sentences(sample):
        found = offers.for_long_rows(account, account.table.seen().below(account.top))
        cause = f"{account.quote(suspects[0])} does not look like an edge"
        raise Misfit(Doubt(suspects[0].line, cause, found))


def _wordy(sample: list[Row]) -> list[Row]:
    """The rows with a third word, unless each has one, or the first two are numbers."""
    is_numbered = all(is_number(cell) for row in sample for cell in row.cells[:2])
    if is_numbered or (len(sample) > 2 and {len(row.cells) for row in sample} == {3}):
        return []
    longer = [row for row in sample if row.cells[2:] and row.cells[2][:1] not in REMARKS]
    return [row for row in longer if not is_number(row.cells[2])]


def _sentences(sample: list[Row]) -> list[Row]:
    cells = [cell for row in sample for cell in row.cells if cell]
    long = [row for row in sample if any(cell.count(" ") > 2 for cell in row.cells)]
    is_ended = any(cell.endswith((".", "!", "?")) for cell in cells)
    return long if 2 * len(long) > len(sample) and is_ended and len({*cells}) == len(cells) else []
