"""Lines in which a mark follows the first vertex: `a: b, c`, `a -> b;` or `'a': ['b', 'c'],`."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from brooks.io.source import Source
from brooks.io.text.rows import Rows
from brooks.wording import quoted

ARROWS = "<->", "-->", "->", "=>", "--", "→", "↔"
# A dash is a mark only between spaces, since labels have them too.
MARKS = {mark: re.escape(mark) for mark in (*ARROWS, ":", "=")} | {
    dash: rf"(?<=\s){dash}(?=\s|$)" for dash in "-–—"
}
SPACED_COLON = r":(?=[\s\[]|$)"  # among labels such as GO:001
_FRAME = re.compile(r"(\w+\s*=\s*)?[{\[]|[}\]];?|---|\.\.\.")  # around a dict, or a YAML document
_NEXT_ENTRY = re.compile(r"""(?<=[\])}])\s*,\s*(?=("[^"]*"|'[^']*'|\w+)\s*:)""")
_ATTRIBUTES = re.compile(r"\s*\[[^\[\]]*=[^\[\]]*\]$")  # of an edge in DOT


class Marker:
    """Cuts a line into its first vertex and the rest."""

    def __init__(self, mark: str, pattern: str | None = None) -> None:
        self.mark = mark
        self._pattern = re.compile(pattern or MARKS[mark])
        self._head = re.compile(
            rf"""\s*+(?:"([^"]*)"|'([^']*)'|(.*?))\s*?(?:{self._pattern.pattern})"""
        )

    def entries(self, line: str) -> Iterator[list[str]]:
        """The rows on a line: one cell without a mark, and else two."""
        line = line.strip().rstrip(",;").rstrip()
        if _FRAME.fullmatch(line):
            return
        if self.mark == ":":
            line = re.sub(r"\A(\w+\s*=\s*)?\{", "", line)
            line = (
                line[:-1].rstrip(", ")
                if line.endswith("}") and line.count("}") > line.count("{")
                else line
            )
            if line.startswith("- ") and not self._pattern.search(line):  # an item of a YAML list
                yield ["", _unquoted(line[2:].strip())]
                return
        start = 0
        for match in _NEXT_ENTRY.finditer(line) if self.mark == ":" else ():
            yield self._cut(line[start : match.start()])
            start = match.end()
        yield self._cut(line[start:])

    def _cut(self, text: str) -> list[str]:
        if not self._pattern.search(text) or not (match := self._head.match(text)):
            return [_unquoted(text)]
        rest = text[match.end() :].strip()
        rest = _ATTRIBUTES.sub("", rest) if self.mark in ARROWS and rest[:1] != "[" else rest
        return [match[match.lastindex or 0].strip(), _unquoted(rest)]

    def is_sound(self, cells: list[str]) -> bool:
        """Whether a row is whole: not a chain, a nested mapping or part of a wrapped list."""
        bare = re.sub(r""""[^"]*"|'[^']*'""", "", cells[-1])
        if sum(map(bare.count, "[{")) != sum(map(bare.count, "]}")):
            return False
        return not self._pattern.search(bare) or self.mark in "-–—"


def _unquoted(text: str) -> str:
    is_quoted = len(text) > 1 and text[0] == text[-1] in "\"'" and text[0] not in text[1:-1]
    return text[1:-1] if is_quoted else text


def cut_rows(source: Source, lines: Iterator[Rows], marker: Marker) -> Iterator[Rows]:
    """From rows that are a whole line each."""
    has_begun = False
    for batch in map(Rows.nonblank, lines):
        rows, numbers = [], []
        for r in range(len(batch)):
            text = batch.text(batch.firsts[r])
            for cells in marker.entries(text):
                is_wrapped = has_begun and len(cells) == 1 and "," in text and text[0] not in "\"'"
                if is_wrapped or not marker.is_sound(cells):
                    form = f"a vertex, {marker.mark!r} and its neighbors on one line"
                    cause = f"{quoted(text)} is not {form}"
                    raise source.error(batch.line(r), cause)
                has_begun |= len(cells) > 1
                rows.append(cells)
                numbers.append(batch.line(r))
        yield replace(Rows.of(rows), lines=np.array(numbers, np.int64))
