import networkx as nx
import numpy as np
import pytest

import brooks
from benchmarks.families import AWKWARD
from brooks.base.machine import uncolored
from brooks.theorem.shortcuts import hold_to_bound, recolor_components
from brooks.theorem.sliding import slide_holes
from tests.support import (
    adjacency,
    assert_keeps_the_promise,
    assert_proper,
    atlas,
    brooks_bound,
    component_bound,
    components,
    regular_with_cuts,
    shuffled,
)


def check_both_methods(graph):
    assert_keeps_the_promise(graph, brooks.color(graph, method="fast"))
    coloring = brooks.color(graph, method="brooks")
    assert_keeps_the_promise(graph, coloring)
    for component in components(graph):
        assert max(coloring[v] for v in component) < component_bound(component)


@pytest.mark.parametrize("seed", range(4))
def test_every_graph_of_up_to_seven_vertices(seed):
    for graph in atlas():
        check_both_methods(shuffled(graph, seed))


@pytest.mark.parametrize("degree", range(3, 9))
def test_regular_graphs_with_bridges_and_cuts(degree):
    graphs = [regular_with_cuts(degree, seed) for seed in range(30)]
    for graph in graphs:
        check_both_methods(graph)
    assert any(not nx.is_biconnected(graph) for graph in graphs)
    assert any(map(nx.has_bridges, graphs)) == (degree % 2 == 1)


@pytest.mark.parametrize("degree", range(3, 7))
def test_components_are_recolored_from_any_start(degree):
    """Starts beside a cut make the first pair fail, and so reach the fall-back to the paper."""
    for seed in range(8):
        graph = regular_with_cuts(degree, seed)
        for start in graph:
            colors = np.full(len(graph), degree - 1, np.int32)
            recolor_components(adjacency(graph), colors, np.array([start], np.int32))
            assert_proper(graph, dict(enumerate(colors)))
            assert set(colors) <= set(range(degree))


def test_any_proper_coloring_is_brought_within_the_bound():
    for graph in atlas()[1:]:
        colors = hold_to_bound(adjacency(graph), np.arange(len(graph), dtype=np.int32))
        assert_proper(graph, dict(enumerate(colors)))
        assert 0 <= colors.min() <= colors.max() < brooks_bound(graph)


def test_holes_slide_to_a_free_place_but_not_in_a_complete_graph():
    for graph, left in (nx.random_regular_graph(3, 500, seed=1), 0), (nx.complete_graph(4), 1):
        graph = shuffled(graph, 0)
        colors, holes = uncolored(len(graph)), np.arange(len(graph), dtype=np.int32)
        assert slide_holes(adjacency(graph), colors, holes, 10**5) == left
        assert_proper(graph, dict(enumerate(colors)))
        assert (colors.max(), (colors < 0).sum()) == (2, left)


@pytest.mark.parametrize("method", ["fast", "brooks"])
class TestWitness:
    def test_k4_beside_an_isolated_vertex_needs_four_colors(self, method):
        graph = nx.disjoint_union(nx.empty_graph(1), nx.complete_graph(4))
        coloring = brooks.color(graph, method=method)
        assert (coloring.num_colors, coloring.brooks_bound, coloring.optimal) == (4, 4, True)
        assert coloring.witness == brooks.Witness("clique", (1, 2, 3, 4))

    def test_the_odd_cycle_among_paths_and_even_cycles_is_named(self, method):
        graph = nx.disjoint_union_all([nx.cycle_graph(6), nx.path_graph(3), nx.cycle_graph(5)])
        coloring = brooks.color(graph, method=method)
        assert coloring.optimal
        assert coloring.witness.kind == "odd_cycle"
        assert set(coloring.witness.vertices) == set(range(9, 14))

    def test_a_complete_block_inside_a_component_stays_within_delta(self, method):
        coloring = brooks.color(nx.barbell_graph(5, 0), method=method)
        assert coloring.num_colors == coloring.brooks_bound == 5


@pytest.mark.parametrize("method", ["fast", "brooks"])
@pytest.mark.parametrize("family", AWKWARD)
def test_deep_and_lopsided_graphs(family, method):
    edges = AWKWARD[family](200_000)
    graph = brooks.Graph.from_edges(edges)
    colors = brooks.color(graph, method=method).colors
    assert (colors[edges[:, 0]] != colors[edges[:, 1]]).all()
    assert colors.max() < graph.max_degree + (family in ("odd cycle", "disjoint K4s"))
    if "cubic" in family:
        assert set(np.diff(graph.offsets)) == {3}


def test_first_fit_counts_past_one_machine_word():
    graph = nx.complete_graph(200)
    graph.remove_edge(0, 199)
    for method in "fast", "brooks":
        coloring = brooks.color(graph, method=method)
        assert_proper(graph, coloring)
        assert coloring.num_colors == 199
