"""The test of a coloring that was guessed."""

import cython
import numpy as np

from brooks.base.pacing.meter import Meter
from brooks.base.rows.incidence import Incidence

if not cython.compiled:
    from brooks.base.machine import NOBODY, Color, ConstColors, Vertex, Vertices


def clashing_group(groups: Incidence, colors: ConstColors, count: Color) -> Vertex:
    """The first group in which a color repeats, or `NOBODY`."""
    last_seen: Vertices = np.full(count, NOBODY, np.int32)
    meter: Meter = Meter()
    for group in range(groups.size, groups.graph.size):
        for i in range(groups.graph.offsets[group], groups.graph.offsets[group + 1]):
            color = colors[groups.graph.neighbors[i]]
            if last_seen[color] == group:
                return group - groups.size
            last_seen[color] = group
        meter.spend(1 + groups.graph.offsets[group + 1] - groups.graph.offsets[group])
    return NOBODY
