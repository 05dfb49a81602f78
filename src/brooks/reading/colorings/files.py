"""Reading back a coloring, whether this package wrote it or a person did."""

import io
import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from typing import Any

from brooks.base.labels import Labels, ObjectLabels
from brooks.base.machine import NOBODY
from brooks.base.wording import quoted
from brooks.errors import InputError
from brooks.reading.colorings.cell_types import parquet_cells, text_cells, workbook_cells
from brooks.reading.colorings.from_json import from_json
from brooks.reading.colorings.from_table import from_table
from brooks.reading.colorings.headers import KEY_NAMES
from brooks.reading.colorings.names import locate_texts
from brooks.reading.colorings.stored import Request, Stored
from brooks.reading.files import any_rows
from brooks.reading.formats import json_text, maps
from brooks.reading.formats.detection import detect_container
from brooks.reading.formats.parquet import as_one_file
from brooks.reading.options import Options
from brooks.reading.source import Source, open_source
from brooks.reading.text import decoding


def read_stored(path: Any, request: Request | None = None) -> Iterator[Stored]:
    """The coloring of each graph in a file; there is at least one."""
    request = request or Request()
    if isinstance(path, str | os.PathLike) and os.path.isdir(path):
        path = as_one_file(os.fspath(path))
    with _opened(path, Options(), request.encoding) as source:
        container = detect_container(source)
        if not container and maps.is_map(source):
            yield from from_json(_colors_of_map(source, request), request)
        elif container == "parquet":
            yield from from_table(source, parquet_cells(source, request.lists), request)
        elif container:
            yield from from_table(source, workbook_cells(source, request.typed), request)
        elif re.match(r'\s*\{\s*["}]', head := decoding.head(source)[0]) or json_text.START.match(
            head
        ):
            yield from from_json(source, request)
        else:
            yield from from_table(source, text_cells(source), request)


def _colors_of_map(source: Source, request: Request) -> Source:
    """As JSON. The features stand for the vertices, in their order."""
    is_package = maps.binary_kind(source) == "geopackage"
    source.options = replace(source.options, layer=request.layer if is_package else None)
    stored = maps.read_features(source)
    labels = request.vertices() if request.vertices else range(len(stored.features))
    if len(labels) != len(stored.features):
        raise source.error(
            None, f"has {len(stored.features):,} features for {len(labels):,} regions"
        )
    try:
        colors = maps.column(stored, request.property or "color")
    except InputError as error:
        raise source.error(None, f"{error}; --property names the one with the colors") from None
    text = json.dumps({"colors": dict(zip(map(str, labels), colors, strict=True))}, default=str)
    return Source(io.BytesIO(text.encode()), source.name, None, Options())


def read_single(path: str, request: Request) -> Stored:
    first, *others = islice(read_stored(path, request), 2)
    if others:
        raise InputError(f"{path}: there are colors for more than one graph")
    if "outcome" in first.claims and not len(first.keys):
        outcome = quoted(first.claims["outcome"])
        raise InputError(f"{path}: the result holds no coloring; its outcome is {outcome}")
    return first


def read_order(path: str, labels: Labels, request: Request) -> list[Any]:
    """The vertices in a file's first column."""
    with _opened(path, Options(delimiter=","), request.encoding) as source:
        batches = (batch.nonblank() for batch in any_rows(source))
        cells = [
            (rows.line(r), rows.text(rows.firsts[r])) for rows in batches for r in range(len(rows))
        ]
        places = locate_texts(labels, ObjectLabels([text for _, text in cells]))
        # An order has each vertex once, so a first row that it needs is never the header.
        if len(cells) and (places[0] == NOBODY or places[0] in places[1:]):
            line, name = cells[0]
            if request.header or name.lower() in KEY_NAMES:
                if request.header is False and name != "vertex":
                    source.warn(
                        line, f"took {quoted(name)} for a header, as it is not in the order"
                    )
                cells, places = cells[1:], places[1:]
        if places.min(initial=0) == NOBODY:
            line, text = cells[places.argmin()]
            raise source.error(line, f"there is no vertex {quoted(text)}")
    return labels.take(places)


@contextmanager
def _opened(path: Any, options: Options, encoding: str | None) -> Iterator[Source]:
    """The graph's encoding holds here too, unless the file shows its own: results are UTF-8."""
    with open_source(path, options) as source:
        if encoding is not None and not _shows_encoding(source, encoding):
            source.options = replace(options, encoding=encoding)
        yield source


def _shows_encoding(source: Source, named: str) -> bool:
    if decoding.is_marked(source) or detect_container(source):
        return True
    data = source.peek(2**62)
    if named.lower().startswith(("utf-16", "utf-32", "utf_16", "utf_32", "utf16", "utf32")):
        return b"\0" not in data
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return b"\x1b$" not in data  # ISO 2022 shifts into its other characters within ASCII
