import gzip
import json
import math
import random
import subprocess
import sys
import tracemalloc
from functools import reduce
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import brooks
from brooks.engine.products import conflicts
from tests.support import assert_keeps_the_promise, assert_proper, chromatic_number

RULES = ["qubitwise", "full"]
MATRICES = {
    "I": [[1, 0], [0, 1]],
    "X": [[0, 1], [1, 0]],
    "Y": [[0, -1j], [1j, 0]],
    "Z": [[1, 0], [0, -1]],
}
# Groups by largest first and on the listed graph, and shots by sorted insertion.
PUBLISHED = {
    "lih_sto3g": {"qubitwise": (154, 147, 9.14), "full": (37, 24, 6.38)},
    "n2_sto3g": {"qubitwise": (766, 749, 1241.45), "full": (66, 42, 600.83)},
    "c2h4_sto3g": {"qubitwise": (2912, 2834, 1902.18), "full": (144, 97, 460.50)},
    "n2_631g": {"qubitwise": (7710, 7597, 6363.43), "full": (255, 182, 909.21)},
}


def conflict(a, b, commute):
    differing = sum(p != q and "I" not in (p, q) for p, q in zip(a, b, strict=True))
    return differing % 2 == 1 if commute == "full" else differing > 0


def graph_of(terms, commute):
    graph = nx.empty_graph(len(terms))
    pairs = combinations(range(len(terms)), 2)
    graph.add_edges_from((v, w) for v, w in pairs if conflict(terms[v], terms[w], commute))
    return graph


def shots(terms, coefficients, groups):
    sizes = [abs(c) ** 2 * (set(t) != {"I"}) for t, c in zip(terms, coefficients, strict=True)]
    return sum(math.sqrt(sum(sizes[i] for i in group)) for group in groups) ** 2


def random_terms(count, qubits, weight, seed=0):
    rng = np.random.default_rng(seed)
    letters = np.full((count, qubits), ord("I"), np.uint8)
    for _ in range(weight):
        letters[np.arange(count), rng.integers(qubits, size=count)] = rng.integers(88, 91, count)
    return [row.tobytes().decode() for row in letters]


@st.composite
def some_terms(draw):
    qubits, gap = draw(st.integers(1, 4)), draw(st.sampled_from([0, 20, 63, 70]))
    terms = draw(st.lists(st.text("IXYZ", min_size=qubits, max_size=qubits), max_size=14))
    return [("I" * gap).join(term) for term in terms]


@pytest.fixture
def unlisted(monkeypatch):
    monkeypatch.setattr(conflicts, "_FEW_PAIRS", -1)
    monkeypatch.setattr(conflicts, "_MOST_PAIRS", -1)


def molecule(graphs, name):
    with gzip.open(graphs.parent / "paulis" / f"{name}.txt.gz", "rt") as file:
        rows = [line.split() for line in file][1:]
    return [term for _, term in rows], [float(coefficient) for coefficient, _ in rows]


def test_full_commutation_is_that_of_the_matrices():
    terms = [a + b for a in "IXYZ" for b in "IXYZ"]
    for pair in combinations(terms, 2):
        a, b = (reduce(np.kron, map(MATRICES.get, term)) for term in pair)
        together = brooks.group_paulis(pair, commute="full").num_colors == 1
        assert together == np.allclose(a @ b, b @ a)


@given(some_terms(), st.sampled_from(RULES))
def test_groups_keep_the_promise_and_beat_largest_first(terms, commute):
    graph, groups = graph_of(terms, commute), brooks.group_paulis(terms, commute=commute)
    assert_keeps_the_promise(graph, groups)
    assert groups.num_colors <= len(set(nx.greedy_color(graph).values()))
    brooks.verify(terms, groups)
    best = brooks.group_paulis(terms, commute=commute, time_limit=None)
    assert best.num_colors == best.lower_bound == chromatic_number(graph)


@given(some_terms(), st.sampled_from(RULES), st.randoms())
def test_verify_agrees_with_the_definition(terms, commute, rng):
    colors = [rng.randrange(4) for _ in terms]
    if any(colors[v] == colors[w] for v, w in graph_of(terms, commute).edges):
        with pytest.raises(brooks.InvalidColoring, match="do not commute"):
            brooks.verify(terms, colors, commute=commute)
    else:
        brooks.verify(terms, colors, commute=commute)


@pytest.mark.parametrize("stray", [0, 500, 1000])
def test_verify_finds_one_clash_in_a_large_class(stray):
    rng = random.Random(1)
    terms = ["".join(rng.choices(["II", "XX", "YY", "ZZ"], k=40)) for _ in range(1000)]
    brooks.verify(terms, [0] * 1000, commute="full")
    terms.insert(stray, "I" * 79 + "X")
    with pytest.raises(brooks.InvalidColoring, match=f"term {stray}[ ,]"):
        brooks.verify(terms, [0] * 1001, commute="full")


@given(some_terms(), st.sampled_from(RULES), st.randoms())
def test_shots_are_never_more_than_by_sorted_insertion(terms, commute, rng):
    sizes = [rng.choice([0, 1, -1, 2j, rng.random()]) for _ in terms]
    graph, order = graph_of(terms, commute), sorted(range(len(terms)), key=lambda i: -abs(sizes[i]))
    inserted = nx.greedy_color(graph, lambda *_: order)
    usual = shots(terms, sizes, nx.utils.groups(inserted).values())
    groups = brooks.group_paulis(terms, sizes, commute=commute, objective="shots")
    assert_proper(graph, groups)
    assert set(groups.values()) == set(range(groups.num_colors))
    own = shots(terms, sizes, groups.classes())
    assert own <= usual * (1 + 1e-9)
    figures = {"shots": own, "sorted_insertion_shots": usual} if terms else {}
    assert groups.figures == pytest.approx(figures)


@pytest.mark.parametrize("commute", RULES)
def test_molecules_beat_the_published_figures(graphs, commute):
    total = 0
    for name, figures in PUBLISHED.items():
        (terms, sizes), (largest_first, _, inserted) = molecule(graphs, name), figures[commute]
        assert (
            brooks.group_paulis(terms, commute=commute, method="fast").num_colors == largest_first
        )
        groups = brooks.group_paulis(terms, commute=commute)
        brooks.verify(terms, groups)
        total += groups.num_colors
        groups = brooks.group_paulis(terms, sizes, commute=commute, objective="shots")
        brooks.verify(terms, groups)
        assert groups.figures["sorted_insertion_shots"] == pytest.approx(inserted, abs=0.005)
        assert shots(terms, sizes, groups.classes()) < groups.figures["sorted_insertion_shots"]
    assert total <= 1.05 * sum(figures[commute][1] for figures in PUBLISHED.values())


@pytest.mark.parametrize("commute", RULES)
def test_constraints_and_a_search_work_without_listing(unlisted, commute):
    terms = random_terms(300, 70, 5)
    graph, free = graph_of(terms, commute), brooks.group_paulis(terms, commute=commute)
    assert_proper(graph, free)
    for demands in [
        {"balanced": True},
        {"fixed": {0: "a", 1: "b"}, "k": free.num_colors + 9},
        {"allowed": dict.fromkeys(range(300), range(5, 305))},
        {"old": [0] * 300},
    ]:
        groups = brooks.group_paulis(terms, commute=commute, **demands)
        assert_proper(graph, groups)
        brooks.verify(terms, groups, **demands)
    fewer = brooks.group_paulis(terms, commute=commute, k=free.num_colors - 1, time_limit=None)
    assert_proper(graph, fewer)
    assert fewer.num_colors < free.num_colors


def test_a_search_for_shots_reports_and_improves():
    terms, seen = random_terms(60, 6, 4), []
    sizes = np.random.default_rng(0).random(60)
    usual = brooks.group_paulis(terms, sizes, objective="shots")
    best = brooks.group_paulis(
        terms, sizes, objective="shots", time_limit=None, progress=seen.append
    )
    assert seen[-1].best.figures["shots"] == best.figures["shots"] < usual.figures["shots"]


def test_memory_is_linear_and_threads_change_nothing():
    terms = random_terms(12_000, 30, 8)
    tracemalloc.start()
    groups = brooks.group_paulis(terms, commute="full", method="fast")
    brooks.verify(terms, groups)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 12_000**2 / 16
    assert groups == brooks.group_paulis(terms, commute="full", method="fast", threads=1)


@pytest.mark.parametrize(
    "form",
    [dict, list, lambda pairs: [pair[::-1] for pair in pairs], iter],
)
def test_terms_may_come_with_their_coefficients(form):
    groups = brooks.group_paulis(form([("XI", 3), ("ZZ", -1), ("IZ", 4j)]), objective="shots")
    assert (groups.classes(), groups.figures["shots"]) == ([[0, 2], [1]], pytest.approx(36))


@pytest.mark.parametrize(
    ("terms", "arguments", "message"),
    [
        (["XX", "XYZ"], {}, "term 1: 'XYZ' has 3 letters, but the first string has 2"),
        (["XX", "Xé"], {}, "term 1: 'Xé' has 'é', but the letters are I, X, Y and Z"),
        (["-XX", "XY"], {}, "term 0: '-XX' has '-'"),
        (["XX", None], {}, "term 1: None is not a Pauli string"),
        (["XX"], {"coefficients": [1, 2]}, "2 coefficients for 1 term"),
        (["XX"], {"coefficients": [math.nan]}, "term 0: the coefficient is nan"),
        (["XX"], {"coefficients": ["one"]}, "must be numbers"),
        (["XX"], {"objective": "shots"}, "needs the terms' coefficients"),
        (["XX"], {"objective": "time"}, "'groups' or 'shots', not 'time'"),
        (["XX"], {"commute": "some"}, "'qubitwise' or 'full', not 'some'"),
        ({"XX": 1}, {"objective": "shots", "k": 3}, "cannot go with k"),
    ],
)
def test_bad_terms_are_refused(terms, arguments, message):
    with pytest.raises(brooks.InputError, match=message):
        brooks.group_paulis(terms, **arguments)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("commute", RULES)
def test_the_operators_of_qiskit_and_pennylane(commute):
    info, qml = pytest.importorskip("qiskit.quantum_info"), pytest.importorskip("pennylane")
    terms, sizes = [*random_terms(41, 70, 12), "I" * 70], np.linspace(-1, 2, 42)
    wires = {f"q{i}": i for i in range(70)}
    words = [qml.pauli.string_to_pauli_word(term, wires) for term in terms]
    operator, graph = info.SparsePauliOp(terms, sizes), graph_of(terms, commute)
    for form, coefficients in [
        (operator, None),
        (operator.paulis, sizes),
        (list(operator.paulis), sizes),
        (qml.Hamiltonian(sizes, words), None),
        (qml.dot(sizes, words), None),
        ([2 * word for word in words], sizes / 2),
    ]:
        groups = brooks.group_paulis(form, coefficients, commute=commute, objective="shots")
        assert_proper(graph, groups)
        assert groups.figures["shots"] == pytest.approx(shots(terms, sizes, groups.classes()))
    theirs = operator.group_commuting(qubit_wise=commute == "qubitwise")
    assert brooks.group_paulis(operator, commute=commute).num_colors <= len(theirs)
    assert len(brooks.group_paulis(qml.X(0))) == len(brooks.group_paulis(qml.X(0) @ qml.Z(1))) == 1
    assert brooks.group_paulis((qml.X(0) + qml.Z(0)).pauli_rep).num_colors == 2
    with pytest.raises(brooks.InputError, match=r"term 1: .* is not one Pauli word"):
        brooks.group_paulis([qml.X(0), qml.RX(1.0, 0)])


def test_neither_library_is_imported():
    code = "import brooks, sys; brooks.group_paulis(['X']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "brooks" in loaded
    assert {"qiskit", "pennylane"}.isdisjoint(loaded)


def test_the_command_groups_and_verifies(run, write):
    write("h.txt", "# H2\n-0.5 II\n0.4 ZI\n0.3 ZZ\n0.2 XX\n0.2 YY\n")
    result = run("color", "h.txt", "-o", "q.csv")
    assert "5 terms on 2 qubits -> qubit-wise commuting groups in 3 colors (optimal)" in result.err
    assert run("verify", "h.txt", "q.csv").status == 0
    for output in "f.json", "f.csv":
        assert (
            run("color", "h.txt", "--commute", "full", "--objective", "shots", "-o", output).status
            == 0
        )
    assert run("verify", "h.txt", "f.json").err.endswith("a clique proves it optimal\n")
    write("f.csv", "vertex,color\n0,0\n1,1\n2,0\n3,0\n4,0\n")
    assert run("verify", "h.txt", "f.csv", "--commute", "full").status == 0
    assert "do not commute qubit-wise" in run("verify", "h.txt", "f.csv").err
    write("f.json", json.dumps(json.loads(Path("f.json").read_text()) | {"shots": 0.1}))
    assert "shots is given as 0.1" in run("verify", "h.txt", "f.json").err


@pytest.mark.parametrize(
    "text",
    [
        "0.5 XI\r\n-1e-1\tZI\r\n",
        "\ufeffcoefficient,pauli\n0.5,XI\n-0.1,ZI\n",
        '"XI";"0,5"\n"ZI";"-0,1"\n',
        "(0.5+0j) XI\n\n0.1j ZI",
    ],
)
def test_files_as_people_write_them(run, write, text):
    assert "2 colors (optimal); 0.36 shots" in run("color", write("h.csv", text)).err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("0.1 XYZ", "h.txt:3: 'XYZ' has 3 letters"),
        ("0.1 XA", "h.txt:3: 'XA' has 'A'"),
        ("XX", "h.txt:3: 'XX' has no coefficient"),
        ("0.1 X Y", "h.txt:3: expected a coefficient and a Pauli string"),
    ],
)
def test_a_bad_line_is_named(run, write, line, message):
    result = run("color", write("h.txt", f"0.5 XX\n0.2 ZZ\n{line}\n0.1 YY\n"))
    assert (result.status, message in result.err) == (2, True)


def test_strings_are_not_taken_for_edges_nor_edges_for_strings(write):
    with pytest.raises(brooks.InputError, match="group_paulis"):
        brooks.color(write("h.txt", "0.5 XX\n0.2 ZZ\n"))
    assert brooks.read("h.txt", format="edgelist").num_edges == 2
    assert brooks.read(write("g.txt", "1 X\n2 X\n2 III\n")).num_edges == 3


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1.0 XXI\n1.0 ZZI\n-1.0 IYY\n", "3 terms on 3 qubits"),
        (",pauli,coeff\n0,XXII,0.5\n1,ZZII,0.5\n", "a coefficient and a Pauli string"),
        ("XXII 0.5 0.0\nZZII 0.5 0.0\n", "a coefficient and a Pauli string"),
        ("0.5 xxii\n0.5 zzii\n", "the letters are I, X, Y and Z"),
        ("XXII ZZII\nZZII IYYI\n", "3 vertices, 2 edges"),
        ("X 1 0.5\nY 2 0.5\nX 2 0.25\n", "4 vertices, 3 edges"),
    ],
)
def test_pauli_strings_and_edges_are_told_apart(run, write, text, said):
    assert said in run("color", write("h.txt", text)).err


def test_an_index_that_is_not_the_positions_gets_a_warning():
    strings = pytest.importorskip("pandas").Series(["XX", "ZZ"], [1, 0])
    with pytest.warns(brooks.InputWarning, match="by position"):
        brooks.group_paulis(strings)


def test_an_operator_is_no_graph():
    operator = pytest.importorskip("qiskit.quantum_info").SparsePauliOp(["X" * 40])
    with pytest.raises(brooks.InputError, match="group_paulis"):
        brooks.color(operator)
