"""Claims in a JSON result that `brooks verify` must refute, or own up to not checking."""

import json

import networkx as nx
import pytest

from tests.support import queens

PATH = "a b\nb c\nc d\n"
FOUR = {"colors": dict(zip("abcd", range(4), strict=True)), "lower_bound": 4, "optimal": True}
TWO = {"colors": {"a": 0, "b": 1, "c": 0, "d": 1}}


def solver(vertices, **more):
    return {"witness": {"kind": "solver", "vertices": list(vertices), **more}}


def edge_list(graph):
    return "\n".join(nx.generate_edgelist(graph, data=False))


@pytest.mark.parametrize(
    "record",
    [
        FOUR,
        FOUR | solver("abcd"),
        FOUR | solver("abcd", reason="search"),
        FOUR | solver("abcd", reason="count"),
        FOUR | solver("aaaa"),
        FOUR | solver(""),
        FOUR | solver("abcd", under=["luck"]),
        FOUR | solver("abcd", under=["allowed"]),
        FOUR | {"lower_bound": 1} | solver("a"),
        TWO | {"lower_bound": 2} | solver("ac"),
        TWO | {"lower_bound": 2} | solver("ab", signed=True),
        TWO | {"optimal": "yes"},
        TWO | {"subject": "faces"},
        TWO | {"outcome": "fine"},
        TWO | {"outcome": "uncolorable"},
        TWO | {"lower_bound": -1},
        TWO | {"brooks_bound": 7},
        TWO | {"moved": 3},
        TWO | {"witness": 5},
    ],
)
def test_a_false_claim_about_a_path_is_refuted(run, write, record):
    assert run("verify", write("g.txt", PATH), write("c.json", json.dumps(TWO))).status == 0
    assert run("verify", "g.txt", write("c.json", json.dumps(record))).status == 1


def test_a_bound_below_brooks_is_refuted_by_a_quick_coloring(run, write):
    graph = nx.petersen_graph()
    graph.add_edges_from((0, leaf) for leaf in range(10, 15))
    honest = json.loads(run("color", write("g.txt", edge_list(graph)), "--json").out)
    colors = honest["colors"] | {"14": 3}
    record = {"colors": colors, "lower_bound": 4, "optimal": True} | solver(graph)
    assert "does not need 4" in run("verify", "g.txt", write("c.json", json.dumps(record))).err


def test_what_was_not_checked_is_said_for_one_graph_and_for_several(run, write, monkeypatch):
    monkeypatch.setattr("brooks.jobs.proving.refuting._SEARCH_SECONDS", 0)
    hard, easy = (nx.to_graph6_bytes(g, header=False) for g in (queens(6), nx.path_graph(3)))
    for graphs in hard, hard + easy:
        run("color", write("g.g6", graphs), "--time-limit", "inf", "-o", "c.json")
        status, _, err = run("verify", "g.g6", "c.json")
        assert (status, "7 comes from a search, and was not checked" in err) == (0, True)
    write("c.json", json.dumps(TWO | {"approved": True}))
    assert "'approved' was not checked" in run("verify", write("g.txt", PATH), "c.json").err


@pytest.mark.parametrize("lists", ["a,x\nb,x;y\nc,y\nd,z\n", "a,x\nb,\nc,y\nd,z\n"])
def test_a_refutation_of_lists_holds_for_those_lists_alone(run, write, lists):
    given = "--allowed", write("lists.csv", "vertex,color\n" + lists)
    assert run("color", write("g.txt", PATH), *given, "-o", "c.json").status == 1
    assert "valid: no coloring" in run("verify", "g.txt", "c.json", *given).err
    assert run("verify", "g.txt", "c.json").status == 1
    write("lists.csv", "vertex,color\na,x\nb,w\nc,y\nd,z\n")
    assert run("verify", "g.txt", "c.json", *given).status == 1


def test_a_proof_says_which_kind_it_is(run, write):
    def witness(*options):
        record = json.loads(run("color", "g.txt", *options, "--json").out)
        assert run("verify", "g.txt", write("c.json", json.dumps(record)), *options).status == 0
        return [record["witness"].get(field) for field in ("kind", "reason", "under")]

    write("g.txt", edge_list(nx.complete_graph(5)))
    assert witness() == ["clique", None, None]
    assert witness("--edges") == ["solver", "count", []]
    write("g.txt", edge_list(nx.mycielski_graph(4)))
    assert witness("--colors", 3) == ["solver", "search", []]
    write("g.txt", PATH)
    assert witness("--fixed", write("f.csv", "a,x\nc,y\nd,z\n")) == ["solver", "count", ["fixed"]]


def test_a_refutation_needs_the_constraints_that_it_is_under(run, write):
    record = {"outcome": "uncolorable", "colors": None, "lower_bound": 3}
    write("c.json", json.dumps(record | solver("abcd", reason="search", under=["fixed"])))
    status, _, err = run("verify", write("g.txt", PATH), "c.json", "--colors", 2)
    assert (status, "--fixed FILE checks its proof" in err) == (1, True)


def test_moved_edges_are_checked(run, write):
    given = "--edges", "--repair", write("old.csv", "source,target,color\na,b,0\nb,c,0\nc,d,1\n")
    run("color", write("g.txt", PATH), *given, "-o", "c.json")
    assert "valid: 3 edges, 2 colors; 1 moved" in run("verify", "g.txt", "c.json", *given).err
