"""The graph classes of NetworkX, igraph and rustworkx, and plain mappings of neighbors."""

from collections import Counter
from collections.abc import Mapping
from itertools import chain
from typing import Any

import numpy as np

from brooks.errors import InputError
from brooks.io.adapters.neighbors import number_rows
from brooks.io.adapters.numbering import Numbering, number_integers
from brooks.io.adapters.values import members
from brooks.io.assembly import edge_graph
from brooks.io.options import Options
from brooks.structure.labels import Labels, ObjectLabels, RangeLabels
from brooks.structure.parts import Parts
from brooks.wording import quoted


def from_networkx(graph: Any, options: Options, place: str = "") -> Parts:
    """The vertices keep the graph's order."""
    nodes, rows = [], []
    for node, row in graph.adjacency():
        nodes.append(node)
        rows.append(row)
    size, total, symmetric = len(nodes), sum(map(len, rows)), not graph.is_directed()
    if set(map(type, nodes)) == {int} and min(nodes) == 0 and max(nodes) == size - 1:
        pairs = number_rows(rows, total, None, size, False)
        vertex_of = np.empty(size, np.int32)
        vertex_of[nodes] = np.arange(size, dtype=np.int32)
        pairs[:, 1] = vertex_of[pairs[:, 1]]
    else:
        numbers = dict(zip(nodes, range(size), strict=True))
        pairs = number_rows(rows, total, numbers, size, symmetric)
    return edge_graph(ObjectLabels(nodes), pairs, options, place)


def from_mapping(neighbors: Mapping[Any, Any], options: Options) -> Parts:
    """The keys come first, then the neighbors that are not keys."""
    numbering = Numbering()
    keys = numbering.numbers(neighbors)
    rows = [list(members(row, f"the neighbors of {quoted(key)}")) for key, row in neighbors.items()]
    others = numbering.numbers(chain.from_iterable(rows))
    pairs = np.column_stack([np.repeat(keys, [len(row) for row in rows]), others])
    return edge_graph(numbering.labels(), pairs, options)


def from_igraph(graph: Any, options: Options) -> Parts:
    """The labels are the `name` attribute where there is one, and the indices if not."""
    labels: Labels = RangeLabels(graph.vcount())
    if "name" in graph.vertex_attributes():
        names = [v if name is None else name for v, name in enumerate(graph.vs["name"])]
        numbering = Numbering()
        numbering.numbers(names)
        if len(numbering) < len(names):
            [(name, count)] = Counter(names).most_common(1)
            raise InputError(f"{count} vertices of the igraph graph are named {quoted(name)}")
        labels = numbering.labels()
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int32)
    return edge_graph(labels, ends.reshape(-1, 2), options)


def from_rustworkx(graph: Any, options: Options) -> Parts:
    """The labels are the node indices, as in rustworkx's own results."""
    nodes = np.asarray(graph.node_indices()).astype(np.int64)
    ends = np.asarray(graph.edge_list()).astype(np.int64).ravel()
    labels, numbers = number_integers(np.concatenate([nodes, ends]))
    return edge_graph(labels, numbers[len(nodes) :].reshape(-1, 2), options)
