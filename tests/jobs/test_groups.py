import tracemalloc

import networkx as nx
import numpy as np
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as hnp
from scipy import sparse
from scipy.optimize._numdiff import approx_derivative, group_columns

import brooks
from brooks import InvalidColoring
from brooks.base.rows.incidence import incidence
from brooks.engine.groups.first_fit import color_members
from tests.support import assert_keeps_the_promise, chromatic_number, small_graphs


def column_graph(matrix):
    pattern = sparse.csr_array(matrix, dtype=float)
    graph = nx.from_scipy_sparse_array(pattern.T @ pattern) if matrix.shape[1] else nx.Graph()
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return graph


@given(small_graphs(), st.sampled_from(["auto", "fast", "brooks", "dsatur"]))
def test_distance_two_colors_the_square(graph, method):
    coloring = brooks.color(graph, distance=2, method=method)
    assert_keeps_the_promise(nx.power(graph, 2), coloring)
    assert coloring.lower_bound >= max((d + 1 for _, d in graph.degree), default=0)
    brooks.verify(graph, dict(coloring), distance=2)


def test_a_search_at_distance_two():
    coloring = brooks.minimize(nx.cycle_graph(8), distance=2, time_limit=None)
    assert (coloring.num_colors, coloring.optimal) == (4, True)


@given(hnp.arrays(bool, hnp.array_shapes(min_dims=2, max_dims=2, min_side=0, max_side=7)))
def test_columns_and_rows_of_any_shape(matrix):
    coloring = brooks.color_columns(matrix)
    assert_keeps_the_promise(column_graph(matrix), coloring)
    assert coloring.lower_bound >= matrix.sum(axis=1).max(initial=0)
    assert brooks.color_columns(matrix.T, rows=True) == coloring
    best = brooks.color_columns(matrix, time_limit=None)
    assert best.num_colors == chromatic_number(column_graph(matrix))
    brooks.verify(matrix, best)


def test_first_fit_on_groups_is_first_fit_on_their_graph():
    rng = np.random.default_rng(1)
    matrix = rng.random((60, 400)) < np.array([0.6, 0.5, 0.4] + [0.01] * 57)[:, None]
    order = rng.permutation(400).astype(np.int32)
    colors = color_members(incidence(400, np.argwhere(matrix).astype(np.int32)), order)
    assert dict(enumerate(colors)) == nx.greedy_color(column_graph(matrix), lambda *_: order[::-1])


@pytest.mark.parametrize("share", [1, 0.5])
def test_a_dense_row_takes_linear_memory(share):
    size = 40_000
    dense = sparse.csr_array(np.arange(size)[None, :] < share * size, dtype=float)
    matrix = sparse.vstack([sparse.diags([1.0] * 3, [-1, 0, 1], (size, size)), dense])
    tracemalloc.start()
    coloring = brooks.color_columns(matrix)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    brooks.verify(matrix, coloring)
    assert peak < 100 * matrix.nnz
    assert (coloring.num_colors, coloring.optimal) == (share * size, True)


def test_overlapping_dense_rows_are_colored_without_listing_their_pairs():
    matrix = np.random.default_rng(1).random((6, 4000)) < 0.3
    coloring = brooks.color_columns(matrix)
    assert all(len(set(coloring.colors[row])) == row.sum() for row in matrix)
    assert coloring.num_colors <= group_columns(matrix).max() + 1


def test_a_tridiagonal_jacobian_is_recovered_from_three_groups():
    def f(x):
        return np.sin(x) + np.append(x[1:], 0) ** 2 - 3 * np.append(0, x[:-1])

    x = np.linspace(1, 2, 50)
    truth = sparse.diags([np.full(49, -3.0), np.cos(x), 2 * x[1:]], [-1, 0, 1])
    groups = brooks.color_columns(truth)
    assert groups.num_colors == 3
    found = approx_derivative(f, x, sparsity=(truth, groups.colors))
    assert np.allclose(found.toarray(), truth.toarray())


def test_no_more_groups_than_scipy_on_the_public_matrices(graphs):
    lead = 0
    for path in sorted(graphs.glob("real/*.mtx")):
        coloring, matrix = brooks.color_columns(path), scipy.io.mmread(path, spmatrix=False)
        brooks.verify(matrix, coloring.colors, columns=True)
        theirs = group_columns(matrix).max() + 1
        assert coloring.num_colors <= theirs, path.name
        lead += theirs - coloring.num_colors
    assert lead > 0


def test_verify_names_what_is_shared():
    with pytest.raises(InvalidColoring, match=r"column 0 and column 2 both .* in row 1"):
        brooks.verify([[1, 1, 0], [1, 0, 1]], [0, 1, 0], columns=True)
    with pytest.raises(InvalidColoring, match=r"row 0 and row 1 both .* in column 0"):
        brooks.verify([[1, 1, 0], [1, 0, 1]], [0, 0], rows=True)
    with pytest.raises(InvalidColoring, match=r"vertex 0 and vertex 2 both .* vertex 1"):
        brooks.verify(nx.path_graph(3), [0, 1, 0], distance=2)


def test_a_complete_conflict_graph_that_no_row_covers():
    matrix = np.ones((3, 30_000))
    matrix[range(3), range(3)] = 0
    coloring = brooks.color_columns(matrix)
    assert (coloring.num_colors, coloring.optimal) == (30_000, True)


def test_a_search_at_distance_two_reports_before_it_lists_the_conflicts():
    reports = []
    best = brooks.minimize(nx.cycle_graph(8), distance=2, progress=reports.append)
    assert (reports[0].num_colors, reports[0].lower_bound, best.lower_bound) == (4, 3, 4)
    with pytest.raises(brooks.InputError, match="plain vertex coloring"):
        brooks.balance(nx.cycle_graph(8), best)
