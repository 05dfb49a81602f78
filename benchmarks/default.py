"""The default method beside the DSATUR of rustworkx and igraph."""

from functools import partial

import numpy as np
import rustworkx

import brooks
from benchmarks.families import LARGE
from benchmarks.measuring import (
    as_igraph,
    as_rustworkx,
    ms,
    name_of,
    public,
    read_public,
    row,
    table,
    timed,
)

HEADER = ["graph", "colors: brooks", "rustworkx", "igraph", "proved optimal"]
HEADER += ["time: brooks", "rustworkx", "igraph", "faster peer / brooks"]


def main():
    for title, folder in ("DIMACS (listed: where a peer wins)", "dimacs/"), ("Real", "real/"):
        graphs = ((name_of(facts), read_public(facts)) for facts in public(folder))
        compare_all(title, graphs, repeats=3, list_all=folder == "real/")
    large = ((name, brooks.Graph.from_edges(make())) for name, make in LARGE.items())
    compare_all("Large", large, repeats=2, list_all=True)


def compare_all(title, graphs, repeats, list_all):
    table(title, *HEADER)
    results = []
    for name, graph in graphs:
        results.append(figures := compare(graph, repeats))
        if list_all or figures[0] > min(figures[1:3]):
            show(name, figures)
    show(f"all {len(results)}", np.sum(results, axis=0))
    print(f"\nA peer is faster on {sum(r[4] > min(r[5:]) for r in results)} of them.")


def compare(graph, repeats):
    saturation = {"strategy": rustworkx.ColoringStrategy.Saturation}
    own, ours = timed(partial(brooks.color, graph), repeats)
    brooks.verify(graph, ours)
    call = partial(rustworkx.graph_greedy_color, as_rustworkx(graph), **saturation)
    rust, by_rustworkx = timed(call, repeats)
    c, by_igraph = timed(partial(as_igraph(graph).vertex_coloring_greedy, "dsatur"), repeats)
    counts = ours.num_colors, len(set(by_rustworkx.values())), len(set(by_igraph))
    return [*counts, ours.optimal, own, rust, c]


def show(name, figures):
    counts, times = figures[:4], figures[4:]
    row(name, *(f"{int(n):,}" for n in counts), *map(ms, times), min(times[1:]) / times[0])
