"""From a coloring to a `Plan`: the seeds, and where each entry is found in the products."""

from typing import Any, NamedTuple

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray, LongArray
from brooks.base.rows.adjacency import Adjacency
from brooks.jobs.derivatives.peeling import cells_and_mirrors, peel

_NONE = np.empty(0, np.int64)


class Side(NamedTuple):
    """One of the two products. Its vectors are those of `A @ right`, or of `left @ A`."""

    seeds: int  # how many
    groups: IntArray  # of each column, or row; UNCOLORED if it is in no seed
    vectors: IntArray  # of the cells that are read
    places: IntArray  # of those, within their vectors


class Plan(NamedTuple):
    """The cells are numbered through the right product, and then through the left."""

    pattern: Any  # in compressed rows
    right: Side
    left: Side
    origins: LongArray | None = None  # each entry's cell, unless they are in the same order
    sources: LongArray = _NONE  # cells that are first subtracted, in this order
    targets: LongArray = _NONE  # from these


def _side(groups: IntArray, vectors: Any = _NONE, places: Any = _NONE) -> Side:
    """Without the groups from which nothing is read."""
    is_read = np.zeros(groups.max(initial=-1) + 2, bool)  # the last stands for UNCOLORED
    is_read[vectors] = True
    names = np.where(is_read, is_read.cumsum() - 1, UNCOLORED).astype(np.int32)
    places = places.astype(np.int32, copy=False)
    return Side(int(is_read.sum()), names[groups], names[vectors], places)


def owners(offsets: Any) -> IntArray:
    """The row of each position."""
    return np.arange(len(offsets) - 1, dtype=np.int32).repeat(np.diff(offsets))


def by_columns(pattern: Any, colors: IntArray) -> Plan:
    right = _side(colors, colors[pattern.indices], owners(pattern.indptr))
    return Plan(pattern, right, _side(np.zeros(pattern.shape[0], np.int32)))


def by_rows(pattern: Any, colors: IntArray) -> Plan:
    left = _side(colors, colors[owners(pattern.indptr)], pattern.indices)
    return Plan(pattern, _side(np.zeros(pattern.shape[1], np.int32)), left)


def by_both(pattern: Any, graph: Adjacency, colors: IntArray) -> Plan:
    """`graph` has the rows and then the columns, and each entry can be read directly."""
    height, (offsets, neighbors) = pattern.shape[0], graph.arrays()
    cells = peel(graph, colors)[0][: pattern.nnz]
    order = np.argsort(cells >= pattern.nnz, kind="stable")
    split, cells = np.count_nonzero(cells < pattern.nnz), cells[order]
    vectors, places = colors[neighbors[cells]], owners(offsets)[cells]
    right = _side(colors[height:], vectors[:split], places[:split])
    left = _side(colors[:height], vectors[split:], places[split:] - height)
    return Plan(pattern, right, left, np.argsort(order, kind="stable"))


def by_symmetry(pattern: Any, graph: Adjacency, colors: IntArray) -> Plan:
    """`graph` is the pattern without its diagonal, which is read last."""
    offsets, neighbors = graph.arrays()
    found, cells, mirror_cells = peel(graph, colors)
    numbers = np.full(len(neighbors), -1)
    numbers[cells] = np.arange(len(cells))
    is_diagonal = owners(pattern.indptr) == pattern.indices
    diagonal = pattern.indices[is_diagonal]
    origins = np.empty(pattern.nnz, np.int64)
    origins[~is_diagonal] = numbers[found]
    origins[is_diagonal] = len(cells) + np.arange(len(diagonal))
    vectors = colors[np.concatenate([neighbors[cells], diagonal])]
    right = _side(colors, vectors, np.concatenate([owners(offsets)[cells], diagonal]))
    sources = np.flatnonzero(numbers[mirror_cells] >= 0)  # the other mirror cells are never read
    left = _side(np.zeros(graph.size, np.int32))
    return Plan(pattern, right, left, origins, sources, numbers[mirror_cells[sources]])


def without_unneeded(graph: Adjacency, colors: IntArray, diagonal: Any = _NONE) -> IntArray:
    """A star coloring, without the colors whose entries can all be read at their other ends."""
    from scipy.sparse import csr_array

    is_needed = np.zeros(colors.max(initial=-1) + 1, bool)
    is_needed[colors[diagonal]] = True
    if is_needed.all():
        return colors
    cells, mirrors = cells_and_mirrors(graph, colors)
    seen = colors[graph.arrays()[1]]
    is_needed[seen[mirrors[np.bincount(cells)[cells] > 1]]] = True
    # Each entry that is left can be read through either of its two colors.
    is_open = ~(is_needed[seen] | is_needed[seen[mirrors]])
    pairs = seen[is_open], seen[mirrors[is_open]]
    partners = csr_array((np.ones(len(pairs[0]), bool), pairs), (len(is_needed),) * 2)
    for color in np.argsort(np.diff(partners.indptr), kind="stable"):
        if not is_needed[color]:
            is_needed[partners.indices[partners.indptr[color] : partners.indptr[color + 1]]] = True
    return np.where(is_needed[colors], colors, UNCOLORED).astype(np.int32)
