"""Optional dependencies."""

import importlib
from typing import Any

from brooks.errors import BrooksError


class MissingExtra(BrooksError, ImportError):
    """A feature needs a package that is not installed."""


def require(module: str, extra: str, purpose: str) -> Any:
    """Import a module, or say in one line what to install."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtra(
            f"{purpose} needs the '{extra}' extra: pip install 'brooks-coloring[{extra}]'"
        ) from error
