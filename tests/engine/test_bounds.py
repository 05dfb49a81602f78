import networkx as nx
import pytest
from hypothesis import given

from brooks.base.machine import uncolored
from brooks.base.rows.bit_graph import suits_bits
from brooks.engine.bounds.bipartite import two_color
from brooks.engine.bounds.cliques import CliqueSearch
from brooks.engine.bounds.cores import Cores
from tests.support import adjacency, assert_proper, shuffled, small_graphs


@given(small_graphs(most=12))
def test_cores_are_those_of_networkx(graph):
    cores, numbers = Cores(adjacency(graph)), nx.core_number(graph)
    assert cores.degeneracy == max(numbers.values(), default=0)
    for k in range(cores.degeneracy + 2):
        assert cores.core(k).tolist() == [v for v in graph if numbers[v] >= k]
    order = cores.order.tolist()
    assert all(len(set(graph[v]) & set(order[i:])) <= numbers[v] for i, v in enumerate(order))


@given(small_graphs())
def test_two_colors_or_an_odd_cycle(graph):
    colors = uncolored(len(graph))
    cycle = two_color(adjacency(graph), colors)
    assert (cycle is None) == nx.is_bipartite(graph)
    if cycle is None:
        assert_proper(graph, dict(enumerate(colors)))
    else:
        assert len(set(cycle)) == len(cycle) > 1 == len(cycle) % 2
        assert nx.is_path(graph, [*cycle, cycle[0]])


@pytest.mark.parametrize("padding", [0, 3000])
@pytest.mark.parametrize(("size", "p"), [(20, 0.8), (64, 0.5), (65, 0.6), (130, 0.3), (300, 0.05)])
def test_the_clique_search_is_exact_and_can_be_resumed(size, p, padding):
    for seed in range(4):
        graph = nx.gnp_random_graph(size, p, seed=seed)
        largest = nx.max_weight_clique(graph, None)[1]
        graph.add_edges_from((seed, size + leaf) for leaf in range(padding))
        graph = shuffled(graph, seed)
        rows = adjacency(graph)
        assert suits_bits(rows) == (not padding)
        cores = Cores(rows)
        search = CliqueSearch(rows, cores.order, cores.degeneracy, 0)
        while not search.run(size, 300):
            pass
        assert len(search.clique()) == largest
        assert graph.subgraph(search.clique()).size() == largest * (largest - 1) // 2
