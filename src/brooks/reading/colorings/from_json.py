"""Colorings in JSON."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from brooks.base.wording import quoted
from brooks.reading.adapters.numbering import Numbering
from brooks.reading.colorings.colors import Bare, number_values
from brooks.reading.colorings.headers import COLOR_NAMES, KEY_NAMES, KEY_PARTS
from brooks.reading.colorings.stored import Request, Stored
from brooks.reading.source import Source
from brooks.reading.tables.columns import simplified, usual_columns
from brooks.reading.text import decoding


def from_json(source: Source, request: Request) -> Iterator[Stored]:
    """Records as `--json` writes them, plain objects from label to color, or lists of entries."""
    for line, record in _objects(source):
        colors, claims = record, {}
        if isinstance(record, list):
            colors = list(map(_as_entry, record))
        elif _is_result(record, request):
            claims = {key: value for key, value in record.items() if key != "colors"}
            colors = record.get("colors") or []
        is_row = isinstance(colors, list) and bool(colors) and isinstance(colors[0], list)
        width = request.width or (min(max(len(colors[0]) - 1, 1), 3) if is_row else 1)
        entries = list(_json_entries(source, line, colors, width, request.lists))
        names = Numbering()
        keys = names.numbers(str(key) for entry in entries for key in entry[:-1])
        values, codes = number_values([entry[-1] for entry in entries])
        given = [entry[-1] for entry in colors] if isinstance(record, list) else record.values()
        has_lists = request.lists and (
            bool(claims) or any(isinstance(value, list) for value in given)
        )
        stored = Stored(
            source.name,
            names.labels(),
            keys.reshape(-1, width),
            values,
            codes,
            np.full(len(entries), line),
            _with_floats(claims),
            has_lists,
        )
        _refuse_lookalikes(stored)
        yield stored


def _objects(source: Source) -> Iterator[tuple[int, Any]]:
    """Each object in the file, and the line on which it starts."""
    text = decoding.Mender(source).mend(bytearray().join(decoding.blocks(source)), 1).decode()
    decoder = json.JSONDecoder(object_pairs_hook=_Object, parse_float=Bare)
    start, line, end = 0, 1, 0
    while visible := re.compile(r"\S").search(text, end):
        line, start = line + text.count("\n", start, visible.start()), visible.start()
        try:
            record, end = decoder.raw_decode(text, start)
        except (ValueError, RecursionError) as error:
            cause = f"invalid JSON: {getattr(error, 'msg', error)}"
            raise source.error(getattr(error, "lineno", line), cause) from error
        if not isinstance(record, _Object | list):
            raise source.error(line, "expected a JSON object or list")
        yield line, record


def _as_entry(item: Any) -> Any:
    """`{"vertex": "a", "color": 7}` as `["a", 7]`. What is unclear stays as it is."""
    if not isinstance(item, dict):
        return item
    names, cells = list(map(simplified, item)), list(item.values())
    colors = [c for c, name in enumerate(names) if name in COLOR_NAMES]
    others = [c for c in range(len(names)) if c not in colors]
    named = [names.index(name) for name in (*KEY_NAMES, "id", "name") if name in names]
    keys = usual_columns(names) or named[:1] or others
    colors = colors or [c for c in others if c not in keys]
    return [cells[c] for c in (*keys, *colors)] if len(colors) == 1 else item


def _is_result(record: dict[str, Any], request: Request) -> bool:
    """A vertex may have a field's name, so this goes by values that no color can be."""
    colors = record.get("colors")
    if isinstance(colors, list):
        return (request.width or 1) > 1 or (not request.lists and "subject" in record)
    if colors is None and record.get("outcome") in ("uncolorable", "gave_up"):
        return "colors" in record or isinstance(record.get("witness"), _Object)
    return isinstance(colors, _Object)


def _with_floats(claims: dict[str, Any]) -> dict[str, Any]:
    """The claims with their counts as numbers, however these are spelled."""

    def number(value: Any) -> Any:
        return float(value) if isinstance(value, Bare) else value

    return {
        key: list(map(number, value)) if isinstance(value, list) else number(value)
        for key, value in claims.items()
    }


def _refuse_lookalikes(stored: Stored) -> None:
    """1 and "1" are two values here, but no table could tell them apart."""
    seen: dict[str, Any] = {}
    for code, value in enumerate(stored.values):
        if value is not None and (twin := seen.setdefault(str(value), value)) is not value:
            cause = f"the colors {quoted(twin)} and {quoted(value)} differ only in their type"
            raise stored.error((stored.colors == code).argmax(), f"{cause}; write both alike")


class _Object(dict[str, Any]):
    """A JSON object that remembers repeated keys."""

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__(pairs)
        self.pairs = pairs


def _json_entries(
    source: Source, line: int, colors: Any, key_width: int, lists: bool
) -> Iterable[list[Any]]:
    for entry in colors.pairs if isinstance(colors, _Object) else colors:
        if not isinstance(entry, list | tuple) or len(entry) != key_width + 1:
            expected = f"{KEY_PARTS[key_width]} and a color"
            raise source.error(line, f"expected {expected}, but found {quoted(entry)}")
        *keys, given = entry
        for color in (given or [None]) if lists and isinstance(given, list) else [given]:
            if isinstance(color, list | dict):
                cause = f"the color of {quoted(keys[0])} is {quoted(color)}, not a number or text"
                raise source.error(line, cause)
            yield [*keys, color]
