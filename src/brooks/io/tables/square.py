"""Tables that are a matrix: a mark where the row's vertex and the column's conflict."""

import numpy as np

from brooks.io.assembly import Pairs, Pattern, numbered_pattern
from brooks.io.source import Source
from brooks.io.tables.layout import Row, Table
from brooks.io.tables.marks import read_mark
from brooks.io.text.interning import Interner
from brooks.io.text.labeling import finish
from brooks.io.text.rows import Rows
from brooks.io.text.scanning import WORD, ZERO
from brooks.machine import LongArray
from brooks.wording import quoted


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
    names = column_labels(table, top, [row for row in table.sample if row.line > top.line])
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


def corner(table: Table, top: Row, below: list[Row]) -> str:
    return "" if _lacks_corner(table, top, below) else "".join(top.cells[table.margin :][:1])


def _lacks_corner(table: Table, top: Row, below: list[Row]) -> bool:
    """R writes no cell above the row labels, and a table aligned with spaces cannot."""
    if not below or len(below[0].cells) != len(top.cells) + 1:
        return False
    return top.cells[table.margin :][:1] == below[0].cells[table.margin :][:1] != [""]


def column_labels(table: Table, top: Row, below: list[Row]) -> list[str]:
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
