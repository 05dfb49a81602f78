import io
import json
import pickle
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import brooks
from brooks import Graph
from brooks.graph import repeats_of

pytestmark = pytest.mark.filterwarnings("ignore::brooks.InputWarning")

# The edge 1-2 twice in one direction, 2-3 once in each, and 3-4 once.
ARCS = [(1, 2), (1, 2), (2, 3), (3, 2), (3, 4)]
AS_EDGES = [(1, 2), (2, 3)], [(1, 2)], False
AS_UNDIRECTED = [(1, 2), (2, 3)], [(1, 2), (2, 3)], False
AS_NEIGHBORS = [(1, 2)], [(1, 2)], False
NONE = [], [], False


def repeats(graph):
    def named(rows):
        assert rows.dtype == np.int32
        assert (rows[:, 0] < rows[:, 1]).all()
        return sorted(tuple(sorted(int(graph.labels[v]) for v in row)) for row in rows.tolist())

    extra, same_way, is_mirrored, _ = repeats_of(graph)
    return named(extra), named(same_way), is_mirrored


def lines(form):
    return "".join(form.format(*arc) + "\n" for arc in ARCS)


@given(st.lists(st.tuples(st.integers(0, 6), st.integers(0, 6))), st.sampled_from([0, 900]))
def test_repeats_are_those_of_a_plain_count(pairs, padding):
    pairs = pairs + [(v, v + 1) for v in range(6, 6 + padding)]
    arcs = Counter(pair for pair in pairs if pair[0] != pair[1])
    edges = Counter(tuple(sorted(arc)) for arc in arcs.elements())
    extra = sorted((edges - Counter(set(edges))).elements())
    same_way = sorted({tuple(sorted(arc)) for arc in arcs if arcs[arc] > 1})
    is_mirrored = bool(arcs) and all(arcs[v, w] == arcs[w, v] == 1 for v, w in arcs)
    graph = Graph.from_edges(pairs)
    reordered = Graph.convert(graph, vertices=[-1, *reversed(graph.labels)])
    for same in graph, reordered, pickle.loads(pickle.dumps(reordered)):
        assert repeats(same) == (extra, same_way, is_mirrored)


@pytest.mark.parametrize(
    ("held", "expected"),
    [
        (np.array(ARCS), AS_EDGES),
        (nx.MultiDiGraph(ARCS), AS_EDGES),
        (nx.MultiDiGraph(ARCS).edges, AS_EDGES),
        (nx.MultiGraph(ARCS), AS_UNDIRECTED),
        (nx.MultiGraph(ARCS).edges(keys=True), AS_UNDIRECTED),
        (nx.MultiGraph(ARCS).edges(keys=True, data=True), AS_UNDIRECTED),
        (nx.adjacency_data(nx.MultiGraph(ARCS)), AS_UNDIRECTED),
        (nx.DiGraph(ARCS), ([(2, 3)], [], False)),
        (nx.DiGraph(nx.Graph(ARCS)), ([(1, 2), (2, 3), (3, 4)], [], True)),
        (nx.Graph(ARCS), NONE),
        ({1: [2, 2], 2: [1, 3], 3: [2, 4]}, AS_NEIGHBORS),
        ({1: [2], 2: [1]}, NONE),
        (sparse.coo_array((np.ones(5), np.transpose(ARCS)), shape=(5, 5)), NONE),
    ],
)
def test_repeats_of_objects(held, expected):
    assert repeats(Graph.convert(held)) == expected


@pytest.mark.parametrize("is_directed", [True, False])
@pytest.mark.parametrize("name", ["igraph", "rustworkx", "networkit"])
def test_repeats_of_other_libraries(name, is_directed):
    library = pytest.importorskip(name)
    if name == "rustworkx":
        graph = library.PyDiGraph() if is_directed else library.PyGraph()
        graph.extend_from_edge_list(ARCS)
    else:
        graph = library.Graph(5, directed=is_directed)
        for arc in ARCS:
            (graph.add_edge if name == "igraph" else graph.addEdge)(*arc)
    assert repeats(Graph.convert(graph)) == (AS_EDGES if is_directed else AS_UNDIRECTED)


@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [
        ("edgelist", lines("{} {}"), AS_EDGES),
        ("csv", "source,target\n" + lines("{},{}"), AS_EDGES),
        ("dimacs", "p edge 4 5\n" + lines("e {} {}"), AS_EDGES),
        ("json", json.dumps(ARCS), AS_EDGES),
        ("dot", "digraph {" + lines("{} -> {}") + "}", AS_EDGES),
        ("dot", "strict digraph {" + lines("{} -> {}") + "}", ([(2, 3)], [], False)),
        ("dot", "strict graph {" + lines("{} -- {}") + "}", NONE),
        ("graphml", "\n".join(nx.generate_graphml(nx.MultiDiGraph(ARCS))), AS_EDGES),
        ("gexf", "\n".join(nx.generate_gexf(nx.MultiDiGraph(ARCS))), AS_EDGES),
        ("gml", "\n".join(nx.generate_gml(nx.MultiGraph(ARCS))), AS_UNDIRECTED),
        ("sparse6", ":A_", ([(0, 1), (0, 1)], [(0, 1)], False)),
        ("pajek", "*Vertices 4\n*Arcs\n" + lines("{} {}"), AS_EDGES),
        ("pajek", "*Vertices 3\n*Edgeslist\n1 2 2\n2 1 3\n3 2\n", AS_NEIGHBORS),
        ("pajek", "*Vertices 2\n*Matrix\n0 1\n1 0\n", NONE),
        ("pajek", "*Vertices 2\n*Matrix\n0 1\n1 0\n*Edges\n1 2\n", AS_NEIGHBORS),
        ("edgelist", "1: 2 2\n2: 1 1 3\n3: 2 4\n4: 3\n", AS_NEIGHBORS),
        ("gal", "3\n1 2\n2 2\n2 2\n1 3\n3 1\n2\n", AS_NEIGHBORS),
        ("gwt", "4\n" + lines("{} {} 1"), AS_NEIGHBORS),
        ("metis", "3 3\n2 2\n1 1 3\n2\n", AS_NEIGHBORS),
        ("groups", "1 2 3\n1 2\n", NONE),
    ],
)
def test_repeats_in_files(format, text, expected):
    assert repeats(brooks.read(io.StringIO(text), format=format)) == expected


def test_a_graph_keeps_only_the_pairs_that_could_be_repeats():
    path = [(v, v + 1) for v in range(1000)]
    assert Graph.from_edges([*path, (5, 5)])._parts.listed.tolist() == []
    assert Graph.from_edges([*path, (8, 7)])._parts.listed.tolist() == [[7, 8], [8, 7]]


def test_repeats_outlast_a_change_to_the_callers_array():
    array = np.array([(0, 1), (0, 1), (1, 2)], np.int32)
    graph = Graph.from_edges(array)
    array[:] = 2
    assert repeats(graph) == ([(0, 1)], [(0, 1)], False)
