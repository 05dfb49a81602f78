"""GML, through NetworkX."""

import re

from brooks.base.extras import require
from brooks.base.parts import Parts
from brooks.reading.adapters.libraries import from_networkx
from brooks.reading.formats.archives import parsing
from brooks.reading.source import Source
from brooks.reading.text import decoding


def read(source: Source) -> Parts:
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
