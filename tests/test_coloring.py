import networkx as nx
import numpy as np
import pandas as pd
import pytest

import brooks
from benchmarks.families import odd_cycle
from brooks import InputError, InvalidColoring
from tests.support import assert_proper

PATH = [("a", "b"), ("b", "c")]


def test_a_coloring_is_a_mapping_of_plain_values():
    coloring = brooks.color([(10, 20), (20, 30)])
    assert dict(coloring) == dict(coloring.items()) == {10: 0, 20: 1, 30: 0}
    assert coloring.classes() == [[10, 30], [20]]
    assert {type(value) for item in coloring.items() for value in item} == {int}
    assert coloring[np.int64(20)] == coloring[20.0] == 1
    assert not any(key in coloring for key in (15, "10", None, [], 2**70))


def test_the_empty_graph_needs_no_color():
    coloring = brooks.color([])
    assert (coloring.num_colors, coloring.brooks_bound, coloring.classes()) == (0, 0, [])
    assert coloring.optimal


def test_no_repr_grows_with_the_graph():
    coloring = brooks.color(odd_cycle(10_001))
    things = coloring, coloring.witness, coloring.labels, coloring.items(), coloring.values()
    assert max(len(repr(thing)) for thing in things) < 200


def test_networkx_takes_a_coloring_and_our_strategy():
    graph = nx.gnp_random_graph(60, 0.3, seed=1)
    coloring = brooks.color(graph)
    nx.set_node_attributes(graph, coloring, "color")
    assert nx.get_node_attributes(graph, "color") == coloring
    theirs = nx.greedy_color(graph, strategy=brooks.networkx_strategy)
    assert_proper(graph, theirs)
    assert len(set(theirs.values())) <= coloring.num_colors


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        ({"a": "red", "b": 7, "c": "red", "z": 7}, {"a": "red", "b": 7, "c": 7}),
        ([0, 1, 0], [0, 7, 7]),
        (np.array([2**40, 0, 2**41]), np.array([0, 7, 7], np.uint8)),
        (np.array([0.0, 1.0, 0.0]), [(1,), 7, 7]),
        (pd.Series({"c": 0, "a": 0, "b": 1}), pd.Series({"c": 7, "a": 0, "b": 7})),
    ],
)
def test_verify_names_the_clashing_edge(good, bad):
    assert brooks.verify(PATH, good) is None
    with pytest.raises(InvalidColoring, match="edge 'b' - 'c' has color 7"):
        brooks.verify(PATH, bad)


@pytest.mark.parametrize(
    "coloring",
    [
        {"a": 0, "b": 1},
        {"a": 0, "b": 1, "c": None},
        [0, 1],
        [0, 1, -1],
        np.array([0, 1, -(2**32)]),
        np.array([0, 1, np.nan]),
        brooks.color([("a", "b")]),
    ],
)
def test_verify_names_the_missing_vertex(coloring):
    with pytest.raises(InvalidColoring, match="vertex 'c' has no"):
        brooks.verify(PATH, coloring)


def test_verify_does_not_fill_a_defaultdict():
    from collections import defaultdict

    with pytest.raises(InvalidColoring, match="'c' has no color"):
        brooks.verify(PATH, defaultdict(int, a=0, b=1))


@pytest.mark.parametrize("coloring", [None, 3, "aba", np.zeros((3, 1)), {"a": [], "b": 1, "c": 0}])
def test_verify_refuses_what_is_no_coloring(coloring):
    with pytest.raises(InputError):
        brooks.verify(PATH, coloring)
