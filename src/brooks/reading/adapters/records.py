"""Edges and labels as JSON holds them: in lists, and in records with named fields."""

from collections.abc import Collection, Iterator, Mapping, Set
from functools import lru_cache
from numbers import Real
from typing import Any

import numpy as np

from brooks.base.wording import listed, quoted
from brooks.errors import InputError
from brooks.reading.adapters.spellings import as_text
from brooks.reading.adapters.values import is_missing, members
from brooks.reading.options import Options
from brooks.reading.tables.columns import neighbor_columns, usual_columns

ID_KEYS = ("id", "key", "node", "vertex", "name", "label")
LINK_KEYS = ("links", "edges", "arcs", "adjacency", "connections")


def is_listing(value: Any) -> bool:
    """A collection other than a mapping or a frame. NetworkX's views are sets and mappings both."""
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    if isinstance(value, str | bytes | Mapping) or hasattr(value, "columns"):
        return isinstance(value, Set)
    return isinstance(value, Collection)


def texts_in(value: Any) -> set[str]:
    """The labels in a list or among a mapping's keys, as text, since 1 may name "1"."""
    items = value if is_listing(value) or isinstance(value, Mapping) else ()
    return {text for text in map(as_text, map(id_of, items)) if isinstance(text, str)}


def lowered(record: Mapping[Any, Any]) -> dict[str, Any]:
    """The fields by their names in lower case. One that is spelled so already prevails."""
    return {str(key).lower(): value for key, value in record.items()} | dict(record)


def id_of(end: Any) -> Any:
    """A d3 simulation replaces each end by its node."""
    if isinstance(end, Mapping):
        fields = lowered(end)
        return next((fields[k] for k in ("target", "to", *ID_KEYS, "index") if k in fields), end)
    return end


@lru_cache(256)
def names_neighbors(field: Any) -> bool:
    return str(field).lower() in (*LINK_KEYS, "adj") or bool(neighbor_columns(["", field]))


def own_neighbors(record: Mapping[Any, Any]) -> list[Any] | None:
    """What a vertex's record lists under names such as `neighbors`, if it has such a list."""
    rows = [row for field, row in record.items() if names_neighbors(field) and is_listing(row)]
    return [id_of(other) for row in rows for other in members(row, "")] if rows else None


def other_keys(records: list[Mapping[Any, Any]]) -> list[Any]:
    """The fields that could identify the records, though their names do not say so."""
    return [
        key
        for key in records[0]
        if str(key).lower() not in ID_KEYS
        and all(type(record.get(key)) in (str, int) for record in records)
        and len({record[key] for record in records}) == len(records)
    ]


def neighbors_by_vertex(records: list[Mapping[Any, Any]], place: str) -> dict[Any, list[Any]]:
    """Each record's neighbors, under the value of the field that the neighbors name."""
    rows = [[as_label(other, place) for other in own_neighbors(r) or ()] for r in records]
    named = set().union(*map(texts_in, rows))
    usual = [key for key in ID_KEYS if all(key in record for record in records)]
    hits = {k: len(named & texts_in([r[k] for r in records])) for k in usual + other_keys(records)}
    # Any field of numbers may match a few neighbors by chance.
    keys = [key for key in hits if key in usual or hits[key] > len(named) / 2]
    if not keys:
        raise InputError(f"{place}the records share no field that names them, such as 'id'")
    key = max(keys, key=hits.__getitem__)
    neighbors: dict[Any, list[Any]] = {}
    for record, row in zip(records, rows, strict=True):
        neighbors.setdefault(as_label(record[key], place), []).extend(row)
    return neighbors


def refuse_lists_as_ends(ends: list[Any], place: str) -> None:
    """A list beside a single label is its neighbors, or else a tuple: nothing tells which."""
    if len({len(end) if isinstance(end, list) else None for end in ends}) > 1:
        found = quoted(next(end for end in ends if isinstance(end, list)))
        raise InputError(f"{place}an edge has the list {found} for an end, not a vertex")


def list_each_other(rows: list[Any], vertices: Collection[Any]) -> bool:
    """Whether row i could be the neighbors of vertex i. A triangle is the same both ways."""
    if len(rows) != len(vertices) or len(rows) <= 3 or not all(map(is_listing, rows)):
        return False
    near = dict(zip(map(as_text, vertices), map(texts_in, rows), strict=True))
    return all(row and all(w != v and v in near.get(w, ()) for w in row) for v, row in near.items())


def as_label(value: Any, place: str) -> Any:
    """JSON writes a tuple as a list. `true` is refused, since it would be the vertex 1."""
    if type(value) in (str, int):
        return value
    if isinstance(value, list):
        return tuple(as_label(item, place) for item in value)
    if isinstance(value, bool | Mapping) or is_missing(value):
        raise InputError(f"{place}{quoted(value)} cannot be a vertex")
    return value


def unwrapped(record: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Cytoscape keeps an element's fields under `data`."""
    data = record.get("data")
    if not isinstance(data, Mapping) or "id" in record or _usual_keys(tuple(record)):
        return record
    return data


def end_keys(record: Mapping[Any, Any], options: Options) -> tuple[Any, Any] | None:
    """The keys of the two fields that were asked for, or that have usual names."""
    if options.columns is None:
        return _usual_keys(tuple(record))
    first, second = options.columns
    return (first, second) if first in record and second in record else None


def ends_of(links: list[Any], options: Options, place: str, sure: bool = False) -> Iterator[Any]:
    """Both ends of each record or pair.

    A third integer might be a third neighbor, so it is a weight only if these are `sure` edges.
    """
    for position, link in enumerate(links, 1):
        if isinstance(link, Mapping):
            record = unwrapped(link)
            if (keys := end_keys(record, options)) is None:
                wanted = " and ".join(map(quoted, options.columns or ("source", "target")))
                raise InputError(
                    f"{place}record {position} has the keys {listed(record)}, not {wanted}; "
                    "--source and --target name the keys of an edge's ends"
                )
            yield from (record[key] for key in keys)
            continue
        if options.columns is not None:
            raise InputError(f"{place}item {position} is no record, so it has no keys to choose")
        items = list(members(link, f"{place}edge {position}"))
        if position == 1 and _is_header(items, links[1:]):
            continue
        has_data = len(items) == 3 and isinstance(items[2], Real if sure else float)
        if len(items) != 2 and not has_data and not (items[2:] and isinstance(items[-1], Mapping)):
            raise InputError(f"{place}edge {position} is {quoted(link)}, not a pair of vertices")
        yield from items[:2]


def _is_header(row: list[Any], below: list[Any]) -> bool:
    """Whether this is `["source", "target"]`, and no other edge has a vertex of either name."""
    if not below or not usual_columns(row[:2]):
        return False
    return all(texts_in(link).isdisjoint(row[:2]) for link in below)


@lru_cache(64)
def _usual_keys(keys: tuple[Any, ...]) -> tuple[Any, Any] | None:
    columns = usual_columns(keys)
    return (keys[columns[0]], keys[columns[1]]) if columns else None
