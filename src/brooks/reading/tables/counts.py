"""A count line: `n m` or `n` above the data, giving the numbers of vertices and edges."""

from typing import NamedTuple

import numpy as np

from brooks.base.machine import NOBODY, IntArray
from brooks.base.wording import counted
from brooks.reading.assembly import check_size
from brooks.reading.tables.account import Account
from brooks.reading.tables.columns import usual_columns
from brooks.reading.tables.grid import Row
from brooks.reading.tables.table import SAMPLE_ROWS
from brooks.reading.tables.tallies import count_pairs
from brooks.reading.tables.values import Values
from brooks.reading.text.scanning import WORD


class Counts(NamedTuple):
    row: Row
    last_line: int  # the two counts may have a line each
    vertices: int
    edges: int | None


def propose(account: Account) -> Counts | None:
    """The first row, if it has the form of a count line: `n`, `n m`, `n m k` or `n n m`."""
    wanted, sample, header = account.options.count_line, account.sample, account.header
    is_named = account.table.names or (header and usual_columns(header.cells))
    if wanted is False or not sample or (wanted is None and (is_named or len(sample) < 2)):
        return None
    first, numbers = sample[0], _numbers(sample[0])
    if wanted and not numbers:
        raise account.table.error(first.line, f"{account.quote(first)} is no count line")
    if not numbers:
        return None
    if len(numbers) == 3 and not wanted and any(row.filled != 2 for row in sample[1:]):
        return None
    # `n n m` is the size of a sparse matrix, unless n is the number of rows as well.
    if len(numbers) == 3 and numbers[0] == numbers[1] != len(sample) - 1:
        numbers = numbers[1:]
    is_even = len(sample) > 2 and all(row.filled == sample[2].filled > 1 for row in sample[2:])
    if len(numbers) == 1 and is_even and len(more := _numbers(sample[1])) == 1:
        return Counts(first, sample[1].line, numbers[0], more[0])
    return Counts(first, first.line, numbers[0], numbers[1] if len(numbers) > 1 else None)


def _numbers(row: Row) -> list[int]:
    words = " ".join(row.cells).split(maxsplit=3)
    return list(map(int, words)) if len(words) < 4 and all(map(_is_count, words)) else []


def _is_count(word: str) -> bool:
    return word.isascii() and word.isdigit() and word == str(int(word[:18]))


def is_ruled_out(account: Account, counts: Counts, columns: tuple[int, ...]) -> bool:
    """Whether the first rows already go past the count, as those of most large edge lists do."""
    if counts.edges is None or account.options.count_line:
        return False
    rows = account.table.sample_below(counts.last_line)
    named = {cell for row in rows for c in columns for cell in row.cells[c : c + 1] if cell}
    is_past = any(_is_count(cell) and int(cell) > counts.vertices for cell in named)
    is_like_a_row = len(account.table.sample) == SAMPLE_ROWS and counts.row.filled == rows[0].filled
    return len(named) > counts.vertices or (is_past and is_like_a_row)


class Comparison:
    """A possible count line, beside the pairs of vertices below it."""

    def __init__(self, account: Account, counts: Counts, values: Values, pairs: IntArray) -> None:
        self._account, self._counts, self._values = account, counts, values
        self._codes = np.flatnonzero(values.among(pairs))
        self._ids = values.scanned()[self._codes]  # negative for what is no whole number
        if pairs.min(initial=0) == NOBODY:
            pairs = pairs[(pairs[:, 0] != NOBODY) & (pairs[:, 1] != NOBODY)]
        self._listed = len(pairs)
        # Edges may be listed from both ends, and counted once.
        self._edges_agree = counts.edges == len(pairs) or (
            counts.edges == len(pairs) / 2 == count_pairs(pairs.min(axis=1), pairs.max(axis=1))
        )
        low = min(int(self._ids.min(initial=1)), 1)
        fits = low >= 0 and self._ids.max(initial=-1) < low + counts.vertices
        self._span = range(low, low + counts.vertices) if fits else None

    def holds(self, could_be_data: bool) -> bool:
        """Whether it is a count line. If it fits as a row too, it is a row, with a doubt.

        `could_be_data` says that it has the form of the other rows.
        """
        (row, _, vertices, edges), ids = self._counts, self._ids
        is_worded = bool((ids == WORD).all()) and len(ids) <= vertices
        vertices_agree = self._span is not None or is_worded
        is_exact = len(ids) == vertices
        if self._account.options.count_line:
            return True
        if not could_be_data:
            return vertices_agree or is_exact or self._counts_edges_alone
        recurring = (vertices in ids) + (edges in ids)
        if edges is None:
            is_possible, is_sure = vertices_agree, is_worded and is_exact
        elif self._edges_agree:
            # Few data frames have a count line, so there one number that recurs is enough.
            is_edge = recurring > (not self._account.table.is_typed) and vertices != edges
            is_possible, is_sure = vertices_agree or is_exact, vertices_agree and not is_edge
        else:  # the file may have been cut short, or edited
            is_full = vertices - 1 <= (len(ids) if is_worded else ids.max(initial=0))
            is_apart = edges > vertices + 1 or 3 < edges == self._listed + 1
            stands_out = not recurring and len(ids) < 2 * self._listed  # as the others share ends
            is_possible, is_sure = vertices_agree and (stands_out or (is_full and is_apart)), False
        if is_possible and not is_sure:
            cause = f"took {self._account.quote(row)} for data, but it could be a count line"
            self._account.doubt(row.line, cause, {"count_line": True})
        return is_sure

    @property
    def _counts_edges_alone(self) -> bool:
        return self._counts.edges is None and self._counts.vertices == self._listed

    def accept(self) -> range | None:
        """The vertices that it declares, if its numbers name them. Reports what does not agree."""
        account, (row, _, vertices, edges) = self._account, self._counts
        account.details.append("below a count line")
        if edges is not None and not self._edges_agree:
            self._warn(f"{counted(edges, 'edge')}, but the rows list {self._listed:,}")
        some = map(self._values.value, self._codes[:100].tolist())
        if self._span is not None and all(type(label) is int for label in some):  # and not 007
            check_size(vertices, account.options, account.table.place(row.line))
            return self._span
        if len(self._ids) != vertices and not self._counts_edges_alone:
            self._warn(f"{counted(vertices, 'vertex')}, but the rows name {len(self._ids):,}")
        return None

    def _warn(self, mismatch: str) -> None:
        self._account.warn(self._counts.row.line, f"the count line declares {mismatch}")
