"""A list of nodes beside a list of links, as NetworkX, d3, Cytoscape and others keep a graph."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Set
from itertools import islice
from typing import Any

import numpy as np

from brooks.errors import InputError, warn
from brooks.io.adapters.edges import with_unlisted
from brooks.io.adapters.numbering import Numbering, number_objects
from brooks.io.adapters.records import ID_KEYS, as_label, ends_of, unwrapped
from brooks.io.adapters.spellings import spelled_like
from brooks.io.adapters.values import members
from brooks.io.assembly import check_size, edge_graph
from brooks.io.options import Options
from brooks.machine import NOBODY, IntArray
from brooks.structure.labels import Labels, ObjectLabels, RangeLabels
from brooks.structure.parts import Parts
from brooks.wording import listed, quoted

_NODES = ("nodes", "vertices", "num_nodes", "num_vertices", "n")
_LINKS = ("links", "edges", "arcs", "adjacency")
_WRAPPERS = ("graph", "elements")


def resembles(mapping: Mapping[Any, Any]) -> bool:
    """Whether this is not a mapping of neighbors, in which a vertex might be named "edges" too."""
    return _content(mapping) is not None


def refuse_lookalike(mapping: Mapping[Any, Any], parts: Parts) -> None:
    """Refuse `nodes` beside `edges` that were read as neighbors, if no key is next to another."""
    if not (mapping.keys() & {"nodes", "vertices"} and mapping.keys() & set(_LINKS)):
        return
    offsets, neighbors = parts.adjacency.arrays()
    if (np.asarray(neighbors)[: offsets[len(mapping)]] >= len(mapping)).all():
        raise InputError(
            "a mapping of 'nodes' and 'edges' needs a list of pairs or records as edges"
        )


def several(document: Any) -> list[Any]:
    """The graphs in a list of them, or else the one document."""
    graphs: Any = document.get("graphs") if isinstance(document, Mapping) else document
    is_list = isinstance(graphs, list) and bool(graphs)
    if is_list and all(isinstance(graph, Mapping) and resembles(graph) for graph in graphs):
        return list(graphs)
    return [document]


def from_node_link(mapping: Mapping[Any, Any], options: Options, place: str = "") -> Parts:
    content = _content(mapping) or {}
    nodes = next((content[key] for key in _NODES if key in content), None)
    filled = [key for key in _LINKS if _is_listing(content.get(key)) and len(content[key])]
    if len(filled) > 1:
        raise InputError(f"{place}edges are listed under each of {listed(filled)}; keep one")
    if content.get("hyperedges"):
        raise InputError(f"{place}hyperedges are not read")
    if nodes is None:
        for key in [key for key in content if key not in _LINKS and _is_listing(content[key])][:1]:
            warn(f"{place}left {quoted(key)} unread; if it lists the vertices, name it 'nodes'")
    links = _items(content[filled[0]]) if filled else []
    if isinstance(nodes, Mapping):
        nodes = list(nodes)
    records = [_as_record(node) for node in _items(nodes)] if _is_listing(nodes) else []
    if filled == ["adjacency"]:
        links = _links_of_rows(records, links, place)
    ends = [_id_of(end) for end in ends_of(links, options, place, sure=True)]
    if records:
        labels, numbers = _resolve(records, [as_label(end, place) for end in ends], place)
    else:
        labels, numbers = number_objects(as_label(end, place) for end in ends)
    if type(nodes) is int:
        check_size(nodes, options, place or "the mapping ")
        labels, numbers = with_unlisted(labels, numbers, nodes, place)
    return edge_graph(labels, numbers.reshape(-1, 2), options, place)


def _content(mapping: Mapping[Any, Any]) -> Mapping[Any, Any] | None:
    """The mapping that holds the two lists: this one, or one inside it."""
    if len(mapping) > 100:
        return None
    for level in mapping, *(mapping.get(key) for key in _WRAPPERS):
        if isinstance(level, list) and level and all(_is_element(item) for item in level):
            return {
                "nodes": [item for item in level if "source" not in item["data"]],
                "edges": [item for item in level if "source" in item["data"]],
            }
        if isinstance(level, Mapping):
            content = {key.lower(): value for key, value in level.items() if isinstance(key, str)}
            if _has_lists(content):
                return content
    return None


def _has_lists(content: Mapping[str, Any]) -> bool:
    def first(key: str) -> list[Any]:
        value = content.get(key)
        return list(islice(value, 1)) if value is not None and _is_listing(value) else []

    if any(isinstance(x, Mapping) or _is_listing(x) for key in _LINKS for x in first(key)):
        return True
    if any(first(key) for key in _LINKS):
        return False
    has_links = any(_is_listing(content.get(key)) for key in _LINKS)
    if has_links and any(key in content and key != "n" for key in _NODES):
        return not any(isinstance(node, str) and node in _LINKS for node in first("nodes"))
    return any(isinstance(node, Mapping) for node in first("nodes")) and len(content) == 1


def _is_element(item: Any) -> bool:
    return isinstance(item, Mapping) and isinstance(item.get("data"), Mapping)


def _is_listing(value: Any) -> bool:
    """A collection other than a mapping or a frame. NetworkX's views are sets and mappings both."""
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    if isinstance(value, str | bytes | Mapping) or hasattr(value, "columns"):
        return isinstance(value, Set)
    return isinstance(value, Collection)


def _items(listing: Any) -> list[Any]:
    return listing.tolist() if hasattr(listing, "tolist") else list(members(listing, ""))


def _as_record(node: Any) -> Mapping[Any, Any]:
    if _is_listing(node) and len(node) == 2 and isinstance(_items(node)[1], Mapping):
        node = node[0]  # with its attributes, as NetworkX lists it
    return unwrapped(node) if isinstance(node, Mapping) else {"id": node}


def _id_of(end: Any) -> Any:
    """A d3 simulation replaces each end by its node."""
    if isinstance(end, Mapping):
        return next((end[key] for key in (*ID_KEYS, "index") if key in end), end)
    return end


def _links_of_rows(nodes: list[Mapping[Any, Any]], rows: list[Any], place: str) -> list[Any]:
    """NetworkX's `adjacency_data` has a list of records for each node."""
    if len(rows) != len(nodes) or not all(
        _is_listing(row) and all(isinstance(other, Mapping) for other in row) for row in rows
    ):
        raise InputError(f"{place}'adjacency' must have a list of records for each of the 'nodes'")
    return [(node, other) for node, row in zip(nodes, rows, strict=True) for other in row]


def _resolve(
    nodes: list[Mapping[Any, Any]], ends: list[Any], place: str
) -> tuple[Labels, IntArray]:
    """The nodes' labels, and the vertex of each end. Links go by id, or in d3 by position."""
    distinct = Numbering()
    numbers = distinct.numbers(ends)
    used = list(distinct)
    namings = list(_namings(nodes, place))
    positions = RangeLabels(len(nodes)).locate(ObjectLabels(used))
    by_position = NOBODY not in positions
    for key, labels in namings:
        strangers = [end for end in used if end not in labels]
        spelled = dict(zip(strangers, spelled_like(labels, strangers), strict=True))
        vertices = labels.locate(ObjectLabels([spelled.get(end, end) for end in used]))
        if NOBODY not in vertices:
            if by_position and (strangers or key != "id") and (vertices != positions).any():
                warn(f"{place}matched the links to the nodes' {quoted(key)}, not their positions")
            return labels, vertices[numbers]
    has_ids = all("id" in node for node in nodes)
    if has_ids and not any(key == "id" for key, _ in namings):
        [(id, _)] = Counter(as_label(node["id"], place) for node in nodes).most_common(1)
        raise InputError(f"{place}several nodes have the id {quoted(id)}")
    labels = namings[0][1] if namings else RangeLabels(len(nodes))
    if not by_position:
        stray = next((end for end in used if end not in labels), used[0])
        raise InputError(f"{place}a link has the end {quoted(stray)}, which is none of the nodes")
    if namings and any(end in labels or str(end) in labels for end in used):
        warn(f"{place}not all ends of links are ids of nodes, so took all for positions from 0")
    return labels, positions[numbers]


def _namings(nodes: list[Mapping[Any, Any]], place: str) -> Iterator[tuple[str, Labels]]:
    """Each key under which all nodes have distinct values, and those values."""
    for key in ID_KEYS:
        if all(node.get(key) is not None for node in nodes):
            numbering = Numbering()
            numbering.numbers(as_label(node[key], place) for node in nodes)
            if len(numbering) == len(nodes):
                yield key, numbering.labels()
