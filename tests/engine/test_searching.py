import os
import pickle
import threading
from itertools import islice
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import brooks
from benchmarks import families
from brooks import GaveUp, InputError, InputWarning, Uncolorable
from brooks.base.proof import clique
from brooks.engine.search import lower, upper
from brooks.engine.search.backtracking import Backtracking
from brooks.engine.search.notes import Notes
from tests.support import (
    adjacency,
    assert_keeps_the_promise,
    assert_proper,
    assert_witness,
    chromatic_number,
    kneser,
    planted,
    queens,
    small_graphs,
)

HARD = nx.gnp_random_graph(200, 0.5, seed=1)


def assert_nothing_is_left_running(threads):
    assert threading.active_count() == threads
    if hasattr(os, "WNOHANG"):
        with pytest.raises(ChildProcessError):
            os.waitpid(-1, os.WNOHANG)


@given(small_graphs(most=9))
def test_the_chromatic_number_is_that_of_brute_force(graph):
    coloring, truth = brooks.minimize(graph, time_limit=None), chromatic_number(graph)
    assert_keeps_the_promise(graph, coloring)
    assert (coloring.num_colors, coloring.optimal) == (truth, True)
    assert brooks.color_with(graph, truth).num_colors == truth
    if truth:
        with pytest.raises(Uncolorable) as refusal:
            brooks.color_with(graph, truth - 1)
        assert chromatic_number(graph.subgraph(refusal.value.witness.vertices)) == truth


@pytest.mark.parametrize("engine", [upper.evict, upper.break_out])
@pytest.mark.parametrize(("graph", "fewest"), [(queens(7), 7), (planted(120, 6, 0.4), 6)])
def test_a_local_search_alone_finds_the_fewest_colors(engine, graph, fewest):
    graph = nx.convert_node_labels_to_integers(graph)
    own, edge = adjacency(graph), clique(next(iter(graph.edges)))
    notes = Notes(own, np.arange(len(graph), dtype=np.int32), len(graph), edge, edge, fewest)
    for _ in islice(engine(notes, 1), 3000):
        if not notes.is_open:
            break
    assert len(set(notes.colors)) == fewest
    assert_proper(graph, dict(enumerate(notes.colors)))


class SlowToStart:
    """Backtracking that gets nowhere in its first turn."""

    def __init__(self, *arguments):
        self._search, self._started = Backtracking(*arguments), False
        self.meter, self.coloring = self._search.meter, self._search.coloring

    def run(self, budget):
        started, self._started = self._started, True
        return self._search.run(budget) if started else None


@pytest.mark.parametrize("has_solver", [True, False])
@pytest.mark.parametrize(
    ("graph", "truth"),
    [
        (nx.mycielski_graph(4), 4),
        (nx.mycielski_graph(5), 5),
        (queens(6), 7),
        (nx.wheel_graph(8), 4),
    ],
)
def test_graphs_that_need_more_than_their_largest_clique(monkeypatch, graph, truth, has_solver):
    monkeypatch.setattr(lower, "has_solver", lambda: has_solver)
    # Backtracking would settle graphs this small before the solver's turn came.
    monkeypatch.setattr(lower, "_BACKTRACKING_TURNS", 0)
    monkeypatch.setattr(lower, "Backtracking", SlowToStart)
    verdicts = []

    class Watched(lower.Solver):
        def solve(self, conflicts):
            answer = super().solve(conflicts)
            verdicts.append(answer[0])
            return answer

    monkeypatch.setattr(lower, "Solver", Watched)
    coloring = brooks.minimize(graph, time_limit=None)
    assert_keeps_the_promise(graph, coloring)
    assert (coloring.num_colors, coloring.optimal, coloring.witness.kind) == (truth, True, "solver")
    assert False in verdicts if has_solver else not verdicts


def test_a_witness_that_needs_fewer_colors_than_claimed_is_not_believed():
    witness = SimpleNamespace(kind="solver", vertices=range(11))
    assert_witness(nx.mycielski_graph(4), SimpleNamespace(witness=witness, lower_bound=4))
    with pytest.raises(AssertionError):
        assert_witness(nx.mycielski_graph(4), SimpleNamespace(witness=witness, lower_bound=5))


def test_the_solver_proves_what_backtracking_cannot_and_then_ends(monkeypatch):
    monkeypatch.setattr("brooks.engine.search.contest.MOST_VERTICES", 0)  # no argument helps
    threads = threading.active_count()
    best = brooks.minimize(nx.mycielski_graph(6), time_limit=None)
    assert (best.optimal, best.witness.reason) == (True, "search")
    assert_nothing_is_left_running(threads)


def test_a_solver_that_cannot_start_is_reported_and_done_without(monkeypatch):
    monkeypatch.setattr(lower, "_BACKTRACKING_TURNS", 0)
    monkeypatch.setattr("sys.executable", "no-such-python")
    with pytest.warns(InputWarning, match="solver's process failed"):
        assert brooks.minimize(nx.gnp_random_graph(60, 0.5, seed=1), time_limit=None).optimal


def test_blocks_and_components_are_settled_one_by_one():
    graph = nx.disjoint_union_all([queens(6), planted(150, 7, 0.3), queens(7), queens(6)])
    graph.add_edges_from([(0, 36), (40, 200)])
    coloring = brooks.minimize(graph, time_limit=None)
    assert_keeps_the_promise(graph, coloring)
    assert (coloring.num_colors, coloring.optimal) == (7, True)


def test_a_small_obstruction_is_found_in_a_large_graph():
    size = 20_000
    edges = np.vstack(
        [families.random_regular(size, 4), size + np.array(nx.mycielski_graph(4).edges)]
    )
    with pytest.raises(Uncolorable) as refusal:
        brooks.color_with(np.vstack([edges, [(0, size), (1, size + 1)]]), 3, time_limit=None)
    assert set(range(size, size + 11)) <= set(refusal.value.witness.vertices)


@pytest.mark.parametrize("graph", [queens(7), planted(200, 8, 0.3), nx.mycielski_graph(6)])
def test_the_result_does_not_depend_on_the_threads(graph):
    first, *others = (brooks.minimize(graph, time_limit=None, threads=n) for n in (1, 2, 5))
    assert all((other, other.witness) == (first, first.witness) for other in others)


def test_giving_up_keeps_the_best_and_leaves_nothing_running():
    threads, reports = threading.active_count(), []
    with pytest.raises(GaveUp) as failure:
        brooks.color_with(HARD, 19, time_limit=0.5, progress=reports.append)
    assert_nothing_is_left_running(threads)
    best = pickle.loads(pickle.dumps(failure.value)).best
    assert_keeps_the_promise(HARD, best)
    counts = [report.num_colors for report in reports]
    assert counts == sorted(counts, reverse=True)
    assert counts[0] > counts[-1] == best.num_colors > 19 >= best.lower_bound


def test_an_error_in_the_callback_ends_the_search():
    def stop(progress):
        if progress.seconds > 0.3:
            raise LookupError

    threads = threading.active_count()
    with pytest.raises(LookupError):
        brooks.minimize(kneser(), time_limit=None, progress=stop)
    assert_nothing_is_left_running(threads)


def test_the_result_is_never_worse_than_the_start():
    graph = planted(300, 12, 0.25)
    assert brooks.color(graph).num_colors > 12
    coloring = brooks.minimize(graph, time_limit=0, start={v: f"slot {v % 12}" for v in graph})
    assert coloring.num_colors == 12
    assert_keeps_the_promise(graph, brooks.minimize(graph, time_limit=0, start=list(graph)))


def test_the_brooks_bound_needs_no_time():
    graph = nx.random_regular_graph(3, 2000, seed=1)
    assert_proper(graph, brooks.color_with(graph, 3, time_limit=0))


@pytest.mark.parametrize(
    ("graph", "k", "kind"),
    [
        (nx.complete_graph(5), 4, "clique"),
        (nx.petersen_graph(), 2, "odd_cycle"),
        ([(0, 1)], 0, "clique"),
    ],
)
def test_a_refusal_has_its_proof(graph, k, kind):
    with pytest.raises(Uncolorable, match="will not do") as refusal:
        brooks.color_with(graph, k)
    copy = pickle.loads(pickle.dumps(refusal.value))
    assert copy.witness.kind == kind
    assert copy.lower_bound > k


@pytest.mark.parametrize(
    "options",
    [
        {"k": -1},
        {"k": 2.5},
        {"time_limit": -1},
        {"time_limit": float("nan")},
        {"threads": 0},
        {"start": [0, 0]},
        {"start": {0: 0}},
        {"progress": True},
    ],
)
def test_wrong_arguments_are_refused(options):
    with pytest.raises(InputError):
        brooks.color_with([(0, 1)], **{"k": 2} | options)
