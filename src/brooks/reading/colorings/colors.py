"""Colors as files give them, and which of them are the same color.

A color is known by how it is written, because that is all that a CSV file keeps of it. It keeps
the type that the first file to name it gave it.
"""

import re
from collections import defaultdict
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from brooks.base.machine import NOBODY, IntArray
from brooks.base.wording import quoted
from brooks.reading.colorings.cells import unguard

Color: TypeAlias = int | str

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,3999}")  # Python refuses to convert many more digits
_WHOLE_DECIMAL = re.compile(rf"({_INTEGER.pattern})\.0+")


class Bare(str):
    """A fraction or a truth value, as it is spelled. In JSON it stands without quotes.

    Python's own would not do, since it takes True and 1.0 for the color 1.
    """

    __repr__ = str.__str__

    @property
    def native(self) -> bool | float | str:
        """The value for a typed cell; or the text, if that would read back in another spelling."""
        if self in ("true", "false"):
            return self == "true"
        return float(self) if repr(float(self)) == self else str(self)


class Cell(str):
    """Text from a file without types, which may therefore stand for a number."""


def from_text(text: str) -> Color | None:
    """The color in a cell of text. Only the plain spelling of an integer is that integer."""
    return int(text) if _INTEGER.fullmatch(text) else Cell(text) if text.strip() else None


def from_value(value: Any) -> Color | None:
    """The color in a typed cell. Null, NaN and blank text are none."""
    if value is None or value != value:
        return None
    if isinstance(value, bool):
        return Bare(str(value).lower())
    if isinstance(value, int | Bare):
        return value
    if isinstance(value, float) and abs(value) != float("inf"):
        return Bare(repr(value))
    return str(value) if str(value).strip() else None


def number_values(given: list[Any]) -> tuple[list[Color | None], IntArray]:
    """The distinct colors in typed cells, and each cell's place among them."""
    places: dict[tuple[type, Any], int] = {}
    codes = [
        NOBODY if value is None else places.setdefault((type(value), value), len(places))
        for value in given
    ]
    return [from_value(value) for _, value in places], np.array(codes, np.int32)


class Palette:
    """The colors of one graph's files, so that a color is the same value in each of them."""

    def __init__(self) -> None:
        self._written: dict[str, Color] = {}

    def adopt(self, given: list[Color | None], warn: Callable[[int, str], None]) -> list[Any]:
        """The color that each of one file's values is. `warn` gets a value's place and a doubt."""
        if not self._written and set(map(type, given)) <= {int}:  # a large result, as a rule
            self._written = {str(color): color for color in given if color is not None}
            return given
        spelled = {_spelling(value) for value in given if value is not None}
        floats = _integers_as_floats(given, spelled)
        unclaimed = defaultdict(list)
        for text, known in self._written.items():
            if text not in spelled:
                unclaimed[_loosely(text)].append(known)

        def identify(value: Color) -> Color:
            if (text := _spelling(value)) in self._written:
                return self._written[text]
            if len(twins := unclaimed.pop(_loosely(text), []) if unclaimed else []) == 1:
                return twins[0]
            value = floats.get(text, str(value) if isinstance(value, Cell) else value)
            return self._written.setdefault(_spelling(value), value)

        colors = [None if value is None else identify(value) for value in given]
        _warn_of_twins(given, colors, warn)
        return colors


def _integers_as_floats(given: list[Color | None], spelled: set[str]) -> dict[str, int]:
    """The spellings such as 1.0 that stand for integers.

    pandas writes a column of integers so if it has gaps. Beside 1.5 or 'red', 1.0 keeps its
    spelling; and in text, beside 1, it is a color of its own.
    """
    others = [value for value in given if value is not None and type(value) is not int]
    whole = {
        value: int(match[1])
        for value in others
        if isinstance(value, Bare | Cell) and (match := _WHOLE_DECIMAL.fullmatch(value))
    }
    doubled = {value: n for value, n in whole.items() if str(n) in spelled}
    if all(value in whole for value in others) and len(set(whole.values())) == len(whole):
        is_one_column = any(isinstance(value, Cell) for value in doubled)
        return {} if is_one_column else dict(whole.items())
    return {value: n for value, n in doubled.items() if isinstance(value, Bare)}


def is_whole_decimal(text: str) -> bool:
    return _WHOLE_DECIMAL.fullmatch(text) is not None


def _spelling(color: Color) -> str:
    """Padding and no-break spaces cannot be seen, so they must not make a second color."""
    return str(color).strip().replace("\xa0", " ")


def _loosely(text: str) -> str:
    """A spelling without what spreadsheets and data frames add to it."""
    text = unguard(text)
    if text.lower() in ("true", "false"):
        return text.lower()
    return match[1] if (match := _WHOLE_DECIMAL.fullmatch(text)) else text


def _warn_of_twins(
    given: list[Color | None], colors: list[Color | None], warn: Callable[[int, str], None]
) -> None:
    if not any(isinstance(value, str) for value in given):
        return
    seen: dict[str, int] = {}
    for place, value in enumerate(given):
        first = place if value is None else seen.setdefault(_loosely(_spelling(value)), place)
        if str(given[first]) != str(value):
            count = "one color" if colors[first] == colors[place] else "two colors"
            warn(place, f"{quoted(given[first])} and {quoted(value)} count as {count}")
            return
