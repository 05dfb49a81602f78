import json

import networkx as nx
import pytest

PATH = "a b\nb c\n"


@pytest.mark.parametrize(
    ("content", "status", "message"),
    [
        ("vertex,color\na,0\nb,1\nc,0\n", 0, "valid: 3 vertices, 2 colors"),
        ("Colour;Vertex\r\nred;a\r\nblue;b\r\nred;c\r\n", 0, "valid"),
        ("c 0\nb 1\na 0\n", 0, "valid"),
        ('{\n "a": 0,\n "b": 1,\n "c": 0\n}', 0, "valid"),
        ("a,0\nb,1\nc,0\nd,0\n", 0, "given:4: there is no vertex 'd'"),
        ("a,0.0\nb,1.0\nc,1.0\n", 1, "invalid: the edge 'b' - 'c' has color 1 at both ends"),
        ("a,0\nb,1\n", 1, "invalid: vertex 'c' has no color"),
        ("a,0\nb,1\nc,\n", 1, "invalid: vertex 'c' has no color"),
        ("a,0\nb,1\nc,0\nb,2\n", 2, "given:4: vertex 'b' is given a second color"),
        ('{"a": 1, "b": 1, "c": 0, "a": 0}', 2, "second color"),
        ('{"a": 0,\n"b": }', 2, "given:2: invalid JSON"),
        ("a\nb\n", 2, "given:1: expected a vertex and a color"),
        ("", 2, "given:1: "),
    ],
)
def test_colorings_as_people_write_them(run, write, content, status, message):
    outcome = run("verify", write("g.txt", PATH), write("given", content))
    assert outcome.status == status
    assert message in outcome.err


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"witness": {"kind": "clique", "vertices": [0, 1, 2]}}, "not a clique"),
        ({"witness": {"kind": "clique", "vertices": [0, 1]}}, "not a clique"),
        ({"witness": {"kind": "clique", "vertices": [0, 1, 1]}}, "not a clique"),
        ({"witness": {"kind": "odd_cycle", "vertices": [0, 2, 1, 3, 4]}}, "not an odd cycle"),
        ({"witness": {"kind": "odd_cycle", "vertices": [0, 1, 2, 3, 8, 5]}}, "not an odd cycle"),
        ({"witness": {"kind": "clique", "vertices": [0, 1, 99]}}, "names 99"),
        ({"witness": "trust me"}, "needs a kind"),
        ({"witness": None}, "no witness"),
        ({"lower_bound": 4}, "lower_bound cannot be 4"),
        ({"lower_bound": 2}, "called optimal"),
        ({"num_colors": 2}, "num_colors is given as 2"),
        ({"brooks_bound": 4}, "brooks_bound is given as 4"),
        ({"edges": 14}, "edges is given as 14"),
    ],
)
def test_false_claims_in_a_json_result_are_caught(run, write, change, message):
    nx.write_edgelist(nx.petersen_graph(), "g.txt", data=False)
    record = json.loads(run("color", "g.txt", "--json").out)
    outcome = run("verify", "g.txt", write("r.json", json.dumps(record)))
    assert "an odd cycle proves it optimal" in outcome.err
    outcome = run("verify", "g.txt", write("r.json", json.dumps(record | change)))
    assert outcome.status == 1
    assert message in outcome.err


def test_a_solvers_bound_is_proved_again_or_said_to_be_unchecked(run, monkeypatch):
    nx.write_edgelist(nx.chvatal_graph(), "g.txt", data=False)
    run("color", "g.txt", "--time-limit", "inf", "-o", "r.json")
    assert "a new search, whose proof was checked, proves" in run("verify", "g.txt", "r.json").err
    monkeypatch.setattr("brooks.jobs.proving.refuting.has_solver", lambda: False)
    assert "was not checked" in run("verify", "g.txt", "r.json").err


def test_a_refutation_is_checked_against_its_k(run, write):
    run("color", write("g.txt", "a b\nb c\nc a\n"), "--colors", 2, "-o", "r.json")
    statuses = [
        run("verify", "g.txt", "r.json", *k).status for k in ([], ["--colors", 2], ["--colors", 3])
    ]
    assert statuses == [1, 0, 1]


@pytest.mark.parametrize("job", ["--edges", "--distance=2", "--columns", "--rows"])
def test_a_json_result_says_what_it_colors(run, write, job):
    write("m.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 3\n2 1\n3 2\n4 3\n")
    record = json.loads(run("color", "m.mtx", job, "--json").out)
    assert (
        "a clique proves it optimal"
        in run("verify", "m.mtx", write("r.json", json.dumps(record))).err
    )
    record["witness"]["vertices"][:2] = [[1, 2], [3, 4]] if job == "--edges" else [1, 4]
    assert run("verify", "m.mtx", write("r.json", json.dumps(record))).status == 1


@pytest.mark.parametrize(
    ("options", "content", "message"),
    [
        (["--colors", 1], "", "more than 1"),
        (["--distance", 2], "", "both have color 0"),
        (["--allowed", "given"], "a,0\nb,1\nc,1,2\nd,0\n", "'c' has color 0, which is not allowed"),
        (["--fixed", "given"], "b,2\n", "fixed to 2"),
        (["--balance"], "", "not balanced"),
    ],
)
def test_each_job_has_its_check(run, write, options, content, message):
    write("g.csv", "a,b\nb,c\nd,\n")
    write("given", content)
    write("colors.csv", "a,0\nb,1\nc,0\nd,0\n")
    outcome = run("verify", "g.csv", "colors.csv", *options)
    assert outcome.status == 1
    assert message in outcome.err


def test_a_repair_is_checked_against_the_old_coloring(run, write):
    write("g.txt", "a b\nb c\nc a\n")
    record = json.loads(
        run("color", "g.txt", "--repair", write("old", "a,0\nb,1\nc,0\n"), "--json").out
    )
    for moved, status in (record["moved"], 0), (["b"], 1):
        write("r.json", json.dumps(record | {"moved": moved}))
        assert run("verify", "g.txt", "r.json", "--repair", "old").status == status
