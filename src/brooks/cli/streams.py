"""Standard streams that cannot change the exit status by being closed or broken."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class _Forgiving(io.TextIOWrapper):
    """Text that is discarded once it cannot be delivered. Writing to `buffer` still raises."""

    forgiven: type[OSError] = OSError

    def write(self, text: str) -> int:
        with self._forgiving():
            super().write(text)
        return len(text)

    def flush(self) -> None:
        with self._forgiving():
            super().flush()

    @contextmanager
    def _forgiving(self) -> Iterator[None]:
        try:
            yield
        except self.forgiven:
            discard(self.fileno())


def discard(descriptor: int, access: int = os.O_WRONLY) -> None:
    """Point the descriptor at the null device."""
    if (null := os.open(os.devnull, access)) != descriptor:
        os.dup2(null, descriptor)
        os.close(null)


def protect() -> None:
    """Replace standard output and error. Closed ones get a stand-in, lest a file take their place.

    That of standard output refuses to be written, because a result must not vanish in silence.
    """
    sys.stdout = _replacement(sys.stdout, 1, os.O_RDONLY, BrokenPipeError)
    sys.stderr = _replacement(sys.stderr, 2, os.O_WRONLY, OSError)


def _replacement(stream: Any, descriptor: int, access: int, forgiven: type[OSError]) -> Any:
    original: object = sys.__stdout__ if descriptor == 1 else sys.__stderr__
    if stream is None:
        discard(descriptor, access)
    elif stream is not original:
        return stream  # whoever embeds the command has put their own there
    text = _Forgiving(
        open(descriptor, "wb", closefd=False),  # noqa: SIM115
        getattr(stream, "encoding", "utf-8"),
        # The help's frames are not in every code page.
        errors="replace" if descriptor == 1 else "backslashreplace",
        line_buffering=True,
    )
    text.forgiven = forgiven
    return text
