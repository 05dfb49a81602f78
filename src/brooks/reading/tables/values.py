"""The distinct values in a table. A cell holds a value's code, or `NOBODY` if it is blank."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import Labels
from brooks.base.machine import NOBODY, IntArray, LongArray
from brooks.reading.adapters.numbering import number_integers, number_objects
from brooks.reading.text.codes import mark
from brooks.reading.text.interning import Interner
from brooks.reading.text.labeling import labels_of, renumber, spelled
from brooks.reading.text.rows import Rows
from brooks.reading.text.scanning import NUMBER, WORD, scan

# A truth for each value, and a last False that a blank cell's code picks.
Mask: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True)
class Collection:
    """A data frame's cell that holds a list, an array or a set."""

    members: tuple[Any, ...]

    def __str__(self) -> str:
        return f"[{', '.join(map(str, self.members))}]"


class Values(ABC):
    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def value(self, code: int) -> Any:
        """As a message shows it."""

    @abstractmethod
    def codes(self, parts: Sequence[Any]) -> IntArray:
        """The code of each text, or member of a `Collection`. New ones are added."""

    @abstractmethod
    def _spellings(self) -> tuple[bytes, LongArray]:
        """All values as text, end to end, and their bounds."""

    @abstractmethod
    def labels_for(self, chosen: IntArray) -> tuple[Labels, IntArray | None]:
        """Labels for these values, and the place of each if that is not its own."""

    def text(self, code: int) -> str:
        return "" if code == NOBODY else str(self.value(code))

    def texts(self, codes: NDArray[Any]) -> list[str]:
        return [self.text(code) for code in codes.tolist()]

    def among(self, *cells: IntArray) -> Mask:
        """Which values occur in these cells."""
        mask = np.zeros(len(self) + 1, bool)
        for codes in cells:
            mark(codes.reshape(-1), mask.view(np.uint8))
        return mask

    def scanned(self) -> LongArray:
        """Each value as an integer or a code from `scanning`, and a last `WORD` for a blank."""
        pool, bounds = self._spellings()
        return np.append(scan(np.frombuffer(pool + b"\n", np.uint8), bounds[:-1], bounds[1:]), WORD)

    def holding(self, signs: str) -> Mask:
        """Which values have one of these ASCII signs in their text."""
        pool, bounds = self._spellings()
        mask = np.zeros(len(self) + 1, bool)
        for sign in signs.encode():
            if sign in pool:
                places = np.flatnonzero(np.frombuffer(pool, np.uint8) == sign)
                mask[bounds.searchsorted(places, side="right") - 1] = True
        return mask

    def starting_with(self, signs: str) -> Mask:
        pool, bounds = self._spellings()
        return np.isin(np.frombuffer(pool + b"\n", np.uint8)[bounds], list(signs.encode()))

    def has_collections(self, cells: IntArray) -> bool:
        return False

    def to_labels(self, *cells: IntArray) -> Labels:
        """Labels for the values in these cells, whose codes become vertex numbers in place."""
        chosen = np.flatnonzero(self.among(*cells)).astype(np.int32)
        labels, order = self.labels_for(chosen)
        if order is not None or len(chosen) < len(self):
            places = np.full(len(self) + 1, NOBODY, np.int32)
            places[chosen] = np.arange(len(chosen)) if order is None else order
            for codes in cells:
                renumber(codes, places)
        return labels


class TextValues(Values):
    """Those of a text file or a workbook. Labels are integers if all are spelled as such."""

    def __init__(self) -> None:
        self.interner = Interner()
        self._known = self.interner.texts()

    def __len__(self) -> int:
        return int(self.interner.count)

    def value(self, code: int) -> Any:
        return spelled(self.text(code))

    def text(self, code: int) -> str:
        return "" if code == NOBODY else self.interner.text(code)

    def codes(self, parts: Sequence[Any]) -> IntArray:
        return Rows.of([parts]).intern_all(self.interner)

    def _spellings(self) -> tuple[bytes, LongArray]:
        if len(self._known[1]) <= len(self):
            self._known = self.interner.texts()
        return self._known

    def labels_for(self, chosen: IntArray) -> tuple[Labels, IntArray | None]:
        pool, bounds = self._spellings()
        lengths = np.diff(bounds)
        if (np.diff(chosen) < 0).any():
            pool = "".join(self.texts(chosen)).encode()
        elif len(chosen) < len(self):
            is_kept = np.repeat(self.among(chosen)[:-1], lengths)
            pool = np.frombuffer(pool, np.uint8)[is_kept].tobytes()
        return labels_of(pool, np.append(0, lengths[chosen].cumsum()))


class TypedValues(Values):
    """Those of a data frame, which keep their types."""

    def __init__(self, found: Labels) -> None:
        self._found = found
        self._added: list[Any] = []  # parts of cells
        self._known = b"", np.zeros(1, np.int64)

    def __len__(self) -> int:
        return len(self._found) + len(self._added)

    def value(self, code: int) -> Any:
        found = len(self._found)
        return self._found.at(int(code)) if code < found else self._added[code - found]

    def codes(self, parts: Sequence[Any]) -> IntArray:
        """A part is the value that is spelled like it: `"2"` in `"2, 3"` is the vertex 2."""
        by_text, has_integers = self._by_text
        codes = []
        for part in parts:
            if (text := str(part)) and text not in by_text:
                by_text[text] = len(self)
                self._added.append(spelled(part) if has_integers and part is text else part)
            codes.append(by_text.get(text, NOBODY))
        return np.array(codes, np.int32)

    @cached_property
    def _by_text(self) -> tuple[dict[str, int], bool]:
        # Where both occur, "2" is a list of one, and 2 is its item.
        found = sorted(enumerate(self._found), key=lambda entry: not isinstance(entry[1], str))
        by_text = {str(value): code for code, value in found}
        return by_text, int in set(map(type, self._found))

    @cached_property
    def _integers(self) -> LongArray | None:
        return self._found.integers()

    def scanned(self) -> LongArray:
        if self._integers is None or self._added:
            return super().scanned()
        return np.append(np.where(self._integers < 0, NUMBER, self._integers), WORD)

    def holding(self, signs: str) -> Mask:
        if self._integers is None or self._added:
            return super().holding(signs)
        return np.zeros(len(self) + 1, bool)

    def has_collections(self, cells: IntArray) -> bool:
        return bool(len(self._collections)) and bool(self.among(cells)[self._collections].any())

    @cached_property
    def _collections(self) -> LongArray:
        found = self._found if self._integers is None else ()
        return np.flatnonzero([type(value) is Collection for value in found])

    def _spellings(self) -> tuple[bytes, LongArray]:
        if len(self._known[1]) <= len(self):
            texts = [str(value).encode(errors="replace") for value in (*self._found, *self._added)]
            self._known = b"".join(texts), np.cumsum([0, *map(len, texts)], dtype=np.int64)
        return self._known

    def labels_for(self, chosen: IntArray) -> tuple[Labels, IntArray | None]:
        if not self._added and np.array_equal(chosen, np.arange(len(self))):
            return self._found, None
        if self._integers is not None and not self._added:
            return number_integers(self._integers[chosen])
        return number_objects(map(self.value, chosen.tolist()))
