import csv
import pickle
import subprocess
import sys
from importlib.util import find_spec
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from scipy import sparse

import brooks
from benchmarks.stencils import box
from brooks import InputError, InvalidColoring, Uncolorable, compress
from brooks.base.pacing.meter import spent_by_all
from tests.support import small_graphs

SYMMETRIC = ["star", "acyclic"]
WAYS = ["columns", "rows", "both", *SYMMETRIC]


def obeys(graph, colors, by):
    """By the definition: each two classes make a forest, or one of stars."""
    if any(colors[v] == colors[w] for v, w in graph.edges):
        return False
    for pair in combinations({colors[v] for v in graph}, 2):
        part = graph.subgraph(v for v in graph if colors[v] in pair)
        has_path = any(part.degree[v] > 1 < part.degree[w] for v, w in part.edges)
        if not nx.is_forest(part) or (by == "star" and has_path):
            return False
    return True


def filled(pattern, symmetric=False):
    """With small integers, so that sums are exact."""
    matrix = sparse.csr_array(pattern, dtype=float, copy=True)
    matrix.data = np.random.default_rng(0).integers(1, 99, matrix.nnz).astype(float)
    return sparse.csr_array(matrix + matrix.T) if symmetric else matrix


def assert_recovers(found, matrix):
    recovered = found.recover(matrix @ found.right, found.left @ matrix)
    assert (recovered.dtype, recovered.nnz) == (matrix.dtype, matrix.nnz)
    assert (recovered != matrix).nnz == 0
    assert found.num_products == found.right.shape[1] + found.left.shape[0]


def arrow(size):
    rim = np.arange(1, size)
    half = sparse.coo_array((np.ones(size - 1), (0 * rim, rim)), (size, size))
    return filled(half + sparse.eye_array(size), symmetric=True)


def hessian_of(graph, diagonal=1):
    diagonal = sparse.diags_array(np.ones(len(graph)) * diagonal)
    return filled(nx.to_scipy_sparse_array(graph) + diagonal, symmetric=True)


@given(arrays(bool, array_shapes(min_dims=2, max_dims=2, min_side=0, max_side=9)))
def test_any_jacobian_is_recovered(pattern):
    found = {by: compress(pattern, by=by) for by in ("columns", "rows", "both")}
    for one in *found.values(), compress(pattern, by="both", method="fast"):
        assert_recovers(one, filled(pattern))
    assert found["both"].num_products == min(one.num_products for one in found.values())


@pytest.mark.parametrize("by", SYMMETRIC)
@given(small_graphs(12).filter(len), st.integers(0, 2**12), st.sampled_from(["auto", "fast"]))
def test_any_hessian_is_recovered(by, graph, bits, method):
    matrix = hessian_of(graph, bits >> np.arange(len(graph)) & 1)
    found = compress(matrix, by=by, method=method)
    assert_recovers(found, matrix)
    assert obeys(graph, dict(zip(graph, found.coloring.values(), strict=True)), by)


@pytest.mark.parametrize("by", SYMMETRIC)
@given(small_graphs(7).filter(len), st.lists(st.integers(0, 3), min_size=7, max_size=7))
def test_verify_and_the_bound_agree_with_the_definition(by, graph, colors):
    colors = dict(zip(graph, colors, strict=False))
    if obeys(graph, colors, by):
        brooks.verify(graph, colors, **{by: True})
        assert compress(hessian_of(graph), by=by).coloring.lower_bound <= len({*colors.values()})
    else:
        with pytest.raises(InvalidColoring):
            brooks.verify(graph, colors, **{by: True})


@pytest.mark.parametrize("by", SYMMETRIC)
@given(small_graphs(9), st.randoms())
def test_verify_judges_proper_colorings_by_the_definition(by, graph, random):
    colors = nx.greedy_color(graph, lambda graph, _: random.sample(list(graph), len(graph)))
    if obeys(graph, colors, by):
        brooks.verify(graph, colors, **{by: True})
    else:
        with pytest.raises(InvalidColoring, match="and one other"):
            brooks.verify(graph, colors, **{by: True})


@pytest.mark.parametrize("by", [*SYMMETRIC, "both"])
@pytest.mark.parametrize("time_limit", [0, 0.2])
@pytest.mark.parametrize(
    "graph",
    [nx.gnp_random_graph(200, 0.3, 1), nx.barabasi_albert_graph(900, 4, 1), nx.complete_graph(140)],
    ids=["past 64 colors", "hubs", "dense"],
)
def test_larger_patterns(graph, time_limit, by):
    matrix = hessian_of(graph)
    assert_recovers(found := compress(matrix, by=by, time_limit=time_limit), matrix)
    if by != "both":
        brooks.verify(matrix, found.coloring)


def test_star_recovery_is_direct():
    matrix = hessian_of(nx.barabasi_albert_graph(300, 3, 1))
    matrix.data = np.sqrt(matrix.data) * 10.0 ** (matrix.data % 30)
    assert_recovers(compress(matrix, by="star"), matrix)


@pytest.mark.parametrize(("by", "count"), [("both", 3), ("star", 2), ("acyclic", 2)])
def test_a_dense_row_and_column_cost_linear_work(by, count):
    costs = []
    for size in 50_000, 200_000:
        matrix, before = arrow(size), spent_by_all()
        found = compress(matrix, by=by)
        assert found.num_products == count
        costs.append(spent_by_all() - before)
        assert_recovers(found, matrix)
    assert costs[1] < 6 * costs[0]


def test_a_color_that_no_entry_needs_is_dropped():
    assert compress(hessian_of(nx.star_graph(5), 0), by="star").num_products == 1


@pytest.mark.parametrize("by", WAYS)
@pytest.mark.parametrize("dtype", ["f4", "f8", "g", "c8", "c16", "i2", "i8"])
def test_the_dtype_is_kept(by, dtype):
    pattern = hessian_of(nx.grid_2d_graph(5, 4))
    matrix = (pattern * (1 - 2j if dtype[0] == "c" else -1)).astype(dtype)
    assert_recovers(compress(matrix, by=by, dtype=dtype if dtype[0] == "i" else None), matrix)


@pytest.mark.parametrize("by", WAYS)
def test_vectors_one_at_a_time_and_many_matrices(by):
    found = pickle.loads(pickle.dumps(compress(matrix := arrow(9), by=by)))
    for one in 0 * matrix, matrix, 3 * matrix:
        right = (one @ v for v in found.right_vectors())
        recovered = found.recover(right, [v @ one for v in found.left_vectors()])
        assert (recovered.nnz, recovered.toarray().tolist()) == (25, one.toarray().tolist())
        recovered.eliminate_zeros()


def test_an_empty_product_may_be_left_out():
    matrix = filled(np.tri(3, 4))
    rows = compress(matrix, by="rows")
    assert (rows.recover(rows.left @ matrix) != matrix).nnz == 0
    for by in WAYS:
        assert compress(np.zeros((2, 2)), by=by).recover().shape == (2, 2)
        assert compress(np.zeros((0, 0)), by=by).num_products == 0


def test_seeds_are_tangents_for_jax():
    if not find_spec("jax"):
        pytest.skip("JAX is absent")
    # JAX starts threads, after which this process could not fork safely.
    program = """
import brooks, jax, numpy as np
f = lambda x: (x**2 + x[0] * x).at[0].set(jax.numpy.sin(x).sum())
x = jax.numpy.arange(1.0, 9)
found = brooks.compress(exact := jax.jacobian(f)(x), by="both")
right = jax.vmap(lambda v: jax.jvp(f, (x,), (v,))[1], 1, 1)(found.right)
left = (jax.vjp(f, x)[1](v)[0] for v in found.left_vectors())
np.testing.assert_allclose(found.recover(right, left).toarray(), exact, 1e-6)
print(found.num_products)
"""
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b"3"


@pytest.mark.parametrize("half", [sparse.tril, sparse.triu])
def test_one_triangle_on_request(half):
    assert_recovers(compress(half(arrow(6)), by="star", triangle=True), arrow(6))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: compress(np.tri(3), by="star"), r"\(1, 0\) but not \(0, 1\).*triangle=True"),
        (lambda: compress(arrow(3), triangle=True), r"no triangle.*\(0, 1\) and \(1, 0\)"),
        (lambda: compress(np.ones((2, 3)), by="acyclic"), "square, not 2 x 3"),
        (lambda: compress(arrow(3), by="stars"), "by is one of"),
        (lambda: compress(arrow(3), by="star", fixed={0: 1}), "cannot go with fixed colors"),
        (lambda: compress(arrow(3), by="both", k=2), "cannot go with k"),
        (lambda: compress(arrow(3), by="star", method="rlf"), "auto and fast"),
        (lambda: compress(arrow(3), dtype="text"), "dtype"),
        (lambda: compress(arrow(4), by="star").recover(np.ones((2, 4))), r"\(4, 2\), not \(2,"),
        (lambda: compress(arrow(4), by="star").recover([np.ones(4)]), "2 vectors, not 1"),
        (lambda: compress(arrow(4), by="rows").recover(), "left @ A is missing"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_too_few_products_are_proved_impossible():
    with pytest.raises(Uncolorable, match="a count shows"):
        compress(box(9, 9), by="acyclic", k=4)


@pytest.mark.parametrize(("flag", "shape"), [("--star", "path"), ("--acyclic", "cycle")])
def test_the_command(run, write, flag, shape):
    ring = write("g.txt", "a b\nb c\nc d\nd a\n")
    assert "coloring with 3 colors (optimal)" in run("color", ring, flag, "-o", "c.json").err
    assert run("verify", ring, "c.json").err.endswith("a count proves it optimal\n")
    assert run("color", ring, "-o", "plain.csv").status == 0
    status, _, said = run("verify", ring, "plain.csv", flag)
    assert (status, f"the {shape} '" in said, "and one other" in said) == (1, True, True)


@pytest.mark.parametrize("by", SYMMETRIC)
def test_no_peer_takes_fewer_products_on_the_public_patterns(graphs, by):
    if not (table := graphs.parent / "derivatives.csv").exists():
        pytest.skip("the peers' counts are absent")
    for row in csv.DictReader(table.read_text().splitlines()):
        if (name := row.pop("pattern")).startswith("real/"):
            graph = brooks.read(graphs / name)
            entries = np.ones(len(graph.neighbors)), graph.neighbors, graph.offsets
            matrix = filled(sparse.csr_array(entries) + sparse.eye_array(graph.num_vertices), True)
            assert_recovers(found := compress(matrix, by=by), matrix)
            peers = [int(n) for peer, n in row.items() if by == "acyclic" or "acyclic" not in peer]
            assert found.num_products <= min(peers), name
