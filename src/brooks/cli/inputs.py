"""The graph file and the options for reading it, which every command has."""

import os
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from typing import Annotated, TypeVar

import typer

from brooks.cli.groups import panel
from brooks.cli.terminal import ReadingProgress
from brooks.jobs.job import Job
from brooks.jobs.paulis.job import QubitwisePaulis
from brooks.jobs.vertices.job import Vertices
from brooks.reading.files import FORMATS
from brooks.reading.formats.paulis import HoldsPaulis
from brooks.reading.options import LAYOUTS, Options

AnyJob = TypeVar("AnyJob", bound=Job)
File = Annotated[str, typer.Argument(metavar="FILE", help="A graph file, or - for standard input.")]
_NOT_FOR_READING = "threads", "property"
_reading, _table, _limit = panel("Reading"), panel("Tables"), panel("Limits on the input")
_shape = panel("Maps and meshes")


@dataclass(frozen=True)
class Input:
    format: Annotated[
        str | None, _reading(metavar="NAME", help=f"Override the guess: {', '.join(FORMATS)}.")
    ] = None
    encoding: Annotated[str | None, _reading(metavar="NAME", help="Such as cp1250.")] = None
    self_loops: Annotated[
        str, _reading(metavar="drop|error", help="A loop is dropped with a warning, by default.")
    ] = "drop"
    stored_zeros: Annotated[
        str, _reading(metavar="keep|drop", help="A sparse matrix's zeros are edges, by default.")
    ] = "keep"
    threads: Annotated[int | None, _reading(metavar="N", help="At most N cores, for all.")] = None
    layout: Annotated[
        str | None, _table(metavar="NAME", help=f"Override the guess: {', '.join(LAYOUTS)}.")
    ] = None
    source: Annotated[
        str | None, _table(metavar="COLUMN", help="One end of each edge: a name, or 1, 2, ...")
    ] = None
    target: Annotated[str | None, _table(metavar="COLUMN", help="The other end.")] = None
    group: Annotated[
        str | None, _table(metavar="COLUMN", help="Vertices that share a group conflict.")
    ] = None
    vertex: Annotated[
        str | None, _table(metavar="COLUMN", help="The group's members; by default, all others.")
    ] = None
    separator: Annotated[
        str | None, _table(metavar="TEXT", help="Of a list within a cell; or 'space', or 'none'.")
    ] = None
    header: Annotated[
        bool | None, _table("--header/--no-header", help="Whether a row names the columns.")
    ] = None
    count_line: Annotated[
        bool | None,
        _table("--count-line/--no-count-line", help="Whether the first row is 'n m' or 'n'."),
    ] = None
    fill_down: Annotated[
        bool | None,
        _table("--fill-down/--no-fill-down", help="Whether a blank cell means 'as above'."),
    ] = None
    totals: Annotated[
        bool | None,
        _table("--totals/--no-totals", help="Whether the last row or column holds totals."),
    ] = None
    comments: Annotated[
        bool | None, _table("--comments/--no-comments", help="Whether # and % start comments.")
    ] = None
    sheet: Annotated[str | None, _table(metavar="NAME", help="A workbook's sheet.")] = None
    delimiter: Annotated[
        str | None, _table(metavar="CHAR", help="A character, an arrow, 'tab' or 'space'.")
    ] = None
    touch: Annotated[
        str, _shape(metavar="point|border", help="Where regions must meet to conflict.")
    ] = "point"
    label: Annotated[
        str | None, _shape(metavar="PROPERTY", help="Names the regions; by default 0, 1, ...")
    ] = None
    property: Annotated[
        str | None, _shape(metavar="NAME", help="Holds a map's colors; by default 'color'.")
    ] = None
    layer: Annotated[str | None, _shape(metavar="NAME", help="A GeoPackage's layer.")] = None
    share: Annotated[
        str, _shape(metavar="node|face|N", help="What elements must share to conflict.")
    ] = "node"
    max_vertices: Annotated[
        int, _limit(metavar="N", show_default=True, help="That a header may declare.")
    ] = Options.max_vertices
    max_edges: Annotated[
        int, _limit(metavar="N", show_default=True, help="That groups or Parquet may expand to.")
    ] = Options.max_edges
    max_line: Annotated[
        int, _limit(metavar="BYTES", show_default=True, help="The longest line.")
    ] = Options.max_line
    max_expansion: Annotated[
        int, _limit(metavar="RATIO", show_default=True, help="Of a compressed file.")
    ] = Options.max_expansion

    def jobs(self, file: str, kind: type[AnyJob]) -> Iterator[AnyJob]:
        options = {
            name: value for name, value in vars(self).items() if name not in _NOT_FOR_READING
        }
        options["share"] = int(self.share) if self.share.isdecimal() else self.share
        with closing(ReadingProgress(short_name(file))) as progress:
            for job in kind.each_in(file, progress=progress, **options):
                progress.close()
                yield job

    def any_jobs(self, file: str, kind: type[Job] | None) -> Iterator[Job]:
        """Of this kind, or else the usual job for what the file holds."""
        try:
            yield from self.jobs(file, kind or Vertices)
        except HoldsPaulis as found:
            if kind not in (None, Vertices):
                raise
            yield QubitwisePaulis(found.terms)


def short_name(file: str) -> str:
    return "<stdin>" if file == "-" else os.path.basename(file.rstrip("/")) or file
