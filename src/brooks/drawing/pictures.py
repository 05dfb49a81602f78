"""`draw`."""

from typing import TYPE_CHECKING, Any

import numpy as np

from brooks.api.methods import color
from brooks.api.verification import conflicts_of, subject_of
from brooks.assignment import Assignment, assignment
from brooks.checking.vertices import check_proper
from brooks.coloring import Coloring, describe
from brooks.drawing import canvas
from brooks.drawing.canvas import INK, LITERAL, Canvas, caption
from brooks.drawing.layout import given_points, lay_out
from brooks.errors import InputError
from brooks.extras import require
from brooks.graph import Graph, unpack
from brooks.machine import IntArray
from brooks.structure.adjacency import Adjacency, edge_array
from brooks.wording import counted

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SIZE = 8.0, 6.0  # inches
PLACE = 0.03, 0.03, 0.74, 0.88  # of the axes in the figure, leaving room for the legend
_LEGEND_ROWS = 20


def draw(graph: Any, coloring: Any = None, *, pos: Any = None, ax: "Axes | None" = None) -> "Axes":
    """Draw a coloring of the vertices or the edges, by default that of `color`. Returns the axes.

    `pos` maps each label to (x, y), or is an array in `labels` order. The witness is highlighted,
    and the legend gives the class sizes. A graph too large to read gets a chart of those instead.
    """
    require("matplotlib", "plot", "drawing")
    graph = Graph.convert(graph)
    coloring = color(graph) if coloring is None else coloring
    subject = subject_of(graph, coloring)
    if subject in ("columns", "rows"):
        raise InputError(f"a coloring of a matrix's {subject} cannot be drawn on a graph")
    conflicts, (adjacency, labels) = conflicts_of(graph, subject), unpack(graph)
    given = assignment(conflicts.labels, coloring)
    check_proper(conflicts, given)
    given = given.largest_classes(len(given.palette))
    points = None if pos is None else given_points(labels, pos)
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(figsize=SIZE).add_axes(PLACE)
    is_ours = isinstance(coloring, Coloring) and coloring.labels == conflicts.labels
    title = describe(coloring) if is_ours else counted(given.num_colors, "color")
    ax.set_title(title, fontsize=12, color=INK)
    if reason := _why_unreadable(adjacency, given.num_colors, subject == "edges", pos is not None):
        chart_sizes(ax, given, conflicts.noun, reason)
        return ax

    edges = edge_array(adjacency)
    page = Canvas(ax, lay_out(len(labels), edges) if points is None else points)
    witness = coloring._solution.proof if is_ours and coloring.lower_bound > 2 else None
    marked = np.empty(0, np.int32) if witness is None else witness.vertices
    if subject == "edges":
        _paint_edges(page, edges, given.codes, marked)
    else:
        _paint_vertices(
            page, edges, given.codes, marked, witness is not None and witness.kind == "odd_cycle"
        )
    fills = ["white"] * len(labels) if subject == "edges" else list(map(canvas.hue, given.codes))
    page.names([caption(label) for label in labels], fills)
    _add_legend(ax, given, conflicts.noun, witness and (witness.kind, len(marked)))
    return ax


def _why_unreadable(graph: Adjacency, colors: int, of_edges: bool, is_placed: bool) -> str:
    most_vertices, most_edges = (10_000, 40_000) if is_placed else (1_000, 5_000)
    if graph.size > most_vertices or graph.num_edges > most_edges:
        size = f"{counted(graph.size, 'vertex')} and {counted(graph.num_edges, 'edge')}"
        limit = f"{most_vertices:,} and {most_edges:,}" + " without coordinates" * (not is_placed)
        return f"{size} are too many to read (the limit is {limit})"
    if colors > (32 if of_edges else 72):
        return f"{colors:,} colors are too many to tell apart"
    return ""


def chart_sizes(ax: Any, given: Assignment, noun: str, reason: str) -> None:
    """The class sizes, in place of a picture that nobody could read."""
    from matplotlib.ticker import FuncFormatter, MaxNLocator

    sizes = np.bincount(given.codes)
    if np.allclose(ax.get_position().bounds, PLACE):
        ax.set_position((0.13, 0.17, 0.83, 0.73))
    if len(sizes) <= 100:
        bars = ax.bar(range(len(sizes)), sizes, color=list(map(canvas.hue, range(len(sizes)))))
        if len(sizes) <= 12:
            ax.bar_label(bars, [f"{size:,}" for size in sizes], fontsize=9)
    else:
        ax.stairs(sizes, np.arange(len(sizes) + 1) - 0.5, fill=True, color=canvas.hue(0))
    ticks = range(0, len(sizes), len(sizes) // 16 + 1)
    ax.set_xticks(ticks, [caption(given.palette[code], 10) for code in ticks], **LITERAL)
    ax.yaxis.set_major_locator(MaxNLocator(integer=True))
    ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.0f}"))
    ax.set_ylabel(counted(2, noun)[2:])
    ax.set_xlabel(f"color\n\nClass sizes only: {reason}.", fontsize=9)
    ax.spines[["top", "right"]].set_visible(False)


def _paint_vertices(
    page: Canvas, edges: IntArray, codes: IntArray, witness: IntArray, is_cycle: bool
) -> None:
    page.lines(edges)
    if is_cycle:
        inner = np.column_stack([witness, np.roll(witness, 1)])
    else:
        inner = edges[np.isin(edges, witness).all(axis=1)]
    page.lines(inner, INK, 2 if len(inner) <= 30 else 1)
    page.rings(witness)
    page.classes(codes)


def _paint_edges(page: Canvas, edges: IntArray, codes: IntArray, witness: IntArray) -> None:
    if 0 < len(witness) < len(edges):
        page.lines(edges[witness], "#d0d0d0", 8)
    for code in np.unique(codes).tolist():
        page.lines(edges[codes == code], canvas.hue(code), 2.6, linestyles=canvas.dashes(code))
    page.dots(slice(None), "white")


def _add_legend(ax: Any, given: Assignment, noun: str, witness: tuple[str, int] | None) -> None:
    from matplotlib.lines import Line2D

    def sample(**style: Any) -> Any:
        usual: dict[str, Any] = {"linestyle": "none", "markersize": 9, "mec": INK, "mew": 0.6}
        return Line2D([], [], **usual | style)

    sizes, entries = np.bincount(given.codes), []
    for code, size in enumerate(sizes[:_LEGEND_ROWS].tolist()):
        if noun == "edge":
            mark = sample(color=canvas.hue(code), linestyle=canvas.dashes(code), linewidth=3)
        else:
            mark = sample(color=canvas.hue(code), marker=canvas.shape(code))
        entries.append((mark, f"{caption(given.palette[code], 14)}: {counted(size, noun)}"))
    if len(rest := sizes[_LEGEND_ROWS:]):
        entries.append((sample(), f"{len(rest):,} more: {counted(rest.sum(), noun)}"))
    if witness:
        kind, size = witness
        mark = sample(marker="o", color="white", mew=1.6, markersize=12)
        if noun == "edge":
            mark = sample(
                color="#d0d0d0", linestyle="solid" if size < sizes.sum() else "none", linewidth=9
            )
        names = {
            "clique": "a clique of {:,}",
            "odd_cycle": "a cycle of {:,}",
            "solver": "{:,} searched",
        }
        entries.append((mark, "witness:\n" + names[kind].format(size)))
    if entries:
        marks, texts = zip(*entries, strict=True)
        legend = ax.legend(
            marks,
            ["-"] * len(marks),
            loc="center left",
            bbox_to_anchor=(1, 0.5),
            frameon=False,
            fontsize=9,
        )
        for label, text in zip(legend.get_texts(), texts, strict=True):
            label.set(text=text, **LITERAL)
