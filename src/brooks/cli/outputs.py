"""Where results go, and the options that say so."""

import os
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from typing import Annotated

from brooks.cli.groups import panel
from brooks.errors import InputError
from brooks.writing import formats as writing
from brooks.writing import maps
from brooks.writing.atomic import check_target, replacing
from brooks.writing.report import Report

_writing = panel("Output")


@dataclass(frozen=True)
class Output:
    output: Annotated[
        str | None,
        _writing(
            "--output",
            "-o",
            metavar="OUT",
            help="Write .csv, .tsv, .json, .xlsx, .parquet, or a map.",
        ),
    ] = None
    json: Annotated[
        bool, _writing("--json", help="A line of JSON per graph, with bounds and witness.")
    ] = False
    raw_labels: Annotated[
        bool, _writing("--raw-labels", help="In CSV, do not guard labels like =1+1 with a '.")
    ] = False

    def write(
        self, reports: Iterator[Report], inputs: Iterable[str | None], property: str | None
    ) -> None:
        """The destination is checked before the first report is asked for."""
        path = None if self.output == "-" else self.output
        if path is not None and os.path.splitext(path)[1].lower() in maps.DRIVERS:
            return self._write_map(path, reports, inputs, property)
        style = writing.Style(writing.choose_format(path, self.json), self.raw_labels)
        if path is not None:
            check_target(path, inputs)
        if style.format != "json":
            start = list(islice(reports, 2))
            if len(start) == 1 and start[0].coloring is None:
                return  # a table has no place for the reason, so any old file stays
            reports = chain(start, reports)
        if path is None:
            writing.write(reports, sys.stdout.buffer, style._replace(terminal=sys.stdout.isatty()))
            sys.stdout.buffer.flush()
        else:
            with replacing(path) as stream:
                writing.write(reports, stream, style._replace(terminal=stream.isatty()))

    def _write_map(
        self, path: str, reports: Iterator[Report], inputs: Iterable[str | None], name: str | None
    ) -> None:
        if self.json:
            raise InputError(f"{path}: --json cannot be written to a map")
        read = [part for name in inputs if name for part in maps.files_of(name)]
        for part in maps.files_of(path):
            check_target(part, read)
        for report in reports:
            if report.regions is None or report.subject.drawn_on != "vertices":
                raise InputError(f"{path}: only the regions of a map can be written as a map")
            if report.coloring is not None:
                maps.write_map(path, report.regions.stored, report.coloring.colors.tolist(), name)


def finish_unread(results: Iterator[object], file: str) -> None:
    """After the reader has left, go through the other graphs, which the exit status speaks of too.

    A stream may never end, so that is given up.
    """
    for _ in results if os.path.isfile(file) else ():
        pass
