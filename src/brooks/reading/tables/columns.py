"""Finding columns by their names."""

import re
from collections.abc import Sequence
from typing import Any

from brooks.base.wording import listed, quoted
from brooks.errors import InputError
from brooks.reading.options import Options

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
_NEIGHBORS = re.compile(
    r"(listof)?(neighbou?r(s|ing)?|nbrs?|adjacen(t|ts|cy|cies)|border(s|ing)|clash(es)?|conflicts?)"
    r"(with|to|list|ids?|nodes|vertices|regions|states|countries)?\d*"
)


def simplified(name: Any) -> str:
    """A column's name without case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", str(name).casefold())


def usual_columns(names: Sequence[Any]) -> tuple[int, int] | None:
    """The columns with a usual pair of names for an edge's ends, if there are any.

    Only text is a name: `{"id": 1}` and `("id", 1)` are vertices, though they simplify to `id1`.
    """
    keys = [simplified(name) if isinstance(name, str) else "" for name in names]
    for first, second in _USUAL_PAIRS:
        if first in keys and second in keys:
            return keys.index(first), keys.index(second)
    return None


def is_source(name: Any) -> bool:
    """Whether this is a usual name for an edge's first end."""
    return any(simplified(name) == first for first, _ in _USUAL_PAIRS)


def neighbor_columns(names: Sequence[Any]) -> list[int]:
    """The columns, after the first, with a name such as `neighbors` or `Clashes with`."""
    return [c for c, name in enumerate(names[:200]) if c and _NEIGHBORS.fullmatch(simplified(name))]


def numbered_columns(names: Sequence[Any]) -> list[int]:
    """The longest family of columns with names such as `exam1`, `exam2`, `exam3`."""
    families: dict[str, list[int]] = {}
    for column, name in enumerate(names[:200]):
        if match := re.fullmatch(r"(\D+)\d+", simplified(name)):
            families.setdefault(match[1], []).append(column)
    return max((family for family in families.values() if len(family) > 1), key=len, default=[])


def find_name(names: Sequence[Any], wanted: str | int) -> int | None:
    """The column of this name: spelled exactly, or failing that, nearly."""
    for key in str, simplified:
        keys = [key(name) for name in names]
        if key(wanted) and key(wanted) in keys:
            return keys.index(key(wanted))
    return None


def is_position(wanted: str | int) -> bool:
    return isinstance(wanted, int) or (wanted.isascii() and wanted.isdigit() and len(wanted) < 10)


def wanted_columns(names: Sequence[Any], options: Options) -> list[str | int]:
    """The columns that the options ask for. `--vertex a,b` asks for two, unless one is so named."""
    wanted = list(options.columns or ())
    if isinstance(options.vertex, str) and find_name(names, options.vertex) is None:
        wanted[1:] = [name.strip() for name in options.vertex.split(",")]
    return wanted


def find_columns(names: Sequence[Any], options: Options, place: str) -> list[int]:
    """Where the columns are that the options ask for."""
    found = [_find(names, wanted, place) for wanted in wanted_columns(names, options)]
    for column in found:
        if found.count(column) > 1:
            raise InputError(f"{place}column {column + 1} is chosen twice")
    return found


def _find(names: Sequence[Any], wanted: str | int, place: str) -> int:
    if (found := find_name(names, wanted)) is not None:
        return found
    if is_position(wanted) and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    known = listed(names, 12) if any(names) else f"1 to {len(names)}, without names"
    raise InputError(f"{place}there is no column {quoted(wanted)}; the columns are {known}")
