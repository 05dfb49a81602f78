import pickle
from itertools import count
from pathlib import Path

import networkx as nx

import brooks
from benchmarks import families
from brooks.theorem.explaining.trace import CASES
from tests.support import atlas, component_bound, regular_with_cuts, shuffled


def replay_block(graph, block):
    """Check the lemmas' conditions, and work the block's colors out again."""
    own = dict(zip(block.vertices, block.colors, strict=True))
    assert all(own[v] != own[w] for v, w in graph.edges)
    if not block.order:
        degree = len(graph) - 1 if block.case == "complete" else 2
        assert {d for _, d in graph.degree} == {degree}
        assert block.case in ("complete", ["even_cycle", "odd_cycle"][len(graph) % 2])
        assert len(set(block.colors)) == component_bound(graph)
        return own
    a, b, x = block.a, block.b, block.x
    assert not graph.has_edge(a, b)
    assert {a, b} <= set(graph[block.v1])
    assert block.order[0] == block.v1
    assert set(block.order) == set(graph) - {a, b}
    assert all(set(graph[v]) & set(block.order[:i]) for i, v in enumerate(block.order) if i)
    if block.case == "k_1_1_n":
        assert nx.is_isomorphic(graph, nx.complete_multipartite_graph(1, 1, len(graph) - 2))
    else:
        rest = graph.subgraph(set(graph) - {x})
        assert 3 <= graph.degree(x) <= len(graph) - 2
        assert nx.is_biconnected(rest) == (block.case == "biconnected") == (x == a)
    if block.case == "end_blocks":
        cuts = set(nx.articulation_points(rest))
        ends = [part - cuts for part in nx.biconnected_components(rest) if len(part & cuts) == 1]
        assert sorted(len(end & {a, b}) for end in ends)[-2:] == [1, 1]
    colors = {a: 0, b: 0}
    for v in reversed(block.order):
        colors[v] = next(c for c in count() if c not in map(colors.get, graph[v]))
    assert colors == own
    return own


def replay(graph, explanation):
    colors = dict.fromkeys(nx.isolates(graph), 0)
    for component in explanation.components:
        part = graph.subgraph(component.vertices)
        assert set(part) == nx.node_connected_component(graph, component.vertices[0])
        assert component.max_degree == max(d for _, d in part.degree)
        assert component.bound == component_bound(part)
        assert set(component.cut_vertices) == set(nx.articulation_points(part))
        found = {frozenset(block.vertices) for block in component.blocks}
        assert found == set(map(frozenset, nx.biconnected_components(part)))
        for block in component.blocks:
            own = replay_block(graph.subgraph(block.vertices), block)
            assert own.keys() & colors.keys() == {block.attached_at} - {None}
            swap = dict([block.swap, block.swap[::-1]]) if block.swap else {}
            own = {v: swap.get(color, color) for v, color in own.items()}
            assert own.get(block.attached_at) == colors.get(block.attached_at)
            colors |= own
    return colors


def test_the_record_replays_to_the_colors_of_the_paper():
    cases = set()
    glued = [regular_with_cuts(degree, seed) for degree in (3, 4, 5) for seed in range(6)]
    for seed, graph in enumerate([*atlas()[::2], *glued]):
        graph = nx.relabel_nodes(shuffled(graph, seed), "v{}".format)
        explanation = brooks.explain(graph)
        assert replay(graph, explanation) == explanation.coloring
        assert explanation.coloring == brooks.color(graph, method="brooks")
        assert explanation.text().count("  Block ") == len(explanation.blocks)
        cases |= {block.case for block in explanation.blocks}
    assert cases == set(CASES)


def test_a_large_graph_is_summarized():
    explanation = brooks.explain(families.bridged_chain(4000))
    assert "more blocks" not in explanation.text(full=True)
    assert f"{len(explanation.blocks) - 4:,} more blocks" in str(explanation)
    shown = [str(explanation), explanation._repr_html_(), explanation.coloring._repr_html_()]
    shown += map(repr, [explanation, explanation.components, explanation.blocks[1:]])
    shown.append(repr(explanation.components[0].vertices))
    assert max(map(len, shown)) < 3000
    assert pickle.loads(pickle.dumps(explanation)).blocks == explanation.blocks


def test_labels_stay_text_in_a_notebook_and_a_terminal():
    edges = [("<b>$x$</b>", "\x1b[2J")]
    html = brooks.color(edges)._repr_html_()
    assert "&lt;b&gt;" in html
    assert "$x$" not in html
    assert "\x1b" not in html + str(brooks.explain(edges))


def test_the_pictured_example_swaps_colors_in_more_than_a_bridge():
    explanation = brooks.explain(Path(__file__).parents[2] / "examples" / "bridges.txt")
    block = next(one for one in explanation.blocks if one.swap and len(one.vertices) > 2)
    assert block.colors != tuple(explanation.coloring[v] for v in block.vertices)
