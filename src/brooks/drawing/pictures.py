"""`draw`."""

from typing import TYPE_CHECKING, Any

import numpy as np

from brooks.base.extras import require
from brooks.base.hues import hue
from brooks.base.machine import IntArray
from brooks.base.proof import Proof, clique
from brooks.base.rows.adjacency import Adjacency, edge_array
from brooks.base.wording import counted
from brooks.checking.demands import check_proper
from brooks.checking.proofs import brooks_bound
from brooks.coloring import VERTICES, Coloring, Subject, quality
from brooks.drawing import canvas
from brooks.drawing.canvas import INK, LITERAL, Canvas, caption
from brooks.drawing.layout import given_points, lay_out
from brooks.drawing.legend import add_legend
from brooks.drawing.regions import paint_regions
from brooks.errors import InputError
from brooks.graph import Graph, GraphLike, regions_of, unpack
from brooks.jobs.job import JOBS
from brooks.jobs.verification import job_of, proven_here
from brooks.jobs.vertices.coloring import color
from brooks.reading.colorings.assignment import Assignment, assignment
from brooks.reading.colorings.constraints import Colors

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SIZE = 8.0, 6.0  # inches
PLACE = 0.02, 0.03, 0.96, 0.88  # of the axes in the figure


def draw(
    graph: GraphLike, coloring: Colors | None = None, *, pos: Any = None, ax: "Axes | None" = None
) -> "Axes":
    """Draw a coloring of the vertices or the edges, by default that of `color`. Returns the axes.

    `pos` maps each label to (x, y), or is an array in `labels` order. The witness is highlighted,
    and the legend gives the class sizes. A graph too large to read gets a chart of those instead.
    A map's polygons are filled, unless `pos` is given.
    """
    require("matplotlib", "plot", "drawing")
    graph = Graph.convert(graph)
    coloring = color(graph) if coloring is None else coloring
    subject = (
        coloring._subject if isinstance(coloring, Coloring) else job_of(graph, coloring).subject
    )
    if subject.drawn_on is None:
        raise InputError(f"a coloring of {subject.name} cannot be drawn on a graph")
    job, (adjacency, labels) = JOBS[subject.name](graph), unpack(graph)
    conflicts, on_edges = job.checker(), subject.drawn_on == "edges"
    given = assignment(conflicts.labels, coloring)
    check_proper(conflicts, given)
    given = given.without_unused()
    points = None if pos is None else given_points(labels, pos)
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(figsize=SIZE).add_axes(PLACE)
    elif not hasattr(ax, "scatter"):
        raise InputError(f"ax must be one pair of Matplotlib axes, not a {type(ax).__name__}")
    witness = proven_here(job, coloring)
    ax.set_title(_title(adjacency, subject, given.num_colors, witness), fontsize=12, color=INK)
    regions = None if on_edges or pos is not None else regions_of(graph)
    reason = "" if regions else _why_too_large(adjacency, pos is not None)
    if given.num_colors > (canvas.MOST_EDGE_CLASSES if on_edges else canvas.MOST_CLASSES):
        reason = reason or f"{given.num_colors:,} colors are too many to tell apart"
    if reason:
        chart_sizes(ax, given, conflicts.noun, reason)
        return ax

    edges, hues = edge_array(adjacency), canvas.hues_for(given.palette)
    if witness is None or witness.bound <= 2:
        witness = clique([])
    add_legend(ax, given, hues, subject, witness, regions is not None)
    if regions:
        paint_regions(ax, regions.shapes, given.codes, hues, witness.vertices)
        return ax
    page = Canvas(ax, lay_out(len(labels), edges) if points is None else points)
    if on_edges:
        _paint_edges(page, edges, given.codes, hues, witness)
    else:
        _paint_vertices(page, edges, given.codes, hues, witness)
    fills = ["white"] * len(labels) if on_edges else [hues[code] for code in given.codes]
    page.names([caption(label) for label in labels], fills)
    return ax


def _title(graph: Adjacency, subject: Subject, count: int, proof: Proof | None) -> str:
    remarks = [f"Brooks bound {brooks_bound(*graph.arrays()):,}"] if subject == VERTICES else []
    if proof is not None and proof.bound:
        remarks.append(quality(count, proof.bound))
    colors = subject.in_title.format(counted(count, "color"))
    return f"{colors} ({', '.join(remarks)})" if remarks else colors


def _why_too_large(graph: Adjacency, is_placed: bool) -> str:
    most_vertices, most_edges = (10_000, 40_000) if is_placed else (1_000, 5_000)
    if graph.size > most_vertices or graph.num_edges > most_edges:
        size = f"{counted(graph.size, 'vertex')} and {counted(graph.num_edges, 'edge')}"
        limit = f"{most_vertices:,} and {most_edges:,}" + " without coordinates" * (not is_placed)
        return f"{size} are too many to read (the limit is {limit})"
    return ""


def chart_sizes(ax: Any, given: Assignment, noun: str, reason: str) -> None:
    """The class sizes, in place of a picture that nobody could read."""
    from matplotlib.ticker import FuncFormatter, MaxNLocator

    sizes = np.bincount(given.codes)
    if np.allclose(ax.get_position().bounds, PLACE):
        ax.set_position((0.13, 0.17, 0.83, 0.73))
    if len(sizes) <= 100:
        bars = ax.bar(range(len(sizes)), sizes, color=canvas.hues_for(given.palette))
        if len(sizes) <= 12:
            ax.bar_label(bars, [f"{size:,}" for size in sizes], fontsize=9)
    else:
        ax.stairs(sizes, np.arange(len(sizes) + 1) - 0.5, fill=True, color=hue(0))
    ticks = range(0, len(sizes), len(sizes) // 16 + 1)
    ax.set_xticks(ticks, [caption(given.palette[code], 10) for code in ticks], **LITERAL)
    ax.yaxis.set_major_locator(MaxNLocator(integer=True))
    ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.0f}"))
    ax.set_ylabel(counted(2, noun)[2:])
    ax.set_xlabel(f"color\n\nClass sizes only: {reason}.", fontsize=9)
    ax.spines[["top", "right"]].set_visible(False)


def _paint_vertices(
    page: Canvas, edges: IntArray, codes: IntArray, hues: list[str], witness: Proof
) -> None:
    page.lines(edges)
    inner = edges[np.isin(edges, witness.vertices).all(axis=1)]
    if witness.kind == "odd_cycle":  # without its chords
        places = np.zeros(len(codes), np.int64)
        places[witness.vertices] = np.arange(len(witness.vertices))
        inner = inner[np.isin(np.ptp(places[inner], axis=1), [1, len(witness.vertices) - 1])]
    page.lines(inner, INK, 2 if len(inner) <= 30 else 1)
    page.rings(witness.vertices)
    page.classes(codes, hues)


def _paint_edges(
    page: Canvas, edges: IntArray, codes: IntArray, hues: list[str], witness: Proof
) -> None:
    if 0 < len(witness.vertices) < len(edges):
        page.lines(edges[witness.vertices], canvas.HALO, 8)
    for code, paint in enumerate(hues):
        page.lines(edges[codes == code], paint, 2.6, linestyles=canvas.dashes(code))
    page.dots(slice(None), "white")
