import pickle
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import Delaunay

import brooks
from brooks import Graph, InputError, InvalidColoring
from tests.support import assert_graph, assert_keeps_the_promise


def sharing_a_node(cells):
    graph = nx.empty_graph(len(cells))
    graph.add_edges_from((a, b) for a, b in combinations(graph, 2) if {*cells[a]} & {*cells[b]})
    return graph


@given(st.lists(st.lists(st.integers(0, 12), max_size=4), max_size=9))
def test_ragged_padded_and_masked_cells(cells):
    conflicts = sharing_a_node(cells)
    padded = np.array([cell + [-1] * (4 - len(cell)) for cell in cells], int).reshape(-1, 4)
    for held in cells, padded, np.ma.masked_array(np.abs(padded), padded < 0):
        mesh = pickle.loads(pickle.dumps(Graph.from_mesh(held)))
        for method in "auto", "fast", "dsatur":
            assert_keeps_the_promise(conflicts, coloring := brooks.color(mesh, method=method))
            brooks.verify(mesh, coloring)
        assert_graph(mesh, conflicts.edges, conflicts)


def test_the_blocks_of_a_meshio_mesh_follow_each_other():
    meshio = pytest.importorskip("meshio")
    blocks = [("triangle", [[0, 1, 2], [6, 7, 8]]), ("quad", [[2, 3, 4, 5]]), ("line", [[5, 6]])]
    assert_graph(Graph.from_mesh(meshio.Mesh(np.zeros((9, 2)), blocks)), [(0, 2), (2, 3), (1, 3)])


def test_tetrahedra_get_even_batches_without_their_pairs():
    cells = Delaunay(np.random.default_rng(0).random((8000, 3))).simplices
    mesh = Graph.from_mesh(cells)
    coloring = brooks.color(mesh, balanced=True, fixed={0: 5})
    brooks.verify(mesh, coloring, balanced=True, fixed={0: 5})
    batches = coloring.classes()
    assert all(len(np.unique(cells[batch])) == 4 * len(batch) for batch in batches)
    assert max(map(len, batches)) <= 1.02 * len(cells) / len(batches)
    assert (repr(mesh).endswith("8,000 groups>"), mesh._listed) == (True, None)


def test_a_clash_names_the_node():
    with pytest.raises(InvalidColoring, match=r"vertex 0 and vertex 1 .* share node 70"):
        brooks.verify(Graph.from_mesh([[1, 2, 70], [70, 80, 90]]), [0, 0])


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (np.zeros((3, 3)), "integers, not float64"),
        (np.arange(4), "shape"),
        ([[0, 1], [1, -7]], "element 1 has the node -7"),
        ([[0, 1], 2], "element 1 is not a list"),
        ([np.eye(3, dtype=int)], "join blocks"),
    ],
)
def test_what_is_no_mesh_is_refused(cells, cause):
    with pytest.raises(InputError, match=cause):
        Graph.from_mesh(cells)


def test_cells_are_not_taken_for_edges():
    with pytest.raises(InputError, match=r"Graph\.from_mesh"):
        brooks.color(np.array([[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 5]]))
