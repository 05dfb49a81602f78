"""Text tables: finding what separates the cells."""

import re
from collections.abc import Iterator

from brooks.io.source import Source
from brooks.io.text import decoding
from brooks.io.text.rows import Dialect, Rows, read_rows, split_text
from brooks.wording import quoted

# In order of preference, where two split a file equally well.
_DELIMITERS = "\t;,|"
_NAMES = {"tab": "\t", "\\t": "\t", "space": "", " ": "", "whitespace": ""}
_EXCEL_HINT = re.compile(r'"?sep=([!#-~\t])"?[\r\n]', re.IGNORECASE)
_SPACED_EDGE = re.compile(r"-?\d+\s+-?\d+(\s|$)|[^\s,;]+ [^\s,;]+( \{| -?\d+,\d+$|(?<!\|)$)")


def read_table(source: Source, usual: str) -> tuple[Iterator[Rows], bool]:
    """The rows, and whether only white space separates their cells.

    `usual` is the delimiter that the format's name suggests, if any.
    """
    text, _ = decoding.head(source)
    hint = _EXCEL_HINT.match(text)
    if source.options.delimiter is not None:
        delimiter = _NAMES.get(source.options.delimiter, source.options.delimiter)
        if len(delimiter) > 1 or not delimiter.isascii() or delimiter in ('"', "\r", "\n"):
            cause = f"a delimiter is one ASCII character, 'tab' or 'space', not {quoted(delimiter)}"
            raise source.error(None, cause)
    else:
        delimiter = hint[1] if hint else _guess_delimiter(text, usual)
    batches = read_rows(source, Dialect(delimiter, labels=True))
    return (rows[rows.lines > 1] for rows in batches) if hint else batches, not delimiter


def _guess_delimiter(text: str, usual: str) -> str:
    lines = [line.strip() for line in text.splitlines()[:300]]
    lines = [line for line in lines if line and line[0] not in "#%"]
    if not usual and all(map(_SPACED_EDGE.match, lines)):
        return ""
    fits = {delimiter: _fit(text, delimiter) for delimiter in _DELIMITERS}
    if usual == "\t" and fits[usual][0] >= 0.5:
        return usual
    best = max(fits, key=lambda d: (fits[d][1] > 0.5, fits[d][0]))
    share, spaced = fits[best][0], _fit(text, "")[0]
    if usual:
        return best if share else "" if spaced == 1 else usual
    return best if share and share >= min(0.5, spaced) else ""


def _fit(text: str, delimiter: str) -> tuple[float, float]:
    """The share of rows that it splits; and splits with no other delimiter in the first cells."""
    if delimiter not in text:
        return 0.0, 0.0
    rows = split_text(text, Dialect(delimiter, labels=True)).nonblank()[:100]
    split = [rows.texts(row, 2) for row in range(len(rows)) if rows.widths[row] > 1]
    others = set(_DELIMITERS) - {delimiter}
    clean = sum(others.isdisjoint("".join(cells)) for cells in split)
    return len(split) / max(len(rows), 1), clean / max(len(rows), 1)
