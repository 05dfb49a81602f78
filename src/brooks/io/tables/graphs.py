"""A table's rows as edges, memberships or groups."""

from collections.abc import Iterable, Iterator

import numpy as np

from brooks.io.assembly import Loops, Pairs, group_graph, join, matrix_graph
from brooks.io.lookalikes import warn_of_lookalikes
from brooks.io.source import Source
from brooks.io.tables import doubts, ends, matrices
from brooks.io.tables.columns import usual_columns
from brooks.io.tables.layout import find_header, look_into
from brooks.io.text.interning import Interner
from brooks.io.text.labeling import finish, spelled
from brooks.io.text.rows import Rows
from brooks.machine import NOBODY, IntArray
from brooks.structure.parts import Parts
from brooks.wording import quoted


def read(source: Source, batches: Iterator[Rows], spaced: bool = False) -> Parts:
    """The graph in a table. `spaced` says that only white space separates its cells."""
    table, options = look_into(source, batches), source.options
    if options.columns is None and (pattern := matrices.read_if_matrix(source, table)):
        return matrix_graph(pattern)
    header = find_header(source, table.sample)
    sample = [row for row in table.sample if not header or row.line > header.line]
    is_named = options.columns is not None or bool(header and usual_columns(header.cells))
    joined = not is_named and header is None and ends.around_a_connector(source, sample)
    columns = (0, 2) if joined else ends.choose(source, table, header)
    body = (
        ends.without_repeats_of(header, rows, columns)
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
    doubts.warn_of_stray_text(source, parts.labels)
    warn_of_lookalikes(parts.labels, source.place())
    return parts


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


def _edges(source: Source, body: Iterable[Rows], columns: tuple[int, int], spaced: bool) -> Parts:
    interner, pairs, loops = Interner(), Pairs(), Loops(source.options)
    for rows in body:
        if spaced and len(rows) and rows.widths.min() <= max(columns):
            row = (rows.widths <= max(columns)).argmax()
            found = quoted(" ".join(rows.texts(row)))
            raise source.error(rows.line(row), f"an edge needs two vertices, but found {found}")
        numbers, lines = rows.intern(rows.columns(*columns), interner), rows.lines
        if numbers.min(initial=0) == NOBODY:
            numbers, lines = _complete(numbers), lines[numbers.min(axis=1) != NOBODY]
        loops.note(numbers, lambda v: spelled(interner.text(v)), source.places(lines))
        pairs.add(numbers)
    numbers = pairs.array()
    labels = finish(interner, numbers)
    loops.report()
    return join(labels, numbers)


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
