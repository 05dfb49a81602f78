"""The command's entry point: its subcommands, and how failures become exit statuses."""

import errno
import signal
import sys
import warnings
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

import brooks
from brooks.base.pacing.deadline import Stopped
from brooks.base.pacing.meter import COMPILED
from brooks.base.pacing.workers import using_at_most
from brooks.cli import color, showing, streams, verify
from brooks.cli.groups import with_groups
from brooks.cli.terminal import say
from brooks.errors import BrooksError, InputWarning, InvalidColoring

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit status: 0 done, 1 invalid or impossible, 2 bad input or usage, 3 out of time.",
)


def _show_version(asked: bool) -> None:
    if asked:
        kernels = "compiled kernels" if COMPILED else "kernels NOT compiled: expect it to be slow"
        print(f"brooks {brooks.__version__} ({kernels})")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Color graphs within Brooks' bound, and prove it when no fewer colors will do."""


def _reporting(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def run(**arguments: Any) -> None:
        try:
            with warnings.catch_warnings(), using_at_most(arguments["threads"]):
                warnings.simplefilter("always", InputWarning)
                warnings.showwarning = _show_warning
                command(**arguments)
                sys.stdout.flush()
        except BrooksError as error:
            is_verdict = type(error) is InvalidColoring
            say(f"invalid: {error}" if is_verdict else str(error))
            raise typer.Exit(1 if is_verdict else 2) from None
        except MemoryError:
            say("there is not enough memory for this graph")
            raise typer.Exit(2) from None
        except (KeyboardInterrupt, Stopped):  # the latter is a Ctrl-C just after a search
            say("interrupted")
            raise typer.Exit(130) from None
        except BrokenPipeError:
            pass  # the reader has all that it wants
        except OSError as error:
            _report_unwritten(error)
            raise typer.Exit(2) from None

    return run


def _report_unwritten(error: OSError) -> None:
    # The interpreter would flush standard output again on its way out, and complain.
    streams.discard(sys.stdout.fileno())
    closed = error.errno == errno.EBADF
    say(
        "standard output is closed"
        if closed
        else f"cannot write the output: {error.strerror or error}"
    )


def _show_warning(message: Warning | str, *details: object, **more: object) -> None:
    say(f"warning: {message}")


for _command in color.color, verify.verify, showing.explain, showing.draw:
    app.command()(_reporting(with_groups(_command)))


def main() -> None:
    # Unwind on a request to terminate too, so that no half-written file stays behind.
    for request in signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM):
        if signal.getsignal(request) is not signal.SIG_IGN:  # as under nohup
            signal.signal(request, lambda number, frame: sys.exit(128 + number))
    streams.protect()
    try:
        try:
            app(prog_name="brooks")
        finally:
            sys.stdout.flush()
    except OSError as error:  # from the help or the version, or what a failed command left behind
        _report_unwritten(error)
        sys.exit(2)
