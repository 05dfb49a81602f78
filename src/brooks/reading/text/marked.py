"""Lines in which a mark follows the first vertex: `a: b, c`, `a -> b;` or `'a': ['b', 'c'],`."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

import numpy as np

from brooks.base.wording import quoted
from brooks.reading.source import Source
from brooks.reading.text.rows import Rows

ARROWS = "<->", "-->", "->", "=>", "--", "→", "↔"
DASHES = "-", "–", "—"  # marks only between spaces, since labels have them too
BRACKET = "["  # `a [b, c]`: the mark is the space before a list that ends the line
MARKS = {mark: re.escape(mark) for mark in (*ARROWS, ":", "：", "=")}
MARKS |= {dash: rf"(?<=\s){dash}(?=\s|$)" for dash in DASHES}
MARKS |= {BRACKET: r"(?<![,;|\s])\s++(?=[\[({][^\[\](){}:\n]*+[\])}]\s*$)"}
SPACED_COLON = r":(?=[\s\[]|$)"  # among labels such as GO:001

_FRAME = re.compile(r"(\w+\s*=\s*)?[{\[]|[}\]];?|---|\.\.\.")  # around a dict, or a YAML document
_KEY = r"""(?=("[^"]*"|'[^']*'|\w+)\s*+:)"""
_NEXT_ENTRY = re.compile(rf"(?:(?<=[\])}}])\s*+,|;)\s*+{_KEY}")
_QUOTED = re.compile(r""""[^"]*"|'[^']*'""")
_ATTRIBUTES = re.compile(r"\[[^\[\]=]*=[^\[\]]*\]$")  # of an edge in DOT


class Marker:
    """Cuts a line into its first vertex and the rest.

    `lines` may show a prefix that stands before each first vertex: a bullet, or `Vertex`.
    """

    def __init__(self, mark: str, pattern: str | None = None, lines: list[str] | None = None):
        self.mark = mark
        self._pattern = re.compile(pattern or MARKS[mark])
        self._prefix = ""
        rows = [cells for line in lines or () for cells in self.entries(line) if cells[1:]]
        words = zip(*(cells[0].split(" ")[:-1] for cells in rows), strict=False)
        prefix = "".join(f"{same[0]} " for same in takewhile(lambda w: len(set(w)) == 1, words))
        if len(rows) > 1 and not any(prefix in cells[1] for cells in rows):
            self._prefix = prefix

    def entries(self, line: str) -> Iterator[list[str]]:
        """The rows on a line: one cell without a mark, two with one, and more for `a -> b -> c`."""
        line = line.strip().rstrip(",;").rstrip()
        if _FRAME.fullmatch(line):
            return
        line = line.removeprefix(self._prefix)
        if self.mark != ":":
            yield self._cut(line)
        elif line.startswith("- ") and not self._pattern.search(line):  # an item of a YAML list
            yield ["", _unquoted(line[2:].strip())]
        else:
            yield from map(self._cut, self._of_a_dict(line))

    def _of_a_dict(self, line: str) -> Iterator[str]:
        """Its entries, without the braces around all of them."""
        line = re.sub(r"\A(\w+\s*=\s*)?\{", "", line)
        if line.endswith("}") and line.count("}") > line.count("{"):
            line = line[:-1].rstrip(", ")
        start = 0
        for match in _NEXT_ENTRY.finditer(line):
            if self._pattern.match(line, match.end() + len(match[1])):
                yield line[start : match.start()]
                start = match.end()
        yield line[start:]

    def _cut(self, text: str) -> list[str]:
        first = _QUOTED.match(text)
        if not (match := self._pattern.search(text, first.end() if first else 0)):
            return [_unquoted(text)]
        cells = [text[: match.start()], text[match.end() :].strip()]
        if self.mark in ARROWS and not _QUOTED.search(cells[1]):
            cells[1:] = self._pattern.split(cells[1])
        if self.mark in ARROWS and not cells[-1].startswith("["):
            cells[-1] = _ATTRIBUTES.sub("", cells[-1])
        return [_unquoted(cell.strip()) for cell in cells]

    def is_sound(self, cells: list[str]) -> bool:
        """Whether a row is whole: not a nested mapping, nor part of a wrapped list."""
        bare = _QUOTED.sub("", cells[-1])
        if sum(map(bare.count, "[{")) != sum(map(bare.count, "]}")):
            return False
        return self.mark in DASHES or not self._pattern.search(bare)


def _unquoted(text: str) -> str:
    return text[1:-1] if _QUOTED.fullmatch(text) else text


def cut_rows(source: Source, lines: Iterator[Rows], marker: Marker) -> Iterator[Rows]:
    """From rows that are a whole line each."""
    has_begun = False
    for batch in map(Rows.nonblank, lines):
        rows, numbers = [], []
        for r in range(len(batch)):
            text = batch.text(batch.firsts[r])
            for cells in marker.entries(text):
                is_wrapped = has_begun and len(cells) == 1 and "," in _QUOTED.sub("", text)
                if is_wrapped or not marker.is_sound(cells):
                    form = f"a vertex, {marker.mark!r} and its neighbors on one line"
                    raise source.error(batch.line(r), f"{quoted(text)} is not {form}")
                has_begun |= len(cells) > 1
                rows.append(cells)
                numbers.append(batch.line(r))
        yield replace(Rows.of(rows), lines=np.array(numbers, np.int64))
