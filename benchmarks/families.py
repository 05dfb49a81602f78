"""Generated graphs, as (m, 2) arrays of edges on the vertices 0..n-1. The tests use them too."""

import numpy as np


def random_regular(size, degree, seed=1):
    """Pair up edge ends at random, and pair again those that made loops or repeats."""
    rng = np.random.default_rng(seed)
    edges = rng.permutation(np.repeat(np.arange(size), degree)).reshape(-1, 2)
    while True:
        keys = edges.min(axis=1) * size + edges.max(axis=1)
        order = np.argsort(keys, kind="stable")
        bad = edges[:, 0] == edges[:, 1]
        bad[order[1:]] |= np.diff(keys[order]) == 0
        if not bad.any():
            return edges
        bad[rng.integers(len(edges), size=bad.sum())] = True
        edges[bad] = rng.permutation(edges[bad].ravel()).reshape(-1, 2)


def delaunay(size, seed=1):
    from scipy.spatial import Delaunay

    corners = Delaunay(np.random.default_rng(seed).random((size, 2))).simplices
    return distinct(np.concatenate([corners[:, [0, 1]], corners[:, [1, 2]], corners[:, [0, 2]]]))


def preferential_attachment(size, per_vertex=5, seed=1):
    import random

    import igraph

    random.seed(seed)
    return np.array(igraph.Graph.Barabasi(size, per_vertex).get_edgelist())


def uniform_random(size, count, seed=1):
    rng = np.random.default_rng(seed)
    edges = distinct(rng.integers(size, size=(count + count // 100, 2)))
    return rng.permutation(edges)[:count]


def distinct(edges):
    edges = np.sort(edges[edges[:, 0] != edges[:, 1]], axis=1).astype(np.int64)
    keys = np.sort(edges[:, 0] << 32 | edges[:, 1])
    keys = keys[np.diff(keys, prepend=-1) != 0]
    return np.column_stack([keys >> 32, keys & 0xFFFFFFFF])


def grid(side):
    cells = np.arange(side * side).reshape(side, side)
    across = np.column_stack([cells[:, :-1].ravel(), cells[:, 1:].ravel()])
    return np.concatenate([across, np.column_stack([cells[:-1].ravel(), cells[1:].ravel()])])


def triangular_grid(side):
    corners = np.arange(side * side).reshape(side, side)[:-1, :-1].ravel()
    return np.concatenate([grid(side), np.column_stack([corners, corners + side + 1])])


def repeated(pattern, stride, copies):
    return (np.array(pattern) + stride * np.arange(copies)[:, None, None]).reshape(-1, 2)


def path(size):
    return repeated([(0, 1)], 1, size - 1)


def odd_cycle(size):
    return path((size | 1) + 1) % (size | 1)


def star(size):
    return np.column_stack([np.zeros(size - 1, np.int64), np.arange(1, size)])


def windmill(size):
    """Triangles sharing one vertex."""
    return np.concatenate([star(size | 1), repeated([(1, 2)], 2, size // 2)])


def book(size):
    """K(1,1,n-2)."""
    return np.concatenate([star(size), star(size - 1) + 1])


DIAMOND = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]


def diamond_ring(size):
    """A cubic ring of 2-vertex cuts."""
    return repeated([*DIAMOND, (3, 4)], 4, size // 4) % (size // 4 * 4)


def bridged_chain(size):
    """A cubic chain of blocks joined by bridges."""
    links = (size - 10) // 4
    end = 4 * links
    cap = np.array([*DIAMOND, (0, 4), (3, 4)])
    chain = repeated([*DIAMOND, (3, 4)], 4, links)
    return np.concatenate([chain, end + 4 - cap, end + 5 + cap, [(end + 9, 0)]])


def cliques(size, order=4):
    return repeated(np.transpose(np.triu_indices(order, 1)), order, size // order)


LARGE = {
    "random cubic": lambda: random_regular(1_000_000, 3),
    "random 4-regular": lambda: random_regular(1_000_000, 4),
    "Delaunay mesh": lambda: delaunay(1_000_000),
    "preferential attachment": lambda: preferential_attachment(1_000_000),
    "uniform random": lambda: uniform_random(500_000, 5_000_000),
}

AWKWARD = {
    "path": path,
    "odd cycle": odd_cycle,
    "star": star,
    "triangles sharing a vertex": windmill,
    "K(1,1,n-2)": book,
    "cubic chain of bridges": bridged_chain,
    "cubic ring of 2-cuts": diamond_ring,
    "disjoint K4s": cliques,
}
