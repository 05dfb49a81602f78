"""The two columns that hold a row's vertices, and their cells without what is no data."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from brooks.base.machine import NOBODY, IntArray
from brooks.base.wording import counted
from brooks.reading.tables.account import Account, Doubt, Misfit
from brooks.reading.tables.columns import find_columns, is_position, neighbor_columns, usual_columns
from brooks.reading.tables.grid import Grid
from brooks.reading.tables.marks import is_number

CONNECTORS = {"-", "--", "->", "-->", "<->", "=>", "→", "↔", "–", "—"}


class Ends(NamedTuple):
    columns: tuple[int, int]
    is_named: bool  # by an option, by the header or by an arrow; not just the first two


def column_names(account: Account) -> list[str]:
    """The header's names; empty ones if there is no header, or just a title."""
    header, wanted = account.header, account.options.columns or ()
    if header is None or (header.filled < 2 and all(map(is_position, wanted))):
        return [""] * max(len(row.cells) for row in account.sample or account.table.sample)
    names = header.cells
    while len(names) > 2 and not names[-1] and not account.table.is_typed:
        names = names[:-1]
    return names


def asked_columns(account: Account) -> list[int]:
    line = (account.header or account.table.sample[0]).line
    return find_columns(column_names(account), account.options, account.table.place(line))


def first_column(account: Account) -> int:
    """Where the data starts: after a margin, and after the row numbers that pandas writes."""
    margin = account.table.margin
    names = column_names(account)[margin:]
    keys = ["".join(row.cells[margin : margin + 1]) for row in account.sample]
    is_index = len(names) > 2 and names[0] in ("", "Unnamed: 0") and names[1] != ""
    return margin + (is_index and all(map(is_number, keys)))


def choose(account: Account) -> Ends:
    """Those asked for, those with usual names, those around an arrow, or the first two."""
    if account.options.columns is not None:
        first, second = asked_columns(account)
        return Ends((first, second), True)
    names, start = column_names(account), first_column(account)
    if usual := usual_columns(names):
        return Ends(usual, True)
    if len(lists := neighbor_columns(names)) == 1 and lists[0] > start:
        return Ends((start, lists[0]), lists[0] == start + 1)
    if len(names) < start + 2:
        cause = f"edges need two columns, but there is {counted(len(names) - start, 'column')}"
        raise Misfit(Doubt((account.header or account.table.sample[0]).line, cause, []))
    if has_connector(account):
        if account.sample[0].cells[1] not in CONNECTORS:
            cause = "took the first and third columns; --source and --target choose"
            account.warn(account.sample[0].line, cause)
        return Ends((0, 2), True)
    return Ends((start, start + 1), False)


def has_connector(account: Account) -> bool:
    """`1 -> 2`, or `a binds b`: the middle word is never a vertex, and the third is."""
    sample = account.sample
    if account.header is not None or {len(row.cells) for row in sample} != {3}:
        return False
    left, middle, right = ({row.cells[i] for row in sample} for i in range(3))
    if middle <= CONNECTORS:
        return True
    is_wordy = "" not in middle and not any(map(is_number, middle))
    is_apart = middle.isdisjoint(left | right) and not left.isdisjoint(right)
    lists = (re.split(r"[\s,;|]+", cell) for cell in right)
    is_wordy &= not any(left.issuperset(items) for items in lists if len(items) > 1)
    return is_wordy and is_apart and account.options.layout is None


def leave_all_but(account: Account, columns: Sequence[int]) -> None:
    every = range(first_column(account), len(column_names(account)))
    account.leave_columns([column for column in every if column not in columns])


def without_repeated_header(account: Account, grid: Grid, columns: tuple[int, int]) -> IntArray:
    """The grid's pairs. Files that were joined, or exported by the page, repeat their header."""
    header, pairs = account.header, grid.pairs
    if header is None or account.table.is_typed or len(header.cells) <= max(columns):
        return pairs
    first, second = grid.values.codes([header.cells[column] for column in columns])
    repeats = np.flatnonzero(pairs[:, 0] == first)
    if first != NOBODY and len(repeats := repeats[pairs[repeats, 1] == second]):
        pairs = pairs.copy()
        pairs[repeats] = NOBODY
    return pairs
