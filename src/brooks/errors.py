"""Everything the package raises or warns about."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from brooks.coloring import Coloring, Witness

_PACKAGE = str(Path(__file__).parent)
_collected: ContextVar[list[str] | None] = ContextVar("warnings", default=None)


class BrooksError(Exception):
    """The base of every error that the package raises."""


class InputError(BrooksError, ValueError):
    """A graph, file or argument cannot be used. The message names the cause and the place."""


class UnknownOption(InputError, TypeError):
    """A keyword that the function does not take."""


class InvalidColoring(BrooksError):
    """A coloring fails verification. The message names the vertex or edge at fault."""


class InvalidStart(InputError, InvalidColoring):
    """A coloring that was given to be improved is not proper."""


class Uncolorable(BrooksError):
    """It is proved that no such coloring exists. The vertices of `witness` suffice to show it.

    They need `lower_bound` colors; that is None if it is their lists that do not fit.
    """

    def __init__(self, message: str, witness: "Witness", lower_bound: int | None = None) -> None:
        super().__init__(message)
        self.witness = witness
        self.lower_bound = lower_bound

    def __reduce__(self) -> tuple[Any, ...]:
        return Uncolorable, (str(self), self.witness, self.lower_bound)


class GaveUp(BrooksError):
    """Time ran out with neither a coloring nor a proof. `best` is the nearest that was found."""

    def __init__(self, message: str, best: "Coloring") -> None:
        super().__init__(message)
        self.best = best

    def __reduce__(self) -> tuple[Any, ...]:
        return GaveUp, (str(self), self.best)


class InputWarning(UserWarning):
    """Something in the input was dropped or guessed."""


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Keep this thread's warnings in a list, for a process whose own would go unread."""
    messages: list[str] = []
    token = _collected.set(messages)
    try:
        yield messages
    finally:
        _collected.reset(token)


def warn(message: str) -> None:
    """Issue an `InputWarning`, attributed to the line that called into the package."""
    if (messages := _collected.get()) is not None:
        return messages.append(message)
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)
