"""Even batches for a million Delaunay tetrahedra, beside listing the conflicts with SciPy."""

import numpy as np
from scipy import sparse
from scipy.spatial import Delaunay

import brooks
from benchmarks.measuring import ms, peak_bytes, row, table, timed


def by_listing(cells):
    elements = np.arange(len(cells)).repeat(cells.shape[1])
    touches = sparse.csr_array((np.ones(cells.size), (elements, cells.ravel())))
    return brooks.color(touches @ touches.T, balanced=True)


def by_groups(cells):
    return brooks.color(brooks.Graph.from_mesh(cells), balanced=True)


def main():
    cells = Delaunay(np.random.default_rng(1).random((150_000, 3))).simplices
    title = f"{len(cells):,} tetrahedra, up to {np.bincount(cells.ravel()).max()} at a node"
    table(title, "way", "batches", "largest / mean", "time", "peak MB")
    for way in by_groups, by_listing:
        seconds, coloring = timed(lambda way=way: way(cells), 1)
        brooks.verify(brooks.Graph.from_mesh(cells), coloring)
        sizes, peak = np.bincount(coloring.colors), peak_bytes(lambda way=way: way(cells))
        row(way.__name__, len(sizes), sizes.max() / sizes.mean(), ms(seconds), round(peak / 1e6))
