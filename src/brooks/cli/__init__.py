"""The `brooks` command."""

from brooks.cli.app import main

__all__ = ["main"]
