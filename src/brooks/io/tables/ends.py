"""Which cells of a table are the two ends of its edges."""

import numpy as np

from brooks.io.source import Source
from brooks.io.tables.columns import choose_columns, is_position
from brooks.io.tables.layout import Row, Table, is_number
from brooks.io.text.rows import Rows

_CONNECTORS = {"-", "--", "->", "-->", "<->", "=>", "→", "↔", "–", "—"}


def choose(source: Source, table: Table, header: Row | None) -> tuple[int, int]:
    width = max(len(row.cells) for row in table.sample)
    place = source.place((header or table.sample[0]).line)
    is_wanted = not all(map(is_position, source.options.columns or ()))
    names = header.cells if header and (header.filled > 1 or is_wanted) else [""] * width
    while len(names) > 2 and any(names) and not names[-1]:
        names = names[:-1]
    margin = table.margin if source.options.columns is None else 0
    first, second = choose_columns(names[margin:], source.options, place)
    return margin + first, margin + second


def around_a_connector(source: Source, sample: list[Row]) -> bool:
    """`1 -> 2`, or `a binds b`: the middle word is never a vertex, and the third is."""
    if {len(row.cells) for row in sample} != {3}:
        return False
    left, middle, right = ({row.cells[i] for row in sample} for i in range(3))
    if middle <= _CONNECTORS:
        return True
    if "" in middle or any(map(is_number, middle)) or middle & (left | right) or not left & right:
        return False
    source.warn(sample[0].line, "took the first and third columns; --source and --target choose")
    return True


def without_repeats_of(header: Row | None, rows: Rows, columns: tuple[int, int]) -> Rows:
    """Files that were joined end to end, or exported by the page, repeat their header."""
    if header is None or len(header.cells) <= max(columns) or not header.cells[columns[0]]:
        return rows
    suspects = np.flatnonzero(rows.widths == len(header.cells))
    for column in columns:
        name = header.cells[column].encode()
        cells = rows.firsts[suspects] + column
        suspects = suspects[rows.stops[cells] - rows.starts[cells] == len(name)]
        for i, byte in enumerate(name):
            suspects = suspects[rows.data[rows.starts[rows.firsts[suspects] + column] + i] == byte]
    return rows[np.delete(np.arange(len(rows)), suspects)] if len(suspects) else rows
