"""GraphML and GEXF. Only the nodes and edges are read, so no attribute can get in the way."""

import re
from collections.abc import Iterator
from typing import Any

from brooks.base.labels import ObjectLabels
from brooks.base.parts import Parts
from brooks.base.wording import counted, quoted
from brooks.reading.formats.archives import create_parser, parsing
from brooks.reading.formats.named import Listing
from brooks.reading.source import Source
from brooks.reading.text import decoding

ROOT = re.compile(r"<(?:[\w.-]+:)?(graphml|gexf)[\s>/]")
# Any other element holds data or drawing, in which a `node` is none of the graph's.
_STRUCTURE = {"graphml", "gexf", "graph", "nodes", "edges", "node", "edge"}
_REFUSED = {
    "hyperedge": "hyperedges are not read; --format groups reads a line of members for each",
    "locator": "a part of the graph is in another file, which is not read",
}


def read_graphml(source: Source) -> Iterator[Parts]:
    """The labels are the nodes' ids, as text. A node that holds a graph is a vertex too."""
    for listing in _Document(source, "GraphML").read():
        yield listing.graph(ObjectLabels(list(listing.names)))


def read_gexf(source: Source) -> Iterator[Parts]:
    """The labels are the nodes' `label`s if all have distinct ones, and their ids if not."""
    for listing in _Document(source, "GEXF").read():
        yield listing.graph(listing.labels())


class _Document:
    """Collects a listing for each outermost graph as the elements go by."""

    def __init__(self, source: Source, kind: str) -> None:
        self._source = source
        self._kind = kind
        self._parser: Any = create_parser(source, "utf-8" if decoding.is_marked(source) else None)
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._graphs: list[Listing] = []
        self._open: list[str] = []  # the structural elements around the current one
        self._ignored = 0  # how many other elements are open inside them
        self._open_graphs = 0
        self._repeats: list[tuple[int, str]] = []

    def read(self) -> list[Listing]:
        with parsing(self._source, self._kind):
            for position, block in enumerate(decoding.blocks(self._source)):
                self._parser.Parse(block if position else _declaration_first(block), False)
            self._parser.Parse(b"", True)
        for line, id in self._repeats[:1]:
            self._source.warn(line, f"took the nodes that share the id {quoted(id)} for one vertex")
        for listing in self._graphs:
            self._add_undeclared(listing)
        return self._graphs

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name, line = tag.rpartition(":")[2], self._parser.CurrentLineNumber
        if self._ignored or name not in _STRUCTURE:
            if not self._ignored and name in _REFUSED:
                raise self._source.error(line, _REFUSED[name])
            self._ignored += 1
            return
        self._open.append(name)
        if name == "graph":
            if not self._open_graphs:
                self._graphs.append(Listing(self._source))
            self._open_graphs += 1
        elif name in ("node", "edge"):
            if not self._open_graphs:
                raise self._source.error(line, f"this {name} is outside any graph")
            try:
                self._add(name, attributes, line)
            except KeyError as error:
                raise self._source.error(line, f"this {name} has no {error.args[0]}") from None

    def _add(self, name: str, attributes: dict[str, str], line: int) -> None:
        listing = self._graphs[-1]
        if name == "edge":
            listing.connect(attributes["source"], attributes["target"], line)
        elif attributes["id"] in listing.names:
            self._repeats.append((line, attributes["id"]))
        else:
            listing.declare(attributes["id"], line, attributes.get("label"))

    def _end(self, tag: str) -> None:
        if self._ignored:
            self._ignored -= 1
        else:
            self._open_graphs -= self._open.pop() == "graph"

    def _add_undeclared(self, listing: Listing) -> None:
        """Writers that leave out nodes exist, and other readers take their files."""
        strays = listing.undeclared()
        if strays and listing.names:
            id, line = next(iter(strays.items()))
            added = counted(len(strays), "vertex")
            self._source.warn(line, f"added {added} that no node declares, the first {quoted(id)}")
        for id, line in strays.items():
            listing.declare(id, line)


def _declaration_first(block: bytes) -> bytes:
    """XML allows no space before its declaration. Moving it keeps the line numbers."""
    return re.sub(rb"\A(\s+)(<\?xml[^>]*>)", rb"\2\1", block)
