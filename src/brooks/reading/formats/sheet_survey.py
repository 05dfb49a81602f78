"""What python-calamine passes over in a sheet, and how much memory it would take to load it."""

import io
import re
import struct
from dataclasses import dataclass, field
from typing import Any

from brooks.reading.formats import xls_records
from brooks.reading.formats.archives import create_parser
from brooks.reading.formats.merged_cells import Area, Cell
from brooks.reading.source import Source

CELL_BYTES = 32  # what the library takes for every cell up to the farthest that has a value

_FILLED = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d+)["'][^<>]*(?<!/)>(?!</)""")
_ERROR = re.compile(rb"""<(?:\w+:)?c\s(?=[^<>]*\bt=["']e["'])[^<>]*?\br=["']([A-Z]+)(\d+)""")
_FORMULA = re.compile(
    _FILLED.pattern + rb"\s*<(?:\w+:)?f\b[^<>]*>(?:[^<>]*</(?:\w+:)?f>)?\s*(?:<(?:\w+:)?v>([^<]*))?"
)
_XLS_SHEET, _XLS_STRINGS, _XLS_EXTENT = 0x85, 0xFC, 0x200
_XLS_FORMULA, _XLS_NUMBERS, _XLS_FLAG = 0x06, 0xBD, 0x205
_XLS_CELLS = {_XLS_FORMULA, _XLS_NUMBERS, _XLS_FLAG, 0xD6, 0xFD, 0x203, 0x204, 0x27E}


@dataclass
class Survey:
    errors: list[Cell] = field(default_factory=list)
    uncalculated: list[Cell] = field(default_factory=list)
    merged: list[Area] = field(default_factory=list)  # where the library does not report them


def survey(source: Source, data: io.BytesIO) -> dict[str, Survey]:
    """A survey of each sheet, by name. One that would take too much memory is refused."""
    import zipfile

    if data.getvalue().startswith(xls_records.SIGNATURE):
        return _survey_xls(source, xls_records.workbook_stream(data.getvalue()))
    with zipfile.ZipFile(data) as archive:
        if "content.xml" in archive.namelist():
            return _OpenDocument(source).read(archive.read("content.xml"))
        return _survey_xlsx(source, archive)


def _survey_xlsx(source: Source, archive: Any) -> dict[str, Survey]:
    book = _elements(source, archive, "xl/workbook.xml")
    links = _elements(source, archive, "xl/_rels/workbook.xml.rels")
    files = {link.get("Id"): link.get("Target", "").rpartition("/")[2] for _, link in links}
    names = {
        files.get(each.get("id")): each.get("name", "") for tag, each in book if tag == "sheet"
    }
    is_stale = any(each.get("fullCalcOnLoad") in ("1", "true") for _, each in book)
    surveys = {}
    for path in archive.namelist():
        if "worksheets/" in path and path.endswith(".xml"):
            sheet = archive.read(path)
            _check_extent(source, sheet)
            errors = [_cell(*found) for found in _ERROR.findall(sheet)]
            name = names.get(path.rpartition("/")[2], "")
            surveys[name] = Survey(errors, _uncalculated(sheet, is_stale))
    return surveys


def _elements(source: Source, archive: Any, path: str) -> list[tuple[str, dict[str, str]]]:
    """The name and attributes of each element in a small part, without their prefixes."""
    found: list[tuple[str, dict[str, str]]] = []
    if path in archive.namelist():
        parser = create_parser(source)
        parser.StartElementHandler = lambda *element: found.append(_unprefixed(*element))
        parser.Parse(archive.read(path), True)
    return found


def _unprefixed(tag: str, attributes: dict[str, str]) -> tuple[str, dict[str, str]]:
    return tag.rpartition(":")[2], {k.rpartition(":")[2]: v for k, v in attributes.items()}


def _check_extent(source: Source, sheet: bytes) -> None:
    if found := _FILLED.findall(sheet):
        letters = max({letters.upper() for letters, _ in found}, key=lambda x: (len(x), x))
        bottom, right = _cell(letters[:9], b"%d" % max(int(row) for _, row in found))
        source.check_expansion(CELL_BYTES * ((bottom + 1) * (right + 1) - len(found)))


def _uncalculated(sheet: bytes, is_stale: bool) -> list[Cell]:
    """Formulas without a result. XlsxWriter stores 0 for all, and asks for a recalculation."""
    if b"f>" not in sheet:
        return []
    formulas = list(_FORMULA.finditer(sheet))
    are_dummies = is_stale and all(match[3] in (None, b"", b"0") for match in formulas)
    return [
        _cell(match[1], match[2])
        for match in formulas
        # The empty text is a result like any other.
        if are_dummies or not (match[3] or b't="str"' in match[0])
    ]


def _cell(letters: bytes, number: bytes) -> Cell:
    column = sum((letter - 64) * 26**i for i, letter in enumerate(reversed(letters.upper())))
    return int(number) - 1, column - 1


def _survey_xls(source: Source, stream: bytes) -> dict[str, Survey]:
    """The library loads all of an .xls workbook's sheets at once, so their sizes add up."""
    surveys, cells = {}, 0
    for kind, body in xls_records.records(stream, 0):
        if kind == _XLS_STRINGS:
            cells += struct.unpack_from("<4xI", body)[0]
        elif kind == _XLS_SHEET:
            offset, length, is_wide = struct.unpack_from("<I2xBB", body)
            name = body[8:].decode("utf-16-le" if is_wide & 1 else "latin-1", "replace")[:length]
            surveys[name], area = _survey_xls_sheet(stream, offset)
            cells += area
        source.check_expansion(CELL_BYTES * cells)
    return surveys


def _survey_xls_sheet(stream: bytes, offset: int) -> tuple[Survey, int]:
    """The survey, and the number of cells that the sheet declares or spans."""
    found, declared, bottom, right, formulas = Survey(), 0, 0, 0, 0
    for kind, body in xls_records.records(stream, offset):
        if kind == _XLS_EXTENT:
            top, end, left, stop = struct.unpack_from("<IIHH" if len(body) > 10 else "<4H", body)
            # The library's subtractions wrap around.
            declared = max(declared, (end - top) % 2**32 * ((stop - left) % 2**32))
        elif kind in _XLS_CELLS:
            row, column = struct.unpack_from("<HH", body)
            last = column + len(body) // 6 if kind == _XLS_NUMBERS else column
            bottom, right = max(bottom, row), max(right, last)
            # A formula's result is a number, unless it ends in two full bytes.
            result = body[6] if kind == _XLS_FORMULA and body[12:14] == b"\xff\xff" else None
            if result == 2 or (kind == _XLS_FLAG and body[7]):
                found.errors.append((row, column))
            if result == 3:  # the empty text
                found.uncalculated.append((row, column))
            formulas += kind == _XLS_FORMULA
    if len(found.uncalculated) < formulas:  # a writer that calculates nothing leaves all empty
        found.uncalculated.clear()
    return found, max(declared, (bottom + 1) * (right + 1))


class _OpenDocument:
    """Follows the rows and cells of an .ods file, each of which may stand for many."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._surveys: dict[str, Survey] = {}
        self._sheet = Survey()
        self._row = self._rows = self._column = self._width = 0
        self._copies = 1  # of the current cell
        self._earlier = self._cells = self._text = 0  # bytes of earlier sheets, this one, all text

    def read(self, content: bytes) -> dict[str, Survey]:
        parser = create_parser(self._source)
        parser.StartElementHandler = self._start
        parser.CharacterDataHandler = lambda text: self._add_text(len(text))
        parser.Parse(content, True)
        return self._surveys

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._sheet = self._surveys.setdefault(attributes.get("table:name", ""), Survey())
            self._row = self._rows = self._width = 0
            self._earlier, self._cells = self._earlier + self._cells, 0
        elif tag == "table:table-row":
            self._row, self._column = self._row + self._rows, 0
            self._rows = _count(attributes, "table:number-rows-repeated")
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self._add_cell(attributes)
        elif tag == "text:s":
            self._add_text(_count(attributes, "text:c"))

    def _add_cell(self, attributes: dict[str, str]) -> None:
        cell = self._row, self._column
        columns = _count(attributes, "table:number-columns-repeated")
        self._column += columns
        self._copies = 1
        if any(key.startswith("office:") for key in attributes):
            self._copies = self._rows * columns
            self._width = max(self._width, self._column)
            self._cells = CELL_BYTES * (self._row + self._rows) * self._width
            self._add_text(len(attributes.get("office:string-value", "")))
        elif "table:formula" in attributes:
            self._sheet.uncalculated.append(cell)
        if attributes.get("calcext:value-type") == "error":
            self._sheet.errors.append(cell)
        down = _count(attributes, "table:number-rows-spanned") - 1
        across = _count(attributes, "table:number-columns-spanned") - 1
        if down or across:
            self._sheet.merged.append((cell, (cell[0] + down, cell[1] + across)))

    def _add_text(self, length: int) -> None:
        self._text += length * self._copies
        self._source.check_expansion(self._earlier + self._cells + self._text)


def _count(attributes: dict[str, str], name: str) -> int:
    return max(int(attributes[name]), 1) if name in attributes else 1
