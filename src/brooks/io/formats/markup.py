"""GraphML and GML, through NetworkX."""

import re
import warnings
from collections.abc import Iterator

from brooks.extras import require
from brooks.io.adapters.libraries import from_networkx
from brooks.io.formats.archives import parsing
from brooks.io.source import Source
from brooks.io.text import decoding
from brooks.structure.parts import Parts


def read_graphml(source: Source) -> Iterator[Parts]:
    """The labels are the nodes' ids."""
    graphml = require("networkx.readwrite.graphml", "networkx", "reading GraphML")
    is_converted = decoding.is_marked(source)
    data = b"".join(decoding.blocks(source))
    if is_converted:  # so the encoding that it declares no longer holds
        data = re.sub(rb"\A<\?xml[^>]*>", b"", data)
    # NetworkX refuses a mixture of directed and undirected edges.
    data = re.sub(rb"""(<edge\b[^<>]*?)\sdirected=["']\w*["']""", rb"\1", data)
    # NetworkX finds no graph in a file that leaves out the namespace.
    data = data.replace(b"<graphml>", b'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">')
    with parsing(source, "GraphML"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about attributes and ports, which a coloring ignores
        graphs = list(graphml.GraphMLReader()(string=data))
    for graph in graphs:
        yield from_networkx(graph, source.options, source.place())


def read_gml(source: Source) -> Parts:
    """The labels are the nodes' `label`s if all have distinct ones, and their ids if not."""
    networkx = require("networkx", "networkx", "reading GML")
    data = bytearray().join(decoding.blocks(source))
    text = decoding.Mender(source).mend(data, 1).decode()
    # NetworkX refuses text outside ASCII, and repeated edges unless the file announces them.
    text = text.encode("ascii", "xmlcharrefreplace").decode()
    text = re.sub(r"(?m)^\s*multigraph\s+\d", lambda match: "\n" * match[0].count("\n"), text)
    text = re.sub(r"(?mi)^((?:[^#\n]*\s)?)graph(\s*)\[", r"\1graph\2[ multigraph 1 ", text, count=1)
    with parsing(source, "GML"):
        graph = networkx.parse_gml(text.splitlines(), label="id")
    names = dict(graph.nodes(data="label"))
    if len({str(name) for name in names.values() if isinstance(name, str | int)}) == len(names):
        graph = networkx.relabel_nodes(graph, names)
    return from_networkx(graph, source.options, source.place())
