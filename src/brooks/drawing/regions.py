"""A map's polygons, filled with their colors."""

from typing import Any

import numpy as np

from brooks.base.machine import IntArray
from brooks.drawing.canvas import INK, hatch


def paint_regions(
    ax: Any, shapes: Any, codes: IntArray, hues: list[str], witness: IntArray
) -> None:
    """The regions of the witness get a heavy outline."""
    from matplotlib.collections import PathCollection

    outlines = [_outline(shape) for shape in shapes]
    stroke = float(np.clip(6 / np.sqrt(len(shapes) + 1), 0.05, 0.6))
    for code, hue in enumerate(hues):
        members = [outlines[v] for v in np.flatnonzero(codes == code)]
        style: Any = {
            "facecolors": hue,
            "edgecolors": INK,
            "linewidths": stroke,
            "hatch": hatch(code),
        }
        ax.add_collection(PathCollection(members, **style))
    marked = [outlines[v] for v in witness]
    ax.add_collection(PathCollection(marked, facecolors="none", edgecolors=INK, linewidths=2))
    ax.autoscale_view()
    ax.set_aspect("equal")
    ax.set_axis_off()


def _outline(shape: Any) -> Any:
    """Holes run against their shell, which is how Matplotlib knows them."""
    import shapely
    from matplotlib.path import Path

    parts = shapely.get_parts(shapely.get_parts(shapely.normalize(shape)))
    rings = (shapely.get_coordinates(ring) for ring in shapely.get_rings(parts))
    return Path.make_compound_path(*(Path(ring, closed=True) for ring in rings if len(ring)))
