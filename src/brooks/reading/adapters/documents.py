"""Telling which graph a JSON document holds. Any other document is refused."""

from collections.abc import Mapping
from itertools import chain
from typing import Any

import numpy as np

from brooks.base.parts import Held
from brooks.base.wording import quoted
from brooks.errors import InputError, warn
from brooks.reading.adapters import mappings, node_link
from brooks.reading.adapters.numbering import number_objects
from brooks.reading.adapters.records import (
    ID_KEYS,
    as_label,
    end_keys,
    ends_of,
    list_each_other,
    lowered,
    neighbors_by_vertex,
    own_neighbors,
    refuse_lists_as_ends,
    unwrapped,
)
from brooks.reading.adapters.spellings import spelled_like
from brooks.reading.assembly import edge_graph, group_graph
from brooks.reading.options import Options

_MAPS = {"FeatureCollection": "GeoJSON", "Feature": "GeoJSON", "Topology": "TopoJSON"}
_GEOMETRIES = {"coordinates", "geometries"}


def from_document(document: Any, options: Options, place: str) -> Held:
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
    return bool(keys and is_flat([record[keys[0]]])) or _is_vertex_record(record)


def _refuse_maps(document: Mapping[str, Any], place: str) -> None:
    if isinstance(kind := document.get("type"), str) and (
        kind in _MAPS or _GEOMETRIES & document.keys()
    ):
        name = _MAPS.get(kind, "GeoJSON")
        cause = "which is read only as one GeoJSON FeatureCollection"
        raise InputError(f"{place}this is {name}, a map, {cause}")


def _from_list(items: list[Any], options: Options, place: str) -> Held:
    if items and isinstance(items[0], dict):
        _refuse_maps(items[0], place)
        if options.columns is None and node_link.resembles({"elements": items}):
            return node_link.from_node_link({"elements": items}, options, place)
        if options.columns is None and all(map(_is_vertex_record, items)):
            neighbors = neighbors_by_vertex(list(map(lowered, items)), place)
            return _from_rows(neighbors, options, place)
    if len(items) == 3 and all(is_flat(row) and len(row) == 3 and 0 in row for row in items):
        raise InputError(f"{place}these three rows of three may be a matrix, and are no pairs")
    ends = list(ends_of(items, options, place))
    if options.group is not None:
        return _from_memberships(ends, options, place)
    if list_each_other(items, range(len(items))):
        warn(
            f"{place}read as pairs, though item i could list the neighbors of vertex i; "
            'for that, write {"0": [...], "1": [...]}'
        )
    return _from_ends(ends, options, place)


def _from_ends(ends: list[Any], options: Options, place: str) -> Held:
    refuse_lists_as_ends(ends, place)
    labels, numbers = number_objects(as_label(end, place) for end in ends)
    return edge_graph(labels, numbers.reshape(-1, 2), options, place)


def _from_memberships(fields: list[Any], options: Options, place: str) -> Held:
    """The fields are a group and its member, or its list of members, in turn."""
    rows = [cell if isinstance(cell, list) else [cell] for cell in fields[1::2]]
    _, groups = number_objects(as_label(group, place) for group in fields[::2])
    labels, numbers = number_objects(as_label(member, place) for row in rows for member in row)
    owners = np.repeat(groups, [len(row) for row in rows])
    return group_graph(labels, np.column_stack([owners, numbers]), options, place)


def _is_vertex_record(record: Any) -> bool:
    """Whether this is like `{"id": "a", "neighbors": ["b"]}`, and not a graph with a name."""
    if not isinstance(record, dict) or node_link.resembles(record):
        return False
    has_id = any(is_flat([lowered(record).get(key)]) for key in ID_KEYS)
    return has_id and is_flat(own_neighbors(record))


def _from_neighbors(document: Mapping[str, Any], options: Options, place: str) -> Held:
    document = mappings.without_fields(document, place)
    if document.keys() & {"nodes", "vertices", "links", "edges"} and not any(
        str(other) in document for row in document.values() if is_flat(row) for other in row
    ):
        raise _no_graph(place, "it has no list of links that are pairs or records")
    rows = {key: _neighbors(key, value, place) for key, value in document.items()}
    return _from_rows(rows, options, place)


def _from_rows(rows: dict[Any, Any], options: Options, place: str) -> Held:
    if "" not in rows:  # splitting an empty text leaves [""]
        rows = {key: [] if row == [""] else row for key, row in rows.items()}
    others = [other for row in rows.values() for other in row]
    lists_keys = any(other in rows for other in chain(others, spelled_like(rows, others)))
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
    if isinstance(value, dict) and not any(isinstance(x, str | list) for x in value.values()):
        return value
    raise _no_graph(place, f"{quoted(key)} has {quoted(value)}, which is no list of neighbors")


def _no_graph(place: str, cause: str) -> InputError:
    return InputError(
        f"{place}this JSON is not read as a graph: {cause}. It may map each vertex to its "
        "neighbors, list pairs, or have 'nodes' and 'links'"
    )
