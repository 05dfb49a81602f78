"""A table whose first rows can be looked at before it is settled which cells are needed."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from itertools import chain

import numpy as np

from brooks.errors import InputError
from brooks.reading.formats.delimited import Cutting
from brooks.reading.source import Source
from brooks.reading.tables.grid import Grid, Row, Runs
from brooks.reading.tables.values import TextValues
from brooks.reading.text.marked import MARKS
from brooks.reading.text.rows import Rows

SAMPLE_ROWS = 60
SEEN_ROWS = 20_000
REMARKS = "{#"  # NetworkX's attributes, or a comment, may follow the cells of a row


class Table(ABC):
    name = ""  # of its file
    delimiter: str | None = None  # of a text file; empty if white space separates the cells
    names: Row | None = None  # a header that the format keeps apart from the rows
    is_typed = False  # whether the format would have kept a header apart
    overlong: Row | None = None  # a row with more cells than `seen` has, that `ends` passed
    sample: list[Row]  # the first rows with anything in them

    @cached_property
    def margin(self) -> int:
        """The number of empty columns on the left."""
        filled = [list(map(bool, row.cells)) for row in self.sample if row.filled > 1]
        return min((cells.index(True) for cells in filled), default=0)

    @property
    def is_marked(self) -> bool:
        """Whether a colon, a dash or an arrow follows the first vertex of each row."""
        return self.delimiter in MARKS

    def sample_below(self, line: int) -> list[Row]:
        return [row for row in self.sample if row.line > line]

    @abstractmethod
    def place(self, line: int | None = None) -> str:
        """The prefix for a message."""

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self.place(line) + cause)

    def unread(self) -> list[str]:
        """What was left out before any layout saw the table."""
        return []

    @abstractmethod
    def whole(self) -> Grid:
        """Every cell."""

    @abstractmethod
    def seen(self) -> Grid:
        """Every cell of a small table, and those in the first thousands of rows of a large one."""

    @abstractmethod
    def ends(self, columns: tuple[int, int], below: int) -> Grid:
        """Two columns of the rows after this line. A large file can give no others afterwards."""


class Spent(InputError):
    """The cells that are asked for were passed over, in a file that is read only once."""


class RowTable(Table):
    """Of a text file or a workbook."""

    def __init__(self, source: Source, batches: Iterator[Rows], cutting: Cutting | None = None):
        self.name, self._source, self._cutting = source.name, source, cutting
        self.delimiter = cutting.delimiter if cutting else None
        self._rest = filter(len, map(Rows.nonblank, batches))
        self._start: list[Rows] = []
        self._loaded: dict[tuple[int, int] | None, Grid] = {}
        self.sample = list(self._first_rows())
        if not self.sample:
            raise source.error(1, "the file holds no rows of data")

    def _first_rows(self) -> Iterator[Row]:
        count = cells = 0
        for rows in self._rest:
            self._start.append(rows)
            for r in range(len(rows)):
                if any(texts := rows.texts(r)):
                    yield Row(rows.line(r), texts)
                    count, cells = count + 1, cells + len(texts)
                if count == SAMPLE_ROWS or (cells > 100_000 and count > 3):
                    return

    def place(self, line: int | None = None) -> str:
        return self._source.place(line)

    def unread(self) -> list[str]:
        return self._cutting.comments.unread() if self._cutting else []

    def below(self, line: int) -> Iterator[Rows]:
        """The rows after this line, as they come."""
        for rows in chain(self._start, self._rest):
            if len(rows := rows[rows.lines > line] if rows.line(0) <= line else rows):
                yield rows

    @cached_property
    def _is_small(self) -> bool:
        """Whether the table ends within a few batches, which are then kept."""
        for rows in self._rest:
            self._start.append(rows)
            if len(self._start) > 3:
                return False
        return True

    def whole(self) -> Grid:
        return self._load(None)

    def seen(self) -> Grid:
        return self.whole() if None in self._loaded or self._is_small else self._start_grid

    @cached_property
    def _start_grid(self) -> Grid:
        return _grid(iter(self._start[:2]), None)

    def ends(self, columns: tuple[int, int], below: int) -> Grid:
        widest = max(int(rows.widths.max()) for rows in self._start)
        if None in self._loaded or widest <= 2 or (not self._loaded and self._is_small):
            return self.whole().below(below).narrowed(*columns)
        return self._load(columns).below(below)

    def _load(self, columns: tuple[int, int] | None) -> Grid:
        if not self._loaded:
            batches = self.below(0)
            self._loaded[columns] = _grid(self._watched(batches) if columns else batches, columns)
        if columns not in self._loaded:
            raise Spent(f"{self.place()}the first rows have another layout than the rest")
        return self._loaded[columns]

    def _watched(self, batches: Iterator[Rows]) -> Iterator[Rows]:
        width = max(int(rows.widths.max()) for rows in self._start[:2])
        for rows in batches:
            if self.overlong is None and rows.widths.max() > width:
                long = (
                    Row(rows.line(r), rows.texts(r)) for r in np.flatnonzero(rows.widths > width)
                )
                self.overlong = next((row for row in long if _has_more(row, width)), None)
            yield rows


def _has_more(row: Row, width: int) -> bool:
    has_remark = any(cell.startswith(tuple(REMARKS)) for cell in row.cells[2:])
    return any(row.cells[width:]) and not has_remark


def _grid(batches: Iterator[Rows], columns: tuple[int, int] | None) -> Grid:
    values, codes, runs = TextValues(), bytearray(), []
    for rows in batches:
        if columns is None:
            codes += rows.intern_all(values.interner).data
            runs.append(Runs.of(rows.lines, rows.widths))
        else:
            codes += rows.intern(rows.columns(*columns), values.interner).ravel().data
            runs.append(Runs.of(rows.lines, np.full(len(rows), 2)))
    joined = Runs(*map(np.concatenate, zip(*runs, strict=True)))
    return Grid(values, np.frombuffer(codes, np.int32), joined)
