"""A graph on a pair of axes: the marks that every picture is made of."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from brooks.base.hues import HUES, hue
from brooks.base.machine import IntArray
from brooks.base.wording import printable
from brooks.drawing.layout import Points

INK, FAINT, HALO = "#222222", "#b4b4b4", "#d0d0d0"
SHAPES = "osD^vPX*p"
HATCHES = [None, "//", "..", "xx", "--", "||", "\\\\", "++", "oo"]
DASHES = ["solid", (0, (4, 2)), (0, (1, 1.5)), (0, (5, 1.5, 1, 1.5))]
MOST_CLASSES, MOST_EDGE_CLASSES = len(HUES) * len(SHAPES), len(HUES) * len(DASHES)
# Keeps Matplotlib from reading $x$ as mathematics.
LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}
_SIDES = [(0, 1), (0, -1), (1, 0), (-1, 0), (0.7, 0.7), (-0.7, 0.7), (0.7, -0.7), (-0.7, -0.7)]


def hues_for(palette: Sequence[Any]) -> list[str]:
    """Classes that are named after colors are painted in them."""
    from matplotlib.colors import CSS4_COLORS

    if all(isinstance(name, str) and name.lower() in CSS4_COLORS for name in palette):
        return [name.lower() for name in palette]
    return [hue(code) for code in range(len(palette))]


def _is_dark(color: str) -> bool:
    from matplotlib.colors import to_rgb

    return bool(np.dot(to_rgb(color), [0.3, 0.59, 0.11]) < 0.5)


def shape(code: int) -> str:
    """Past the eight hues, a class is told by its shape too; an edge's, by its dashes."""
    return SHAPES[code // len(HUES)]


def hatch(code: int) -> str | None:
    return HATCHES[code // len(HUES)]


def dashes(code: int) -> Any:
    return DASHES[code // len(HUES)]


def caption(value: Any, most: int = 28) -> str:
    text = printable(str(value)).replace("\ufffe", "?").replace("\uffff", "?")
    return text if len(text) <= most else text[: (most - 1) // 2] + "…" + text[-(most // 2) :]


class Canvas:
    """Sizes are in typographic points, and follow from how close the vertices lie."""

    def __init__(self, ax: Any, points: Points, largest: float = 26) -> None:
        from scipy.spatial import KDTree

        self.ax = ax
        self.points = points
        low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else np.zeros((2, 2))
        span = np.maximum(high - low, 1e-6 * (np.max(high - low) or 1e6))
        room = ax.bbox.size * 72 / ax.figure.dpi
        self._scale = float(np.min(np.maximum(room - 2.8 * largest, room / 2) / span))
        middle, half = (low + high) / 2, room / self._scale / 2
        xlim, ylim = np.column_stack([middle - half, middle + half])
        ax.set(xlim=xlim, ylim=ylim, aspect="equal")
        ax.set_axis_off()
        gaps = KDTree(points).query(points, 2)[0][:, 1] if len(points) > 1 else [np.inf]
        gap = np.sort(gaps)[len(gaps) // 4] * self._scale
        usual_gap = np.median(gaps) * self._scale
        least = min(2.5 + 40 / max(len(points), 1) ** 0.4, max(0.8 * usual_gap, 3.5))
        self.diameter = float(min(max(0.62 * gap, least), largest))
        self.stroke = float(np.clip(self.diameter / 16, 0.6, 1.5))
        radius = self.diameter / 2
        self._occupied = np.hstack([points * self._scale - radius, points * self._scale + radius])
        self._edges = np.empty((0, 2))

    def lines(self, edges: IntArray, color: Any = FAINT, weight: float = 1, **style: Any) -> None:
        from matplotlib.collections import LineCollection

        style = {"colors": color, "linewidths": weight * self.stroke, "zorder": 1} | style
        segments = self.points[edges]
        self.ax.add_collection(LineCollection(list(segments), **style), autolim=False)
        if len(edges) < 1000:
            shares = np.linspace(0, 1, 24)[:, None, None]
            samples = segments[:, 0] * shares + segments[:, 1] * (1 - shares)
            self._edges = np.vstack([self._edges, samples.reshape(-1, 2) * self._scale])

    def dots(
        self, vertices: Any, color: Any, marker: Any = "o", grown: float = 1, **style: Any
    ) -> None:
        style = {"edgecolors": INK, "linewidths": 0.6 * self.stroke, "zorder": 3} | style
        size = (grown * self.diameter * (0.88 if marker in ("s", "D") else 1)) ** 2
        x, y = self.points[vertices].reshape(-1, 2).T
        self.ax.scatter(x, y, size, facecolors=color, marker=marker, clip_on=False, **style)

    def rings(self, vertices: Any) -> None:
        grown = max(1.4, 1 + 5 / self.diameter)
        self.dots(vertices, "white", grown=grown, linewidths=max(1.3 * self.stroke, 1), zorder=2)

    def classes(self, codes: IntArray, hues: Sequence[str] | None = None) -> None:
        for code in np.unique(codes).tolist():
            self.dots(codes == code, hues[code] if hues else hue(code), shape(code))

    def names(self, texts: Sequence[str], fills: Sequence[str]) -> None:
        """Write on the vertices if all texts fit, and else beside those where there is room."""
        longest = max(map(len, texts), default=0)
        size = min(0.52 * self.diameter, 1.35 * self.diameter / max(longest, 1))
        if size >= 5.5:
            for point, text, fill in zip(self.points, texts, fills, strict=True):
                color = "white" if _is_dark(fill) else INK
                style = {"ha": "center", "va": "center_baseline", "zorder": 4} | LITERAL
                self.ax.text(*point, text, fontsize=size, color=color, **style)
        elif len(texts) <= 150:
            size = 9 if len(texts) <= 30 and self.diameter > 18 else 7
            for v, text in enumerate(texts):
                self.note(v, text, size, optional=True)

    def note(self, v: int, text: str, size: float, optional: bool = False, **style: Any) -> None:
        """Write beside a vertex, on the side that hides the least."""
        half = np.array([0.3 * size * len(text) + 1, 0.6 * size])
        offsets = np.array(_SIDES) * (half + 0.68 * self.diameter)
        centers = self.points[v] * self._scale + offsets
        low, high = (centers - half)[:, None], (centers + half)[:, None]
        overlaps = (low < self._occupied[:, 2:]) & (high > self._occupied[:, :2])
        hits = overlaps.all(axis=2).sum(axis=1)
        crossed = ((low < self._edges) & (high > self._edges)).all(axis=2).sum(axis=1)
        # A note should not be nearer to another vertex than to its own.
        distances = np.linalg.norm(centers[:, None] - self.points * self._scale, axis=2)
        rivals = (distances < 1.4 * distances[:, [v]]).sum(axis=1)
        side = int((100 * hits + 10 * rivals + crossed).argmin())
        if not text or (optional and hits[side]):
            return
        self._occupied = np.vstack([self._occupied, np.hstack([low[side], high[side]])])
        style = {"ha": "center", "va": "center", "color": INK, "zorder": 5} | LITERAL | style
        backing = {"boxstyle": "round,pad=0.1", "fc": "white", "ec": "none", "alpha": 0.75}
        style |= {"textcoords": "offset points", "fontsize": size, "bbox": backing}
        self.ax.annotate(text, self.points[v], offsets[side], **style)
