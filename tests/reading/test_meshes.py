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
    for held in (
        cells,
        padded,
        padded.astype(np.uint32),
        np.ma.masked_array(np.abs(padded), padded < 0),
    ):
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
    assert mesh._listed is None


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


@pytest.mark.parametrize("held", [np.array, list])
def test_cells_are_not_taken_for_edges(held):
    with pytest.raises(InputError, match=r"Graph\.from_mesh"):
        brooks.color(held([[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 5]]))


@given(st.lists(st.lists(st.integers(0, 7), max_size=6), max_size=9), st.integers(1, 4))
def test_elements_that_share_several_nodes(cells, least):
    pairs = combinations(range(len(cells)), 2)
    edges = [(a, b) for a, b in pairs if len({*cells[a]} & {*cells[b]}) >= least]
    assert_graph(Graph.from_mesh(cells, share=least), edges, range(len(cells)))


@pytest.mark.parametrize(("dimension", "kind"), [(2, "triangle"), (3, "tetra")])
def test_faces_give_the_neighbors_that_qhull_knows(dimension, kind):
    meshio = pytest.importorskip("meshio")
    found = Delaunay(np.random.default_rng(0).random((200, dimension)))
    edges = [(a, b) for a, row in enumerate(found.neighbors.tolist()) for b in row if b >= 0]
    mesh = meshio.Mesh(found.points, [(kind, found.simplices)])
    assert_graph(Graph.from_mesh(mesh, share="face"), edges)
    assert_graph(Graph.convert(mesh, share="face"), edges)


def test_the_middle_nodes_of_a_shared_edge_make_no_face():
    meshio = pytest.importorskip("meshio")
    cells = [range(10), [0, 1, 10, 11, 4, *range(12, 17)]]
    mesh = meshio.Mesh(np.zeros((17, 3)), [("tetra10", cells)])
    assert [Graph.from_mesh(mesh, share=share).num_edges for share in ("node", "face")] == [1, 0]


def test_bare_cells_of_four_nodes_do_not_show_their_faces():
    with pytest.raises(InputError, match=r"share=2 for quadrilaterals.* 3 for tetrahedra"):
        Graph.from_mesh([[0, 1, 2, 3]], share="face")


def test_a_fan_around_one_node():
    rim = np.arange(1, 200_001)
    cells = np.column_stack([0 * rim, rim, np.roll(rim, 1)])
    assert brooks.color(Graph.from_mesh(cells, share="face")).num_colors == 2
    brooks.verify(fan := Graph.from_mesh(cells), coloring := brooks.color(fan))
    assert (coloring.num_colors, coloring.optimal) == (200_000, True)
