"""An explanation as six panels on one slide."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from brooks.base.hues import HUES, hue
from brooks.base.rows.adjacency import edge_array
from brooks.base.wording import counted
from brooks.coloring import describe
from brooks.drawing.canvas import INK, LITERAL, MOST_CLASSES, Canvas, caption, shape
from brooks.drawing.layout import given_points, lay_out
from brooks.drawing.pictures import PLACE, chart_sizes
from brooks.graph import unpack
from brooks.reading.colorings.assignment import assignment
from brooks.theorem.explaining.explanation import Explanation
from brooks.theorem.explaining.text import CASE_NAMES

SIZE = 13.33, 7.5  # inches, as a slide
_MOST_VERTICES = 100
_PALE, _GRAY = "#dcdcdc", "#777777"


def draw_steps(figure: Any, explanation: Explanation, pos: Any = None) -> None:
    graph, coloring = explanation.graph, explanation.coloring
    if graph.num_vertices > _MOST_VERTICES or coloring.num_colors > MOST_CLASSES:
        ax = figure.add_axes(PLACE, title=describe(coloring))
        reason = (
            f"the steps for {counted(graph.num_vertices, 'vertex')} are too many to read "
            f"(the limit is {_MOST_VERTICES} vertices and {MOST_CLASSES} colors)"
        )
        chart_sizes(ax, assignment(unpack(graph)[1], coloring), "vertex", reason)
        return
    steps = _Painter(explanation, pos)
    panels = [
        ("Components and their bounds", steps.components),
        ("Blocks and cut vertices", steps.blocks),
        ("Lemma 3: find a and b", steps.pairs),
        ("Lemma 2: order the rest", steps.orders),
        ("Color each block by itself", steps.own_colors),
        ("Lemma 1: merge by swaps", steps.merged),
    ]
    width, height = np.ptp(steps.points, axis=0) if len(steps.points) else (0, 0)
    columns = 2 if width > 2.8 * height > 0 else 3  # a long graph gets wide panels
    rows = len(panels) // columns
    for i, (title, paint) in enumerate(panels):
        left, bottom = i % columns / columns, 1 - (i // columns + 1) / rows
        ax = figure.add_axes((left + 0.01, bottom + 0.075, 1 / columns - 0.02, 1 / rows - 0.135))
        ax.set_title(f"{i + 1}. {title}", fontsize=14, fontweight="bold", color=INK)
        text = paint(Canvas(ax, steps.points, 22))
        style = {"ha": "center", "va": "top", "fontsize": 10.5, "color": INK} | LITERAL
        ax.text(0.5, -0.01, text, transform=ax.transAxes, **style)


class _Painter:
    """Each method paints a panel and returns its caption."""

    def __init__(self, explanation: Explanation, pos: Any) -> None:
        adjacency, self._labels = unpack(explanation.graph)
        self._components, self._coloring = explanation.components, explanation.coloring
        self._blocks = explanation.blocks
        self._general = [block for block in self._blocks if block.order]
        self._alike = {v: hue(0) for one in self._general for v in self._numbers([one.a, one.b])}
        self._edges = edge_array(adjacency)
        self._names = [caption(label, 16) for label in self._labels]
        self.points = (
            lay_out(adjacency.size, self._edges) if pos is None else given_points(self._labels, pos)
        )

    def _numbers(self, labels: Any) -> list[int]:
        return [self._labels.index(label) for label in labels]

    def _edges_in(self, block: Any) -> Any:
        return self._edges[np.isin(self._edges, self._numbers(block.vertices)).all(axis=1)]

    def _vertices(self, page: Canvas, fills: dict[int, str], names: Sequence[str] = ()) -> None:
        colors = [fills.get(v, "white") for v in range(len(self._labels))]
        page.dots(slice(None), colors)
        page.names(names or self._names, colors)

    def _general_edges(self, page: Canvas) -> None:
        page.lines(self._edges, _PALE)
        for block in self._general:
            page.lines(self._edges_in(block), _GRAY)

    def components(self, page: Canvas) -> str:
        page.lines(self._edges, _GRAY)
        self._vertices(page, {})
        bounds = [f"Δ = {part.max_degree}, bound {part.bound}" for part in self._components]
        return f"{counted(len(self._components), 'component')}\n{_some(bounds, 2)}"

    def blocks(self, page: Canvas) -> str:
        larger = [block for block in self._blocks if len(block.vertices) > 2]
        page.lines(self._edges, _GRAY, linestyles=(0, (2, 1.5)))
        for i, block in enumerate(larger):
            page.lines(self._edges_in(block), hue(i), 2.4)
        cuts = self._numbers(v for part in self._components for v in part.cut_vertices)
        self._vertices(page, dict.fromkeys(cuts, INK))
        bridges = len(self._blocks) - len(larger)
        return (
            counted(len(self._blocks), "block")
            + f", of which {counted(bridges, 'bridge')} (dashed)" * bool(bridges)
            + (f"\n{counted(len(cuts), 'cut vertex')} (black)" if cuts else "\nno cut vertex")
        )

    def pairs(self, page: Canvas) -> str:
        self._general_edges(page)
        roles: dict[int, list[str]] = defaultdict(list)
        for block in self._general:
            a, b, v1 = self._numbers([block.a, block.b, block.v1])
            page.lines(np.array([[a, v1], [b, v1]]), INK, 2)
            x = self._numbers([block.x] * (block.case != "k_1_1_n"))
            for v, role in zip([a, b, v1, *x], ["a", "b", "v₁", "x"], strict=False):
                roles[v].append(role)
        for v, names in roles.items():
            page.note(v, ", ".join(dict.fromkeys(names)), 12, fontstyle="italic", fontweight="bold")
        self._vertices(page, self._alike)
        cases = list(dict.fromkeys(CASE_NAMES[block.case] for block in self._general))
        if not cases:
            return "Not needed: every block is complete or a cycle"
        return f"Without a and b the block stays connected\n{_some(cases, 2)}"

    def orders(self, page: Canvas) -> str:
        self._general_edges(page)
        ranks: dict[int, list[str]] = defaultdict(list)
        for block in self._general:
            places = [*map(str, range(1, len(block.order) + 1)), "a", "b"]
            vertices = self._numbers([*block.order, block.a, block.b])
            for v, place in zip(vertices, places, strict=True):
                ranks[v].append(place)
        self._vertices(page, self._alike, ["/".join(ranks[v]) for v in range(len(self._labels))])
        if not self._general:
            return "Not needed: those are colored directly"
        return "The numbers are the order v₁, v₂, …\nEach but v₁ has an earlier neighbor"

    def own_colors(self, page: Canvas) -> str:
        from matplotlib.path import Path

        page.lines(self._edges)
        shares: dict[int, list[int]] = defaultdict(list)
        for block in self._blocks:
            for v, color in zip(self._numbers(block.vertices), block.colors, strict=True):
                shares[v] += [color] * (color not in shares[v])
        firsts = np.array([(shares[v] or [0])[0] for v in range(len(self._labels))], np.int32)
        page.classes(firsts)
        for v, colors in shares.items():
            if len(colors) > 1 and max(colors) >= len(HUES):  # a wedge has no shape of its own
                page.note(v, "/".join(map(str, colors)), 8)
            for i, color in enumerate(colors[1:], 1):
                turn = 360 / len(colors)
                wedge = Path.wedge(90 + i * turn, 90 + (i + 1) * turn)
                # Matplotlib scales a marker by its farthest coordinate, so pin that to the circle.
                pinned = Path.make_compound_path(wedge, Path([(1.0, 1.0)], [Path.MOVETO]))
                page.dots([v], hue(color), pinned)
        page.names(self._names, list(map(hue, firsts)))
        how = "a and b alike, then first fit from the last to v₁" if self._general else "Directly"
        return how + "\nA split vertex's blocks disagree" * any(len(c) > 1 for c in shares.values())

    def merged(self, page: Canvas) -> str:
        from matplotlib.lines import Line2D

        coloring = self._coloring
        swaps = [(block.attached_at, block.swap) for block in self._blocks if block.swap]
        page.lines(self._edges)
        page.rings(self._numbers(v for v, _ in swaps))
        page.classes(coloring.colors)
        page.names(self._names, list(map(hue, coloring.colors)))
        marks = [
            Line2D([], [], ls="", marker=shape(c), color=hue(c), mec=INK, mew=0.5, label=str(c))
            for c in range(min(coloring.num_colors, 12))
        ]
        if marks:
            style = {"frameon": False, "fontsize": 9, "handletextpad": 0, "borderaxespad": 0}
            page.ax.legend(handles=marks, loc="upper left", bbox_to_anchor=(0.97, 1), **style)
        texts = [f"{inside}↔{outside} at {caption(v, 8)}" for v, (inside, outside) in swaps]
        told = f"Swap {_some(texts, 3)}" if swaps else "No swap is needed"
        colors = counted(coloring.num_colors, "color")
        return f"{told}\n{colors}, Brooks bound {coloring.brooks_bound}"


def _some(texts: list[str], most: int) -> str:
    return "; ".join(texts[:most] + [f"{len(texts) - most} more"] * (len(texts) > most))
