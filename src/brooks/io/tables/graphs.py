"""A table's rows as edges, memberships or groups."""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from brooks.io.assembly import Loops, Pairs, Pattern, group_graph, join, matrix_graph
from brooks.io.source import Source
from brooks.io.tables import square
from brooks.io.tables.columns import choose_columns, usual_columns
from brooks.io.tables.layout import Row, Table, find_header, is_number, look_into
from brooks.io.text.interning import Interner
from brooks.io.text.labeling import finish, spelled
from brooks.io.text.rows import Rows
from brooks.machine import NOBODY, IntArray
from brooks.structure.parts import Parts
from brooks.wording import listed, quoted


def read(source: Source, batches: Iterator[Rows], spaced: bool = False) -> Parts:
    """The graph in a table. `spaced` says that only white space separates its cells."""
    table, options = _look_into(source, batches), source.options
    if options.columns is None:
        if options.header is not False and (top := square.find_labels(table)):
            return matrix_graph(square.read_labeled(source, table, top))
        if not options.header and square.is_unlabeled(table):
            cause = "took the table for an adjacency matrix; --source 1 --target 2 reads edges"
            source.warn(table.sample[0].line, cause)
            return matrix_graph(square.read_unlabeled(source, table))
    header = find_header(source, table.sample)
    columns = _columns(source, table, header)
    body = table.below(header.line if header else 0)
    if options.group is not None:
        return _memberships(source, body, columns)
    sample = [row for row in table.sample if not header or row.line > header.line]
    if spaced and options.columns is None and not (header and usual_columns(header.cells)):
        _check_spaced(source, sample)
    if header is None and options.header is None and options.columns is None:
        _refuse_prose(source, sample)
    parts = _edges(source, body, columns, header, spaced)
    _warn_of_decimals(source, sample, columns)
    if header is None and options.header is None and not spaced:
        _warn_of_header(source, sample, columns, parts)
    return parts


def read_matrix(source: Source, batches: Iterator[Rows]) -> Pattern:
    """A table that is known to be a matrix, with or without labels."""
    table, header = _look_into(source, batches), source.options.header
    first = table.sample[0]
    if header is False or not (header or square.has_words(first)):
        return square.read_unlabeled(source, table)
    return square.read_labeled(source, table, square.find_labels(table) or first)


def read_groups(source: Source, batches: Iterator[Rows]) -> Parts:
    """Each row lists the members of one group."""
    interner, memberships, groups = Interner(), Pairs(), 0
    skip = bool(source.options.header)
    for batch in batches:
        rows = batch.nonblank()
        if skip and len(rows):
            rows, skip = rows[1:], False
        cells, owners, _ = rows.cells()
        memberships.add(_complete(np.column_stack([owners + groups, rows.intern(cells, interner)])))
        groups += len(rows)
    return _group_graph(source, interner, memberships)


def _look_into(source: Source, batches: Iterator[Rows]) -> Table:
    table = look_into(batches)
    if not table.sample:
        raise source.error(1, "the file holds no rows of data")
    return table


def _columns(source: Source, table: Table, header: Row | None) -> tuple[int, int]:
    width = max(len(row.cells) for row in table.sample)
    place = source.place((header or table.sample[0]).line)
    names = header.cells if header and header.filled > 1 else [""] * width
    while len(names) > 2 and any(names) and not names[-1]:
        names = names[:-1]
    margin = table.margin if source.options.columns is None else 0
    first, second = choose_columns(names[margin:], source.options, place)
    return margin + first, margin + second


def _edges(
    source: Source, body: Iterable[Rows], columns: tuple[int, int], header: Row | None, spaced: bool
) -> Parts:
    interner, pairs, loops = Interner(), Pairs(), Loops(source.options)
    for batch in body:
        rows = _without_repeats_of(header, batch, columns)
        if spaced and len(rows) and rows.widths.min() <= max(columns):
            row = (rows.widths <= max(columns)).argmax()
            found = quoted(" ".join(rows.texts(row)))
            raise source.error(rows.line(row), f"an edge needs two vertices, but found {found}")
        ends, lines = rows.intern(rows.columns(*columns), interner), rows.lines
        if ends.min(initial=0) == NOBODY:
            ends, lines = _complete(ends), lines[ends.min(axis=1) != NOBODY]
        loops.note(ends, lambda v: spelled(interner.text(v)), source.places(lines))
        pairs.add(ends)
    ends = pairs.array()
    labels = finish(interner, ends)
    loops.report()
    return join(labels, ends)


def _memberships(source: Source, body: Iterable[Rows], columns: tuple[int, int]) -> Parts:
    groups, members, memberships = Interner(), Interner(), Pairs()
    orphan = None
    for rows in body:
        cells = rows.columns(*columns)
        pairs = np.column_stack(
            [rows.intern(cells[:, 0], groups), rows.intern(cells[:, 1], members)]
        )
        if orphan is None and (alone := (pairs[:, 0] == NOBODY) & (pairs[:, 1] != NOBODY)).any():
            orphan = rows.line(alone.argmax())
        memberships.add(_complete(pairs))
    if orphan is not None:
        source.warn(orphan, "a row with an empty group cell adds a vertex, but no conflict")
    return _group_graph(source, members, memberships)


def _group_graph(source: Source, members: Interner, memberships: Pairs) -> Parts:
    pairs = memberships.array()
    return group_graph(finish(members, pairs[:, 1]), pairs, source.options, source.place())


def _complete(pairs: IntArray) -> IntArray:
    return pairs[(pairs[:, 0] != NOBODY) & (pairs[:, 1] != NOBODY)]


def _without_repeats_of(header: Row | None, rows: Rows, columns: tuple[int, int]) -> Rows:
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


def _check_spaced(source: Source, sample: list[Row]) -> None:
    """Any text splits into words, so see that these are an edge list and not prose."""
    wide = [row for row in sample if len(row.cells) > 2 and not row.cells[2].startswith(("{", "#"))]
    widths = {len(row.cells) for row in sample}
    wordy = [row for row in wide if not is_number(row.cells[2])]
    numbered = all(is_number(cell) for row in sample for cell in row.cells[:2])
    if wordy and not numbered and not (len(sample) > 2 and widths == {3}):
        raise source.error(
            wordy[0].line,
            f"{quoted(' '.join(wordy[0].cells))} does not look like an edge; if it is one, "
            "choose its columns with --source and --target, or name the file's --format",
        )
    if wide and not wordy and len(widths - {1}) > 1:
        source.warn(
            wide[0].line,
            "the rows differ in length, and only the first two cells of each were read; "
            "--format metis or groups reads whole rows",
        )


def _refuse_prose(source: Source, sample: list[Row]) -> None:
    """Sentences split at their commas."""
    cells = [cell for row in sample for cell in row.cells if cell]
    long = [row for row in sample if any(cell.count(" ") > 2 for cell in row.cells)]
    ends = any(cell.endswith((".", "!", "?")) for cell in cells)
    if 2 * len(long) > len(sample) and ends and len(set(cells)) == len(cells):
        cause = "this looks like prose, not a table of edges; if it is one, give --no-header"
        raise source.error(long[0].line, cause)


def _warn_of_header(
    source: Source, sample: list[Row], columns: tuple[int, int], parts: Parts
) -> None:
    """Text above text could be a header, if its names never come back."""
    names = [cell for column in columns for cell in sample[0].cells[column : column + 1] if cell]
    if len(sample) < 3 or len(set(names)) < 2 or any(map(is_number, names)):
        return
    # The first row's labels were the first to be numbered.
    if parts.adjacency.arrays()[0][2] == 2 and not any(
        name in row.cells for name in names for row in sample[1:]
    ):
        cause = f"took {listed(names)} for data; --header or --no-header settles it"
        source.warn(sample[0].line, cause)


def _warn_of_decimals(source: Source, sample: list[Row], columns: tuple[int, int]) -> None:
    """pandas writes 7 as 7.0 in a column that has gaps."""
    cells = {cell: row.line for row in sample for c in columns for cell in row.cells[c : c + 1]}
    for cell, line in cells.items():
        if re.fullmatch(r"\d+\.0", cell) and cell[:-2] in cells:
            source.warn(line, f"{cell} and {cell[:-2]} are different vertices, spelled as typed")
            break
