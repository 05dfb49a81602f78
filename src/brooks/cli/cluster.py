"""`--cluster`, for `brooks color` and `brooks verify`."""

import logging
import os
import re
import signal
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import fields
from typing import Annotated, Any

import typer

from brooks.base.folders import check_replaceable, is_within, replacing_folder
from brooks.base.pacing.workers import usable_cores
from brooks.base.wording import counted
from brooks.cli.inputs import Input, short_name
from brooks.cli.outputs import Output
from brooks.cli.terminal import LiveLine, say
from brooks.cluster.coloring import color_on_cluster, require_dask, verify_on_cluster
from brooks.coloring import quality
from brooks.errors import BrooksError, InputError
from brooks.reading.options import Options, flag

Cluster = Annotated[
    str | None,
    typer.Option(metavar="local|ADDRESS", help="Work on a Dask cluster: start one, or join one."),
]
_READING = [
    *["source", "target", "header", "delimiter", "encoding", "comments", "self_loops", "layout"],
    *["count_line", "fill_down", "totals", "separator", "max_line", "max_expansion"],
]
_PART = "colors-{:05}.parquet"


def color(address: str, file: str, output: Output, plan: Any, task: Any, given: Input) -> None:
    options = _options(file, given, output, plan, task)
    if (folder := output.output) in (None, "-"):
        raise InputError("--cluster writes a folder of Parquet files: name it with -o")
    if is_within(folder, file):
        raise InputError(f"{folder}: refusing to write into the input")
    check_replaceable(folder, _is_part)
    # The cluster is left first, so that no worker still writes to a draft that is being removed.
    with replacing_folder(folder, _is_part) as draft, _joined(address) as report:
        found = color_on_cluster(file, seed=plan.seed, progress=report, **options)
        report("writing")
        found.table.to_parquet(draft, write_index=False, name_function=_PART.format)
        if len(os.listdir(draft)) != found.table.npartitions:
            raise InputError(f"{folder}: the workers do not share this place with this machine")
        report("verifying")
        found.verify(draft)
    size = f"{counted(found.num_vertices, 'vertex')}, {counted(found.num_edges, 'edge')}"
    bounds = f"Brooks bound {found.brooks_bound:,}, {quality(found.num_colors, found.lower_bound)}"
    colors, rounds = counted(found.num_colors, "color"), counted(found.rounds, "round")
    say(f"{short_name(file)}: {size} -> {colors} ({bounds}); verified; {rounds}")


def verify(address: str, file: str, colors: str, task: Any, given: Input) -> None:
    options = Options.of(_options(file, given, task))
    with _joined(address) as report:
        report("verifying")
        table = verify_on_cluster(file, colors, options)
        size, count = len(table), int(table["color"].nunique(split_out=1).compute())
    say(f"{short_name(colors)}: valid: {counted(size, 'vertex')}, {counted(count, 'color')}")


def _is_part(name: str) -> bool:
    return bool(re.fullmatch(r"colors-\d+\.parquet", name))


def _options(file: str, given: Input, *others: Any) -> dict[str, Any]:
    """Those for reading. Any other that a cluster would not heed is refused."""
    if file == "-":
        raise InputError("--cluster cannot read standard input")
    for group in given, *others:
        for field in fields(group):
            is_heeded = field.name in (*_READING, "output", "seed", "threads")
            if not is_heeded and getattr(group, field.name) != field.default:
                raise InputError(f"--cluster cannot go with {flag(field.name)}")
    return {name: getattr(given, name) for name in _READING}


@contextmanager
def _joined(address: str) -> Iterator[Callable[[str], None]]:
    """Gives a way to show progress: in place on a terminal, and in a log as lines."""
    distributed = require_dask()
    with ExitStack() as stack:
        line = stack.enter_context(closing(LiveLine()))
        logging.disable()  # Dask logs a traceback for whatever it retries, or is stopped in
        stack.callback(logging.disable, logging.NOTSET)
        try:
            cluster = stack.enter_context(_local(distributed)) if address == "local" else address
            stack.enter_context(distributed.Client(cluster, timeout=10))
        except (OSError, ValueError, RuntimeError) as error:
            raise InputError(f"--cluster {address}: {error}") from error
        try:
            yield line.show if sys.stderr.isatty() else say
        except BrooksError:
            raise
        except Exception as error:  # lost workers, or whatever else Dask passes on
            raise BrooksError(f"the cluster failed: {type(error).__name__}: {error}") from error


@contextmanager
def _local(distributed: Any) -> Iterator[Any]:
    """A worker for each core. All ports, those of the status pages too, are on the loopback."""
    import dask

    with ExitStack() as stack:
        scratch = tempfile.TemporaryDirectory(prefix="brooks-", ignore_cleanup_errors=True)
        stack.enter_context(dask.config.set(temporary_directory=stack.enter_context(scratch)))
        # The workers inherit this, and so leave Ctrl-C to this process.
        usual = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            cluster = distributed.LocalCluster(
                n_workers=usable_cores(),
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address="127.0.0.1:0",
                worker_dashboard_address="127.0.0.1:0",
                scheduler_kwargs={"dashboard": False},
                silence_logs=logging.CRITICAL,
            )
            stack.enter_context(cluster)
        finally:
            signal.signal(signal.SIGINT, usual)
        yield cluster
