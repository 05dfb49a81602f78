"""Colorings in a table: text, a workbook or Parquet."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from brooks.io.adapters.frames import column_names
from brooks.io.formats import parquet
from brooks.io.source import Source
from brooks.io.tables.columns import simplified, usual_columns
from brooks.io.tables.layout import Row, Table, find_header, look_into
from brooks.io.text.interning import Interner
from brooks.io.text.labeling import finish
from brooks.io.text.rows import Rows
from brooks.machine import NOBODY, LongArray
from brooks.results.stored import Stored
from brooks.structure.labels import ObjectLabels
from brooks.wording import counted

_COLOR_NAMES = {
    name + plural
    for name in ("color", "colour", "allowed", "allowedcolor", "slot", "timeslot", "period", "room")
    for plural in ("", "s")
}
_KEY_NAMES: dict[int, list[tuple[str, ...]]] = {
    1: [("vertex",), ("node",), ("label",)],
    2: [("source", "target")],
}


def parquet_rows(source: Source) -> Iterator[Rows]:
    table, line = parquet.read_table(source), 2
    yield Rows.of([column_names(table)])
    for batch in table.to_batches(20_000):
        columns = [map(_text, column.to_pylist()) for column in batch.columns]
        yield Rows.of(list(zip(*columns, strict=True)), line)
        line += len(batch)


def _text(value: Any) -> str:
    return "" if value is None else str(value)


def from_table(
    source: Source, batches: Iterator[Rows], of_edges: bool | None, lists: bool
) -> Iterator[Stored]:
    table = look_into(source, batches)
    header = _header(source, table)
    if of_edges is None:
        of_edges = header is not None and header.filled > 2 and bool(usual_columns(header.cells))
    key_width = 1 + of_edges
    graph, keys, color = _columns(source, table, header, key_width)
    names, values = Interner(), Interner()
    found: list[LongArray] = [np.empty((0, key_width + 3), np.int64)]
    for rows in table.below(header.line if header else 0):
        cells, owners = rows.columns(color)[:, 0], np.arange(len(rows))
        if lists and not _names_one_column(table, header, color):
            cells, owners = rows.cells_from(max(keys) + 1)
        numbers = np.ones(len(rows), np.int64) if graph is None else rows.scan(rows.columns(graph))
        ends = rows.intern(rows.columns(*keys), names)
        entries = np.column_stack([numbers, rows.lines, ends])[owners]
        entries = np.column_stack([entries, rows.intern(cells, values)])
        found.append(entries[entries[:, 2:].max(axis=1) != NOBODY])
    entries = np.concatenate(found)
    for column, cause in (slice(0, 1), "graph's number"), (slice(2, -1), "vertex"):
        if (wrong := (entries[:, column] < (column.start == 0)).any(axis=1)).any():
            raise source.error(int(entries[wrong.argmax(), 1]), f"this row lacks its {cause}")
    ends, colors = entries[:, 2:-1].astype(np.int32), entries[:, -1].astype(np.int32)
    texts = ObjectLabels([values.text(number) for number in range(values.count)])
    whole = Stored(source.name, finish(names, ends), ends, texts, colors, entries[:, 1], {})
    yield from [whole] if graph is None else _by_graph(whole, entries[:, 0])


def _header(source: Source, table: Table) -> Row | None:
    for i, row in enumerate(table.sample[:10]):
        names = set(map(simplified, row.cells))
        named = names & _COLOR_NAMES or names & {"vertex", "node"}
        if (
            named
            and row.filled > 1
            and all(above.filled != row.filled for above in table.sample[:i])
        ):
            return row
    return find_header(source, table.sample)


def _columns(
    source: Source, table: Table, header: Row | None, key_width: int
) -> tuple[int | None, list[int], int]:
    """The columns of the graph's number, if there is one, of the keys, and of the color."""
    names = list(map(simplified, header.cells)) if header else []
    width = max(len(row.cells) for row in table.sample)
    graph = names.index("graph") if "graph" in names else None
    free = [column for column in range(table.margin, width) if column != graph]
    if len(free) <= key_width:
        raise source.error(
            (header or table.sample[0]).line,
            f"expected {'a vertex' if key_width == 1 else 'two vertices'} and a color on each row, "
            f"but there is only {counted(len(free), 'column')}",
        )
    named = [column for column, name in enumerate(names) if name in _COLOR_NAMES]
    usual = next((keys for keys in _KEY_NAMES[key_width] if {*keys} <= {*names}), None)
    if usual:
        keys = [names.index(key) for key in usual]
    else:
        keys = ([column for column in free if column not in named[-1:]])[:key_width]
    return graph, keys, next(column for column in named + free if column not in keys)


def _names_one_column(table: Table, header: Row | None, color: int) -> bool:
    """Whether the header leaves no doubt that the other columns are not more colors."""
    names = list(map(simplified, header.cells)) if header else []
    if color >= len(names) or names[color] not in _COLOR_NAMES:
        return False
    others = [name for name in names[color + 1 :] if not name or name.startswith(names[color])]
    return not others and all(len(row.cells) <= len(names) for row in table.sample)


def _by_graph(whole: Stored, numbers: LongArray) -> Iterator[Stored]:
    order = np.argsort(numbers, kind="stable")
    ordered = numbers[order]
    for number in range(1, int(numbers.max(initial=1)) + 1):
        own = order[slice(*np.searchsorted(ordered, [number, number + 1]))]
        yield whole._replace(keys=whole.keys[own], colors=whole.colors[own], lines=whole.lines[own])
