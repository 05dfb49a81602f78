"""Tables that are a matrix: a mark where the row's vertex and the column's conflict."""

import numpy as np

from brooks.io.assembly import Pairs, Pattern, numbered_pattern
from brooks.io.source import Source
from brooks.io.tables.columns import usual_columns
from brooks.io.tables.layout import Row, Table, is_number
from brooks.io.text.interning import Interner
from brooks.io.text.labeling import finish
from brooks.io.text.rows import Rows
from brooks.io.text.scanning import WORD, ZERO
from brooks.machine import LongArray
from brooks.wording import quoted

_YES = {"x", "y", "yes", "true", "✓", "✔", "*"}
_NO = {"", "-", "–", "—", ".", "n", "no", "false", "na", "n/a", "nan"}


def find_labels(table: Table) -> Row | None:
    """The row of column labels, if the table has such a row above rows of marks."""
    sample = list(table.sample)
    while len(sample) > 2 and sample[0].filled == 1:
        del sample[0]
    top, *below = sample
    if not below or usual_columns(top.cells) or is_number(_corner(table, top, below)):
        return None
    labels = _column_labels(table, top, below)
    sides = [row.cells[table.margin] for row in below if len(row.cells) > table.margin]
    marks = (cell for row in below for cell in row.cells[table.margin + 1 :])
    if len(labels) < 2 or len(set(sides)) < len(below) or not all(map(_is_mark, marks)):
        return None
    if set(sides) <= set(labels):
        return top
    # With an empty corner and named rows it is a matrix too, and will be refused as not square.
    named = not any(map(is_number, sides)) and len(labels) > 2
    return top if named and not _corner(table, top, below) else None


def has_words(row: Row) -> bool:
    """Whether a matrix's first row holds labels: anything but marks, or numbers after a gap."""
    return not all(map(_is_mark, row.cells)) or (not row.cells[0] and all(row.cells[1:]))


def is_unlabeled(table: Table) -> bool:
    """Whether the rows are bare numbers that make more sense as a matrix than as edges."""
    rows = [row.cells[table.margin :] for row in table.sample]
    width = len(rows[0])
    if width < 3 or len(rows) < 2 or any(len(row) != width for row in rows):
        return False
    if not all(is_number(cell) for row in rows for cell in row):
        return False
    values = np.array([[float(cell.replace(",", ".")) for cell in row] for row in rows])
    if np.isin(values, (0, 1)).all():
        return len(rows) > 2 or width > 3
    corner = values[:, : len(rows)]
    return 2 < len(rows) <= width and bool((corner == corner.T).all())


def read_labeled(source: Source, table: Table, top: Row) -> Pattern:
    names = _column_labels(table, top, [row for row in table.sample if row.line > top.line])
    columns, rows, header = Interner(), Interner(), Rows.of([names])
    if (wrong := header.intern(header.cells()[0], columns) != np.arange(len(names))).any():
        cause = f"the column label {quoted(names[wrong.argmax()])} is empty or repeated"
        raise source.error(top.line, cause)
    pairs = Pairs()
    for batch in map(_filled, table.below(top.line)):
        done = rows.count
        owners = batch.intern(batch.columns(table.margin)[:, 0], rows)
        if (wrong := owners != done + np.arange(len(batch))).any():
            raise source.error(batch.line(wrong.argmax()), "this row's label is empty or repeated")
        pairs.add(_entries(source, batch, table.margin + 1, len(names)) + np.array([done, 0]))
    entries = pairs.array()
    sides = finish(rows, entries[:, 0]), finish(columns, entries[:, 1])
    return Pattern(*sides, entries, place=source.place(top.line))


def read_unlabeled(source: Source, table: Table) -> Pattern:
    """The rows and columns are numbered from 0."""
    width = len(table.sample[0].cells) - table.margin
    pairs, height = Pairs(), 0
    for batch in map(_filled, table.below(0)):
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


def _is_mark(cell: str) -> bool:
    return is_number(cell) or cell.casefold() in _YES or cell.casefold() in _NO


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
        if not _is_mark(text):
            cause = f"{quoted(text)} is neither a number nor a mark such as x, yes or no"
            raise source.error(rows.line(owners[i]), cause)
        marked[i] = text.casefold() in _YES
    if (beyond := marked & (columns >= width)).any():
        cause = f"this row has more than the matrix's {width:,} columns"
        raise source.error(rows.line(owners[beyond.argmax()]), cause)
    return np.column_stack([owners[marked], columns[marked]])
