"""The options to suggest for a table that is not plainly edges."""

import re
from itertools import combinations

from brooks.reading.tables import cell_lists, ends
from brooks.reading.tables.account import Account, Doubt, Offer
from brooks.reading.tables.grid import Grid
from brooks.reading.tables.marks import is_number
from brooks.reading.tables.tallies import count_pairs, never_repeats

_MOST_COLUMNS = 12  # among which to look for a better pair


def for_long_rows(account: Account, grid: Grid) -> list[Offer]:
    """The readings that the evidence allows for rows of many vertices. The last is edges."""
    start = ends.first_column(account)
    keys, cells = grid.column(start), grid.cells(start)
    members = cells.codes[cells.columns > start]
    names_groups = never_repeats(keys) and not grid.values.among(keys)[members].any()
    found: list[Offer] = [{"group": _names(account, (start,))[0]}] if names_groups else []
    if count_pairs(cells.rows, cells.codes) == len(cells.codes):  # no row names a vertex twice
        found += [] if names_groups and account.header else [{"layout": "groups"}]
        found += [{"layout": "lists"}]
    source, target = _names(account, _likeliest_ends(grid, start))
    return [*found, {"source": source, "target": target}]


def for_lists_in_cells(account: Account, grid: Grid, held: int, columns: tuple[int, int]) -> Doubt:
    """For lists whose items have no rows of their own. The grid has them in column `held`."""
    row = grid.row(grid.values.holding(cell_lists.SIGNS)[grid.column(held)].argmax())
    cause = f"{account.quote(row)} has a list in a cell, of a group's members or of neighbors"
    key, items = _names(account, columns)
    pair: Offer = {"source": key, "target": items}
    found = [{"group": key, "vertex": items}, pair | {"layout": "lists"}]
    return Doubt(row.line, cause, [*found, pair | {"separator": "none"}])


def _names(account: Account, columns: tuple[int, ...]) -> list[str | int]:
    """The columns as an option names them: by the first row if that is a header, else by number."""
    first = account.header or account.table.sample[0]
    names = [cell for column in columns for cell in first.cells[column : column + 1]]
    are_fit = len({*names} - {""}) == len(columns) and not any(map(is_number, names))
    if are_fit and (account.header or _look_like_names(account, names)):
        return list(names)
    return [column + 1 for column in columns]


def _look_like_names(account: Account, names: list[str]) -> bool:
    """Whether these cells of the first row are single items, in a row of words that never recur."""
    table = account.table
    if account.options.header is not None or table.is_marked or table.is_typed:
        return False
    top, *below = (set(re.findall(r"\w+", " ".join(row.cells))) for row in table.sample)
    are_single = not any(re.search(r"[\d,;|]", name) for name in names)
    return are_single and bool(below) and top.isdisjoint(set().union(*below))


def _likeliest_ends(grid: Grid, start: int) -> tuple[int, int]:
    """The first two columns; or, if those share no value, the two that share most."""
    columns = range(start, max(min(grid.width, start + _MOST_COLUMNS), start + 2))
    masks = {column: grid.values.among(grid.column(column)) for column in columns}

    def common(pair: tuple[int, int]) -> float:
        first, second = (masks[column] for column in pair)
        return float((first & second).sum() / max((first | second).sum(), 1))

    usual = start, start + 1
    return usual if common(usual) else max(combinations(columns, 2), key=common)
