"""From a file to its graphs, by format."""

import os
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

from brooks.base.parts import Held
from brooks.base.pauli_terms import Terms
from brooks.base.wording import quoted
from brooks.errors import InputError
from brooks.reading.assembly import Pattern, matrix_graph
from brooks.reading.formats import (
    delimited,
    dimacs,
    dot,
    gml,
    graph6,
    json_text,
    maps,
    markup,
    matrix_market,
    meshes,
    metis,
    npz,
    pajek,
    parquet,
    paulis,
    tgf,
    weights,
    workbook,
)
from brooks.reading.formats.detection import detect, detect_container
from brooks.reading.options import Layout, Options
from brooks.reading.source import Source, open_source
from brooks.reading.tables import graphs
from brooks.reading.tables.table import RowTable
from brooks.reading.text import decoding
from brooks.reading.text.rows import Rows

Reader: TypeAlias = Callable[[Source], Held | Iterator[Held]]

_MATRICES: dict[str, Callable[[Source], Pattern]] = {
    "mtx": matrix_market.read,
    "npz": npz.read,
    "matrix": lambda source: graphs.read_pattern(source, any_rows(source)),
}
_TABLES: dict[str, Reader] = {
    "edgelist": lambda source: graphs.read(source, *delimited.read_table(source, "")),
    "csv": lambda source: graphs.read(source, *delimited.read_table(source, ",")),
    "tsv": lambda source: graphs.read(source, *delimited.read_table(source, "\t")),
    "xlsx": lambda source: graphs.read(source, workbook.read_rows(source)),
    "parquet": parquet.read,
}
_LAYOUTS: tuple[Layout, ...] = "matrix", "groups"  # formats that are a table of any kind


def _read_as(layout: Layout, source: Source) -> Held:
    source.options = replace(source.options, layout=layout)
    if layout == "groups" and json_text.START.match(decoding.head(source)[0]):
        return json_text.read_groups(source)
    if detect_container(source) == "parquet":
        return parquet.read(source)
    return graphs.read(source, *_table(source))


FORMATS: dict[str, Reader] = {
    "dimacs": dimacs.read_text,
    "dimacs-binary": dimacs.read_binary,
    "metis": metis.read,
    "mtx": lambda source: matrix_graph(matrix_market.read(source)),
    "npz": lambda source: matrix_graph(npz.read(source)),
    **_TABLES,
    **{layout: partial(_read_as, layout) for layout in _LAYOUTS},
    "graph6": graph6.read,
    "sparse6": graph6.read,
    "graphml": markup.read_graphml,
    "gml": gml.read,
    "gexf": markup.read_gexf,
    "json": json_text.read,
    "dot": dot.read,
    "pajek": pajek.read,
    "gal": weights.read_gal,
    "gwt": weights.read_gwt,
    "tgf": tgf.read,
    "map": maps.read,
    "mesh": meshes.read,
    "paulis": paulis.refuse_as_graph,
}
_ALIASES = {
    "col": "dimacs",
    "matrix-market": "mtx",
    "matrixmarket": "mtx",
    "edges": "edgelist",
    "edge-list": "edgelist",
    "stu": "groups",
    "g6": "graph6",
    "s6": "sparse6",
    "jsonl": "json",
    "geojson": "map",
    "shp": "map",
    "gpkg": "map",
    "gv": "dot",
    "net": "pajek",
    "xls": "xlsx",
    "xlsb": "xlsx",
    "ods": "xlsx",
}


def read_each(path: Any, format: str | None, options: Options) -> Generator[Held, None, None]:
    """The file's graphs, one at a time. There is at least one."""
    if isinstance(path, str | os.PathLike) and path != "-" and os.path.isdir(path):
        if str(format or "parquet").lower() != "parquet" or options.sheet is not None:
            raise InputError(f"{os.fsdecode(path)}: a folder is read only as the parts of Parquet")
        options.check_suit(None)
        yield parquet.read_folder(os.fsdecode(path), options)
        return
    with open_source(path, options) as source:
        result = FORMATS[_format(source, format)](source)
        empty = True
        for parts in [result] if isinstance(result, Held) else result:
            empty = False
            yield parts
        if empty:
            raise source.error(1, "the file holds no graph")


def read_one(path: Any, format: str | None, options: Options) -> Held:
    with closing(read_each(path, format, options)) as each:
        parts = next(each)
        if next(each, None) is not None:
            name = getattr(path, "name", "the file") if hasattr(path, "read") else path
            raise InputError(f"{name}: there is more than one graph; brooks.read_all reads them")
    return parts


def read_pattern(path: Any, format: str | None, options: Options) -> Pattern:
    """A matrix of any shape."""
    with open_source(path, options) as source:
        name = _format(source, format)
        if name in ("csv", "tsv", "xlsx"):
            name = "matrix"
        if name not in _MATRICES:
            raise source.error(
                None,
                f"only a matrix has rows and columns, but the format is {name}; "
                "--format matrix reads a table of numbers, and --distance 2 suits a graph",
            )
        return _MATRICES[name](source)


def read_paulis(path: Any, format: str | None, options: Options) -> Terms:
    with open_source(path, options) as source:
        if format is not None and _format(source, format) != "paulis":
            raise source.error(None, f"Pauli strings are not read from the format {format}")
        _format(source, "paulis")  # which has no use for a table's options
        return paulis.read(source)


def any_rows(source: Source, trim: bool = True) -> Iterator[Rows]:
    """The rows of a workbook or a text table, for a reader that has no summary to give."""
    batches, cutting = _table(source, trim)
    yield from batches
    if cutting:
        cutting.comments.report()


def table_of(source: Source) -> RowTable:
    """A file that must be a table in plain text."""
    if (name := _format(source, None)) not in ("edgelist", "csv", "tsv"):
        raise source.error(None, f"expected Parquet or a table in text, but the format is {name}")
    return RowTable(source, *_table(source))


def _table(source: Source, trim: bool = True) -> tuple[Iterator[Rows], delimited.Cutting | None]:
    if detect_container(source) == "xlsx":
        return workbook.read_rows(source, trim), None
    return delimited.read_table(source, {".csv": ",", ".tsv": "\t"}.get(source.suffix, ""))


def _format(source: Source, given: str | None) -> str:
    name = detect(source) if given is None else str(given).lower().replace("_", "-")
    name = _ALIASES.get(name, name)
    if name not in FORMATS:
        raise InputError(f"unknown format {quoted(given)}; choose from {', '.join(FORMATS)}")
    options = source.options
    options.check_suit(name, source.place())
    if name in ("json", "groups") and options.layout == "groups":
        name = "groups"
    picks_keys = name == "json" and len(options.columns or ()) == 2
    if (option := options.table_option) and name not in (*_TABLES, *_LAYOUTS) and not picks_keys:
        purpose = "picks a column of" if options.columns else "is for"
        raise source.error(None, f"{option} {purpose} a table, but the format is {name}")
    if name in _LAYOUTS and options.layout not in (None, name):
        raise source.error(None, f"--layout {options.layout} cannot go with the format {name}")
    if source.options.sheet is not None and detect_container(source) != "xlsx":
        raise source.error(None, "--sheet picks a sheet of a workbook, but this is none")
    return name
