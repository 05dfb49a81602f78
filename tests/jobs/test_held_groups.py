"""A graph that is held as groups, whose pairs would not fit in memory."""

import networkx as nx
import numpy as np
import pytest

import brooks
from brooks import Graph, InputError, InvalidColoring
from tests.support import assert_graph, assert_keeps_the_promise

HUGE = 100_000


@pytest.fixture(scope="module")
def crowd():
    return Graph.from_groups([range(HUGE), range(HUGE - 5, HUGE + 5), ["a", 0]])


@pytest.mark.parametrize(
    "wishes", [{}, {"method": "fast"}, {"balanced": True}, {"fixed": {"a": 7, 3: 0}}]
)
def test_a_huge_group_is_colored_and_verified_without_its_pairs(crowd, wishes):
    coloring = brooks.color(crowd, **wishes)
    brooks.verify(crowd, coloring, fixed=wishes.get("fixed"), balanced="balanced" in wishes)
    assert len({coloring[v] for v in range(HUGE)}) == coloring.num_colors == HUGE
    assert coloring.num_colors <= coloring.brooks_bound


def test_a_clash_in_a_huge_group_is_found(crowd):
    with pytest.raises(InvalidColoring, match="share a group"):
        brooks.verify(crowd, dict(brooks.color(crowd)) | {5: "x", 9: "x"})


def test_asking_for_too_many_pairs_is_refused(crowd):
    with pytest.raises(InputError, match="largest has 100,000 members"):
        _ = crowd.neighbors
    assert repr(crowd) == "<Graph: 100,006 vertices in groups>"


def test_a_membership_table_with_a_huge_group(run, write):
    table = write("t.csv", "room,guest\n" + "".join(f"hall,g{v}\n" for v in range(HUGE)))
    columns = "--group", "room", "--vertex", "guest"
    assert "in groups -> 100,000 colors" in run("color", table, *columns, "-o", "c.json").err
    assert run("verify", table, "c.json", *columns).status == 0


def test_groups_that_are_not_listed_keep_the_promise(monkeypatch):
    monkeypatch.setattr("brooks.engine.groups.conflicts.Groups._listed", lambda *_: None)
    rng = np.random.default_rng(0)
    for size in 2, 3, 4, 6:
        groups = [rng.choice(40, size, replace=False).tolist() for _ in range(120 // size)]
        conflicts = nx.compose_all(map(nx.complete_graph, groups))
        assert_keeps_the_promise(conflicts, brooks.color(graph := Graph.from_groups(groups)))
        assert_graph(graph, conflicts.edges)
