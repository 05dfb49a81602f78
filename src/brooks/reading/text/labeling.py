"""From the texts that a file used to the graph's labels."""

import re

import numpy as np

from brooks.base.labels import Labels, TextLabels
from brooks.base.machine import IntArray, LongArray
from brooks.reading.adapters.numbering import number_integers
from brooks.reading.text import codes
from brooks.reading.text.interning import Interner
from brooks.reading.text.scanning import HUGE, scan


def finish(interner: Interner, numbers: IntArray) -> Labels:
    """The labels, with `numbers` changed in place to match them.

    They are integers, in ascending order, if every text is the usual spelling of one. Otherwise all
    stay text, in order of appearance, so that 007 and 7 remain two vertices.
    """
    labels, places = labels_of(*interner.texts())
    if places is not None:
        renumber(numbers, places)
    return labels


def labels_of(pool: bytes, bounds: LongArray) -> tuple[Labels, IntArray | None]:
    """The labels for these texts, and each text's place among them if that is not its own."""
    values = _as_integers(pool, bounds)
    return (TextLabels(pool, bounds), None) if values is None else number_integers(values)


def renumber(numbers: IntArray, places: IntArray) -> None:
    """Replace each number by its place. `NOBODY` stays."""
    flat = np.ascontiguousarray(numbers)
    codes.replace(flat.ravel(), places)
    if flat is not numbers:
        numbers[...] = flat


def spelled(text: str) -> int | str:
    """A text as a message shows it before the labels are known: a plain integer has no quotes."""
    is_plain = re.fullmatch(r"0|-?[1-9][0-9]{0,18}", text) and abs(int(text)) < HUGE
    return int(text) if is_plain else text


def _as_integers(pool: bytes, bounds: LongArray) -> LongArray | None:
    data = np.frombuffer(pool + b"\n", np.uint8)
    negative = data[bounds[:-1]] == ord("-")
    starts = bounds[:-1] + negative
    values = scan(data, starts, bounds[1:])
    padded = (data[starts] == ord("0")) & (np.diff(bounds) > 1)
    if padded.any() or values.min(initial=0) < 0 or values.max(initial=0) == HUGE:
        return None
    return np.negative(values, out=values, where=negative)
