"""What the formats that number their vertices from 1 have in common."""

import numpy as np
from numpy.typing import NDArray

from brooks.base.machine import LongArray
from brooks.base.wording import counted, quoted
from brooks.reading.source import Source
from brooks.reading.text.rows import Rows
from brooks.reading.text.scanning import WORD, ZERO


def header_counts(source: Source, line: int, texts: list[str], names: list[str]) -> list[int]:
    """The counts in a header line, one for each name."""
    if len(texts) < len(names):
        raise source.error(line, f"the header lacks the number of {names[len(texts)]}")
    for text, name in zip(texts, names, strict=False):
        if not (text.isascii() and text.isdigit() and len(text) < 100):
            raise source.error(line, f"the number of {name} cannot be {quoted(text)}")
    return [int(text) for text in texts[: len(names)]]


def vertices(source: Source, rows: Rows, cells: LongArray, size: int, noun: str) -> LongArray:
    """Cells that must hold numbers in 1..size, as numbers from 0."""
    values = rows.scan(cells)
    if values.size and (values.min() < 1 or values.max() > size):
        cell = cells.flat[((values < 1) | (values > size)).argmax()]
        line, text = _line_of(rows, int(cell)), rows.text(cell)
        if text.isascii() and text.removeprefix("-").isdigit():
            raise source.error(line, f"{noun} {text[:40]} is outside 1..{size}")
        raise source.error(line, f"{quoted(text)} is not a {noun} number")
    values -= 1
    return values


def require_width(source: Source, rows: Rows, width: int, expected: str) -> None:
    if len(rows) and rows.widths.min() < width:
        row = (rows.widths < width).argmax()
        found = quoted(" ".join(rows.texts(row)))
        raise source.error(rows.line(row), f"expected {expected}, but found only {found}")


def nonzero(source: Source, rows: Rows, start: int, count: int) -> NDArray[np.bool_]:
    """Which rows have a number other than 0 among `count` columns from `start` on."""
    require_width(source, rows, start + count, counted(start + count, "number"))
    cells = rows.columns(*range(start, start + count))
    return np.asarray(nonzero_cells(source, rows, cells).any(axis=1))


def nonzero_cells(source: Source, rows: Rows, cells: LongArray) -> NDArray[np.bool_]:
    """Which of these cells, all of which must hold numbers, are not 0."""
    values = rows.scan(cells)
    for cell in cells[values == WORD].tolist():
        # The scanner knows only the short spelling, `inf`.
        if rows.text(cell).lower() not in ("infinity", "+infinity", "-infinity"):
            raise source.error(_line_of(rows, cell), f"{quoted(rows.text(cell))} is no number")
    return np.asarray((values != 0) & (values != ZERO))


def _line_of(rows: Rows, cell: int) -> int:
    return rows.line(np.searchsorted(rows.firsts, cell, side="right") - 1)
