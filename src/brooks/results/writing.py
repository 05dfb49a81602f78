"""Reports as CSV, TSV, JSON lines, a workbook or Parquet."""

import io
import json
import os
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, BinaryIO, NamedTuple, TypeAlias

from brooks.errors import InputError, warn
from brooks.extras import require
from brooks.results import cells
from brooks.results.report import Report
from brooks.wording import printable, quoted

Chunks: TypeAlias = Iterator[list[list[Any]]]

_SUFFIXES = {
    ".csv": "csv",
    ".tsv": "tsv",
    ".json": "json",
    ".jsonl": "json",
    ".xlsx": "xlsx",
    ".parquet": "parquet",
}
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
        raise InputError(f"{path}: the extension must be one of {', '.join(_SUFFIXES)}")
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
        _write_workbook(*_table(reports), stream)
    elif style.format == "parquet":
        _write_parquet(*_table(reports), stream)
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
    opening, closing = ("[", "]") if report.of_edges else ("{", "}")
    if report.coloring is None:
        opening, closing = "null", ""
    stream.write(f'{json.dumps(report.summary(), default=str)[:-1]}, "colors": {opening}'.encode())
    for i, columns in enumerate(report.chunks()):
        entries: Any = list(zip(*columns, strict=True))
        if not report.of_edges:
            entries = {str(label): color for label, color in entries}
        stream.write((", " * (i > 0) + json.dumps(entries, default=str)[1:-1]).encode())
    stream.write(f"{closing}}}\n".encode())
    stream.flush()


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

    # If it is interrupted, the library writes to its file again later, so give it one of its own.
    book = xlsxwriter.Workbook(draft := io.BytesIO(), {"in_memory": True})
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
    stream.write(draft.getbuffer())


def _write_cell(sheet: Any, row: int, column: int, value: Any) -> None:
    if type(value) is int and abs(value) < 10**15:  # a spreadsheet keeps 15 digits
        sheet.write_number(row, column, value)
    elif len(text := str(value)) > _CELL_LENGTH:
        raise InputError(f"the label {quoted(text)} is too long for a cell; write .csv instead")
    elif text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take this for markup
        sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    else:
        sheet.write_string(row, column, text)


def _write_parquet(header: list[str], chunks: Chunks, stream: BinaryIO) -> None:
    import pyarrow
    import pyarrow.parquet

    whole: list[list[Any]] = [[] for _ in header]
    for columns in chunks:
        for values, column in zip(whole, columns, strict=True):
            values += column
    arrays = [
        pyarrow.array(values, pyarrow.int64())
        if _are_integers(values) and max(map(abs, values), default=0) < 2**63
        else pyarrow.array(map(str, values), pyarrow.string())
        for values in whole
    ]
    pyarrow.parquet.write_table(pyarrow.table(arrays, header), stream)
