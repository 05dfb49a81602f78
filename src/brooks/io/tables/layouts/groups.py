"""Groups whose members all conflict. No table shows by itself that it holds them."""

import numpy as np

from brooks.io.tables import blanks, cell_lists, ends, totals
from brooks.io.tables.account import Account
from brooks.io.tables.columns import numbered_columns
from brooks.io.tables.grid import Cells, Grid
from brooks.io.tables.marks import is_number, read_mark
from brooks.io.tables.readings import Memberships, Reading
from brooks.io.tables.values import Values
from brooks.io.text.scanning import WORD
from brooks.machine import NOBODY, IntArray
from brooks.wording import listed, quoted


def judge(account: Account) -> Reading:
    """The members are in one column, across the columns beside the group, or all of a row."""
    asked = ends.asked_columns(account)
    if len(asked) == 2:
        return _in_a_column(account, (asked[0], asked[1]))
    if not asked and not account.options.header and not account.table.is_typed:
        is_title = account.header is not None and account.header.filled < 2
        account.header = None if is_title else account.header
    grid = account.table.whole().below(account.top)
    cells = _without_repeated_header(account, grid, grid.cells())
    if not asked:
        cells = cells.where(cells.columns >= ends.first_column(account))
        return _members(account, grid, cells.rows.astype(np.int32), cells.codes, "a group per row")
    groups = _group_of_each_row(account, grid, grid.column(asked[0]))
    if len(asked) > 1:
        cells = cells.where(np.isin(cells.columns, asked[1:]))
        _leave_others(account, asked)
    else:
        is_index = cells.columns < ends.first_column(account)
        cells = _without_totals(
            account, grid, cells.where((cells.columns != asked[0]) & ~is_index), groups
        )
        if marked := _as_marks(account, grid, cells, groups):
            return marked
        cells = _without_attributes(account, grid, cells, asked[0])
    return _members(account, grid, groups[cells.rows], cells.codes, "groups")


def _in_a_column(account: Account, columns: tuple[int, int]) -> Reading:
    grid = account.table.ends(columns, account.top)
    _leave_others(account, list(columns))
    pairs = ends.without_repeated_header(account, grid, columns)
    pairs = blanks.fill_down(account, grid, totals.without_total_row(account, grid, pairs))
    return _members(account, grid, pairs[:, 0], pairs[:, 1], "groups")


def _leave_others(account: Account, columns: list[int]) -> None:
    every = range(ends.first_column(account), len(ends.column_names(account)))
    account.leave_columns([column for column in every if column not in columns])


def _members(
    account: Account, grid: Grid, groups: IntArray, cells: IntArray, layout: str
) -> Reading:
    values = grid.values
    separators = cell_lists.forced(account.options)
    if separators is None:
        separators = _separators(account, grid, groups, cells)
    if separators or values.has_collections(cells):
        owners, cells = cell_lists.expand(values, cells, separators, values.among())
        groups = groups[owners]
        account.details.append("with lists in cells")
    elif account.options.vertex is not None and "," not in str(account.options.vertex):
        return Memberships(layout, values, groups, cells)
    fillers = blanks.stand_ins(account, values, values.among(cells) & (values.scanned() < 0))
    return Memberships(
        layout, values, groups, np.where(fillers[cells], NOBODY, cells).astype(np.int32)
    )


def _separators(
    account: Account, grid: Grid, groups: IntArray, cells: IntArray
) -> cell_lists.Separators:
    """Where each group has one cell, that is a list, or else nothing would conflict."""
    values, nothing = grid.values, cells[:0]
    found = list(cell_lists.signs(values, cells, nothing))
    if not found or values.has_collections(cells):
        return ()
    is_once = blanks.never_repeats(groups, 0.2)
    best = cell_lists.likeliest([signs for signs in found if signs.shows_members])
    is_plain = best is not None and not best.is_weak and best.recurring >= 0.6 and best.is_uneven
    if best and (
        is_once or best.bracketed or is_plain or (best.recurring >= 0.9 and not best.is_weak)
    ):
        return cell_lists.with_further(values, cells, nothing, best.separator)
    best = best or cell_lists.likeliest([s for s in found if not s.is_weak or s.numeric] or found)
    if best is None or not (is_once or (best.shows_members and not best.is_weak)):
        return ()
    example = quoted(
        values.text(cells[values.holding(best.separator.strip() or best.separator)[cells].argmax()])
    )
    if is_once and (not best.is_weak or best.numeric):
        if not best.is_uneven and not best.numeric:
            account.doubt(None, f"took {example} for a list", {"separator": "none"})
        return (best.separator,)
    account.doubt(
        None, f"took {example} for one vertex", {"separator": cell_lists.name_of(best.separator)}
    )
    return ()


def _group_of_each_row(account: Account, grid: Grid, names: IntArray) -> IntArray:
    """A row without a name is a group of its own, or with `fill_down` goes on from above."""
    if account.options.fill_down:
        names = blanks.filled_down(account, names)
    is_nameless = (names == NOBODY) & grid.filled_rows()
    if is_nameless.any() and account.options.fill_down is None:
        cause = "took a row with an empty group cell for a group of its own"
        account.doubt(grid.line(is_nameless.argmax()), cause, {"fill_down": True})
    return np.where(names == NOBODY, len(grid.values) + np.arange(len(grid)), names).astype(
        np.int32
    )


def _without_repeated_header(account: Account, grid: Grid, cells: Cells) -> Cells:
    if account.header is None or account.table.is_typed or account.header.filled < 2:
        return cells
    names = np.append(grid.values.codes(account.header.cells), NOBODY)
    is_name = cells.codes == names[np.minimum(cells.columns, len(names) - 1)]
    return cells.where(np.bincount(cells.rows, is_name)[cells.rows] < account.header.filled)


def _without_totals(account: Account, grid: Grid, cells: Cells, groups: IntArray) -> Cells:
    """A column, or a last row, that is named as a total and holds only numbers."""
    if account.options.totals is False or not len(cells.rows):
        return cells
    is_word = grid.values.scanned()[cells.codes] == WORD
    for column, name in enumerate(ends.column_names(account)):
        if totals.is_total(name) and not is_word[cells.columns == column].any():
            account.unread.append("the total column")
            cells, is_word = cells.where(cells.columns != column), is_word[cells.columns != column]
    is_last = cells.rows == cells.rows.max(initial=0)
    group = groups[cells.rows.max(initial=0)]
    is_named = group < len(grid.values) and totals.is_total(grid.values.text(group))
    if (account.options.totals and not account.unread) or (is_named and not is_word[is_last].any()):
        account.unread.append("the total row")
        return cells.where(~is_last)
    return cells


def _as_marks(account: Account, grid: Grid, cells: Cells, groups: IntArray) -> Reading | None:
    """A column per vertex, with a mark in the rows of its groups."""
    names, values = ends.column_names(account), grid.values
    distinct = np.flatnonzero(values.among(cells.codes)).astype(np.int32)
    texts = values.texts(distinct[:20])
    is_ticked = all(
        text in ("0", "1") or (not is_number(text) and read_mark(text) is not None)
        for text in texts
    )
    columns = np.unique(cells.columns)
    if (
        not is_ticked
        or not len(columns)
        or columns[-1] >= len(names)
        or not all(names[c] for c in columns)
    ):
        return None
    if len(numbered_columns(names)) >= len(columns) and len(
        np.unique(cells.rows << 32 | cells.codes)
    ) == len(cells.codes):
        return None  # members that happen to be named 1, x or y
    cells = cells.where(
        values.among(distinct[[bool(read_mark(text)) for text in texts]])[cells.codes]
    )
    vertices = values.codes(names)
    account.details.append("with a column per vertex")
    is_vertex = [bool(name) and not totals.is_total(name) for name in names]
    is_vertex[: ends.first_column(account)] = [False] * ends.first_column(account)
    is_vertex[ends.asked_columns(account)[0]] = False
    return Memberships(
        "groups", values, groups[cells.rows], vertices[cells.columns], vertices[is_vertex]
    )


def _without_attributes(account: Account, grid: Grid, cells: Cells, group: int) -> Cells:
    """Beside `exam1,exam2`, a column such as a name or a class shares no value with those."""
    names = ends.column_names(account)
    family = [column for column in numbered_columns(names) if column != group]
    if not family:
        family = _columns_of_lists(grid.values, cells)
    is_member = grid.values.among(cells.codes[np.isin(cells.columns, family)])
    others = [
        c
        for c in np.unique(cells.columns).tolist()
        if c not in family and c < len(names) and names[c]
    ]
    apart = [c for c in others if family and not is_member[cells.codes[cells.columns == c]].any()]
    personal = [
        c for c in apart if len(grid) > 2 and blanks.never_repeats(cells.codes[cells.columns == c])
    ]
    account.leave_columns(personal)
    if doubtful := [names[column] for column in apart if column not in personal]:
        members = ",".join(names[column] for column in sorted({*family, *others} - {*apart}))
        account.doubt(
            account.top,
            f"took the cells under {listed(doubtful)} for members too",
            {"vertex": members},
        )
    return cells.where(~np.isin(cells.columns, personal))


def _columns_of_lists(values: Values, cells: Cells) -> list[int]:
    columns = np.unique(cells.columns).tolist()
    own = {column: cells.codes[cells.columns == column] for column in columns[:30]}
    return [
        column
        for column, codes in own.items()
        if values.has_collections(codes)
        or any(s.shows_members for s in cell_lists.signs(values, codes, codes[:0]))
    ]
