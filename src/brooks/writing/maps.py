"""A map written again, with each feature's color as one more property."""

import json
import os
import re
import shutil
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from brooks.base.wording import listed, quoted
from brooks.errors import InputError, warn
from brooks.reading.formats.maps import GeoJson, Layer, gdal, read_layer
from brooks.writing.atomic import drafts_beside, replacing
from brooks.writing.formats import arrow_column, json_color

DRIVERS = {".geojson": "GeoJSON", ".shp": "ESRI Shapefile", ".gpkg": "GPKG"}
_SIDECARS = ".prj", ".cpg", ".qix", ".sbn", ".sbx"  # an older shapefile's would mislead
_FILLER = re.compile(r"[\s,:]*")
_decode = json.JSONDecoder().raw_decode


def files_of(path: str) -> list[str]:
    """Those that are replaced in writing there."""
    stem, suffix = os.path.splitext(path)
    parts = (".shp", ".shx", ".dbf", *_SIDECARS) if suffix.lower() == ".shp" else ()
    return [path, *(stem + part for part in parts)]


def write_map(path: str, stored: GeoJson | Layer, colors: list[Any], name: str | None) -> None:
    """A property that is there already is replaced only if it was asked for by `name`."""
    suffix = os.path.splitext(path)[1].lower()
    is_text = isinstance(stored, GeoJson) and suffix == ".geojson"
    fold = str if is_text else str.lower  # the other formats do not tell `COLOR` from `color`
    for taken in [field for field in stored.fields() if fold(field) == fold(name or "color")]:
        if name is None:
            raise InputError(
                f"{path}: the map has a property {quoted(taken)} already; "
                "--property names another, or that one to replace it"
            )
        warn(f"{path}: replaced the property {quoted(name := taken)}")
    name = name or "color"
    if isinstance(stored, GeoJson) and is_text:
        with replacing(path) as stream:
            stream.writelines(piece.encode() for piece in _spliced(stored.text, name, colors))
        return
    if isinstance(stored, GeoJson):
        if stored.has_linked_crs:  # GDAL would fetch it
            raise InputError(f"{path}: a map whose crs is a link can only be written as .geojson")
        stored = read_layer(stored.text.encode(), None, path)._replace(name=Path(path).stem)
    _write_layer(path, DRIVERS[suffix], stored, name, colors)


def _write_layer(path: str, driver: str, layer: Layer, name: str, colors: list[Any]) -> None:
    sidecars = [Path(path).with_suffix(suffix) for suffix in _SIDECARS if driver == DRIVERS[".shp"]]
    with drafts_beside(path, sidecars) as draft, gdal(f"{path}: ", "write") as pyogrio:
        import pyarrow

        table, column, options = layer.features, arrow_column(pyarrow, colors), {}
        if all(type(color) is int and abs(color) < 10**9 for color in colors):
            column = column.cast(pyarrow.int32())
        if name in table.column_names:
            table = table.set_column(table.column_names.index(name), name, column)
        else:
            table = table.append_column(name, column)
        is_copy = driver == "GPKG" and layer.package is not None
        if layer.package is not None and is_copy:  # with its other layers, tables and styles
            shutil.copyfile(layer.package, draft)
            options = {"GEOMETRY_NAME": layer.geometry_name, "FID": table.column_names[0]}
        elif driver == "GPKG":  # a property by the name of the key would have to be unique
            taken = {field.lower() for field in table.column_names}
            options = {"FID": next(key for i in count() if (key := "fid" + "_" * i) not in taken)}
        pyogrio.write_arrow(
            table,
            draft,
            layer=layer.name,
            driver=driver,
            geometry_name=layer.geometry_name,
            geometry_type=layer.facts["geometry_type"] if is_copy else "Unknown",
            crs=layer.facts["crs"],
            layer_options=options,
        )
        if driver == "GPKG" and os.path.isfile(path) and os.path.getsize(path):
            old, new = ({*pyogrio.list_layers(file)[:, 0]} for file in (path, draft))
            if lost := sorted(old - new):
                raise InputError(f"{path}: refusing to overwrite its layers {listed(lost)}")


class _Span(NamedTuple):
    start: int
    stop: int


def _spliced(text: str, name: str, colors: list[Any]) -> Iterator[str]:
    """The text with nothing else changed, not even the spelling of a number."""
    done, features = 0, _members(text, text.index("{"))["features"]
    for feature, color in zip(_values(text, features.start), colors, strict=True):
        span, new = _change(text, feature, name, json_color(color))
        yield from (text[done : span.start], new)
        done = span.stop
    yield text[done:] + "\n"


def _change(text: str, feature: _Span, name: str, color: str) -> tuple[_Span, str]:
    """What to replace in a feature, and with what."""
    member = f"{json.dumps(name)}: {color}"
    properties = _members(text, feature.start).get("properties")
    if properties is None:
        return _Span(feature.start + 1, feature.start + 1), f'"properties": {{{member}}}, '
    own = _members(text, properties.start) if text[properties.start] == "{" else {}
    if not own:
        return properties, f"{{{member}}}"
    end = max(span.stop for span in own.values())
    return (own[name], color) if name in own else (_Span(end, end), f", {member}")


def _members(text: str, start: int) -> dict[str, _Span]:
    spans = _values(text, start)
    return {json.loads(text[key.start : key.stop]): next(spans) for key in spans}


def _values(text: str, start: int) -> Iterator[_Span]:
    """Those within a valid array; or within an object, the keys and the values in turn."""
    stop = start + 1
    while (filler := _FILLER.match(text, stop)) and text[filler.end()] not in "]}":
        stop = _decode(text, filler.end())[1]
        yield _Span(filler.end(), stop)
