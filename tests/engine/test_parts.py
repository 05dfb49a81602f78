from contextlib import closing

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Glucose3

from brooks.base import proof
from brooks.base.machine import uncolored
from brooks.engine.search import upper
from brooks.engine.search.backtracking import Backtracking
from brooks.engine.search.crossover import crossover, likeness
from brooks.engine.search.encoding import Encoding
from brooks.engine.search.independent import IndependentSearch
from brooks.engine.search.notes import Notes
from brooks.engine.search.pieces import Pieces
from brooks.engine.search.reduction import Reduction
from brooks.engine.search.tabu import Tabu
from tests.support import (
    adjacency,
    assert_proper,
    colorable,
    planted,
    regular_with_cuts,
    small_graphs,
)


def some_clique(graph, most):
    return np.array(next(nx.find_cliques(graph), [])[:most], np.int32)


@given(small_graphs(most=8), st.integers(1, 5), st.integers(0, 5))
def test_both_exact_searches_agree_with_brute_force(graph, k, fixed):
    truth = colorable(graph, dict.fromkeys(graph, range(k)))
    clique = some_clique(graph, min(k, fixed))
    search = Backtracking(adjacency(graph), k, clique)
    while (verdict := search.run(50)) is None:
        pass
    encoding = Encoding(adjacency(graph), k, clique)
    with Glucose3([clause for batch in encoding.clauses() for clause in batch.tolist()]) as solver:
        assert solver.solve() == verdict == truth
        for colors in (search.coloring(), encoding.decode(solver.get_model())) if truth else ():
            assert_proper(graph, dict(enumerate(colors)))
            assert set(colors) <= set(range(k))


@given(small_graphs(most=8), st.integers(1, 4))
def test_a_reduction_keeps_the_answer_and_lifts_a_coloring(graph, k):
    reduction = Reduction(adjacency(graph), k)
    kernel = graph.subgraph(reduction.vertices)
    assert all(degree >= k for _, degree in kernel.degree)
    assert not any(set(kernel[v]) <= set(kernel[w]) for v in kernel for w in kernel if v != w)
    search = Backtracking(reduction.kernel, k, np.empty(0, np.int32))
    assert search.run(10**9) == colorable(graph, dict.fromkeys(graph, range(k)))
    if search.run(0):
        colors = reduction.lift(search.coloring())
        assert_proper(graph, dict(enumerate(colors)))
        assert set(colors) <= set(range(k))


def test_pieces_colored_apart_merge_into_one_coloring():
    graph = regular_with_cuts(3, seed=2)
    pieces = Pieces(adjacency(graph), np.arange(len(graph), dtype=np.int32))
    assert len(pieces.vertices) == len(list(nx.biconnected_components(graph))) > 1
    assert_proper(graph, dict(enumerate(pieces.merged())))
    assert pieces.merged().max() < max(pieces.counts())


@pytest.mark.parametrize("k", [2, 7, 8, 9])
def test_tabu_counts_the_clashes_of_its_best_coloring(k):
    graph = nx.gnp_random_graph(60, 0.6, seed=k)
    tabu = Tabu(adjacency(graph), k, 1)
    tabu.start(uncolored(60))
    counts = []
    for steps in 0, 1, 50, 3000:
        tabu.run(steps)
        colors = tabu.best_colors()
        counts.append(sum(colors[v] == colors[w] for v, w in graph.edges))
        assert (tabu.fewest, set(colors)) == (counts[-1], set(range(k)))
    assert counts == sorted(counts, reverse=True)
    assert counts[-1] < counts[0]


def test_a_child_inherits_the_largest_classes_in_turn():
    first, second = np.int32([[0, 0, 0, 1, 1, 2, 2], [0, 1, 2, 2, 1, 1, 1]])
    assert crossover(first, second, 3, 0).tolist() == [0, 0, 0, 2, 1, 1, 1]
    assert likeness(first, 2 - first, 3) == 1
    assert likeness(first, second, 3) == 4 / 7


def test_the_independent_set_search_finds_a_largest():
    graph = nx.gnp_random_graph(70, 0.5, seed=1)
    search = IndependentSearch(adjacency(graph), 1)
    search.run(5000)
    assert graph.subgraph(search.best_set()).size() == 0
    assert len(search.best_set()) == nx.max_weight_clique(nx.complement(graph), None)[1]


@pytest.mark.parametrize("start", [upper.evict, upper.extract, upper.breed])
def test_each_engine_finds_a_planted_coloring(start):
    graph, nothing = planted(260, 10, 0.5), proof.clique([])
    notes = Notes(adjacency(graph), np.arange(260, dtype=np.int32), 260, nothing, nothing, 10)
    with closing(start(notes, 1)) as engine:
        spent = 0
        while notes.is_open and spent < 10**10:
            spent += next(engine)
    assert notes.count == 10
    assert_proper(graph, dict(enumerate(notes.colors)))
