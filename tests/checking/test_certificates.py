import json
from itertools import product
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.formula import CNF
from pysat.solvers import Minisat22

import brooks
from brooks import InputError, InvalidColoring, Uncolorable
from brooks.checking.formula import Formula
from brooks.checking.problems import Problem
from tests.support import adjacency, queens, small_graphs

FILES = ["claim.json", "formula.cnf", "proof.drat"]


@settings(max_examples=400)
@given(small_graphs(6), st.randoms(), st.integers(0, 4), st.sampled_from([None, 1, 2, 3]))
def test_the_formula_has_a_solution_just_if_there_is_a_coloring(graph, random, count, most):
    size = len(graph)
    kinds = [
        [True] * size,
        [random.random() < 0.7 for _ in graph],
        [random.random() < 0.7 for _ in graph],
    ]
    allowed = np.array(random.choices(kinds, k=count), bool).reshape(count, size).T
    problem = Problem(*adjacency(graph).arrays(), allowed, [*range(count)], most)
    order = np.array(random.sample(range(size), size), np.int32)
    clauses = [clause for batch in Formula(problem, order).clauses() for clause in batch.tolist()]
    edges = nx.convert_node_labels_to_integers(graph).edges
    exists = any(
        all(colors[v] != colors[w] for v, w in edges) and len({*colors}) <= (most or count)
        for colors in product(*map(np.flatnonzero, allowed))
    )
    with Minisat22(clauses) as solver:
        assert solver.solve() == exists


def hard_graph():
    """It needs 7 colors, and has no larger clique than 6."""
    return nx.convert_node_labels_to_integers(queens(6))


@pytest.fixture
def proved(run):
    nx.write_edgelist(nx.chvatal_graph(), "g.txt", data=False)
    assert run("color", "g.txt", "--time-limit", 30, "--proof", "p", "-o", "r.json").status == 0
    return Path("p")


def test_a_search_is_certified_in_the_standard_formats(run, proved):
    assert sorted(file.name for file in proved.iterdir()) == FILES
    formula = CNF(proved / "formula.cnf")
    assert "c vertex 11:" in "\n".join(formula.comments)
    for line in (proved / "proof.drat").read_text().splitlines():
        assert line.split()[-1] == "0"
    with Minisat22(formula) as solver:
        assert not solver.solve()
    said = run("verify", "g.txt", "r.json", "--proof", "p").err
    assert said.endswith("4 colors; a checked DRAT proof proves it optimal\n")
    run("color", "g.txt", "-o", "r.csv")
    assert run("verify", "g.txt", "r.csv", "--proof", "p").err.endswith("proves it optimal\n")


@pytest.mark.parametrize(
    ("name", "change", "cause"),
    [
        ("proof.drat", lambda text: text[: len(text) // 3], "proof"),
        ("proof.drat", lambda text: "0\n", "step 1"),
        ("proof.drat", None, "proof.drat is missing"),
        ("formula.cnf", lambda text: text + "-1 0\n", "is not the formula"),
        ("formula.cnf", lambda text: text.replace("\n1 0\n", "\n-1 0\n"), "is not the formula"),
        ("formula.cnf", lambda text: text.replace("p cnf ", "p cnf 1"), "is not the formula"),
        ("claim.json", lambda text: text.replace('"order": [', '"order": [0, '), "each place"),
        ("claim.json", lambda text: text.replace('bound": 4', 'bound": 3'), "is not the formula"),
        ("claim.json", lambda text: text[:30], "cannot read"),
        ("claim.json", None, "missing"),
    ],
)
def test_an_altered_folder_is_invalid(run, proved, name, change, cause):
    file = proved / name
    file.write_text(change(file.read_text())) if change else file.unlink()
    status, _, said = run("verify", "g.txt", "r.json", "--proof", "p")
    assert (status, cause in said) == (1, True)


def test_a_proof_for_another_graph_is_invalid(run, proved):
    other = nx.double_edge_swap(nx.chvatal_graph(), seed=1)
    nx.write_edgelist(other, "h.txt", data=False)
    run("color", "h.txt", "-o", "h.csv")
    assert run("verify", "h.txt", "h.csv", "--proof", "p").status == 1


def test_without_a_folder_the_witness_is_proved_again(run, proved, monkeypatch):
    assert "a new search, whose proof was checked, proves" in run("verify", "g.txt", "r.json").err
    monkeypatch.setattr("brooks.jobs.proving.refuting._SEARCH_SECONDS", 0)
    assert "comes from a search, and was not checked" in run("verify", "g.txt", "r.json").err


def test_only_a_folder_of_proofs_is_replaced(run, proved, write):
    assert run("color", write("e.txt", "a b\n"), "--proof", "p").status == 0
    assert json.loads((proved / "claim.json").read_text())["lower_bound"] == 2
    write("p/notes.txt", "mine")
    status, _, said = run("color", "g.txt", "--proof", "p")
    assert (status, "'notes.txt'" in said, len([*proved.iterdir()])) == (2, True, 4)
    assert "several graphs" in run("color", write("g.g6", "A_\nBw\n"), "--proof", "q").err


def test_a_folder_is_written_whole_or_not_at_all(proved, monkeypatch):
    before = {file: file.read_bytes() for file in Path().rglob("*") if file.is_file()}

    def full(*_):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(InputError, match="No space"):  # noqa: PT012
        patch.setattr(Path, "write_bytes", full)
        brooks.color(nx.petersen_graph(), proof=proved)
    assert before == {file: file.read_bytes() for file in Path().rglob("*") if file.is_file()}


RING = nx.cycle_graph(5)
IMPOSSIBLE = {
    "k": (hard_graph(), {"k": 6}),
    "clique": (nx.complete_graph(40), {"k": 39}),
    "odd cycle": (nx.cycle_graph(999), {"k": 2}),
    "fixed": (nx.path_graph(4), {"k": 2, "fixed": {0: "a", 3: "a"}}),
    "three fixed": (nx.empty_graph(3), {"k": 2, "fixed": {0: "a", 1: "b", 2: "c"}}),
    "lists": (nx.complete_bipartite_graph(3, 3), {"allowed": [[1, 2], [1, 3], [2, 3]] * 2}),
    "short lists": (nx.complete_graph(4), {"allowed": [[1, 2], [1, 3], [2, 3], [1, 2, 3]]}),
    "lists and k": (nx.empty_graph(3), {"k": 2, "allowed": [[1, 2], [3, 4], [5, 6]]}),
    "some lists": (nx.wheel_graph(6), {"k": 3, "allowed": {0: ["a"]}}),
    "lists and fixed": (nx.path_graph(3), {"allowed": [[1, 2]] * 3, "fixed": {0: 1, 2: 2}}),
    "objects": (nx.relabel_nodes(nx.chvatal_graph(), lambda v: frozenset([v])), {"k": 3}),
    "distance 2": (nx.cycle_graph(7), {"k": 3, "distance": 2}),
}


@pytest.mark.parametrize("name", IMPOSSIBLE)
def test_impossibility_is_certified(tmp_path, name):
    graph, demands = IMPOSSIBLE[name]
    with pytest.raises(Uncolorable) as impossible:
        brooks.color(graph, proof=tmp_path, **demands)
    assert sorted(file.name for file in tmp_path.iterdir()) == FILES
    brooks.verify(graph, impossible.value, proof=tmp_path, **demands)
    easier = demands | {"k": 50, "allowed": None, "fixed": None}
    with pytest.raises(InvalidColoring):
        brooks.verify(graph, None, proof=tmp_path, **easier)


def test_a_proof_under_fixed_colors_proves_nothing_without_them(tmp_path):
    path, fixed = nx.path_graph(4), {0: "a", 3: "a"}
    coloring = brooks.color(path, fixed=fixed, time_limit=5, proof=tmp_path)
    brooks.verify(path, coloring, fixed=fixed, proof=tmp_path)
    with pytest.raises(InvalidColoring):
        brooks.verify(path, dict(coloring), proof=tmp_path)


def test_edges_and_an_empty_graph(tmp_path):
    graph = nx.petersen_graph()
    brooks.verify(graph, brooks.color_edges(graph, time_limit=30, proof=tmp_path), proof=tmp_path)
    brooks.verify([], brooks.color([], proof=tmp_path), proof=tmp_path)


def test_a_lower_bound_does_not_prove_more_colors_optimal(tmp_path):
    brooks.color(RING, proof=tmp_path)
    with pytest.raises(InvalidColoring, match="lower bound of 3"):
        brooks.verify(RING, range(5), proof=tmp_path)


@pytest.mark.parametrize("kind", ["clique", "odd_cycle", "solver"])
def test_a_bound_of_zero_is_no_refutation(write, kind):
    claim = {"version": 1, "lower_bound": 0, "witness": {"kind": kind, "vertices": []}}
    Path("p").mkdir()
    write("p/claim.json", json.dumps(claim))
    with pytest.raises(InvalidColoring):
        brooks.verify(RING, None, k=3, proof="p")


def test_a_folder_does_not_vouch_for_another_witness(run, proved, write):
    record = json.loads(Path("r.json").read_text())
    record["witness"]["vertices"].pop()
    record["witness"] |= {"reason": "fractional", "weights": [1] * 11}
    assert run("verify", "g.txt", write("r.json", json.dumps(record)), "--proof", "p").status == 1


def test_a_bound_under_fixed_colors_must_say_so(run, write):
    fixed = "--fixed", write("f.csv", "vertex,color\na,x\nc,y\ne,z\n")
    record = json.loads(run("color", write("g.txt", "a b\nb c\nc d\nd e\n"), *fixed, "--json").out)
    assert run("verify", "g.txt", write("r.json", json.dumps(record)), *fixed).status == 0
    record["witness"]["under"] = []
    assert run("verify", "g.txt", write("r.json", json.dumps(record)), *fixed).status == 1


def test_a_users_own_formula_and_result_are_safe(run, proved):
    (proved / "claim.json").unlink()
    assert "refusing to replace" in run("color", "g.txt", "--proof", "p").err
    assert "cannot hold the result" in run("color", "g.txt", "--proof", "q", "-o", "q").err
