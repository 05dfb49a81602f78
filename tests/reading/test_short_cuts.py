"""The quick ways from a matrix, a table or a NetworkX graph must give what the general way does."""

import threading
import tracemalloc

import networkx as nx
import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from scipy import sparse

import brooks
from benchmarks.families import delaunay, random_regular, star
from brooks import Graph, InputError
from brooks.reading.adapters import csr, matrices
from tests.support import assert_graph, edges_of, small_graphs

with_fixtures = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(csr, "_PIECE", 5)
    monkeypatch.setattr(matrices, "_BLOCK_CELLS", 20)


def edges_in(cells):
    return [(v, w) for v, w in np.argwhere(cells).tolist() if v != w]


@with_fixtures
@given(small_graphs(), st.data())
def test_a_matrix_that_is_symmetric_or_nearly_so(small_pieces, graph, data):
    cells = nx.to_numpy_array(graph, dtype=bool)
    places = st.integers(0, max(len(graph) - 1, 0))
    for v in data.draw(st.lists(places, max_size=len(graph))):
        cells[v, v] = True
    for v, w in data.draw(st.lists(st.tuples(places, places), max_size=min(len(graph), 2))):
        cells[v, w] ^= True
    matrix = data.draw(st.sampled_from([sparse.csr_array, sparse.csc_matrix]))(cells)
    matrix.indices = matrix.indices.astype(data.draw(st.sampled_from(["i4", "i8", "u2", ">i4"])))
    from_csr = Graph.from_csr(matrix.indptr, matrix.indices)
    for found in Graph.convert(matrix), from_csr, Graph.from_adjacency(cells):
        assert_graph(found, edges_in(cells), graph)
        assert len(found.neighbors) == 2 * len(edges_of(found))


@pytest.mark.parametrize("shift", [1, 2, 3, 4])
def test_entries_whose_sums_cancel_do_not_pass_for_symmetric(shift):
    cells = np.roll(np.eye(9, dtype=bool), shift, axis=1)
    assert Graph.convert(sparse.csr_array(cells)).num_edges == 9


@pytest.mark.parametrize("index", [-1, 3, 2**31 - 1, 2**32 + 1, -(2**32) + 1])
def test_an_index_outside_the_matrix_is_refused(index):
    matrix = sparse.csr_array(nx.to_numpy_array(nx.path_graph(3)))
    matrix.indices = np.array([index, 0, 2, 1])
    with pytest.raises(InputError, match="outside its shape"):
        brooks.color(matrix)


def test_a_graph_does_not_follow_its_matrix():
    matrix = sparse.csr_array(nx.to_numpy_array(nx.path_graph(3)))
    graph = Graph.convert(matrix)
    matrix.indices[:] = 10**9
    assert dict(brooks.color(graph)) == {0: 0, 1: 1, 2: 0}


def test_a_dense_row_of_a_large_matrix():
    edges = star(600_000)
    matrix = sparse.csr_array((np.ones(len(edges)), edges.T), (600_000,) * 2)
    graph = Graph.convert(matrix + matrix.T + sparse.eye(600_000))
    assert np.array_equal(graph.neighbors, Graph.from_edges(edges).neighbors)


def test_a_dense_matrix_takes_little_more_memory_than_its_graph():
    cells = np.random.default_rng(0).random((4000, 4000), np.float32) < 0.3
    tracemalloc.start()
    graph = Graph.from_adjacency(cells)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert len(graph.neighbors) == np.count_nonzero(np.triu(cells | cells.T, 1)) * 2
    assert peak < 1.2 * graph.neighbors.nbytes


@pytest.mark.parametrize("spread", [1, 3, 1000, 2**40, -(2**40)])
def test_integer_columns_of_any_spread(spread):
    pandas = pytest.importorskip("pandas")
    ends = random_regular(50_000, 3) * spread
    for held in ends, pandas.DataFrame(ends, columns=["source", "target"]):
        graph = Graph.convert(held)
        assert list(graph.labels) == np.unique(ends).tolist()
        assert edges_of(graph) == set(map(frozenset, ends.tolist()))


def test_huge_unsigned_ids_beside_small_ones_stay_integers():
    columns = {"source": np.array([5, 3], "u8"), "target": np.array([2**63 + 1, 1], "u8")}
    graph = Graph.convert(pytest.importorskip("pandas").DataFrame(columns))
    assert list(graph.labels) == [1, 3, 5, 2**63 + 1]


def test_values_that_are_cut_short_are_refused_where_they_matter():
    matrix = sparse.csr_array(np.array([[0, 1], [1, 0]]))
    matrix.data = matrix.data[:-1]
    with pytest.raises(InputError, match="damaged"):
        Graph.convert(matrix, stored_zeros="drop")


@pytest.mark.parametrize("edges", [[(0, 1), (1.0, 2)], [(0, 1), (2, True)], [(1, 0), (1, 2**70)]])
def test_networkx_labels_that_only_look_like_places(edges):
    graph = nx.Graph(edges)
    assert_graph(Graph.convert(graph), edges)
    assert_graph(Graph.convert(graph.subgraph([0, 1])), [(0, 1)])


def test_a_damaged_networkx_graph_is_not_trusted():
    graph = nx.empty_graph(3)
    for v in graph:
        graph._adj[v][(v + 1) % 3] = {}
    brooks.verify(graph, brooks.color(graph))
    assert Graph.convert(graph).offsets[-1] == 2 * len(edges_of(Graph.convert(graph)))


def test_threads_cap_the_cores_and_change_nothing(monkeypatch, run, write):
    edges = delaunay(120_000)
    matrix = sparse.csr_array((np.ones(2 * len(edges)), np.vstack([edges, edges[:, ::-1]]).T))
    np.savetxt(write("g.txt", ""), edges, "%d")
    calls = [
        lambda **cap: brooks.color(matrix, **cap).colors,
        lambda **cap: brooks.color_columns(matrix, **cap).colors,
        lambda **cap: brooks.read("g.txt", **cap).neighbors,
        lambda **cap: next(brooks.read_all("g.txt", **cap)).neighbors,
        lambda **cap: Graph.from_edges(edges, **cap).neighbors,
        lambda **cap: Graph.from_csr(matrix.indptr, matrix.indices, **cap).neighbors,
        lambda threads: run("color", "g.txt", "--threads", threads).out,
    ]
    shared = [call(threads=3) for call in calls]
    monkeypatch.setattr(threading.Thread, "start", lambda _: pytest.fail("a thread was started"))
    assert all(map(np.array_equal, shared, [call(threads=1) for call in calls]))
    brooks.verify(matrix, shared[0], threads=1)
