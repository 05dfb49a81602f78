"""A row per edge: two vertices, and perhaps attributes."""

import numpy as np

from brooks.base.machine import NOBODY, IntArray
from brooks.base.wording import listed
from brooks.reading.tables import blanks, counts, ends, extras, totals
from brooks.reading.tables.account import Account, Doubt, Misfit
from brooks.reading.tables.grid import Grid
from brooks.reading.tables.marks import is_number
from brooks.reading.tables.readings import Links, Reading
from brooks.reading.tables.tallies import never_repeats


def judge(account: Account) -> Reading:
    """No row names a third vertex. Raises `Misfit` for one that does, since no layout is left."""
    table, options = account.table, account.options
    chosen = ends.choose(account)
    is_guessed = not chosen.is_named and options.layout is None
    top, span = _below_counts(account, chosen.columns)
    is_bare = account.header is None and options.header is None and not table.is_typed
    if is_guessed and (is_bare or table.delimiter == ""):
        extras.refuse_prose(account, table.sample_below(top))
    grid = table.ends(chosen.columns, top)
    extras.check(account, table.seen().below(top), chosen)
    if table.overlong and options.columns is None and options.layout is None:
        extras.warn_of_long_row(account, table.overlong, [])
    names = ends.column_names(account)[ends.first_column(account) :]
    if is_guessed and len(names) > 2 and (any(names) or table.is_typed):
        taken = listed(ends.column_names(account)[c] or c + 1 for c in chosen.columns)
        cause = f"took the columns {taken} as the ends of the edges"
        account.warn(account.top, f"{cause}; --source and --target choose others")
    pairs = ends.without_repeated_header(account, grid, chosen.columns)
    pairs = totals.without_total_row(account, grid, pairs)
    if table.delimiter == "":
        _require_two(account, grid, pairs)
    pairs = blanks.fill_down(account, grid, pairs)
    if is_bare and top == 0:
        _suspect_header(account, grid, pairs)
    return Links("edges", grid.values, pairs, grid.line, span)


def _below_counts(account: Account, columns: tuple[int, int]) -> tuple[int, range | None]:
    """The line after which the edges start, and the vertices that a count line declares."""
    table, proposal = account.table, counts.propose(account)
    if proposal is None or counts.is_ruled_out(account, proposal, columns):
        return account.top, None
    rest = table.sample_below(proposal.last_line)
    if proposal.row.filled > 1:
        could_be_data = any(row.filled == proposal.row.filled for row in rest)
    else:  # an isolated vertex, if others are written so, or it is followed by a delimiter
        is_padded = bool(table.delimiter) and len(proposal.row.cells) > 1
        is_alone = proposal.last_line == proposal.row.line and " " not in proposal.row.cells[0]
        could_be_data = is_alone and (is_padded or any(row.filled == 1 for row in rest))
    grid = table.ends(columns, proposal.last_line)
    comparison = counts.Comparison(account, proposal, grid.values, grid.pairs)
    if comparison.holds(could_be_data):
        return proposal.last_line, comparison.accept()
    return account.top, None


def _require_two(account: Account, grid: Grid, pairs: IntArray) -> None:
    """White space cannot show an empty cell, so a short row may have been cut off."""
    if (
        pairs.min(initial=0) == NOBODY
        and (short := (pairs[:, 0] == NOBODY) != (pairs[:, 1] == NOBODY)).any()
    ):
        row = grid.row(short.argmax())
        cause = f"an edge needs two vertices, but found {account.quote(row)}"
        raise Misfit(Doubt(row.line, cause, [{"layout": "lists"}]))


def _suspect_header(account: Account, grid: Grid, pairs: IntArray) -> None:
    """The first edge could be a header, if its two words never come back as the others do."""
    start = pairs[:60]
    is_edge = (start != NOBODY).all(axis=1) & (start[:, 0] != start[:, 1])
    row = int(is_edge.argmax()) if len(start) else 0
    later = start[row + 1 :][start[row + 1 :] != NOBODY]
    if len(start) < row + 3 or not is_edge[row] or never_repeats(later):
        return
    names = grid.values.texts(start[row])
    if any(map(is_number, names)) or np.isin(later, start[row]).any():
        return
    if all(np.count_nonzero(pairs == code) == 1 for code in start[row]):
        cause = f"took {listed(names)} for data; --header or --no-header settles it"
        if not grid.values.among(pairs[:, 0])[pairs[:, 1]].any():
            cause += ", and --group with --vertex reads memberships"
        account.warn(grid.line(row), cause)
