"""Workbooks (.xlsx, .xlsb, .xls and .ods), through python-calamine."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from brooks.base.extras import require
from brooks.base.wording import counted, listed, quoted
from brooks.reading.formats.archives import parsing, unpackable
from brooks.reading.formats.merged_cells import unmerge
from brooks.reading.formats.sheet_survey import CELL_BYTES, Survey, survey
from brooks.reading.source import Source
from brooks.reading.text.rows import Rows


def read_rows(source: Source, trim: bool = True) -> Iterator[Rows]:
    """One sheet's cells as text. A row's line is its number in the sheet."""
    calamine = require("python_calamine", "tables", "reading a workbook")
    data = unpackable(source) if source.peek(2).startswith(b"PK") else source.whole()
    with parsing(source, "a workbook"):
        surveys = survey(source, data)
        data.seek(0)
        book = calamine.CalamineWorkbook.from_filelike(data)
        sheet = _choose_sheet(source, book, calamine)
        bottom, right = sheet.end or (0, 0)
        source.check_expansion(CELL_BYTES * (bottom * right - sheet.height * sheet.width))
        cells = sheet.to_python(skip_empty_area=False)
        found = surveys.get(sheet.name, Survey())
        _empty_the_unknown(source, cells, found)
        unmerge(source, cells, found.merged or sheet.merged_cell_ranges or [])
    rows, line = iter(cells), 1
    while batch := [[_text(cell, trim) for cell in row] for row in islice(rows, 20_000)]:
        yield Rows.of(batch, line)
        line += len(batch)


def _choose_sheet(source: Source, book: Any, calamine: Any) -> Any:
    """The sheet that was asked for, or else the first visible one that holds anything."""
    names: list[str] = book.sheet_names
    wanted = source.options.sheet
    if wanted is None:
        visible = [
            sheet.name
            for sheet in book.sheets_metadata
            if sheet.visible == calamine.SheetVisibleEnum.Visible
            and sheet.typ == calamine.SheetTypeEnum.WorkSheet
        ]
        filled = list(islice((s for s in map(book.get_sheet_by_name, visible) if s.height), 2))
        if not filled and len(visible) < len(names):
            cause = f"no visible sheet holds anything; --sheet picks from {listed(names)}"
            raise source.error(None, cause)
        if len(filled) > 1:
            chosen = quoted(filled[0].name)
            source.warn(None, f"read the sheet {chosen}; --sheet picks from {listed(names)}")
        return filled[0] if filled else book.get_sheet_by_index(0)
    for key in str.casefold, lambda name: str(names.index(name) + 1):
        for name in names:
            if key(name) == str(wanted).casefold():
                return book.get_sheet_by_name(name)
    raise source.error(None, f"there is no sheet {quoted(wanted)}; the sheets are {listed(names)}")


def _empty_the_unknown(source: Source, cells: list[list[Any]], found: Survey) -> None:
    for unknown, kind, remedy in (
        (found.errors, "an error such as #N/A", ""),
        (found.uncalculated, "an uncalculated formula", "; recalculate the workbook and save it"),
    ):
        if unknown:
            cause = f"took {counted(len(unknown), 'cell')} with {kind} for empty{remedy}"
            source.warn(unknown[0][0] + 1, cause)
        for row, column in unknown:
            if row < len(cells) and column < len(cells[row]):
                cells[row][column] = ""


def _text(cell: object, trim: bool) -> str:
    """A workbook stores the number 7 as 7.0."""
    text = str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)
    return text.strip(" \t\xa0") if trim else text
