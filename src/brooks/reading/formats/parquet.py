"""Parquet, through PyArrow: a file, or a folder of parts as Spark, Dask and Hive write one."""

import io
import os
from collections.abc import Iterator
from typing import Any

from brooks.base.extras import require
from brooks.base.parts import Held
from brooks.base.wording import listed
from brooks.errors import InputError, warn
from brooks.reading.adapters.frames import from_frame
from brooks.reading.adapters.spellings import as_integer
from brooks.reading.formats.archives import parsing
from brooks.reading.options import Options
from brooks.reading.source import Source, open_source
from brooks.reading.tables.columns import usual_columns

# These keep parts whose rows were deleted, and only their logs tell which.
_LOGS = {"_delta_log": "Delta Lake", ".hoodie": "Hudi"}
_NULL = "__HIVE_DEFAULT_PARTITION__"


def read_table(source: Source) -> Any:
    parquet = require("pyarrow.parquet", "tables", "reading Parquet")
    data = source.whole()
    with parsing(source, "Parquet"):
        file = parquet.ParquetFile(data)
        metadata = file.metadata
        if metadata.num_rows > source.options.max_edges:
            what = f"declares {metadata.num_rows:,} rows"
            raise source.error(None, source.options.over_limit("max_edges", what))
        groups = map(metadata.row_group, range(metadata.num_row_groups))
        source.check_expansion(sum(group.total_byte_size for group in groups))
        return file.read(use_threads=False)


def read(source: Source) -> Held:
    table, options = read_table(source), source.options
    is_map = b"Polygon" in (table.schema.metadata or {}).get(b"geo", b"")
    if is_map and not (options.table_option or usual_columns(table.column_names)):
        raise source.error(
            None,
            "this is a GeoParquet map; color geopandas.read_parquet(path), or save it as .gpkg",
        )
    return from_frame(table, None, options, source.place())


def read_folder(folder: str, options: Options) -> Held:
    return from_frame(_folder_table(folder, options), None, options, f"{folder}: ")


def as_one_file(folder: str) -> io.BytesIO:
    """For a reader of single files."""
    table, stream = _folder_table(folder, Options()), io.BytesIO()
    require("pyarrow.parquet", "tables", "reading Parquet").write_table(table, stream)
    stream.name = folder
    stream.seek(0)
    return stream


def _folder_table(folder: str, options: Options) -> Any:
    paths = list(_parts(folder, set()))
    if not paths:
        raise InputError(f"{folder}: this is a folder without Parquet parts")
    tables, rows = {}, 0
    for path in paths:
        tables[path] = _read_part(path, options)
        if (rows := rows + len(tables[path])) > options.max_edges:
            what = f"the parts have at least {rows:,} rows"
            raise InputError(f"{folder}: {options.over_limit('max_edges', what)}")
    arrow = require("pyarrow", "tables", "reading Parquet")
    try:
        tables = with_partitions(arrow, folder, tables)
        return _concatenated(arrow, {p: t for p, t in tables.items() if len(t)} or tables, options)
    except (arrow.ArrowException, KeyError) as error:
        raise InputError(f"{folder}: the parts do not make one table: {error}") from error


def _parts(folder: str, seen: set[str]) -> Iterator[str]:
    """The files below a folder, by name, without the writers' markers and checksums."""
    if (real := os.path.realpath(folder)) in seen:
        return
    seen.add(real)
    try:
        names = sorted(os.listdir(folder))
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}") from error
    for name in names:
        path = os.path.join(folder, name)
        if not is_skipped(folder, name):
            yield from _parts(path, seen) if os.path.isdir(path) else [path]


def is_skipped(folder: str, name: str) -> bool:
    """Whether an entry is a writer's own. Some of those show that the parts are not the table."""
    if name in _LOGS:
        raise InputError(f"{folder}: this is a {_LOGS[name]} table; export it as plain Parquet")
    if name == "_temporary":
        cause = "the job that writes this folder has not finished; parts may be missing"
        warn(f"{os.path.join(folder, name)}: {cause}")
    return name.startswith(".") or (name.startswith("_") and "=" not in name)


def _read_part(path: str, options: Options) -> Any:
    if os.path.isfile(path):  # opening a pipe would wait
        with open_source(path, options) as source:
            if source.peek(4).startswith(b"PAR1"):
                return read_table(source)
    raise InputError(f"{path}: a folder is read as the parts of a Parquet table, but this is none")


def with_partitions(arrow: Any, folder: str, tables: dict[str, Any]) -> dict[str, Any]:
    """A folder named `column=value` holds the rows with that value, and leaves the column out."""
    values = {path: partition(os.path.relpath(path, folder)) for path in tables}
    tables = dict(tables)
    for name in dict.fromkeys(name for own in values.values() for name in own):
        texts = {path: own[name] for path, own in values.items() if name in own}
        are_integers = all(text == _NULL or as_integer(text) != text for text in texts.values())
        kind = arrow.int64() if are_integers else arrow.string()
        for path, text in texts.items():
            if name not in (table := tables[path]).column_names:
                value = None if text == _NULL else int(text) if are_integers else text
                column = arrow.repeat(arrow.scalar(value, kind), len(table))
                tables[path] = table.append_column(name, column)
    return tables


def partition(path: str) -> dict[str, str]:
    from urllib.parse import unquote

    pairs = (name.partition("=") for name in os.path.dirname(path).split(os.sep))
    return {unquote(name): unquote(value) for name, equals, value in pairs if equals}


def _concatenated(arrow: Any, tables: dict[str, Any], options: Options) -> Any:
    """The parts may differ in columns only if names, not positions, tell which hold the graph."""
    first = next(iter(tables))
    names = tables[first].column_names
    for path, table in tables.items():
        if set(table.column_names) != set(tables[first].column_names):
            names = [name for name in names if name in table.column_names]
            if not (
                set(options.columns) <= set(names) if options.columns else usual_columns(names)
            ):
                raise InputError(
                    f"{path}: its columns are {listed(table.column_names)}, "
                    f"but those of {first} are {listed(tables[first].column_names)}"
                )
    plain = [arrow.table({n: _decoded(arrow, t[n]) for n in names}) for t in tables.values()]
    return arrow.concat_tables(plain, promote_options="permissive")


def _decoded(arrow: Any, column: Any) -> Any:
    """Each writer has its own way to hold text, and Arrow does not merge them all."""
    if arrow.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    if arrow.types.is_string_view(column.type):
        return arrow.array(column.to_pylist(), arrow.large_string())
    return column
