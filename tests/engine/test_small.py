import networkx as nx
import pytest
from hypothesis import given

import brooks
from brooks.engine.small import is_small
from tests.support import (
    adjacency,
    assert_keeps_the_promise,
    atlas,
    chromatic_number,
    regular_with_cuts,
    shuffled,
    small_graphs,
)


def assert_exact(graph):
    coloring = brooks.color(graph)
    assert_keeps_the_promise(graph, coloring)
    assert (coloring.num_colors, coloring.optimal) == (chromatic_number(graph), True)


def test_every_graph_of_up_to_seven_vertices_is_settled():
    for graph in atlas():
        assert_exact(graph)


@given(small_graphs(most=11))
def test_any_graph_of_up_to_eleven_is_settled(graph):
    assert_exact(graph)


@pytest.mark.parametrize(("size", "edges", "seed"), [(49, 895, 32), (250, 5351, 2)])
def test_a_largest_clique_is_found(size, edges, seed):
    graph = nx.gnm_random_graph(size, edges, seed)
    assert brooks.color(graph).lower_bound >= max(map(len, nx.find_cliques(graph)))


def test_a_search_proves_what_no_clique_does():
    coloring = brooks.color(nx.mycielski_graph(4))
    assert (coloring.lower_bound, coloring.witness.reason) == (4, "search")


@pytest.mark.parametrize(
    "graph",
    [
        nx.complete_graph(63),
        nx.star_graph(62),
        nx.wheel_graph(62),
        nx.cycle_graph(255),
        nx.empty_graph(256),
        nx.complete_multipartite_graph(*[2] * 32),
        nx.gnp_random_graph(70, 0.75, seed=1),
        nx.gnp_random_graph(256, 0.14, seed=1),
        shuffled(nx.hypercube_graph(8), 1),
        *(regular_with_cuts(3 + seed % 3, seed) for seed in range(6)),
    ],
    ids=str,
)
def test_the_promises_hold_at_the_limits_of_size_and_degree(graph):
    assert is_small(adjacency(graph))
    coloring = brooks.color(graph)
    assert_keeps_the_promise(graph, coloring)
    assert coloring.num_colors <= max(nx.core_number(graph).values()) + 1
    assert (coloring.num_colors <= 2) == nx.is_bipartite(graph)
