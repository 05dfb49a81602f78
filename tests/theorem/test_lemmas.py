from collections import Counter

import networkx as nx
import numpy as np
import pytest

from brooks.base.machine import NOBODY, uncolored
from brooks.base.pacing.meter import Meter
from brooks.theorem import special
from brooks.theorem.blocks import find_blocks
from brooks.theorem.lemma1 import merge
from brooks.theorem.lemma2 import Sequence
from brooks.theorem.lemma3 import PairFinder
from brooks.theorem.piece import Piece
from tests.support import adjacency, assert_proper, atlas, regular_with_cuts, shuffled


def all_blocks(graph):
    return find_blocks(adjacency(graph), np.arange(len(graph), dtype=np.int32))


def is_general_block(graph):
    degrees = {d for _, d in graph.degree}
    return len(graph) > 3 and nx.is_biconnected(graph) and degrees not in ({2}, {len(graph) - 1})


def find_pair(graph):
    finder = PairFinder(adjacency(graph), len(graph))
    finder.find()
    return finder.x, finder.pair.a, finder.pair.b, finder.pair.v1


def checked_case(graph):
    """Run Lemma 3, check what it promises, and name the case that it took."""
    x, a, b, v1 = find_pair(graph)
    assert nx.shortest_path_length(graph, a, b) == 2
    assert {a, b} <= set(graph[v1])
    assert nx.is_connected(graph.subgraph(set(graph) - {a, b}))
    if x == NOBODY:
        assert nx.is_isomorphic(graph, nx.complete_multipartite_graph(1, 1, len(graph) - 2))
        return "K(1,1,n-2)"
    assert 3 <= graph.degree(x) <= len(graph) - 2
    biconnected = nx.is_biconnected(graph.subgraph(set(graph) - {x}))
    assert x == (a if biconnected else v1)
    return "biconnected" if biconnected else "end blocks"


def test_blocks_are_those_of_networkx_and_descend_in_preorder():
    for graph in [*atlas(), *(regular_with_cuts(3, seed) for seed in range(20))]:
        blocks = all_blocks(graph)
        found = [blocks.vertices(i).tolist() for i in reversed(range(blocks.count))]
        assert sorted(map(sorted, found)) == sorted(map(sorted, nx.biconnected_components(graph)))
        seen = set()
        for *body, head in found:
            assert seen.isdisjoint(body)
            assert head in seen or seen.isdisjoint(nx.node_connected_component(graph, head))
            seen |= {*body, head}


def test_a_piece_is_the_induced_block():
    graph = regular_with_cuts(5, seed=3)
    blocks = all_blocks(graph)
    piece = Piece(blocks)
    for block in range(blocks.count):
        piece.load(block)
        names, (offsets, neighbors) = blocks.vertices(block), piece.graph.arrays()
        for local, v in enumerate(names):
            row = names[neighbors[offsets[local] : offsets[local + 1]]]
            assert sorted(row) == sorted(set(graph[v]) & set(names))


@pytest.mark.parametrize("size", [3, 4, 5, 6, 101])
def test_cycles_are_recognized_walked_and_colored(size):
    graph, colors = shuffled(nx.cycle_graph(size), size), uncolored(size)
    assert special.is_cycle(adjacency(graph))
    assert special.is_complete(adjacency(graph)) == (size == 3)
    special.color_cycle(adjacency(graph), 1, colors, Meter())
    assert_proper(graph, dict(enumerate(colors)))
    assert set(colors) == set(range(2 + size % 2))
    walk = special.walk_cycle(adjacency(graph), 1).tolist()
    assert len(walk) == size
    assert nx.is_path(graph, [*walk, 1])


def test_complete_graphs_are_recognized_and_colored():
    graph, colors = nx.complete_graph(6), uncolored(6)
    special.color_complete(adjacency(graph), colors)
    assert special.is_complete(adjacency(graph))
    assert sorted(colors) == list(range(6))
    graph.remove_edge(0, 1)
    assert not special.is_complete(adjacency(graph))
    assert not special.is_cycle(adjacency(graph))


def test_lemma_3_holds_in_all_three_cases_on_every_small_block():
    blocks = filter(is_general_block, atlas())
    cases = Counter(checked_case(shuffled(graph, seed)) for graph in blocks for seed in range(3))
    assert set(cases) == {"K(1,1,n-2)", "biconnected", "end blocks"}


@pytest.mark.parametrize("degree", range(3, 9))
def test_lemma_3_holds_on_the_blocks_of_regular_graphs(degree):
    cases = set()
    for seed in range(25):
        graph = regular_with_cuts(degree, seed)
        blocks = [shuffled(graph.subgraph(b), seed) for b in nx.biconnected_components(graph)]
        cases |= {checked_case(block) for block in blocks if is_general_block(block)}
    assert cases >= {"biconnected", "end blocks"}


def test_the_hub_of_a_wheel_is_not_taken_for_x():
    wheel = nx.wheel_graph(5)
    assert wheel.degree(0) == 4
    assert find_pair(wheel)[0] != 0


def test_x_need_not_be_the_only_common_neighbor():
    graph = nx.complete_bipartite_graph(2, 3)
    assert checked_case(graph) == "end blocks"
    _, a, b, _ = find_pair(graph)
    assert len(set(graph[a]) & set(graph[b])) == 2


def test_lemma_2_orders_connectedly_and_stays_within_delta():
    for graph in filter(is_general_block, atlas()):
        _, a, b, v1 = find_pair(graph)
        colors = uncolored(len(graph))
        sequence = Sequence(adjacency(graph), colors)
        assert sequence.color_with_pair(a, b, v1, len(graph))
        order = list(sequence.order[: sequence.count])
        assert order[0] == v1
        assert sorted([*order, a, b]) == list(graph)
        assert all(set(graph[v]) & set(order[:i]) for i, v in enumerate(order) if i)
        assert_proper(graph, dict(enumerate(colors)))
        assert colors[a] == colors[b] == 0
        assert colors.max() < max(d for _, d in graph.degree)


def test_lemma_2_changes_nothing_when_the_pair_is_a_cut():
    colors = uncolored(6)
    assert not Sequence(adjacency(nx.cycle_graph(6)), colors).color_with_pair(0, 2, 1, 6)
    assert colors.tolist() == [-1] * 6


def test_lemma_1_swaps_two_colors_in_the_one_block():
    graph = nx.Graph([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)])
    blocks, colors = all_blocks(graph), uncolored(5)
    piece = Piece(blocks)
    for block in 1, 0:
        before = colors.copy()
        piece.load(block)
        np.asarray(piece.colors)[:] = [0, 1, 2]
        merge(piece, colors)
        assert (colors == before)[before >= 0].all()
    assert_proper(graph, dict(enumerate(colors)))
    assert colors[2] != 2
    assert colors.max() == 2
