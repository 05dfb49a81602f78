"""JSON, and JSON lines: a graph per line, or an edge or a vertex's neighbors per line."""

import json
import re
from collections.abc import Iterator
from typing import Any

from brooks.base.labels import ObjectLabels
from brooks.base.parts import Held
from brooks.base.wording import quoted
from brooks.errors import InputError
from brooks.reading.adapters import documents, edges, node_link
from brooks.reading.adapters.spellings import integers_if_all
from brooks.reading.formats.named import whole_text
from brooks.reading.lookalikes import warn_of_lookalikes
from brooks.reading.source import Source

# A label may start with a bracket too, so a bare `[1, 2]` or `{}` must fill its line.
# JSON below a comment or a code fence is malformed, but still no table.
START = re.compile(
    r"""(\s++|//.*+|```\w*+)*+(\{\s*+"|\[\s*+(\[\s*+[-\d"\[\]]|\{\s*+"|")"""
    r"""|(\[[-\d\s,.]*+\]|\{\s*+\})[ \t]*+(\r|\n|$))"""
)
_SPACE = re.compile(r"\s*")


def read(source: Source) -> Iterator[Held]:
    for line, document in _documents(source):
        place = source.place(line)
        try:
            parts = documents.from_document(document, source.options, place)
        except RecursionError:
            raise source.error(line, "the JSON is nested too deeply") from None
        yield _with_file_labels(source, parts, line)


def read_groups(source: Source) -> Held:
    """Each list holds the members of one group."""
    groups = []
    for line, value in _values(source):
        rows = list(value.values()) if isinstance(value, dict) else value
        for row in [rows] if documents.is_flat(rows) else rows:
            if not documents.is_flat(row):
                raise source.error(line, f"a group is a list of members, not {quoted(row)}")
            groups.append(row)
    return _with_file_labels(source, edges.from_groups(groups, None, source.options), None)


def _documents(source: Source) -> list[tuple[int | None, Any]]:
    """A value for each graph, and its line if there are several."""
    lines, values = zip(*_values(source), strict=True)
    if all(documents.is_item(value, source.options) for value in values):
        return [(None, list(values))]
    if len(values) == 1:
        return [(None, graph) for graph in node_link.several(values[0])]
    are_single = all(isinstance(value, dict) and len(value) == 1 for value in values)
    if are_single and not any(map(node_link.resembles, values)):  # a vertex per line
        return [(None, _merged([pair for value in values for pair in value.items()], source))]
    return list(zip(lines, values, strict=True))


def _values(source: Source) -> Iterator[tuple[int, Any]]:
    text = whole_text(source).rstrip()
    if not text:
        raise source.error(1, "the file is empty")
    decoder = json.JSONDecoder(object_pairs_hook=lambda pairs: _merged(pairs, source))
    line, counted_to, at = 1, 0, 0
    while at < len(text) and (space := _SPACE.match(text, at)):
        line += text.count("\n", counted_to, space.end())
        counted_to = space.end()
        try:
            value, at = decoder.raw_decode(text, space.end())
        except json.JSONDecodeError as error:
            cause = f"cannot be read as JSON: {error.msg.removesuffix(' at')}, column {error.colno}"
            raise source.error(error.lineno, cause) from error
        except RecursionError:
            raise source.error(line, "the JSON is nested too deeply") from None
        except InputError:
            raise
        except ValueError as error:
            raise source.error(line, "a number has too many digits") from error
        if not isinstance(value, list | dict):
            raise source.error(line, f"expected a JSON object or list, but found {quoted(value)}")
        yield line, value


def _merged(pairs: list[tuple[str, Any]], source: Source) -> dict[str, Any]:
    """An object in which a repeated key adds to its value, where `json` keeps only the last."""
    merged = dict(pairs)
    if len(merged) < len(pairs):
        merged = {}
        for key, value in pairs:
            _add(merged, key, value, source)
    return merged


def _add(merged: dict[str, Any], key: str, value: Any, source: Source) -> None:
    if (known := merged.setdefault(key, value)) is value:
        return
    if isinstance(known, list) and isinstance(value, list):
        known += value
    elif isinstance(known, dict) and isinstance(value, dict):
        for inner, item in value.items():
            _add(known, inner, item, source)
    elif known != value:
        values = f"{quoted(known)} and {quoted(value)}"
        raise source.error(None, f"an object has the key {quoted(key)} twice, with {values}")


def _with_file_labels(source: Source, parts: Held, line: int | None) -> Held:
    """Labels as other files give them: integers if all are, and otherwise text."""
    if parts.labels.integers() is not None:
        return parts
    labels = integers_if_all(list(parts.labels))
    if not all(type(label) is int for label in labels):
        texts = [str(label) for label in labels]
        labels = texts if len(set(texts)) == len(texts) else labels
        try:
            "".join(texts).encode()
        except UnicodeEncodeError as error:
            raise source.error(line, "a label holds half of a surrogate pair") from error
    warn_of_lookalikes(ObjectLabels(labels), source.place(line))
    return parts._replace(labels=ObjectLabels(labels))
