"""Lists, repair, balance, edges and Jacobian columns."""

from functools import partial

import numpy as np
import rustworkx
import scipy.io
from scipy.optimize._numdiff import group_columns

import brooks
from benchmarks import families
from benchmarks.measuring import GRAPHS, as_rustworkx, ms, name_of, public, row, table, timed


def main():
    lists()
    adjusting()
    edges()
    columns()


def lists():
    table("Lists as long as the degrees: ns per vertex", "graph", "100,000", "1,000,000", "ratio")
    cubic = {
        "random cubic": partial(families.random_regular, degree=3),
        "cubic chain of bridges": families.bridged_chain,
    }
    for name, make in cubic.items():
        for palette in 3, 5:
            small, large = (time_lists(make(size), palette) for size in (10**5, 10**6))
            row(f"{name}, 3 of {palette} colors", round(small), round(large), large / small)


def time_lists(edges, palette):
    graph = brooks.Graph.from_edges(edges)
    choices = np.tile(range(palette), (graph.num_vertices, 1))
    allowed = np.random.default_rng(1).permuted(choices, axis=1)[:, :3].tolist()
    seconds, coloring = timed(lambda: brooks.color_from_lists(graph, allowed, time_limit=0))
    brooks.verify(graph, coloring, allowed=allowed)
    return 1e9 * seconds / graph.num_vertices


def adjusting():
    table("Repair and balance", "case", "time", "result")
    mesh = families.delaunay(10**6)
    old = brooks.color(mesh)
    clashing = np.random.default_rng(1).choice(old.classes()[0], (100, 2), replace=False)
    graph = brooks.Graph.from_edges(np.vstack([mesh, clashing]))
    seconds, new = timed(lambda: brooks.repair(graph, old))
    brooks.verify(graph, new, old=old)
    row(
        "a million-vertex mesh, 100 new edges that all clash",
        ms(seconds),
        f"{len(new.moved)} moved",
    )
    wing = brooks.read(GRAPHS / "real/wing.graph")
    for method in "auto", "fast":
        seconds, even = timed(partial(brooks.balance, wing, brooks.color(wing, method=method)))
        row(f"balancing wing.graph after {method}", ms(seconds), np.bincount(even.colors).tolist())


def edges():
    table("A million edges", "graph", "Δ", "colors", "rustworkx", "time", "rustworkx", "ratio")
    for name, pairs in {
        "Delaunay mesh": families.delaunay(333_400),
        "square grid": families.grid(708),
        "triangular grid": families.triangular_grid(578),
        "random cubic": families.random_regular(666_668, 3),
    }.items():
        graph = brooks.Graph.from_edges(pairs)
        own, ours = timed(partial(brooks.color_edges, graph))
        brooks.verify(graph, ours)
        other, theirs = timed(
            partial(rustworkx.graph_misra_gries_edge_color, as_rustworkx(graph)), 1
        )
        counts = graph.max_degree, ours.num_colors, len(set(theirs.values()))
        row(name, *counts, ms(own), ms(other), other / own)


def columns():
    table("Jacobian columns", "matrix", "groups", "lower bound", "SciPy", "time", "SciPy", "ratio")
    matrices = {
        name_of(facts): scipy.io.mmread(GRAPHS / facts["file"], spmatrix=False)
        for facts in public("real/", square=False)
        if facts["file"].endswith(".mtx")
    }
    for name, matrix in matrices.items():
        own, ours = timed(partial(brooks.color_columns, matrix))
        brooks.verify(matrix, ours)
        other, theirs = timed(partial(group_columns, matrix))
        row(
            name,
            ours.num_colors,
            ours.lower_bound,
            theirs.max() + 1,
            ms(own),
            ms(other),
            other / own,
        )
