"""The tokenizer: where the rows and cells of a block of text lie."""

import cython
import numpy as np

if not cython.compiled:
    from brooks.base.machine import Byte, Bytes, Count, Flag

# The roles that a byte can have.
PLAIN, PADDING, DELIMITER, LINE_END = 0, 1, 2, 3
QUOTE, FEED, RETURN = ord('"'), ord("\n"), ord("\r")


class Splitter:
    """Splits whole lines into cells, at a delimiter or, without one, at runs of white space.

    Lines end with LF, CRLF or CR. Cell i is `data[starts[i]:stops[i]]`, without padding and quotes.
    Row r begins at cell `firsts[r]` and stands on line `lines[r]`. Comments make no row:
    comment c is `data[notes[3c]:notes[3c + 1]]`, on line `notes[3c + 2]`.
    """

    def __init__(self, delimiter: str, comments: str, quotes: Flag) -> None:
        self.roles = np.full(256, PLAIN, np.uint8)
        self.is_comment = np.zeros(256, np.uint8)
        for byte in b" \t\v\f\x1a":  # DOS ends a file with 0x1a
            self.roles[byte] = PADDING
        for byte in delimiter.encode():
            self.roles[byte] = DELIMITER
        self.roles[FEED] = self.roles[RETURN] = LINE_END
        for byte in comments.encode():
            self.is_comment[byte] = 1
        self.delimited = bool(delimiter)
        self.quotes = quotes
        self.line = 1

    def split(self, data: Bytes) -> Count:
        """Split `data`, which ends with a line end, and return how many bytes were used.

        A row whose quotes are still open at the end is left for the next call. Doubled quotes are
        undone in place.
        """
        size: Count = data.shape[0]
        if size and self.roles[data[size - 1]] != LINE_END:
            raise ValueError("the text must end with a line end")
        self.data = data
        self.starts, self.stops = np.empty(size, np.int64), np.empty(size, np.int64)
        self.firsts, self.lines = np.empty(size + 1, np.int64), np.empty(size, np.int64)
        self.notes = np.empty(2 * size, np.int64)
        self.cells = self.rows = self.comments = self.at = 0
        with cython.nogil:
            while self.at < size and self._row():
                pass
        self.firsts[self.rows] = self.cells
        return self.at

    def _row(self) -> Flag:
        start, first, line = self.at, self.cells, self.line
        self._skip_padding()
        # Spreadsheets often name their first column #.
        if self.is_comment[self.data[self.at]] and not self._precedes_delimiter():
            self._comment()
            return True
        self.escaped = False
        more: Flag = self.roles[self.data[self.at]] != LINE_END
        while more:
            if not (self.quotes and self.data[self.at] == QUOTE and self._quoted_cell()):
                self._plain_cell()
            if self.at == self.data.shape[0]:
                self.at, self.cells, self.line = start, first, line
                return False
            self.cells += 1
            more = self.roles[self.data[self.at]] != LINE_END
            if self.delimited and more:
                self.at += 1
                self._skip_padding()
        if self.escaped:
            self._unescape(first)
        self.firsts[self.rows], self.lines[self.rows] = first, line
        self.rows += 1
        self._pass_line_end()
        return True

    def _precedes_delimiter(self) -> Flag:
        following = self.data[self.at + 1]
        return self.roles[following] == DELIMITER and following != ord("\t")

    def _plain_cell(self) -> None:
        start = at = self.at
        last_inside: Byte = PADDING if self.delimited else PLAIN
        while self.roles[self.data[at]] <= last_inside:
            at += 1
        self.at = at
        if self.delimited:
            while at > start and self.roles[self.data[at - 1]] == PADDING:
                at -= 1
            # Spreadsheets pad with no-break spaces too.
            while at > start + 1 and self.data[at - 1] == 0xA0 and self.data[at - 2] == 0xC2:
                at -= 2
            while at > start + 1 and self.data[start] == 0xC2 and self.data[start + 1] == 0xA0:
                start += 2
        else:
            self._skip_padding()
        self.starts[self.cells], self.stops[self.cells] = start, at

    def _quoted_cell(self) -> Flag:
        """False if more text follows the closing quote: the quotes are then part of the cell."""
        start, line = self.at, self.line
        self.at += 1
        while self.at < self.data.shape[0]:
            if self.roles[self.data[self.at]] == LINE_END:
                self._pass_line_end()
            elif self.data[self.at] != QUOTE:
                self.at += 1
            elif self.data[self.at + 1] == QUOTE:
                self.escaped = True
                self.at += 2
            else:
                stop = self.at
                self.at += 1
                self._skip_padding()
                if self.roles[self.data[self.at]] == PLAIN and (
                    self.delimited or self.at == stop + 1
                ):
                    self.at, self.line = start, line
                    return False
                self.starts[self.cells], self.stops[self.cells] = start + 1, stop
                break
        return True

    def _unescape(self, first: Count) -> None:
        for cell in range(first, self.cells):
            read = write = self.starts[cell]
            if read > 0 and self.data[read - 1] == QUOTE:
                while read < self.stops[cell]:
                    self.data[write] = self.data[read]
                    write += 1
                    read += 2 if self.data[read] == QUOTE else 1
                self.stops[cell] = write

    def _comment(self) -> None:
        note = 3 * self.comments
        self.notes[note] = self.at
        while self.roles[self.data[self.at]] != LINE_END:
            self.at += 1
        self.notes[note + 1], self.notes[note + 2] = self.at, self.line
        self.comments += 1
        self._pass_line_end()

    def _skip_padding(self) -> None:
        at = self.at
        while self.roles[self.data[at]] == PADDING:
            at += 1
        self.at = at

    def _pass_line_end(self) -> None:
        self.at += 1
        self.line += 1
        if self.data[self.at - 1] == RETURN and self.at < self.data.shape[0]:
            self.at += self.data[self.at] == FEED
