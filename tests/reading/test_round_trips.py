"""A random graph, written in any layout with any labels, reads back as itself or with a message."""

import csv
import io
import warnings
from itertools import combinations

import networkx as nx
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import brooks
from tests.support import edges_of

LABELS = {
    "from 0": str,
    "from 1": lambda v: str(v + 1),
    "sparse": lambda v: str(1000 + 37 * v),
    "padded": lambda v: f"{v:03}",
    "letters": lambda v: chr(ord("A") + v),
    "words": lambda v: f"{['ash', 'élan', 'NA', 'oak'][v % 4]}{v // 4 or ''}",
    "spaced": lambda v: f"{['New', 'Old', 'West'][v % 3]} {'PQRSTUVWXYZ'[v]}land",
    "names": lambda v: f"{['Lee', 'Ng', 'Xu'][v % 3]}, {chr(ord('A') + v // 3)}",
    "pipes": lambda v: f"sp|P{v}|X{v}",
    "colons": lambda v: f"GO:{v:04}",
    "hashes": lambda v: f"#tag{v}" if v % 2 else f"tag{v}",
}


def as_text(rows, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return text.getvalue()


def lists_of(graph, draw):
    """From both sides, or each edge from one."""
    is_mutual = draw(st.booleans())
    order = {v: i for i, v in enumerate(graph)}
    return {v: [w for w in graph[v] if is_mutual or order[v] < order[w]] for v in graph}


def fitting(draw, graph, separators):
    """A separator that no label has in it."""
    fit = [s for s in separators if not any((s.strip() or s) in label for label in graph)]
    return draw(st.sampled_from(fit))


def maybe(draw, header):
    return [header] if draw(st.booleans()) else []


def edge_rows(graph, draw):
    return [*map(list, graph.edges), *([v, ""] for v in nx.isolates(graph))]


def edges(graph, draw, delimiter):
    more = draw(st.sampled_from([[], ["0.5"], ["likes"], ["1", "1700000000"]]))
    assume(delimiter != " " or not more or not nx.number_of_isolates(graph))
    rows = [row + more for row in edge_rows(graph, draw)]
    return as_text(maybe(draw, ["source", "target", *"wt"[: len(more)]]) + rows, delimiter), {}


def counted_edges(graph, draw, delimiter):
    counts = [len(graph), graph.number_of_edges()][: draw(st.integers(1, 2))]
    assume({"0", "1"} & set(graph) and (len(counts) == 2 or delimiter == " "))
    assume("0" not in nx.isolates(graph))  # or nothing shows where the numbers start
    return as_text([counts, *graph.edges], delimiter), {}


def blank_as_above(graph, draw, delimiter):
    assume(delimiter != " ")
    lists = lists_of(graph, draw)
    rows = [["" if i else v, w] for v in graph for i, w in enumerate(lists[v] or [""])]
    assume(sum(not row[0] for row in rows) >= sum(not row[1] for row in rows))
    return as_text(maybe(draw, ["from", "to"]) + rows, delimiter), {}


def lists_across(graph, draw, delimiter):
    rows = [[v, *others] for v, others in lists_of(graph, draw).items()]
    return as_text(maybe(draw, ["vertex", "neighbors"]) + rows, delimiter), {}


def lists_in_a_cell(graph, draw, delimiter):
    assume(delimiter != " ")
    separator = fitting(draw, graph, [", ", ",", ";", "; ", "|", " ", "\n", " / "])
    rows = [[v, separator.join(others)] for v, others in lists_of(graph, draw).items()]
    return as_text(maybe(draw, ["Exam", "Clashes with"]) + rows, delimiter), {}


def marked_lists(graph, draw, delimiter):
    mark = draw(st.sampled_from([": ", " -> ", " = ", " : "]))
    separator = fitting(draw, graph, [", ", ",", "; ", " "])
    form = draw(st.sampled_from(["{}", "[{}]"]))
    rows = (v + mark + form.format(separator.join(ws)) for v, ws in lists_of(graph, draw).items())
    return "\n".join(rows), {}


def matrix(graph, draw, delimiter):
    cells = nx.to_numpy_array(graph, dtype=int).tolist()
    rows = [["vertex", *graph], *([v, *row] for v, row in zip(graph, cells, strict=True))]
    if draw(st.booleans()):
        sums = [*map(sum, cells), 2 * graph.number_of_edges()]
        rows = [[*row, total] for row, total in zip(rows, ["Total", *sums], strict=False)]
        rows.append(["Total", *sums])
    return as_text(rows, delimiter), {}


def counted_matrix(graph, draw, delimiter):
    assume(list(graph) == list(map(str, range(len(graph)))))
    return as_text([[len(graph)], *nx.to_numpy_array(graph, dtype=int).tolist()], delimiter), {}


def groups_across(graph, draw, delimiter):
    rows = [
        [f"s{i}", *clique] for i, clique in enumerate(sorted(map(sorted, nx.find_cliques(graph))))
    ]
    return as_text([["student", "exam1", "exam2"], *rows], delimiter), {"group": "student"}


def groups_in_a_cell(graph, draw, delimiter):
    separator = fitting(draw, graph, [", ", ";", "|", " "])
    cliques = sorted(map(sorted, nx.find_cliques(graph)))
    rows = [[f"s{i}", separator.join(clique)] for i, clique in enumerate(cliques)]
    text = as_text([["student", "exams"], *rows], delimiter)
    return text, {"group": "student", "vertex": "exams"}


WRITERS = [
    *[edges, counted_edges, blank_as_above, lists_across, lists_in_a_cell, marked_lists],
    *[matrix, counted_matrix, groups_across, groups_in_a_cell],
]


@st.composite
def written_graphs(draw):
    size = draw(st.integers(4, 10))
    pairs = draw(st.sets(st.sampled_from(list(combinations(range(size), 2))), min_size=3))
    graph = nx.empty_graph(size)
    graph.add_edges_from(sorted(pairs))
    graph = nx.relabel_nodes(graph, LABELS[draw(st.sampled_from(list(LABELS)))])
    delimiter = draw(st.sampled_from(",;\t| "))
    return graph, *draw(st.sampled_from(WRITERS))(graph, draw, delimiter)


@settings(max_examples=600)
@given(written_graphs())
def test_a_graph_reads_back_as_itself_or_with_a_message(written):
    graph, text, options = written
    with warnings.catch_warnings():
        warnings.simplefilter("error", brooks.InputWarning)
        try:
            found = brooks.read(io.StringIO(text), **options)
        except (brooks.InputError, brooks.InputWarning):
            return
    assert {frozenset(map(str, edge)) for edge in edges_of(found)} == set(
        map(frozenset, graph.edges)
    )
    assert set(map(str, found.labels)) == set(graph)
