"""Small pieces of messages."""

import re
import reprlib
from collections.abc import Iterable
from typing import Any

_QUOTER = reprlib.Repr()
_QUOTER.maxstring = _QUOTER.maxother = 60
# Control characters, line separators, marks that reorder text, and lone surrogates.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_PLURALS = {"vertex": "vertices", "entry": "entries"}


def counted(number: int, noun: str) -> str:
    """`1 edge`, `2,000 edges`."""
    *others, last = noun.split()
    return " ".join(
        [f"{number:,}", *others, last if number == 1 else _PLURALS.get(last, last + "s")]
    )


def quoted(value: object) -> str:
    """A user's value as it appears in a message: its `repr`, cut if long."""
    return _QUOTER.repr(value)


def listed(values: Iterable[object], most: int = 8) -> str:
    """The first few of a user's values."""
    shown = [quoted(value) for value, _ in zip(values, range(most + 1), strict=False)]
    return ", ".join(shown[:most] + ["..."] * (len(shown) > most))


def joined(phrases: list[str], word: str = "and") -> str:
    """`a`, `a and b`, `a, b and c`."""
    *others, last = phrases
    return f"{', '.join(others)} {word} {last}" if others else last


def printable(text: str) -> str:
    """The text with everything that a terminal would act on written as an escape."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


class Brief(tuple[Any, ...]):
    """A tuple whose `repr` stays short however long it is, and so do those of its slices."""

    def __getitem__(self, index: Any) -> Any:
        found = super().__getitem__(index)
        return Brief(found) if isinstance(index, slice) else found

    def __repr__(self) -> str:
        if len(self) <= 12:
            return super().__repr__()
        return f"({', '.join(map(repr, self[:6]))}, ... {len(self):,} in all)"
