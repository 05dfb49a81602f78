"""Excel workbooks, through python-calamine."""

import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from brooks.extras import require
from brooks.io.formats.archives import parsing, unpackable
from brooks.io.source import Source
from brooks.io.text.rows import Rows
from brooks.wording import listed, quoted

_REFERENCE = re.compile(rb"""\sr=["']([A-Z]{1,3})(\d{1,9})["']""")
_NO_VALUE = re.compile(rb' t="e"|</f>(<v ?/>|<v></v>)?</c>')


def read_rows(source: Source, trim: bool = True) -> Iterator[Rows]:
    """One sheet's cells as text. A row's line is its number in the sheet."""
    calamine = require("python_calamine", "tables", "reading a workbook")
    data = unpackable(source)
    with parsing(source, "an xlsx workbook"):
        _check_sheets(source, data)
        book = calamine.CalamineWorkbook.from_filelike(data)
        sheet = _choose_sheet(source, book)
        cells = sheet.to_python(skip_empty_area=False)
        # A cell that is merged down a column speaks for each of its rows.
        for (top, left), (bottom, right) in getattr(sheet, "merged_cell_ranges", None) or ():
            for row in cells[top + 1 : bottom + 1] if left == right else ():
                row[left : left + 1] = cells[top][left : left + 1]
    rows, line = iter(cells), 1
    while batch := [[_text(cell, trim) for cell in row] for row in islice(rows, 20_000)]:
        yield Rows.of(batch, line)
        line += len(batch)


def _check_sheets(source: Source, data: io.BytesIO) -> None:
    """The reader takes 32 bytes for every cell up to the farthest, and passes over errors."""
    import zipfile

    with zipfile.ZipFile(data) as archive:
        for sheet in (archive.read(name) for name in archive.namelist() if "worksheets/" in name):
            if found := _REFERENCE.findall(sheet):
                letters = max({letters for letters, _ in found}, key=lambda x: (len(x), x))
                width = sum((c - 64) * 26**i for i, c in enumerate(reversed(letters)))
                height = max(int(row) for _, row in found)
                source.check_expansion(32 * (width * height - len(found)))
            if _NO_VALUE.search(sheet):
                cause = (
                    "cells with an error such as #N/A, or an uncalculated formula, count as empty"
                )
                source.warn(None, cause)
    data.seek(0)


def _choose_sheet(source: Source, book: Any) -> Any:
    names: list[str] = book.sheet_names
    wanted = source.options.sheet
    if wanted is None:
        filled = [sheet for sheet in map(book.get_sheet_by_name, names) if sheet.height]
        if len(filled) > 1:
            chosen = quoted(filled[0].name)
            source.warn(None, f"read the sheet {chosen}; --sheet picks from {listed(names)}")
        return filled[0] if filled else book.get_sheet_by_index(0)
    for key in str.casefold, lambda name: str(names.index(name) + 1):
        for name in names:
            if key(name) == str(wanted).casefold():
                return book.get_sheet_by_name(name)
    raise source.error(None, f"there is no sheet {quoted(wanted)}; the sheets are {listed(names)}")


def _text(cell: object, trim: bool) -> str:
    """A workbook stores the number 7 as 7.0."""
    text = str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)
    return text.strip(" \t\xa0") if trim else text
