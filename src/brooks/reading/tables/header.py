"""Where a table's data starts, judged from its first rows."""

import re

from brooks.reading.options import Options
from brooks.reading.tables.columns import (
    find_name,
    is_position,
    neighbor_columns,
    numbered_columns,
    simplified,
    usual_columns,
    wanted_columns,
)
from brooks.reading.tables.grid import Row
from brooks.reading.tables.marks import is_number
from brooks.reading.tables.table import Table

MOST_TITLE_ROWS = 10
_NO_VALUE = ("", "na", "nan", "null", "none")


def find_header(table: Table, options: Options) -> tuple[Row | None, bool]:
    """The header row, if any, and whether that is sure. Whatever stands above it is a title."""
    if table.is_typed:
        return table.names, True
    if options.header is False:
        return None, True
    sample = table.sample
    candidates = sample[:MOST_TITLE_ROWS]
    for i, row in enumerate(candidates):
        names = [name for name in wanted_columns(row.cells, options) if not is_position(name)]
        if names and all(find_name(row.cells, name) is not None for name in names):
            return row, True
        if (
            not names
            and _has_usual_names(row, sample[i + 1 :])
            and _is_below_titles(sample, i, True)
        ):
            return row, True
    if _is_above_an_index(sample):
        return sample[0], True
    if names or options.header:
        usual = max(row.filled for row in candidates)
        return next(row for row in candidates if row.filled >= min(2, usual)), True
    for i, row in enumerate(candidates):
        below = sample[i + 1 :]
        is_header = _has_numbered_names(row, below) or _is_text_above_numbers(row, below)
        if is_header and _is_below_titles(sample, i):
            return row, False
    return None, True


def _has_numbered_names(row: Row, below: list[Row]) -> bool:
    """`Exam A,Exam B`, or `student,exam1,exam2`."""
    if not below or len(row.cells) < 2:
        return False
    first, second = numbered_columns(row.cells)[:2] or [0, 1]
    return _are_twin_names(row.cells[first], row.cells[second], below)


def _is_above_an_index(sample: list[Row]) -> bool:
    """pandas writes its row numbers in a first column without a name."""
    top, *below = sample
    if len(top.cells) < 3 or top.cells[0] or not all(top.cells[1:]) or not below:
        return False
    return all(row.cells[0] == str(i) for i, row in enumerate(below))


def _are_twin_names(first: str, second: str, below: list[Row]) -> bool:
    """`Exam A,Exam B`, unless the rows below have an `Exam C`."""
    first, second = simplified(first), simplified(second)
    stem = first[:-1]
    if not (
        len(stem) > 1
        and stem.isalpha()
        and (first[-1], second) in (("1", stem + "2"), ("a", stem + "b"))
    ):
        return False
    sibling = re.compile(re.escape(stem) + r"(\d+|[a-z])")
    rows = (list(map(simplified, row.cells)) for row in below)
    others = (cell for cells in rows if not {first, second} <= {*cells} for cell in cells)
    return not any(map(sibling.fullmatch, others))


def _has_usual_names(row: Row, below: list[Row]) -> bool:
    columns = usual_columns(row.cells)
    if columns is None:
        recurs = any({*other.cells} & ({*row.cells} - {""}) for other in below)
        return bool(below and neighbor_columns(row.cells)) and not recurs
    first, second = (row.cells[column] for column in columns)
    return simplified(second)[-1] not in "2b" or _are_twin_names(first, second, below)


def _is_below_titles(sample: list[Row], header: int, is_sure: bool = False) -> bool:
    """A title is not numbers. It differs from the table in width, or is words that never recur."""
    if header > max(len(sample) - header, 2):
        return False  # more titles than rows
    below = {cell for row in sample[header:] for cell in row.cells if cell}
    return all(
        not all(is_number(cell) for cell in row.cells if cell)
        and (
            row.filled != sample[header].filled
            or ((is_sure or " " in "".join(row.cells)) and below.isdisjoint(row.cells))
        )
        for row in sample[:header]
    )


def _is_text_above_numbers(row: Row, below: list[Row]) -> bool:
    is_numeric = any(map(is_number, row.cells)) or "".join(row.cells).replace(" ", "").isdecimal()
    if is_numeric or (row.filled == 1 and not _starts_with_numbers(below)):
        return False
    for column, name in enumerate(row.cells):
        values = [cell for other in below for cell in other.cells[column : column + 1] if cell]
        if name.casefold() not in _NO_VALUE and values and all(map(is_number, values)):
            # `a,b` above `a,1` is an edge: a header's names do not come back as vertices.
            return not any({*other.cells} & ({*row.cells} - {""}) for other in below)
    return False


def _starts_with_numbers(rows: list[Row]) -> bool:
    return all(is_number(cell) for row in rows for cell in row.cells[:2] if cell)
