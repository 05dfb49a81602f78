"""Matching a stored coloring to a graph's labels."""

import re
from typing import Any, Literal, TypeAlias

import numpy as np

from brooks.base.labels import Labels
from brooks.base.machine import NOBODY, UNCOLORED, IntArray, uncolored
from brooks.base.wording import counted, listed, quoted
from brooks.errors import InputError, warn
from brooks.reading.adapters.numbering import Numbering
from brooks.reading.colorings.assignment import Assignment
from brooks.reading.colorings.colors import Bare, Color, Palette, from_text
from brooks.reading.colorings.names import locate_keys
from brooks.reading.colorings.stored import Stored
from brooks.reading.tables import cell_lists

# What to do about an entry for something that the graph lacks.
Strangers: TypeAlias = Literal["error", "warn", "ignore"]


def _places(stored: Stored, labels: Labels, noun: str, strangers: Strangers) -> IntArray:
    """What each entry names, or `NOBODY`."""
    places = locate_keys(labels, stored.names, stored.keys)
    if strangers != "ignore" and len(unknown := np.flatnonzero(places == NOBODY)):
        error = stored.error(unknown[0], f"there is no {noun} {_name(stored, unknown[0])}")
        if strangers == "error":
            raise error
        warn(f"{error}; passed over {counted(len(unknown), 'such entry')}")
    return places


def _name(stored: Stored, entry: Any) -> str:
    return " - ".join(map(quoted, stored.names.take(stored.keys[entry])))


def match_colors(
    stored: Stored, labels: Labels, noun: str, strangers: Strangers, palette: Palette
) -> Assignment:
    places = _places(stored, labels, noun, strangers)
    known = np.flatnonzero(places != NOBODY)
    if strangers == "ignore" and len(labels) and not len(known):
        warn(f"{stored.name}: names no {noun} of the graph, so none of its colors is used")
    used = Numbering()
    numbers = [
        UNCOLORED if color is None else used[color]
        for color in palette.adopt(stored.values, stored.warn_of_value)
    ]
    colors = np.array([*numbers, UNCOLORED], np.int32)[stored.colors]
    codes = uncolored(len(labels))
    codes[places[known[::-1]]] = colors[known[::-1]]
    if (differs := codes[places[known]] != colors[known]).any():
        entry = known[differs.argmax()]
        raise stored.error(entry, f"{noun} {_name(stored, entry)} is given a second color")
    return Assignment(codes, list(used))


def _values_by_label(
    stored: Stored, labels: Labels, noun: str, strangers: Strangers
) -> list[list[int]]:
    """Each label's places in `stored.values`, with `NOBODY` for an empty cell."""
    places = _places(stored, labels, noun, strangers)
    rows: list[list[int]] = [[] for _ in range(len(labels))]
    for v, code in zip(places.tolist(), stored.colors.tolist(), strict=True):
        if v != NOBODY:
            rows[v].append(code)
    return rows


def match_lists(
    stored: Stored, labels: Labels, noun: str, palette: Palette
) -> list[list[Any] | None]:
    """Where no vertex has a second cell, a cell may hold several colors: `a;b`, `a|b` or `1 2`."""
    cells = _values_by_label(stored, labels, noun, "error")
    values = [*stored.values, None]
    rows = [[code for code in row if values[code] is not None] for row in cells]
    parts = [[value] for value in stored.values]
    if not stored.has_lists and all(len(row) <= 1 for row in rows):
        parts = _split_cells(stored.values)
    origins = {part: code for code, own in enumerate(parts) for part in own}
    distinct = list(origins)
    adopted = palette.adopt(
        distinct, lambda place, cause: stored.warn_of_value(origins[distinct[place]], cause)
    )
    color_of = dict(zip(distinct, adopted, strict=True))
    colors = [[color_of[part] for part in own if part is not None] for own in parts]
    lists = ([color for code in row for color in colors[code]] for row in rows)
    return [own if is_named else None for own, is_named in zip(lists, cells, strict=True)]


def _split_cells(values: list[Color | None]) -> list[list[Color | None]]:
    """A comma belongs to the color if some cell has one beside another separator."""
    texts = [value for value in values if isinstance(value, str)]
    has_inner_commas = any("," in text and re.search("[;|]", text) for text in texts)
    separator = "[;|]" if has_inner_commas else "[;|,]"

    def split(value: Color | None) -> list[Color | None]:
        if not isinstance(value, str) or isinstance(value, Bare):
            return [value]
        if re.fullmatch(r"\[[^][]*\]|\{[^{}]*\}|\([^()]*[,;][^()]*\)", value):
            return _split_bracketed(value)
        parts = re.split(" +" if re.fullmatch(r"[\d ]+", value) else separator, value)
        return [from_text(part.strip()) for part in parts] if len(parts) > 1 else [value]

    return list(map(split, values))


def _split_bracketed(text: str) -> list[Color | None]:
    """A list as Python, JSON or NumPy prints it. What stands in quotes is text, even "1"."""
    is_spaced = re.fullmatch(r"""(\s*+([\d.]++|'[^']*'|"[^"]*"))*\s*""", text[1:-1])
    parts = cell_lists.split(text, (" ",) if is_spaced else (",", ";", "|"))
    return [p if f'"{p}"' in text or f"'{p}'" in text else from_text(p) for p in parts]


def match_points(stored: Stored, labels: Labels) -> list[list[float]]:
    texts = ["" if value is None else str(value) for value in [*stored.values, None]]
    rows = _values_by_label(stored, labels, "vertex", "ignore")
    if [] in rows:
        raise InputError(f"{stored.name}: vertex {quoted(labels[rows.index([])])} has no position")
    points = []
    for label, codes in zip(labels, rows, strict=True):
        row = [texts[code] for code in codes]
        try:
            x, y = (float(text.replace(",", ".")) for text in row[:2])
        except ValueError:
            cause = f"the position of vertex {quoted(label)} is {listed(row)}, not two numbers"
            raise InputError(f"{stored.name}: {cause}") from None
        points.append([x, y])
    return points
