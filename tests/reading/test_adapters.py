import os
import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import rustworkx
from scipy import sparse

from brooks import Graph, InputError, InputWarning
from tests.support import assert_graph

FRAMES = [pd.DataFrame, pl.DataFrame, pa.table, pa.record_batch]


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    "names", [["a", (1, 2), frozenset([3]), 4.5], [2, 0, 3, 1], [5, -1, -2, 9]]
)
def test_networkx_graphs_keep_their_labels_and_order(kind, names):
    a, b, c, lone = names
    graph = kind([(a, b), (b, a), (c, b), (c, b)])
    graph.add_node(lone)
    assert_graph(Graph.convert(graph), [(a, b), (b, c)], [lone])
    assert Graph.convert(graph).labels == names
    assert_graph(Graph.convert(graph.subgraph([b, c])), [(b, c)])


def test_networkx_views_and_keys_that_only_equal_a_node():
    graph = nx.path_graph(3)
    graph.add_edge(np.int64(0), 2.0, weight=3)
    for form in graph, graph.edges, graph.edges(), graph.edges(data=True), graph.adj:
        assert_graph(Graph.convert(form), [(0, 1), (1, 2), (0, 2)])


def test_igraph_goes_by_name_where_there_is_one():
    graph = igraph.Graph(4, [(0, 1), (2, 1), (1, 2)], directed=True)
    assert_graph(Graph.convert(graph), [(0, 1), (1, 2)], [3])
    graph.vs["name"] = list("wxyz")
    assert_graph(Graph.convert(graph), ["wx", "xy"], "z")
    graph.vs["name"] = list("wxxz")
    with pytest.raises(InputError, match="named 'x'"):
        Graph.convert(graph)


@pytest.mark.parametrize("kind", [rustworkx.PyGraph, rustworkx.PyDiGraph])
def test_rustworkx_indices_keep_their_holes(kind):
    graph = kind()
    assert_graph(Graph.convert(graph), [])
    graph.add_nodes_from("abcde")
    graph.add_edges_from_no_data([(0, 1), (1, 2), (3, 2), (0, 3)])
    graph.remove_node(1)
    assert_graph(Graph.convert(graph), [(2, 3), (0, 3)], [4])


@pytest.mark.parametrize("container", [sparse.coo_array, sparse.coo_matrix])
@pytest.mark.parametrize("format", ["coo", "csr", "csc", "bsr", "dia", "lil", "dok"])
def test_sparse_matrices_in_any_format(container, format):
    matrix = container(([1, 2, 3, 4], ([0, 2, 2, 3], [1, 1, 1, 3])), shape=(5, 5)).asformat(format)
    assert_graph(Graph.convert(matrix), [(0, 1), (1, 2)], [3, 4])


def test_stored_zeros_are_edges_and_the_matrix_is_left_alone():
    matrix = sparse.csr_array(([0.0, 1.0, -1.0], [2, 1, 1], [0, 3, 3, 3]), shape=(3, 3))
    assert_graph(Graph.convert(matrix), [(0, 1), (0, 2)])
    assert_graph(Graph.convert(matrix, stored_zeros="drop"), [(0, 1)], [2])
    assert (matrix.indices.tolist(), matrix.data.tolist()) == ([2, 1, 1], [0, 1, -1])


@pytest.mark.parametrize(
    ("format", "field"), [("csr", "indices"), ("csc", "indptr"), ("coo", "row"), ("bsr", "indices")]
)
@pytest.mark.parametrize("value", [-7, 10**9])
def test_a_damaged_sparse_matrix_is_refused(format, field, value):
    matrix = sparse.csr_array(np.ones((3, 3))).asformat(format)
    getattr(matrix, field)[len(getattr(matrix, field)) // 2] = value
    with pytest.raises(InputError, match="damaged"):
        Graph.convert(matrix)


def test_dense_matrices_go_through_from_adjacency():
    rows = [[5, 1, 0], [0, 0, -2], [None, 0, 0]]
    assert_graph(Graph.from_adjacency(rows), [(0, 1), (1, 2)])
    for form in rows, np.array(rows):
        with pytest.raises(InputError, match="from_adjacency"):
            Graph.convert(form)
    for matrix in np.ones((2, 3)), sparse.csr_array((2, 3)):
        with pytest.raises(InputError, match=r"rectangular \(2 x 3\)"):
            Graph.from_adjacency(matrix)


def test_a_pandas_adjacency_keeps_its_labels():
    frame = nx.to_pandas_adjacency(nx.path_graph("abc")).loc[list("cab")]
    assert_graph(Graph.convert(frame), ["ab", "bc"])


def test_pairs_mappings_and_arrays_of_text():
    for form in (
        iter([["a", "b"], {"c", "b"}]),
        {"a": ["b"], "c": {"b": 1.5}},
        np.array([["a", "b"], ["b", "c"]]),
        [("a", "b", 0.5), ("b", "c", 1.0)],
        nx.MultiGraph(["ab", "bc", "bc"]).edges,
        [{"w": 1, "source": "a", "target": "b"}, {"source": "b", "target": "c"}],
        {"source": ["a", "b"], "target": ["b", "c"]},
        pd.Series({"a": ["b"], "b": ["a", "c"]}),
        pd.DataFrame(
            [["a", "b", 1, 2], ["b", "c", 3, 4]], columns=["from", "to", "x", "y"]
        ).set_index(["from", "to"]),
        pd.DataFrame([["", "x", ""], ["x", "", "x"], ["", "x", ""]], list("abc"), list("abc")),
    ):
        assert_graph(Graph.convert(form), ["ab", "bc"])
    assert_graph(Graph.convert(np.array([[1.0, 2.0]])), [(1, 2)])


@pytest.mark.parametrize("frame", FRAMES)
class TestFrames:
    def test_columns_are_found_by_their_usual_names(self, frame):
        table = frame({"weight": [1, 2], "Target": ["b", "c"], "Source": ["a", "b"]})
        assert_graph(Graph.convert(table), ["ab", "bc"])

    def test_a_null_leaves_a_vertex_isolated_and_integers_whole(self, frame):
        graph = Graph.convert(frame({"u": [1, 3], "v": [2, None]}))
        assert_graph(graph, [(1, 2)], [3])
        assert {type(label) for label in graph.labels} == {int}

    def test_columns_can_be_chosen_and_a_guess_is_reported(self, frame):
        table = frame({"student": [1, 1, 2], "room": [7, 8, 9], "exam": ["x", "y", "z"]})
        assert_graph(Graph.convert(table, group="student", vertex="exam"), ["xy"], "z")
        assert_graph(Graph.convert(table, source="room", target=3), [(7, "x"), (8, "y"), (9, "z")])
        with pytest.warns(InputWarning, match="'student', 'room'"):
            Graph.convert(table)


@pytest.mark.parametrize(
    "thing",
    [
        None,
        7,
        b"ab",
        [1, 2],
        ["ab"],
        [(1, None)],
        [([], 1)],
        {"a": "bc"},
        {"a": 1},
        {"a": [("b", 1)], "b": [("a", 1)]},
        [{"left": 1, "right": 2}],
        pl.DataFrame({"source": [1], "target": [{"x": 1, "y": 2}]}),
        np.array([[0.5, 1]]),
        np.array([[np.inf, 1]]),
        np.zeros((2, 2), complex),
        np.zeros((2, 5), int),
        np.array(3),
        np.ma.masked_equal([[1, 2]], 2),
        pd.DataFrame({"a": [1, 2]}),
    ],
)
def test_what_is_no_graph_is_refused(thing):
    with pytest.raises(InputError):
        Graph.convert(thing)


def test_sets_give_one_result_under_any_hash_seed():
    program = (
        "import brooks; edges = {frozenset((a, b + 'x')) for a in 'abcdef' for b in 'abc'};"
        "groups = [set('abcd'), set('defg')];"
        "graphs = edges, {'a': set('bcdefg')}, brooks.Graph.from_groups(groups);"
        "print([dict(brooks.color(graph)) for graph in graphs])"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(outputs) == 1


def test_doubtful_frames_are_reported():
    with pytest.warns(InputWarning, match="1 and '1' are different"):
        Graph.convert(pd.DataFrame({"source": [1, 2], "target": ["x", "1"]}))
    with pytest.warns(InputWarning, match="took the columns"):
        assert Graph.convert(pd.DataFrame([[1, 2, 5], [2, 3, 6], [3, 4, 7]])).num_vertices == 4
    with pytest.warns(InputWarning, match="adjacency matrix"):
        assert Graph.convert(pl.DataFrame(1 - np.eye(3, dtype=int))).num_edges == 3
