"""GeoJSON, shapefiles and GeoPackages. A feature is a region, and all else in it is kept."""

import json
import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from brooks.base.extras import require
from brooks.base.labels import Labels, ObjectLabels, RangeLabels
from brooks.base.parts import Parts, Regions
from brooks.base.wording import listed, quoted
from brooks.errors import BrooksError, InputError, warn
from brooks.reading.adapters.polygons import region_graph
from brooks.reading.formats.named import whole_text
from brooks.reading.source import Source
from brooks.reading.text import decoding

_BINARY = {"shapefile": rb"\0\0\x27\x0a\0{20}", "geopackage": rb"SQLite format 3\0.{52}GP"}
_FEATURES = re.compile(r'"type"\s*:\s*"Feature(Collection)?"')


class GeoJson(NamedTuple):
    text: str
    features: list[dict[str, Any]]
    has_linked_crs: bool

    def fields(self) -> list[str]:
        names = (name for feature in self.features for name in feature.get("properties") or ())
        return list(dict.fromkeys(names))

    def column(self, name: str) -> list[Any]:
        return [(feature.get("properties") or {}).get(name) for feature in self.features]

    def shape(self, shapely: Any, place: int) -> Any:
        geometry = self.features[place].get("geometry")
        return shapely.geometry.shape(geometry) if geometry else None


class Layer(NamedTuple):
    """As pyogrio gives it."""

    facts: dict[str, Any]
    features: Any  # an Arrow table
    name: str
    package: str | None  # the path of its GeoPackage, which may hold more

    @property
    def geometry_name(self) -> str:
        return self.facts["geometry_name"] or "wkb_geometry"

    def fields(self) -> list[str]:
        return [name for name in self.features.column_names if name != self.geometry_name]

    def column(self, name: str) -> list[Any]:
        return self.features[name].to_pylist()

    def shape(self, shapely: Any, place: int) -> Any:
        return shapely.from_wkb(self.features[self.geometry_name][place].as_py())


def binary_kind(source: Source) -> str | None:
    start = source.peek(100)
    return next((kind for kind, magic in _BINARY.items() if re.match(magic, start, re.S)), None)


def is_geojson(text: str) -> bool:
    return text.lstrip().startswith("{") and '"features"' in text and bool(_FEATURES.search(text))


def is_map(source: Source) -> bool:
    return bool(binary_kind(source)) or is_geojson(decoding.head(source)[0])


def read(source: Source) -> Parts:
    shapely = require("shapely", "maps", "reading a map")
    stored, shapes = read_features(source), []
    for place in range(len(stored.features)):
        try:
            shapes.append(stored.shape(shapely, place))
        except Exception as error:
            raise source.error(None, f"feature {place} has no usable geometry: {error}") from error
    try:
        parts = region_graph(_labels(stored, source.options.label), shapes, source.options.touch)
    except InputError as error:
        raise source.error(None, str(error)) from error
    assert parts.regions is not None
    return parts._replace(regions=Regions(parts.regions.shapes, stored))


def read_features(source: Source) -> GeoJson | Layer:
    kind = binary_kind(source)
    if source.options.layer is not None and kind != "geopackage":
        raise source.error(None, "--layer picks a layer of a GeoPackage, but this is none")
    if kind is None:
        return _read_geojson(source)
    if source.path is None:
        raise source.error(None, f"a {kind} is read only from its own, uncompressed file")
    layer = read_layer(os.path.abspath(source.path), source.options.layer, source.name)
    return layer._replace(package=source.path if kind == "geopackage" else None)


def column(stored: GeoJson | Layer, name: str) -> list[Any]:
    if name not in (fields := stored.fields()):
        raise InputError(
            f"there is no property {quoted(name)}; the map has {listed(fields) or 'none'}"
        )
    return stored.column(name)


def _labels(stored: GeoJson | Layer, name: str | None) -> Labels:
    if name is None:
        return RangeLabels(len(stored.features))
    places: dict[Any, int] = {}
    values = column(stored, name)
    are_integers = all(type(value) is int for value in values)
    for place, value in enumerate(values):
        if value is None:
            raise InputError(f"feature {place} has no {quoted(name)}")
        if (first := places.setdefault(value if are_integers else str(value), place)) != place:
            raise InputError(f"features {first} and {place} both have the label {quoted(value)}")
    return ObjectLabels(list(places))


def _read_geojson(source: Source) -> GeoJson:
    text = whole_text(source)
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        cause = f"cannot be read as JSON: {error.msg.removesuffix(' at')}, column {error.colno}"
        raise source.error(error.lineno, cause) from error
    except (ValueError, RecursionError) as error:
        raise source.error(
            None, "the JSON is nested too deeply, or a number is too long"
        ) from error
    features = document.get("features") if isinstance(document, dict) else None
    if not isinstance(features, list):
        raise source.error(None, "a GeoJSON map is a FeatureCollection, with a list of features")
    for place, feature in enumerate(features):
        is_feature = isinstance(feature, dict) and "geometry" in feature
        if not is_feature or not isinstance(feature.get("properties") or {}, dict):
            raise source.error(None, f"feature {place} is not a GeoJSON feature: {quoted(feature)}")
    crs = document.get("crs")
    return GeoJson(text, features, isinstance(crs, dict) and crs.get("type") != "name")


def read_layer(data: str | bytes, wanted: str | None, name: str) -> Layer:
    with gdal(f"{name}: ", "read") as pyogrio:
        layers = [layer for layer, kind in pyogrio.list_layers(data) if kind is not None]
        if wanted not in layers and (wanted is not None or len(layers) != 1):
            raise InputError(f"{name}: --layer picks one of its layers: {listed(layers) or 'none'}")
        layer = wanted or layers[0]
        key = layer if isinstance(data, str) else 0  # text gets a new name at each opening
        has_ids = pyogrio.read_info(data, layer=key)["driver"] == "GPKG"
        facts, table = pyogrio.read_arrow(data, layer=key, return_fids=has_ids)
        table.validate(full=True)
    return Layer(facts, table, layer, None)


@contextmanager
def gdal(place: str, doing: str) -> Iterator[Any]:
    """pyogrio, with GDAL's warnings and errors as our own."""
    require("pyarrow", "maps", "a shapefile or GeoPackage")
    pyogrio = require("pyogrio", "maps", "a shapefile or GeoPackage")
    try:
        with warnings.catch_warnings(record=True) as remarks:
            warnings.simplefilter("always")
            yield pyogrio
    except (BrooksError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"{place}cannot {doing} the map: {error}") from error
    for remark in dict.fromkeys(str(remark.message) for remark in remarks):
        warn(place + remark)
