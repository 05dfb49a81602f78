import networkx as nx
import pytest
from hypothesis import given

import brooks
from brooks import InvalidColoring, Uncolorable
from brooks.base.rows.adjacency import edge_array
from brooks.jobs.edges.vizing import color_each_edge
from tests.support import adjacency, atlas, chromatic_number, shuffled, small_graphs

VARIED = [
    *map(nx.complete_graph, [9, 20, 31]),
    *(nx.random_regular_graph(degree, 101 + degree % 2, seed=1) for degree in (3, 4, 9, 30)),
    nx.barabasi_albert_graph(300, 3, seed=1),
    nx.compose(nx.complete_graph(12), nx.complete_bipartite_graph(5, 400)),
]


def max_degree(graph):
    return max((d for _, d in graph.degree), default=0)


def assert_proper_edges(graph, coloring):
    assert len(coloring) == graph.size()
    for v in graph:
        assert len({coloring[v, w] for w in graph[v]}) == graph.degree(v)


def test_never_more_than_delta_plus_one():
    for graph in [*atlas(), *VARIED]:
        coloring = brooks.color_edges(graph)
        assert_proper_edges(graph, coloring)
        assert len(set(coloring.values())) == coloring.num_colors
        assert coloring.lower_bound <= coloring.num_colors <= max_degree(graph) + 1


def test_fans_finish_whatever_the_budget_leaves():
    for seed in range(20):
        for graph in VARIED:
            rows = adjacency(graph := shuffled(graph, seed))
            pairs = list(
                zip(edge_array(rows).tolist(), color_each_edge(rows, 0, seed), strict=True)
            )
            colors = {key: color for (v, w), color in pairs for key in ((v, w), (w, v))}
            assert all(len({colors[v, w] for w in graph[v]}) == graph.degree(v) for v in graph)
            assert 0 <= min(colors.values()) <= max(colors.values()) <= max_degree(graph)


@pytest.mark.parametrize(
    "graph",
    [
        nx.complete_bipartite_graph(17, 17),
        nx.complete_bipartite_graph(3, 600),
        nx.hypercube_graph(7),
        nx.grid_2d_graph(30, 30, periodic=True),
        nx.bipartite.random_graph(60, 60, 0.3, seed=1),
    ],
)
def test_exactly_delta_on_a_bipartite_graph(graph):
    coloring = brooks.color_edges(graph := shuffled(graph, 1))
    assert_proper_edges(graph, coloring)
    assert (coloring.num_colors, coloring.optimal) == (max_degree(graph), True)
    assert brooks.color_edges(graph, max_degree(graph) + 1).optimal


@given(small_graphs(most=5))
def test_the_chromatic_index_is_that_of_brute_force(graph):
    coloring = brooks.color_edges(graph, time_limit=None)
    assert_proper_edges(graph, coloring)
    assert coloring.optimal
    assert coloring.num_colors == chromatic_number(nx.line_graph(graph))


def test_a_round_robin_of_an_even_number_needs_no_bye():
    coloring = brooks.color_edges(nx.complete_graph(100))
    assert_proper_edges(nx.complete_graph(100), coloring)
    assert coloring.num_colors == 99


def test_k6_takes_five_and_the_petersen_graph_provably_four():
    assert brooks.color_edges(nx.complete_graph(6), time_limit=10).num_colors == 5
    assert not brooks.color_edges(nx.petersen_graph()).optimal
    coloring = brooks.color_edges(nx.petersen_graph(), time_limit=None)
    assert (coloring.num_colors, coloring.optimal) == (4, True)
    with pytest.raises(Uncolorable):
        brooks.color_edges(nx.petersen_graph(), 3)


def test_keys_go_either_way_round_and_are_verified():
    path = [("a", "b"), ("b", "c")]
    coloring = brooks.color_edges(path)
    assert coloring["b", "a"] == coloring["a", "b"] != coloring["c", "b"]
    assert not any(key in coloring for key in [("a", "c"), ("a", "z"), "ab", ("a", "a")])
    brooks.verify(path, coloring)
    brooks.verify(path, {("b", "a"): 1, ("b", "c"): 2})
    for colors, message in [
        ({("b", "a"): 1, ("b", "c"): 1}, "both have color 1, but meet at vertex 'b'"),
        ({("a", "b"): 1}, r"edge \('b', 'c'\) has no color"),
        ({("a", "b"): 1, ("b", "a"): 2}, "two colors"),
    ]:
        with pytest.raises(InvalidColoring, match=message):
            brooks.verify(path, colors)


def test_an_overfull_component_is_a_proof():
    graph = nx.disjoint_union(nx.complete_graph(13), nx.path_graph(2))
    with pytest.raises(Uncolorable) as refusal:
        brooks.color_edges(graph, 12, time_limit=None)
    assert len(refusal.value.witness.vertices) == 78
