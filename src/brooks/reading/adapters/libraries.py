"""The graph classes of NetworkX, igraph, rustworkx and NetworKit."""

from collections import Counter
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from brooks.base.labels import Labels, ObjectLabels, RangeLabels
from brooks.base.machine import IntArray, LongArray
from brooks.base.parts import Form, Parts
from brooks.base.wording import quoted
from brooks.errors import InputError
from brooks.reading.adapters.labeled_rows import as_adjacency, hashes_in
from brooks.reading.adapters.numbering import Numbering, number_integers
from brooks.reading.assembly import edge_graph
from brooks.reading.options import Options
from brooks.reading.text.interning import Interner

_NODES_IN_CACHE = 20_000


def from_networkx(graph: Any, options: Options, place: str = "") -> Parts:
    """The vertices keep the graph's order."""
    nodes = list(map(itemgetter(0), graph.adjacency()))
    rows = list(map(itemgetter(1), graph.adjacency()))
    is_plain = not (graph.is_multigraph() or graph.is_directed())
    if is_plain and len(nodes) <= _NODES_IN_CACHE and (found := as_adjacency(nodes, rows)):
        return Parts(found, ObjectLabels(nodes), form="edges")
    lengths = np.fromiter(map(len, rows), np.int64, len(rows))
    pairs = np.empty((lengths.sum(), 2), np.int32)
    pairs[:, 0] = np.repeat(np.arange(len(nodes), dtype=np.int32), lengths)
    pairs[:, 1] = _positions(nodes, rows, lengths)
    if not 0 <= pairs.min(initial=0) <= pairs.max(initial=0) < max(len(nodes), 1):
        raise InputError(f"{place}the NetworkX graph has an edge to a node that it lacks")
    if graph.is_multigraph():
        copies = np.fromiter((len(keys) for row in rows for keys in row.values()), np.int64)
        pairs = pairs.repeat(np.where(pairs[:, 0] == pairs[:, 1], 1, copies), axis=0)
    if not graph.is_directed():
        pairs = pairs.compress(pairs[:, 0] <= pairs[:, 1], axis=0)
    return edge_graph(ObjectLabels(nodes), pairs, options, place)


def _positions(nodes: list[Any], rows: list[Any], lengths: LongArray) -> IntArray:
    """Where in `nodes` each label in the rows stands.

    A dict would miss the cache several times per label. But each label equals a node, so unless two
    nodes have the same hash, the hash alone tells which, and hashes can be looked up in bulk.
    """
    interner = Interner()

    def look_up(some: list[Any], count: int) -> IntArray:
        starts = np.arange(0, 8 * count, 8)
        return interner.intern(hashes_in(some, count).view(np.uint8), starts, starts + 7)

    look_up([nodes], len(nodes))
    if interner.count < len(nodes):
        return ObjectLabels(nodes).locate(ObjectLabels(list(chain.from_iterable(rows))))
    batches = [slice(start, start + 1024) for start in range(0, len(rows) + 1, 1024)]
    return np.concatenate([look_up(rows[batch], lengths[batch].sum()) for batch in batches])


def from_igraph(graph: Any, options: Options) -> Parts:
    """The labels are the `name` attribute where there is one, and the indices if not."""
    labels: Labels = RangeLabels(graph.vcount())
    if "name" in graph.vertex_attributes():
        names = [v if name is None else name for v, name in enumerate(graph.vs["name"])]
        numbering = Numbering(names)
        if len(numbering) < len(names):
            [(name, count)] = Counter(names).most_common(1)
            raise InputError(f"{count} vertices of the igraph graph are named {quoted(name)}")
        labels = numbering.labels()
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int32)
    return edge_graph(labels, ends.reshape(-1, 2), options, form=_form(graph.is_directed()))


def from_rustworkx(graph: Any, options: Options) -> Parts:
    """The labels are the node indices, as in rustworkx's own results."""
    nodes = np.asarray(graph.node_indices()).astype(np.int64)
    ends = np.asarray(graph.edge_list()).astype(np.int64).ravel()
    return _from_indices(nodes, ends, options, _form(hasattr(graph, "in_degree")))


def from_networkit(graph: Any, options: Options) -> Parts:
    """The labels are the node ids, among which a deleted node leaves a gap."""
    nodes = np.fromiter(graph.iterNodes(), np.int64)
    ends = np.fromiter(chain.from_iterable(graph.iterEdges()), np.int64)
    return _from_indices(nodes, ends, options, _form(graph.isDirected()))


def _from_indices(nodes: LongArray, ends: LongArray, options: Options, form: Form) -> Parts:
    labels, numbers = number_integers(np.concatenate([nodes, ends]))
    return edge_graph(labels, numbers[len(nodes) :].reshape(-1, 2), options, form=form)


def _form(is_directed: bool) -> Form:
    return "edges" if is_directed else "undirected"
