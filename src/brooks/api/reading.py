"""`read` and `read_all`."""

import os
from collections.abc import Iterator
from typing import IO, Any, TypeAlias

from brooks.graph import Graph
from brooks.io import files
from brooks.io.options import Options

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]


def read(path: File, *, format: str | None = None, **options: Any) -> Graph:
    """The graph in a file: a path, `"-"` for standard input, or an open file.

    Its name and content tell its `format`, and gzip, bzip2 and xz are undone. The options:

    layout: of a table: `"edges"`, `"lists"`, `"unlabeled-lists"`, `"matrix"` or `"groups"`.
    source, target: the columns of a table that hold an edge's ends, by name or counted from 1.
    group, vertex: the columns of a group and of its members, which all conflict. Without
        `vertex`, the members are in all other columns.
    separator: of a list within a cell; `"space"`, or `"none"` to keep cells whole.
    header, count_line, fill_down, totals, comments: whether a table has names for its columns,
        starts with `n m`, leaves repeats blank, ends with totals, and has comments after # or %.
        These and the layout are by default found from the table, and `Graph.reading` tells.
    sheet: the sheet of a workbook, by name or counted from 1.
    delimiter, encoding: of a text file, where the guess is wrong.
    self_loops: `"drop"` them with a warning, or make one an `"error"`.
    stored_zeros: `"keep"` a sparse matrix's stored zeros as edges, or `"drop"` them.
    max_vertices, max_edges, max_line, max_expansion: limits on what a file may ask for.
    progress: called with the bytes read so far and the file's size, if that is known.

    Raises `InputError` as `FILE:LINE: cause`, and issues an `InputWarning` for each guess.
    """
    return Graph(files.read_one(path, format, Options.of(options)))


def read_all(path: File, *, format: str | None = None, **options: Any) -> Iterator[Graph]:
    """Every graph in a file, each read when it is asked for. The arguments are those of `read`."""
    return (Graph(parts) for parts in files.read_each(path, format, Options.of(options)))
