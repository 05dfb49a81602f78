"""From the data that users hold to the answer, conversion included."""

import shutil
import subprocess
import sys
import tempfile
import timeit
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import networkx as nx
import numpy as np
import pyamg
import rustworkx
from scipy import sparse
from scipy.spatial import KDTree

import brooks
from benchmarks import families
from benchmarks.measuring import as_rustworkx, as_scipy, ms, process, row, table, timed

MILLION = 1_000_000


def geometric(size, degree=8):
    points = np.random.default_rng(1).random((size, 2))
    return KDTree(points).query_pairs((degree / np.pi / size) ** 0.5, output_type="ndarray")


MATRICES = {
    "random cubic": partial(families.random_regular, MILLION, 3),
    "random 8-regular": partial(families.random_regular, MILLION, 8),
    "square grid": partial(families.grid, 1000),
    "triangular grid": partial(families.triangular_grid, 1000),
    "Delaunay mesh": partial(families.delaunay, MILLION),
    "geometric": partial(geometric, MILLION),
}
SMALL = {
    "random, degree 6": lambda n, seed: nx.gnm_random_graph(n, min(3 * n, n * n // 5), seed),
    "random, density 0.3": lambda n, seed: nx.gnp_random_graph(n, 0.3, seed),
    "geometric": lambda n, seed: nx.random_geometric_graph(n, (2.5 / n) ** 0.5, seed=seed),
    "preferential attachment": lambda n, seed: nx.barabasi_albert_graph(n, 3, seed),
    "4-regular": lambda n, seed: nx.random_regular_graph(4, n, seed),
}


def main():
    matrices()
    small_graphs()
    stream()
    memory()


def matrices():
    table(
        "`fast` on a SciPy matrix: time / PyAMG's", "graph", "CSR", "CSC", "with diagonal", "time"
    )
    ratios = []
    for name, make in MATRICES.items():
        plain = as_scipy(brooks.Graph.from_edges(make(), vertices=MILLION))
        forms = plain, plain.tocsc(), plain + sparse.eye_array(MILLION, format="csr")
        ours = [timed(partial(brooks.color, form, method="fast"), 7)[0] for form in forms]
        theirs = [timed(partial(pyamg.graph.vertex_coloring, form), 5)[0] for form in forms]
        ratios.append(np.divide(ours, theirs).tolist())
        row(name, *ratios[-1], ms(ours[0]))
    row("geometric mean", *map(geometric_mean, zip(*ratios, strict=True)), "")


def per_graph(call, graphs):
    """The best time of a round over the graphs, for each of them."""
    rounds = timeit.repeat(lambda: [call(graph) for graph in graphs], number=1, repeat=15)
    return min(rounds) / len(graphs)


def small_graphs():
    sizes = 10, 30, 100, 1000
    table("The default on a NetworkX graph: time / nx.greedy_color's", "graph", *sizes)
    ratios, times, counts = [], [], np.zeros(2, int)
    for name, make in SMALL.items():
        ratios.append([])
        for size in sizes:
            graphs = [make(size, seed) for seed in range(max(300 // size, 2))]
            own = per_graph(brooks.color, graphs)
            ratios[-1].append(own / per_graph(nx.greedy_color, graphs))
            for graph in graphs:
                counts += brooks.color(graph).num_colors, max(nx.greedy_color(graph).values()) + 1
            held = [as_rustworkx(brooks.Graph.convert(graph)) for graph in graphs]
            times.append(
                per_graph(brooks.color, held) / per_graph(rustworkx.graph_greedy_color, held)
            )
        row(name, *ratios[-1])
    row("geometric mean", *map(geometric_mean, zip(*ratios, strict=True)))
    row("from rustworkx / its own default", *map(geometric_mean, np.reshape(times, (-1, 4)).T))
    print("\nColors in all: brooks {:,}, NetworkX {:,}".format(*counts))


def stream():
    geng = shutil.which("nauty-geng") or shutil.which("geng") or sys.exit("nauty is not installed")
    table("The connected graphs on 9 vertices, whole process", "", "time", "ratio", "optimal")
    with tempfile.TemporaryDirectory() as folder:
        graphs, results = Path(folder, "all.g6"), Path(folder, "all.json")
        subprocess.run([geng, "-cq", "9", graphs], check=True)
        theirs, _ = process(
            "-c", f"import networkx; networkx.read_graph6({str(graphs)!r})", repeats=1
        )
        ours, _ = process("-m", "brooks", "color", graphs, "-o", results, repeats=1)
        lines = results.read_text().splitlines()
    proved = sum('"optimal": true' in line for line in lines)
    row("nx.read_graph6", ms(theirs), "", "")
    row("brooks color --json", ms(ours), ours / theirs, f"{proved:,} of {len(lines):,}")


# Memory is the growth of the resident set, which sees what Arrow and Polars allocate too.
MEASURE = """
import sys, time, numpy as np, brooks
def status(name):
    return next(int(line.split()[1]) * 1024 for line in open("/proc/self/status") if name in line)
rng = np.random.default_rng(1)
{setup}
open("/proc/self/clear_refs", "w").write("5")
before, start = status("VmRSS"), time.perf_counter()
result = {call}
print(time.perf_counter() - start, (status("VmHWM") - before) / ({unit}))
"""
COLUMNS = "{name: rng.integers(2_000_000, size=20_000_000) for name in ('source', 'target')}"
TABLES = {"pyarrow": "table", "polars": "DataFrame", "pandas": "DataFrame"}
DENSE = "held = np.vstack([rng.random((1000, 16000), np.float32) < {} for _ in range(16)])"


def memory():
    def measure(name, setup, call, unit):
        program = MEASURE.format(setup=setup, call=call, unit=unit)
        output = subprocess.check_output([sys.executable, "-W", "ignore", "-c", program])
        seconds, size = map(float, output.split())
        row(name, ms(seconds), size)

    table("The default on a table of 20 million edges", "library", "time", "bytes per edge")
    for library, kind in TABLES.items():
        setup = f"import {library}; held = {library}.{kind}({COLUMNS})"
        measure(library, setup, "brooks.color(held)", "len(held)")
    table("A dense boolean matrix of 16,000 rows", "density", "time", "peak / the graph's size")
    for density in 0.02, 0.5:
        size = "result.neighbors.nbytes + result.offsets.nbytes"
        measure(density, DENSE.format(density), "brooks.Graph.from_adjacency(held)", size)
