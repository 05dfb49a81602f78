"""Reports as CSV, TSV, JSON lines, a workbook or Parquet."""

import json
import os
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, BinaryIO, NamedTuple, TypeAlias

from brooks.base.extras import require
from brooks.base.wording import printable, quoted
from brooks.errors import InputError, warn
from brooks.reading.colorings import cells
from brooks.reading.colorings.cell_types import NOT_TEXT, SHEET_INTEGERS
from brooks.reading.colorings.colors import Bare
from brooks.writing.atomic import rendering
from brooks.writing.report import Report

Chunks: TypeAlias = Iterator[list[list[Any]]]

_SUFFIXES = {
    ".csv": "csv",
    ".tsv": "tsv",
    ".json": "json",
    ".jsonl": "json",
    ".xlsx": "xlsx",
    ".parquet": "parquet",
}
_as_json = json.JSONEncoder(default=str, check_circular=False).encode
_SHEET_ROWS, _CELL_LENGTH = 1_048_576, 32_767


class Style(NamedTuple):
    format: str
    raw_labels: bool = False  # leave labels that a spreadsheet would evaluate as they are
    terminal: bool = False


def choose_format(path: str | None, wants_json: bool) -> str:
    """The format that a path's extension names. Fails now if writing it would fail later."""
    suffix = os.path.splitext(path or "")[1].lower()
    if suffix in ("", ".txt", ".out"):
        return "json" if wants_json else "csv"
    if suffix not in _SUFFIXES:
        raise InputError(
            f"{path}: the extension must be one of {', '.join(_SUFFIXES)}, or for a map "
            ".geojson, .shp or .gpkg"
        )
    format = _SUFFIXES[suffix]
    if wants_json and format != "json":
        raise InputError(f"{path}: --json cannot be written to a {suffix} file")
    if module := {"xlsx": "xlsxwriter", "parquet": "pyarrow.parquet"}.get(format):
        require(module, "tables", f"writing {suffix}")
    return format


def write(reports: Iterator[Report], stream: BinaryIO, style: Style) -> None:
    if style.format == "json":
        for report in reports:
            _write_json(report, stream)
    elif style.format == "xlsx":
        with rendering("workbook", stream) as draft:
            _write_workbook(*_table(reports), draft)
    elif style.format == "parquet":
        with rendering("Parquet file", stream) as draft:
            _write_parquet(*_table(reports), draft)
    else:
        _write_delimited(*_table(reports), stream, style)


def _table(reports: Iterator[Report]) -> tuple[list[str], Chunks]:
    """One table of all reports. Several get a first column that counts the graphs from 1."""
    start = list(islice(reports, 2))
    if len(start) == 1:
        return start[0].header, start[0].chunks()
    return ["graph", *start[0].header], (
        [[number] * len(columns[0]), *columns]
        for number, report in enumerate(chain(start, reports), 1)
        for columns in report.chunks()
    )


def _are_integers(column: list[Any]) -> bool:
    return set(map(type, column)) <= {int}


def _write_json(report: Report, stream: BinaryIO) -> None:
    """One line, in ASCII, so that it is safe on any terminal."""
    opening, closing = ("[", "]") if report.is_keyed_by_parts else ("{", "}")
    if report.coloring is None:
        opening, closing = "null", ""
    stream.write(f'{_as_json(report.summary())[:-1]}, "colors": {opening}'.encode())
    for i, columns in enumerate(report.chunks()):
        stream.write((", " * (i > 0) + _json_entries(columns)).encode())
    stream.write(f"{closing}}}\n".encode())
    stream.flush()


def _json_entries(columns: list[list[Any]]) -> str:
    rows = zip(*columns, strict=True)
    if len(columns) > 2:
        return _as_json(list(rows))[1:-1]
    if _are_integers(columns[0] + columns[1]):
        return ", ".join([f'"{label}": {color}' for label, color in rows])
    if Bare in set(map(type, columns[-1])):
        return ", ".join(f"{json.dumps(str(label))}: {json_color(color)}" for label, color in rows)
    return _as_json({str(label): color for label, color in rows})[1:-1]


def json_color(color: Any) -> str:
    return color if type(color) is Bare else json.dumps(color, default=str)


def _write_delimited(header: list[str], chunks: Chunks, stream: BinaryIO, style: Style) -> None:
    delimiter = "\t" if style.format == "tsv" else ","
    row = delimiter.join(["%s"] * len(header)) + "\n"
    stream.write((row % tuple(header)).encode())
    guarded: list[str] = []
    for columns in chunks:
        flat: list[Any] = [None] * (len(columns) * len(columns[0]))
        for i, column in enumerate(columns):
            flat[i :: len(columns)] = _as_cells(column, style, guarded)
        stream.write((row * len(columns[0]) % tuple(flat)).encode(errors="backslashreplace"))
    if guarded:
        warn(
            f"labels such as {quoted(guarded[0])} were written with an apostrophe in front, so "
            "that spreadsheets keep them as text; --raw-labels leaves it out"
        )


def _as_cells(column: list[Any], style: Style, guarded: list[str]) -> list[Any]:
    if _are_integers(column):
        return column
    texts = list(map(str, column))
    if style.terminal:
        return [cells.quote(printable(text)) for text in texts]
    if cells.are_plain(texts):
        return texts
    safe = texts if style.raw_labels else list(map(cells.guard, texts))
    guarded += islice((text for text, cell in zip(texts, safe, strict=True) if text != cell), 1)
    return list(map(cells.quote, safe))


def _write_workbook(header: list[str], chunks: Chunks, stream: BinaryIO) -> None:
    import xlsxwriter

    book = xlsxwriter.Workbook(stream, {"in_memory": True})
    sheet = book.add_worksheet("coloring")
    sheet.write_row(0, 0, header, book.add_format({"bold": True}))
    sheet.freeze_panes(1, 0)
    sheet.set_column(0, len(header) - 1, 16)
    done = 1
    for columns in chunks:
        if done + len(columns[0]) > _SHEET_ROWS:
            raise InputError(f"a sheet holds {_SHEET_ROWS:,} rows; write .csv or .parquet instead")
        for column, values in enumerate(columns):
            for row, value in enumerate(values, done):
                _write_cell(sheet, row, column, value)
        done += len(columns[0])
    book.close()


def _write_cell(sheet: Any, row: int, column: int, value: Any) -> None:
    if type(value) is int and abs(value) < SHEET_INTEGERS:
        sheet.write_number(row, column, value)
    elif type(value) is Bare and _fits_cell(value.native):
        sheet.write(row, column, value.native)
    elif len(text := str(value)) > _CELL_LENGTH:
        raise InputError(f"the label {quoted(text)} is too long for a cell; write .csv instead")
    elif text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take this for markup
        sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    else:
        sheet.write_string(row, column, text)


def _fits_cell(value: bool | float | str) -> bool:
    """Whether it reads back as it is spelled: a sheet has 15 digits, and shows 1.0 as 1."""
    if isinstance(value, float):
        return not value.is_integer() and float(f"{value:.15g}") == value
    return isinstance(value, bool)


def _write_parquet(header: list[str], chunks: Chunks, stream: BinaryIO) -> None:
    import pyarrow
    import pyarrow.parquet

    whole: list[list[Any]] = [[] for _ in header]
    for columns in chunks:
        for values, column in zip(whole, columns, strict=True):
            values += column
    table = pyarrow.table([arrow_column(pyarrow, values) for values in whole], header)
    if table.schema.types[-1] == pyarrow.string():
        typed = [json_color(color) for color in dict.fromkeys(whole[-1]) if type(color) is not str]
        table = table.replace_schema_metadata({NOT_TEXT: f"[{', '.join(typed)}]"})
    pyarrow.parquet.write_table(table, stream)


def arrow_column(pyarrow: Any, values: list[Any]) -> Any:
    """Text, unless one other type holds every value exactly."""
    kinds = set(map(type, values))
    if kinds <= {int}:
        low, high = min(values, default=0), max(values, default=0)
        if low >= -(2**63) and high < 2**63:
            return pyarrow.array(values, pyarrow.int64())
        if low >= 0 and high < 2**64:
            return pyarrow.array(values, pyarrow.uint64())
    elif kinds == {Bare}:
        natives = [value.native for value in values]
        if set(map(type, natives)) in ({bool}, {float}):
            return pyarrow.array(natives)
    return pyarrow.array(map(str, values), pyarrow.string())
