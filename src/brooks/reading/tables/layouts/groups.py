"""Groups whose members all conflict. No table shows by itself that it holds them."""

import numpy as np

from brooks.base.machine import NOBODY, IntArray
from brooks.base.wording import quoted
from brooks.reading.tables import blanks, cell_lists, ends, totals, wide
from brooks.reading.tables.account import Account
from brooks.reading.tables.cell_lists import Separators
from brooks.reading.tables.readings import Memberships, Reading
from brooks.reading.tables.tallies import never_repeats
from brooks.reading.tables.values import Values


def judge(account: Account) -> Reading:
    """The members are in one column, across the columns beside the group, or all of a row."""
    asked = ends.asked_columns(account)
    if len(asked) == 2:
        return _in_a_column(account, (asked[0], asked[1]))
    return _beside_their_group(account, asked[0], asked[1:]) if asked else _in_rows(account)


def _in_a_column(account: Account, columns: tuple[int, int]) -> Reading:
    grid = account.table.ends(columns, account.top)
    ends.leave_all_but(account, columns)
    pairs = ends.without_repeated_header(account, grid, columns)
    pairs = blanks.fill_down(account, grid, totals.without_total_row(account, grid, pairs))
    found = Memberships("groups", grid.values, pairs[:, 0], pairs[:, 1])
    taken_apart = _with_lists(account, found)
    return found if taken_apart is found else _without_fillers(account, taken_apart)


def _beside_their_group(account: Account, group: int, members: list[int]) -> Reading:
    grid = account.table.whole().below(account.top)
    groups, cells = wide.group_of_each_row(account, grid, group), wide.cells_of(account, grid)
    cells = cells.where(np.isin(cells.columns, members) if members else cells.columns != group)
    cells = wide.without_totals(account, grid, cells, groups)
    columns = members or wide.all_but(account, group)
    if members:
        ends.leave_all_but(account, [group, *members])
    if marked := wide.as_marks(account, grid, cells, groups, columns):
        return marked
    if not members:
        cells = wide.without_attributes(account, grid, cells, group)
        wide.refuse_memberships(account, grid, cells, groups)
    found = Memberships("groups", grid.values, groups[cells.rows], cells.codes)
    return _without_fillers(account, _with_lists(account, found))


def _in_rows(account: Account) -> Reading:
    if account.header and account.header.filled < 2 and not account.is_header_sure:
        account.header = None  # a group of one, rather than a title
    grid = account.table.whole().below(account.top)
    cells = wide.cells_of(account, grid)
    found = Memberships("a group per row", grid.values, cells.rows.astype(np.int32), cells.codes)
    return _without_fillers(account, _with_lists(account, found))


def _without_fillers(account: Account, found: Memberships) -> Memberships:
    is_filler = blanks.stand_ins(account, found.values, found.values.among(found.members))
    found.members = np.where(is_filler[found.members], np.int32(NOBODY), found.members)
    return found


def _with_lists(account: Account, found: Memberships) -> Memberships:
    """The memberships with each list in a cell taken apart; the same object if there is none."""
    values, cells = found.values, found.members
    separators = cell_lists.forced(account.options)
    is_typed = values.has_collections(cells)
    if separators is None:
        separators = () if is_typed else _separators(account, values, found.groups, cells)
    if not separators and not is_typed:
        return found
    account.details.append("with lists in cells")
    owners, members = cell_lists.expand(values, cells, separators, values.among())
    return Memberships(found.layout, values, found.groups[owners], members)


def _separators(account: Account, values: Values, groups: IntArray, cells: IntArray) -> Separators:
    """Where each group has one cell, that is likely a list, since else nothing would conflict."""
    if not (found := list(cell_lists.signs(values, cells, cells[:0]))):
        return ()
    is_once = never_repeats(groups, 0.2)
    best = cell_lists.likeliest([signs for signs in found if signs.shows_members])
    if best and (is_once or best.leaves_no_doubt):
        return cell_lists.with_further(values, cells, cells[:0], best.separator)
    firm = [signs for signs in found if not signs.is_weak or signs.numeric]
    best = best or cell_lists.likeliest(firm or found)
    if best is None or not (is_once or (best.shows_members and best in firm)):
        return ()
    example = quoted(values.text(cells[best.first_cut(values, cells)]))
    if is_once and best in firm:
        if not best.is_uneven and not best.numeric:
            account.doubt(None, f"took {example} for a list", {"separator": "none"})
        return (best.separator,)
    offer = {"separator": cell_lists.name_of(best.separator)}
    account.doubt(None, f"took {example} for one vertex", offer)
    return ()
