"""Numbers and the texts that spell them, which JSON and other formats do not keep apart."""

import re
from collections.abc import Collection
from typing import Any

from brooks.reading.adapters.values import plain

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


def as_integer(label: Any) -> Any:
    """The integer of which this is the usual spelling; anything else stays as it is."""
    return int(label) if isinstance(label, str) and _INTEGER.fullmatch(label) else label


def as_text(label: Any) -> Any:
    """A number's spelling; anything else stays as it is."""
    return str(label) if type(plain(label)) in (int, float) else label


def integers_if_all(labels: list[Any]) -> list[Any]:
    """Distinct labels as integers, if all are integers and they stay distinct."""
    integers = [as_integer(label) for label in labels]
    is_all = all(type(label) is int for label in integers) and len(set(integers)) == len(labels)
    return integers if is_all else labels


def spelled_like(keys: Collection[Any], others: list[Any]) -> list[Any]:
    """Labels that are no keys, in the keys' form if that makes keys of some: 1 as "1"."""
    spellings = [list(map(spell, others)) for spell in (as_text, as_integer, _as_whole_text)]
    best = max(spellings, key=lambda spelled: sum(label in keys for label in spelled))
    return best if any(label in keys for label in best) else others


def _as_whole_text(label: Any) -> Any:
    """2.0 as "2": a column with gaps turns integers into floats."""
    is_whole = isinstance(plain(label), float) and label.is_integer()
    return as_text(int(label) if is_whole else label)
