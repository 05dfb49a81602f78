"""A table's rows as edges, memberships or groups."""

from collections.abc import Iterable, Iterator

import numpy as np

from brooks.io.assembly import Loops, Pairs, Pattern, group_graph, join, matrix_graph
from brooks.io.lookalikes import warn_of_lookalikes
from brooks.io.source import Source
from brooks.io.tables import doubts, square
from brooks.io.tables.columns import choose_columns, is_position, usual_columns
from brooks.io.tables.layout import SAMPLE_ROWS, Row, Table, find_header, is_number, look_into
from brooks.io.text.interning import Interner
from brooks.io.text.labeling import finish, spelled
from brooks.io.text.rows import Rows
from brooks.machine import NOBODY, IntArray
from brooks.structure.parts import Parts
from brooks.wording import quoted

_CONNECTORS = {"-", "--", "->", "-->", "<->", "=>", "→", "↔", "–", "—"}


def read(source: Source, batches: Iterator[Rows], spaced: bool = False) -> Parts:
    """The graph in a table. `spaced` says that only white space separates its cells."""
    table, options = _look_into(source, batches), source.options
    if options.columns is None:
        if options.header is not False and (top := square.find_labels(table)):
            return matrix_graph(square.read_labeled(source, table, top))
        is_bare = not options.header and square.is_unlabeled(table)
        if is_bare or (options.header is not False and _has_only_column_labels(table)):
            cause = "took the table for an adjacency matrix; --source 1 --target 2 reads edges"
            source.warn(table.sample[0].line, cause)
            return matrix_graph(
                (square.read_unlabeled if is_bare else square.read_headed)(source, table)
            )
    header = find_header(source, table.sample)
    sample = [row for row in table.sample if not header or row.line > header.line]
    is_named = options.columns is not None or bool(header and usual_columns(header.cells))
    joined = not is_named and header is None and _around_a_connector(source, sample)
    columns = (0, 2) if joined else _columns(source, table, header)
    body = (
        _without_repeats_of(header, rows, columns)
        for rows in table.below(header.line if header else 0)
    )
    if options.group is not None:
        parts = _memberships(source, body, columns)
    else:
        if not is_named and not joined and (spaced or (header is None and options.header is None)):
            doubts.refuse_prose(source, sample, spaced)
        if options.columns is None:
            doubts.warn_of_long_rows(source, sample, header)
        parts = _edges(source, body, columns, spaced)
        if header is None and options.header is None:
            doubts.warn_of_header(source, sample, columns, parts)
    warn_of_lookalikes(parts.labels, source.place())
    return parts


def _has_only_column_labels(table: Table) -> bool:
    top = table.sample[0].cells
    fits = (
        len(table.sample) - 1 in (len(top), SAMPLE_ROWS - 1) and len(table.sample) <= len(top) + 1
    )
    is_named = fits and all(top) and len(set(top)) == len(top) and not usual_columns(top)
    return is_named and square.is_unlabeled(table, 1)


def _around_a_connector(source: Source, sample: list[Row]) -> bool:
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


def read_matrix(source: Source, batches: Iterator[Rows]) -> Pattern:
    """A table that is known to be a matrix, with or without labels."""
    table, header = _look_into(source, batches), source.options.header
    first = table.sample[0]
    if header is False or not (header or square.has_words(first) or _has_only_column_labels(table)):
        return square.read_unlabeled(source, table)
    top = square.find_labels(table)
    if (
        top is None
        and all(first.cells)
        and all(is_number(row.cells[0]) for row in table.sample[1:])
    ):
        return square.read_headed(source, table)
    return square.read_labeled(source, table, top or first)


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
    is_wanted = not all(map(is_position, source.options.columns or ()))
    names = header.cells if header and (header.filled > 1 or is_wanted) else [""] * width
    while len(names) > 2 and any(names) and not names[-1]:
        names = names[:-1]
    margin = table.margin if source.options.columns is None else 0
    first, second = choose_columns(names[margin:], source.options, place)
    return margin + first, margin + second


def _edges(source: Source, body: Iterable[Rows], columns: tuple[int, int], spaced: bool) -> Parts:
    interner, pairs, loops = Interner(), Pairs(), Loops(source.options)
    for rows in body:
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
