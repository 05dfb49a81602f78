"""What version 0.1.0 wrote still opens, and what its reference lists still works.

The results in `stored/` were written by that version, and must never be written anew.
"""

import json
import shutil
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure

import brooks
from brooks.reading.colorings.colors import Palette
from brooks.reading.colorings.files import read_stored
from brooks.reading.colorings.matching import match_colors
from brooks.reading.colorings.stored import Request
from tests.support import kneser

STORED = Path(__file__).parent / "stored"
SUFFIXES = ["csv", "tsv", "json", "xlsx", "parquet"]
LABELS = ["007", "7", "Lee, A", "=1+1", "NA", "é"]
BIG = 2**53 + 1
PATH, TRIANGLE = [(0, 1), (1, 2)], [(0, 1), (1, 2), (0, 2)]
SEARCH = {"time_limit": 10, "seed": 0, "threads": None, "progress": None}


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize(
    ("name", "colors"),
    [
        ("vertices", [0, 1, 2, 1, 0, 1]),
        ("named", ["Mon, am", "=late", BIG, "=late", BIG, "Mon, am"]),
    ],
)
def test_a_stored_vertex_coloring_opens_whole(run, suffix, name, colors):
    graph, result = STORED / "graph.csv", STORED / f"{name}.{suffix}"
    found = json.loads(run("color", graph, "--fixed", result, "--json").out)["colors"]
    assert list(found) == LABELS
    assert list(map(str, found.values())) == list(map(str, colors))
    checks = ["--fixed", STORED / "fixed.csv"] * (name == "named")
    status, _, err = run("verify", graph, result, *checks)
    assert (status, err.startswith(f"{result.name}: valid: 6 vertices, 3 colors")) == (0, True)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_stored_edge_coloring_opens_whole(run, suffix):
    [stored] = read_stored(STORED / f"edges.{suffix}", Request(width=None))
    assert [stored.values[code] for code in stored.colors] == [0, 1, 2, 2, 0, 1]
    err = run("verify", STORED / "graph.csv", STORED / f"edges.{suffix}").err
    assert err.startswith(f"edges.{suffix}: valid: 6 edges, 3 colors")


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_stored_colorings_of_several_graphs_open_whole(run, suffix):
    graphs, result = STORED / "graphs.g6", STORED / f"several.{suffix}"
    found = []
    for graph, stored in zip(brooks.read_all(graphs), read_stored(result), strict=True):
        given = match_colors(stored, graph.labels, "vertex", "error", Palette())
        found.append([given.color_of(v) for v in range(graph.num_vertices)])
    assert found == [[1, 2, 0], [1, 0], [0, 1, 0, 1]]
    assert run("verify", graphs, result) == (0, "", f"{result.name}: valid: 3 graphs\n")


def test_a_stored_refutation_is_still_checked(run):
    outcome = run("verify", STORED / "graph.csv", STORED / "refutation.json", "--colors", 2)
    assert outcome.err == "refutation.json: valid: no coloring: a clique proves that 3 are needed\n"


@pytest.mark.parametrize(
    ("function", "arguments", "count"),
    [
        ("color", {"method": "auto", "distance": 1, "seed": 0, "order": None}, 2),
        ("color", {"distance": 2}, 3),
        ("color", {"order": [2, 1, 0]}, 2),
        ("minimize", {"start": [0, 1, 2], "distance": 1, **SEARCH}, 2),
        ("color_with", {"k": 2, "start": None, "distance": 1, **SEARCH}, 2),
        ("color_from_lists", {"allowed": {0: [1], 1: [1, 2], 2: [3]}, **SEARCH}, 3),
        ("extend", {"fixed": {0: 5, 2: 6}, "k": 3, **SEARCH}, 3),
        ("color_edges", {"k": 2, **SEARCH}, 2),
        ("repair", {"old": {0: 0, 1: 0}}, 2),
        ("balance", {"coloring": [0, 1, 0]}, 2),
    ],
)
def test_each_function_takes_its_arguments_by_name_and_by_position(function, arguments, count):
    call = getattr(brooks, function)
    assert call(graph=PATH, **arguments).num_colors == count
    leading = [name for name in arguments if name in ("allowed", "fixed", "old", "coloring", "k")]
    rest = {name: value for name, value in arguments.items() if name not in leading}
    assert call(PATH, *map(arguments.get, leading), **rest).num_colors == count


def test_the_other_functions_take_their_arguments(write):
    matrix = [[1, 1, 0], [0, 0, 1]]
    assert brooks.color_columns(matrix, 2, rows=False, **SEARCH).num_colors == 2
    assert brooks.color_columns(matrix=matrix, k=None, rows=True).num_colors == 1
    checks = {"allowed": [[0], [1], [0]], "fixed": {1: 1}, "old": {0: 0}, "balanced": True}
    assert brooks.verify(graph=PATH, coloring={0: 0, 1: 1, 2: 0, 9: 0}, k=2, **checks) is None
    brooks.verify(PATH, {(0, 1): 0, (2, 1): 1}, edges=True)
    brooks.verify(PATH, [0, 1, 2], distance=2)
    brooks.verify(matrix, [0, 1, 0], columns=True)
    brooks.verify(matrix, [0, 0], rows=True)
    ax = Figure().add_subplot()
    assert brooks.draw(graph=PATH, coloring=None, pos=np.eye(3)[:, :2], ax=ax) is ax
    assert len(set(nx.greedy_color(nx.cycle_graph(6), brooks.networkx_strategy).values())) == 2
    options = {"source": "x", "target": "y", "header": True, "delimiter": ";", "encoding": "ascii"}
    options |= {"self_loops": "error", "stored_zeros": "drop", "sheet": None}
    options |= {"max_vertices": 9, "max_edges": 9, "max_line": 99, "max_expansion": 9}
    write("g", "x;y\na;b\n")
    assert list(brooks.read(path="g", format="csv", **options).labels) == ["a", "b"]
    [graph] = brooks.read_all(path="g", format="csv", group="x", vertex="y")
    assert list(graph.labels) == ["b"]


def test_a_graph_has_its_constructors_and_members():
    offsets, neighbors = [0, 1, 3, 4], [1, 0, 2, 1]
    for graph in (
        brooks.Graph.convert(PATH),
        brooks.Graph.from_edges(edges=PATH, vertices=range(3)),
        brooks.Graph.from_adjacency(matrix=[[0, 1, 0], [1, 0, 1], [0, 1, 0]]),
        brooks.Graph.from_csr(offsets=offsets, neighbors=neighbors),
        brooks.Graph.from_groups(groups=PATH),
    ):
        assert (graph.num_vertices, graph.num_edges, graph.max_degree) == (3, 2, 2)
        found = list(graph.labels), list(graph.offsets), list(graph.neighbors)
        assert found == ([0, 1, 2], offsets, neighbors)


def test_a_coloring_and_its_progress_have_their_members():
    coloring = brooks.repair(TRIANGLE, {0: 0, 1: 1, 2: 0})
    assert isinstance(coloring, brooks.Coloring)
    assert (list(coloring.labels), coloring.colors.tolist()) == ([0, 1, 2], [2, 1, 0])
    assert (list(coloring.palette), coloring.classes()) == ([0, 1, 2], [[2], [1], [0]])
    assert (coloring.brooks_bound, coloring.lower_bound, coloring.optimal) == (3, 3, True)
    assert (coloring.moved, coloring.witness) == ((0,), brooks.Witness("clique", (0, 1, 2)))
    seen = []
    brooks.minimize(nx.mycielski_graph(4), progress=seen.append)
    last = seen[-1]
    assert isinstance(last, brooks.Progress)
    assert (last.num_colors, last.best.num_colors) == (4, 4)
    assert last.seconds >= 0
    assert 2 <= last.lower_bound <= 4


def test_an_explanation_has_its_members():
    explanation = brooks.explain(graph=[*TRIANGLE, (2, 3)])
    assert isinstance(explanation, brooks.Explanation)
    assert (explanation.graph.num_edges, explanation.coloring.num_colors) == (4, 3)
    assert "complete" in explanation.text(full=True)
    assert len(explanation.to_dict()["components"]) == 1
    [part] = explanation.components
    assert (sorted(part.vertices), part.max_degree, part.bound) == ([0, 1, 2, 3], 3, 3)
    assert (list(part.cut_vertices), len(part.blocks)) == ([2], 2)
    members = ["vertices", "x", "a", "b", "v1", "order", "colors", "attached_at", "swap"]
    for block in explanation.blocks:
        assert (block.case, [m for m in members if not hasattr(block, m)]) == ("complete", [])


def test_the_errors_keep_their_bases_and_members():
    for error in brooks.InputError, brooks.InvalidColoring, brooks.Uncolorable, brooks.GaveUp:
        assert issubclass(error, brooks.BrooksError)
    assert issubclass(brooks.InputError, ValueError)
    with pytest.raises(brooks.InvalidColoring) as clash:
        brooks.extend(PATH, {0: 1, 1: 1})
    assert isinstance(clash.value, brooks.InputError)
    with pytest.raises(brooks.Uncolorable) as proof:
        brooks.color_with(TRIANGLE, 2)
    assert (proof.value.witness.kind, proof.value.lower_bound) == ("clique", 3)
    with pytest.raises(brooks.GaveUp) as gave_up:
        brooks.color_with(kneser(), 7, time_limit=0)
    assert gave_up.value.best.num_colors == 8
    with pytest.warns(brooks.InputWarning):
        brooks.color([(0, 0), (0, 1)])


READING = (
    "--format csv --encoding utf-8 --self-loops error --stored-zeros drop --source 1 --target 2 "
    "--no-header --delimiter , --max-vertices 9 --max-edges 9 --max-line 99 --max-expansion 9"
)


@pytest.mark.parametrize(
    ("line", "printed"),
    [
        ("--version", "kernels"),
        (f"color g.csv -o out.csv --raw-labels {READING}", "2 colors"),
        ("color g.csv --output out.json --json --method dsatur --seed 1", "2 colors"),
        ("color g.csv --order order.txt", "a,1\nb,0\nc,1\n"),
        ("color g.csv --time-limit 1 --colors 2 --start c.csv --threads 1", "2 colors"),
        ("color g.csv --allowed c.csv --fixed c.csv", "a,5\nb,6\nc,5\n"),
        ("color g.csv --repair c.csv", "0 moved"),
        ("color g.csv --balance", "2 colors"),
        ("color g.csv --edges", "edges in 2 colors"),
        ("color g.csv --distance 2", "3 colors"),
        ("color m.csv --columns", "columns in 2 colors"),
        ("color m.csv --rows", "rows in 1 color"),
        ("color edges.xlsx --sheet coloring --header --group color --vertex target", "5 vertices"),
        (f"verify g.csv c.csv --colors 2 --allowed c.csv --fixed c.csv {READING}", ": valid"),
        ("verify g.csv c.csv --repair c.csv --balance --distance 1", ": valid"),
        ("verify g.csv e.csv --edges", ": valid"),
        ("verify m.csv columns.csv --columns", ": valid"),
        ("verify m.csv rows.csv --rows", ": valid"),
        (f"explain g.csv --json --full {READING}", '"components"'),
        ("explain g.csv -o steps.txt", ""),
        ("explain g.csv -o steps.json", ""),
        ("explain g.csv -o steps.svg --pos pos.csv", "steps.svg"),
        (f"draw g.csv -o g.svg --coloring c.csv --pos pos.csv {READING}", "2 colors"),
        ("draw g.csv -o g.png --edges --time-limit 1", "2 colors"),
        ("draw g.csv -o g.pdf --method brooks", "2 colors"),
        *((f"{command} --help", "Usage") for command in ("color", "verify", "explain", "draw")),
    ],
)
def test_each_command_takes_its_options(run, write, line, printed):
    write("g.csv", "a,b\nb,c\n")
    write("m.csv", ",x,y,z\nf,1,1,0\ng,0,0,1\n")
    write("c.csv", "vertex,color\na,5\nb,6\nc,5\n")
    write("e.csv", "a,b,0\nb,c,1\n")
    write("columns.csv", "x,0\ny,1\nz,0\n")
    write("rows.csv", "f,0\ng,0\n")
    write("order.txt", "b\na\nc\n")
    write("pos.csv", "a,0,0\nb,1,0\nc,1,1\n")
    shutil.copy(STORED / "edges.xlsx", ".")
    status, out, err = run(*line.split())
    assert (status, printed in out + err) == (0, True), err


def test_a_stored_proof_is_still_checked(run):
    graph, proof = STORED / "chvatal.g6", STORED / "proof-1"
    brooks.verify(graph, None, k=3, proof=proof)
    with pytest.raises(brooks.InvalidColoring, match="only a lower bound of 4"):
        brooks.verify(graph, None, k=4, proof=proof)
