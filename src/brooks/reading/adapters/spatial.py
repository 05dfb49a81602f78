"""libpysal's spatial weights. They are matrices, so a diagonal passes in silence."""

from itertools import chain
from typing import Any

import numpy as np

from brooks.base.parts import Parts
from brooks.errors import InputError
from brooks.reading.adapters.matrices import sparse_pattern
from brooks.reading.adapters.numbering import Numbering
from brooks.reading.assembly import join, matrix_graph
from brooks.reading.options import Options


def from_weights(weights: Any, options: Options) -> Parts:
    """A `W`. The vertices keep its `id_order`."""
    ids = list(weights.id_order)
    sides = [id for id in ids for _ in weights.neighbors[id]]
    tops = chain.from_iterable(weights.neighbors[id] for id in ids)
    values = list(chain.from_iterable(weights.weights[id] for id in ids))
    return _from_entries(ids, sides, tops, values, options)


def from_sparse_weights(weights: Any, options: Options) -> Parts:
    """A `WSP`, which need not have ids."""
    parts = matrix_graph(sparse_pattern(weights.sparse, options))
    if weights.id_order is None:
        return parts
    numbering = Numbering(weights.id_order)
    if len(numbering) != len(parts.labels):
        raise InputError("the weights' id_order must have a distinct id for each row")
    return parts._replace(labels=numbering.labels())


def from_spatial_graph(graph: Any, options: Options) -> Parts:
    """A `libpysal.graph.Graph`, in which an island is its own neighbor."""
    table = graph.adjacency
    sides, tops = (table.index.get_level_values(level).tolist() for level in (0, 1))
    return _from_entries(graph.unique_ids.tolist(), sides, tops, table, options)


def _from_entries(ids: Any, sides: Any, tops: Any, values: Any, options: Options) -> Parts:
    numbering = Numbering(ids)
    pairs = np.column_stack([numbering.numbers(sides), numbering.numbers(tops)])
    if options.stored_zeros == "drop":
        pairs = pairs[np.asarray(values) != 0]
    return join(numbering.labels(), pairs, "matrix")
