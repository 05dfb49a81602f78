"""A file's bytes: opened, decompressed and held to the limits."""

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from brooks.base.machine import LongArray
from brooks.base.wording import quoted
from brooks.errors import InputError, warn
from brooks.reading.decompression import MAGIC, Damaged, decompress
from brooks.reading.options import Options

BLOCK = 2**18  # small enough that a block and its parsed form stay in cache
# Any file may expand this far, so that the ratio never refuses a small, repetitive one.
FREE_EXPANSION = 2**27


class Source:
    """A stream of decompressed bytes that can be looked into before it is read."""

    def __init__(self, stream: Any, name: str, size: int | None, options: Options) -> None:
        self.name = name
        self.options = options
        self._stream = stream
        self._size = size
        self._pending = self._ahead = b""
        self._packed = self._delivered = self._lines = 0
        self._unpacked: Iterator[bytes] | None = None
        # A pipe may hold just a short line for now, so wait for more only inside a magic number.
        start = self._read_raw()
        while any(magic.startswith(start) for magic in MAGIC) and (more := self._read_raw()):
            start += more
        self._ahead = start
        for magic, kind in MAGIC.items():
            if start.startswith(magic):
                self._unpacked = decompress(kind, self._read_raw, BLOCK)

    @property
    def suffix(self) -> str:
        """The name's extension in lower case, after any that stands for compression."""
        stem, suffix = os.path.splitext(self.name.lower())
        return os.path.splitext(stem)[1] if suffix in (".gz", ".bz2", ".xz") else suffix

    @property
    def path(self) -> str | None:
        """Where a library can read the same bytes for itself, if anywhere."""
        is_plain = self._size is not None and self._unpacked is None
        return self.name if is_plain and os.path.isfile(self.name) else None

    def place(self, line: int | None = None) -> str:
        return f"{self.name}: " if line is None else f"{self.name}:{line}: "

    def places(self, lines: LongArray) -> Callable[[int], str]:
        """`place` for the rows that stand on these lines."""
        return lambda row: self.place(int(lines[row]))

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self.place(line) + cause)

    def unexpected(self, line: int, expected: str, words: list[str]) -> InputError:
        return self.error(line, f"expected {expected}, but found {quoted(' '.join(words))}")

    def warn(self, line: int | None, cause: str) -> None:
        warn(self.place(line) + cause)

    def peek(self, size: int) -> bytes:
        """At least the next `size` bytes, or all that are left, without using them up."""
        blocks = [self._pending]
        missing = size - len(self._pending)
        while missing > 0 and (block := self._next_block()):
            blocks.append(block)
            missing -= len(block)
        self._pending = b"".join(blocks)
        return self._pending

    def read(self, size: int) -> bytes:
        """Exactly `size` bytes, or all that are left."""
        data = self.peek(size)
        self._pending = data[size:]
        return data[:size]

    def blocks(self) -> Iterator[bytes]:
        """The rest, in pieces as they arrive."""
        while block := self.peek(1):
            self._pending = b""
            yield block

    def whole(self) -> io.BytesIO:
        """The rest, for a library that needs to seek."""
        return io.BytesIO(b"".join(self.blocks()))

    def check_expansion(self, size: int) -> None:
        packed = max(self._packed, 1)
        if size > FREE_EXPANSION + self.options.max_expansion * packed:
            what = f"the file expands to {size // packed:,} times its size"
            raise self.error(None, self.options.over_limit("max_expansion", what))

    def _next_block(self) -> bytes:
        try:
            block = self._read_raw() if self._unpacked is None else next(self._unpacked, b"")
        except Damaged as error:
            raise self.error(self._lines + 1, f"the compressed file is {error}") from error
        if self._unpacked is not None:
            self._lines += block.count(b"\n")
            self._delivered += len(block)
            self.check_expansion(self._delivered)
        if self.options.progress:
            self.options.progress(self._packed, self._size)
        return block

    def _read_raw(self) -> bytes:
        data, self._ahead = self._ahead, b""
        if data:
            return data
        try:
            data = getattr(self._stream, "read1", self._stream.read)(BLOCK)
        except (OSError, ValueError, EOFError) as error:
            raise self.error(None, getattr(error, "strerror", None) or str(error)) from error
        self._packed += len(data)
        return data.encode(errors="surrogateescape") if isinstance(data, str) else bytes(data)


@contextmanager
def open_source(path: Any, options: Options) -> Iterator[Source]:
    """Open a path, `-` for standard input, or a file object, which stays open."""
    with ExitStack() as stack:
        size = None
        if hasattr(path, "read"):
            stream, name = path, str(getattr(path, "name", "<stream>"))
        elif not isinstance(path, str | os.PathLike):
            raise InputError(f"a file is a path or a file object, not a {type(path).__name__}")
        elif path == "-":
            stream, name = getattr(sys.stdin, "buffer", sys.stdin or io.BytesIO()), "<stdin>"
        else:
            stream, name = None, os.fsdecode(path)
        try:
            if stream is None:
                stream = stack.enter_context(open(path, "rb"))
                size = os.fstat(stream.fileno()).st_size or None
        except (OSError, ValueError) as error:
            raise InputError(f"{name}: {getattr(error, 'strerror', None) or error}") from error
        yield Source(stream, name, size, options)
