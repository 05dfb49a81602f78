"""Text tables: cutting lines into cells."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from brooks.base.wording import quoted
from brooks.reading.source import Source
from brooks.reading.text import decoding, marked
from brooks.reading.text.comments import Comments
from brooks.reading.text.delimiters import guess_delimiter
from brooks.reading.text.marked import Marker
from brooks.reading.text.rows import Dialect, Rows, read_rows, split_text

_NAMES = {"tab": "\t", "\\t": "\t", "space": "", " ": "", "whitespace": ""}
_EXCEL_HINT = re.compile(r'"?sep=([!#-~\t])"?[\r\n]', re.IGNORECASE)
_WHOLE_LINES = "\0"  # as a delimiter: no text has it


class Cutting(NamedTuple):
    """How a text was cut into rows."""

    delimiter: str  # empty for white space
    comments: Comments


def read_table(source: Source, usual: str) -> tuple[Iterator[Rows], Cutting]:
    """`usual` is the delimiter that the format's name suggests, if any."""
    text, _ = decoding.head(source)
    lines = [line for line in re.split(r"[\r\n]", text) if line.strip()]
    hint = _EXCEL_HINT.match(text)
    if source.options.delimiter is not None:
        cutter = _named(source, source.options.delimiter)
    else:
        cutter = hint[1] if hint else guess_delimiter(text, usual, source.options)

    def cut(line: str) -> list[str]:
        if isinstance(cutter, Marker):
            return next(cutter.entries(line), [])
        line += '"' * (line.count('"') % 2)  # its last cell may go on in the next line
        return [*split_text(line, Dialect(cutter, "", labels=True)).lists(), []][0]

    comments = Comments(source, [line.strip(" ") for line in lines], cut)
    delimiter = _WHOLE_LINES if isinstance(cutter, Marker) else cutter
    batches = read_rows(source, Dialect(delimiter, comments.markers, labels=True), comments.note)
    if isinstance(cutter, Marker):
        batches, delimiter = marked.cut_rows(source, batches, cutter), cutter.mark
    elif hint:
        batches = (rows[rows.lines > 1] for rows in batches)
    return comments.sifted(batches), Cutting(delimiter, comments)


def _named(source: Source, name: str) -> str | Marker:
    delimiter = _NAMES.get(name, name)
    if delimiter in marked.ARROWS:
        return Marker(delimiter)
    if len(delimiter) > 1 or not delimiter.isascii() or delimiter in ('"', "\r", "\n"):
        kinds = "one ASCII character, an arrow, 'tab' or 'space'"
        raise source.error(None, f"a delimiter is {kinds}, not {quoted(name)}")
    return delimiter
