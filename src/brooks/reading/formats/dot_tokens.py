"""The words and signs of Graphviz's DOT language."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from brooks.reading.source import Source

KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
SPACE = r"(?:\s++|(?://|\#)[^\n]*+|/\*.*?\*/)*+"
# Letters, digits, `_` and all beyond ASCII. As a range, that would take long to compile.
_LETTER = r"[^\0-/:-@\[-^`{-\x7f]"
_TOKEN = re.compile(
    rf"""{SPACE}(?:
      (?P<id>-?(?:\.\d++|\d++\.?+\d*+)(?!{_LETTER}|\.)|(?!\d){_LETTER}++)
    | (?P<link>--|->)
    | (?P<string>"(?:[^"\\]++|\\.)*+")
    | (?P<unclosed>"|/\*)
    | (?P<sign>{_LETTER}++|.)
    | (?P<end>\Z)
    )""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_ESCAPE = re.compile(r"\\.", re.DOTALL)
_UNESCAPED = {'\\"': '"', "\\\n": ""}
_ANGLE = re.compile("[<>]")


class Token(NamedTuple):
    kind: str  # "id", "link", "end", or else the keyword or sign itself
    text: str
    line: int


def tokens(source: Source, text: str) -> Iterator[Token]:
    """The text's tokens, and then its end over and over."""
    at, counted_to, line = 0, 0, 1
    while match := _TOKEN.match(text, at):
        kind = match.lastgroup or ""
        start, at = match.span(kind)
        word = match[kind]
        line += text.count("\n", counted_to, start)
        counted_to = start
        if kind == "id":
            kind = word.lower() if word.lower() in KEYWORDS else kind
        elif kind == "string":
            kind, word = "id", _ESCAPE.sub(lambda m: _UNESCAPED.get(m[0], m[0]), word[1:-1])
        elif word == "<" and (stop := _end_of_html(text, start)):
            kind, word, at = "id", text[at : stop - 1], stop
        elif kind == "unclosed" or word == "<":
            raise source.error(line, f"{word} opens on this line and is never closed")
        elif kind == "sign":
            kind = word
        yield Token(kind, word, line)


def _end_of_html(text: str, start: int) -> int | None:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    return None
