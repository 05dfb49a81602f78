"""Edges and labels as JSON holds them: in lists, and in records with named fields."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from numbers import Real
from typing import Any

from brooks.errors import InputError
from brooks.io.adapters.values import is_missing, members
from brooks.io.options import Options
from brooks.io.tables.columns import usual_columns
from brooks.wording import listed, quoted

ID_KEYS = ("id", "key", "name", "label")


def as_label(value: Any, place: str) -> Any:
    """JSON writes a tuple as a list. `true` is refused, since it would be the vertex 1."""
    if type(value) in (str, int):
        return value
    if isinstance(value, list):
        return tuple(as_label(item, place) for item in value)
    if isinstance(value, bool | Mapping) or is_missing(value):
        raise InputError(f"{place}{quoted(value)} cannot be a vertex")
    return value


def unwrapped(record: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Cytoscape keeps an element's fields under `data`."""
    data = record.get("data")
    if not isinstance(data, Mapping) or "id" in record or _usual_keys(tuple(record)):
        return record
    return data


def end_keys(record: Mapping[Any, Any], options: Options) -> tuple[Any, Any] | None:
    """The keys of the two fields that were asked for, or that have usual names."""
    if options.columns is None:
        return _usual_keys(tuple(record))
    first, second = options.columns
    return (first, second) if first in record and second in record else None


def ends_of(links: list[Any], options: Options, place: str, sure: bool = False) -> Iterator[Any]:
    """Both ends of each record or pair.

    A third integer might be a third neighbor, so it is a weight only if these are `sure` edges.
    """
    for position, link in enumerate(links, 1):
        if isinstance(link, Mapping):
            record = unwrapped(link)
            if (keys := end_keys(record, options)) is None:
                wanted = " and ".join(map(quoted, options.columns or ("source", "target")))
                raise InputError(
                    f"{place}record {position} has the keys {listed(record)}, not {wanted}; "
                    "--source and --target name the keys of an edge's ends"
                )
            yield from (record[key] for key in keys)
            continue
        if options.columns is not None:
            raise InputError(f"{place}item {position} is no record, so it has no keys to choose")
        items = list(members(link, f"{place}edge {position}"))
        has_data = len(items) == 3 and isinstance(items[2], Real if sure else float)
        if len(items) != 2 and not has_data and not (items[2:] and isinstance(items[-1], Mapping)):
            raise InputError(f"{place}edge {position} is {quoted(link)}, not a pair of vertices")
        yield from items[:2]


@lru_cache(64)
def _usual_keys(keys: tuple[Any, ...]) -> tuple[Any, Any] | None:
    columns = usual_columns(keys)
    return (keys[columns[0]], keys[columns[1]]) if columns else None
