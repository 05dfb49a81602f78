"""A matrix: a mark where the row's vertex and the column's conflict."""

from typing import NamedTuple

import numpy as np

from brooks.io.tables import counts, square
from brooks.io.tables.account import Account, Doubt
from brooks.io.tables.columns import usual_columns
from brooks.io.tables.grid import Row
from brooks.io.tables.header import MOST_TITLE_ROWS
from brooks.io.tables.marks import amount, is_number, read_mark
from brooks.io.tables.readings import Marks, Reading
from brooks.io.tables.square import Frame
from brooks.io.tables.table import SAMPLE_ROWS, Table


class _Numbers(NamedTuple):
    """What the first rows show, if they are bare numbers of one length."""

    is_square: bool  # as far as can be seen
    is_telling: bool  # 0 and 1, or symmetric, or with nothing on the diagonal


def judge_labeled(account: Account) -> Reading | None:
    """The same labels run along the top and down the side; or a count line gives the size."""
    table, options = account.table, account.options
    if options.columns is not None:
        return None
    frame = _below_counts(account) or (None if options.header is False else _find_labels(table))
    return frame and Marks(square.read(account, frame, is_graph=True))


def judge_bare(account: Account) -> Reading | Doubt | None:
    """Numbers that make more sense as a matrix than as edges, perhaps below the columns' names."""
    table, options = account.table, account.options
    if options.columns is not None:
        return None
    first = table.sample[0]
    is_headed = options.header is not False and _has_only_column_labels(table)
    is_bare = not options.header and table.names is None
    numbers = _numbers(table.sample[is_headed:], table.margin) if is_headed or is_bare else None
    if numbers is None or not numbers.is_telling:
        if numbers and numbers.is_square and first.filled > 4:
            return Doubt(first.line, "the table could be a matrix as well", [{"layout": "matrix"}])
        return None
    frame = Frame(first.line, first.cells[table.margin :]) if is_headed else Frame(first.line - 1)
    cause = "took the table for an adjacency matrix; --layout matrix or --layout edges settles it"
    account.warnings.append((first.line, cause))
    return Marks(square.read(account, frame, is_graph=True))


def judge_asked(account: Account, is_graph: bool = True) -> Marks:
    """A table that is known to be a matrix, with or without labels."""
    return Marks(square.read(account, _below_counts(account) or _frame(account), is_graph))


def _frame(account: Account) -> Frame:
    table, header = account.table, account.options.header
    first = table.sample[0]
    if table.is_typed:
        header = table.names is not None
    if header is False or not (header or _has_words(first) or _has_only_column_labels(table)):
        return Frame(first.line - 1)
    found = _find_labels(table)
    if not found and all(first.cells) and all(is_number(row.cells[0]) for row in table.sample[1:]):
        return Frame(first.line, first.cells[table.margin :])
    return found or _labeled(table, first, table.sample[1:])


def _below_counts(account: Account) -> Frame | None:
    """`n` above n rows of n numbers, or above n labeled rows."""
    table, proposal = account.table, counts.propose(account)
    if proposal is None or (account.header is not None and account.header.filled > 1):
        return None
    rows, size = table.sample_below(proposal.row.line), proposal.vertices
    is_asked = account.options.count_line and account.options.layout == "matrix"
    if (frame := _find_labels(table, len(table.sample) - len(rows))) is None:
        is_marks = all(read_mark(cell) is not None for row in rows for cell in row.cells[:100])
        is_wide = bool(rows) and all(_width(row, table.margin) == size for row in rows)
        numbers = _numbers(rows, table.margin, least=1)
        is_seen = len(table.sample) < SAMPLE_ROWS and size < 1000
        is_square = is_marks and is_wide and (len(rows) == size or (not is_seen and size > 3))
        # Two or three rows may be edges below their count.
        is_telling = size > 3 or (size > 1 and numbers is not None and numbers.is_telling)
        if not is_asked and not (is_square and is_telling and proposal.row.filled != size):
            return None
        frame = Frame(proposal.row.line, width=size)
    account.details.append("below a count line")
    return frame


def _width(row: Row, margin: int) -> int:
    """Without the delimiter that may end each row."""
    return len(row.cells) - margin - (not row.cells[-1])


def _find_labels(table: Table, start: int = 0) -> Frame | None:
    """The row of column labels, if the same labels run down the side. Titles may stand above it.

    A few odd labels or cells do not make it an edge list: the reader then names them.
    """
    for i, top in enumerate(table.sample[start:MOST_TITLE_ROWS], start):
        below = table.sample[i + 1 :]
        if usual_columns(top.cells) or not below:
            break
        titles = {cell for row in table.sample[start:i] for cell in row.cells}
        if _heads_a_matrix(table, top, below) and titles.isdisjoint(filter(None, top.cells[1:])):
            return _labeled(table, top, below)
        if table.names or (top.filled > 2 and top.filled >= below[0].filled):
            break
    return None


def _labeled(table: Table, top: Row, below: list[Row]) -> Frame:
    labels = top.cells[table.margin + (not _lacks_corner(table, top, below)) :]
    while labels and not labels[-1]:
        labels.pop()
    return Frame(top.line, labels, has_side=True)


def _lacks_corner(table: Table, top: Row, below: list[Row]) -> bool:
    """R writes no cell above the row labels, and a table aligned with spaces cannot."""
    if not below or len(below[0].cells) != len(top.cells) + 1:
        return False
    return top.cells[table.margin :][:1] == below[0].cells[table.margin :][:1] != [""]


def _heads_a_matrix(table: Table, top: Row, below: list[Row]) -> bool:
    corner = "" if _lacks_corner(table, top, below) else "".join(top.cells[table.margin :][:1])
    labels = {label.casefold() for label in _labeled(table, top, below).names or ()}
    sides = ["".join(row.cells[table.margin :][:1]).casefold() for row in below]
    if len(labels) < 2 or is_number(corner) or len(set(sides)) < 0.8 * len(sides):
        return False
    cells = [cell for row in below for cell in row.cells[table.margin + 1 :]]
    odd = {cell.casefold() for cell in set(cells) if read_mark(cell) is None}
    if all(map(is_number, labels)):
        # pandas numbers the rows and the columns of a plain edge list too.
        is_lopsided = len(cells) == 4 and cells[::3] != ["0", "0"] and not {*cells} <= {"0", "1"}
        return set(sides) <= labels and not odd and not is_lopsided
    shared = len(labels & set(sides))
    if shared >= 2 and shared > len(sides) / 2:
        # The first row of neighbor lists runs down the side too, but no marks stand below it.
        has_marks = any(
            cell and cell.casefold() not in {*sides, corner.casefold()} for cell in cells
        )
        is_full = all(len(row.cells) >= len(top.cells) for row in below)
        is_odd = not odd.isdisjoint(labels | set(sides)) or len(odd) >= len(labels)
        return (has_marks or is_full or not corner) and not is_odd
    # With an empty corner and named rows it is a matrix too, though not a square one.
    return not corner and not odd and len(labels) > 2 and not any(map(is_number, sides))


def _has_words(row: Row) -> bool:
    """Whether a matrix's first row holds labels: anything but marks, or numbers after a gap."""
    return None in map(read_mark, row.cells) or (not row.cells[0] and all(row.cells[1:]))


def _numbers(sample: list[Row], margin: int, least: int = 3) -> _Numbers | None:
    width = _width(sample[0], margin) if sample else 0
    if (
        width < least
        or len(sample) < min(least, 2)
        or any(_width(row, margin) != width for row in sample)
    ):
        return None
    rows = [row.cells[margin : margin + width] for row in sample]
    if not all(is_number(cell) for row in rows for cell in row):
        return None
    values = np.array([[amount(cell) for cell in row] for row in rows])
    is_square = len(rows) == width or SAMPLE_ROWS - 2 <= len(rows) < width or width > 1000
    if np.isin(values, (0, 1)).all():
        return _Numbers(is_square, len(rows) > 2 or width > 3 or least < 3)
    size = min(values.shape)
    corner = values[:size, :size]
    # One more row may hold the totals.
    is_symmetric = (
        size >= least and len(rows) <= width + (size > 3) and bool((corner == corner.T).all())
    )
    return _Numbers(
        is_square, is_symmetric or (is_square and size > 3 and not corner.diagonal().any())
    )


def _has_only_column_labels(table: Table) -> bool:
    top = table.sample[0].cells
    fits = len(table.sample) - 1 in (len(top), SAMPLE_ROWS - 1) or len(top) > 1000
    is_named = all(top) and len(set(top)) == len(top) and not usual_columns(top)
    if not (fits and is_named and len(table.sample) <= len(top) + 1):
        return False
    numbers = _numbers(table.sample[1:], table.margin)
    return numbers is not None and numbers.is_telling
