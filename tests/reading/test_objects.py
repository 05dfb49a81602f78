"""`vertices=`, and objects that are easy to take for another graph."""

import io
import sys
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import brooks
from brooks import Graph, InputError, InputWarning
from tests.support import assert_graph, assert_proper


class Tensor:
    """Like PyTorch's: no array, and its items are tensors that equal no number."""

    def __init__(self, values):
        self.values = np.asarray(values)

    def __array__(self, dtype=None, copy=None):
        return self.values

    def __iter__(self):
        return map(Tensor, self.values)

    def tolist(self):
        return self.values.tolist()


@pytest.mark.parametrize("vertices", [5, np.int8(5), range(5), Tensor(range(5)), Tensor(5)])
def test_vertices_keep_isolated_ones_in_their_place(vertices):
    edge_index = np.array([[1, 3, 3], [3, 1, 2]])
    for form in (
        Tensor(edge_index.T),
        edge_index.T,
        {3: [1, 2]},
        {"nodes": [3, 2, 1], "edges": [(1, 3), (2, 3)]},
        pd.DataFrame({"source": [1, 2], "target": [3, 3]}),
        nx.Graph([(3, 1), (3, 2)]),
        Graph.convert(edge_index.T),
        sparse.coo_array(([1, 1, 1], edge_index), shape=(4, 4)),
    ):
        graph = Graph.convert(form, vertices=vertices)
        assert graph.labels == range(5)
        assert_graph(graph, [(1, 3), (2, 3)], [0, 4])
        colors = brooks.color(form, vertices=vertices).colors
        assert len(colors) == 5
        assert colors[3] not in (colors[1], colors[2])


def test_vertices_come_first_for_a_file_and_may_be_an_iterator():
    graph = Graph.convert(io.StringIO("from,to\na,b\nb,c\n"), vertices=iter("zc"))
    assert graph.labels == list("zcab")
    assert_graph(graph, ["ab", "bc"], "z")
    assert Graph.convert(nx.path_graph("ab"), vertices=iter("bza")).labels == list("bza")
    with pytest.warns(InputWarning, match="'1' and 1 are different"):
        Graph.convert(io.StringIO("1 2\n"), vertices=["1"])


def test_vertices_neither_rename_nor_remove():
    with pytest.raises(InputError, match="vertices= lacks 0"):
        brooks.color(sparse.eye_array(2), vertices=["a", "b"])
    with pytest.raises(InputError, match="vertices= lacks 2"):
        brooks.color(nx.path_graph(3), vertices=[0, 1])
    with pytest.raises(InputError, match="vertex 2 is outside"):
        brooks.color({0: [2]}, vertices=2)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_the_networkx_strategy_is_proper_or_refuses(kind):
    for graph in nx.MultiGraph(["ab", "ab", "bc"]), kind(nx.petersen_graph()):
        assert_proper(nx.Graph(graph), nx.greedy_color(graph, brooks.networkx_strategy))
    with pytest.raises(InputError, match="to_undirected"):
        nx.greedy_color(kind(["ab", "bc", "ca"]), brooks.networkx_strategy)


def test_the_padding_of_a_block_matrix_is_reported():
    matrix = sparse.bsr_array(nx.to_numpy_array(nx.path_graph(4)), blocksize=(2, 2))
    with pytest.warns(InputWarning, match='padded with 10 zeros.*stored_zeros="drop"'):
        assert Graph.convert(matrix).num_edges == 6
    assert_graph(Graph.convert(matrix, stored_zeros="drop"), nx.path_graph(4).edges)


def test_nan_is_an_entry_of_a_dense_pattern_as_of_a_sparse_one():
    matrix = np.array([[1, np.nan], [0, 1]])
    assert brooks.color_columns(sparse.csr_array(matrix)).num_colors == 2
    with pytest.warns(InputWarning, match="NaN in 1 place"):
        assert brooks.color_columns(matrix).num_colors == 2
    assert brooks.color_columns(np.ma.masked_invalid(matrix)).num_colors == 1


@pytest.fixture
def stand_in(monkeypatch):
    """Makes an object of a class in a library that is too heavy to install for the tests."""

    def make(module, name, **attributes):
        kind = type(name, (SimpleNamespace,), {})
        monkeypatch.setitem(sys.modules, module, SimpleNamespace(**{name: kind}))
        return kind(**attributes)

    return make


def test_networkit_ids_keep_their_gaps(stand_in):
    graph = stand_in("networkit", "Graph", iterNodes=lambda: [0, 2, 5], iterEdges=lambda: [(5, 0)])
    graph.isDirected = lambda: False
    assert_graph(Graph.convert(graph), [(0, 5)], [2])


def test_libpysal_weights_keep_their_order_and_islands(stand_in):
    def check(weights):
        assert Graph.convert(weights).labels == list("cba")
        assert_graph(Graph.convert(weights), ["ab"], "c")
        assert_graph(Graph.convert(weights, stored_zeros="drop"), ["ab"], "c")

    ids = list("cba")
    neighbors, values = {"a": ["a", "b"], "b": [], "c": []}, {"a": [1, 1], "b": [], "c": []}
    check(stand_in("libpysal.weights", "W", id_order=ids, neighbors=neighbors, weights=values))
    matrix = sparse.csr_array([[0, 0, 0], [0, 0, 1], [0, 1, 1]])
    check(stand_in("libpysal.weights", "WSP", id_order=ids, sparse=matrix))
    table = pd.Series({("c", "c"): 0, ("b", "a"): 1, ("a", "b"): 1})
    check(stand_in("libpysal.graph", "Graph", unique_ids=pd.Index(ids), adjacency=table))
