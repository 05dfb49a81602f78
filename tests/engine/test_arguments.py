"""The bounds by independent sets, weights and Mycielski graphs, and their checks."""

import json
import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import brooks
from brooks.base import proof
from brooks.checking.heavy_sets import HeavySets
from brooks.engine.search.fractional import bound_by_weights
from brooks.engine.search.independence import bound_by_independence
from brooks.engine.search.local_cliques import swap_cliques
from brooks.engine.search.maximal import MaximalSets
from brooks.engine.search.mycielski import grow_mycielskians
from brooks.engine.search.notes import Notes
from tests.support import adjacency, chromatic_number, planted, small_graphs


def notes_after(engine, graph, turns=10**6):
    own, size = adjacency(graph), len(graph)
    edge = proof.trivial(own)
    notes = Notes(own, np.arange(size, dtype=np.int32), size, edge, edge, 0)
    for _ in zip(range(turns), running := engine(notes, 1), strict=False):
        pass
    running.close()
    return notes


@given(st.integers(1, 80), st.floats(0.5, 1), st.randoms())
def test_heavy_and_maximal_sets_agree_with_networkx(size, density, random):
    graph = nx.gnp_random_graph(size, density, random.randrange(999))
    sets = {*map(frozenset, nx.find_cliques(nx.complement(graph)))}
    found = MaximalSets(adjacency(graph), 10**6).matrix(10**9)
    assert sorted(map(sorted, sets)) == sorted(map(sorted, found.tolil().rows))
    weights = np.array(random.choices(range(random.choice([2, 50])), k=size))
    heaviest, matrix = max(weights[[*own]].sum() for own in sets), nx.to_numpy_array(graph) > 0
    assert HeavySets(matrix, weights).exceed(heaviest - 1)
    assert not HeavySets(matrix, weights).exceed(heaviest)


@given(small_graphs(9).filter(len))
def test_no_bound_passes_the_chromatic_number(graph):
    largest = max(map(len, nx.find_cliques(nx.complement(graph))))
    found = notes_after(bound_by_independence, graph).proof.bound
    assert math.ceil(len(graph) / largest) <= found <= (most := chromatic_number(graph))
    assert notes_after(grow_mycielskians, graph, 40).proof.bound <= most


def test_the_fractional_bound_of_a_join():
    """Joins add, and a cycle of five needs 5/2, but no independent set shows that."""
    graph = nx.full_join(nx.cycle_graph(5), nx.cycle_graph(range(5, 10)))
    graph = nx.full_join(graph, nx.empty_graph(range(10, 20)))
    assert notes_after(bound_by_weights, graph).proof.bound == 6


def test_a_clique_that_is_hidden_is_found():
    graph = nx.gnp_random_graph(200, 0.7, 1)
    graph.add_edges_from(nx.complete_graph(range(0, 200, 7)).edges)
    assert notes_after(swap_cliques, graph, 100).clique.bound >= 29


CASES = {
    "mycielski": (lambda: nx.mycielski_graph(8), 8),
    "independence": (lambda: planted(200, 20, 0.6), 20),
    "fractional": (lambda: nx.gnp_random_graph(110, 0.9, 2), 37),
}


@pytest.mark.parametrize("reason", CASES)
def test_each_witness_is_verified_and_a_forged_one_is_not(run, write, reason):
    make, bound = CASES[reason]
    nx.write_edgelist(make(), "g.txt", data=False)
    k = bound - 1
    assert run("color", "g.txt", "--colors", k, "--time-limit", 30, "-o", "r.json").status == 1
    with open("r.json") as file:
        record = json.load(file)
    assert record["witness"]["reason"] == reason
    status, _, said = run("verify", "g.txt", "r.json", "--colors", k)
    assert (status, " proves that " in said, "not checked" in said) == (0, True, False)
    record["lower_bound"] += 1
    assert run("verify", "g.txt", write("f.json", json.dumps(record)), "--colors", k).status == 1


@pytest.mark.parametrize(("name", "bound"), [("flat300_20_0", 20), ("DSJR500.1c", 85)])
def test_published_chromatic_numbers_are_reached(graphs, expected, tmp_path, name, bound):
    path = next(graphs / row["file"] for row in expected if f"/{name}." in row["file"])
    with pytest.raises(brooks.Uncolorable) as impossible:
        brooks.color(path, k=bound - 1, time_limit=30, proof=tmp_path)
    assert impossible.value.lower_bound == bound
    brooks.verify(path, None, k=bound - 1, proof=tmp_path)
