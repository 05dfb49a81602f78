"""METIS: a header `n m [fmt [ncon]]`, then a line of neighbors per vertex."""

from array import array
from typing import NamedTuple

import numpy as np

from brooks.base.labels import RangeLabels
from brooks.base.machine import IntArray, LongArray
from brooks.base.parts import Parts
from brooks.base.rows.building import from_rows, row_pairs
from brooks.base.wording import counted, quoted
from brooks.errors import InputError
from brooks.reading.assembly import Loops, check_size
from brooks.reading.formats.numbered import header_counts, vertices
from brooks.reading.source import Source
from brooks.reading.text.rows import Dialect, Rows, first_row, read_rows, split_text
from brooks.reading.text.scanning import WORD


class _Header(NamedTuple):
    size: int
    edges: int
    leading: int  # a vertex's own size and weights come before its neighbors
    stride: int  # 2 if a weight follows each neighbor


def read(source: Source) -> Parts:
    first, batches = first_row(read_rows(source, Dialect()))
    if first is None:
        raise source.error(1, "there is no header 'VERTICES EDGES'")
    header = _header(source, first)
    check_size(header.size, source.options, source.place(first.line(0)))
    labels = RangeLabels(header.size, 1)
    neighbors, degrees = array("i"), [np.zeros(1, np.int64)]
    loops = Loops(source.options)
    done, last_line = 0, first.line(0)
    for batch in batches:
        rows, surplus = batch[: header.size - done], batch[header.size - done :].nonblank()
        ends, lines = _edges(source, header, rows, done)
        if len(surplus):
            cause = f"a line too many: the header declares {counted(header.size, 'vertex')}"
            raise source.error(surplus.line(0), cause)
        loops.note(ends, labels.at, source.places(lines))
        neighbors.frombytes(ends[:, 1].tobytes())
        degrees.append(np.bincount(ends[:, 0] - done, minlength=len(rows)))
        done += len(rows)
        last_line = rows.line(-1) if len(rows) else last_line
    short = len(neighbors) + loops.count < 2 * header.edges
    # The empty line of a last, isolated vertex is invisible if the file has no final line end.
    if done < header.size - (not short and not header.leading):
        cause = f"the file ends after {done:,} of {counted(header.size, 'vertex')}"
        raise source.error(last_line, cause)
    if short:
        raise source.error(
            last_line,
            f"the file ends after {counted(len(neighbors), 'neighbor')}, but the header's "
            f"{counted(header.edges, 'edge')} make {2 * header.edges:,}",
        )
    offsets = np.concatenate([*degrees, np.zeros(header.size - done, np.int64)]).cumsum()
    columns = np.frombuffer(neighbors, np.int32)
    parts = Parts(from_rows(offsets, columns), labels)
    if not np.array_equal(offsets, parts.adjacency.arrays()[0]):  # a line may repeat a neighbor
        parts = parts._replace(listed=row_pairs(offsets, columns), form="neighbors")
    loops.report()
    if not 0 <= header.edges - parts.adjacency.num_edges <= loops.count:
        found = f"the lists make {parts.adjacency.num_edges:,}"
        source.warn(first.line(0), f"the header declares {counted(header.edges, 'edge')}; {found}")
    return parts


def resembles(source: Source, text: str, complete: bool) -> bool:
    """Whether a file without a telling name, which starts with this text, is METIS.

    An edge list is lines of integers too, so the lists must agree with the header and each other.
    """
    first, batches = first_row(iter([split_text(text, Dialect())]))
    if first is None:
        return False
    [rows] = batches
    try:
        header = _header(source, first)
        if rows[header.size :].widths.any():
            return False
        rows = rows[: header.size]
        ends, _ = _edges(source, header, rows, 0)
    except InputError:
        return False
    near = set(map(tuple, ends[ends[:, 1] < len(rows)].tolist()))
    if not len(ends) or any(v == w or (w, v) not in near for v, w in near):
        return False
    if complete:
        return len(rows) >= header.size - 1 and len(ends) == 2 * header.edges
    if near or len(widths := np.unique(rows.nonblank().widths)) > 1:
        return True
    # Rows of one width are edges, unless the header counts a regular graph of that degree.
    return bool(widths[0] > 2) and len(ends) * header.size == 2 * header.edges * len(rows)


def warn_if_edges_fit(source: Source, text: str) -> None:
    """The lists of a union of cycles are n lines of two under `n n`, and so are n edges."""
    rows = split_text(text, Dialect()).nonblank()
    if (rows.widths == 2).all() and len(rows) > 4:  # a triangle is the same both ways
        (size, count), *pairs = rows.scan(rows.columns(0, 1)).tolist()
        if size == count == len(set(map(frozenset, pairs))):
            source.warn(
                rows.line(0),
                "read as METIS, since the lines list each other back; --count-line takes "
                f"them for {counted(count, 'edge')} instead, and --format metis settles it",
            )


def _header(source: Source, row: Rows) -> _Header:
    line, texts = row.line(0), row.texts(0, 5)
    size, edges = header_counts(source, line, texts, ["vertices", "edges"])
    if len(texts) > 4:
        raise source.error(line, "the header has more than 'VERTICES EDGES FMT NCON'")
    code = texts[2] if len(texts) > 2 else "0"
    if len(code.lstrip("0")) > 3 or code.strip("01"):
        raise source.error(line, f"the format code is three digits 0 or 1, not {quoted(code)}")
    sizes, weights, edge_weights = map(int, code.zfill(3)[-3:])
    if weights and len(texts) > 3:
        [count] = header_counts(source, line, texts[3:], ["vertex weights"])
        weights = min(max(count, 1), 2**31)
    return _Header(size, edges, sizes + weights, 1 + edge_weights)


def _edges(source: Source, header: _Header, rows: Rows, done: int) -> tuple[IntArray, LongArray]:
    """The (vertex, neighbor) pairs of these rows, and the line of each."""
    cells, owners, columns = rows.cells()
    if header.leading or header.stride > 1:
        spare = rows.widths - header.leading
        if (wrong := (spare < 0) | (spare % header.stride != 0)).any():
            raise source.error(rows.line(wrong.argmax()), "a weight is missing from this line")
        is_neighbor = (columns >= header.leading) & (
            (columns - header.leading) % header.stride == 0
        )
        if (words := rows.scan(cells[~is_neighbor]) == WORD).any():
            at = np.flatnonzero(~is_neighbor)[words.argmax()]
            cause = f"{quoted(rows.text(cells[at]))} is not a weight"
            raise source.error(rows.line(owners[at]), cause)
        cells, owners = cells[is_neighbor], owners[is_neighbor]
    ends = np.empty((len(cells), 2), np.int32)
    ends[:, 0] = owners + done
    ends[:, 1] = vertices(source, rows, cells, header.size, "vertex")
    return ends, rows.lines[owners]
