"""Graphviz DOT. The labels are the nodes' ids; attributes and ports only bear on the drawing."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from brooks.base.labels import ObjectLabels
from brooks.base.parts import Parts
from brooks.base.wording import quoted
from brooks.errors import InputError
from brooks.reading.adapters.numbering import Numbering
from brooks.reading.adapters.spellings import as_integer, integers_if_all
from brooks.reading.assembly import Loops, join
from brooks.reading.formats.dot_tokens import SPACE, Token, tokens
from brooks.reading.formats.named import whole_text
from brooks.reading.source import Source

# NetworkX writes the edge from "graph" to "theory" as `graph theory {'weight': 1}`, or with `{}`.
START = re.compile(
    rf"""{SPACE}(strict\b{SPACE})?(di)?graph\b{SPACE}("[^"]*"|<[^>]*>|[\w.-]*+){SPACE}"""
    rf"""\{{(?!'|\}}\s+(?!(strict|graph|digraph)\b)\w)""",
    re.IGNORECASE | re.DOTALL,
)
_DEEPEST = 200


def read(source: Source) -> Iterator[Parts]:
    stream = _Stream(source)
    while stream.next.kind != "end":
        yield _Graph(source, stream).read()
        stream.skip(";")


class _Stream:
    """Tokens, with a look at the next one."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._tokens = tokens(source, whole_text(source))
        self.next: Token = next(self._tokens)

    def skip(self, *kinds: str) -> bool:
        """Pass the next token if it is of one of these kinds."""
        if found := self.next.kind in kinds:
            self.next = next(self._tokens)
        return found

    def require(self, expected: str, *kinds: str) -> None:
        if not self.skip(*kinds):
            raise self.surprise(expected)

    def id(self) -> str:
        """A name, which may be strings joined by `+`."""
        parts: list[str] = []
        while not parts or self.skip("+"):
            parts.append(self.next.text)
            self.require("a name", "id")
        return "".join(parts)

    def skip_attributes(self) -> None:
        while self.skip("["):
            while not self.skip("]"):
                if self.next.kind in ("end", "[", "{", "}", "link"):
                    raise self.surprise("']'")
                self.skip(self.next.kind)

    def surprise(self, expected: str) -> InputError:
        found = "the end of the file" if self.next.kind == "end" else quoted(self.next.text)
        if self.next.kind[-1] in "-.'" or self.next.kind[0].isdigit():
            found += "; a name that is not a plain word or a number needs double quotes"
        return self._source.error(self.next.line, f"expected {expected}, but found {found}")


@dataclass
class _Subgraph:
    """Its members are the vertices mentioned inside it, each time that it is opened."""

    members: dict[int, None] = field(default_factory=dict)
    spans: list[slice] = field(default_factory=list)  # of mentions not yet among the members
    children: dict[str, "_Subgraph"] = field(default_factory=dict)


class _Graph:
    """Reads one graph, by recursive descent to a limited depth."""

    def __init__(self, source: Source, stream: _Stream) -> None:
        self._source = source
        self._stream = stream
        self._numbers = Numbering()
        self._mentions: list[int] = []
        self._ends = array("i")
        self._loops = Loops(source.options)

    def read(self) -> Parts:
        is_strict = self._stream.skip("strict")
        is_directed = self._stream.next.kind == "digraph"
        self._stream.require("'graph' or 'digraph'", "graph", "digraph")
        if self._stream.next.kind == "id":
            self._stream.id()
        self._body(_Subgraph(), 0)
        self._loops.report()
        labels = ObjectLabels(integers_if_all(list(self._numbers)))
        pairs = np.asarray(self._ends).reshape(-1, 2)
        if is_strict and is_directed:  # it has each arc once, however often that is written
            return join(labels, np.unique(pairs.view(np.int64)).view(np.int32))
        return join(labels, pairs, "matrix" if is_strict else "edges")

    def _body(self, scope: _Subgraph, depth: int) -> None:
        stream, start = self._stream, len(self._mentions)
        if depth > _DEEPEST:
            raise self._source.error(stream.next.line, f"subgraphs nest more than {_DEEPEST} deep")
        stream.require("'{'", "{")
        while not stream.skip("}"):
            if not stream.skip("graph", "node", "edge", ";"):
                self._chain(scope, depth)
            stream.skip_attributes()
        scope.spans.append(slice(start, len(self._mentions)))

    def _chain(self, scope: _Subgraph, depth: int) -> None:
        """`a -- b -- {c d}`, or a single one of these."""
        tails = self._operand(scope, depth)
        while self._stream.next.kind == "link":
            line = self._stream.next.line
            self._stream.skip("link")
            heads = self._operand(scope, depth)
            self._connect(self._members(tails), self._members(heads), line)
            tails = heads

    def _operand(self, scope: _Subgraph, depth: int) -> list[int] | _Subgraph:
        stream = self._stream
        if stream.next.kind not in ("subgraph", "{"):
            return self._nodes()
        inner = _Subgraph()
        if stream.skip("subgraph") and stream.next.kind == "id":
            inner = scope.children.setdefault(stream.id(), inner)
        if stream.next.kind == "{" or not (inner.spans or inner.members):
            self._body(inner, depth + 1)
        return inner

    def _nodes(self) -> list[int]:
        """Nodes between commas; or none, if this sets one of the graph's attributes."""
        stream, nodes = self._stream, list[int]()
        while not nodes or stream.skip(","):
            name = stream.id()
            if not nodes and stream.skip("="):
                stream.id()
                return []
            nodes.append(self._numbers[name])
            while stream.skip(":"):
                stream.id()
        self._mentions += nodes
        return nodes

    def _members(self, operand: list[int] | _Subgraph) -> list[int]:
        if isinstance(operand, list):
            return operand
        operand.members |= dict.fromkeys(v for span in operand.spans for v in self._mentions[span])
        operand.spans.clear()
        return list(operand.members)

    def _connect(self, tails: list[int], heads: list[int], line: int) -> None:
        if len(tails) == len(heads) == 1 and tails != heads:
            self._ends.extend(tails + heads)
            return
        options = self._source.options
        if len(self._ends) // 2 + len(tails) * len(heads) > options.max_edges:
            what = f"joining {len(tails):,} vertices to {len(heads):,} makes too many edges"
            raise self._source.error(line, options.over_limit("max_edges", what))
        pairs = np.empty((len(tails), len(heads), 2), np.int32)
        pairs[..., 0], pairs[..., 1] = np.reshape(tails, (-1, 1)), heads
        self._loops.note(pairs.reshape(-1, 2), self._label, lambda _: self._source.place(line))
        self._ends.frombytes(pairs.tobytes())

    def _label(self, vertex: int) -> object:
        return as_integer(list(self._numbers)[vertex])
