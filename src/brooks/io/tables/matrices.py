"""Telling whether a table is a matrix, and which of its sides have labels."""

from collections.abc import Iterator

import numpy as np

from brooks.io.assembly import Pattern
from brooks.io.source import Source
from brooks.io.tables import square
from brooks.io.tables.columns import usual_columns
from brooks.io.tables.layout import SAMPLE_ROWS, Row, Table, is_number, look_into
from brooks.io.tables.marks import read_mark
from brooks.io.text.rows import Rows


def read_if_matrix(source: Source, table: Table) -> Pattern | None:
    header = source.options.header
    if header is not False and (top := _find_labels(table)):
        return square.read_labeled(source, table, top)
    is_bare = not header and _is_unlabeled(table)
    if not is_bare and (header is False or not _has_only_column_labels(table)):
        return None
    cause = "took the table for an adjacency matrix; --source 1 --target 2 reads edges"
    source.warn(table.sample[0].line, cause)
    return square.read_unlabeled(source, table) if is_bare else square.read_headed(source, table)


def read_matrix(source: Source, batches: Iterator[Rows]) -> Pattern:
    """A table that is known to be a matrix, with or without labels."""
    table, header = look_into(source, batches), source.options.header
    first = table.sample[0]
    if header is False or not (header or _has_words(first) or _has_only_column_labels(table)):
        return square.read_unlabeled(source, table)
    top = _find_labels(table)
    if (
        top is None
        and all(first.cells)
        and all(is_number(row.cells[0]) for row in table.sample[1:])
    ):
        return square.read_headed(source, table)
    return square.read_labeled(source, table, top or first)


def _find_labels(table: Table) -> Row | None:
    """The row of column labels, if the same labels run down the side. Titles may stand above it.

    A few odd labels or cells do not make it an edge list: the reader then names them.
    """
    for i, top in enumerate(table.sample[:10]):
        below = table.sample[i + 1 :]
        if usual_columns(top.cells) or not below:
            break
        if _heads_a_matrix(table, top, below):
            return top
        if top.filled > 2 and top.filled >= below[0].filled:
            break
    return None


def _heads_a_matrix(table: Table, top: Row, below: list[Row]) -> bool:
    corner = square.corner(table, top, below)
    labels = {label.casefold() for label in square.column_labels(table, top, below)}
    sides = ["".join(row.cells[table.margin :][:1]).casefold() for row in below]
    cells = [cell for row in below for cell in row.cells[table.margin + 1 :]]
    odd = {cell.casefold() for cell in cells if read_mark(cell) is None}
    if len(labels) < 2 or is_number(corner) or len(set(sides)) < 0.8 * len(sides):
        return False
    if all(map(is_number, labels)):
        # pandas numbers the rows and the columns of a plain edge list too.
        is_lopsided = len(cells) == 4 and cells[::3] != ["0", "0"] and not {*cells} <= {"0", "1"}
        return set(sides) <= labels and not odd and not is_lopsided
    shared = len(labels & set(sides))
    if shared >= 2 and shared > len(sides) / 2:
        return odd.isdisjoint(labels | set(sides)) and (not odd or len(odd) < len(labels))
    # With an empty corner and named rows it is a matrix too, though not a square one.
    return not corner and not odd and len(labels) > 2 and not any(map(is_number, sides))


def _has_words(row: Row) -> bool:
    """Whether a matrix's first row holds labels: anything but marks, or numbers after a gap."""
    return None in map(read_mark, row.cells) or (not row.cells[0] and all(row.cells[1:]))


def _is_unlabeled(table: Table, skipped: int = 0) -> bool:
    """Whether the rows are bare numbers that make more sense as a matrix than as edges."""
    rows = [row.cells[table.margin :] for row in table.sample[skipped:]]
    width = len(table.sample[0].cells) - table.margin
    if width < 3 or len(rows) < 2 or any(len(row) != width for row in rows):
        return False
    if not all(is_number(cell) for row in rows for cell in row):
        return False
    values = np.array([[float(cell.replace(",", ".")) for cell in row] for row in rows])
    if np.isin(values, (0, 1)).all():
        return len(rows) > 2 or width > 3
    corner = values[:, : len(rows)]
    return 2 < len(rows) <= width and bool((corner == corner.T).all())


def _has_only_column_labels(table: Table) -> bool:
    top = table.sample[0].cells
    fits = (
        len(table.sample) - 1 in (len(top), SAMPLE_ROWS - 1) and len(table.sample) <= len(top) + 1
    )
    is_named = fits and all(top) and len(set(top)) == len(top) and not usual_columns(top)
    return is_named and _is_unlabeled(table, 1)
