from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import brooks
from benchmarks import families
from brooks import InputError, InvalidColoring
from brooks.checking.proofs import brooks_bound as checked_bound
from tests.support import adjacency, assert_proper, atlas, brooks_bound, small_graphs


@given(small_graphs(), st.dictionaries(st.integers(0, 12), st.sampled_from([0, 1, 2, 7, "x"])))
def test_a_repair_is_proper_within_the_bound_and_says_who_moved(graph, old):
    coloring = brooks.repair(graph, old)
    assert_proper(graph, coloring)
    assert len(set(coloring.values())) == coloring.num_colors <= brooks_bound(graph)
    assert list(coloring.moved) == [v for v in graph if v in old and old[v] != coloring[v]]
    assert brooks.repair(graph, coloring).moved == ()
    brooks.verify(graph, coloring, old=old)


def test_one_new_edge_moves_one_vertex():
    assert len(brooks.repair(nx.complete_graph(3), {0: 0, 1: 1, 2: 0}).moved) == 1


def test_the_hub_moves_rather_than_its_leaves():
    assert brooks.repair(nx.star_graph(6), dict.fromkeys(range(7), "a") | {6: "b"}).moved == (0,)


def test_the_end_that_needs_no_new_color_moves():
    for order in [0, 1, 2, 3], [3, 2, 1, 0]:
        star = brooks.Graph.from_edges([(0, 1), (0, 2), (0, 3)], vertices=order)
        assert brooks.repair(star, {0: 0, 1: 0, 2: 1, 3: 1}).moved == (1,)


def test_of_two_joined_paths_the_shorter_is_flipped():
    for short in 10, 90:
        old = [v % 2 for v in range(short)] + [(v + 1) % 2 for v in range(short, 100)]
        assert len(brooks.repair(nx.path_graph(100), old).moved) == 10


def test_few_vertices_of_a_mesh_move():
    mesh = families.delaunay(20_000)
    old = brooks.color(mesh)
    members = np.array(old.classes()[0][:200]).reshape(100, 2)
    assert len(brooks.repair(np.vstack([mesh, members]), old).moved) == 100


def test_verify_holds_a_repair_to_the_brooks_bound():
    assert all(
        checked_bound(*adjacency(graph).arrays()) == brooks_bound(graph) for graph in atlas()
    )
    with pytest.raises(InvalidColoring, match="more than the Brooks bound 2"):
        brooks.verify(nx.path_graph(3), [0, 1, 2], old={})


def can_improve(graph, coloring):
    sizes = Counter(coloring.values())
    return any(
        size + 1 < sizes[coloring[v]] and all(coloring[w] != color for w in graph[v])
        for v in graph
        for color, size in sizes.items()
    )


@given(small_graphs(most=14))
def test_balance_adds_no_color_and_leaves_no_easy_move(graph):
    start = {v: f"c{color}" for v, color in nx.greedy_color(graph).items()}
    coloring = brooks.balance(graph, start)
    assert_proper(graph, coloring)
    assert set(coloring.values()) == set(start.values())
    assert not can_improve(graph, coloring)
    brooks.verify(graph, coloring, balanced=True)
    if can_improve(graph, start):
        with pytest.raises(InvalidColoring, match="not balanced"):
            brooks.verify(graph, start, balanced=True)


def test_balance_ends_where_equal_sizes_are_impossible():
    graph = nx.disjoint_union(nx.complete_multipartite_graph(1, 1, 3), nx.empty_graph(1))
    coloring = brooks.balance(graph, brooks.color(graph))
    assert sorted(map(len, coloring.classes())) == [1, 2, 3]
    assert coloring.optimal


def test_balance_swaps_whole_components_and_fills_many_classes():
    stars = nx.disjoint_union_all([nx.star_graph(4)] * 6)
    assert list(map(len, brooks.balance(stars, brooks.color(stars)).classes())) == [15, 15]
    start = [v % 2 for v in range(950)] + list(range(2, 52))
    assert set(map(len, brooks.balance(nx.path_graph(1000), start).classes())) == {19, 20}


def test_balance_trusts_no_witness_from_another_graph():
    assert brooks.balance(nx.path_graph(3), brooks.color(nx.complete_graph(3))).lower_bound == 2
    with pytest.raises(InputError, match="not proper"):
        brooks.balance(nx.path_graph(3), [0, 0, 1])


@pytest.mark.parametrize("method", ["auto", "fast"])
def test_the_wing_mesh_ends_within_one_percent(graphs, method):
    graph = brooks.read(graphs / "real/wing.graph")
    sizes = np.bincount(brooks.balance(graph, brooks.color(graph, method=method)).colors)
    assert sizes.max() <= 1.01 * sizes.mean()
