"""Plain mappings: of each vertex to its neighbors, or of column names to columns."""

from collections.abc import Mapping
from itertools import chain, islice
from numbers import Real
from typing import Any

import numpy as np

from brooks.errors import InputError
from brooks.io.adapters.numbering import Numbering
from brooks.io.adapters.spellings import spelled_like
from brooks.io.adapters.values import members
from brooks.io.assembly import edge_graph
from brooks.io.options import Options
from brooks.io.tables.columns import usual_columns
from brooks.structure.parts import Parts
from brooks.wording import quoted


def from_mapping(neighbors: Mapping[Any, Any], options: Options, place: str = "") -> Parts:
    """The keys come first, then the neighbors that are not keys.

    JSON has only text for keys, so the neighbor 1 is the key "1" unless 1 is a key too.
    """
    if _is_matrix(neighbors):
        neighbors = {
            key: [other for other, entry in row.items() if entry and other != key]
            for key, row in neighbors.items()
        }
    mentioned = Numbering()
    keys = mentioned.numbers(neighbors)
    rows = [list(members(row, f"the neighbors of {quoted(key)}")) for key, row in neighbors.items()]
    others = mentioned.numbers(chain.from_iterable(rows))
    strangers = list(islice(mentioned, len(keys), None))
    for label in strangers[:1]:
        if isinstance(label, tuple) and len(label) == 2 and label[0] in neighbors:
            raise InputError(f"the neighbor {quoted(label)} is no key; leave its weight out")
    numbering = mentioned
    if (spelled := spelled_like(neighbors.keys(), strangers)) is not strangers:
        numbering = Numbering()
        others = numbering.numbers(chain(neighbors, spelled))[others]
    pairs = np.column_stack([np.repeat(keys, [len(row) for row in rows]), others])
    return edge_graph(numbering.labels(), pairs, options, place)


def columns_of(mapping: Mapping[Any, Any]) -> list[list[Any]] | None:
    """The two lists of `{"source": [...], "target": [...]}`, which is a table, not neighbors."""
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


def _is_matrix(mapping: Mapping[Any, Any]) -> bool:
    """Whether every key has a number for every key, so that 0 must mean no edge."""
    return len(mapping) > 1 and all(
        isinstance(row, Mapping)
        and row.keys() == mapping.keys()
        and all(isinstance(entry, Real) for entry in row.values())
        for row in mapping.values()
    )
