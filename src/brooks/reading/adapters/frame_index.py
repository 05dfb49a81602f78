"""Whether the index of a pandas frame holds vertices, or just numbers its rows."""

from typing import Any

from brooks.base.wording import listed
from brooks.errors import warn
from brooks.reading.options import Options
from brooks.reading.tables.columns import (
    find_name,
    is_position,
    is_source,
    neighbor_columns,
    usual_columns,
)
from brooks.reading.tables.table import SEEN_ROWS


def with_index(frame: Any, options: Options, place: str) -> tuple[Any, list[str]]:
    """The frame, with its index as the first columns if that holds vertices; and what is left."""
    if not hasattr(frame, "iloc"):
        return frame, []
    names = ["" if name is None else name for name in frame.index.names]
    if not _holds_vertices(frame, names, options, place):
        return frame, ["the index"] if any(names) or frame.index.dtype.kind not in "iu" else []
    return frame.reset_index(allow_duplicates=True).set_axis([*names, *frame.columns], axis=1), []


def _holds_vertices(frame: Any, names: list[Any], options: Options, place: str) -> bool:
    columns = list(map(str, frame.columns))
    if options.columns is not None:
        return any(
            not is_position(name)
            and find_name(columns, name) is None
            and find_name(names, name) is not None
            for name in options.columns
        )
    if usual_columns(columns):
        return False
    is_numbering = not any(names) and frame.index.dtype.kind in "iu"
    is_one_column = len(columns) == 1 and bool(len(frame))
    if is_numbering:
        return is_one_column and (
            isinstance(frame.iloc[0, 0], list | set) or bool(neighbor_columns(["", *columns]))
        )
    if (
        len(names) > 1
        or is_one_column
        or any(map(is_source, names))
        or usual_columns([*names, *columns])
    ):
        return True
    if not columns or options.layout == "groups":
        return False
    start = frame.iloc[:SEEN_ROWS]
    index, first, second = (
        set(map(str, side)) for side in (start.index, start.iloc[:, 0], start.iloc[:, 1])
    )
    if (
        index & set(columns)
        or options.layout == "matrix"
        or neighbor_columns(["", *columns])[:1] == [1]
    ):
        return True
    kinds = [_kind(side) for side in (start.index, start.iloc[:, 0], start.iloc[:, 1])]
    if kinds[0] != kinds[2]:  # the first column's partner is of its own kind
        return kinds[0] == kinds[1]
    if kinds[0] != "integer":
        return len(index & first) > len(first & second) or (
            not first & second and len(index) < len(start)
        )
    if len(index) < len(start) or _is_weight(columns[1]):
        return True
    if len(index & first) > len(first & second):
        warn(f"{place}left out the index {listed(names)}; source= and target= can name it")
    return False


def _kind(side: Any) -> str:
    return {"i": "integer", "u": "integer", "f": "float"}.get(side.dtype.kind, "other")


def _is_weight(name: Any) -> bool:
    return str(name).casefold() in ("w", "weight", "value", "count", "cost", "distance")
