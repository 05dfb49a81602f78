"""Finding the vertices that a file's texts name."""

from typing import Any

from brooks.base.labels import Labels, ObjectLabels, TextLabels
from brooks.base.machine import NOBODY, IntArray
from brooks.jobs.edges.labels import EdgeLabels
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


def locate_values(labels: Labels, values: list[Any]) -> IntArray:
    """The vertex, or the edge, that each value of a JSON list names."""
    if not isinstance(labels, EdgeLabels):
        return locate_texts(labels, ObjectLabels(values))
    pairs = [value if isinstance(value, list) and len(value) == 2 else [[], []] for value in values]
    ends = locate_values(labels.vertices, [end for pair in pairs for end in pair])
    return labels.between(ends.reshape(-1, 2))


def vertices_among(labels: Labels, texts: set[str]) -> set[str]:
    """Those of a few texts that name a vertex."""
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
