"""A list of nodes beside a list of links, as NetworkX, d3, Cytoscape and others keep a graph."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import Any

import numpy as np

from brooks.base.labels import Labels, ObjectLabels, RangeLabels
from brooks.base.machine import NOBODY, IntArray
from brooks.base.parts import Form, Parts
from brooks.base.wording import listed, quoted
from brooks.errors import InputError, warn
from brooks.reading.adapters import mappings
from brooks.reading.adapters.edges import with_unlisted
from brooks.reading.adapters.numbering import Numbering, number_objects
from brooks.reading.adapters.records import (
    ID_KEYS,
    LINK_KEYS,
    as_label,
    ends_of,
    id_of,
    is_listing,
    list_each_other,
    lowered,
    names_neighbors,
    neighbors_by_vertex,
    other_keys,
    own_neighbors,
    refuse_lists_as_ends,
    texts_in,
    unwrapped,
)
from brooks.reading.adapters.spellings import spelled_like
from brooks.reading.adapters.values import members
from brooks.reading.assembly import check_size, edge_graph
from brooks.reading.options import Options

_NODES = ("nodes", "vertices", "num_nodes", "num_vertices", "n")
_WRAPPERS = ("graph", "elements")


def resembles(mapping: Mapping[Any, Any]) -> bool:
    """Whether this is not a mapping of neighbors, in which a vertex might be named "edges" too."""
    return _content(mapping) is not None


def refuse_lookalike(mapping: Mapping[Any, Any], parts: Parts) -> None:
    """Refuse `nodes` beside `edges` that were read as neighbors, if no key is next to another."""
    if not (mapping.keys() & {"nodes", "vertices"} and mapping.keys() & set(LINK_KEYS)):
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
    filled = [key for key in LINK_KEYS if is_listing(content.get(key)) and len(content[key])]
    if len(filled) > 1:
        raise InputError(f"{place}edges are listed under each of {listed(filled)}; keep one")
    if content.get("hyperedges"):
        raise InputError(f"{place}hyperedges are not read")
    links = _items(content[filled[0]]) if filled else []
    if isinstance(nodes, Mapping):
        nodes = [_with_lists(id, fields) for id, fields in nodes.items()]
    records = [_as_record(node) for node in _items(nodes)] if is_listing(nodes) else []
    _report_unread(content, records, bool(links), place)
    if not links and any(map(own_neighbors, records)):
        return mappings.from_mapping(neighbors_by_vertex(records, place), options, place)
    if filled == ["adjacency"]:
        links = _links_of_rows(records, links, place)
    ends = [id_of(end) for end in ends_of(links, options, place, sure=True)]
    if records:
        labels, numbers = _resolve(records, [as_label(end, place) for end in ends], place)
    else:
        refuse_lists_as_ends(ends, place)
        labels, numbers = number_objects(as_label(end, place) for end in ends)
    _refuse_other_rows(links, list(labels) if records else None, place)
    if type(nodes) is int:
        check_size(nodes, options, place or "the mapping ")
        labels, numbers = with_unlisted(labels, numbers, nodes, place)
    form: Form = "neighbors" if filled == ["adjacency"] else "edges"
    return edge_graph(labels, numbers.reshape(-1, 2), options, place, form)


def _report_unread(
    content: Mapping[str, Any], nodes: list[Mapping[Any, Any]], has_links: bool, place: str
) -> None:
    """Every list that names nodes is either read or reported."""
    names = texts_in([node[key] for node in nodes for key in ID_KEYS if key in node])
    for key, value in content.items():
        if key in (*_NODES, *LINK_KEYS) or not (is_listing(value) or isinstance(value, Mapping)):
            continue
        rows = value.values() if isinstance(value, Mapping) else value
        cells = (list(row.values()) if isinstance(row, Mapping) else row for row in rows)
        if is_listing(value) and not content.keys() & set(_NODES):
            warn(f"{place}left {quoted(key)} unread; if it lists the vertices, name it 'nodes'")
        elif any(len(texts_in(row) & names) > has_links for row in cells) or (
            is_listing(value) and len(value) and not has_links
        ):
            warn(f"{place}left {quoted(key)} unread; if it lists edges, put them under 'edges'")
    unread = {
        str(key).lower(): None
        for node in nodes
        for key, value in node.items()
        if key not in ID_KEYS and texts_in(value) & names and _is_unread(key, value, has_links)
    }
    if unread:
        warn(f"{place}left the nodes' {listed(unread)} unread, though other nodes are named there")


def _is_unread(key: Any, value: Any, has_links: bool) -> bool:
    if names_neighbors(key):
        return has_links or not is_listing(value)
    # Beside links, a list of numbers is likelier a position or a color.
    return not has_links or (is_listing(value) and str in map(type, value))


def _refuse_other_rows(links: list[Any], vertices: list[Any] | None, place: str) -> None:
    """Rows of three integers are weighted pairs only if they can be nothing else."""
    if not links or not all(is_listing(row) and len(row) == 3 for row in links):
        if list_each_other(links, vertices or range(len(links))):
            warn(f"{place}read the edges as pairs, though they could be each node's neighbors")
        return
    if not all(isinstance(item, int | np.integer) for row in links for item in row):
        return
    is_index = len(links) == 2 and (
        vertices is None or all(item in vertices for row in links for item in row)
    )
    if is_index or list_each_other(links, vertices or range(len(links))):
        other = "a row of sources and one of targets" if is_index else "each node's neighbors"
        raise InputError(
            f"{place}the edges' rows of three may be weighted pairs, or {other}; give plain pairs"
        )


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
        return list(islice(value, 1)) if value is not None and is_listing(value) else []

    if any(isinstance(x, Mapping) or is_listing(x) for key in LINK_KEYS for x in first(key)):
        return True
    if any(first(key) for key in LINK_KEYS):
        return False
    has_links = any(is_listing(content.get(key)) for key in LINK_KEYS)
    if has_links and any(key in content and key != "n" for key in _NODES):
        return not any(isinstance(node, str) and node in LINK_KEYS for node in first("nodes"))
    return any(isinstance(node, Mapping) for node in first("nodes")) and len(content) == 1


def _is_element(item: Any) -> bool:
    return isinstance(item, Mapping) and isinstance(item.get("data"), Mapping)


def _items(listing: Any) -> list[Any]:
    return listing.tolist() if hasattr(listing, "tolist") else list(members(listing, ""))


def _with_lists(id: Any, fields: Any) -> dict[Any, Any]:
    """The record of a node that is given as a key. Only its lists can bear on the graph."""
    items = fields.items() if isinstance(fields, Mapping) else [("value", fields)]
    return {key: value for key, value in items if is_listing(value)} | {"id": id}


def _as_record(node: Any) -> Mapping[Any, Any]:
    if is_listing(node) and len(node) == 2 and isinstance(_items(node)[1], Mapping):
        node = node[0]  # with its attributes, as NetworkX lists it
    return lowered(unwrapped(node)) if isinstance(node, Mapping) else {"id": node}


def _links_of_rows(nodes: list[Mapping[Any, Any]], rows: list[Any], place: str) -> list[Any]:
    """NetworkX's `adjacency_data` has a list of records for each node."""
    if len(rows) != len(nodes) or not all(
        is_listing(row) and all(isinstance(other, Mapping) for other in row) for row in rows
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
    namings = list(_namings(nodes, ID_KEYS, place))
    positions = RangeLabels(len(nodes)).locate(ObjectLabels(used))
    by_position = NOBODY not in positions
    # Named nodes with links by position are d3's way, so no other field gets a say there.
    others = [] if by_position and namings else other_keys(nodes)
    for key, labels in chain(namings, _namings(nodes, others if used else [], place)):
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


def _namings(
    nodes: list[Mapping[Any, Any]], keys: Iterable[Any], place: str
) -> Iterator[tuple[str, Labels]]:
    """Each key under which all nodes have distinct values, and those values."""
    for key in keys:
        if all(node.get(key) is not None for node in nodes):
            numbering = Numbering(as_label(node[key], place) for node in nodes)
            if len(numbering) == len(nodes):
                yield key, numbering.labels()
