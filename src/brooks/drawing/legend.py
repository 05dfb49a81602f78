"""The legend: each class with its size, and the witness."""

from typing import Any

import numpy as np

from brooks.base.proof import Proof
from brooks.base.wording import counted
from brooks.coloring import Subject
from brooks.drawing.canvas import HALO, INK, LITERAL, caption, dashes, hatch, shape
from brooks.reading.colorings.assignment import Assignment

_ROWS, _FONT = 20, 9


def add_legend(
    ax: Any, given: Assignment, hues: list[str], subject: Subject, witness: Proof, are_areas: bool
) -> None:
    """Put it to the right of the axes, which give up that much of their width."""
    from matplotlib.patches import Patch

    sizes, noun, on_edges = np.bincount(given.codes), subject.noun, subject.drawn_on == "edges"
    entries = []
    for code, size in enumerate(sizes[:_ROWS].tolist()):
        look = {"ls": dashes(code), "lw": 3} if on_edges else {"marker": shape(code)}
        text = f"{caption(given.palette[code], 22)}: {counted(size, noun)}"
        area = Patch(facecolor=hues[code], edgecolor=INK, hatch=hatch(code))
        entries.append((area if are_areas else _sample(color=hues[code], **look), text))
    if len(rest := sizes[_ROWS:]):
        entries.append((_sample(), f"{len(rest):,} more: {counted(rest.sum(), noun)}"))
    if size := len(witness.vertices):
        mark = _sample(marker="o", color="white", mew=1.6, ms=12)
        if are_areas:
            mark = Patch(facecolor="white", edgecolor=INK, linewidth=2)
        if on_edges:
            mark = _sample(color=HALO, ls="solid" if size < sizes.sum() else "none", lw=9)
        text = {
            "clique": subject.clique.format(size),
            "odd_cycle": f"an odd cycle of {size:,}",
            "solver": f"{counted(size, noun)} that\nneed {witness.bound:,} colors",
        }[witness.kind]
        entries.append((mark, f"witness:\n{text}"))
    if not entries:
        return
    marks, texts = zip(*entries, strict=True)
    place = {"loc": "center left", "bbox_to_anchor": (1, 0.5)}
    # Matplotlib would leave out a text that starts with an underscore, so they are set afterwards.
    legend = ax.legend(marks, ["-"] * len(marks), frameon=False, fontsize=_FONT, **place)
    for label, text in zip(legend.get_texts(), texts, strict=True):
        label.set(text=text, **LITERAL)
    if ax.figure.figure.get_layout_engine() is None:  # an engine makes the room by itself
        left, bottom, width, height = ax.get_position().bounds
        share = (legend.get_window_extent().width + 0.1 * ax.figure.dpi) / ax.bbox.width
        ax.set_position((left, bottom, width * max(1 - share, 0.4), height))


def _sample(**style: Any) -> Any:
    from matplotlib.lines import Line2D

    usual: dict[str, Any] = {"ls": "none", "ms": 9, "mec": INK, "mew": 0.6}
    return Line2D([], [], **usual | style)
