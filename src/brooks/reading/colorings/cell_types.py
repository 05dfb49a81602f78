"""The types of a table's colors. Every table is read as text first, and gets them back here."""

import io
import json
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeAlias

from brooks.base.extras import require
from brooks.reading.adapters.frame_columns import column_names
from brooks.reading.colorings.cells import unguard_all
from brooks.reading.colorings.colors import Bare, Color, from_text, from_value
from brooks.reading.files import any_rows
from brooks.reading.formats import parquet
from brooks.reading.formats.archives import parsing
from brooks.reading.source import Source
from brooks.reading.text.rows import Rows

# A Parquet column has one type. In one of text, this key lists the colors that are not text.
NOT_TEXT = b"brooks.not_text"
SHEET_INTEGERS = 10**15  # a spreadsheet keeps 15 digits, so longer integers stand there as text

# From the distinct texts in these columns to the colors that they are.
Restore: TypeAlias = Callable[[list[str], slice], list[Color | None]]


class Cells(NamedTuple):
    batches: Iterator[Rows]
    restore: Restore
    has_header: bool = False  # for certain
    has_lists: bool = False


def text_cells(source: Source) -> Cells:
    return Cells(
        any_rows(source, trim=False), lambda texts, _: list(map(from_text, unguard_all(texts)))
    )


def workbook_cells(source: Source, typed: bool) -> Cells:
    data = source.peek(2**62) if typed else b""

    def restore(texts: list[str], columns: slice) -> list[Color | None]:
        if not typed:
            return list(map(from_text, texts))
        values = _sheet_values(source, data, columns)
        return [values[text] if text in values else _from_sheet_text(text) for text in texts]

    return Cells(any_rows(source, trim=False), restore)


def _sheet_values(source: Source, data: bytes, columns: slice) -> dict[str, Color | None]:
    """The numbers and truth values in these columns, by their text."""
    calamine = require("python_calamine", "tables", "reading a workbook")
    with parsing(source, "a workbook"):
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheet = next(each for each in map(book.get_sheet_by_name, book.sheet_names) if each.height)
        rows = sheet.to_python(skip_empty_area=False)
    cells = {(type(cell), cell) for row in rows for cell in row[columns]}
    values = [
        int(cell) if kind is float and cell.is_integer() else cell
        for kind, cell in cells
        if kind in (bool, int, float)
    ]
    return {str(value): from_value(value) for value in values}


def _from_sheet_text(text: str) -> Color | None:
    number = from_text(text)
    return number if type(number) is int and abs(number) >= SHEET_INTEGERS else from_value(text)


def parquet_cells(source: Source, lists: bool) -> Cells:
    table = parquet.read_table(source)
    has_lists = lists and any("list<" in str(kind) for kind in table.schema.types[-1:])

    def restore(texts: list[str], columns: slice) -> list[Color | None]:
        if all(str(kind).startswith(("int", "uint")) for kind in table.schema.types[columns]):
            return list(map(int, texts))
        values: dict[str, Color | None] = {}
        with parsing(source, "Parquet"):
            for column in table.columns[columns]:
                is_nested = "list<" in str(column.type)
                if is_nested and not (has_lists and column.equals(table.columns[-1])):
                    raise source.error(None, "a column holds lists where single colors belong")
                flat = column.combine_chunks().flatten() if is_nested else column
                distinct = flat.unique().to_pylist() if flat.null_count < len(flat) else []
                values |= {_text(value): from_value(value) for value in distinct}
            noted = (table.schema.metadata or {}).get(NOT_TEXT, b"[]")
            not_text = {str(c): c for c in map(from_value, json.loads(noted, parse_float=Bare))}
        return [not_text.get(text, values.get(text, text)) for text in texts]

    return Cells(_parquet_rows(table, has_lists), restore, True, has_lists)


def _parquet_rows(table: Any, has_lists: bool) -> Iterator[Rows]:
    """The members of a list in the last column become cells of their own."""
    yield Rows.of([column_names(table)])
    line = 2
    for batch in table.to_batches(20_000):
        columns = [column.to_pylist() for column in batch.columns]
        rows: list[Any] = list(zip(*(map(_text, column) for column in columns), strict=True))
        if has_lists:
            pairs = zip(rows, columns[-1], strict=True)
            rows = [(*row[:-1], *map(_text, members or [None])) for row, members in pairs]
        yield Rows.of(rows, line)
        line += len(batch)


def _text(value: Any) -> str:
    return "" if value is None else str(value)
