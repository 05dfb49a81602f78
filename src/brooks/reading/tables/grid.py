"""A table's cells as an array of codes, on which the layouts test their evidence."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from brooks.base.machine import NOBODY, IntArray, LongArray
from brooks.base.wording import quoted
from brooks.reading.tables.values import Values
from brooks.reading.text.marked import BRACKET, MARKS


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def filled(self) -> int:
        return sum(map(bool, self.cells))

    def quote(self, delimiter: str | None) -> str:
        """As it was typed, more or less."""
        glue = {None: ", ", "": " ", ":": ": ", BRACKET: " "}.get(delimiter, delimiter or "")
        glue = f" {glue} " if glue in MARKS else glue
        return quoted(glue.join(self.cells[:40]).rstrip(glue))


class Runs(NamedTuple):
    """Stretches of rows that are of one width and stand on successive lines.

    A long edge list is a few of them, where a width and a line for each row would double its size.
    """

    lines: LongArray  # of the first row
    widths: LongArray
    counts: LongArray

    @classmethod
    def of(cls, lines: LongArray, widths: LongArray) -> "Runs":
        if not len(lines):
            return cls(lines, widths, widths)
        if lines[-1] - lines[0] == len(lines) - 1 and widths.min() == widths.max():
            return cls(lines[:1].copy(), widths[:1].copy(), np.array([len(lines)]))
        breaks = (np.diff(lines) != 1) | (np.diff(widths) != 0)
        starts = np.append(0, np.flatnonzero(breaks) + 1)
        return cls(lines[starts], widths[starts], np.diff(starts, append=len(lines)))


class Cells(NamedTuple):
    """Some cells that are not blank, in the table's order."""

    rows: LongArray
    columns: LongArray
    codes: IntArray

    def where(self, chosen: Any) -> "Cells":
        return Cells(self.rows[chosen], self.columns[chosen], self.codes[chosen])


@dataclass(frozen=True)
class Grid:
    values: Values
    codes: IntArray  # every cell, row by row
    runs: Runs

    def __len__(self) -> int:
        return int(self.runs.counts.sum())

    @cached_property
    def width(self) -> int:
        return int(self.runs.widths.max(initial=0))

    @cached_property
    def is_even(self) -> bool:
        return bool((self.runs.widths == self.width).all())

    @cached_property
    def _firsts(self) -> LongArray:
        """Each row's first cell, and where the last row ends."""
        return np.append(0, np.repeat(self.runs.widths, self.runs.counts).cumsum())

    def line(self, row: int | np.integer[Any]) -> int:
        stops = self.runs.counts.cumsum()
        run = stops.searchsorted(row, side="right")
        return int(self.runs.lines[run] + row - stops[run] + self.runs.counts[run])

    def row(self, row: int | np.integer[Any]) -> Row:
        cells = self.codes[self._firsts[row] : self._firsts[row + 1]]
        return Row(self.line(row), self.values.texts(cells[:100]))

    def below(self, line: int) -> "Grid":
        """The rows after this line."""
        lines, widths, counts = self.runs
        dropped = np.clip(line + 1 - lines, 0, counts)
        kept = dropped < counts
        runs = Runs((lines + dropped)[kept], widths[kept], (counts - dropped)[kept])
        return Grid(self.values, self.codes[int(dropped @ widths) :], runs)

    def first_rows(self, most: int) -> "Grid":
        lines, widths, counts = self.runs
        kept = np.clip(most - (counts.cumsum() - counts), 0, counts)
        runs = Runs(lines[kept > 0], widths[kept > 0], kept[kept > 0])
        return Grid(self.values, self.codes[: int(kept @ widths)], runs)

    def column(self, column: int) -> IntArray:
        if self.is_even and column < self.width:
            return self.codes[column :: self.width]
        places = self._firsts[:-1] + column
        is_there = places < self._firsts[1:]
        result = np.full(len(self), NOBODY, np.int32)
        result[is_there] = self.codes[places[is_there]]
        return result

    def narrowed(self, first: int, second: int) -> "Grid":
        """Just these two columns."""
        if self.is_even and (first, second, self.width) == (0, 1, 2):
            return self
        codes = np.column_stack([self.column(first), self.column(second)]).ravel()
        runs = self.runs._replace(widths=np.full_like(self.runs.widths, 2))
        return replace(self, codes=codes, runs=runs)

    @property
    def pairs(self) -> IntArray:
        """The cells of a narrowed grid, as an (m, 2) array."""
        return self.codes.reshape(-1, 2)

    def filled_rows(self) -> NDArray[np.bool_]:
        """Which rows have a cell that is not blank."""
        return np.logical_or.reduceat(self.codes != NOBODY, self._firsts[:-1])

    def cells(self, start: int = 0, wanted: Any = None) -> Cells:
        """The filled cells from this column on; with a mask over the values, only those in it."""
        places = np.flatnonzero(self.codes != NOBODY if wanted is None else wanted[self.codes])
        rows = self._firsts.searchsorted(places, side="right") - 1
        found = Cells(rows, places - self._firsts[rows], self.codes[places])
        return found.where(found.columns >= start)
