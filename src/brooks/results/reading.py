"""Reading back a coloring, whether this package wrote it or a person did."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from brooks.errors import InputError
from brooks.io.files import any_rows
from brooks.io.formats.detection import detect_container
from brooks.io.options import Options
from brooks.io.source import open_source
from brooks.io.text import decoding
from brooks.results.from_json import from_json
from brooks.results.from_table import from_table, parquet_rows
from brooks.results.stored import Stored


def read_stored(path: Any, of_edges: bool | None = False, lists: bool = False) -> Iterator[Stored]:
    """The coloring of each graph in a file; there is at least one.

    With `of_edges=None` the file shows whether it colors edges. With `lists`, a vertex may have
    many colors in a row.
    """
    with open_source(path, Options()) as source:
        container = detect_container(source)
        if container == "parquet":
            yield from from_table(source, parquet_rows(source), of_edges, lists)
        elif not container and re.match(r'\s*\{\s*["}]', decoding.head(source)[0]):
            yield from from_json(source, of_edges, lists)
        else:
            yield from from_table(source, any_rows(source, trim=False), of_edges, lists)


def read_single(path: str, of_edges: bool | None = False, lists: bool = False) -> Stored:
    first, *others = islice(read_stored(path, of_edges, lists), 2)
    if others:
        raise InputError(f"{path}: there are colors for more than one graph")
    return first
