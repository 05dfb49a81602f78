"""Pajek: `*Vertices n`, then any number of sections of edges, lists or matrices."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from brooks.base.labels import Labels, RangeLabels
from brooks.base.machine import LongArray
from brooks.base.parts import Form, Parts
from brooks.base.rows.adjacency import edge_array
from brooks.base.wording import quoted
from brooks.reading.assembly import Loops, Pairs, check_size, join
from brooks.reading.formats.named import best_labels
from brooks.reading.formats.numbered import header_counts, nonzero_cells, require_width, vertices
from brooks.reading.source import Source
from brooks.reading.text import decoding
from brooks.reading.text.rows import Dialect, Rows, read_rows

START = re.compile(r"\*(vertices\s+\d|network(\s|$))", re.IGNORECASE)
# In a project file, these give each vertex a value, under a `*Vertices` line of their own.
_VALUES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
# A name without quotes runs up to the coordinates, the shape or the first drawing parameter.
_AFTER_NAME = (
    r"[-+]?\.?\d\S*|\[\S*|ellipse|box|diamond|triangle|cross|empty|house|man|woman"
    r"|[xy]_fact|s_size|[ib]c|bw|l[acr]|l?phi|fos|font|sh|[qr]"
)
_NAME = re.compile(
    rf'\S+\s*(?:"((?:[^"\\]|\\.)*)"(?!\S)|"([^"]*)"|(\S*(?:\s+(?!(?:{_AFTER_NAME})(?!\S))\S+)*))'
)


def read(source: Source) -> Iterator[Parts]:
    """The labels are the names if all vertices have distinct ones, and 1..n if not."""
    network: _Network | None = None
    in_values = False
    for heading, rows in _sections(source):
        if heading in _VALUES or heading == "*network":
            in_values = heading in _VALUES
        elif in_values:
            continue
        elif heading == "*vertices":
            if network:
                yield network.graph()
            network = _Network(source, rows)
        elif network is None:
            raise source.unexpected(rows.line(0), "'*Vertices COUNT'", rows.texts(0, 4))
        elif heading:
            network.begin(heading, rows.line(0))
        else:
            network.add(rows)
    if network:
        yield network.graph()


def _sections(source: Source) -> Iterator[tuple[str, Rows]]:
    """Each heading with its one row, and the rows between headings with an empty one."""
    for batch in read_rows(source, Dialect()):
        rows, start = batch.nonblank(), 0
        for row in np.flatnonzero(rows.data[rows.starts[rows.firsts]] == ord("*")).tolist():
            if start < row:
                yield "", rows[start:row]
            yield rows.texts(row, 1)[0].lower().partition(":")[0], rows[row : row + 1]
            start = row + 1
        if start < len(rows):
            yield "", rows[start:]


class _Network:
    """One network, read section by section."""

    def __init__(self, source: Source, header: Rows) -> None:
        self._source = source
        self._line, texts = header.line(0), header.texts(0, 3)[1:]
        is_two_mode = len(texts) > 1 and texts[1].isdigit()
        names = ["vertices", "vertices in the first mode"][: 1 + is_two_mode]
        self._size, *first = header_counts(source, self._line, texts, names)
        check_size(self._size, source.options, source.place(self._line))
        # A two-mode matrix has a row for each vertex of the first mode, and a column for the rest.
        self._offset = first[0] if first and first[0] < self._size else 0
        self._shape = self._offset or self._size, self._size - self._offset
        self._names: dict[int, str] = {}
        self._mender = decoding.Mender(source)
        self._pairs: defaultdict[Form, Pairs] = defaultdict(Pairs)
        self._loops = Loops(source.options)
        self._section, self._section_line = "*vertices", self._line
        self._cells = 0  # of the current matrix, so far

    def begin(self, heading: str, line: int) -> None:
        if heading not in _READERS:
            raise self._source.error(line, f"the section {quoted(heading)} is unknown")
        self._end_section()
        self._section, self._section_line, self._cells = heading, line, 0

    def add(self, rows: Rows) -> None:
        _READERS[self._section](self, rows)

    def graph(self) -> Parts:
        self._end_section()
        labels = self._labels()
        self._loops.report()
        pieces = [join(labels, pairs.array(), form) for form, pairs in self._pairs.items()]
        if len(pieces) == 1:
            return pieces[0]
        edges = self._pairs["edges"]
        for piece in pieces:
            if piece.form != "edges":
                edges.add(np.concatenate([edge_array(piece.adjacency), piece.repeats().extra]))
        return join(labels, edges.array())

    def _labels(self) -> Labels:
        numbers = RangeLabels(self._size, 1)
        labels = best_labels((name for _, name in sorted(self._names.items())), numbers)
        if labels is numbers and any(self._names.values()):
            cause = "not every vertex has a name of its own, so all go by their numbers"
            self._source.warn(self._line, cause)
        return labels

    def _end_section(self) -> None:
        height, width = self._shape
        if self._section == "*matrix" and self._cells != height * width:
            cause = f"the matrix has {self._cells:,} entries, not {height:,} x {width:,}"
            raise self._source.error(self._section_line, cause)

    def _vertices(self, rows: Rows, cells: LongArray) -> LongArray:
        return vertices(self._source, rows, cells, self._size, "vertex")

    def _add_names(self, rows: Rows) -> None:
        starts, stops = rows.starts[rows.firsts], rows.stops[rows.firsts + rows.widths - 1]
        for row, vertex in enumerate(self._vertices(rows, rows.firsts).tolist()):
            line = rows.line(row)
            if vertex in self._names:
                raise self._source.error(line, f"vertex {vertex + 1} is declared a second time")
            text = self._mender.mend(bytearray(rows.data[starts[row] : stops[row]]), line).decode()
            match = _NAME.match(text)
            name = "".join(match.groups("")) if match else ""
            self._names[vertex] = name.replace('\\"', '"').replace("&#34;", '"')  # as igraph has it

    def _add_edges(self, rows: Rows) -> None:
        rows = _without_relations(rows)
        require_width(self._source, rows, 2, "two vertices")
        self._add_pairs(self._vertices(rows, rows.columns(0, 1)), rows.lines, "edges")

    def _add_lists(self, rows: Rows) -> None:
        cells, owners, columns = rows.cells()
        numbers = self._vertices(rows, cells)
        pairs = np.column_stack([numbers[columns == 0][owners], numbers])
        self._add_pairs(pairs[columns > 0], rows.lines[owners][columns > 0], "neighbors")

    def _add_matrix(self, rows: Rows) -> None:
        cells = rows.cells()[0]
        positions = self._cells + np.flatnonzero(nonzero_cells(self._source, rows, cells))
        self._cells += len(cells)
        sides, tops = np.divmod(positions, max(self._shape[1], 1))
        self._pairs["matrix"].add(np.column_stack([sides, tops + self._offset]))

    def _add_pairs(self, pairs: LongArray, lines: LongArray, form: Form) -> None:
        self._loops.note(pairs.astype(np.int32), lambda v: v + 1, self._source.places(lines))
        self._pairs[form].add(pairs)


_READERS = {
    "*vertices": _Network._add_names,
    "*edges": _Network._add_edges,
    "*arcs": _Network._add_edges,
    "*edgeslist": _Network._add_lists,
    "*arcslist": _Network._add_lists,
    "*matrix": _Network._add_matrix,
}


def _without_relations(rows: Rows) -> Rows:
    """An edge may start with the number of its relation, as in `2: 4 7`."""
    marked = (rows.data[rows.stops[rows.firsts] - 1] == ord(":")) & (rows.widths > 1)
    return replace(rows, firsts=rows.firsts + marked, widths=rows.widths - marked)
