"""Ten seconds of search per graph, beside published counts and GCol. About 17 minutes."""

import contextlib
import io
import re
import signal
import tempfile
from pathlib import Path

import gcol
import numpy as np

import brooks
from benchmarks.families import delaunay, uniform_random
from benchmarks.measuring import as_networkx, name_of, public, read_public, row, table, timed

SECONDS = 10
# What HEAD's own code reached when told k, with 10 s for each k, on this kind of machine.
HEAD = {
    "DSJC250.5": 28,
    "DSJC500.1": 13,
    "DSJC500.5": 49,
    "DSJC1000.5": 88,
    "le450_15c": 16,
    "le450_25c": 26,
    "DSJR500.5": 128,
    "r250.5": 69,
    "queen12_12": 13,
}


def main():
    results = dimacs()
    proofs(results)
    hard(results)
    others()
    limits()


def search(facts, seconds=SECONDS):
    graph = read_public(facts)
    coloring = brooks.minimize(graph, time_limit=seconds)
    brooks.verify(graph, coloring)
    return coloring


def dimacs():
    table("DIMACS (listed: above the best known)", "graph", "colors", "best known", "lower bound")
    results, at_best, contradictions = {}, 0, 0
    for facts in public("dimacs/"):
        found = results[name_of(facts)] = search(facts)
        best = int(facts["best_known"])
        at_best += found.num_colors <= best
        contradictions += found.lower_bound > best or found.num_colors < int(
            facts["lower_bound"] or 0
        )
        if found.num_colors > best:
            row(name_of(facts), found.num_colors, best, found.lower_bound)
    print(
        f"\nTotal {sum(found.num_colors for found in results.values()):,}; {at_best} at the best "
        f"known; {sum(found.optimal for found in results.values())} proved optimal; "
        f"{contradictions} contradict the published bounds."
    )
    return results


def proofs(results):
    header = "reason", "search, s", "with the proof", "check", "of 10 searches and 5 s", "DRAT, MB"
    table("Optimal without a clique or an odd cycle", "graph", *header)
    for facts in public("dimacs/"):
        if (found := results[name_of(facts)]).optimal and found.witness.kind == "solver":
            row(name_of(facts), found.witness.reason, *certify(read_public(facts)))


def certify(graph):
    alone, _ = timed(lambda: brooks.color(graph, time_limit=None), 1)
    with tempfile.TemporaryDirectory() as folder:
        writing, found = timed(lambda: brooks.color(graph, time_limit=None, proof=folder), 1)
        checking, _ = timed(lambda: brooks.verify(graph, found, proof=folder), 1)
        size = sum(file.stat().st_size for file in Path(folder).glob("*.drat"))
    return alone, writing, checking, (writing + checking) / (10 * alone + 5), size / 1e6


def hard(results):
    table("Nine hard graphs", "graph", "10 s", "30 s", "HEAD", "GCol TabuCol, 10 s")
    totals = np.zeros(4, int)
    for facts in public("dimacs/"):
        if (name := name_of(facts)) in HEAD:
            counts = [results[name].num_colors, search(facts, 3 * SECONDS).num_colors, HEAD[name]]
            counts.append(gcol_tabu(as_networkx(read_public(facts))))
            row(name, *counts)
            totals += counts
    row("total", *totals)


def gcol_tabu(graph):
    """GCol has no time limit, so it is interrupted, and its best count read from its log."""

    def interrupt(number, frame):
        raise TimeoutError

    signal.signal(signal.SIGALRM, interrupt)
    signal.alarm(SECONDS)
    with contextlib.suppress(TimeoutError), contextlib.redirect_stdout(io.StringIO()) as log:
        gcol.node_coloring(graph, opt_alg=2, it_limit=10**12, verbose=1)
    signal.alarm(0)
    return min(map(int, re.findall(r"Found solution with (\d+)", log.getvalue())))


def others():
    table("Real graphs and exam sets", "graph", "colors", "lower bound", "witness")
    for facts in public("real/") + public("formats/toronto/"):
        found = search(facts)
        row(name_of(facts), found.num_colors, found.lower_bound, found.witness.kind)


def limits():
    table("Keeping to the limit at a million vertices", "graph", "limit", "took", "colors", "bound")
    for name, edges in ("Delaunay", delaunay(10**6)), ("random", uniform_random(10**6, 10**7)):
        graph = brooks.Graph.from_edges(edges)
        for limit in 0.1, 1.0, 3.0, 10.0:
            took, found = timed(lambda g=graph, s=limit: brooks.minimize(g, time_limit=s), 1)
            brooks.verify(graph, found)
            row(name, limit, took, found.num_colors, found.lower_bound)
