import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import brooks
from benchmarks import families
from brooks import GaveUp, InputError, InvalidColoring, Uncolorable
from brooks.engine.constraints import list_search
from tests.support import (
    assert_proper,
    atlas,
    chromatic_number,
    colorable,
    regular_with_cuts,
    shuffled,
    small_graphs,
)


@pytest.fixture
def no_search(monkeypatch):
    monkeypatch.setattr(list_search, "_force", lambda *_: pytest.fail("the theorem covers this"))


def is_gallai_tree(graph):
    blocks = map(graph.subgraph, nx.biconnected_components(graph))
    return all(nx.density(b) == 1 or (len(b) == b.size() and len(b) % 2) for b in blocks)


def assert_from_lists(graph, allowed):
    coloring = brooks.color_from_lists(graph, allowed)
    assert_proper(graph, coloring)
    assert all(coloring[v] in allowed[v] for v in graph)


def test_lists_as_long_as_the_degrees_need_no_search(no_search):
    rng = random.Random(1)
    graphs = [graph for graph in atlas()[2:] if nx.is_connected(graph)]
    for graph in graphs + [regular_with_cuts(d, seed) for d in (3, 4, 5) for seed in range(10)]:
        most = max(d for _, d in graph.degree)
        spare = rng.choice(list(graph)) if is_gallai_tree(graph) else None
        for width in 0, most, most + 1:
            sizes = {v: d + (v == spare) for v, d in graph.degree}
            allowed = {v: rng.sample(range(max(width, size)), size) for v, size in sizes.items()}
            assert_from_lists(graph, allowed)


def test_components_are_each_taken_on_their_own(no_search):
    parts = [nx.cycle_graph(6), nx.petersen_graph(), nx.complete_bipartite_graph(2, 3)]
    graph = shuffled(nx.disjoint_union_all(parts * 3), 1)
    assert_from_lists(graph, {v: list("xyz"[:d]) for v, d in graph.degree})


def test_a_deep_graph_with_tight_lists(no_search):
    edges = families.bridged_chain(100_000)
    allowed = np.random.default_rng(1).permuted(np.tile(range(4), (edges.max() + 1, 1)), axis=1)
    colors = brooks.color_from_lists(edges, allowed[:, :3].tolist()).colors
    assert (colors[edges[:, 0]] != colors[edges[:, 1]]).all()
    assert (colors != allowed[:, 3]).all()


@given(small_graphs(most=7), st.data())
def test_any_lists_agree_with_brute_force(graph, data):
    allowed = {v: data.draw(st.sets(st.sampled_from("rgby"), min_size=1)) for v in graph}
    if colorable(graph, allowed):
        assert_from_lists(graph, allowed)
    else:
        with pytest.raises(Uncolorable) as refusal:
            brooks.color_from_lists(graph, allowed)
        assert not colorable(graph.subgraph(refusal.value.witness.vertices), allowed)


def test_a_small_impossible_part_among_very_many_colors():
    graph = nx.cycle_graph(5000)
    graph.add_edges_from((v, v + 2) for v in range(4998))
    allowed = {v: [v, v + 1] for v in graph} | dict.fromkeys([2000, 2001, 2002], "xy")
    with pytest.raises(Uncolorable) as refusal:
        brooks.color_from_lists(graph, {v: list(allowed[v]) for v in graph}, time_limit=None)
    assert {2000, 2001, 2002} <= set(refusal.value.witness.vertices)


def test_forced_moves_need_no_time():
    size = 5000
    chain = [[1], *([v, v + 1] for v in range(1, size - 1)), [size - 1]]
    spokes = [list(range(size)), *([v] for v in range(size))]
    for graph, allowed in (nx.path_graph(size), chain), (nx.star_graph(size), spokes):
        with pytest.raises(Uncolorable) as refusal:
            brooks.color_from_lists(graph, allowed, time_limit=0)
        assert len(refusal.value.witness.vertices) == len(graph)


def test_an_empty_list_is_impossible_and_a_missing_one_an_error():
    with pytest.raises(Uncolorable, match="'b'"):
        brooks.color_from_lists([("a", "b")], {"a": [1], "b": []})
    for allowed, message in [
        ({"a": [1]}, "'b' has no list"),
        ({"a": [1], "b": [2], "c": [3]}, "'c' is given a list"),
        ({"a": "red", "b": [2]}, "collection"),
        ([[1]], "1 list for 2 vertices"),
    ]:
        with pytest.raises(InputError, match=message):
            brooks.color_from_lists([("a", "b")], allowed)


def test_giving_up_keeps_a_partial_coloring():
    graph = nx.gnp_random_graph(200, 0.5, seed=1)
    with pytest.raises(GaveUp) as failure:
        brooks.color_from_lists(graph, dict.fromkeys(graph, range(19)), time_limit=0.2)
    assert 100 < len(failure.value.best) < 200
    assert_proper(graph.subgraph(failure.value.best), failure.value.best)


def test_colors_keep_their_names_and_are_verified():
    allowed = {"a": [("Mon", 9)], "b": [("Mon", 9), 7], "c": [7, 7, "x"]}
    coloring = brooks.color_from_lists([("a", "b"), ("b", "c")], allowed)
    assert coloring == {"a": ("Mon", 9), "b": 7, "c": "x"}
    assert dict(zip(coloring.palette, coloring.classes(), strict=True))[7] == ["b"]
    brooks.verify([("a", "b"), ("b", "c")], coloring, allowed=allowed)
    with pytest.raises(InvalidColoring, match="'c' has color 'y', which is not allowed"):
        brooks.verify([("a", "b"), ("b", "c")], dict(coloring) | {"c": "y"}, allowed=allowed)


@given(small_graphs(most=7), st.data())
def test_extending_agrees_with_brute_force(graph, data):
    fixed = {}
    for v in graph:
        color = data.draw(st.sampled_from([None, None, 0, 2, "z"]))
        if color is not None and all(fixed.get(w) != color for w in graph[v]):
            fixed[v] = color
    palette = [*dict.fromkeys(fixed.values()), *range(10, 20)]
    truth = next(
        k
        for k in range(len(set(fixed.values())), 10)
        if colorable(graph, {v: [fixed[v]] if v in fixed else palette[:k] for v in graph})
    )
    assert truth >= chromatic_number(graph)
    for options in {}, {"k": truth}, {"time_limit": None}:
        coloring = brooks.extend(graph, fixed, **options)
        assert_proper(graph, coloring)
        assert fixed.items() <= dict(coloring).items()
        assert coloring.lower_bound <= truth <= coloring.num_colors == len(set(coloring.values()))
        assert coloring.num_colors == truth or not options
    if truth:
        with pytest.raises(Uncolorable):
            brooks.extend(graph, fixed, truth - 1)


def test_a_sudoku_is_solved_and_a_spoiled_one_refuted():
    rows = [
        *["8........", "..36.....", ".7..9.2..", ".5...7...", "....457..", "...1...3."],
        *["..1....68", "..85...1.", ".9....4.."],
    ]
    graph = nx.sudoku_graph()
    clues = {cell: int(digit) for cell, digit in enumerate("".join(rows)) if digit != "."}
    solution = brooks.extend(graph, clues, 9, time_limit=None)
    assert_proper(graph, solution)
    assert clues.items() <= dict(solution).items()
    assert list(solution.palette) == list(range(1, 10))
    wrong = next(d for d in range(1, 10) if d not in (solution[1], *map(clues.get, graph[1])))
    with pytest.raises(Uncolorable):
        brooks.extend(graph, clues | {1: wrong}, 9, time_limit=None)


def test_fixed_colors_that_cannot_be_are_named():
    with pytest.raises(InputError, match="edge 'a' - 'b' has color 'red'"):
        brooks.extend([("a", "b")], {"a": "red", "b": "red"})
    with pytest.raises(InputError, match="'z' is given a fixed color"):
        brooks.extend([("a", "b")], {"z": 0})
    with pytest.raises(InvalidColoring, match="'a' has color 0, but is fixed to 1"):
        brooks.verify([("a", "b")], [0, 1], fixed={"a": 1})


def test_very_many_fixed_colors_make_no_large_clique():
    fixed = {v: v for v in range(1, 50_001)}
    with pytest.raises(Uncolorable):
        brooks.extend(families.star(50_001), fixed, 50_000, time_limit=None)
    assert brooks.extend(families.star(50_001), fixed).optimal
