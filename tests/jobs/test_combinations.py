"""Any constraints, in any job, against brute force on the conflicts as NetworkX lists them."""

from collections import Counter
from functools import partial
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import brooks
from brooks import InputError, Uncolorable
from tests.support import assert_proper, atlas, brooks_bound, colorable, shuffled, small_graphs

COLORS = ["Mon", "Tue", 0, 2]


def sharing(things, groups_of):
    conflicts = nx.empty_graph(things)
    conflicts.add_edges_from(
        (a, b) for a, b in combinations(things, 2) if {*groups_of(a)} & {*groups_of(b)}
    )
    return conflicts


@st.composite
def jobs(draw):
    """The function that colors, the one that verifies, and the conflicts."""
    name = draw(st.sampled_from(["vertices", "distance", "edges", "parallel", "columns"]))
    data = draw(small_graphs(most=5 if name == "edges" else 7))
    call, flags, conflicts = brooks.color, {}, data
    if name == "distance":
        flags, conflicts = {"distance": 2}, nx.power(data, 2)
    elif name == "edges":
        call, conflicts = brooks.color_edges, sharing(list(data.edges), tuple)
    elif name == "parallel":
        pairs = draw(st.lists(st.sampled_from(list(combinations(range(4), 2))), max_size=7))
        data = nx.empty_graph(4, nx.MultiGraph)
        data.add_edges_from(pairs)
        call, flags = brooks.color_edges, {"parallel": True}
        conflicts = sharing(list(data.edges), lambda edge: edge[:2])
    elif name == "columns":
        cells = draw(st.lists(st.integers(0, 1), min_size=18, max_size=18))
        call, data = brooks.color_columns, np.reshape(cells, (3, 6))
        conflicts = sharing(range(6), lambda column: data[:, column].nonzero()[0])
    return partial(call, data, **flags), partial(brooks.verify, data), conflicts


@st.composite
def demands(draw, conflicts):
    def sometimes(strategy):
        return draw(st.none() | strategy)

    def for_some(strategy):
        return {v: value for v in conflicts if (value := sometimes(strategy)) is not None}

    k, wanted = sometimes(st.integers(0, 5)), {"balanced": draw(st.booleans())}
    if draw(st.booleans()):
        lists = st.lists(st.sampled_from(COLORS), min_size=1, unique=True)
        wanted["allowed"] = {v: draw(lists) for v in conflicts} if k is None else for_some(lists)
    if draw(st.booleans()):
        fixed = wanted["fixed"] = {}
        for v, color in for_some(st.sampled_from(COLORS)).items():
            is_listed = color in wanted.get("allowed", {}).get(v, COLORS)
            if is_listed and all(fixed.get(w) != color for w in conflicts[v]):
                fixed[v] = color
    if draw(st.booleans()):
        wanted["old"] = for_some(st.sampled_from(COLORS))
    return wanted | {"k": k}


def is_possible(conflicts, k=None, fixed=(), allowed=(), **_):
    own = dict(allowed) | {v: [color] for v, color in dict(fixed).items()}
    every = COLORS + list(range(10, 10 + (len(conflicts) if k is None else k)))
    return any(
        colorable(conflicts, {v: [c for c in own.get(v, every) if c in some] for v in conflicts})
        for some in combinations(every, len(every) if k is None else k)
    )


def assert_meets(conflicts, coloring, k=None, fixed=(), allowed=(), old=None, balanced=False):
    assert_proper(conflicts, coloring)
    own = dict(allowed) | {v: [color] for v, color in dict(fixed).items()}
    assert all(coloring[v] in colors for v, colors in own.items())
    sizes = Counter(coloring.values())
    assert coloring.lower_bound <= len(sizes) == coloring.num_colors
    assert k is None or len(sizes) <= k
    if old is not None:
        assert set(coloring.moved) == {v for v in old if old[v] != coloring[v]}
    for v in conflicts if balanced else ():
        free = set(own.get(v, sizes)) & set(sizes) - {coloring[w] for w in conflicts[v]}
        assert all(sizes[color] + 1 >= sizes[coloring[v]] for color in free)
    if not own and balanced and k is not None:
        assert len(sizes) == min(k, len(conflicts))
    elif not own:
        assert len(sizes) <= brooks_bound(conflicts)


@settings(max_examples=600)
@given(jobs(), st.data())
def test_any_combination_agrees_with_brute_force(job, data):
    color, verify, conflicts = job
    wanted = data.draw(demands(conflicts))
    if is_possible(conflicts, **wanted):
        coloring = color(**wanted)
        assert_meets(conflicts, coloring, **wanted)
        verify(coloring, **wanted)
        fewer = {name: wanted[name] for name in getattr(coloring.witness, "under", ())}
        assert not len(conflicts) or not is_possible(conflicts, coloring.lower_bound - 1, **fewer)
        return
    with pytest.raises(Uncolorable) as refusal:
        color(**wanted)
    witness = refusal.value.witness
    needed = {name: wanted[name] for name in {*witness.under} - {"k"}}
    k = wanted["k"] if "k" in witness.under or "allowed" not in witness.under else None
    assert not is_possible(conflicts.subgraph(witness.vertices), k, **needed)


@given(jobs(), st.data())
def test_an_old_coloring_that_meets_everything_stays(job, data):
    color, _, conflicts = job
    wanted = data.draw(demands(conflicts)) | {"old": None, "balanced": False}
    if is_possible(conflicts, **wanted):
        first = dict(color(**wanted))
        again = color(**wanted | {"old": first})
        assert (dict(again), again.moved) == (first, ())


@given(jobs(), st.data())
def test_a_start_that_meets_everything_needs_no_search(job, data):
    color, _, conflicts = job
    wanted = data.draw(demands(conflicts))
    if is_possible(conflicts, **wanted):
        start = dict(color(**wanted))
        assert_meets(conflicts, color(**wanted, start=start, time_limit=0), **wanted)


def test_an_old_coloring_may_use_other_listed_colors_than_a_search_would():
    assert brooks.color([(0, 1)], k=3, allowed={0: [0], 1: [1, 2]}, old={0: 0, 1: 2}).moved == ()


def test_a_repair_that_gives_up_keeps_to_the_fewest_colors_found():
    graph, bests = nx.gnp_random_graph(120, 0.5, seed=1), []
    for old in None, {0: 5}:
        with pytest.raises(brooks.GaveUp) as outcome:
            brooks.color(graph, k=14, old=old, time_limit=0)
        bests.append(outcome.value.best.num_colors)
    assert bests[0] == bests[1]


def test_a_timetable_with_everything():
    exams = nx.gnp_random_graph(120, 0.08, seed=1)
    periods = [f"{day} {half}" for day in ("Tue", "Wed", "Thu", "Fri") for half in ("am", "pm")]
    fixed, allowed = (
        {0: "Fri am", 1: "Tue pm"},
        {v: periods[: 6 if v % 4 == 2 else 8] for v in exams},
    )
    wanted = {"k": 8, "fixed": fixed, "allowed": allowed, "balanced": True}
    timetable = brooks.color(exams, **wanted)
    assert_meets(exams, timetable, **wanted)
    assert Counter(timetable.values()) == dict.fromkeys(periods, 15)


def assert_equitable(graph, k):
    coloring = brooks.color(graph, k=k, balanced=True)
    assert_proper(graph, coloring)
    sizes = list(map(len, coloring.classes()))
    assert (len(sizes), max(sizes) - min(sizes) <= 1) == (min(k, len(graph)), True)


def test_more_colors_than_the_degree_give_equal_classes():
    for graph in atlas()[1::3]:
        for more in 1, 2:
            assert_equitable(graph, max(degree for _, degree in graph.degree) + more)


@pytest.mark.parametrize("seed", range(40))
def test_equal_classes_where_single_moves_get_stuck(seed):
    degree = 2 + seed % 6
    pieces = [nx.complete_bipartite_graph(degree, degree)] * (1 + seed % 4)
    pieces += [nx.complete_graph(degree + 1)] * (seed % 3) + [nx.star_graph(degree)] * (seed % 2)
    assert_equitable(shuffled(nx.disjoint_union_all(pieces), seed), degree + 1)
    assert_equitable(nx.random_regular_graph(degree, 2 * (degree + 1), seed), degree + 1)


def test_a_star_with_k_colors_has_k_classes():
    star = nx.star_graph(3)
    for k, sizes in (2, [1, 3]), (3, [1, 1, 2]), (4, [1] * 4), (10**12, [1] * 4):
        assert sorted(map(len, brooks.color(star, k=k, balanced=True).classes())) == sizes


@pytest.mark.parametrize(
    ("wanted", "cause"),
    [
        ({"method": "dsatur", "k": 3}, "cannot go with a number of colors"),
        ({"fixed": {0: "a"}, "allowed": [["b"], ["a"]]}, "not on its list"),
        ({"allowed": {0: ["a"]}}, "vertex 1 has no list"),
        ({"fixed": {0: "a"}, "start": {0: "b", 1: "a"}}, "but is fixed to 'a'"),
        ({"balance": True}, "unknown option balance"),
    ],
)
def test_what_has_no_meaning_is_refused(wanted, cause):
    with pytest.raises(InputError, match=cause):
        brooks.color([(0, 1)], **wanted)
