"""Telling a comment from a row whose first label starts with # or %."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from brooks.base.wording import counted, quoted
from brooks.reading.source import Source
from brooks.reading.text.rows import Rows

MARKERS = "#%"
_MOST_NOTED = 1_000


class Comments:
    """Settles from a file's first lines which markers start comments, and watches what they skip.

    A marker starts labels instead if such a label stands further on in a row.
    """

    def __init__(self, source: Source, lines: list[str], cut: Callable[[str], list[str]]) -> None:
        self._source, self._cut = source, cut
        self._skipped: list[int] = []  # lines that have the form of a row
        self._has_warned = source.options.comments is not None
        self._noted: list[tuple[int, str]] = []
        marked = [line for line in lines if line[0] in MARKERS]
        others = [line for line in lines if line[0] not in MARKERS]
        self._others = others[:300]
        labels = self._labels(marked, others) if marked else set()
        is_forced = source.options.comments
        self.markers = "".join(
            marker
            for marker in MARKERS
            if is_forced or (is_forced is None and not any(text[0] == marker for text in labels))
        )
        self._are_loose = is_forced is False or any(text[1:2].isspace() for text in labels)

    def _labels(self, marked: list[str], others: list[str]) -> set[str]:
        rows = [self._cut(line) for line in marked]
        firsts = {cells[0] for cells in rows if cells and len(cells[0]) > 1}
        if not others:  # then the file would be empty
            return {text for text in firsts if not text[1].isspace()}
        data = [self._cut(line) for line in others if "#" in line or "%" in line]
        later = {cell for cells in rows + data for cell in cells[1:]}
        items = {item for cell in later for item in re.split(r"[\s,;|\[\]]+", cell)}
        seconds = {cells[1] for cells in data if cells[1:] and re.fullmatch(r"[#%]\w+", cells[1])}
        return firsts & (later | items) | seconds

    def note(self, line: int, text: str) -> None:
        if len(self._noted) < _MOST_NOTED and text[1:].strip():
            self._noted.append((line, text))

    def sifted(self, batches: Iterator[Rows]) -> Iterator[Rows]:
        """The rows, without the true comments among labels that start with a marker."""
        first_line = None
        for rows in map(Rows.nonblank, batches):
            if self.markers != MARKERS and len(rows):
                rows = rows[~self._are_comments(rows)]
            first_line = first_line or (rows.line(0) if len(rows) else None)
            for line, text in self._noted:
                self._judge(line, text, first_line is None or line < first_line)
            self._noted = []
            yield rows
        for line, text in self._noted:
            self._judge(line, text, first_line is None)

    def _are_comments(self, rows: Rows) -> np.ndarray:
        starts, stops = rows.starts[rows.firsts], rows.stops[rows.firsts]
        is_marked = np.isin(rows.data[starts], list(MARKERS.encode())) & (stops > starts)
        is_marked &= rows.data[starts - 1] != ord('"')
        is_loose = rows.data[np.minimum(starts + 1, len(rows.data) - 1)] == ord(" ")
        is_alone = stops - starts == 1
        return is_marked & is_loose & (is_alone | (rows.widths == 1) | (not self._are_loose))

    def _judge(self, line: int, text: str, is_leading: bool) -> None:
        """Report a skipped line that has the form of a row."""
        cells = self._cut(text)
        if len(cells) < 2 or len(cells[0]) < 2 or not self._others:
            return
        widths, known = self._shape
        if len(cells) not in widths and len(widths) < 3:
            return
        is_numeric = sum(map(str.isdecimal, known)) > 0.6 * len(known)
        if is_numeric and not cells[1].isdecimal():
            return
        is_tight = not cells[0][1].isspace()
        is_known = cells[1] in known
        if is_known or is_tight or not is_leading:
            self._skipped.append(line)
        if (is_known or (is_tight and not is_leading)) and not self._has_warned:
            self._has_warned = True
            cause = f"skipped as a comment, though {quoted(text)} has the form of a row"
            self._source.warn(line, f"{cause}; --no-comments reads it, and --comments settles it")

    @cached_property
    def _shape(self) -> tuple[set[int], set[str]]:
        """The widths of the first rows, and their vertices."""
        rows = list(map(self._cut, self._others))
        return set(map(len, rows)), {cell for cells in rows for cell in cells[:2] if cell}

    def report(self) -> None:
        """Warn of the lines that `unread` would name."""
        if self._skipped and not self._has_warned:
            cause = "skipped as a comment; a label that starts with # or % needs quotes"
            self._source.warn(self._skipped[0], cause)

    def unread(self) -> list[str]:
        if len(self._skipped) > 1:
            return [counted(len(self._skipped), "comment")]
        return [f"the comment on line {line:,}" for line in self._skipped]
