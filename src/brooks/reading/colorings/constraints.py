"""What a caller demands of a coloring, read once for coloring and for checking alike."""

from array import array
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from brooks.base.counts import check_count
from brooks.base.labels import Labels
from brooks.base.rows.lists import Lists
from brooks.base.wording import counted, quoted
from brooks.errors import InputError
from brooks.reading.adapters.values import is_missing, members, plain
from brooks.reading.colorings.assignment import assignment, by_label, python_values

# A mapping from label to color, or to colors; or these in the order of the labels.
Colors: TypeAlias = Mapping[Any, Any] | Iterable[Any]


class Allowed(NamedTuple):
    lists: Lists  # of places in the palette
    palette: list[Any]
    is_listed: Any  # for each vertex; one that is not may take any color


class Constraints:
    def __init__(
        self,
        labels: Labels,
        noun: str,
        k: Any = None,
        fixed: Any = None,
        allowed: Any = None,
        old: Any = None,
        balanced: bool = False,
    ) -> None:
        self._labels, self._noun = labels, noun
        self.k = None if k is None else check_count("the number of colors", k, 0)
        self.balanced = bool(balanced)
        self.old = None if old is None else assignment(labels, old)
        self.allowed = None if allowed is None else self._read_lists(allowed)
        self.fixed = None
        if fixed is not None:
            self._refuse_strangers(fixed, "is given a fixed color")
            self.fixed = assignment(labels, fixed).without_unused()

    @property
    def lowest_new_color(self) -> int:
        """Where the given colors count from 1, as a Sudoku's do, so do the new ones."""
        named = [color for given in (self.fixed, self.allowed) if given for color in given.palette]
        highest = max((color for color in named if type(color) is int), default=0)
        return max(0, highest + 1 - self.k) if self.k else 0

    def first_empty_list(self) -> int | None:
        if self.allowed is None:
            return None
        is_empty = self.allowed.is_listed & (self.allowed.lists.lengths() == 0)
        return int(is_empty.argmax()) if is_empty.any() else None

    def _read_lists(self, allowed: Any) -> Allowed:
        if hasattr(allowed, "items"):
            self._refuse_strangers(allowed, "is given a list of colors")
            allowed = by_label(self._labels, allowed)
            rows = [_list_of(allowed, label) for label in self._labels]
        else:
            rows = list(members(python_values(allowed), "the allowed colors"))
        if len(rows) != len(self._labels):
            raise InputError(
                f"{counted(len(rows), 'list')} for {counted(len(self._labels), self._noun)}"
            )
        is_listed = np.array([row is not None for row in rows], bool)
        if self.k is None and not is_listed.all():
            name = f"{self._noun} {quoted(self._labels[int(is_listed.argmin())])}"
            remedy = "with a number of colors, it could take any"
            raise InputError(f"{name} has no list of allowed colors; {remedy}")
        return Allowed(*_encode(() if row is None else row for row in rows), is_listed)

    def _refuse_strangers(self, given: Any, what: str) -> None:
        for key in dict(given.items()) if hasattr(given, "items") else ():
            if self._labels.find(key) is None:
                raise InputError(f"{quoted(key)} {what}, but the graph has no such {self._noun}")


def _list_of(allowed: Mapping[Any, Any], label: Any) -> Any:
    try:
        return allowed[label]  # a defaultdict has its own answer
    except KeyError:
        return None


def _encode(rows: Iterable[Any]) -> tuple[Lists, list[Any]]:
    palette: dict[Any, int] = {}
    colors, offsets = array("i"), array("q", [0])
    try:
        for row in rows:
            if type(row) is not list:
                row = members(python_values(row), "a vertex's allowed colors")
            colors.extend([palette.setdefault(color, len(palette)) for color in dict.fromkeys(row)])
            offsets.append(len(colors))
    except TypeError as error:
        raise InputError(f"a color must be hashable: {error}") from error
    if any(map(is_missing, palette)):
        raise InputError("None and NaN cannot be colors")
    lists = Lists(np.array(offsets, np.int64), np.array(colors, np.int32), len(palette))
    return lists, [plain(color) for color in palette]
