"""Growth, by counted work and allocated memory; and deadlines, by a clock that the test winds."""

import sys
import tracemalloc
from contextlib import suppress
from functools import partial

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import brooks
from brooks.base.pacing import deadline
from brooks.base.pacing.meter import spent_by_all
from tests.support import kneser


def star(size, first=0):
    return np.column_stack([np.full(size, first), first + 1 + np.arange(size)])


def dense_rows(size):
    matrix = np.zeros((3, size), bool)
    matrix[:2, 3:] = matrix[0, 1] = matrix[1, 2] = matrix[2, [0, 2]] = True
    return brooks.color_columns(sparse.csr_array(matrix))


def two_stars(size, **more):
    edges = np.concatenate([star(size), star(size, size + 1)])
    return brooks.color(edges, fixed={v: v for v in range(1, size + 1)}, **more)


def subdivided_cubic_and_pentagon(size):
    ring = np.arange(size)
    ends = np.concatenate([np.c_[ring, np.roll(ring, 1)], ring.reshape(2, -1).T])
    middles = size + np.arange(len(ends))
    pentagon = 3 * size + np.c_[np.arange(5), np.roll(np.arange(5), 1)]
    edges = np.concatenate([np.c_[ends[:, 0], middles], np.c_[ends[:, 1], middles], pentagon])
    return brooks.color_edges(edges)


# Each with its number of colors.
LOPSIDED = {
    "dense rows": (dense_rows, lambda n: n - 2),
    "fixed leaves": (two_stars, lambda n: n + 1),
    "fixed leaves and more": (partial(two_stars, balanced=True, old={0: 1}), lambda n: n + 1),
    "forced leaves": (
        lambda n: brooks.color(star(n), allowed=[["a", "b", "c"]] + [["a"]] * n),
        lambda n: 2,
    ),
    "a balanced hub": (lambda n: brooks.color(star(n), k=3, balanced=True), lambda n: 3),
    "one list at a hub": (
        lambda n: brooks.color(star(n), distance=2, k=n + 1, allowed={0: ["a"]}),
        lambda n: n + 1,
    ),
    "edges at a hub": (
        lambda n: brooks.color_edges(
            star(n), fixed={(0, 1): "a"}, old={(0, 2): "a"}, balanced=True
        ),
        lambda n: n,
    ),
    "parallel edges at a hub": (
        lambda n: brooks.color_edges(star(n).repeat(2, axis=0), parallel=True),
        lambda n: 2 * n,
    ),
    "a subdivided cubic graph": (subdivided_cubic_and_pentagon, lambda n: 3),
}


def costs(call):
    """The kernels' steps, the interpreter's calls and the peak of memory; and the result."""
    calls = 0

    def count(*_):
        nonlocal calls
        calls += 1

    before = spent_by_all()
    tracemalloc.start()
    sys.setprofile(count)
    try:
        result = call()
    finally:
        sys.setprofile(None)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    return np.array([spent_by_all() - before, calls, peak]), result


@pytest.mark.parametrize("name", LOPSIDED)
def test_costs_grow_in_proportion(name):
    call, colors = LOPSIDED[name]
    (small, _), (large, coloring) = (costs(partial(call, size)) for size in (12_000, 48_000))
    assert coloring.num_colors == colors(48_000)
    assert (large < 6 * small + [1_000_000, 0, 0]).all()


def test_a_bound_is_never_raised_to_fit_the_colors():
    for coloring, bound in (
        (dense_rows(10_500), 10_498),
        (subdivided_cubic_and_pentagon(400_000), 3),
    ):
        assert (coloring.num_colors, coloring.brooks_bound) == (bound, bound)


@pytest.fixture
def clock(monkeypatch):
    """Each reading is 10 seconds after the one before. Holds the readings so far."""
    readings = []

    def read():
        readings.append(10.0 * len(readings))
        return readings[-1]

    monkeypatch.setattr(deadline, "monotonic", read)
    return readings


def hidden_overfull_graph():
    """It needs Δ + 1 colors on its edges, which no count over a whole component shows."""
    graph = nx.complete_graph(16)
    graph.remove_edge(0, 1)
    graph.add_edges_from([(0, 16), (1, 16), (16, 17)])
    return graph


# Each with a number of colors that will not do, which no search can show.
ENDLESS = {
    "vertices": (partial(brooks.color, kneser()), 7),
    "distance 2": (partial(brooks.color, nx.random_regular_graph(8, 300, 1), distance=2), 16),
    "columns": (partial(brooks.color_columns, nx.incidence_matrix(kneser()).T), 7),
    "edges": (partial(brooks.color_edges, hidden_overfull_graph()), 15),
    "parallel": (partial(brooks.color_edges, hidden_overfull_graph(), parallel=True), 15),
}


@pytest.mark.parametrize("job", ENDLESS)
@pytest.mark.parametrize("demand", ["none", "k", "fixed", "allowed", "all"])
def test_every_job_stops_at_its_deadline(clock, job, demand):
    call, k = ENDLESS[job]
    labels = call().labels
    fixed, allowed = {labels[0]: 0}, [range(k)] * len(labels)
    wanted = {
        "none": {},
        "k": {"k": k},
        "fixed": {"fixed": fixed},
        "allowed": {"allowed": allowed},
        "all": {"k": k, "fixed": fixed, "allowed": allowed, "old": fixed, "balanced": True},
    }[demand]
    clock.clear()
    with suppress(brooks.GaveUp):
        assert not call(time_limit=400, **wanted).optimal
    assert 400 <= clock[-1] < 700


def test_counting_the_conflicts_of_a_dense_matrix_stops_at_the_deadline(clock):
    matrix = sparse.csr_array(np.random.default_rng(0).random((100, 20_000)) < 0.5)
    (steps, *_), coloring = costs(partial(brooks.color_columns, matrix, time_limit=1))
    brooks.verify(matrix, coloring)
    assert steps < 60 * matrix.nnz
