import json
from collections import Counter

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import brooks
from brooks import InputWarning, InvalidColoring

LESSONS = "source,target\nAda,7b\nAda,7b\nAda,8a\nBo,7b\n"


def multigraphs(left, right):
    pairs = st.tuples(st.sampled_from(left), st.sampled_from(right))
    return st.lists(pairs.filter(lambda ends: ends[0] != ends[1]), min_size=1, max_size=80)


def colored(pairs):
    graph = nx.MultiGraph(pairs)
    coloring = brooks.color_edges(graph, parallel=True)
    assert len(coloring) == len(pairs)
    for v in graph:
        assert len({coloring[edge] for edge in graph.edges(v, keys=True)}) == graph.degree(v)
    brooks.verify(graph, dict(coloring))
    return coloring, max(degree for _, degree in graph.degree)


@given(multigraphs("abcd", range(5)))
def test_a_bipartite_multigraph_takes_exactly_its_degree(pairs):
    coloring, degree = colored(pairs)
    assert (coloring.num_colors, coloring.optimal) == (degree, True)


@given(multigraphs(range(7), range(7)))
def test_any_multigraph_takes_at_most_its_degree_and_multiplicity(pairs):
    coloring, degree = colored(pairs)
    assert coloring.num_colors <= degree + max(Counter(map(frozenset, pairs)).values())


def test_shannons_triangle_needs_them_all():
    coloring, degree = colored([(0, 1), (1, 2), (2, 0)] * 4)
    assert (degree, coloring.num_colors, coloring.optimal) == (8, 12, True)


def test_merging_warns_only_of_a_repeat_in_the_same_direction():
    with pytest.warns(InputWarning, match="'Ada' - '7b'.*parallel=True"):
        assert len(brooks.color_edges([("Ada", "7b")] * 2)) == 1
    assert len(brooks.color_edges([("Ada", "7b"), ("7b", "Ada")])) == 1


def test_a_matrix_of_counts_is_not_taken_for_repeats_in_silence():
    with pytest.warns(InputWarning, match="one edge, whatever its value"):
        brooks.color_edges(brooks.Graph.from_adjacency([[0, 2], [2, 0]]), parallel=True)


def test_a_copy_without_a_color_is_found():
    with pytest.raises(InvalidColoring, match=r"\(0, 1, 1\) has no color"):
        brooks.verify([(0, 1)] * 2, {(1, 0, 0): "a"}, parallel=True)


@pytest.mark.parametrize("suffix", ["csv", "tsv", "json", "xlsx", "parquet"])
def test_every_output_is_read_back(run, write, suffix):
    out = f"periods.{suffix}"
    assert (
        "3 colors (optimal)" in run("color", write("g.csv", LESSONS), "--parallel", "-o", out).err
    )
    assert "valid: 4 edges, 3 colors" in run("verify", "g.csv", out).err
    assert "0 moved" in run("color", "g.csv", "--parallel", "--repair", out).err
    assert run("verify", write("more.csv", LESSONS + "Bo,7b\n"), out).status == 1


def test_the_command_takes_constraints_on_copies(run, write):
    write("fixed.csv", "source,target,key,color\n7b,Ada,1,Mon\n")
    result = run("color", write("g.csv", LESSONS), "--parallel", "--fixed", "fixed.csv", "--json")
    assert ["Ada", "7b", 1, "Mon"] in json.loads(result.out)["colors"]
    assert "--parallel" in run("color", "g.csv", "--edges").err
