"""Constraints on colors as a plain graph: a clique with a vertex for each color."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency, edge_array
from brooks.base.rows.building import from_pairs
from brooks.base.solution import count_colors


def with_palette(graph: Adjacency, count: int, forbidden: NDArray[Any]) -> Adjacency:
    """The graph, then `count` palette vertices, with an edge for each row (vertex, color)."""
    palette = graph.size + np.transpose(np.triu_indices(count, 1))
    pairs = np.concatenate([edge_array(graph), palette, forbidden + np.array([0, graph.size])])
    return from_pairs(graph.size + count, pairs.astype(np.int32).ravel())


def aligned(colors: IntArray, count: int) -> IntArray:
    """The other vertices' colors, renamed so that palette vertex c has color c."""
    size = len(colors) - count
    order = np.concatenate(
        [colors[size:], np.setdiff1d(range(count_colors(colors)), colors[size:])]
    )
    return np.argsort(order).astype(np.int32)[colors[:size]]
