"""A matrix: a mark where the row's vertex and the column's conflict."""

from typing import NamedTuple

import numpy as np

from brooks.reading.tables import counts, ends, square
from brooks.reading.tables.account import Account, Doubt
from brooks.reading.tables.columns import usual_columns
from brooks.reading.tables.grid import Row
from brooks.reading.tables.header import MOST_TITLE_ROWS
from brooks.reading.tables.marks import amount, is_number, read_mark
from brooks.reading.tables.readings import Marks, Reading
from brooks.reading.tables.square import Frame
from brooks.reading.tables.table import SAMPLE_ROWS, Table

_WIDE = 1_000  # columns, from which on the sample has few rows


class _Numbers(NamedTuple):
    """What the first rows show, if they are bare numbers of one length."""

    is_square: bool  # as far as can be seen
    is_telling: bool  # 0 and 1, or symmetric, or with nothing on the diagonal


def judge_labeled(account: Account) -> Reading | None:
    """The same labels run along the top and down the side; or a count line gives the size."""
    if account.options.columns is not None:
        return None
    frame = _below_counts(account)
    if frame is None and account.options.header is not False:
        frame = _find_labels(account, account.table.sample)
    return frame and Marks(square.read(account, frame, is_graph=True))


def judge_bare(account: Account) -> Reading | Doubt | None:
    """Numbers that make more sense as a matrix than as edges, perhaps below the columns' names."""
    table, options = account.table, account.options
    first, margin = table.sample[0], table.margin
    is_headed = options.header is not False and _has_only_column_labels(table)
    is_bare = not options.header and table.names is None
    if options.columns is not None or not (is_headed or is_bare):
        return None
    numbers = _numbers(table.sample[is_headed:], margin)
    if numbers and numbers.is_telling:
        cause = "took the table for an adjacency matrix; --layout matrix or edges settles it"
        account.warn(first.line, cause)
        frame = _headed(first, margin) if is_headed else Frame(first.line - 1, margin)
        return Marks(square.read(account, frame, is_graph=True))
    if numbers and numbers.is_square and first.filled > 4:
        return Doubt(first.line, "the table could be a matrix as well", [{"layout": "matrix"}])
    return None


def judge_asked(account: Account, is_graph: bool = True) -> Marks:
    """A table that is known to be a matrix, with or without labels."""
    return Marks(square.read(account, _below_counts(account) or _frame(account), is_graph))


def _frame(account: Account) -> Frame:
    table = account.table
    header = table.names is not None if table.is_typed else account.options.header
    first, *below = table.sample
    if header is False or not (header or _has_words(first) or _has_only_column_labels(table)):
        return Frame(first.line - 1, table.margin)
    found = _find_labels(account, table.sample)
    if not found and all(first.cells) and all(is_number(row.cells[0]) for row in below):
        return _headed(first, table.margin)
    return found or _labeled(first, below, table.margin)


def _below_counts(account: Account) -> Frame | None:
    """`n` above n rows of n numbers, or above a matrix with labels."""
    table, proposal = account.table, counts.propose(account)
    if proposal is None or (account.header is not None and account.header.filled > 1):
        return None
    rows = table.sample_below(proposal.row.line)
    frame = _find_labels(account, rows)
    is_asked = account.options.count_line and account.options.layout == "matrix"
    if frame is None and (is_asked or _has_declared_size(table, rows, proposal)):
        frame = Frame(proposal.row.line, table.margin, width=proposal.vertices)
    if frame is not None:
        account.details.append("below a count line")
    return frame


def _has_declared_size(table: Table, rows: list[Row], proposal: counts.Counts) -> bool:
    size = proposal.vertices
    if not rows or size == proposal.row.filled or {_width(r, table.margin) for r in rows} != {size}:
        return False
    if size <= 3:  # two or three rows may be edges below their count
        numbers = _numbers(rows, table.margin, least=2)
        return len(rows) == size and numbers is not None and numbers.is_telling
    is_seen_whole = len(table.sample) < SAMPLE_ROWS and size < _WIDE
    are_marks = all(read_mark(cell) is not None for row in rows for cell in row.cells[:100])
    return are_marks and (len(rows) == size or not is_seen_whole)


def _width(row: Row, margin: int) -> int:
    """Without the delimiter that may end each row."""
    return len(row.cells) - margin - (not row.cells[-1])


def _find_labels(account: Account, rows: list[Row]) -> Frame | None:
    """The row of column labels, if the same labels run down the side. Titles may stand above it.

    A few odd labels or cells do not make it an edge list: the reader then names them.
    """
    for i, top in enumerate(rows[:MOST_TITLE_ROWS]):
        below, titles = rows[i + 1 :], {cell for row in rows[:i] for cell in row.cells if cell}
        if usual_columns(top.cells) or not below:
            break
        for margin in sorted({account.table.margin, ends.first_column(account)}):
            if _heads_a_matrix(top, below, margin) and titles.isdisjoint(top.cells[1:]):
                return _labeled(top, below, margin)
        if account.table.names or (top.filled > 2 and top.filled >= below[0].filled):
            break
    return None


def _headed(top: Row, margin: int) -> Frame:
    return Frame(top.line, margin, top.cells[margin:])


def _labeled(top: Row, below: list[Row], margin: int) -> Frame:
    labels = top.cells[margin + (not _lacks_corner(top, below, margin)) :]
    while labels and not labels[-1]:
        labels.pop()
    return Frame(top.line, margin, labels, has_side=True)


def _lacks_corner(top: Row, below: list[Row], margin: int) -> bool:
    """R writes no cell above the row labels, and a table aligned with spaces cannot."""
    if not below or len(below[0].cells) != len(top.cells) + 1:
        return False
    return top.cells[margin:][:1] == below[0].cells[margin:][:1] != [""]


def _heads_a_matrix(top: Row, below: list[Row], margin: int) -> bool:
    corner = "" if _lacks_corner(top, below, margin) else "".join(top.cells[margin:][:1]).casefold()
    labels = {label.casefold() for label in _labeled(top, below, margin).names or ()}
    sides = ["".join(row.cells[margin:][:1]).casefold() for row in below]
    if len(labels) < 2 or is_number(corner) or len(set(sides)) < 0.8 * len(sides):
        return False
    cells = [cell for row in below for cell in row.cells[margin + 1 :]]
    texts = {cell.casefold() for cell in set(cells)}
    odd = {text for text in texts if read_mark(text) is None}
    if all(map(is_number, labels)):
        # pandas numbers the rows and the columns of a plain edge list too.
        is_lopsided = len(cells) == 4 and cells[::3] != ["0", "0"] and not texts <= {"0", "1"}
        return set(sides) <= labels and not odd and not is_lopsided
    shared = len(labels & set(sides))
    if shared >= 2 and shared > len(sides) / 2:
        # The first row of neighbor lists runs down the side too, but no marks stand below it.
        has_marks = not texts <= {*sides, corner, ""}
        is_full = all(len(row.cells) >= len(top.cells) for row in below)
        is_odd = not odd.isdisjoint(labels | set(sides)) or len(odd) >= len(labels)
        return (has_marks or is_full or not corner) and not is_odd
    # With an empty corner and named rows it is a matrix too, though not a square one.
    return not corner and not odd and len(labels) > 2 and not any(map(is_number, sides))


def _has_words(row: Row) -> bool:
    """Whether a matrix's first row holds labels: anything but marks, or numbers after a gap."""
    return None in map(read_mark, row.cells) or (not row.cells[0] and all(row.cells[1:]))


def _numbers(sample: list[Row], margin: int, least: int = 3) -> _Numbers | None:
    widths = {_width(row, margin) for row in sample}
    if len(sample) < 2 or len(widths) > 1 or (width := min(widths)) < least:
        return None
    rows = [row.cells[margin : margin + width] for row in sample]
    if not all(is_number(cell) for row in rows for cell in row):
        return None
    values = np.array([[amount(cell) for cell in row] for row in rows])
    is_square = len(rows) == width or SAMPLE_ROWS - 2 <= len(rows) < width or width > _WIDE
    if np.isin(values, (0, 1)).all():
        return _Numbers(is_square, len(rows) >= least or width > 3)
    size = min(values.shape)
    corner = values[:size, :size]
    fits = size >= least and len(rows) <= width + (size > 3)  # one more row may hold totals
    is_hollow = is_square and size > 3 and not corner.diagonal().any()
    return _Numbers(is_square, is_hollow or (fits and bool((corner == corner.T).all())))


def _has_only_column_labels(table: Table) -> bool:
    top = table.sample[0].cells
    fits = len(table.sample) - 1 in (len(top), SAMPLE_ROWS - 1) or len(top) > _WIDE
    is_named = all(top) and len(set(top)) == len(top) and not usual_columns(top)
    if not (fits and is_named and len(table.sample) <= len(top) + 1):
        return False
    numbers = _numbers(table.sample[1:], table.margin)
    return numbers is not None and numbers.is_telling
