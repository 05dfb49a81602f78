"""DOT, Pajek, GraphML, GEXF, GAL, GWT and TGF."""

import io

import igraph
import networkx as nx
import pytest

import brooks
from brooks import InputError, InputWarning
from brooks.reading import source
from tests.support import assert_graph

NODES = '<node id="a"/><node id="b"/>'
EDGE = '<edge source="a" target="b"/>'
ENTITIES = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))


def through_igraph(method):
    def write_file(graph, path):
        copy = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
        copy.vs["id"] = copy.vs["name"]
        getattr(copy, method)(path)

    return write_file


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    "writer", [nx.write_gexf, nx.write_pajek, nx.write_graphml, through_igraph("write_pajek")]
)
def test_files_as_networkx_and_igraph_write_them(write, monkeypatch, kind, writer):
    graph = kind(nx.relabel_nodes(nx.gnm_random_graph(30, 35, seed=1), "Zoë & {}".format))
    writer(graph, "nameless")
    monkeypatch.setattr(source, "BLOCK", 50)
    assert_graph(brooks.read("nameless"), graph.edges(), graph)


@pytest.mark.parametrize("version", ["1.1draft", "1.2draft"])
def test_gexf_goes_by_label_where_those_are_distinct(write, version):
    graph = nx.path_graph(3)
    for labels, edges in ("xyz", ["xy", "yz"]), ("xyx", graph.edges):
        nx.set_node_attributes(graph, dict(enumerate(labels)), "label")
        nx.write_gexf(graph, "g.gexf", version=version)
        assert_graph(brooks.read("g.gexf"), edges)


def test_dot_as_igraph_writes_it(write):
    graph = nx.gnm_random_graph(30, 35, seed=1)
    through_igraph("write_dot")(graph, "nameless")
    assert_graph(brooks.read("nameless"), graph.edges, graph)


@pytest.mark.parametrize(
    ("name", "content", "edges", "isolated"),
    [
        ("g", "graph{a--b--c;d}", ["ab", "bc"], "d"),
        ("g", "/* x */ strict DiGraph G\n{ a -> {b c} -> d }", ["ab", "ac", "bd", "cd"], ""),
        ("g", 'graph "g" { a:p:n -- "b":s [label="x -- y]"][w=1] // c -- d\n}', ["ab"], ""),
        ("g", "graph { rankdir=LR; node [k=<<b>x</b>>]; a, b -- c }", ["ac", "bc"], ""),
        ("g", "graph { subgraph s {a {b}} c -- subgraph s {d} }", ["ca", "cb", "cd"], ""),
        ("g", 'graph { "a\\"" + "b" -- "no\\\nde"; "edge" }', [('a"b', "node")], ["edge"]),
        ("g", "graph { -1--2 }", [(-1, 2)], []),
        ("g", "graph { 01 -- 1.5 -- é }", [("01", "1.5"), ("1.5", "é")], []),
        ("g.net", "*Vertices 4\n*Arcs\n1 2 5\n*Edges\n2: 2 3\n", [(1, 2), (2, 3)], [4]),
        ("g", "*vertices 4\n*Arcslist\n1 2 3\n4\n*Edgeslist\n2 3", [(1, 2), (1, 3), (2, 3)], [4]),
        ("g", '% x\n*Vertices 2\n2 b 0.1\n1 "a  a"\n*Matrix\n1 0.5\n0 0\n', [("a  a", "b")], []),
        ("g", "*Vertices 4 1\n*Matrix\n1 0 1\n", [(1, 2), (1, 4)], [3]),
        (
            "g",
            "*Network n\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7",
            [(1, 2)],
            [],
        ),
        ("g", "4\n7 1\n9\n8 0\n\n9 1\n7\n5 0\n", [(7, 9)], [8, 5]),
        ("g", "0 3 my map ID\n03 0\n01 1\n02\n02 1\n01\n", [("01", "02")], ["03"]),
        ("g", "0 4 map ID\n1 4 0.5\n4 4 1\n2 1 0\n", [(1, 4), (1, 2)], [3]),
        ("g.gwt", "3\n0 1 1\n", [(0, 1)], [2]),
        ("g", "1 North\n2 Far East\n3 Isle\n#\n1 2 road\n", [("North", "Far East")], ["Isle"]),
        ("g.tgf", "a\nb\n#\na b\n", ["ab"], ""),
        (
            "g",
            '<g:graphml xmlns:g="x"><g:graph><g:node id="1"/><g:node id="2"/>'
            '<g:edge source="1" target="2"/></g:graph></g:graphml>',
            ["12"],
            "",
        ),
        (
            "g",
            f'<graphml><key id="k" attr.type="odd"/><graph>{EDGE}<node id="c"><graph>{NODES}'
            '</graph><data key="none"><node id="x"/></data></node></graph></graphml>',
            ["ab"],
            "c",
        ),
        (
            "g",
            f'\n<?xml version="1.0"?><gexf><graph><nodes><node id="c"><nodes>{NODES}</nodes>'
            f"<edges>{EDGE}</edges></node></nodes></graph></gexf>",
            ["ab"],
            "c",
        ),
    ],
)
def test_files_that_are_read_without_complaint(write, name, content, edges, isolated):
    for data in (
        content,
        content.replace("\n", "\r"),
        content.replace("\n", "\r\n").encode("utf-16"),
    ):
        assert_graph(brooks.read(write(name, data)), edges, isolated)


@pytest.mark.parametrize(
    "content",
    [
        "graph {a -- b}\ngraph {c}\n",
        "*Vertices 2\n*Edges\n1 2\n*Network second\n*Vertices 1\n",
        f'<graphml><graph>{NODES}{EDGE}</graph><graph><node id="c"/></graph></graphml>',
    ],
)
def test_a_file_may_hold_several_graphs(content):
    graphs = brooks.read_all(io.StringIO(content))
    assert [(graph.num_vertices, graph.num_edges) for graph in graphs] == [(2, 1), (1, 0)]


@pytest.mark.parametrize(
    ("name", "content", "message", "size"),
    [
        ("g.net", '*Vertices 2\n1 "a"\n2 "a"\n*Edges\n1 2\n', "1: .*go by their numbers", 2),
        ("g.gwt", "0 3 map ID\n501 502 1\n", "1: left out 1 vertex without edges", 2),
        ("g.gwt", "0 3 map ID\n1 2 1\n", "1: .*though 0 would fit too", 3),
        ("g.dot", "graph {\na -- b\nb -- {a b} }", "3: dropped 1 self-loop.* 'b'", 2),
        ("g.graphml", f'<graphml><graph><node id="a"/>\n{EDGE}</graph></graphml>', "2: .*'b'", 2),
    ],
)
def test_files_that_are_read_with_a_warning(write, name, content, message, size):
    with pytest.warns(InputWarning, match=f"^{name}:{message}"):
        graph = brooks.read(write(name, content))
    assert (graph.num_vertices, graph.num_edges) == (size, 1)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.dot", "graph {\na -- b\n", "2: .*the end of the file"),
        ("g.dot", "graph {\nNew-York -- b }", "2: .*needs double quotes"),
        ("g.dot", "graph { 1a -- b }", "1: .*needs double quotes"),
        ("g.dot", 'graph {\n"a -- b }\n', '2: " opens on this line'),
        ("g.dot", "graph { a [x=1\nb -- c [y=2] }", "2: expected ']'"),
        ("g.dot", "graph {" + "{" * 500, "1: subgraphs nest"),
        ("g.net", "*Vertices 2\n*Edges\n1 3\n", r"3: vertex 3 is outside 1\.\.2"),
        ("g.net", "*Vertices 2\n*Matrix\n0 1\n", "2: the matrix has 2 entries, not 2 x 2"),
        ("g.net", "*Vertices 2\n*Triangles\n", "2: the section '.triangles' is unknown"),
        ("g.net", "*Vertices 4000000000\n", "1: .*--max-vertices"),
        ("g.gal", "2\n1 2\n2\n2 1\n1\n", "3: region '1' declares 2 neighbors, but lists 1"),
        ("g.gal", "2\n1 1\n3\n2 0\n", "3: vertex '3' has an edge, but is not declared"),
        ("g.gal", "3\n1 0\n2 0\n", "3: the file ends after 2 of 3 regions"),
        ("g.gal", "2\n1 0\n1 0\n", "3: vertex '1' is declared a second time"),
        ("g.gwt", "1 2 0.5\n2 3 0.5\n", "1: expected the number of regions"),
        ("g.gwt", "2\n1 2 1\n2 3 1\n", "1: declares 2 vertices, but has 3"),
        ("g.gwt", "4000000000\n", "1: .*--max-vertices"),
        (
            "g.gexf",
            '<gexf><graph>\n<edge source="a"/></graph></gexf>',
            "2: this edge has no target",
        ),
        ("g.graphml", "<graphml><graph><hyperedge/></graph></graphml>", "1: hyperedges"),
        ("g.gexf", f'<!DOCTYPE g [<!ENTITY e0 "x">{ENTITIES}]><gexf>&e12;</gexf>', "1: .*entity"),
    ],
    ids=lambda value: value[:20],
)
def test_a_malformed_file_gives_its_place_and_cause(write, name, content, message):
    with pytest.raises(InputError, match=f"^{name}:{message}"):
        brooks.read(write(name, content))


def test_dot_holds_a_product_of_subgraphs_to_the_limit():
    text = "graph { {a b c} -- {d e f} }"
    assert brooks.read(io.StringIO(text), max_edges=9).num_edges == 9
    with pytest.raises(InputError, match="--max-edges"):
        brooks.read(io.StringIO(text), max_edges=8)


def test_graphml_nests_to_any_depth():
    opening = "".join(f'<graph><node id="{v}">' for v in range(20_000))
    text = f"<graphml>{opening}{'</node></graph>' * 20_000}</graphml>"
    assert brooks.read(io.StringIO(text)).num_vertices == 20_000


@pytest.mark.parametrize(
    ("header", "shape"), [("{}", nx.cycle_graph), ("0 {} map ID", nx.star_graph)]
)
def test_a_long_gal_file_is_recognized_without_its_name(header, shape):
    graph = shape(20_000)
    regions = "".join(f"{v} {len(graph[v])}\n{' '.join(map(str, graph[v]))}\n" for v in graph)
    assert_graph(brooks.read(io.StringIO(f"{header.format(len(graph))}\n{regions}")), graph.edges)
