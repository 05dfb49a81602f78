import io
import json

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given

import brooks
from brooks import Graph, InputError, InputWarning
from tests.support import assert_graph, small_graphs

WRITERS = [
    nx.to_dict_of_lists,
    nx.to_dict_of_dicts,
    nx.adjacency_data,
    nx.cytoscape_data,
    lambda graph: dict(zip(["nodes", "edges"], map(list, (graph, graph.edges)), strict=True)),
    lambda graph: nx.node_link_data(graph, edges="links"),
    lambda graph: nx.node_link_data(graph, edges="edges"),
    lambda graph: nx.to_pandas_adjacency(graph).to_dict(),
]


def read(text, **options):
    return brooks.read(io.StringIO(text), **options)


@pytest.mark.parametrize("writer", WRITERS)
@given(small_graphs(most=5).filter(lambda graph: len(graph) > 1))
def test_json_as_networkx_writes_it_from_a_file_and_as_an_object(writer, graph):
    assert_graph(read(json.dumps(writer(graph), indent=1)), graph.edges, graph)
    named = nx.relabel_nodes(graph, "v{}".format)
    assert_graph(Graph.convert(writer(named)), named.edges, named)


@pytest.mark.parametrize(
    "text",
    [
        '[["a", "b"], ["b", "c", 0.5]]',
        '["a", "b"]\n["b", "c"]\n',
        '{"b": ["a"], "b": ["c"]}',
        '{"b": {"a": 1}, "a": null, "b": {"c": 2}}',
        '{"b": ["a"]}\n{"c": ["b"]}',
        '{"source": ["a", "b"], "target": ["b", "c"]}',
        pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"]}).to_json(),
        '[{"w": 1, "from": "a", "to": "b"}, {"to": "b", "from": "c"}]',
        '{"source": "a", "target": "b"}\r\n\r\n{"source": "b", "target": "c"}',
        '[{"id": "b", "neighbors": ["a", "c"]}]',
        '{"edges": [["a", "b", 3], ["b", "c", 4]]}',
        '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}],'
        ' "links": [{"source": 0, "target": 1}, {"source": 2, "target": 1}]}',
        '{"graph": {"nodes": {"a": {}, "b": {}, "c": {}}, "edges": [["a", "b"], ["b", "c"]]}}',
        '{"links": [{"source": {"id": "a"}, "target": {"id": "b"}}, ["b", "c"]]}',
    ],
)
def test_other_ways_to_write_a_path(text):
    assert_graph(read(text), ["ab", "bc"])


def test_a_key_and_the_number_that_it_spells_are_one_vertex():
    text = '{"0": [1, 2], "1": [0, 2], "2": [0, 1, 3]}'
    assert_graph(read(text), [(0, 1), (0, 2), (1, 2), (2, 3)])
    assert_graph(Graph.convert(json.loads(text)), ["01", "02", "12", "23"])
    assert_graph(Graph.convert({0: ["1"], 1: ["0", "2"]}), [(0, 1), (1, 2)])
    assert_graph(Graph.convert({1: ["1"], "1": [1]}), [(1, "1")])


def test_vertices_may_be_named_nodes_and_edges():
    neighbors = {"nodes": ["edges"], "edges": ["nodes"]}
    assert_graph(Graph.convert(neighbors), [("nodes", "edges")])
    assert_graph(read(json.dumps(neighbors)), [("nodes", "edges")])


def test_node_link_objects_may_hold_views_and_tuples():
    graph = nx.grid_2d_graph(2, 2)
    for nodes in graph.nodes, graph.nodes(data=True):
        assert_graph(Graph.convert({"nodes": nodes, "edges": graph.edges.data()}), graph.edges)
    text = json.dumps(nx.node_link_data(graph, edges="edges"))
    assert_graph(read(text), nx.relabel_nodes(graph, str).edges)


@pytest.mark.parametrize(
    "edges", [{"a": ["b"]}, iter([("a", "b")]), pd.DataFrame({"source": ["a"], "target": ["b"]})]
)
def test_nodes_beside_edges_in_another_form_are_refused(edges):
    with pytest.raises(InputError, match="needs a list of pairs"):
        Graph.convert({"nodes": ["a", "b"], "edges": edges})


def test_a_flow_network_is_no_table():
    flows = {"source": {"a": 1, "b": 2}, "target": {"a": 3, "b": 4}, "a": {"b": 1}}
    assert_graph(Graph.convert(flows), nx.from_dict_of_lists(flows).edges)


def test_a_count_adds_the_isolated_vertices():
    assert_graph(read('{"n": 4, "edges": [[0, 2]]}'), [(0, 2)], [1, 3])


def test_options_choose_the_keys_of_records_and_read_groups():
    text = '[{"who": "x", "exams": ["a", "b"], "in": "r"}, {"who": "x", "exams": "c", "in": "s"}]'
    assert_graph(read(text, source="who", target="in"), ["xr", "xs"])
    assert_graph(read(text, group="who", vertex="exams"), ["ab", "ac", "bc"])
    assert_graph(read('{"x": ["a", "b"], "y": ["b", "c"]}', format="groups"), ["ab", "bc"])


def test_a_graph_per_line():
    text = "\n".join(json.dumps(nx.node_link_data(nx.path_graph(n), edges="edges")) for n in (2, 4))
    assert [graph.num_edges for graph in brooks.read_all(io.StringIO(text))] == [1, 3]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"x": ["a", "b"], "y": ["b", "c"]}', "--format groups"),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", "could list the neighbors"),
        ('{"nodes": [{"id": 1}, {"id": 2}], "links": [[0, 1]]}', "took all for positions"),
        ('{"people": ["a", "b", "c"], "links": [["a", "b"]]}', "left 'people' unread"),
        ('[[1, 2], ["2", 3]]', "2 and '2' are different"),
    ],
)
def test_a_doubtful_reading_is_reported(text, message):
    with pytest.warns(InputWarning, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"type": "Feature", "geometry": null}', "GeoJSON"),
        ('{"type": "Topology", "arcs": [[[0, 0], [1, 1]]]}', "TopoJSON"),
        ('{"name": "app", "version": 2}', "'name' has 'app'"),
        ('{"a": {"x": 1, "y": 2}, "b": {"x": 0, "y": 5}}', "none of the outer keys"),
        ('{"a": [["b", 1]]}', "no list of neighbors"),
        ("[[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]", "not a pair"),
        ("[[0.0, 1.0, 1.0], [1.0, 0.0, 0.0], [1.0, 0.0, 0.0]]", "may be a matrix"),
        ('[["a", ["b", "c"]]]', "has the list"),
        ("[[1, true]]", "True cannot be a vertex"),
        ('[{"left": 1, "right": 2}]', "--source and --target"),
        ('{"nodes": ["a"], "links": [["a", "b"]]}', "'b', which is none of the nodes"),
        ('{"nodes": [{"id": 0}, {"id": 0}], "links": [[0, 1]]}', "several nodes have the id 0"),
        ('{"links": [[1, 2]], "edges": [[2, 3]]}', "keep one"),
        ('{"source": 1, "target": 2, "target": 3}', "'target' twice"),
        ('{"a": ["b"],\n "b": ["a"', ":2: cannot be read as JSON"),
        ('// by hand\n{"a": ["b"]}', ":1: cannot be read as JSON"),
        ('[["a", "\\ud800"]]', "surrogate"),
        ('{"n": 4000000000, "edges": [[0, 1]]}', "--max-vertices"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
        pytest.param(f"[[1, {'9' * 5000}]]", "too many digits", id="long"),
    ],
)
def test_json_that_is_no_graph_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "mapping",
    [
        {"nodes": [{"id": "b", "adjacencies": ["a", "c"]}, {"id": "a"}, {"id": "c"}]},
        {"nodes": ["a", "b", "c"], "links": [], "connections": [["a", "b"], ["b", "c"]]},
        {"nodes": [{"Id": "a"}, {"Id": "b"}, {"Id": "c"}], "links": [["a", "b"], ["b", "c"]]},
        {"a": {"neighbors": ["b"]}, "b": {"neighbors": ["a", "c"]}},
        {"graph": {"a": ["b"], "b": ["a", "c"]}},
        {0: {"source": "a", "target": "b"}, 1: {"source": "b", "target": "c"}},
        {"a": {"b": True, "c": False}, "b": {"c": True}},
        {"edges": [["source", "target"], ["a", "b"], ["b", "c"]]},
    ],
)
def test_names_of_fields_are_no_vertices_in_a_file_or_an_object(mapping):
    assert_graph(Graph.convert(mapping), ["ab", "bc"])
    assert_graph(read(json.dumps(mapping)), ["ab", "bc"])


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        ({"V": [1, 2, 3], "E": [(1, 2), (2, 3)]}, "'E' seems to list edges"),
        ({"a": {"friends": ["b"]}, "b": {"friends": ["a"]}}, "'friends' under 'a'"),
        ({"edges": [{"from": "a", "to": ["b", "c"]}]}, "has the list"),
        ({"nodes": [0, 1, 2], "edges": [[0, 1, 2], [1, 2, 0]]}, "row of sources"),
        ({"edges": [[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]}, "each node's neighbors"),
    ],
)
def test_files_and_objects_are_refused_alike(mapping, message):
    for convert in Graph.convert, lambda mapping: read(json.dumps(mapping)):
        with pytest.raises(InputError, match=message):
            convert(mapping)


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        ({"nodes": [{"id": "a", "knows": ["b"]}, {"id": "b"}]}, "'knows' unread"),
        ({"nodes": ["a", "b"], "links": [], "ties": [["a", "b"]]}, "'ties' unread"),
        ({"nodes": [{"node": 1}, {"node": 2}, {"node": 3}], "links": [[1, 2]]}, "nodes' 'node'"),
        ({0: {"u": 1, "v": 2}, 1: {"u": 2, "v": 3}}, "may name columns"),
    ],
)
def test_a_field_in_doubt_is_reported(mapping, message):
    with pytest.warns(InputWarning, match=message):
        Graph.convert(mapping)


def test_neighbors_choose_the_field_that_names_a_record():
    rows = [{"id": i, "code": v, "neighbors": [w]} for i, (v, w) in enumerate(["ab", "ba"])]
    assert_graph(read(json.dumps(rows)), ["ab"])
    assert_graph(Graph.convert({"1": [2.0], "2": [1.0]}), ["12"])
    assert_graph(read('{"a": ["b"], "b": ["a"], "d": [""]}'), ["ab"], ["d"])


@pytest.mark.parametrize(
    "mapping",
    [
        {"a": ["x", "y"], "b": ["x"]},
        {"a": {"x": 1, "y": 2}, "b": {"x": 3, "y": 0}},
        {"a": {"x": {"weight": 1}}},
        {"graph": {"x": {"weight": 1}}},
        {(0, 0): [(0, 1)], (0, 1): [(1, 1)]},
    ],
)
def test_plain_mappings_are_read_without_a_word(mapping):
    assert_graph(Graph.convert(mapping), nx.from_dict_of_lists(mapping).edges)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("edge(1,2).\nedge(2,3).\n", "Prolog"),
        ("n = 3;\nE = [| 1,2 | 2,3 |];\n", "MiniZinc"),
        ("@startuml\na --> b\n@enduml\n", "PlantUML"),
    ],
)
def test_other_languages_are_refused_by_name(text, name):
    with pytest.raises(InputError, match=name):
        read(text)


def test_pajek_names_stay_whole():
    text = '*Vertices 3\n1 New York 0.1 0.2\n2 "a&#34;b"\n3 c box\n*Edges\n1 2\n'
    assert_graph(read(text), [("New York", 'a"b')], ["c"])


def test_only_text_is_the_name_of_a_column():
    links = [[{"id": 1}, {"id": 2}], [{"id": 2}, {"id": 3}]]
    assert_graph(read(json.dumps({"nodes": [1, 2, 3], "links": links})), [(1, 2), (2, 3)])
    one, two, three = (("node", i) for i in (1, 2, 3))
    assert_graph(brooks.Graph.convert({one: [three], two: [three]}), [(one, three), (two, three)])
