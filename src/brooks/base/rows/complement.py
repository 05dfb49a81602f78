"""A graph of a few thousand vertices as a dense matrix, and its complement."""

import numpy as np
from numpy.typing import NDArray

from brooks.base.rows.adjacency import Adjacency

MOST_VERTICES = 3000


def dense(graph: Adjacency) -> NDArray[np.bool_]:
    offsets, neighbors = graph.arrays()
    matrix = np.zeros((graph.size, graph.size), bool)
    matrix[np.arange(graph.size).repeat(np.diff(offsets)), neighbors] = True
    return matrix


def complement(graph: Adjacency) -> Adjacency:
    matrix = ~dense(graph)
    np.fill_diagonal(matrix, False)
    offsets = np.append(0, matrix.sum(axis=1).cumsum())
    return Adjacency(offsets, matrix.nonzero()[1].astype(np.int32))
