"""The partitions' steps without a scheduler, and then a few runs on a cluster on the loopback."""

import gzip
import logging
import os
import signal
import warnings
from pathlib import Path
from types import SimpleNamespace

import dask.dataframe as dd
import networkx as nx
import numpy as np
import pandas as pd
import psutil
import pyarrow as pa
import pytest
from distributed import Client, LocalCluster
from hypothesis import given
from hypothesis import strategies as st

import brooks
from benchmarks import families
from brooks import InputError, InputWarning, InvalidColoring
from brooks.cluster import mending, parts, running, text_pieces
from brooks.cluster.edges import open_edges
from brooks.reading.options import Options
from tests.support import assert_proper, small_graphs

LOOPBACK = {
    "host": "127.0.0.1",
    "protocol": "tcp://",
    "dashboard_address": "127.0.0.1:0",
    "worker_dashboard_address": "127.0.0.1:0",
    "silence_logs": logging.CRITICAL,
    "threads_per_worker": 1,
}


class RoundsByHand:
    """Does what `Rounds` has Dask do, fast enough for hundreds of graphs."""

    def __init__(self, edges, count):
        table = pa.table(dict(zip("st", np.array(edges, np.int32).reshape(-1, 2).T, strict=True)))
        self.count, self.number, self.states = count, 0, [None] * count
        self._sent = [parts.send_home(table, count)]
        self.parts = [parts.build(i, self._mail(i), count, pa.int32()) for i in range(count)]
        self._sent = []

    def _mail(self, to):
        return {sender: mail[to] for sender, mail in enumerate(self._sent) if to in mail}

    def step(self, function, *arguments):
        self.number += any(self._sent)
        own = zip(self.parts, self.states, map(self._mail, range(self.count)), strict=True)
        self.states, self._sent, reports = zip(
            *[function(*x, *arguments) for x in own], strict=True
        )
        return reports

    gather = step

    def keep(self, function):
        self.states, self._sent = list(map(function, self.states)), []

    def submit(self, function, *arguments):
        return function(*arguments)

    def fetch(self, function, value):
        return function(value)


def by_hand(edges, count):
    found, frames = running.color_parts(rounds := RoundsByHand(edges, count), 0, lambda line: None)
    table = pd.concat(frames)
    colors = dict(zip(table.vertex, table.color, strict=True))
    graph = nx.Graph(np.array(edges).tolist())
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    assert_proper(graph, colors)
    assert (len(table), set(table.color)) == (len(graph), set(range(found["num_colors"])))
    return SimpleNamespace(**found, rounds=rounds.number, graph=graph)


def assert_within_the_bound(found):
    assert found.num_colors <= found.brooks_bound == brooks.color(found.graph).brooks_bound


@given(small_graphs(12), st.integers(1, 5))
def test_any_small_graph_is_colored_within_the_bound(graph, count):
    graph = nx.convert_node_labels_to_integers(graph)
    found = by_hand([*graph.edges, *zip(graph, graph, strict=True)], count)
    assert_within_the_bound(found)
    assert found.lower_bound <= brooks.minimize(graph, time_limit=None).num_colors


TIGHT = {
    "cubic": families.random_regular(3000, 3),
    "quartic": families.random_regular(1000, 4),
    "diamonds": families.diamond_ring(1000),
    "bridges": families.bridged_chain(1000),
    "prism": nx.circular_ladder_graph(301).edges,
    "cliques": families.cliques(100),
    "cubic and a clique": [*families.random_regular(500, 3), *(500 + families.cliques(4))],
    "path": families.path(5000),
    "cycles": nx.disjoint_union_all(map(nx.cycle_graph, range(4, 70, 2))).edges,
    "odd cycle": [*families.path(50), *(100 + families.odd_cycle(1001))],
    "dense": nx.complete_graph(300).edges,
    "dense but for an edge": list(nx.complete_graph(60).edges)[1:],
    "hub": families.star(20_000),
}


@pytest.mark.parametrize("region", [100, 100_000])
@pytest.mark.parametrize("name", TIGHT)
def test_the_bound_holds_where_it_is_tight_in_a_few_dozen_rounds(monkeypatch, name, region):
    monkeypatch.setattr(running, "_LEAST_REGION", region)
    assert_within_the_bound(found := by_hand(list(TIGHT[name]), 7))
    assert found.rounds <= 60


def test_colors_stay_near_largest_first():
    for edges in families.uniform_random(1500, 15_000), families.preferential_attachment(1500, 10):
        greedy = nx.greedy_color((found := by_hand(edges, 10)).graph, "largest_first")
        assert found.num_colors <= 1.15 * (max(greedy.values()) + 1) + 1


def test_what_cannot_be_mended_gets_a_warning(monkeypatch):
    monkeypatch.setattr(mending, "color_by_degree_lists", lambda g, _: np.full(g.size, -1))
    monkeypatch.setattr(mending, "_LARGEST_RADIUS", 2)
    with pytest.warns(InputWarning, match=r"used Δ \+ 1 = 4 colors"):
        found = by_hand(list(nx.circular_ladder_graph(101).edges), 3)
    assert (found.num_colors, found.brooks_bound) == (4, 3)


def frame_of(edges, count=2):
    return dd.from_pandas(pd.DataFrame(list(edges), columns=["source", "target"]), count)


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(processes=False, n_workers=1, **LOOPBACK) as own:
        yield own


@pytest.fixture
def client(cluster, write):
    with Client(cluster) as own:
        yield own


def rows_of(client, edges, **options):
    found = open_edges(client, edges, Options.of(options))
    tables = client.compute(found.pieces, sync=True)
    return [(row["source"], row["target"]) for table in tables for row in table.to_pylist()]


@pytest.mark.parametrize(
    "text",
    [
        "source,target\n007,7\n7,NA\nNA,\n,x\n7,007\nx,x\n",
        "\ufeffweight;from;to\r\n0,5;1;2\r\n1,5;2;3\r\n",
        '# a graph\n"Lee, A",b\nb, c\nc,"Lee, A"\n',
        "# Nodes: 400\n" + "".join(f"{v}\t{v * 7 % 400}\n" for v in range(400)),
        "src,dst\n" + "".join(f"{v},{v + 1}\n" for v in range(400)) + "400,end\n",
    ],
    ids=["labels", "spreadsheet", "quotes", "loops in blocks", "text at the end"],
)
def test_text_gives_the_graph_and_the_warnings_of_one_machine(client, write, monkeypatch, text):
    monkeypatch.setattr(text_pieces, "_BYTES", 1000)
    monkeypatch.setattr(text_pieces, "_HEAD", 300)
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always", InputWarning)
        rows, graph = rows_of(client, write("g.csv", text)), brooks.read("g.csv")
    assert {v for row in rows for v in row} == set(graph.labels)
    labels, owners = graph.labels, np.arange(graph.num_vertices).repeat(np.diff(graph.offsets))
    arcs = {(labels[v], labels[w]) for v, w in zip(owners, graph.neighbors, strict=True)}
    assert {frozenset(row) for row in rows if row[0] != row[1]} == set(map(frozenset, arcs))
    causes = [str(warning.message).partition(": ")[2] for warning in said]
    assert causes[: len(causes) // 2] == causes[len(causes) // 2 :]


@pytest.mark.parametrize("head", [32, 10_000])
@pytest.mark.parametrize(
    ("texts", "rows"),
    [
        (["id,source,target\n7,1,2\n", "8,3,4", "\n", ""], [(1, 2), (3, 4)]),
        (["user,friend\n", "\ufeffuser,friend\n1,2\n2,3\n", "user,friend\n"], [(1, 2), (2, 3)]),
        (["cat,dog\ndog,to\n", "from,to\n"], [("cat", "dog"), ("dog", "to"), ("from", "to")]),
        (["source,target\n1,2\n", "target,source\n3,4\n"], "1.csv.gz:1: .* another header"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*for a header")
def test_parts_in_text_are_one_table(client, write, monkeypatch, head, texts, rows):
    monkeypatch.setattr(text_pieces, "_HEAD", head)
    for i, text in enumerate(texts):
        write(f"{i}.csv" + ".gz" * (i % 2), gzip.compress(text.encode()) if i % 2 else text)
    if isinstance(rows, str):
        with pytest.raises(InputError, match=rows):
            rows_of(client, "*.csv*")
    else:
        assert rows_of(client, "*.csv*") == rows


def test_an_end_may_be_an_index_or_a_folder_but_no_list(client):
    frame = pd.DataFrame({"source": ["007", "7"], "target": ["a", "b"], "w": [70, 80]})
    frame.to_parquet("hive", partition_cols=["source"])
    for edges in "hive/*/*.parquet", dd.from_pandas(frame.set_index("source"), 1):
        assert rows_of(client, edges) == [("007", "a"), ("7", "b")]
    lists = pd.DataFrame({"vertex": [*"abc"], "neighbors": ["b, c", "a, c", "a, b"]})
    with pytest.raises(InputError, match="reads as neighbor lists"):
        rows_of(client, dd.from_pandas(lists, 1))


def test_parquet_parts_keep_their_labels_or_are_refused(client, write):
    big = pd.array([2**63 + 1, None], "UInt64")
    pd.DataFrame({"w": 0.5, "dst": big, "src": [1.0, 2.0]}).to_parquet("a.parquet")
    pd.DataFrame({"src": [3], "dst": [4]}).to_parquet("b.parquet")
    assert rows_of(client, "*.parquet") == [(1, 2**63 + 1), (2, 2), (3, 4)]
    for columns, cause in [
        ({"src": ["a"], "dst": ["b"]}, "some labels are numbers"),
        ({"src": [1], "other": [2]}, "but in other parts"),
        ({"src": [-1], "dst": [2]}, "negative"),
        ({"src": [1.5], "dst": [2]}, "1.5"),
        ({"src": [1], "dst": [[2, 3]]}, "integers or text"),
        ({"src": [1], "dst": [1]}, "c.parquet: vertex 1 has a self-loop"),
    ]:
        pd.DataFrame(columns).to_parquet("c.parquet")
        with pytest.raises(InputError, match=cause):
            rows_of(client, ".", self_loops="error")
    for path, cause in [
        ("none*", "no such file"),
        (write("l.txt", "a: b, c\nb: a\nc: a\n"), "lists"),
    ]:
        with pytest.raises(InputError, match=cause):
            rows_of(client, path)


def test_verification_finds_each_fault(client):
    edges = frame_of([("a", "b"), ("b", "c"), ("d", None)], 1)
    brooks.verify(edges, found := brooks.color_on_cluster(edges))
    assert (found.num_colors, found.optimal, found.num_vertices) == (2, True, 4)
    for vertices, colors, cause in [
        ("abcd", [0, 1, 1, 0], "the edge 'b' - 'c' has color 1 at both ends"),
        ("abc", [0, 1, 0], "vertex 'd' has no color"),
        ("abcdd", [0, 1, 0, 0, 1], "more than one row for 'd'"),
    ]:
        with pytest.raises(InvalidColoring, match=cause):
            found.verify(dd.from_pandas(pd.DataFrame({"vertex": [*vertices], "color": colors}), 1))


def test_each_entrance_points_to_the_other():
    with pytest.raises(InputError, match="color_on_cluster"):
        brooks.color(frame_of([(0, 1)]))
    with pytest.raises(InputError, match="no Dask client"):
        brooks.color_on_cluster(frame_of([(0, 1)]))


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
def test_the_result_is_the_same_with_one_worker_and_with_two_of_which_one_is_killed():
    edges = frame_of((graph := nx.petersen_graph()).edges)

    def colors(**arguments):
        table = brooks.color_on_cluster(edges, **arguments).table.compute()
        return dict(zip(table.vertex, table.color, strict=True))

    def kill(line):
        if line.startswith("round 2:"):
            os.kill(workers.pop(), signal.SIGKILL)

    with Client(processes=False, n_workers=1, **LOOPBACK):
        alone = colors()
    with Client(n_workers=2, **LOOPBACK) as client:
        workers = list(client.run(os.getpid).values())
        assert (colors(progress=kill), len(workers)) == (alone, 1)
    assert_proper(graph, alone)
    assert len(set(alone.values())) == 3


def test_the_command_leaves_a_verified_folder_and_listens_on_the_loopback(run, write, monkeypatch):
    def say(line):
        for process in psutil.Process(), *psutil.Process().children(True):
            hosts.update(c.laddr.ip for c in process.net_connections() if c.status == "LISTEN")
        lines.append(line)

    hosts, lines = set(), []
    monkeypatch.setattr("brooks.cli.cluster.say", say)
    frame_of(nx.star_graph(9).edges).to_parquet("edges")
    assert run("color", "edges/", "--cluster", "local", "--threads", 1, "-o", "out/").status == 0
    assert lines[-1].startswith("edges: 10 vertices, 9 edges -> 2 colors (Brooks bound 9, optimal)")
    assert (hosts, "verifying" in lines) == ({"127.0.0.1"}, True)
    assert_proper(nx.star_graph(9), dict(pd.read_parquet("out").to_numpy()))
    assert sorted(os.listdir()) == ["edges", "out"]
    assert run("verify", "edges/", "out/").err.endswith("valid: 10 vertices, 2 colors\n")
    brooks.verify("edges", table := pd.read_parquet("out"))
    with pytest.raises(InvalidColoring, match="more than one row"):
        brooks.verify("edges", pd.concat([table, table]))


def test_the_command_joins_a_cluster_and_overwrites_nothing_else(run, write, client):
    given = write("g.csv", "a,b\nb,c\n"), "--cluster", client.scheduler.address
    assert run("color", *given, "-o", "out").status == 0
    assert run("verify", given[0], "out", *given[1:]).err.endswith("3 vertices, 2 colors\n")
    before = {file: file.read_bytes() for file in Path("out").iterdir()}
    write("g.csv", "a,b\nb,b\n")
    Path("mine").mkdir()
    write("mine/part.0.parquet", "")
    for more, cause in [
        (["-o", "out", "--self-loops", "error"], "self-loop"),
        (["-o", "mine"], "refusing to replace"),
        (["-o", "out", "--colors", 2], "cannot go with --colors"),
        ([], "name it with -o"),
    ]:
        status, _, said = run("color", *given, *more)
        assert (status, cause in said) == (2, True)
    assert before == {file: file.read_bytes() for file in Path("out").iterdir()}
