"""DIMACS: `p edge n m` and a line `e u v` per edge, or the binary form with a bit per pair."""

import numpy as np

from brooks.base.labels import RangeLabels
from brooks.base.parts import Parts
from brooks.base.wording import counted
from brooks.reading.assembly import Loops, Pairs, check_size, edge_graph, join
from brooks.reading.formats.numbered import header_counts, require_width, vertices
from brooks.reading.source import Source
from brooks.reading.text.rows import Dialect, Rows, first_row, read_rows, split_text

DIALECT = Dialect(comments="cC#%")
# The letter that starts an edge's line, by problem. The PACE challenges use none.
PROBLEMS = {
    **dict.fromkeys(["edge", "edges", "col", "clq", "band"], "e"),
    **dict.fromkeys(["sp", "max", "min", "asn"], "a"),
    **dict.fromkeys(["tw", "td", "tdp", "tww", "ds", "cep"], ""),
}
# Vertex weights, geometry and generator parameters: none of them bears on a coloring.
_IGNORED = np.frombuffer(b"ndvx", np.uint8)


def read_text(source: Source) -> Parts:
    header, batches = first_row(read_rows(source, DIALECT))
    size, declared, line, letter = _problem(source, header)
    labels = RangeLabels(size, 1)
    pairs, loops = Pairs(), Loops(source.options)
    list_lines: list[int] = []
    for rows in map(Rows.nonblank, batches):
        if letter:
            rows = _edge_rows(source, rows, letter, list_lines)
            require_width(source, rows, 3, f"'{letter}' and two vertices")
        else:
            require_width(source, rows, 2, "two vertices")
        cells = rows.columns(1, 2) if letter else rows.columns(0, 1)
        ends = vertices(source, rows, cells, size, "vertex").astype(np.int32)
        loops.note(ends, labels.at, source.places(rows.lines))
        pairs.add(ends)
    parts = join(labels, pairs.array())
    loops.report()
    if list_lines:
        source.warn(list_lines[0], "the color lists in 'f' lines are not applied")
    _compare_counts(source, line, declared, len(pairs), parts.adjacency.num_edges + loops.count)
    return parts


def read_binary(source: Source) -> Parts:
    """The length of a text preamble, the preamble, then the matrix's lower triangle by rows."""
    length, newline, _ = source.peek(20)[:20].partition(b"\n")
    if not newline or not length.strip().isdigit():
        raise source.error(1, "a binary DIMACS file starts with the length of its preamble")
    if int(length) > source.options.max_line:
        raise source.error(1, source.options.over_limit("max_line", "the preamble's length goes"))
    source.read(len(length) + 1)
    preamble = "\n" + source.read(int(length)).decode("latin-1")
    header, _ = first_row(iter([split_text(preamble, DIALECT)]))
    size, declared, line, _ = _problem(source, header)
    pairs = Pairs()
    for first in range(0, size, 8):  # eight rows in succession have the same width
        height, width = min(8, size - first), first // 8 + 1
        data = np.frombuffer(source.read(height * width), np.uint8)
        if len(data) < height * width:
            row = first + len(data) // width + 1
            raise source.error(line, f"the file is cut short in row {row:,} of {size:,}")
        bits = np.unpackbits(data.reshape(height, width), axis=1)
        pairs.add(np.argwhere(np.tril(bits, first)) + np.array([first, 0]))
    parts = edge_graph(RangeLabels(size, 1), pairs.array(), source.options, source.place())
    _compare_counts(source, line, declared, len(pairs), len(pairs))
    return parts


def _problem(source: Source, header: Rows | None) -> tuple[int, int, int, str]:
    """The `p` line's numbers of vertices and edges, its line, and the letter of an edge."""
    if header is None:
        raise source.error(1, "there is no line 'p edge VERTICES EDGES'")
    line, texts = header.line(0), header.texts(0, 5)
    if len(texts) < 2 or texts[0].lower() != "p" or texts[1].lower() not in PROBLEMS:
        raise source.unexpected(line, "'p edge VERTICES EDGES' first", texts)
    size, declared = header_counts(source, line, texts[2:], ["vertices", "edges"])
    check_size(size, source.options, source.place(line))
    if texts[1].lower() == "band":
        source.warn(line, "the distances between colors that 'p band' asks for are not applied")
    return size, declared, line, PROBLEMS[texts[1].lower()]


def _edge_rows(source: Source, rows: Rows, letter: str, list_lines: list[int]) -> Rows:
    """The lines of edges. The first `f` line of the batch is noted in `list_lines`."""
    starts = rows.starts[rows.firsts]
    kinds = (rows.data[starts] | 32) * (rows.stops[rows.firsts] - starts == 1)
    is_edge = kinds == ord(letter)
    if is_edge.all():
        return rows
    list_lines += rows.lines[kinds == ord("f")][:1].tolist()
    unknown = ~(is_edge | (kinds == ord("f")) | np.isin(kinds, _IGNORED))
    if unknown.any():
        row = unknown.argmax()
        if kinds[row] == ord("p"):
            raise source.error(rows.line(row), "there is a second 'p' line")
        raise source.unexpected(rows.line(row), f"'{letter}' and two vertices", rows.texts(row, 4))
    return rows[is_edge]


def _compare_counts(source: Source, line: int, declared: int, listed: int, distinct: int) -> None:
    """Published files list each edge once or twice, and their headers count either way."""
    found = f"the header declares {counted(declared, 'edge')}, but the file lists {listed:,}"
    if listed < declared and not 2 * listed == 2 * distinct == declared:
        source.warn(line, f"{found}: it may be cut short")
    elif listed > declared and declared != distinct and 2 * declared != listed:
        source.warn(line, found)
