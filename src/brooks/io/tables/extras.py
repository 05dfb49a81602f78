"""The cells of a row beyond an edge's two ends: attributes, or signs of another layout."""

import re
from itertools import combinations

import numpy as np

from brooks.io.tables import blanks, cell_lists, ends
from brooks.io.tables.account import Account, Doubt, Misfit, Offer
from brooks.io.tables.grid import Cells, Grid, Row
from brooks.io.tables.marks import is_number
from brooks.io.tables.table import REMARKS
from brooks.io.text.scanning import WORD
from brooks.machine import NOBODY

_MOST_COLUMNS = 12  # among which to look for a better pair


def before_remarks(grid: Grid, cells: Cells) -> Cells:
    """Without what follows a `{` or a `#` in a row, unless that starts a vertex's name."""
    is_remark = grid.values.starting_with(REMARKS) & ~grid.values.among(
        grid.column(0), grid.column(1)
    )
    starts = cells.where(is_remark[cells.codes] & (cells.columns > 1))
    limits = np.full(len(grid), grid.width)
    np.minimum.at(limits, starts.rows, starts.columns)
    return cells.where(cells.columns < limits[cells.rows])


def check(account: Account, grid: Grid, chosen: ends.Ends) -> None:
    """Refuse rows whose further cells are vertices, and say which columns stay unread."""
    start = ends.first_column(account) if not chosen.is_named else account.table.margin
    if grid.width <= 2:
        return
    cells = grid.cells(start)
    cells = cells.where(~np.isin(cells.columns, chosen.columns))
    unread = np.unique(cells.columns).tolist()
    is_arrow = (
        chosen.columns == (0, 2)
        and account.sample[0].cells[1:2]
        and account.sample[0].cells[1] in ends.CONNECTORS
    )
    account.leave_columns(unread[1:] if is_arrow else unread)
    if not unread or account.options.columns is not None or account.options.layout is not None:
        return
    cells = before_remarks(grid, cells)
    names = ends.column_names(account)
    lengths = np.bincount(cells.rows, minlength=len(grid))
    if any(names):
        long = cells.rows[cells.columns >= len(names)]
    else:
        is_edge = grid.column(chosen.columns[1]) != NOBODY
        long = np.flatnonzero(lengths > lengths[is_edge].min(initial=grid.width))
    if not chosen.is_named:
        is_ragged = not any(names) and len(np.unique(lengths)) > 2
        if (row := _row_with_a_third_vertex(grid, cells, chosen.columns, is_ragged)) is not None:
            cause = (
                f"{account.quote(row)} does not look like an edge: it names more than two vertices"
            )
            raise Misfit(Doubt(row.line, cause, offers(account, grid)))
        _refuse_a_form(account, grid, chosen.columns, unread)
    if len(long):
        warn_of_long_row(
            account, grid.row(long[0]), offers(account, grid)[:-1] if not chosen.is_named else []
        )


def warn_of_long_row(account: Account, row: Row, others: list[Offer]) -> None:
    cause = f"the rows differ in length, and only two cells of {account.quote(row)} were read"
    account.doubts.append(Doubt(row.line, cause, others, is_always=True))


def _row_with_a_third_vertex(
    grid: Grid, cells: Cells, columns: tuple[int, int], is_ragged: bool
) -> Row | None:
    """One from a column in which most cells are vertices of other rows.

    In rows of one length a number is a weight. A few words that recur are kinds, whatever else
    has their names, and a row's own vertex may be its winner.
    """
    firsts, seconds = (grid.column(column) for column in columns)
    is_vertex = grid.values.among(firsts, seconds)
    is_third = (
        is_vertex[cells.codes]
        & (cells.codes != firsts[cells.rows])
        & (cells.codes != seconds[cells.rows])
    )
    if not is_ragged:
        is_third &= grid.values.scanned()[cells.codes] == WORD
    sizes = np.bincount(cells.columns)
    for column in np.flatnonzero((2 * np.bincount(cells.columns, is_third) >= sizes) & (sizes > 0))[
        :50
    ]:
        own = cells.columns == column
        kinds = len(np.unique(cells.codes[own]))
        if 4 * kinds > min(sizes[column], is_vertex.sum()) or kinds > 12:
            return grid.row(cells.rows[(own & is_third).argmax()])
    return None


def _refuse_a_form(
    account: Account, grid: Grid, columns: tuple[int, int], unread: list[int]
) -> None:
    """`time,name,exams`: the first two columns join nothing up, and another holds lists."""
    if not blanks.never_repeats(np.concatenate([grid.column(c) for c in columns]), 0.1):
        return
    for column in unread[:_MOST_COLUMNS]:
        cells = grid.column(column)
        if any(
            s.shows_members for s in cell_lists.signs(grid.values, cells, cells[:0])
        ) or grid.values.has_collections(cells):
            raise Misfit(list_doubt(account, grid, (columns[0], column)))


def list_doubt(
    account: Account, grid: Grid, columns: tuple[int, int], is_narrowed: bool = False
) -> Doubt:
    """About a column of lists whose items have no rows of their own."""
    cells = grid.column(1 if is_narrowed else columns[1])
    row = grid.row(grid.values.holding(cell_lists.SIGNS)[cells].argmax())
    key, items = _names(account, columns)
    cause = f"{account.quote(row)} has a list in a cell, of a group's members or of neighbors"
    ends_offer = {"source": key, "target": items}
    found = [
        {"group": key, "vertex": items},
        ends_offer | {"layout": "lists"},
        ends_offer | {"separator": "none"},
    ]
    return Doubt(row.line, cause, found)


def _names(account: Account, columns: tuple[int, ...]) -> list[str | int]:
    """The columns as an option names them: by the first row if that is a header, else by number."""
    table = account.table
    first = account.header or table.sample[0]
    names = [cell for column in columns for cell in first.cells[column : column + 1]]
    below = {
        word for row in table.sample[1:] for cell in row.cells for word in re.findall(r"\w+", cell)
    }
    is_unlike_data = all(
        re.fullmatch(r"[^\d,;|]+", name) and not {*name.split()} <= below for name in names
    )
    is_guessed = (
        len(table.sample) > 1
        and account.options.header is None
        and not table.is_marked
        and not table.is_typed
        and is_unlike_data
        and not {*first.cells} & below
    )
    if (
        (account.header or is_guessed)
        and len({*names} - {""}) == len(columns)
        and not any(map(is_number, names))
    ):
        return list(names)
    return [column + 1 for column in columns]


def offers(account: Account, grid: Grid) -> list[Offer]:
    """The readings that the evidence allows for rows with many vertices. The last is edges."""
    start = ends.first_column(account)
    keys, cells = grid.column(start), grid.cells(start + 1)
    is_apart = not grid.values.among(keys)[cells.codes].any()
    is_once = blanks.never_repeats(keys)
    every = grid.cells(start)
    is_twice = len(np.unique(every.rows << 32 | every.codes)) < len(every.codes)
    found: list[Offer] = []
    if is_once and is_apart:
        found.append({"group": _names(account, (start,))[0]})
    if not is_twice and not (is_once and is_apart and account.header):
        found.append({"layout": "groups"})
    if not is_twice:
        found.append({"layout": "lists"})
    source, target = _names(account, _likeliest_ends(grid, start))
    return [*found, {"source": source, "target": target}]


def _likeliest_ends(grid: Grid, start: int) -> tuple[int, int]:
    """The two columns that have most values in common; the first two, if no others stand out."""
    masks = {
        c: grid.values.among(grid.column(c))
        for c in range(start, min(grid.width, start + _MOST_COLUMNS))
    }

    def common(pair: tuple[int, int]) -> float:
        first, second = (masks[column] for column in pair)
        return float((first & second).sum() / max((first | second).sum(), 1))

    best = max(combinations(masks, 2), key=common, default=(start, start + 1))
    return best if len(masks) > 1 and not common((start, start + 1)) else (start, start + 1)


def refuse_prose(account: Account, sample: list[Row]) -> None:
    """Any text splits into words, and sentences split at their commas."""
    cells = [cell for row in sample for cell in row.cells if cell]
    if account.table.delimiter == "":
        longer = [
            row for row in sample if row.cells[2:] and not row.cells[2].startswith(tuple(REMARKS))
        ]
        suspects = [row for row in longer if not is_number(row.cells[2])]
        numbered = all(is_number(cell) for row in sample for cell in row.cells[:2])
        if numbered or (len(sample) > 2 and {len(row.cells) for row in sample} == {3}):
            suspects = []
    else:
        suspects = [row for row in sample if any(cell.count(" ") > 2 for cell in row.cells)]
        is_ended = any(cell.endswith((".", "!", "?")) for cell in cells)
        if not (2 * len(suspects) > len(sample) and is_ended and len(set(cells)) == len(cells)):
            suspects = []
    found = offers(account, account.table.seen().below(account.top)) if suspects else []
    cause = "does not look like an edge"
    if sample and all(re.fullmatch(r"[(\[][^)\]]*", row.cells[0]) for row in sample):
        suspects, found = sample, []  # tuples, cut at their commas
        cause += "; write its two vertices without brackets, or name the --delimiter"
    if suspects:
        raise Misfit(Doubt(suspects[0].line, f"{account.quote(suspects[0])} {cause}", found))
