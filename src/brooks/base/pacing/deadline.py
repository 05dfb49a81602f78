"""Deadlines that stop whichever kernel the current thread is running."""

import math
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from time import monotonic


def now() -> float:
    """The one clock that limits are measured by."""
    return monotonic()


class Stopped(Exception):
    """Unwinds a kernel whose deadline has passed. It never leaves the package."""


class Deadline:
    """A moment after which work stops. Any thread may bring it forward with `cancel`."""

    def __init__(self, seconds: float | None = None) -> None:
        self._end = math.inf if seconds is None else now() + seconds

    def cancel(self) -> None:
        self._end = -math.inf

    @property
    def remaining(self) -> float:
        return max(0.0, self._end - now())

    def enforced(self) -> AbstractContextManager[None]:
        """Within the block, kernels on this thread raise `Stopped` once the deadline passes."""
        return _enforcing((*_ENFORCED.get(), self))


_ENFORCED: ContextVar[tuple[Deadline, ...]] = ContextVar("deadlines", default=())


def unhurried() -> AbstractContextManager[None]:
    """Within the block, no deadline holds."""
    return _enforcing(())


@contextmanager
def _enforcing(deadlines: tuple[Deadline, ...]) -> Iterator[None]:
    token = _ENFORCED.set(deadlines)
    try:
        yield
    finally:
        _ENFORCED.reset(token)


def checkpoint() -> None:
    """Raise `Stopped` if an enforced deadline has passed.

    This module is not compiled, so a call also lets the interpreter deliver a pending Ctrl-C.
    """
    if any(deadline.remaining == 0 for deadline in _ENFORCED.get()):
        raise Stopped
