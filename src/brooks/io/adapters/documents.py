"""Telling which graph a JSON document holds. Any other document is refused."""

from collections.abc import Mapping
from itertools import chain
from typing import Any

import numpy as np

from brooks.errors import InputError, warn
from brooks.io.adapters import mappings, node_link
from brooks.io.adapters.numbering import number_objects
from brooks.io.adapters.records import ID_KEYS, as_label, end_keys, ends_of, unwrapped
from brooks.io.assembly import edge_graph, group_graph
from brooks.io.options import Options
from brooks.structure.parts import Parts
from brooks.wording import quoted

_MAPS = {"FeatureCollection": "GeoJSON", "Feature": "GeoJSON", "Topology": "TopoJSON"}
_GEOMETRIES = {"coordinates", "geometries"}
_NEIGHBORS = ("neighbors", "neighbours", "adjacent")


def from_document(document: Any, options: Options, place: str) -> Parts:
    if isinstance(document, list):
        return _from_list(document, options, place)
    _refuse_maps(document, place)
    if node_link.resembles(document) and options.group is None:
        return node_link.from_node_link(document, options, place)
    if options.columns is not None:
        wanted = " and ".join(map(quoted, options.columns))
        raise InputError(f"{place}there is no list of records with the keys {wanted}")
    if all(isinstance(column, list | dict) for column in document.values()) and (
        columns := mappings.columns_of(document)
    ):
        return _from_ends(list(chain(*zip(*columns, strict=True))), options, place)
    return _from_neighbors(document, options, place)


def is_flat(value: Any) -> bool:
    """Whether this is a list of labels."""
    return isinstance(value, list) and all(type(item) in (str, int, float) for item in value)


def is_item(value: Any, options: Options) -> bool:
    """Whether this is one edge, or one vertex's record, rather than a graph."""
    if isinstance(value, list):
        return bool(value) and is_flat(value[:2])
    record = unwrapped(value)
    keys = end_keys(record, options)
    return bool(keys and is_flat([record[keys[0]]])) or _vertex_record(record) is not None


def _refuse_maps(document: Mapping[str, Any], place: str) -> None:
    if isinstance(kind := document.get("type"), str) and (
        kind in _MAPS or _GEOMETRIES & document.keys()
    ):
        name = _MAPS.get(kind, "GeoJSON")
        raise InputError(f"{place}this is {name}, which holds shapes and is not read as a graph")


def _from_list(items: list[Any], options: Options, place: str) -> Parts:
    if items and isinstance(items[0], dict):
        _refuse_maps(items[0], place)
        if options.columns is None and node_link.resembles({"elements": items}):
            return node_link.from_node_link({"elements": items}, options, place)
        if options.columns is None and all(rows := list(map(_vertex_record, items))):
            neighbors: dict[Any, list[Any]] = {}
            for vertex, row in filter(None, rows):
                neighbors.setdefault(vertex, []).extend(row)
            return mappings.from_mapping(neighbors, options, place)
    if len(items) == 3 and all(is_flat(row) and len(row) == 3 and 0 in row for row in items):
        raise InputError(f"{place}these three rows of three may be a matrix, and are no pairs")
    ends = list(ends_of(items, options, place))
    if options.group is not None:
        return _from_memberships(ends, options, place)
    if _is_also_neighbor_lists(items):
        warn(
            f"{place}read as pairs, though item i could list the neighbors of vertex i; "
            'for that, write {"0": [...], "1": [...]}'
        )
    return _from_ends(ends, options, place)


def _from_ends(ends: list[Any], options: Options, place: str) -> Parts:
    # A list beside a single label is that vertex's neighbors, or else a tuple: nothing tells which.
    if len({isinstance(end, list) for end in ends}) > 1:
        found = quoted(next(end for end in ends if isinstance(end, list)))
        raise InputError(f"{place}an edge has the list {found} for an end, not a vertex")
    labels, numbers = number_objects(as_label(end, place) for end in ends)
    return edge_graph(labels, numbers.reshape(-1, 2), options, place)


def _from_memberships(fields: list[Any], options: Options, place: str) -> Parts:
    """The fields are a group and its member, or its list of members, in turn."""
    rows = [cell if isinstance(cell, list) else [cell] for cell in fields[1::2]]
    _, groups = number_objects(as_label(group, place) for group in fields[::2])
    labels, numbers = number_objects(as_label(member, place) for row in rows for member in row)
    owners = np.repeat(groups, [len(row) for row in rows])
    return group_graph(labels, np.column_stack([owners, numbers]), options, place)


def _vertex_record(record: Any) -> tuple[Any, list[Any]] | None:
    """The vertex and neighbors of `{"id": "a", "neighbors": ["b"]}`."""
    if not isinstance(record, dict):
        return None
    vertex = next((record[key] for key in ID_KEYS if key in record), None)
    row: Any = next((record[key] for key in _NEIGHBORS if key in record), None)
    return (vertex, row) if is_flat([vertex]) and is_flat(row) else None


def _is_also_neighbor_lists(items: list[Any]) -> bool:
    """Whether the pairs list each other back by position. A triangle is the same both ways."""
    return len(items) > 3 and all(
        is_flat(row)
        and all(type(w) is int and 0 <= w < len(items) and w != v and v in items[w] for w in row)
        for v, row in enumerate(items)
    )


def _from_neighbors(document: dict[str, Any], options: Options, place: str) -> Parts:
    if document.keys() & {"nodes", "vertices", "links", "edges"} and not any(
        str(other) in document for row in document.values() if is_flat(row) for other in row
    ):
        raise _no_graph(place, "it has no list of links that are pairs or records")
    rows = {key: _neighbors(key, value, place) for key, value in document.items()}
    lists_keys = any(str(other) in rows for row in rows.values() for other in row)
    if not lists_keys and any(isinstance(row, dict) and row for row in rows.values()):
        raise _no_graph(place, "the inner objects' keys are none of the outer keys")
    if not lists_keys and sum(map(bool, rows.values())) > 1:
        warn(
            f"{place}joined each key to the items of its list, though no list names a key; "
            "if each list's items conflict with each other, use --format groups"
        )
    return mappings.from_mapping(rows, options, place)


def _neighbors(key: str, value: Any, place: str) -> Any:
    """A list of neighbors, or an object that gives each neighbor a weight or attributes."""
    if value is None or is_flat(value):
        return value or []
    if isinstance(value, dict):
        if row := _vertex_record({**value, "id": key}):
            return row[1]
        if not any(isinstance(item, str | list) for item in value.values()):
            return value
    raise _no_graph(place, f"{quoted(key)} has {quoted(value)}, which is no list of neighbors")


def _no_graph(place: str, cause: str) -> InputError:
    return InputError(
        f"{place}this JSON is not read as a graph: {cause}. It may map each vertex to its "
        "neighbors, list pairs, or have 'nodes' and 'links'"
    )
