"""The regions of a map: Shapely's polygons, alone or in a GeoPandas frame."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.extras import require
from brooks.base.labels import Labels, ObjectLabels, RangeLabels
from brooks.base.pacing.workers import shared_out
from brooks.base.parts import Parts, Regions
from brooks.base.wording import quoted
from brooks.errors import InputError, warn
from brooks.reading.adapters.numbering import Numbering
from brooks.reading.adapters.values import is_missing, members
from brooks.reading.assembly import join
from brooks.reading.options import Touch
from brooks.reading.tables.columns import neighbor_columns, usual_columns

_AREAS = {"Polygon", "MultiPolygon"}
_LINES = {"LineString", "MultiLineString"}
_BATCH = 4096  # pairs that a core compares at a time
_STEPS_PER_PAIR = 1000


def is_map(frame: Any) -> bool:
    """Whether a GeoDataFrame is about its shapes. One of lines, or with named ends, is a table."""
    names = list(frame.columns)
    if frame.active_geometry_name not in names:
        return False
    kinds, ends = set(frame.geom_type.dropna()), usual_columns(names)
    telling = ends or neighbor_columns(names)
    if not kinds & _AREAS:
        return not (telling or (kinds and kinds <= _LINES))
    if not telling:
        return True
    first, second = (frame.iloc[:, column] for column in ends or (0, telling[0]))
    are_apart = {*map(str, first)}.isdisjoint(map(str, second))
    if are_apart and (ends or second.dtype.kind in "biuf"):
        return True  # a count of neighbors, or ends that never meet, say nothing of a graph
    warn(
        f"read the frame as a table, by its column {quoted(second.name)}; "
        "Graph.from_polygons(frame) goes by its polygons"
    )
    return False


def from_polygons(shapes: Any, touch: Touch) -> Parts:
    return region_graph(*_labeled(shapes), touch)


def region_graph(labels: Labels, shapes: list[Any], touch: Touch) -> Parts:
    shapely = require("shapely", "maps", "coloring polygons")
    regions = np.fromiter((None if is_missing(one) else one for one in shapes), object, len(shapes))
    for v, region in enumerate(regions):
        kind = getattr(region, "geom_type", type(region).__name__)
        is_absent = region is None or getattr(region, "is_empty", False)
        if not is_absent and kind not in (*_AREAS, "GeometryCollection"):
            raise InputError(f"region {quoted(labels[v])} is a {kind}, not a polygon")
    points, owners = shapely.get_coordinates(regions, return_index=True)
    for v in owners[~np.isfinite(points).all(axis=1)][:1].tolist():
        raise InputError(f"region {quoted(labels[v])} has a coordinate that is not finite")
    is_invalid = ~shapely.is_valid(regions)
    regions[is_invalid] = shapely.make_valid(regions[is_invalid])
    pairs = shapely.STRtree(regions).query(regions).T  # those whose bounding boxes meet
    pairs = pairs[pairs[:, 0] < pairs[:, 1]]

    def conflicting(some: NDArray[Any]) -> NDArray[Any]:
        some = some[shapely.intersects(*regions[some.T])]
        if touch == "point":
            return some
        # The dimensions in which interiors and boundaries meet are at these places of DE-9IM.
        relations = shapely.relate(*regions[some.T])
        return some[[not {"1", "2"}.isdisjoint(dims[:2] + dims[3:5]) for dims in relations]]

    batches = np.array_split(pairs, len(pairs) // _BATCH + 1)
    edges = np.concatenate(shared_out(conflicting, batches, _STEPS_PER_PAIR * len(pairs)))
    return join(labels, edges.astype(np.int32), "matrix")._replace(regions=Regions(regions))


def _labeled(shapes: Any) -> tuple[Labels, list[Any]]:
    if hasattr(shapes, "columns"):
        if getattr(shapes, "active_geometry_name", None) not in list(shapes.columns):
            raise InputError("the frame has no active geometry; pass the column of polygons")
        shapes = shapes.geometry
    labels: Labels
    if hasattr(shapes, "iloc"):
        if not shapes.index.is_unique:
            twice = quoted(shapes.index[shapes.index.duplicated()].tolist()[0])
            raise InputError(
                f"the index has {twice} more than once; reset_index() numbers the rows"
            )
        labels, values = Numbering(shapes.index).labels(), shapes.tolist()
    elif isinstance(shapes, Mapping):
        labels, values = ObjectLabels(list(shapes)), list(shapes.values())
    else:
        values = list(members(shapes, "the polygons"))
        labels = RangeLabels(len(values))
    return labels, values
