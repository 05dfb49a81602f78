"""From a file or another library's object to the coloring, at 10 million edges."""

import compileall
import tempfile
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
from scipy import sparse

import brooks
from benchmarks.families import uniform_random
from benchmarks.measuring import GRAPHS, ms, process, row, table, timed

SIZE, EDGES = 1_000_000, 10_000_000
PEERS = {
    "rustworkx": "import rustworkx as r; r.graph_greedy_color(r.PyGraph.read_edge_list({!r}))",
    "igraph": "import igraph; igraph.Graph.Read_Edgelist({!r}, False).vertex_coloring_greedy()",
}


def main():
    compileall.compile_dir(Path(brooks.__file__).parent, quiet=1)  # as an installation does
    edges = uniform_random(SIZE, EDGES)
    with tempfile.TemporaryDirectory() as folder:
        files(edges, Path(folder))
    objects(edges)


def write_files(edges, folder):
    graph = brooks.Graph.from_edges(edges, vertices=SIZE)
    layouts = {
        "edges.txt": ("", "%d %d\n", 0),
        "dimacs.col": (f"p edge {SIZE} {EDGES}\n", "e %d %d\n", 1),
        "matrix.mtx": (
            f"%%MatrixMarket matrix coordinate pattern general\n{SIZE} {SIZE} {EDGES}\n",
            "%d %d\n",
            1,
        ),
        "labels.csv": ("source,target\n", "person_%d,person_%d\n", 0),
    }
    for name, (header, line, first) in layouts.items():
        with open(folder / name, "w") as file:
            file.write(header)
            for chunk in np.array_split(edges + first, 100):
                file.write(line * len(chunk) % tuple(chunk.ravel().tolist()))
    with open(folder / "metis.graph", "w") as file:
        print(SIZE, EDGES, file=file)
        for neighbors in np.split(graph.neighbors + 1, graph.offsets[1:-1]):
            file.write(" ".join(map(str, neighbors.tolist())) + "\n")
    return [*layouts, "metis.graph"]


def files(edges, folder):
    names = write_files(edges, folder)
    table("File to written coloring, whole process", "", "time", "peak MB", "ratio")
    peers = {
        name: process("-c", program.format(str(folder / names[0])), repeats=1)
        for name, program in PEERS.items()
    }
    for name, (seconds, memory) in peers.items():
        row(f"{name}, {names[0]}", ms(seconds), memory, "")
    plain = None
    for name in names:
        arguments = ["color", folder / name, "--method", "fast", "-o", folder / "out.csv"]
        seconds, memory = process("-m", "brooks", *arguments)
        lead = f"{min(peers.values())[0] / seconds:.2f}x the faster peer's speed"
        row(name, ms(seconds), memory, f"{seconds / plain:.2f}x {names[0]}" if plain else lead)
        plain = plain or seconds
    (folder / "tiny.txt").write_text("1 2\n")
    numpy, _ = process("-c", "import numpy", repeats=15)
    seconds, memory = process("-m", "brooks", "color", folder / "tiny.txt", repeats=15)
    row("tiny.txt", ms(seconds), memory, f"{seconds / numpy:.2f}x importing NumPy")


def scipy_symmetric(edges):
    matrix = sparse.csr_array((np.ones(len(edges), np.int8), tuple(edges.T)), (SIZE, SIZE))
    return matrix + matrix.T


def objects(edges):
    table("In one process", "", "brooks", "peer", "peer / brooks")

    def versus(name, ours, theirs, repeats):
        own, other = timed(ours, repeats)[0], timed(theirs, repeats)[0]
        row(name, ms(own), ms(other), other / own)

    ours, theirs = partial(brooks.Graph.from_edges, edges), partial(scipy_symmetric, edges)
    versus("Graph.from_edges, beside SciPy's symmetric CSR", ours, theirs, 3)
    for kind, names in ("integer", range(SIZE)), ("text", [f"person_{v}" for v in range(SIZE)]):
        graph = nx.Graph((names[v], names[w]) for v, w in edges.tolist())
        ours, theirs = partial(brooks.color, graph, method="fast"), partial(nx.greedy_color, graph)
        versus(f"a NetworkX graph with {kind} labels, beside nx.greedy_color", ours, theirs, 1)
    snarks = GRAPHS / "formats/graph6/Generated_graphs.30.05.sn.cyc4.g6"
    if snarks.exists():
        versus(
            "28,399 snarks read and colored, beside nx.read_graph6",
            lambda: [brooks.color(graph) for graph in brooks.read_all(snarks)],
            partial(nx.read_graph6, snarks),
            1,
        )
