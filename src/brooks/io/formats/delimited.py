"""Text tables: finding what separates the cells."""

import re
from collections.abc import Iterator

import numpy as np

from brooks.io.source import Source
from brooks.io.text import decoding
from brooks.io.text.rows import Dialect, Rows, read_rows, split_text
from brooks.wording import quoted

# In order of preference: a file with a semicolon on every line has its commas inside the cells.
_DELIMITERS = "\t;,|"
_NAMES = {"tab": "\t", "\\t": "\t", "space": "", " ": "", "whitespace": ""}
_EXCEL_HINT = re.compile(r'"?sep=([!#-~\t])"?[\r\n]', re.IGNORECASE)
_SPACED_EDGE = re.compile(r"-?\d+\s+-?\d+(\s|$)|[^\s,;|]+ [^\s,;|]+ \{")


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
    shares = {delimiter: _share_split(text, delimiter) for delimiter in _DELIMITERS}
    best = max(shares, key=shares.__getitem__)
    if usual:
        return best if shares[best] else "" if _share_split(text, "") == 1 else usual
    return best if shares[best] >= min(0.5, _share_split(text, "")) and shares[best] else ""


def _share_split(text: str, delimiter: str) -> float:
    """The share of the rows that this delimiter splits."""
    if delimiter not in text:
        return 0.0
    widths = split_text(text, Dialect(delimiter, labels=True)).nonblank().widths
    return float(np.mean(widths > 1)) if len(widths) else 0.0
