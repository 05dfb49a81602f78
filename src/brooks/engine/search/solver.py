"""A SAT solver, or one for linear programs, in a process of its own.

CaDiCaL and HiGHS cannot be interrupted, but their process can be killed. That keeps time limits and
Ctrl-C exact however long a step takes, and gives the solver a core without the GIL.
"""

import os
import pickle
import re
import signal
import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, suppress
from functools import cache
from importlib.util import find_spec
from typing import Any

from brooks.base.machine import IntArray
from brooks.base.pacing.deadline import checkpoint
from brooks.base.pacing.workers import Worker
from brooks.engine.search import solver_process
from brooks.errors import BrooksError

_INTERPRETER = re.compile(r"(platform-)?(python|pypy)[\d.]*[dtw]*(_d|-dbg)?(\.exe)?", re.IGNORECASE)


class SolverFailed(BrooksError):
    """The solver's process could not start, or died."""


@cache
def has_solver() -> bool:
    """Whether the `exact` extra is installed."""
    try:
        return find_spec("pysat") is not None
    except (ImportError, ValueError):
        return False


class Solver:
    """Starts its process at the first request. `close` ends it."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self.has_failed = False

    def load(self, batches: Iterable[IntArray], with_proof: bool = False) -> Iterator[int]:
        """Replace the formula, a little at a time. Yields the number of clauses added."""
        self._ask("reset", with_proof)
        for clauses in batches:
            for start in range(0, len(clauses), 10_000):
                batch = clauses[start : start + 10_000]
                self._ask("add", batch.shape[1], batch.tobytes())
                yield len(batch)

    def solve(self, conflicts: int) -> tuple[bool | None, list[int], int]:
        """The verdict, or None after so many conflicts; a model; and the propagations so far."""
        verdict, model, counts = self._ask("solve", conflicts)
        return verdict, model, counts["propagations"]

    def proof(self) -> bytes:
        """In DRAT's text form, of a formula that was loaded `with_proof` and has no solution."""
        return self._ask("proof")

    def weigh(self, sets: Any) -> Any:
        """Weights from 0 to 1 with the largest sum, such that no row of the matrix passes 1."""
        return self._ask("weigh", sets)

    def close(self) -> None:
        if (process := self._process) is not None:
            self._process = None
            _kill(process)
            with suppress(OSError), process:  # closes the pipes, and waits
                pass

    def _ask(self, *request: Any) -> Any:
        try:
            is_new = self._process is None
            process = self._process = self._process or _start()
            with (
                Worker(lambda: _exchange(process, request, is_new)) as exchange,
                ExitStack() as undo,
            ):
                undo.callback(_kill, process)
                while not exchange.wait(0.02):
                    checkpoint()
                undo.pop_all()
                return exchange.result()
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            self.has_failed = True
            raise SolverFailed from error


def _start() -> subprocess.Popen[bytes]:
    # In a frozen app, or one that embeds Python, `sys.executable` would start the app again.
    name = os.path.basename(sys.executable or "")
    if getattr(sys, "frozen", False) or not _INTERPRETER.fullmatch(name):
        raise FileNotFoundError("there is no Python interpreter to start")
    return subprocess.Popen(
        [sys.executable, "-P", solver_process.__file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,  # Ctrl-C is for the parent to handle
    )


def _kill(process: subprocess.Popen[bytes]) -> None:
    """With its group, since a child that a start-up file began would keep the pipes open."""
    if sys.platform != "win32" and process.returncode is None:
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()


def _exchange(process: Any, request: Any, is_first: bool) -> Any:
    if is_first:
        if not any(line.endswith(solver_process.READY) for line in process.stdout):
            raise EOFError
        pickle.dump(sys.path, process.stdin)
    pickle.dump(request, process.stdin)
    process.stdin.flush()
    return pickle.load(process.stdout)
