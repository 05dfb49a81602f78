"""Plain mappings: of each vertex to its neighbors, or of column names to columns."""

from collections.abc import Mapping
from itertools import chain, islice
from numbers import Real
from typing import Any

import numpy as np

from brooks.base.parts import Parts
from brooks.base.wording import listed, quoted
from brooks.errors import InputError, warn
from brooks.reading.adapters.numbering import Numbering
from brooks.reading.adapters.records import is_listing, names_neighbors, own_neighbors, texts_in
from brooks.reading.adapters.spellings import spelled_like
from brooks.reading.adapters.values import members
from brooks.reading.assembly import edge_graph
from brooks.reading.options import Options
from brooks.reading.tables.columns import usual_columns


def from_mapping(neighbors: Mapping[Any, Any], options: Options, place: str = "") -> Parts:
    """The keys come first, then the neighbors that are not keys.

    JSON has only text for keys, so the neighbor 1 is the key "1" unless 1 is a key too.
    """
    if _is_matrix(neighbors):
        neighbors = {
            key: [other for other, entry in row.items() if entry and other != key]
            for key, row in neighbors.items()
        }
    neighbors = _without_denials(neighbors)
    numbering = Numbering()
    keys = numbering.numbers(neighbors)
    rows = [list(members(row, f"the neighbors of {quoted(key)}")) for key, row in neighbors.items()]
    others = numbering.numbers(chain.from_iterable(rows))
    strangers = list(islice(numbering, len(keys), None))
    for label in strangers[:1]:
        if isinstance(label, tuple) and len(label) == 2 and label[0] in neighbors:
            raise InputError(f"the neighbor {quoted(label)} is no key; leave its weight out")
    if (spelled := spelled_like(neighbors.keys(), strangers)) is not strangers:
        numbering = Numbering()
        others = numbering.numbers(chain(neighbors, spelled))[others]
    pairs = np.column_stack([np.repeat(keys, [len(row) for row in rows]), others])
    return edge_graph(numbering.labels(), pairs, options, place, "neighbors")


def columns_of(mapping: Mapping[Any, Any]) -> list[list[Any]] | None:
    """The two lists of `{"source": [...], "target": [...]}`, which is a table, not neighbors."""
    if ends := _columns_of_rows(mapping):
        return ends
    names = list(mapping) if len(mapping) < 10 else []
    chosen = [names[column] for column in usual_columns(names) or ()]
    columns = [mapping[name] for name in chosen]
    # pandas gives each column as a mapping from the rows' labels.
    if columns and all(isinstance(c, Mapping) and c.keys() == columns[0].keys() for c in columns):
        if any(row in mapping or isinstance(cell, Mapping) for row, cell in columns[0].items()):
            return None  # the neighbors of two vertices with these names, as in a flow network
        columns = [[column[row] for row in columns[0]] for column in columns]
    ends = [list(members(c, f"the column {n}")) for n, c in zip(chosen, columns, strict=True)]
    if ends and len(ends[0]) == len(ends[1]) and not any(n in side for n in names for side in ends):
        return ends
    return None


def _columns_of_rows(mapping: Mapping[Any, Any]) -> list[list[Any]] | None:
    """The same of `{0: {"source": "a", "target": "b"}}`, as pandas gives a table by its index."""
    fields = _shared_fields(mapping)
    columns = [[row[fields[c]] for row in mapping.values()] for c in usual_columns(fields) or ()]
    return None if any(isinstance(end, Mapping) for c in columns for end in c) else columns


def _shared_fields(mapping: Mapping[Any, Any]) -> list[str]:
    """The inner keys, if all rows have the same ones, and these are words but no outer keys."""
    first: Any = next(iter(mapping.values()), None)
    is_shared = all(isinstance(r, Mapping) and r.keys() == first.keys() for r in mapping.values())
    fields = list(first or ()) if is_shared else []
    return fields if all(isinstance(f, str) and f not in mapping for f in fields) else []


def without_fields(mapping: Mapping[Any, Any], place: str = "") -> Mapping[Any, Any]:
    """The neighbors in a mapping, some of whose keys may name fields rather than vertices."""
    if len(mapping) == 1:
        [(key, inner)] = mapping.items()
        if (key == "graph" or names_neighbors(key)) and _holds_rows(inner):
            return without_fields(inner, place)
    _refuse_vertices_beside_pairs(mapping, place)
    nested = {key: row for key, row in mapping.items() if isinstance(row, Mapping)}
    if not nested or any(field in mapping for row in nested.values() for field in row):
        return mapping
    keys = texts_in(mapping)
    for key, row in nested.items():
        is_wrapper = isinstance(key, str) and own_neighbors(row) is None
        siblings = texts_in(row) if is_wrapper else set()
        for field, value in row.items():
            if names_neighbors(field) and is_listing(value):
                continue
            named = texts_in(value) - {str(field), str(key)}
            if named & siblings or (isinstance(field, str) and named & keys):
                raise InputError(
                    f"{place}{quoted(field)} under {quoted(key)} lists vertices; "
                    "map each vertex directly to its neighbors"
                )
    own = {key: found for key, row in nested.items() if (found := own_neighbors(row)) is not None}
    if own:
        return {**mapping, **{key: own.get(key, []) for key in nested}}
    if len(mapping) > 1 and len(fields := _shared_fields(mapping)) > 1:
        cells = list(next(iter(nested.values())).values())
        is_numbered = all(str(key).isdigit() for key in mapping)
        # Fractions and attributes are those of edges; two integers may be a row's ends.
        if sum(isinstance(c, str) or (is_numbered and type(c) is int) for c in cells) > 1:
            warn(f"{place}took {listed(fields)} for vertices, though they may name columns")
    return mapping


def _holds_rows(value: Any) -> bool:
    """Whether this maps vertices to neighbors, rather than neighbors to their attributes."""
    if not isinstance(value, Mapping):
        return False
    keys = texts_in(value)
    return all(map(is_listing, value.values())) or any(keys & texts_in(r) for r in value.values())


def _refuse_vertices_beside_pairs(mapping: Mapping[Any, Any], place: str) -> None:
    """As in `{"V": [1, 2], "E": [(1, 2)]}`, whatever the two are called."""
    fields = mapping.items() if len(mapping) < 10 else ()
    lists = {key: row for key, row in fields if isinstance(key, str) and is_listing(row)}
    for key, row in lists.items():
        if not len(row) or not all(isinstance(x, tuple | list | frozenset) for x in row):
            continue
        ends = {repr(end) for pair in row for end in islice(pair, 2)}
        for other in lists.keys() - {key}:
            if ends and ends <= set(map(repr, members(lists[other], ""))):
                raise InputError(
                    f"{place}{quoted(key)} seems to list edges between the items of "
                    f"{quoted(other)}; name the two 'edges' and 'nodes'"
                )


def _without_denials(neighbors: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """`{"a": {"b": False}}` names the vertex b, and says that it is no neighbor."""
    changed: dict[Any, list[Any]] = {}
    for key, row in neighbors.items():
        entries = row.items() if isinstance(row, Mapping) else ()
        if denied := {w: None for w, entry in entries if entry is False or entry is np.False_}:
            changed[key] = [other for other in row if other not in denied]
            changed |= {w: [] for w in denied if w not in neighbors and str(w) not in neighbors}
    return {**neighbors, **changed} if changed else neighbors


def _is_matrix(mapping: Mapping[Any, Any]) -> bool:
    """Whether every key has a number for every key, so that 0 must mean no edge."""
    return len(mapping) > 1 and all(
        isinstance(row, Mapping)
        and row.keys() == mapping.keys()
        and all(isinstance(entry, Real) for entry in row.values())
        for row in mapping.values()
    )
