"""A row per group, with its members across the columns: which cells are members."""

import numpy as np

from brooks.base.machine import NOBODY, IntArray
from brooks.base.wording import listed
from brooks.reading.tables import blanks, cell_lists, ends
from brooks.reading.tables.account import Account, Doubt, Misfit
from brooks.reading.tables.columns import numbered_columns
from brooks.reading.tables.grid import Cells, Grid
from brooks.reading.tables.marks import is_number, read_mark
from brooks.reading.tables.readings import Memberships
from brooks.reading.tables.tallies import count_pairs, distinct, never_repeats
from brooks.reading.tables.totals import is_total
from brooks.reading.text.scanning import WORD

_MOST_COLUMNS = 30  # among which to look for lists


def cells_of(account: Account, grid: Grid) -> Cells:
    """Without row numbers, and without the rows that repeat the header."""
    header, cells = account.header, grid.cells(ends.first_column(account))
    if header is None or account.table.is_typed or header.filled < 2:
        return cells
    names = np.append(grid.values.codes(header.cells), NOBODY)
    is_name = cells.codes == names[np.minimum(cells.columns, len(names) - 1)]
    return cells.where(np.bincount(cells.rows, is_name)[cells.rows] < header.filled)


def all_but(account: Account, group: int) -> list[int]:
    """The named columns that may stand for vertices."""
    names = list(enumerate(ends.column_names(account)))[ends.first_column(account) :]
    return [column for column, name in names if name and column != group and not is_total(name)]


def group_of_each_row(account: Account, grid: Grid, column: int) -> IntArray:
    """A row without a name is a group of its own, or with `fill_down` goes on from above."""
    names = grid.column(column)
    if account.options.fill_down:
        names = blanks.filled_down(account, names)
    is_nameless = (names == NOBODY) & grid.filled_rows()
    if is_nameless.any() and account.options.fill_down is None:
        cause = "took a row with an empty group cell for a group of its own"
        account.doubt(grid.line(is_nameless.argmax()), cause, {"fill_down": True})
    own_numbers = len(grid.values) + np.arange(len(grid), dtype=np.int32)
    return np.where(names == NOBODY, own_numbers, names)


def without_totals(account: Account, grid: Grid, cells: Cells, groups: IntArray) -> Cells:
    """A column, or a last row, that is named as a total and holds only numbers."""
    if account.options.totals is False or not len(cells.rows):
        return cells
    is_word = grid.values.scanned()[cells.codes] == WORD
    is_kept = np.ones(len(is_word), bool)
    for column, name in enumerate(ends.column_names(account)):
        if is_total(name) and not is_word[cells.columns == column].any():
            account.unread.append("the total column")
            is_kept &= cells.columns != column
    is_last, group = cells.rows == cells.rows[-1], groups[cells.rows[-1]]
    is_named = group < len(grid.values) and is_total(grid.values.text(group))
    if (account.options.totals and is_kept.all()) or (is_named and not is_word[is_last].any()):
        account.unread.append("the total row")
        is_kept &= ~is_last
    return cells.where(is_kept)


def as_marks(
    account: Account, grid: Grid, cells: Cells, groups: IntArray, columns: list[int]
) -> Memberships | None:
    """A column per vertex, with a mark in the rows of its groups, if most columns are that."""
    names, values = ends.column_names(account), grid.values
    codes = distinct(cells.codes).astype(np.int32)
    marks = list(map(_tick, values.texts(codes)))
    is_other = values.among(codes[[mark is None for mark in marks]])
    others = distinct(cells.columns[is_other[cells.codes]]).tolist()
    ticked = sorted({*columns} - {*others})
    marked = cells.where(np.isin(cells.columns, ticked))
    if len(ticked) <= len(others) or not len(marked.codes):
        return None
    is_twice = count_pairs(marked.rows, marked.codes) < len(marked.codes)
    if {*ticked} <= {*numbered_columns(names)} and not is_twice:
        return None  # under `exam1,exam2`, members that happen to be named 1, x or y
    account.details.append("with a column per vertex")
    account.leave_columns(others)
    marked = marked.where(values.among(codes[list(map(bool, marks))])[marked.codes])
    vertices = values.codes(names)
    members = vertices[marked.columns]
    return Memberships("groups", values, groups[marked.rows], members, vertices[ticked])


def _tick(text: str) -> bool | None:
    return None if is_number(text) and text not in ("0", "1", "0.0", "1.0") else read_mark(text)


def without_attributes(account: Account, grid: Grid, cells: Cells, group: int) -> Cells:
    """Beside `exam1,exam2` or a column of lists, a name or a class shares no value with those."""
    names, filled = ends.column_names(account), distinct(cells.columns).tolist()
    family = [column for column in numbered_columns(names) if column != group] or [
        column
        for column in filled[:_MOST_COLUMNS]
        if cell_lists.holds_members(grid.values, grid.column(column))
    ]
    if not family:
        return cells
    is_member = grid.values.among(cells.codes[np.isin(cells.columns, family)])
    sharing = distinct(cells.columns[is_member[cells.codes]]).tolist()
    apart = [c for c in filled if c not in sharing and c < len(names) and names[c]]
    personal = [c for c in apart if len(grid) > 2 and never_repeats(grid.column(c))]
    account.leave_columns(personal)
    if doubtful := [names[column] for column in apart if column not in personal]:
        members = ",".join(names[column] for column in sharing if column < len(names))
        cause = f"took the cells under {listed(doubtful)} for members too"
        account.doubt(account.top, cause, {"vertex": members})
    return cells.where(~np.isin(cells.columns, personal))


def refuse_memberships(account: Account, grid: Grid, cells: Cells, groups: IntArray) -> None:
    """`student,exam,grade`: a group has many rows, and no two columns share a value."""
    columns = distinct(cells.columns).tolist()
    is_apart = count_pairs(cells.codes, cells.columns) == len(distinct(cells.codes))
    if len(columns) > 1 and is_apart and not never_repeats(groups, 0.2):
        names = ends.column_names(account)
        choices = [(names[c] if c < len(names) else "") or c + 1 for c in columns[:4]]
        row = grid.row(cells.rows[0])
        cause = f"each group has several rows, so only one cell of {account.quote(row)} is a member"
        raise Misfit(Doubt(row.line, cause, [{"vertex": choice} for choice in choices]))
