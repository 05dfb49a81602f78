"""Timing, memory, tables, and each peer's own form of a graph."""

import csv
import gc
import os
import subprocess
import sys
import time
import tracemalloc
import warnings
from pathlib import Path

import numpy as np

import brooks
from brooks.base.rows import adjacency
from brooks.graph import unpack

GRAPHS = Path(os.environ.get("BROOKS_GRAPHS", "../shared/graphs"))
# A child's peak memory starts from its parent's, so a small process stands in between.
LAUNCHER = (
    "import resource, subprocess, sys, time; start = time.perf_counter();"
    "subprocess.run(sys.argv[1:], check=True, capture_output=True);"
    "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def timed(call, repeats=3):
    """The best time in seconds, and the last result."""
    best = float("inf")
    gc.disable()
    for _ in range(repeats):
        start = time.perf_counter()
        result = call()
        best = min(best, time.perf_counter() - start)
    gc.enable()
    return best, result


def process(*arguments, repeats=3):
    """The best time of a whole Python process, and its peak memory in MB."""
    command = [sys.executable, "-c", LAUNCHER, sys.executable, *map(str, arguments)]
    seconds, kilobytes = min(
        tuple(map(float, subprocess.check_output(command).split())) for _ in range(repeats)
    )
    return seconds, round(kilobytes * 1024 / 1e6)


def peak_bytes(call):
    """The most that a call has allocated at once, its result included."""
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def table(title, *header):
    print(f"\n## {title}\n")
    row(*header)
    row(*["---"] * len(header))


def row(*cells):
    texts = (f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("|", " | ".join(texts), "|", flush=True)


def ms(seconds):
    return f"{seconds * 1e3:,.{int(seconds < 0.01)}f} ms"


def public(prefix, square=True):
    """The rows of expected.csv under a folder."""
    if not (GRAPHS / "expected.csv").exists():
        sys.exit("the public graphs are absent; BROOKS_GRAPHS names their folder")
    with open(GRAPHS / "expected.csv", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["file"].startswith(prefix)]
    return [row for row in rows if row["vertices"] or not square]


def read_public(facts):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", brooks.InputWarning)
        return brooks.read(GRAPHS / facts["file"])


def name_of(facts):
    return Path(facts["file"].removesuffix(".gz")).stem


def edge_array(graph):
    return adjacency.edge_array(unpack(graph)[0])


def as_rustworkx(graph):
    import rustworkx

    result = rustworkx.PyGraph()
    result.add_nodes_from(range(graph.num_vertices))
    result.add_edges_from_no_data(list(zip(*edge_array(graph).T.tolist(), strict=True)))
    return result


def as_igraph(graph):
    import igraph

    return igraph.Graph(graph.num_vertices, edge_array(graph))


def as_networkx(graph):
    import networkx

    result = networkx.empty_graph(graph.num_vertices)
    result.add_edges_from(edge_array(graph).tolist())
    return result


def as_scipy(graph):
    from scipy.sparse import csr_array

    arrays = np.ones(len(graph.neighbors), np.float32), graph.neighbors.copy()
    return csr_array((*arrays, graph.offsets.astype(np.int32)), (graph.num_vertices,) * 2)
