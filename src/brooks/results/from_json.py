"""Colorings in JSON."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from brooks.io.adapters.numbering import Numbering
from brooks.io.source import Source
from brooks.io.text import decoding
from brooks.machine import NOBODY
from brooks.results.stored import Stored
from brooks.wording import quoted


def from_json(source: Source, of_edges: bool | None, lists: bool) -> Iterator[Stored]:
    """Records as `--json` writes them, or plain objects from label to color."""
    text = decoding.Mender(source).mend(bytearray().join(decoding.blocks(source)), 1).decode()
    decoder, start, line, end = json.JSONDecoder(object_pairs_hook=_Object), 0, 1, 0
    while visible := re.compile(r"\S").search(text, end):
        line, start = line + text.count("\n", start, visible.start()), visible.start()
        try:
            record, end = decoder.raw_decode(text, start)
        except (ValueError, RecursionError) as error:
            cause = f"invalid JSON: {getattr(error, 'msg', error)}"
            raise source.error(getattr(error, "lineno", line), cause) from error
        if not isinstance(record, _Object):
            raise source.error(line, "expected a JSON object")
        colors = record.get("colors")
        key_width = 1 + bool(of_edges or (of_edges is None and record.get("subject") == "edges"))
        if colors is None and "outcome" in record:
            colors, claims = [], dict(record)
        elif isinstance(colors, _Object) or (key_width > 1 and isinstance(colors, list)):
            claims = {key: value for key, value in record.items() if key != "colors"}
        else:
            colors, claims = record, {}
        entries = list(_json_entries(source, line, colors, key_width, lists))
        names, values = Numbering(), Numbering()
        keys = names.numbers(str(key) for entry in entries for key in entry[:-1])
        codes = [NOBODY if entry[-1] is None else values[str(entry[-1])] for entry in entries]
        yield Stored(
            source.name,
            names.labels(),
            keys.reshape(-1, key_width),
            values.labels(),
            np.array(codes, np.int32),
            np.full(len(entries), line),
            claims,
        )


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
            expected = "a label and its color" if key_width == 1 else "[source, target, color]"
            raise source.error(line, f"expected {expected}, but found {quoted(entry)}")
        *keys, given = entry
        for color in (given or [None]) if lists and isinstance(given, list) else [given]:
            if isinstance(color, list | dict):
                cause = f"the color of {quoted(keys[0])} is {quoted(color)}, not a number or text"
                raise source.error(line, cause)
            yield [*keys, color]
