"""Everything the package raises or warns about."""

import sys
import warnings
from pathlib import Path

_PACKAGE = str(Path(__file__).parent)


class BrooksError(Exception):
    """The base of every error that the package raises."""


class InputError(BrooksError, ValueError):
    """A graph, file or argument cannot be used. The message names the cause and the place."""


class InvalidColoring(BrooksError):
    """A coloring fails verification. The message names the vertex or edge at fault."""


class InvalidStart(InputError, InvalidColoring):
    """A coloring that was given to be improved is not proper."""


class InputWarning(UserWarning):
    """Something in the input was dropped or guessed."""


def warn(message: str) -> None:
    """Issue an `InputWarning`, attributed to the line that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)
