"""The entries and the labels of a table that is a matrix."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import Labels, RangeLabels
from brooks.base.machine import NOBODY, IntArray
from brooks.base.wording import quoted
from brooks.reading.assembly import Pattern
from brooks.reading.tables import totals
from brooks.reading.tables.account import Account
from brooks.reading.tables.grid import Grid
from brooks.reading.tables.marks import amount, read_mark
from brooks.reading.tables.values import Mask, Values
from brooks.reading.text.scanning import WORD, ZERO


class Frame(NamedTuple):
    """What stands around a matrix's cells."""

    top: int  # the line after which they start
    margin: int  # the columns before them and their labels
    names: list[str] | None = None  # of the columns
    has_side: bool = False  # each row starts with its label
    width: int | None = None  # if a count line gives it


def read(account: Account, frame: Frame, is_graph: bool) -> Pattern:
    """Rows and columns without labels are numbered from 0."""
    table = account.table
    grid, start = table.whole().below(frame.top), frame.margin + frame.has_side
    account.header, account.is_header_sure = None, True  # the frame has its own
    first = next(iter(table.sample_below(frame.top)), table.sample[0])
    is_terminated = not any(row.cells[-1] for row in table.sample)  # by a last delimiter
    width = len(frame.names or ()) or frame.width or len(first.cells) - start - is_terminated
    cells = grid.cells(start, _marks(account, grid, start))
    if (beyond := cells.columns >= start + width).any():
        cause = f"this row has more than the matrix's {width:,} columns"
        raise table.error(grid.line(cells.rows[beyond.argmax()]), cause)
    is_filled = grid.filled_rows()
    row_numbers = is_filled.cumsum() - 1
    entries = np.column_stack([row_numbers[cells.rows], cells.columns - start]).astype(np.int32)
    rows: Labels = RangeLabels(int(is_filled.sum()))
    columns: Labels = RangeLabels(width)
    if frame.names:
        codes = grid.values.codes(frame.names)
        if (wrong := _first_unfit(codes)) is not None:
            cause = f"the column label {quoted(frame.names[wrong])} is empty or repeated"
            raise table.error(frame.top, cause)
        columns = _labels(grid.values, codes, entries[:, 1])
    if frame.has_side:
        codes = grid.column(frame.margin)[is_filled]
        if (wrong := _first_unfit(codes)) is not None:
            line = grid.line(np.flatnonzero(is_filled)[wrong])
            raise table.error(line, "this row's label is empty or repeated")
        rows = _labels(grid.values, codes, entries[:, 0])
    elif frame.names and len(rows) == width:
        rows = _labels(grid.values, grid.values.codes(frame.names), entries[:, 0])

    def amounts(chosen: NDArray[np.bool_]) -> NDArray[np.float64]:
        distinct, places = np.unique(cells.codes[chosen], return_inverse=True)
        return np.array(list(map(amount, grid.values.texts(distinct))), float)[places]

    line = frame.top if frame.names else first.line
    pattern = Pattern(rows, columns, entries, place=table.place(line))
    return totals.without_totals(account, pattern, amounts, line, is_graph)


def _marks(account: Account, grid: Grid, start: int) -> Mask:
    """Which values mark a conflict. Refuses a cell that says neither yes nor no."""
    values = grid.values
    scanned = values.scanned()
    is_marked = (scanned != 0) & (scanned != ZERO)
    is_odd = np.zeros_like(is_marked)
    for code in np.flatnonzero((scanned == WORD) | values.starting_with("nN")).tolist():
        mark = read_mark(values.text(NOBODY if code == len(values) else code))
        is_marked[code], is_odd[code] = bool(mark), mark is None
    odd = grid.cells(start, is_odd)
    if len(odd.codes):
        cell = quoted(values.text(odd.codes[0]))
        cause = f"{cell} is neither a number nor a mark such as x, yes or no"
        raise account.table.error(grid.line(odd.rows[0]), cause)
    return is_marked


def _first_unfit(codes: IntArray) -> int | None:
    """The place of the first label that is empty or repeated."""
    is_fit = np.zeros(len(codes), bool)
    is_fit[np.unique(codes, return_index=True)[1]] = True
    is_fit &= codes != NOBODY
    return None if is_fit.all() else int(is_fit.argmin())


def _labels(values: Values, codes: IntArray, positions: IntArray) -> Labels:
    """The labels of one side. The entries' positions along it are changed to match."""
    labels, places = values.labels_for(codes)
    if places is not None:
        positions[:] = places[positions]
    return labels
