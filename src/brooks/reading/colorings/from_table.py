"""Colorings in a table: text, a workbook or Parquet."""

from collections.abc import Iterator
from itertools import tee

import numpy as np

from brooks.base.machine import NOBODY, IntArray, LongArray
from brooks.base.wording import quoted
from brooks.reading.colorings.cell_types import Cells
from brooks.reading.colorings.colors import Cell, Color, is_whole_decimal
from brooks.reading.colorings.headers import HeaderSearch, choose_columns
from brooks.reading.colorings.stored import Request, Stored
from brooks.reading.source import Source
from brooks.reading.tables.grid import Row
from brooks.reading.tables.table import RowTable
from brooks.reading.text.interning import Interner
from brooks.reading.text.labeling import finish
from brooks.reading.text.rows import Rows


def from_table(source: Source, given: Cells, request: Request) -> Iterator[Stored]:
    table = RowTable(source, given.batches)
    body = _Body(table)
    header: Row | None = table.sample[0]
    if not given.has_header:
        header = HeaderSearch(source, table, request, body.repeats).find()
    graph, keys, color, is_single = choose_columns(source, table, header, request)
    is_wide = request.lists and not is_single
    first = max(keys) + 1 if header else color
    first_unnamed = max(color + 1, len(header.cells) if header else 0)
    is_reported = is_wide
    names, texts = Interner(), Interner()
    found: list[LongArray] = [np.empty((0, len(keys) + 3), np.int64)]
    for rows in body.below(header.line if header else 0):
        cells, owners = rows.columns(color)[:, 0], np.arange(len(rows))
        if is_wide:
            cells, owners = rows.cells_from(first)
        is_reported = is_reported or _report_further_cell(source, rows, first_unnamed)
        numbers = np.ones(len(rows), np.int64) if graph is None else rows.scan(rows.columns(graph))
        ends = rows.intern(rows.columns(*keys), names)
        entries = np.column_stack([numbers, rows.lines, ends])[owners]
        entries = np.column_stack([entries, rows.intern(cells, texts)])
        found.append(entries[entries[:, 2:].max(axis=1) != NOBODY])
    entries = np.concatenate(found)
    for column, cause in (slice(0, 1), "graph's number"), (slice(2, -1), "vertex"):
        if (wrong := (entries[:, column] < (column.start == 0)).any(axis=1)).any():
            raise source.error(int(entries[wrong.argmax(), 1]), f"this row lacks its {cause}")
    ends, colors = entries[:, 2:-1].astype(np.int32), entries[:, -1].astype(np.int32)
    columns = slice(first, None) if is_wide else slice(color, color + 1)
    values = given.restore([texts.text(number) for number in range(texts.count)], columns)
    if is_wide:
        values = _across_columns(values, colors, entries[:, 1])
    whole = Stored(
        source.name, finish(names, ends), ends, values, colors, entries[:, 1], {}, given.has_lists
    )
    yield from [whole] if graph is None else _by_graph(whole, entries[:, 0])


def _report_further_cell(source: Source, rows: Rows, column: int) -> bool:
    """Warn of the first cell from this column on, which may be the rest of a color."""
    cells, owners = rows.cells_from(column)
    filled = np.flatnonzero(rows.intern(cells, Interner()) != NOBODY)
    for place in filled[:1]:
        cause = f"left {quoted(rows.text(cells[place]))} and any other cells after a color unread"
        source.warn(rows.line(owners[place]), f"{cause}; put a color of several words in quotes")
    return bool(len(filled))


class _Body:
    """A table's rows, which are kept in memory only if the header's search looks ahead."""

    def __init__(self, table: RowTable) -> None:
        self._batches, self._margin = table.below(0), table.margin

    def below(self, line: int) -> Iterator[Rows]:
        return _after(self._batches, line)

    def repeats(self, row: Row) -> bool:
        """Whether a later row has this row's first cell as a key."""
        self._batches, ahead = tee(self._batches)
        keys = range(self._margin, max(len(row.cells) - 1, self._margin + 1))
        seen, first = Interner(), Rows.of([row.cells])
        first.intern(first.columns(self._margin), seen)
        later = _after(ahead, row.line)
        return any((rows.intern(rows.columns(*keys), seen) == 0).any() for rows in later)


def _after(batches: Iterator[Rows], line: int) -> Iterator[Rows]:
    return (rows[rows.lines > line] if rows.line(0) <= line else rows for rows in batches)


def _across_columns(
    values: list[Color | None], colors: IntArray, lines: LongArray
) -> list[Color | None]:
    """pandas writes 2 as 2.0 in just those columns of a list that have gaps."""
    is_decimal = np.array([*(type(v) is Cell and is_whole_decimal(v) for v in values), False])
    is_integer = np.array([*(type(v) is int for v in values), False])
    if not is_decimal.any() or not (is_decimal | is_integer)[:-1].all():
        return values
    order = np.argsort(lines, kind="stable")
    columns = np.arange(len(order)) - lines[order].searchsorted(lines[order])
    if len(np.intersect1d(columns[is_decimal[colors[order]]], columns[is_integer[colors[order]]])):
        return values
    return [int(str(value).partition(".")[0]) for value in values]


def _by_graph(whole: Stored, numbers: LongArray) -> Iterator[Stored]:
    order = np.argsort(numbers, kind="stable")
    ordered = numbers[order]
    for number in range(1, int(numbers.max(initial=1)) + 1):
        own = order[slice(*np.searchsorted(ordered, [number, number + 1]))]
        yield whole._replace(keys=whole.keys[own], colors=whole.colors[own], lines=whole.lines[own])
