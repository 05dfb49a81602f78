import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import brooks
from benchmarks import families
from brooks import InputError
from brooks.engine import default
from brooks.engine.greedy import orders
from brooks.engine.greedy.dsatur import color_by_saturation
from brooks.engine.greedy.first_fit import color_last_first
from brooks.jobs.arguments import METHODS
from tests.support import (
    adjacency,
    assert_keeps_the_promise,
    assert_proper,
    atlas,
    regular_with_cuts,
    shuffled,
    small_graphs,
)

VARIED = [
    *(regular_with_cuts(degree, 1) for degree in (3, 4, 5)),
    *(nx.gnp_random_graph(size, p, seed=size) for size, p in [(70, 0.5), (300, 0.03), (150, 0.97)]),
    nx.barabasi_albert_graph(400, 4, seed=1),
    nx.disjoint_union(nx.complete_graph(70), nx.star_graph(69)),
    nx.compose(nx.complete_graph(130), nx.complete_bipartite_graph(3, 400)),
]


@pytest.mark.parametrize("method", METHODS)
def test_every_method_keeps_the_promise(method):
    for graph in [*atlas()[::3], *VARIED]:
        assert_keeps_the_promise(graph, brooks.color(graph, method=method))


@pytest.mark.parametrize("method", ["auto", "dsatur", "rlf"])
def test_bipartite_graphs_get_two_colors(method):
    crown = nx.Graph((2 * i, 2 * j + 1) for i in range(9) for j in range(9) if i != j)
    for graph in crown, nx.grid_2d_graph(9, 9), nx.bipartite.random_graph(80, 80, 0.03, seed=1):
        assert brooks.color(shuffled(graph, 1), method=method).num_colors == 2


@pytest.mark.parametrize("method", ["auto", "smallest-last"])
def test_at_most_degeneracy_plus_one(method):
    for graph in [*atlas()[1::5], *VARIED]:
        degeneracy = max(nx.core_number(graph).values())
        assert brooks.color(graph, method=method).num_colors <= degeneracy + 1


@given(small_graphs())
def test_smallest_last_always_takes_a_least_degree(graph):
    for v in orders.smallest_last(adjacency(graph)).tolist():
        assert graph.degree(v) == min(d for _, d in graph.degree)
        graph.remove_node(v)
    assert not graph


def test_largest_first_gives_the_colors_of_networkx():
    for graph in VARIED:
        graph = shuffled(graph, 0)
        colors = color_last_first(adjacency(graph), orders.largest_first(adjacency(graph)))
        assert dict(enumerate(colors)) == nx.greedy_color(graph, "largest_first")


def test_dsatur_is_as_good_as_that_of_networkx_beyond_64_colors_too():
    graphs = [nx.gnp_random_graph(140, p, seed=1) for p in (0.1, 0.5, 0.9, 0.95, 0.97)]
    ours = sum(color_by_saturation(adjacency(graph)).max() for graph in graphs)
    assert ours <= 1.03 * sum(max(nx.greedy_color(graph, "DSATUR").values()) for graph in graphs)


def test_a_callers_order_is_followed_and_held_to_the_bound():
    assert brooks.color(nx.star_graph(3), order=[3, 0, 1, 2]) == {0: 1, 1: 0, 2: 0, 3: 0}
    assert brooks.color(nx.path_graph(4), order=[0, 3, 1, 2]).num_colors == 2


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"order": [0, 1]}, "lacks vertex 2"),
        ({"order": [0, 1, 1, 2]}, "repeats vertex 1"),
        ({"order": [0, 1, 9]}, "lists 9"),
        ({"order": [0, 1, 2], "method": "rlf"}, "cannot go with rlf"),
        ({"method": "best"}, "unknown method 'best'"),
        ({"seed": "x"}, "seed"),
        ({"distance": 3}, "distance"),
    ],
)
def test_wrong_arguments_are_named(options, message):
    with pytest.raises(InputError, match=message):
        brooks.color(nx.path_graph(3), **options)


def test_the_default_repeats_with_its_second_thread(monkeypatch):
    monkeypatch.setattr(default, "WORTH_A_THREAD", 0)
    for edges in families.uniform_random(3000, 30_000), families.delaunay(3000):
        first, second = (brooks.color(edges, seed=-3) for _ in range(2))
        assert_proper(nx.Graph(edges.tolist()), first)
        assert np.array_equal(first.colors, second.colors)
        assert first.num_colors <= brooks.color(edges, method="dsatur").num_colors


@pytest.mark.filterwarnings("ignore::brooks.InputWarning")
def test_the_default_against_the_published_counts(graphs, expected):
    totals, proved = {"dimacs": 0, "real": 0}, {"dimacs": 0, "real": 0}
    for row in (row for row in expected if row["igraph_dsatur"]):
        graph, folder = brooks.read(graphs / row["file"]), row["file"].split("/")[0]
        coloring = brooks.color(graph)
        brooks.verify(graph, coloring)
        totals[folder] += coloring.num_colors
        proved[folder] += coloring.optimal
        if folder == "real":
            assert coloring.num_colors <= min(
                int(row["igraph_dsatur"]), int(row["rustworkx_dsatur"])
            )
        else:
            assert coloring.lower_bound <= int(row["best_known"])
    assert totals["dimacs"] <= 2900
    assert proved["dimacs"] >= 25
    assert proved["real"] >= 7


@pytest.mark.parametrize("method", ["fast", "brooks"])
def test_the_wing_mesh_gets_four_colors(graphs, method):
    assert brooks.color(graphs / "real/wing.graph", method=method).num_colors == 4
