import json
from pathlib import Path

import pytest

import brooks
from tests.support import assert_graph

shapely = pytest.importorskip("shapely")
geopandas = pytest.importorskip("geopandas")
pyogrio = pytest.importorskip("pyogrio")

SUFFIXES = [".geojson", ".shp", ".gpkg"]
NAMES = ["Åland", "=1+1", "b", "c", "nowhere"]


def regions(**more):
    """Four squares around a point, and a region without a shape."""
    shapes = [shapely.box(x, y, x + 1, y + 1) for x in range(2) for y in range(2)]
    columns = {"name": NAMES, "people": [5, 0, 2**40, 7, 1], "share": [0.5, None, 1, 2, 3]}
    return geopandas.GeoDataFrame(columns | more, geometry=[*shapes, None], crs=3857)


@pytest.mark.parametrize("target", SUFFIXES)
@pytest.mark.parametrize("source", SUFFIXES)
def test_every_feature_and_property_is_kept(run, source, target):
    source, target = f"in{source}", f"out{target}"
    regions().to_file(source)
    assert run("color", source, "-o", target).status == 0
    before, after = geopandas.read_file(source), geopandas.read_file(target)
    assert sorted(after["color"][:4]) == [0, 1, 2, 3]
    assert after[["name", "people", "share"]].equals(before.drop(columns="geometry"))
    assert after.normalize().tolist() == before.normalize().tolist()
    assert after.crs == before.crs
    assert run("verify", source, target).status == 0


def test_geojson_changes_only_by_the_colors(run, write):
    square = '{"type":"Polygon","coordinates":[[[0,0],[1.10,0],[1.10,1e0],[0,0]]]}'
    rests = ['"id":"a","properties":{"n":1.50,"x":{"color":[]}}', '"properties":null', '"own":1']
    features = ",".join(f'{{"type":"Feature","geometry":{square},{rest}}}' for rest in rests)
    text = f'{{"title":"é","features":[{features}],"type":"FeatureCollection"}}'
    assert run("color", write("in.json", text), "-o", "out.geojson").status == 0
    written, expected = Path("out.geojson").read_text("utf-8"), json.loads(text)
    colors = [feature["properties"]["color"] for feature in json.loads(written)["features"]]
    for feature, color in zip(expected["features"], colors, strict=True):
        feature["properties"] = (feature.get("properties") or {}) | {"color": color}
    assert (json.loads(written), sorted(colors)) == (expected, [0, 1, 2])
    assert (written.count(square), '"n":1.50' in written) == (3, True)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_property_is_replaced_only_on_request(run, suffix):
    source, target = f"in{suffix}", f"out{suffix}"
    regions(color=list("vwxyz")).to_file(source)
    status, _, said = run("color", source, "-o", target)
    assert (status, "--property" in said, Path(target).exists()) == (2, True, False)
    assert run("color", source, "-o", target, "--property", "shade").status == 0
    assert geopandas.read_file(target)["color"].tolist() == list("vwxyz")
    assert "replaced" in run("color", source, "-o", target, "--property", "color").err
    assert sorted(geopandas.read_file(target)["color"][:4]) == [0, 1, 2, 3]


def test_a_geopackage_keeps_its_other_layers(run):
    regions().to_file("in.gpkg", layer="states")
    regions()[:2].to_file("in.gpkg", layer="north")
    status, _, said = run("color", "in.gpkg")
    assert (status, "'states', 'north'" in said) == (2, True)
    assert run("color", "in.gpkg", "--layer", "north", "-o", "out.gpkg").status == 0
    assert geopandas.read_file("out.gpkg", layer="states").equals(regions())
    assert sorted(geopandas.read_file("out.gpkg", layer="north")["color"]) == [0, 1]


def test_labels_borders_and_fixed_colors(run, write):
    regions().to_file("in.geojson")
    graph = brooks.read("in.geojson", label="name", touch="border")
    assert_graph(graph, [("Åland", "=1+1"), ("Åland", "b"), ("c", "b"), ("c", "=1+1")], NAMES)
    options = "--label", "name", "--touch", "border", "--fixed", write("f.csv", "Åland,red\n")
    assert run("color", "in.geojson", "-o", "out.geojson", *options).status == 0
    assert run("verify", "in.geojson", "out.geojson", *options).status == 0
    assert run("verify", "in.geojson", "out.geojson").status == 1


@pytest.mark.parametrize(
    ("geometry", "cause"),
    [
        ({"type": "Point", "coordinates": [0, 0]}, "region 0 is a Point"),
        ({"type": "Polygon", "coordinates": [[[0, 0], [1]]]}, "feature 0 has no usable geometry"),
        ("square", "feature 0 has no usable geometry"),
    ],
)
def test_a_bad_feature_is_named(run, write, geometry, cause):
    features = [{"type": "Feature", "geometry": geometry}]
    text = json.dumps({"type": "FeatureCollection", "features": features})
    status, _, said = run("color", write("in.geojson", text))
    assert (status, cause in said) == (2, True)


def test_only_a_map_is_written_as_one(run, write):
    status, _, said = run("color", write("edges.txt", "1 2\n"), "-o", "out.geojson")
    assert (status, "only the regions of a map" in said) == (2, True)


def test_each_polygon_is_filled_with_its_color():
    pytest.importorskip("matplotlib")
    from matplotlib.figure import Figure

    ax = brooks.draw(regions(), ["red", "blue", "green", "black", "red"], ax=Figure().subplots())
    for point, hue in ((0.5, 0.5), (1, 0, 0, 1)), ((0.5, 1.5), (0, 0, 1, 1)):
        fills = [
            tuple(fill)
            for shapes in ax.collections
            for fill in shapes.get_facecolor()
            if any(len(path) and path.contains_point(point) for path in shapes.get_paths())
        ]
        assert fills == [hue]


@pytest.mark.parametrize("target", ["out.shp", "out.gpkg"])
def test_geojson_without_a_name_and_with_a_repeated_fid(run, write, target):
    assert run("color", write("in.geojson", regions(fid=1).to_json()), "-o", target).status == 0
    assert geopandas.read_file(target)["fid"].tolist() == [1] * 5


def test_neither_the_input_nor_other_layers_are_overwritten(run):
    regions().to_file("in.shp")
    regions().to_file("db.gpkg", layer="roads")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert "overwrite the input" in run("color", "in.shp", "-o", "in.SHP").err
    assert "its layers 'roads'" in run("color", "in.shp", "-o", "db.gpkg").err
    assert before == {path: path.read_bytes() for path in Path().iterdir()}


def test_geoparquet_is_not_taken_for_edges(run):
    regions().to_parquet("in.parquet")
    assert "geopandas.read_parquet" in run("color", "in.parquet").err


@pytest.mark.parametrize("more", [{"neighbors": 3}, {"from": 1990, "to": 2000}])
def test_columns_that_only_sound_like_a_graph(more):
    assert brooks.color(regions(**more)).num_colors == 4
