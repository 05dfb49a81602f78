"""A file as batches of rows, which the formats then read with array operations."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from brooks.base.machine import Bytes, IntArray, LongArray
from brooks.reading.source import Source
from brooks.reading.text import decoding
from brooks.reading.text.interning import Interner
from brooks.reading.text.scanning import scan
from brooks.reading.text.splitting import Splitter


class Dialect(NamedTuple):
    delimiter: str = ""  # none: runs of white space
    comments: str = "#%"  # a line that starts with one of these is skipped
    labels: bool = False  # cells are users' text, so they may be quoted and must be decoded


@dataclass(frozen=True)
class Rows:
    """Row r has `widths[r]` cells from number `firsts[r]` on; cell i is a span of `data`."""

    data: Bytes
    starts: LongArray
    stops: LongArray
    firsts: LongArray
    widths: LongArray
    lines: LongArray

    @classmethod
    def of(cls, rows: Sequence[Sequence[str]], first_line: int = 1) -> "Rows":
        cells = [cell.encode(errors="replace") for row in rows for cell in row]
        bounds = np.cumsum([0, *map(len, cells)], dtype=np.int64)
        widths = np.array([len(row) for row in rows], np.int64)
        data = np.frombuffer(b"".join(cells) + b"\n", np.uint8)
        lines = first_line + np.arange(len(rows))
        return cls(data, bounds[:-1], bounds[1:], np.cumsum(widths) - widths, widths, lines)

    def __len__(self) -> int:
        return len(self.firsts)

    def __getitem__(self, chosen: slice | NDArray[Any]) -> "Rows":
        return replace(
            self, firsts=self.firsts[chosen], widths=self.widths[chosen], lines=self.lines[chosen]
        )

    def line(self, row: int | np.integer[Any]) -> int:
        return int(self.lines[row])

    def text(self, cell: int | np.integer[Any]) -> str:
        return self.data[self.starts[cell] : self.stops[cell]].tobytes().decode(errors="replace")

    def texts(self, row: int | np.integer[Any], most: int | None = None) -> list[str]:
        cells = range(self.firsts[row], self.firsts[row] + self.widths[row])
        return [self.text(cell) for cell in cells[:most]]

    def lists(self) -> list[list[str]]:
        return [self.texts(row) for row in range(len(self))]

    def nonblank(self) -> "Rows":
        return self if self.widths.all() else self[self.widths > 0]

    def cells(self) -> tuple[LongArray, LongArray, LongArray]:
        """The number, the row and the column of every cell."""
        rows = np.repeat(np.arange(len(self)), self.widths)
        columns = np.arange(len(rows)) - (self.widths.cumsum() - self.widths).repeat(self.widths)
        return self.firsts[rows] + columns, rows, columns

    def intern_all(self, interner: Interner) -> IntArray:
        """`intern` for every cell, row by row."""
        if len(self) and self.firsts[-1] + self.widths[-1] - self.firsts[0] == self.widths.sum():
            span = slice(self.firsts[0], self.firsts[-1] + self.widths[-1])
            return interner.intern(self.data, self.starts[span], self.stops[span])
        return self.intern(self.cells()[0], interner)

    def cells_from(self, start: int) -> tuple[LongArray, LongArray]:
        """The cells from this column on, and their rows. A row without any gives one -1."""
        cells, rows, columns = self.cells()
        short = np.flatnonzero(self.widths <= start)
        kept = columns >= start
        return np.append(cells[kept], np.full(len(short), -1)), np.append(rows[kept], short)

    def columns(self, *positions: int) -> LongArray:
        """The cells in these columns, row by row. A row that is too short gives -1."""
        cells = np.empty((len(self), len(positions)), np.int64)
        for i, position in enumerate(positions):
            np.add(self.firsts, position, out=cells[:, i])
            if len(self) and self.widths.min() <= position:
                cells[self.widths <= position, i] = -1
        return cells

    def scan(self, cells: LongArray) -> LongArray:
        """Each cell's integer value, or a code from `scanning`."""
        return scan(self.data, *self._spans(cells)).reshape(cells.shape)

    def intern(self, cells: LongArray, interner: Interner) -> IntArray:
        """Each cell's number in the interner; `NOBODY` if it is empty."""
        return interner.intern(self.data, *self._spans(cells)).reshape(cells.shape)

    def _spans(self, cells: LongArray) -> tuple[LongArray, LongArray]:
        cells = cells.ravel()
        if not len(self.starts):
            return np.zeros_like(cells), np.zeros_like(cells)
        starts, stops = self.starts.take(cells), self.stops.take(cells)
        return starts, stops if cells.min(initial=0) >= 0 else np.where(cells < 0, starts, stops)


def read_rows(
    source: Source, dialect: Dialect, on_comment: Callable[[int, str], None] | None = None
) -> Iterator[Rows]:
    """The file in batches of about a block. A blank line is a row of no cells.

    `on_comment` gets the line and the text of each comment, before the batch that it stands in.
    """
    splitter = Splitter(*dialect)
    mender = decoding.Mender(source)
    unclosed = bytearray()  # a row that ends inside quotes, so far
    retry_at = 0
    for lines in chain(whole_lines(source, lambda: splitter.line), [None]):
        if lines is not None:
            unclosed += mender.mend(lines, splitter.line) if dialect.labels else lines
            if len(unclosed) < retry_at:
                continue
        rows, used = _split(splitter, unclosed)
        if on_comment is not None:
            notes = np.asarray(splitter.notes)[: 3 * splitter.comments].reshape(-1, 3)
            for start, stop, line in notes.tolist():
                on_comment(line, unclosed[start:stop].decode(errors="replace"))
        unclosed = unclosed[used:]
        retry_at = 2 * len(unclosed)
        if len(rows):
            yield rows
        if len(unclosed) > source.options.max_line:
            what = "a quote opens here, and the bytes before it closes go"
            raise source.error(splitter.line, source.options.over_limit("max_line", what))
    if unclosed:
        raise source.error(splitter.line, "a quote opens on this line and is never closed")


def whole_lines(source: Source, current_line: Callable[[], int]) -> Iterator[bytearray]:
    """The text in pieces that each end with a line end."""
    limit = source.options.max_line
    rest = bytearray()
    for block in decoding.blocks(source):
        # A CR at the very end may be half of a CRLF.
        cut = block.rfind(b"\n") + 1
        cut = max(cut, block.rfind(b"\r", cut, len(block) - 1) + 1)
        if len(rest) + len(block) > limit:
            _check_lengths(source, len(rest), block, current_line())
        if cut:
            yield rest + block[:cut]
            rest = bytearray(block[cut:])
        else:
            rest += block
    if rest:
        yield rest + b"\n"


def _check_lengths(source: Source, carried: int, block: bytes, first_line: int) -> None:
    for i, line in enumerate(block.splitlines()):
        if len(line) + (0 if i else carried) > source.options.max_line:
            what = "the length of this line in bytes goes"
            raise source.error(first_line + i, source.options.over_limit("max_line", what))


def split_text(text: str, dialect: Dialect) -> Rows:
    """The rows of a short text, up to any quote that stays open."""
    return _split(Splitter(*dialect), bytearray(text.encode(errors="replace") + b"\n"))[0]


def first_row(batches: Iterator[Rows]) -> tuple[Rows | None, Iterable[Rows]]:
    """The first row that is not blank, and the batches after it."""
    for rows in batches:
        if rows.widths.any():
            first = int((rows.widths > 0).argmax())
            return rows[first : first + 1], chain([rows[first + 1 :]], batches)
    return None, ()


def _split(splitter: Splitter, text: bytearray) -> tuple[Rows, int]:
    data = np.frombuffer(text, np.uint8)
    used = splitter.split(data)
    starts, stops = (np.asarray(a)[: splitter.cells] for a in (splitter.starts, splitter.stops))
    firsts = np.asarray(splitter.firsts)[: splitter.rows + 1]
    lines = np.asarray(splitter.lines)[: splitter.rows]
    return Rows(data, starts, stops, firsts[:-1], np.diff(firsts), lines), used
