"""Verification by Dask's own joins, which share nothing with the rounds."""

import os
from typing import Any

import dask
import dask.dataframe as dd
import numpy as np
import pyarrow as pa

from brooks.base.wording import listed, quoted
from brooks.cluster.edges import TEXT, Edges, as_frame
from brooks.errors import InputError, InvalidColoring


def check(edges: Edges, table: Any) -> Any:
    """Returns the table as a Dask frame. Vertices that the edges lack are passed over."""
    meta = as_frame(pa.table({end: pa.array([], edges.label_type) for end in ("source", "target")}))
    whole = _colors(table)
    if edges.rows and (edges.label_type != TEXT) and whole["vertex"].dtype.kind not in "iu":
        raise InvalidColoring(
            f"the vertices are integers, but the table has {whole['vertex'].dtype}"
        )
    table = whole.map_partitions(_comparable, meta["source"].dtype)
    rows = dd.from_delayed([dask.delayed(as_frame)(piece) for piece in edges.pieces], meta)
    for end in "source", "target":
        own = table.rename(columns={"vertex": end, "color": f"{end}_color"})
        rows = rows.merge(own, "left", end, broadcast=False)
    repeats = [dask.delayed(_repeat)(frame) for frame in table.shuffle("vertex").to_delayed()]
    for tasks in repeats, [dask.delayed(_fault)(frame) for frame in rows.to_delayed()]:
        for fault in filter(None, dask.compute(*tasks)):
            raise InvalidColoring(fault)
    return whole


def _colors(table: Any) -> Any:
    place = ""
    if isinstance(table, str | os.PathLike):
        place, path = f"{table}: ", os.fspath(table)
        try:
            table = dd.read_parquet(path if "://" in path else os.path.abspath(path))
        except (pa.ArrowException, OSError, ValueError) as error:
            raise InputError(f"{place}cannot read it as Parquet: {error}") from error
    if not isinstance(table, dd.DataFrame) or not {"vertex", "color"} <= {*table.columns}:
        raise InputError(f"{place}colors on a cluster are a table with columns vertex and color")
    return table[["vertex", "color"]]


def _comparable(colors: Any, kind: Any) -> Any:
    """With labels of the edges' type, and without those that it cannot hold."""
    if kind.kind in "iu":
        colors = colors[colors["vertex"].between(np.iinfo(kind).min, np.iinfo(kind).max)]
    return colors.astype({"vertex": kind})


def _repeat(colors: Any) -> str:
    again = colors["vertex"][colors["vertex"].duplicated()].sort_values()
    return f"the table has more than one row for {listed(again.tolist()[:3])}" if len(again) else ""


def _fault(rows: Any) -> str:
    for end in "source", "target":
        for vertex in rows[end][rows[f"{end}_color"].isna()].sort_values().head(1).tolist():
            return f"vertex {quoted(vertex)} has no color"
    clashes = rows[(rows["source_color"] == rows["target_color"]) & (rows.source != rows.target)]
    for row in clashes.sort_values(["source", "target"]).head(1).to_dict("records"):
        edge = f"{quoted(row['source'])} - {quoted(row['target'])}"
        return f"the edge {edge} has color {quoted(row['source_color'])} at both ends"
    return ""
