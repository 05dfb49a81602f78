"""Pictures as files."""

import os
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from brooks.base.extras import require
from brooks.errors import InputError, warn
from brooks.writing.atomic import check_target, rendering, replacing
from brooks.writing.descriptors import descriptor_of

# What to leave out of each format, so that the same picture gives the same bytes.
FORMATS: dict[str, dict[str, None]] = {
    ".svg": {"Date": None},
    ".pdf": {"CreationDate": None},
    ".png": {},
}
_SETTINGS: Any = {"svg.fonttype": "none", "svg.hashsalt": "brooks", "pdf.fonttype": 42}


def suffix_of(path: str) -> str:
    return os.path.splitext(path)[1].lower()


@contextmanager
def figure_for(path: str, size: tuple[float, float], inputs: Iterable[str | None]) -> Iterator[Any]:
    """A figure that needs no display, and is written to the path when the block ends."""
    suffix = suffix_of(path) or (".svg" if descriptor_of(path) is not None else "")
    if suffix not in FORMATS:
        raise InputError(f"{path}: a picture's extension must be one of {', '.join(FORMATS)}")
    check_target(path, inputs)
    matplotlib = require("matplotlib", "plot", "drawing")
    from matplotlib.figure import Figure

    figure = Figure(size)
    yield figure
    with (
        replacing(path) as stream,
        rendering("picture", stream) as draft,
        matplotlib.rc_context(_SETTINGS),
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.simplefilter("always")
        figure.savefig(
            draft, format=suffix[1:], dpi=150, metadata=FORMATS[suffix], bbox_inches="tight"
        )
    if suffix != ".svg" and any("Glyph" in str(warning.message) for warning in caught):
        warn(f"{path}: the font lacks some characters of the labels; an .svg keeps them as text")
