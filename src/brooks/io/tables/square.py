"""Tables that are a matrix: a mark where the row's vertex and the column's conflict."""

import numpy as np

from brooks.io.assembly import Pairs, Pattern, numbered_pattern
from brooks.io.source import Source
from brooks.io.tables.columns import usual_columns
from brooks.io.tables.layout import Row, Table, is_number
from brooks.io.tables.marks import read_mark
from brooks.io.text.interning import Interner
from brooks.io.text.labeling import finish
from brooks.io.text.rows import Rows
from brooks.io.text.scanning import WORD, ZERO
from brooks.machine import LongArray
from brooks.wording import quoted


def find_labels(table: Table) -> Row | None:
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
    corner = _corner(table, top, below)
    labels = {label.casefold() for label in _column_labels(table, top, below)}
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


def has_words(row: Row) -> bool:
    """Whether a matrix's first row holds labels: anything but marks, or numbers after a gap."""
    return None in map(read_mark, row.cells) or (not row.cells[0] and all(row.cells[1:]))


def is_unlabeled(table: Table, skipped: int = 0) -> bool:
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


def read_headed(source: Source, table: Table) -> Pattern:
    """The first row labels the columns and, if they are as many, the rows."""
    top = table.sample[0]
    columns = _distinct(source, top, top.cells[table.margin :])
    pattern = read_unlabeled(source, table, top.line)
    is_square = len(pattern.rows) == columns.count
    labels = finish(columns, pattern.entries if is_square else pattern.entries[:, 1])
    return pattern._replace(rows=labels if is_square else pattern.rows, columns=labels)


def _distinct(source: Source, top: Row, names: list[str]) -> Interner:
    columns, header = Interner(), Rows.of([names])
    if (wrong := header.intern(header.cells()[0], columns) != np.arange(len(names))).any():
        cause = f"the column label {quoted(names[wrong.argmax()])} is empty or repeated"
        raise source.error(top.line, cause)
    return columns


def read_labeled(source: Source, table: Table, top: Row) -> Pattern:
    names = _column_labels(table, top, [row for row in table.sample if row.line > top.line])
    columns, rows, pairs = _distinct(source, top, names), Interner(), Pairs()
    for batch in map(_filled, table.below(top.line)):
        done = rows.count
        owners = batch.intern(batch.columns(table.margin)[:, 0], rows)
        if (wrong := owners != done + np.arange(len(batch))).any():
            raise source.error(batch.line(wrong.argmax()), "this row's label is empty or repeated")
        pairs.add(_entries(source, batch, table.margin + 1, len(names)) + np.array([done, 0]))
    entries = pairs.array()
    sides = finish(rows, entries[:, 0]), finish(columns, entries[:, 1])
    return Pattern(*sides, entries, place=source.place(top.line))


def read_unlabeled(source: Source, table: Table, after: int = 0) -> Pattern:
    """The rows and columns are numbered from 0."""
    width = len(table.sample[0].cells) - table.margin
    pairs, height = Pairs(), 0
    for batch in map(_filled, table.below(after)):
        pairs.add(_entries(source, batch, table.margin, width) + np.array([height, 0]))
        height += len(batch)
    return numbered_pattern((height, width), pairs.array(), source.place(table.sample[0].line))


def _filled(rows: Rows) -> Rows:
    cells, owners, _ = rows.cells()
    return rows[np.unique(owners[rows.stops[cells] > rows.starts[cells]])]


def _corner(table: Table, top: Row, below: list[Row]) -> str:
    return "" if _lacks_corner(table, top, below) else "".join(top.cells[table.margin :][:1])


def _lacks_corner(table: Table, top: Row, below: list[Row]) -> bool:
    """R writes no cell above the row labels, and a table aligned with spaces cannot."""
    if not below or len(below[0].cells) != len(top.cells) + 1:
        return False
    return top.cells[table.margin :][:1] == below[0].cells[table.margin :][:1] != [""]


def _column_labels(table: Table, top: Row, below: list[Row]) -> list[str]:
    labels = top.cells[table.margin + (not _lacks_corner(table, top, below)) :]
    while labels and not labels[-1]:
        labels.pop()
    return labels


def _entries(source: Source, rows: Rows, start: int, width: int) -> LongArray:
    """The (row, column) of each cell that marks a conflict, counting columns from `start`."""
    cells, owners, columns = rows.cells()
    kept = (columns >= start) & (rows.stops[cells] > rows.starts[cells])
    cells, owners, columns = cells[kept], owners[kept], columns[kept] - start
    values = rows.scan(cells)
    marked = (values != 0) & (values != ZERO)
    is_nan = (rows.data[rows.starts[cells]] | 32) == ord("n")
    for i in np.flatnonzero((values == WORD) | is_nan):
        text = rows.text(cells[i])
        if (mark := read_mark(text)) is None:
            cause = f"{quoted(text)} is neither a number nor a mark such as x, yes or no"
            raise source.error(rows.line(owners[i]), cause)
        marked[i] = mark
    if (beyond := marked & (columns >= width)).any():
        cause = f"this row has more than the matrix's {width:,} columns"
        raise source.error(rows.line(owners[beyond.argmax()]), cause)
    return np.column_stack([owners[marked], columns[marked]])
