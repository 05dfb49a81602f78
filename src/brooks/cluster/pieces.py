"""Cutting files into pieces that a worker reads at once, each as two columns of labels."""

import io
import os
from bisect import bisect_right
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import fsspec
import pyarrow as pa
import pyarrow.parquet as pq

from brooks.base.machine import NOBODY
from brooks.base.wording import counted, listed
from brooks.errors import InputError, warn
from brooks.reading.decompression import MAGIC
from brooks.reading.files import table_of
from brooks.reading.formats import parquet
from brooks.reading.options import Options
from brooks.reading.source import Source
from brooks.reading.tables.columns import find_columns, usual_columns
from brooks.reading.tables.graphs import find_reading
from brooks.reading.tables.readings import Links

_ROWS, _BYTES, _HEAD = 2_000_000, 32 << 20, 1 << 16  # in a piece; and of a text's start
_UNSPLITTABLE = (*MAGIC, b"\xff\xfe", b"\xfe\xff")  # compressed, or UTF-16


class Piece(NamedTuple):
    ends: list[Any]  # two Arrow arrays
    place: str  # the prefix for a message
    columns: tuple[str, ...] = ()  # their names, unless it is text


def find_files(path: Any) -> list[tuple[Any, str]]:
    """The files that a path or a glob names, each with the folder that it was found in."""
    try:
        system, pattern = fsspec.core.url_to_fs(path := os.fspath(path))
        found = []
        for top in [pattern] if system.exists(pattern) else sorted(system.glob(pattern)):
            base = top if top == pattern else os.path.dirname(top)
            for name in sorted(system.find(top)):
                steps = os.path.relpath(name, base).split(os.sep)
                if name == pattern or not any(parquet.is_skipped(path, step) for step in steps):
                    found.append((fsspec.core.OpenFile(system, name), base))
    except (OSError, ValueError, ImportError) as error:
        raise InputError(str(error) if type(error) is InputError else f"{path}: {error}") from error
    if not found:
        raise InputError(f"{path}: there is no such file, or no table in it")
    return found


def cut(file: Any, folder: str, options: Options) -> list[Callable[[], Piece]]:
    with file as stream:
        head, size = stream.read(_HEAD), stream.seek(0, os.SEEK_END)
        if head.startswith(b"PAR1"):
            metadata, groups, rows = pq.read_metadata(stream), list[list[int]]([[]]), 0
            for group in range(metadata.num_row_groups):
                if rows >= _ROWS:
                    groups, rows = [*groups, []], 0
                groups[-1].append(group)
                rows += metadata.row_group(group).num_rows
            return [partial(_read_parquet, file, folder, own, options) for own in groups]
    if size <= _BYTES or head.startswith(_UNSPLITTABLE) or b"\n" not in head:
        return [partial(_read_text, file, b"", 0, size, options)]
    head = head[: head.rindex(b"\n") + 1]
    starts = range(0, size, _BYTES)
    return [partial(_read_text, file, head * (at > 0), at, _BYTES, options) for at in starts]


def choose_columns(names: list[str], options: Options, place: str) -> list[str]:
    if options.columns:
        return [names[column] for column in find_columns(names, options, place)]
    names = [
        name for name in names if not name.startswith(("__index", "__null_dask", "Unnamed: 0"))
    ]
    if len(names) < 2:
        raise InputError(
            f"{place}edges need two columns, but it has {counted(len(names), 'column')}"
        )
    if (usual := usual_columns(names)) is None and len(names) > 2:
        cause = f"took the columns {listed(names[:2])} as the ends of the edges"
        warn(f"{place}{cause}; --source and --target choose others")
    return [names[column] for column in usual or (0, 1)]


def _read_parquet(file: Any, folder: str, groups: list[int], options: Options) -> Piece:
    place = f"{file.path}: "
    with file.fs.open(file.path) as stream:
        stored = pq.ParquetFile(stream)
        names = stored.schema_arrow.names
        in_path = [
            n for n in parquet.partition(os.path.relpath(file.path, folder)) if n not in names
        ]
        chosen = choose_columns(names + in_path, options, place)
        table = stored.read_row_groups(groups, [name for name in chosen if name in names])
    table = parquet.with_partitions(pa, folder, {file.path: table})[file.path]
    return Piece([table[name] for name in chosen], place, tuple(chosen))


class _Block(Source):
    """Some lines of a file, after its first lines, which say how to read them."""

    start = skipped = 0

    def place(self, line: int | None = None) -> str:
        if line is None or line <= self.skipped or not self.start:
            return super().place(line)
        return f"{self.name}: line {line - self.skipped:,} after byte {self.start:,}: "


def _read_text(file: Any, head: bytes, start: int, length: int, options: Options) -> Piece:
    with file.fs.open(file.path) as stream:
        data = head + fsspec.utils.read_block(stream, start, length, b"\n")
    source = _Block(io.BytesIO(data), file.path, None, options)
    source.start, source.skipped = start, head.count(b"\n")
    if not source.peek(1):  # a writer's empty partition
        return Piece([pa.nulls(0)] * 2, source.place())
    links = find_reading(table_of(source), options)
    if not isinstance(links, Links) or links.layout != "edges" or links.declared:
        layout = "edges below a count line" if links.layout == "edges" else links.layout
        raise source.error(None, f"this reads as {layout}, but a cluster takes only rows of edges")
    pairs = links.pairs[bisect_right(range(len(links.pairs)), source.skipped, key=links.line_of) :]
    labels = links.values.to_labels(pairs := pairs.copy())
    values = pa.array(map(str, labels) if (numbers := labels.integers()) is None else numbers)
    return Piece([values.take(pa.array(c, mask=c == NOBODY)) for c in pairs.T], source.place())
