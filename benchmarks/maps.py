"""From a GeoDataFrame to its colors, beside mapclassify."""

import warnings

import geopandas
import mapclassify
import numpy as np
import shapely

import brooks
from benchmarks.measuring import GRAPHS, ms, row, table, timed


def voronoi(size):
    points = shapely.multipoints(np.random.default_rng(1).random((size, 2)))
    return geopandas.GeoDataFrame(geometry=shapely.get_parts(shapely.voronoi_polygons(points)))


def main():
    table("Maps", "map", "colors", "mapclassify", "time", "mapclassify", "ratio")
    maps = {path.stem: geopandas.read_file(path) for path in GRAPHS.parent.glob("maps/*.geojson")}
    warnings.simplefilter("ignore")  # of islands
    for name, frame in (maps | {"50,000 Voronoi cells": voronoi(50_000)}).items():
        own, ours = timed(lambda frame=frame: brooks.color(frame), 2)
        other, theirs = timed(lambda frame=frame: mapclassify.greedy(frame), 2)
        row(name, ours.num_colors, theirs.nunique(), ms(own), ms(other), other / own)
