import os
import pickle
import subprocess
import sys
from typing import Unpack, get_args, get_type_hints

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as hnp

import brooks
from brooks import Graph, InputError, InputWarning
from brooks.base.pacing.meter import COMPILED
from brooks.base.rows.building import from_pairs
from brooks.cli.inputs import Input
from brooks.graph import GraphLike, MatrixLike, ReadOptions
from brooks.reading.options import Options
from tests.support import assert_graph, edges_of


def test_the_kernels_are_compiled():
    assert COMPILED


@pytest.mark.skipif(not os.environ.get("BROOKS_CHECKED"), reason="only for `make test-checked`")
def test_the_checked_build_catches_a_stray_index():
    with pytest.raises(IndexError):
        from_pairs(2, np.array([0, 1000], np.int32))


def test_no_optional_library_is_imported():
    program = (
        "import sys, brooks; brooks.color([(1, 2)]); brooks.color({'a': ['b']});"
        "print(*{name.partition('.')[0] for name in sys.modules})"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert "numpy" in loaded
    assert not loaded & {"scipy", "networkx", "pandas", "pyarrow", "polars", "rich", "Cython"}


@pytest.mark.filterwarnings("ignore::brooks.InputWarning")
@given(
    hnp.arrays(
        hnp.integer_dtypes() | hnp.unsigned_integer_dtypes(),
        st.tuples(st.integers(0, 12), st.just(2)),
    ),
    st.booleans(),
)
def test_any_integer_array_gives_its_edges_in_sorted_rows(edges, strided):
    edges = np.asfortranarray(edges)[::-1] if strided else edges
    edges.flags.writeable = False
    graph = Graph.from_edges(edges)
    assert_graph(graph, [e for e in edges.tolist() if e[0] != e[1]], edges.ravel().tolist())
    assert list(graph.labels) == sorted(graph.labels)
    assert all((np.diff(row) > 0).all() for row in np.split(graph.neighbors, graph.offsets[1:-1]))
    assert all(graph.labels.index(label) == v for v, label in enumerate(graph.labels))


@pytest.mark.parametrize("low", [-(2**63), -5, 2**31 - 2, 2**63 - 4, 2**64 - 4])
def test_ids_at_the_ends_of_their_type(low):
    edges = [(low, low + 1), (low + 1, low + 3)]
    assert_graph(Graph.from_edges(np.array(edges, np.uint64 if low > 0 else np.int64)), edges)


@given(st.lists(st.integers(-1, 8), max_size=6), st.lists(st.integers(-1, 5), max_size=8))
def test_any_csr_arrays_give_a_graph_or_an_input_error(offsets, neighbors):
    size = len(offsets) - 1
    offsets = [0, *offsets[1:-1], len(neighbors)][: size + 1]
    valid = offsets and offsets == sorted(offsets) and offsets[-1] == len(neighbors)
    if valid and all(0 <= w < size for w in neighbors):
        rows = [(v, w) for v in range(size) for w in neighbors[offsets[v] : offsets[v + 1]]]
        graph = Graph.from_csr(offsets, neighbors)
        assert_graph(graph, [(v, w) for v, w in rows if v != w], range(size))
        assert len(graph.neighbors) == 2 * len(edges_of(graph))
    else:
        with pytest.raises(InputError):
            Graph.from_csr(offsets, neighbors)


def test_canonical_and_memory_mapped_rows_are_not_copied(tmp_path):
    wheel = Graph.convert(nx.wheel_graph(9))
    for name in "offsets", "neighbors":
        np.save(tmp_path / name, getattr(wheel, name))
    arrays = [np.load(tmp_path / f"{name}.npy", mmap_mode="r") for name in ("offsets", "neighbors")]
    graph = Graph.from_csr(*arrays)
    assert np.shares_memory(graph.offsets, arrays[0])
    assert np.shares_memory(graph.neighbors, arrays[1])
    assert brooks.color(graph) == brooks.color(wheel)


@pytest.mark.parametrize("which", [0, 1])
def test_borrowed_arrays_that_change_are_refused(which):
    arrays = np.array([0, 1, 2], np.int64), np.array([1, 0], np.int32)
    graph = Graph.from_csr(*arrays)
    arrays[which][1] = 2**30
    with pytest.raises(InputError, match="changed"):
        brooks.color(graph)


def test_a_graph_and_a_coloring_cannot_be_written_to():
    graph = Graph.from_edges([(0, 1)])
    coloring = brooks.color(graph)
    for array in graph.offsets, graph.neighbors, coloring.colors:
        with pytest.raises(ValueError, match="WRITEABLE"):
            array.setflags(write=True)
    with pytest.raises(AttributeError):
        coloring.num_colors = 1
    assert (graph.offsets.dtype, graph.neighbors.dtype) == (np.int64, np.int32)


def test_vertices_come_first_and_may_be_isolated():
    assert Graph.from_edges([("b", "c")], vertices=["z", "c"]).labels == ["z", "c", "b"]
    assert_graph(Graph.from_edges(np.array([[1, 2]]), vertices=4), [(1, 2)], [0, 3])
    assert_graph(Graph.from_edges([(1, 7)], vertices=range(3)), [(1, 7)], [0, 2])
    with pytest.raises(InputError, match="vertex 7 is outside"):
        Graph.from_edges([(1, 7)], vertices=3)


def test_self_loops_warn_at_the_callers_line_or_fail():
    edges = [("a", "b"), ("c", "c"), ("a", "a")]
    with pytest.warns(InputWarning, match="2 self-loops, the first at vertex 'c'") as caught:
        assert_graph(Graph.from_edges(edges), [("a", "b")], ["c"])
    assert caught[0].filename == __file__
    with pytest.raises(InputError, match="'c' has a self-loop"):
        Graph.from_edges(edges, self_loops="error")


@given(st.lists(st.lists(st.sampled_from("abcdefg"), max_size=5), max_size=6))
def test_all_members_of_a_group_are_adjacent(groups):
    pairs = [(v, w) for group in groups for v in group for w in group if v != w]
    graph = Graph.from_groups(groups)
    assert_graph(graph, pairs, [v for group in groups for v in group])
    assert np.shares_memory(Graph.from_csr(graph.offsets, graph.neighbors).offsets, graph.offsets)


@pytest.mark.parametrize("groups", [[range(200)], [range(i, i + 40) for i in range(0, 400, 40)]])
def test_groups_may_not_expand_without_limit(groups):
    with pytest.raises(InputError, match="--max-edges"):
        Graph.from_groups(groups, max_edges=1000)


@pytest.mark.parametrize("edges", [[(1, 2), (2, 3)], [(5, 10**12)], [("a", (1, 2))], []])
def test_graphs_and_colorings_pickle(edges):
    graph, coloring = Graph.from_edges(edges), brooks.color(edges)
    assert_graph(pickle.loads(pickle.dumps(graph)), edges)
    copy = pickle.loads(pickle.dumps(coloring))
    assert (copy, copy.witness, repr(copy)) == (coloring, coloring.witness, repr(coloring))


def test_the_reading_options_are_the_same_wherever_they_are_spelled():
    options, typed = get_type_hints(Options), get_type_hints(ReadOptions)
    assert typed == {name: kind for name, kind in options.items() if name != "progress"}
    flags = {name: value for name, value in vars(Input()).items() if name != "format"}
    assert flags == {name: getattr(Options(), name) for name in typed} | {
        "threads": None,
        "property": None,
    }


def test_signatures_resolve_to_what_they_take():
    assert get_type_hints(Graph.convert)["anything"] == GraphLike
    assert get_type_hints(Graph.from_adjacency)["matrix"] == MatrixLike
    assert Graph in get_args(GraphLike)
    for function in brooks.read, brooks.read_all, Graph.from_edges, Graph.from_groups:
        assert get_type_hints(function)["options"] == Unpack[ReadOptions]
