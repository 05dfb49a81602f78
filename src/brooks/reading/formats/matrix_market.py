"""Matrix Market, in its coordinate and array layouts."""

import re
from typing import NamedTuple

import numpy as np

from brooks.base.labels import RangeLabels
from brooks.base.machine import LongArray
from brooks.base.wording import counted
from brooks.reading.assembly import Pairs, Pattern, check_size
from brooks.reading.formats.numbered import header_counts, nonzero, require_width, vertices
from brooks.reading.source import Source
from brooks.reading.text import decoding
from brooks.reading.text.rows import Dialect, Rows, first_row, read_rows

BANNER = re.compile(r"\s*%+[ \t]*MatrixMarket\b([^\r\n]*)", re.IGNORECASE)
_VALUES_PER_ENTRY = {
    "pattern": 0,
    "integer": 1,
    "unsigned-integer": 1,
    "real": 1,
    "double": 1,
    "complex": 2,
}
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


class _Banner(NamedTuple):
    dense: bool
    values: int
    symmetry: str


def read(source: Source) -> Pattern:
    banner = _banner(source)
    first, batches = first_row(read_rows(source, Dialect()))
    if first is None:
        raise source.error(1, "the line that gives the matrix's size is missing")
    line = last_line = first.line(0)
    names = ["rows", "columns"] if banner.dense else ["rows", "columns", "entries"]
    height, width, *counts = header_counts(source, line, first.texts(0, 3), names)
    check_size(max(height, width), source.options, source.place(line))
    mirrored = banner.symmetry != "general"
    if mirrored and height != width:
        raise source.error(line, f"a rectangular matrix cannot be {banner.symmetry}")
    side = height - (banner.symmetry == "skew-symmetric" and height > 0)
    expected = counts[0] if counts else side * (side + 1) // 2 if mirrored else height * width

    entries, done = Pairs(), 0
    for rows in filter(len, map(Rows.nonblank, batches)):
        if done + len(rows) > expected:
            cause = f"an entry too many: the header declares {expected:,}"
            raise source.error(rows.line(expected - done), cause)
        if banner.dense:
            positions = done + np.flatnonzero(nonzero(source, rows, 0, banner.values))
            entries.add(_from_positions(positions, height, side if mirrored else None))
        else:
            entries.add(_coordinates(source, rows, banner, (height, width)))
        done, last_line = done + len(rows), rows.line(-1)
    if done < expected:
        cause = f"the file ends after {done:,} of {counted(expected, 'entry')}"
        raise source.error(last_line, cause)
    return Pattern(
        RangeLabels(height, 1), RangeLabels(width, 1), entries.array(), mirrored, source.place(line)
    )


def _banner(source: Source) -> _Banner:
    match = BANNER.match(decoding.head(source)[0])
    words = match[1].lower().split() if match else []
    if len(words) == 3:
        words.append("general")
    if (
        len(words) < 4
        or words[0] != "matrix"
        or words[1] not in ("coordinate", "array")
        or words[2] not in _VALUES_PER_ENTRY
        or words[3] not in _SYMMETRIES
        or words[1:3] == ["array", "pattern"]
    ):
        example = "%%MatrixMarket matrix coordinate real general"
        raise source.error(1, f"expected a first line such as '{example}'")
    return _Banner(words[1] == "array", _VALUES_PER_ENTRY[words[2]], words[3])


def _coordinates(source: Source, rows: Rows, banner: _Banner, shape: tuple[int, int]) -> LongArray:
    require_width(source, rows, 2, "a row and a column")
    entries = np.empty((len(rows), 2), np.int64)
    entries[:, 0] = vertices(source, rows, rows.firsts, shape[0], "row")
    entries[:, 1] = vertices(source, rows, rows.firsts + 1, shape[1], "column")
    if not banner.values:
        return entries
    kept = nonzero(source, rows, 2, banner.values)
    return entries[kept] if source.options.stored_zeros == "drop" else entries


def _from_positions(positions: LongArray, height: int, side: int | None) -> LongArray:
    """Entries of an array stored by columns: all of it, or the lower triangle of this side."""
    if side is None:
        return np.column_stack([positions % height, positions // height])
    reach = np.arange(min(side, 2 * int(positions.max(initial=0)) // side + 1) + 1)
    column_starts = reach * side - reach * (reach - 1) // 2
    columns = np.searchsorted(column_starts, positions, side="right") - 1
    rows = positions - column_starts[columns] + columns + height - side
    return np.column_stack([rows, columns])
