"""Finding columns by their names."""

import re
from collections.abc import Sequence
from typing import Any

from brooks.errors import InputError, warn
from brooks.io.options import Options
from brooks.wording import counted, listed, quoted

_USUAL_PAIRS = [
    (first + ending, second + ending)
    for first, second in [
        ("source", "target"),
        ("source", "destination"),
        ("origin", "destination"),
        ("from", "to"),
        ("src", "dst"),
        ("src", "dest"),
        ("src", "tgt"),
    ]
    for ending in ("", "id", "node", "nodeid", "vertex")
] + [
    (noun + first, noun + second)
    for noun in ("id", "node", "nodeid", "vertex", "name")
    for first, second in ("12", "ab")
]


def simplified(name: Any) -> str:
    """A column's name without case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", str(name).casefold())


def usual_columns(names: Sequence[Any]) -> tuple[int, int] | None:
    """The columns with a usual pair of names for an edge's ends, if there are any."""
    keys = [simplified(name) for name in names]
    for first, second in _USUAL_PAIRS:
        if first in keys and second in keys:
            return keys.index(first), keys.index(second)
    return None


def find_name(names: Sequence[Any], wanted: str | int) -> int | None:
    """The column of this name: spelled exactly, or failing that, nearly."""
    for key in str, simplified:
        keys = [key(name) for name in names]
        if key(wanted) and key(wanted) in keys:
            return keys.index(key(wanted))
    return None


def is_position(wanted: str | int) -> bool:
    return isinstance(wanted, int) or (wanted.isascii() and wanted.isdigit() and len(wanted) < 10)


def choose_columns(names: Sequence[Any], options: Options, place: str) -> tuple[int, int]:
    """The two columns to read: those asked for, those with usual names, or the first two."""
    if options.columns is not None:
        first, second = (_find(names, wanted, place) for wanted in options.columns)
        if first == second:
            raise InputError(f"{place}column {first + 1} is chosen twice")
        return first, second
    if usual := usual_columns(names):
        return usual
    if len(names) < 2:
        raise InputError(
            f"{place}edges need two columns, but there is {counted(len(names), 'column')}"
        )
    # pandas writes its index as a first column without a name.
    start = int(len(names) > 2 and names[0] == "" and names[1] != "")
    if len(names) - start > 2 and any(names):
        warn(
            f"{place}took the columns {listed(names[start : start + 2])} as the ends of the edges; "
            "--source and --target choose others"
        )
    return start, start + 1


def _find(names: Sequence[Any], wanted: str | int, place: str) -> int:
    if (found := find_name(names, wanted)) is not None:
        return found
    if is_position(wanted) and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    known = listed(names, 12) if any(names) else f"1 to {len(names)}, without names"
    raise InputError(f"{place}there is no column {quoted(wanted)}; the columns are {known}")
