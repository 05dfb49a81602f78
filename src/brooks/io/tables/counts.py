"""A count line: `n m` or `n` above the data, giving the numbers of vertices and edges."""

from typing import NamedTuple

import numpy as np

from brooks.io.assembly import check_size
from brooks.io.tables.account import Account
from brooks.io.tables.columns import usual_columns
from brooks.io.tables.grid import Row
from brooks.io.tables.values import Values
from brooks.io.text.scanning import WORD
from brooks.machine import NOBODY, IntArray
from brooks.wording import counted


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
    if len(numbers) == 3 and not wanted and any(row.filled != 2 for row in sample[1:]):
        return None
    # `n n m` is the size of a sparse matrix, unless n is the number of rows as well.
    if len(numbers) == 3 and numbers[0] == numbers[1] != len(sample) - 1:
        numbers = numbers[1:]
    is_even = len(sample) > 2 and all(row.filled == sample[2].filled > 1 for row in sample[2:])
    if len(numbers) == 1 and is_even and len(more := _numbers(sample[1])) == 1:
        return Counts(first, sample[1].line, numbers[0], more[0])
    if not numbers:
        return None
    return Counts(first, first.line, numbers[0], numbers[1] if len(numbers) > 1 else None)


def _numbers(row: Row) -> list[int]:
    words = [word for cell in row.cells[:10] for word in cell.split()] if row.filled < 4 else []
    is_plain = all(
        word.isascii() and word.isdigit() and word == str(int(word[:18])) for word in words
    )
    return list(map(int, words)) if is_plain and len(words) < 4 else []


def is_ruled_out(account: Account, counts: Counts, columns: tuple[int, ...]) -> bool:
    """Whether the first rows already name more vertices than are counted. Most edge lists do."""
    rows = account.table.sample_below(counts.last_line)
    named = {cell for row in rows for c in columns for cell in row.cells[c : c + 1] if cell}
    return (
        counts.edges is not None and len(named) > counts.vertices and not account.options.count_line
    )


class _Found(NamedTuple):
    """What the rows below a count line hold."""

    ids: np.ndarray  # of the vertices; negative for a label that is no whole number
    listed: int  # edges, with repeats
    span: range | None  # the vertices that the count declares, if the ids lie among them

    @classmethod
    def below(cls, counts: Counts, values: Values, pairs: IntArray) -> "_Found":
        ids = values.scanned()[values.among(pairs)]
        low = int(ids.min(initial=1))
        span = range(min(low, 1), min(low, 1) + counts.vertices)
        fits = low >= 0 and ids.max(initial=-1) < span.stop
        listed = int(np.count_nonzero((pairs[:, 0] != NOBODY) & (pairs[:, 1] != NOBODY)))
        return cls(ids, listed, span if fits else None)


def settle(
    account: Account, counts: Counts, values: Values, pairs: IntArray, could_be_data: bool
) -> bool:
    """Whether the first row is a count line above these pairs of vertices.

    `could_be_data` says that the row has the form of the others. If both readings hold, it is data.
    """
    if account.options.count_line:
        return True
    found = _Found.below(counts, values, pairs)
    is_worded = bool((found.ids == WORD).all()) and len(found.ids) <= counts.vertices
    vertices_agree = found.span is not None or is_worded
    is_exact = len(found.ids) == counts.vertices
    if not could_be_data:
        return (
            vertices_agree or is_exact or (counts.edges is None and counts.vertices == found.listed)
        )
    if counts.edges is None:
        is_possible, is_sure = vertices_agree, is_worded and is_exact
    elif (vertices_agree or is_exact) and _edges_agree(counts.edges, pairs, found.listed):
        both_recur = counts.vertices in found.ids and counts.edges in found.ids
        is_edge = both_recur and counts.vertices != counts.edges
        is_possible, is_sure = True, vertices_agree and not is_edge
    else:
        # A count line above a file that was cut short, or edited, is no edge either.
        is_full = counts.vertices - 1 <= (len(found.ids) if is_worded else found.ids.max(initial=0))
        is_apart = counts.edges > counts.vertices + 1 or 3 < counts.edges == found.listed + 1
        is_possible, is_sure = vertices_agree and is_full and is_apart, False
    if is_possible and not is_sure:
        cause = f"took {account.quote(counts.row)} for data, but it could be a count line"
        account.doubt(counts.row.line, cause, {"count_line": True})
    return is_sure


def declared(account: Account, counts: Counts, values: Values, pairs: IntArray) -> range | None:
    """The vertices that a count line declares, if its numbers name them. Reports a mismatch."""
    account.details.append("below a count line")
    found, line = _Found.below(counts, values, pairs), counts.row.line
    if counts.edges is not None and not _edges_agree(counts.edges, pairs, found.listed):
        cause = f"declares {counted(counts.edges, 'edge')}, but the rows list {found.listed:,}"
        account.warnings.append((line, f"the count line {cause}"))
    codes = np.flatnonzero(values.among(pairs))
    if found.span is not None and all(type(values.value(code)) is int for code in codes[:1000]):
        check_size(counts.vertices, account.options, account.table.place(line))
        return found.span
    counts_edges = counts.edges is None and counts.vertices == found.listed
    if len(found.ids) != counts.vertices and not counts_edges:
        cause = (
            f"declares {counted(counts.vertices, 'vertex')}, but the rows name {len(found.ids):,}"
        )
        account.warnings.append((line, f"the count line {cause}"))
    return None


def _edges_agree(count: int, pairs: IntArray, listed: int) -> bool:
    """Edges may be listed from both ends, and counted once."""
    if not count < listed <= 2 * count:
        return count == listed
    ends = np.sort(pairs[(pairs != NOBODY).all(axis=1)], axis=1).astype(np.int64)
    return len(np.unique(ends[:, 0] << 32 | ends[:, 1])) == count and listed == 2 * count
