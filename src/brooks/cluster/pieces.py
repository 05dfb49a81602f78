"""Finding the files, and reading typed tables in pieces of two columns."""

import os
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import fsspec
import pyarrow as pa
import pyarrow.parquet as pq

from brooks.base.wording import counted, listed
from brooks.errors import InputError, collected_warnings, warn
from brooks.reading.adapters.frames import FrameTable
from brooks.reading.formats import parquet
from brooks.reading.options import Options
from brooks.reading.tables.columns import find_columns, usual_columns
from brooks.reading.tables.graphs import find_reading
from brooks.reading.tables.readings import Links
from brooks.reading.tables.table import Table

_ROWS, SAMPLE = 2_000_000, 1000  # in a piece; and that show the layout


class Piece(NamedTuple):
    ends: list[Any]  # two Arrow arrays
    place: str  # the prefix for a message
    columns: tuple[str, ...] = ()  # their names, unless it is text


def find_files(path: Any) -> list[Any]:
    """Those that a path or a glob names, and those in the folders that it names."""
    try:
        system, pattern = fsspec.core.url_to_fs(path := os.fspath(path))
        found = []
        for top in [pattern] if system.exists(pattern) else sorted(system.glob(pattern)):
            base = top if top == pattern else os.path.dirname(top)
            for name in sorted(system.find(top)):
                steps = os.path.relpath(name, base).split(os.sep)
                if name == pattern or not any(parquet.is_skipped(path, step) for step in steps):
                    found.append(fsspec.core.OpenFile(system, name))
    except (OSError, ValueError, ImportError) as error:
        raise InputError(str(error) if type(error) is InputError else f"{path}: {error}") from error
    if not found:
        raise InputError(f"{path}: there is no such file, or no table in it")
    return found


def cut_parquet(file: Any, options: Options) -> list[Callable[[], Piece]]:
    """Nothing, if it is another kind of file."""
    with file.fs.open(file.path) as stream:
        if stream.read(4) != b"PAR1":
            return []
        stored, place = pq.ParquetFile(stream), f"{file.path}: "
        sample = next(stored.iter_batches(SAMPLE), stored.schema_arrow.empty_table())
    in_path = [name for name in parquet.partition(file.path) if name not in sample.schema.names]
    chosen = choose_columns(sample, sample.schema.names + in_path, options, place)
    groups: list[list[int]] = [[]]
    rows = 0
    for group in range(stored.metadata.num_row_groups):
        if rows >= _ROWS:
            groups, rows = [*groups, []], 0
        groups[-1].append(group)
        rows += stored.metadata.row_group(group).num_rows
    return [partial(_read_parquet, file, own, chosen) for own in groups]


def _read_parquet(file: Any, groups: list[int], chosen: list[str]) -> Piece:
    with file.fs.open(file.path) as stream:
        stored = pq.ParquetFile(stream)
        names = [name for name in chosen if name in stored.schema_arrow.names]
        table = stored.read_row_groups(groups, names)
    table = parquet.with_partitions(pa, os.sep, {file.path: table})[file.path]
    columns = tuple(chosen) if names == chosen else ()  # a folder's name is text
    return Piece([table[name] for name in chosen], f"{file.path}: ", columns)


def choose_columns(sample: Any, names: list[str], options: Options, place: str) -> list[str]:
    if options.columns:
        return [names[column] for column in find_columns(names, options, place)]
    if usual := usual_columns(names):
        return [names[column] for column in usual]
    names = [
        name for name in names if not name.startswith(("__index", "__null_dask", "Unnamed: 0"))
    ]
    if len(names) < 2:
        raise InputError(
            f"{place}edges need two columns, but it has {counted(len(names), 'column')}"
        )
    if len(sample) and sample.shape[1] > 1:
        with collected_warnings():  # they would speak of the sample alone
            edges_in(FrameTable(sample, options, place), options)
    if len(names) > 2:
        cause = f"took the columns {listed(names[:2])} as the ends of the edges"
        warn(f"{place}{cause}; --source and --target choose others")
    return names[:2]


def edges_in(table: Table, options: Options) -> Links:
    """As one machine reads it. Only a row that is an edge by itself can be read apart."""
    links = find_reading(table, options)
    if not isinstance(links, Links) or links.layout != "edges":
        cause = f"this reads as {links.layout}, but a cluster takes only edges"
        raise table.error(None, f"{cause}; --layout edges says that it holds those")
    if links.declared:
        cause = "a cluster takes no count line; remove it, or say --no-count-line if it is an edge"
        raise table.error(None, cause)
    return links
