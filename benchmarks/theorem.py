"""`fast` and `brooks` beside the peers' default methods, and their growth with size."""

from functools import partial
from statistics import geometric_mean

import numpy as np
import pyamg
import rustworkx

import brooks
from benchmarks.families import AWKWARD, LARGE
from benchmarks.measuring import (
    as_igraph,
    as_rustworkx,
    as_scipy,
    ms,
    peak_bytes,
    row,
    table,
    timed,
)


def main():
    table(
        "Speed and memory",
        *[
            "graph",
            "peer",
            "fast",
            "peer / fast",
            "fast / (A @ x)",
            "pyamg / fast",
            "fast B/vertex",
        ],
        *["brooks", "peer / brooks", "brooks B/vertex", "colors: Δ, peer, fast, brooks"],
    )
    leads = [compare(name, brooks.Graph.from_edges(make())) for name, make in LARGE.items()]
    print(f"\npyamg / fast, geometric mean: {geometric_mean(leads):.2f}")
    print("B/vertex is the peak beyond the graph; for brooks, beyond one more copy of its edges.")
    growth(AWKWARD, ["fast", "brooks"], 1_000_000)


def compare(name, graph):
    matrix, vector = as_scipy(graph), np.ones(graph.num_vertices, np.float32)
    peers = [
        timed(partial(rustworkx.graph_greedy_color, as_rustworkx(graph))),
        timed(as_igraph(graph).vertex_coloring_greedy),
    ]
    peer, theirs = min(peers, key=lambda result: result[0])
    product, _ = timed(lambda: matrix @ vector, 7)
    amg, _ = timed(lambda: pyamg.graph.vertex_coloring(matrix))
    calls = [partial(brooks.color, graph, method=method) for method in ("fast", "brooks")]
    (fast, quick), (whole, paper) = timed(calls[0], 7), timed(calls[1])
    brooks.verify(graph, quick)
    brooks.verify(graph, paper)
    their_count = len(set(theirs if isinstance(theirs, list) else theirs.values()))
    row(
        *[name, ms(peer), ms(fast), peer / fast, fast / product, amg / fast],
        peak_bytes(calls[0]) / graph.num_vertices,
        *[ms(whole), peer / whole],
        (peak_bytes(calls[1]) - graph.neighbors.nbytes) / graph.num_vertices,
        f"{graph.max_degree}, {their_count}, {quick.num_colors}, {paper.num_colors}",
    )
    return amg / fast


def growth(families, methods, size):
    title = f"Nanoseconds per vertex and edge at size {size:,}, and at ten times that"
    table(title, "graph", *methods)
    for name, make in families.items():
        graphs = [brooks.Graph.from_edges(make(scale * size)) for scale in (1, 10)]
        cells = []
        for method in methods:
            small, large = (unit_time(graph, method) for graph in graphs)
            cells.append(f"{small:.1f} -> {large:.1f} ({large / small:.2f}x)")
        row(name, *cells)


def unit_time(graph, method):
    seconds, coloring = timed(lambda: brooks.color(graph, method=method))
    brooks.verify(graph, coloring)
    return 1e9 * seconds / (graph.num_vertices + graph.num_edges)
