"""Matching the texts in a stored coloring to a graph's labels."""

import re
from typing import Any

import numpy as np

from brooks.assignment import Assignment
from brooks.errors import warn
from brooks.io.adapters.numbering import Numbering
from brooks.io.results.cells import unguard
from brooks.io.results.stored import Stored
from brooks.machine import NOBODY, UNCOLORED, IntArray, uncolored
from brooks.structure.labels import Labels, ObjectLabels
from brooks.wording import counted, quoted


def locate_texts(labels: Labels, names: Labels) -> IntArray:
    """The vertex that each name spells, or `NOBODY`."""
    if labels.integers() is not None and names.integers() is not None:
        return labels.locate(names)
    spellings, texts = ObjectLabels(list(map(str, labels))), list(map(str, names))
    places = spellings.locate(ObjectLabels(texts))
    if places.min(initial=0) == NOBODY:
        # The file may guard its cells with apostrophes, or pad them.
        for clean in unguard, str.strip:
            cleaned = spellings.locate(ObjectLabels(list(map(clean, texts))))
            if (cleaned != NOBODY).sum() > (places != NOBODY).sum():
                places = cleaned
    return places


def color_values(stored: Stored) -> tuple[IntArray, list[Any]]:
    """Each entry's place in a palette, in which 1, 01 and 1.0 are one color, and the palette."""
    palette = Numbering()
    places = [
        NOBODY if (value := _value(text)) is None else palette[value] for text in stored.values
    ]
    return np.array([*places, UNCOLORED], np.int32)[stored.colors], list(palette)


def _value(text: str) -> int | str | None:
    text = unguard(text.strip())
    if number := re.fullmatch(r"([+-]?\d{1,18})(\.0*)?", text):
        return int(number[1])
    return None if text in ("", "NA", "NaN", "nan", "null") else text


def known_entries(stored: Stored, places: IntArray, noun: str, strict: bool) -> Any:
    """Which entries name something that the graph has. The others are an error or a warning."""
    known = places != NOBODY
    if not known.all():
        first = int(known.argmin())
        name = " - ".join(map(quoted, stored.names.take(stored.keys[first])))
        error = stored.error(first, f"the graph has no {noun} {name}")
        if strict:
            raise error
        warn(f"{error}; passed over {counted(int((~known).sum()), 'such entry')}")
    return known


def match(stored: Stored, places: IntArray, size: int, noun: str, strict: bool) -> Assignment:
    """The colors of `size` vertices or edges, given the one that each entry names."""
    known = np.flatnonzero(known_entries(stored, places, noun, strict))
    colors, palette = color_values(stored)
    codes = uncolored(size)
    codes[places[known[::-1]]] = colors[known[::-1]]
    if (differs := codes[places[known]] != colors[known]).any():
        entry = known[differs.argmax()]
        name = " - ".join(map(quoted, stored.names.take(stored.keys[entry])))
        raise stored.error(entry, f"{noun} {name} is given a second, different color")
    return Assignment(codes, palette)


def match_vertices(stored: Stored, labels: Labels, strict: bool = False) -> Assignment:
    places = locate_texts(labels, stored.names)[stored.keys[:, 0]]
    return match(stored, places, len(labels), "vertex", strict)
