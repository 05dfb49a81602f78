"""Tables with typed columns: pandas, Polars and Arrow."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.parts import Held
from brooks.errors import InputError, warn
from brooks.reading.adapters.frame_columns import column_names, number_columns, read_column
from brooks.reading.adapters.frame_index import with_index
from brooks.reading.adapters.matrices import dense_pattern
from brooks.reading.adapters.numbering import Numbering
from brooks.reading.assembly import Pattern, matrix_graph
from brooks.reading.options import Options
from brooks.reading.tables.account import Account
from brooks.reading.tables.columns import is_position
from brooks.reading.tables.graphs import read_table
from brooks.reading.tables.grid import Grid, Row, Runs
from brooks.reading.tables.marks import amount, read_mark
from brooks.reading.tables.table import SAMPLE_ROWS, SEEN_ROWS, Table
from brooks.reading.tables.totals import without_totals
from brooks.reading.tables.values import TypedValues


def from_frame(frame: Any, vertices: Any, options: Options, place: str = "") -> Held:
    """Its layout is found as a file's is."""
    if not column_names(frame):
        raise InputError(f"{place}edges need two columns, but there are none")
    return read_table(FrameTable(frame, options, place), options, vertices)


class FrameTable(Table):
    """The names are on line 0, and the rows count from 1."""

    is_typed = True
    margin = 0

    def __init__(self, frame: Any, options: Options, place: str) -> None:
        self.name = self._place = place
        self._frame, self._unread = with_index(frame, options, place)
        self._columns = range(len(names := list(map(str, column_names(self._frame)))))
        self._loaded: dict[tuple[Sequence[int], int | None], Grid] = {}
        self.names = None if _are_numbered(names, options) else Row(0, names)
        most = max(min(SAMPLE_ROWS - 1, 100_000 // max(len(names), 1)), 4)
        start = self._grid(self._columns, most)
        cells, width = start.values.texts(start.codes), len(names)
        rows = [Row(r + 1, cells[r * width : (r + 1) * width]) for r in range(len(start))]
        filled = [row for row in (self.names, *rows) if row and row.filled]
        self.sample = filled or [Row(0, [""] * max(width, 1))]

    def place(self, line: int | None = None) -> str:
        return f"{self._place}row {line:,}: " if line else self._place

    def unread(self) -> list[str]:
        return self._unread

    def whole(self) -> Grid:
        return self._load(self._columns)

    def seen(self) -> Grid:
        return self._load(self._columns, None if len(self._frame) <= SEEN_ROWS else SEEN_ROWS)

    def ends(self, columns: tuple[int, int], below: int) -> Grid:
        return self._load(columns, are_vertices=True).below(below)

    def _load(self, at: Sequence[int], most: int | None = None, are_vertices: bool = False) -> Grid:
        if (at, most) not in self._loaded:
            self._loaded[at, most] = self._grid(at, most, are_vertices)
        return self._loaded[at, most]

    def _grid(self, positions: Sequence[int], most: int | None, are_vertices: bool = False) -> Grid:
        frame = self._frame
        if most is not None:
            frame = frame.iloc[:most] if hasattr(frame, "iloc") else frame.slice(0, most)
        columns = [read_column(frame, at, are_vertices, self._place) for at in positions]
        labels, codes = number_columns(columns, len(frame))
        runs = Runs(*(np.array([value], np.int64) for value in (1, len(columns), len(frame))))
        return Grid(TypedValues(labels), codes.ravel(), runs)


def _are_numbered(names: list[str], options: Options) -> bool:
    """Whether they are what pandas, Polars, Arrow or R call columns that were given no names."""
    is_asked = any(name in names and not is_position(name) for name in options.columns or ())
    forms = ("", 0), ("column_", 0), ("column_", 1), ("f", 0), ("V", 1)
    numbered = ([f"{stem}{first + i}" for i in range(len(names))] for stem, first in forms)
    return not is_asked and names in numbered


def is_labeled_matrix(frame: Any, options: Options) -> bool:
    """Whether a pandas frame has the same labels down its side as along its top."""
    if not hasattr(frame, "iloc") or len(frame.index) != len(frame.columns):
        return False
    if options.columns is not None or options.layout not in (None, "matrix"):
        return False
    if len(frame) <= 3 and type(frame.columns).__name__ == "RangeIndex":
        # Without names, two or three rows may as well be edges, perhaps with weights.
        cells = frame.to_numpy()
        if len(frame) < 3 or not ((cells == cells.T).all() or {*cells.flat} <= {0, 1}):
            return False
    return set(frame.index) == set(frame.columns)


def from_labeled_matrix(frame: Any, options: Options) -> Held:
    pattern = labeled_pattern(frame)

    def amounts(chosen: NDArray[np.bool_]) -> NDArray[np.float64]:
        cells = frame.to_numpy()[tuple(pattern.entries[chosen].T)]
        if cells.dtype.kind in "biuf":
            return cells.astype(float)
        return np.array([amount(str(cell).strip()) for cell in cells], float)

    account = Account(FrameTable(type(frame)(), options, ""), options)
    parts = matrix_graph(without_totals(account, pattern, amounts, 0, is_graph=True))
    for doubt in account.doubts:
        warn(f"{doubt.cause}; totals=True leaves it out")
    return parts._replace(reading=account.words("a matrix"))


def labeled_pattern(frame: Any) -> Pattern:
    """A pandas frame as a matrix."""
    rows, columns = Numbering(frame.index).labels(), Numbering(frame.columns).labels()
    if (len(rows), len(columns)) != frame.shape:
        raise InputError("a matrix's rows, and its columns, must have distinct labels")
    if rows == range(len(columns)) and set(rows) != set(columns):  # only the columns are named
        rows = columns
    cells = np.where(frame.isna(), 0, frame.to_numpy(object))
    for at in np.flatnonzero([isinstance(cell, str) for cell in cells.flat]):
        mark = read_mark(cells.flat[at].strip())
        cells.flat[at] = cells.flat[at] if mark is None else mark
    return Pattern(rows, columns, dense_pattern(cells).entries)
