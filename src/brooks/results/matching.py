"""Matching the texts in a stored coloring to a graph's labels."""

import re
from typing import Any, Literal, TypeAlias

import numpy as np

from brooks.assignment import Assignment
from brooks.errors import InputError, warn
from brooks.io.adapters.numbering import Numbering
from brooks.io.files import any_rows
from brooks.io.options import Options
from brooks.io.source import open_source
from brooks.machine import NOBODY, UNCOLORED, IntArray, uncolored
from brooks.results.cells import unguard
from brooks.results.stored import Stored
from brooks.structure.edge_labels import EdgeLabels
from brooks.structure.labels import Labels, ObjectLabels
from brooks.wording import counted, listed, quoted

# What to do about an entry for something that the graph lacks.
Strangers: TypeAlias = Literal["error", "warn", "ignore"]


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
    text = unguard(text.strip()).replace("\xa0", " ")
    if number := re.fullmatch(r"([+-]?\d{1,18})(\.0*)?", text):
        return int(number[1])
    return None if text in ("", "NA", "NaN", "nan", "null") else text


def locate_values(labels: Labels, values: list[Any]) -> IntArray:
    """The vertex, or the edge, that each value of a JSON list names."""
    if not isinstance(labels, EdgeLabels):
        return locate_texts(labels, ObjectLabels(values))
    pairs = [value if isinstance(value, list) and len(value) == 2 else [[], []] for value in values]
    ends = locate_values(labels.vertices, [end for pair in pairs for end in pair])
    return labels.between(ends.reshape(-1, 2))


def _places(stored: Stored, labels: Labels, noun: str, strangers: Strangers) -> IntArray:
    """What each entry names, or `NOBODY`."""
    if isinstance(labels, EdgeLabels):
        places = labels.between(locate_texts(labels.vertices, stored.names)[stored.keys])
    else:
        places = locate_texts(labels, stored.names)[stored.keys[:, 0]]
    if strangers != "ignore" and len(unknown := np.flatnonzero(places == NOBODY)):
        error = stored.error(unknown[0], f"there is no {noun} {_name(stored, unknown[0])}")
        if strangers == "error":
            raise error
        warn(f"{error}; passed over {counted(len(unknown), 'such entry')}")
    return places


def _name(stored: Stored, entry: Any) -> str:
    return " - ".join(map(quoted, stored.names.take(stored.keys[entry])))


def match_colors(stored: Stored, labels: Labels, noun: str, strangers: Strangers) -> Assignment:
    places = _places(stored, labels, noun, strangers)
    known = np.flatnonzero(places != NOBODY)
    colors, palette = color_values(stored)
    codes = uncolored(len(labels))
    codes[places[known[::-1]]] = colors[known[::-1]]
    if (differs := codes[places[known]] != colors[known]).any():
        entry = known[differs.argmax()]
        raise stored.error(entry, f"{noun} {_name(stored, entry)} is given a second color")
    return Assignment(codes, palette)


def _texts_by_vertex(
    stored: Stored, labels: Labels, strangers: Strangers, what: str
) -> list[list[str]]:
    places, texts = _places(stored, labels, "vertex", strangers), [*stored.values, ""]
    rows: list[list[str]] = [[] for _ in labels]
    for v, code in zip(places.tolist(), stored.colors.tolist(), strict=True):
        if v != NOBODY:
            rows[v].append(texts[code])
    if [] in rows:
        raise InputError(f"{stored.name}: vertex {quoted(labels[rows.index([])])} has no {what}")
    return rows


def match_lists(stored: Stored, labels: Labels) -> list[list[Any]]:
    """Where no vertex has a second cell, a cell may hold several colors: `a;b`, `a|b` or `1 2`."""
    rows = _texts_by_vertex(stored, labels, "error", "list of allowed colors")
    rows = [[cell for cell in row if cell] or [""] for row in rows]
    if all(len(row) == 1 for row in rows):
        rows = [
            re.split(r" +" if re.fullmatch(r"[\d ]+", cell) else r"[;|,]", cell) for [cell] in rows
        ]
    values = {text: _value(text) for row in rows for text in row}
    return [[values[text] for text in row if values[text] is not None] for row in rows]


def match_points(stored: Stored, labels: Labels) -> list[list[float]]:
    points = []
    for label, row in zip(
        labels, _texts_by_vertex(stored, labels, "ignore", "position"), strict=True
    ):
        try:
            x, y = (float(text.replace(",", ".")) for text in row[:2])
        except ValueError:
            cause = f"the position of vertex {quoted(label)} is {listed(row)}, not two numbers"
            raise InputError(f"{stored.name}: {cause}") from None
        points.append([x, y])
    return points


def match_order(path: str, labels: Labels) -> list[Any]:
    """The vertices in a file's first column."""
    with open_source(path, Options(delimiter=",")) as source:
        batches = (batch.nonblank() for batch in any_rows(source))
        cells = [
            (rows.line(r), rows.text(rows.firsts[r])) for rows in batches for r in range(len(rows))
        ]
        places = locate_texts(labels, ObjectLabels([text for _, text in cells]))
        if len(cells) and places[0] == NOBODY and cells[0][1].lower() in ("vertex", "node"):
            cells, places = cells[1:], places[1:]
        if places.min(initial=0) == NOBODY:
            line, text = cells[places.argmin()]
            raise source.error(line, f"there is no vertex {quoted(text)}")
    return labels.take(places)
