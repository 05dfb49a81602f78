"""Where a table's data starts, judged from its first rows."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from brooks.io.source import Source
from brooks.io.tables.columns import find_name, is_position, simplified, usual_columns
from brooks.io.text.rows import Rows
from brooks.wording import listed

SAMPLE_ROWS = 60
_MOST_TITLE_ROWS = 10
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_NO_VALUE = ("", "na", "nan", "null", "none")


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def filled(self) -> int:
        return sum(map(bool, self.cells))


class Table(NamedTuple):
    """`sample` is the first rows with anything in them. `batches` still holds every row."""

    sample: list[Row]
    batches: Iterator[Rows]
    margin: int  # empty columns on the left

    def below(self, line: int) -> Iterator[Rows]:
        """The rows after this line that are not blank."""
        for rows in self.batches:
            if len(rows) and rows.line(0) <= line:
                rows = rows[rows.lines > line]
            if len(rows := rows.nonblank()):
                yield rows


def look_into(source: Source, batches: Iterator[Rows]) -> Table:
    seen: list[Rows] = []
    sample: list[Row] = []
    cells = 0
    for rows in batches:
        seen.append(rows := rows.nonblank())
        for r in range(len(rows)):
            if any(texts := rows.texts(r)):
                sample.append(Row(rows.line(r), texts))
                cells += len(texts)
            if len(sample) == SAMPLE_ROWS or (cells > 100_000 and len(sample) > 3):
                break
        else:
            continue
        break
    if not sample:
        raise source.error(1, "the file holds no rows of data")
    starts = [[bool(cell) for cell in row.cells].index(True) for row in sample if row.filled > 1]
    return Table(sample, chain(seen, batches), min(starts, default=0))


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def find_header(source: Source, sample: list[Row]) -> Row | None:
    """The header row, if there is one. Whatever stands above it is a title."""
    options = source.options
    if options.header is False:
        return None
    names = [wanted for wanted in options.columns or () if not is_position(wanted)]
    candidates = sample[:_MOST_TITLE_ROWS]
    for i, row in enumerate(candidates):
        if names and all(find_name(row.cells, name) is not None for name in names):
            return row
        if (
            not names
            and _has_usual_names(row, sample[i + 1 :])
            and _is_below_titles(sample, i, True)
        ):
            return row
    if _is_above_an_index(sample):
        return sample[0]
    if names or options.header:
        usual = max(row.filled for row in candidates)
        return next(row for row in candidates if row.filled >= min(2, usual))
    for i, row in enumerate(candidates):
        below = sample[i + 1 :]
        is_pair = (
            bool(below)
            and len(row.cells) > 1
            and _are_twin_names(row.cells[0], row.cells[1], below)
        )
        if (is_pair or _is_text_above_numbers(row, below)) and _is_below_titles(sample, i):
            cause = f"took {listed(row.cells)} for a header; --header or --no-header settles it"
            source.warn(row.line, cause)
            return row
    return None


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
        return False
    first, second = (row.cells[column] for column in columns)
    return simplified(second)[-1] not in "2b" or _are_twin_names(first, second, below)


def _is_below_titles(sample: list[Row], header: int, is_sure: bool = False) -> bool:
    """A title is not numbers. It differs from the table in width, or is words that never recur."""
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
    if any(map(is_number, row.cells)) or (row.filled == 1 and not _starts_with_numbers(below)):
        return False
    for column, name in enumerate(row.cells):
        values = [cell for other in below for cell in other.cells[column : column + 1] if cell]
        if name.casefold() not in _NO_VALUE and values and all(map(is_number, values)):
            # `a,b` above `a,1` is an edge: a header's names do not come back as vertices.
            return not any({*other.cells} & ({*row.cells} - {""}) for other in below)
    return False


def _starts_with_numbers(rows: list[Row]) -> bool:
    return all(is_number(cell) for row in rows for cell in row.cells[:2] if cell)
