"""Finding the vertices that a file's texts name."""

from typing import Any

import numpy as np

from brooks.base.edge_labels import EdgeLabels
from brooks.base.labels import Labels, ObjectLabels, TextLabels
from brooks.base.machine import NOBODY, IntArray
from brooks.reading.colorings.cells import unguard
from brooks.reading.colorings.colors import from_text


def locate_texts(labels: Labels, names: Labels) -> IntArray:
    """The vertex that each name spells, or `NOBODY`."""
    if labels.integers() is not None and names.integers() is not None:
        return labels.locate(names)
    spellings, texts = _spellings(labels), list(map(str, names))
    places = spellings.locate(ObjectLabels(texts))
    if places.min(initial=0) == NOBODY:
        # The file may guard its cells with apostrophes, or pad them.
        for clean in unguard, str.strip:
            cleaned = spellings.locate(ObjectLabels(list(map(clean, texts))))
            if (cleaned != NOBODY).sum() > (places != NOBODY).sum():
                places = cleaned
    return places


def locate_keys(labels: Labels, names: Labels, keys: IntArray) -> IntArray:
    """What each row of places in `names` stands for: a vertex, an edge, or a copy of one."""
    if not isinstance(labels, EdgeLabels):
        return locate_texts(labels, names)[keys[:, 0]]
    ends = locate_texts(labels.vertices, names)[keys[:, :2]]
    if labels.width == 2 or not len(keys):
        return labels.between(ends)
    copies = [int(text[:10]) if text.isdecimal() else len(labels) for text in map(str, names)]
    return labels.between(ends, np.array(copies)[keys[:, 2]])


def locate_values(labels: Labels, values: list[Any]) -> IntArray:
    """The same for the values of a JSON list."""
    if isinstance(labels, EdgeLabels):
        width = labels.width
        rows = [
            row if isinstance(row, list) and len(row) == width else [[]] * width for row in values
        ]
        values = [part for row in rows for part in row]
    keys = np.arange(len(values), dtype=np.int32).reshape(-1, getattr(labels, "width", 1))
    return locate_keys(labels, ObjectLabels(values), keys)


def vertices_among(labels: Labels, texts: set[str]) -> set[str]:
    """Those of a few texts that name a vertex."""
    labels = labels.vertices if isinstance(labels, EdgeLabels) else labels
    if labels.integers() is not None:
        return {text for text in texts if from_text(text.strip()) in labels}
    spellings = _spellings(labels)
    return {
        text
        for text in texts
        if any(form in spellings for form in (text, unguard(text), text.strip()))
    }


def _spellings(labels: Labels) -> Labels:
    """Labels that are text already keep their index from one look-up to the next."""
    return labels if isinstance(labels, TextLabels) else ObjectLabels(list(map(str, labels)))
