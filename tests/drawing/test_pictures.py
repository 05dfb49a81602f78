from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.figure import Figure

import brooks
from benchmarks import families
from brooks import InputError, InvalidColoring
from brooks.drawing.layout import lay_out


def drawn(*arguments, **options):
    ax = brooks.draw(*arguments, **options, ax=Figure((8, 6)).add_subplot())
    ax.figure.draw_without_rendering()
    return ax


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def svg_texts(path):
    return [
        "".join(element.itertext()) for element in ElementTree.parse(path).iterfind(".//{*}text")
    ]


def test_vertices_stand_where_they_are_put_in_their_classes():
    pos = {"a": (0, 0), "b": (1, 0), "c": (1, 2)}
    ax = drawn([("a", "b"), ("b", "c")], {"a": "_x", "b": "$y", "c": "_x"}, pos=pos)
    dots = [c.get_offsets().tolist() for c in ax.collections if isinstance(c, PathCollection)]
    assert [group for group in dots if group] == [[[0, 0], [1, 2]], [[1, 0]]]
    assert legend(ax) == ["_x: 2 vertices", "$y: 1 vertex"]
    assert [text.get_text() for text in ax.texts] == list("abc")


def test_the_witness_is_ringed_and_each_class_has_its_own_look():
    ax = drawn(nx.complete_graph(19))
    rings, *classes = (c for c in ax.collections if isinstance(c, PathCollection))
    assert len(rings.get_offsets()) == 19
    assert legend(ax)[-1] == "witness:\na clique of 19"
    looks = {(c.get_facecolor().tobytes(), c.get_paths()[0].vertices.tobytes()) for c in classes}
    assert len(looks) == 19


def test_an_edge_coloring_draws_each_edge_in_its_class():
    graph = nx.complete_graph(4)
    ax = drawn(graph, dict(brooks.color_edges(graph)))
    assert [len(c.get_segments()) for c in ax.collections if isinstance(c, LineCollection)] == [
        2
    ] * 3
    assert legend(ax) == [f"{color}: 2 edges" for color in range(3)]


def test_a_large_graph_gets_its_class_sizes_and_the_reason():
    ax = drawn(families.path(5001))
    assert [bar.get_height() for bar in ax.patches] == [2501, 2500]
    assert "5,001 vertices and 5,000 edges are too many" in ax.get_xlabel()


@pytest.mark.parametrize("size", [0, 1, 2, 5])
def test_graphs_without_edges_and_points_that_coincide(size):
    for pos in None, np.zeros((size, 2)):
        assert np.isfinite(drawn(nx.empty_graph(size), pos=pos).get_xlim()).all()


def test_components_are_laid_out_apart():
    graph = nx.disjoint_union_all([nx.petersen_graph(), nx.path_graph(3), nx.empty_graph(4)])
    points = lay_out(len(graph), np.array(graph.edges, np.int32))
    gaps = np.linalg.norm(points[:, None] - points, axis=2) + np.eye(len(graph))
    assert gaps.min() > 0.2


def test_what_cannot_be_drawn_is_refused():
    with pytest.raises(InvalidColoring):
        drawn([(0, 1)], [0, 0])
    for pos in {0: (0, 0)}, [[0, 0], [np.nan, 1]], np.zeros((2, 3)), {0: "a", 1: "b"}:
        with pytest.raises(InputError, match="position"):
            drawn([(0, 1)], pos=pos)


def test_draw_makes_its_own_figure_without_a_display():
    import matplotlib
    from matplotlib import pyplot

    matplotlib.use("agg")
    ax = brooks.draw([(0, 1)])
    pyplot.close(ax.figure)
    assert ax.get_title() == "2 colors (Brooks bound 2, optimal)"


@pytest.mark.parametrize("command", ["draw", "explain"])
def test_labels_are_literal_text_in_an_svg(run, write, command):
    write("g.csv", "source,target\n$x$,<&>\n<&>,a\x01\n")
    assert run(command, "g.csv", "-o", "out.svg").status == 0
    assert {"$x$", "<&>", r"a\x01"} <= set(svg_texts("out.svg"))


@pytest.mark.parametrize(("name", "magic"), [("out.png", b"\x89PNG"), ("out.PDF", b"%PDF")])
def test_the_extension_picks_the_format(run, write, name, magic):
    assert run("draw", write("g.txt", "1 2\n"), "--edges", "-o", name).status == 0
    assert Path(name).read_bytes().startswith(magic)


def test_a_stored_coloring_is_drawn_at_stored_places(run, write):
    write("g.txt", "a b\n")
    write("colors.csv", "vertex,color\na,red\nb,blue\n")
    write("places.csv", "name,lon,lat\na,0.5,1\nb,-2,3\nc,0,0\n")
    arguments = "draw", "g.txt", "--coloring", "colors.csv", "--pos", "places.csv", "-o", "out.svg"
    assert run(*arguments).status == 0
    assert "red: 1 vertex" in svg_texts("out.svg")
    write("places.csv", "vertex,x,y\na,0,1\nb,2,far\n")
    outcome = run(*arguments)
    assert outcome.status == 2
    assert "position of vertex 'b'" in outcome.err


def test_the_steps_have_six_panels_or_say_why_not(run, write):
    np.savetxt("small.txt", families.bridged_chain(14), "%d")
    np.savetxt("large.txt", families.path(500), "%d")
    for name in "small", "large":
        assert run("explain", f"{name}.txt", "-o", f"{name}.svg").status == 0
    titles = [text[:2] for text in svg_texts("small.svg") if text[1:3] == ". "]
    assert titles == ["1.", "2.", "3.", "4.", "5.", "6."]
    assert any("too many to read" in text for text in svg_texts("large.svg"))


def test_a_bound_is_shown_only_if_it_holds_for_this_graph():
    assert (
        drawn(nx.path_graph(5), brooks.color(nx.cycle_graph(5))).get_title()
        == "3 colors (Brooks bound 2)"
    )
    graph = nx.mycielski_graph(4)
    best = brooks.balance(graph, brooks.minimize(graph))
    assert "optimal" in drawn(graph, best).get_title()
    graph.remove_edge(0, 1)
    assert "optimal" not in drawn(graph, best).get_title()
    assert not brooks.balance(graph, best).optimal


def test_the_legend_stays_inside_the_place_of_the_axes():
    figure = Figure((13, 4))
    for ax in Figure().add_subplot(), figure.subfigures(1, 2)[0].add_subplot():
        right = ax.bbox.x1
        brooks.draw([(0, 1)], ["Monday morning, in room 1", "Monday morning, in room 2"], ax=ax)
        ax.figure.figure.draw_without_rendering()
        assert ax.get_legend().get_window_extent().x1 <= right + 1
        assert len(set(legend(ax))) == 2


def test_named_colors_and_positions_in_a_frame_are_taken_at_their_word():
    pos = pd.DataFrame({"x": [1, 0], "y": [1, 0]}, index=["b", "a"])
    ax = drawn([("a", "b")], {"a": "Red", "b": "blue"}, pos=pos)
    red = next(c for c in ax.collections if isinstance(c, PathCollection) and len(c.get_offsets()))
    assert (red.get_offsets().tolist(), red.get_facecolor().tolist()) == ([[0, 0]], [[1, 0, 0, 1]])


def test_vertices_with_the_same_neighbors_are_kept_apart():
    points = lay_out(42, np.array(nx.complete_bipartite_graph(2, 40).edges, np.int32))
    assert np.linalg.norm(points[0] - points[1]) > 0.2


def test_a_stored_result_keeps_its_witness(run, write):
    run("color", write("g.txt", "a b\nb c\nc a\n"), "-o", "r.json")
    assert "optimal" in run("draw", "g.txt", "--coloring", "r.json", "-o", "out.svg").err
