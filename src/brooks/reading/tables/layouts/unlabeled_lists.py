"""A count line, then a line of neighbors per vertex, in order and without the vertex itself."""

import numpy as np

from brooks.reading.assembly import check_size
from brooks.reading.tables import counts
from brooks.reading.tables.account import Account, Doubt, Misfit
from brooks.reading.tables.neighborhoods import Neighborhoods
from brooks.reading.tables.readings import Links, Reading


def judge(account: Account) -> Reading | Doubt | None:
    """Numbered from 0 or from 1, every neighbor lists the vertex back."""
    is_asked = account.options.layout is not None
    proposal = counts.propose(account)
    if not is_asked and (proposal is None or not _is_possible(account, proposal)):
        return None
    top = proposal.row.line if proposal else account.top
    grid = account.table.whole().below(top)
    cells = grid.cells(account.table.margin)
    ids = grid.values.scanned()[cells.codes]
    # An isolated vertex has an empty line, which is no row.
    starts = grid.runs.counts.cumsum() - grid.runs.counts
    places = np.repeat(grid.runs.lines - starts, grid.runs.counts) + np.arange(len(grid)) - top - 1
    size = proposal.vertices if proposal else int(places.max(initial=-1)) + 1
    for base in 0, 1:
        if places.max(initial=0) >= size or ((ids < base) | (ids >= base + size)).any():
            continue
        keys = grid.values.codes([str(place + base) for place in places.tolist()])
        lists = Neighborhoods(grid, keys, cells.rows, cells.codes)
        if not len(ids) or not lists.is_listed_back.all() or not lists.is_other.all():
            continue
        if not is_asked and grid.width <= 2 and grid.is_even:
            offer = {"layout": "unlabeled-lists"}
            return Doubt(top, "each row could be a vertex's neighbors as well", [offer])
        check_size(size, account.options, account.table.place(top))
        account.details += ["below a count line"] * bool(proposal)
        return Links(
            "neighbor lists", grid.values, lists.pairs, lambda _: top, range(base, base + size)
        )
    if is_asked:
        cause = "the rows are not a count line and lists of numbers that list each other back"
        raise Misfit(Doubt(top or 1, cause, []))
    return None


def _is_possible(account: Account, proposal: counts.Counts) -> bool:
    """The first rows list each other back, or at least differ in length as edges do not."""
    rows = account.table.sample_below(proposal.row.line)
    if not rows or len(rows) > proposal.vertices or account.options.columns is not None:
        return False
    is_short = account.table.sample[-1].line - proposal.row.line <= proposal.vertices
    is_uneven = len({row.filled for row in rows}) > 1
    is_numeric = all(cell.isdecimal() for row in rows for cell in row.cells if cell)
    return (
        is_short and is_numeric and (is_uneven or proposal.edges is None or proposal.vertices <= 60)
    )
