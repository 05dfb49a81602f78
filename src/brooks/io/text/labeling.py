"""From the texts that a file used to the graph's labels."""

import numpy as np

from brooks.io.adapters.numbering import number_integers
from brooks.io.text.interning import Interner
from brooks.io.text.scanning import HUGE, scan
from brooks.machine import IntArray, LongArray
from brooks.structure.labels import Labels, TextLabels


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
    """Replace each number by its place, in pieces that stay in cache."""
    for start in range(0, len(numbers), 2**16):
        numbers[start : start + 2**16] = places.take(numbers[start : start + 2**16])


def spelled(text: str) -> int | str:
    """A text as a message shows it before the labels are known: a plain integer has no quotes."""
    data = text.encode()
    values = _as_integers(data, np.array([0, len(data)], np.int64)) if data else None
    return text if values is None else int(values[0])


def _as_integers(pool: bytes, bounds: LongArray) -> LongArray | None:
    data = np.frombuffer(pool + b"\n", np.uint8)
    negative = data[bounds[:-1]] == ord("-")
    starts = bounds[:-1] + negative
    values = scan(data, starts, bounds[1:])
    padded = (data[starts] == ord("0")) & (np.diff(bounds) > 1)
    if padded.any() or values.min(initial=0) < 0 or values.max(initial=0) == HUGE:
        return None
    return np.negative(values, out=values, where=negative)
