import networkx as nx
import pytest

import brooks
from brooks import Graph, InputError
from tests.support import assert_graph

shapely = pytest.importorskip("shapely")
geopandas = pytest.importorskip("geopandas")


def squares(side):
    return {(x, y): shapely.box(x, y, x + 1, y + 1) for x in range(side) for y in range(side)}


def test_squares_meet_as_kings_or_as_rooks_move():
    path = nx.path_graph(40)
    assert_graph(Graph.from_polygons(squares(40)), nx.strong_product(path, path).edges)
    assert_graph(Graph.from_polygons(squares(40), touch="border"), nx.grid_2d_graph(40, 40).edges)


@pytest.mark.parametrize("touch", ["point", "border"])
def test_islands_overlaps_enclaves_and_flaws_are_ordinary(touch):
    regions = {
        "land": shapely.box(0, 0, 3, 3).difference(shapely.box(1, 1, 2, 2)),
        "enclave": shapely.box(1, 1, 2, 2),
        "overlap": shapely.box(2.999, 0.5, 4, 1),
        "bow tie": shapely.Polygon([(0, 0), (-2, 2), (-2, 0), (0, 2)]),
        "island": shapely.box(9, 9, 10, 10),
        "empty": shapely.Polygon(),
        "missing": None,
    }
    edges = [("land", other) for other in ("enclave", "overlap", "bow tie")]
    assert_graph(Graph.from_polygons(regions, touch=touch), edges, regions)
    assert Graph.from_polygons([], touch=touch).num_vertices == 0


def test_a_frame_gets_its_colors_by_its_index():
    frame = geopandas.GeoDataFrame({"a": 1, "b": 2}, list("zyxw"), geometry=[*squares(2).values()])
    frame["color"] = coloring = brooks.color(frame)
    assert (coloring.num_colors, frame["color"].to_dict()) == (4, dict(coloring))
    assert brooks.color(frame.geometry) == coloring
    brooks.verify(frame, frame["color"])


def test_a_frame_of_edges_with_geometries_stays_a_table():
    line, area = shapely.LineString([(0, 0), (1, 1)]), shapely.box(0, 0, 1, 1)
    ends = {"source": ["a", "b"], "target": ["b", "c"]}
    assert_graph(Graph.convert(geopandas.GeoDataFrame(ends, geometry=[line] * 2)), ["ab", "bc"])
    with pytest.warns(brooks.InputWarning, match="as a table.*from_polygons"):
        assert_graph(Graph.convert(geopandas.GeoDataFrame(ends, geometry=[area] * 2)), ["ab", "bc"])
    streets = geopandas.GeoDataFrame({"u": ["a", "b"], "v": ["b", "c"]}, geometry=[line] * 2)
    with pytest.warns(brooks.InputWarning, match="'u', 'v' as the ends"):
        assert_graph(Graph.convert(streets), ["ab", "bc"])


@pytest.mark.parametrize(
    ("shapes", "cause"),
    [
        ([shapely.box(0, 0, 1, 1), shapely.Point(0, 0)], "region 1 is a Point"),
        (["POLYGON EMPTY"], "region 0 is a str"),
        (geopandas.GeoSeries([shapely.box(0, 0, 1, 1)] * 2, ["a", "a"]), "'a' more than once"),
        (shapely.box(0, 0, 1, 1), "must be a collection"),
    ],
)
def test_what_is_no_map_is_refused(shapes, cause):
    with pytest.raises(InputError, match=cause):
        Graph.from_polygons(shapes)


@pytest.mark.parametrize(
    ("name", "counts"), [("world", [314, 313]), ("us48", [107, 105]), ("georgia", [431, 416])]
)
def test_public_maps_have_their_published_pairs_and_take_four_colors(graphs, name, counts):
    if not (path := graphs.parent / "maps" / f"{name}.geojson").exists():
        pytest.skip("the public maps are absent")
    frame = geopandas.read_file(path)
    found = [Graph.from_polygons(frame, touch=touch) for touch in ("point", "border")]
    assert [graph.num_edges for graph in found] == counts
    assert [brooks.color(held).num_colors for held in (frame, *found)] == [4, 4, 4]
