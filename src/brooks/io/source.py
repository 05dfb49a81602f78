"""A file's bytes: opened, decompressed and held to the limits."""

import io
import os
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import Any

from brooks.errors import InputError, warn
from brooks.io.options import Options
from brooks.machine import LongArray

BLOCK = 2**18  # small enough that a block and its parsed form stay in cache
# Any file may expand this far, so that the ratio never refuses a small, repetitive one.
FREE_EXPANSION = 2**27
_COMPRESSIONS = {b"\x1f\x8b": "gzip", b"\xfd7zXZ\x00": "lzma"} | {
    b"BZh%d" % level + block: "bz2" for level in range(1, 10) for block in (b"1AY&", b"\x17rE8")
}


class Source:
    """A stream of decompressed bytes that can be looked into before it is read."""

    def __init__(self, stream: Any, name: str, size: int | None, options: Options) -> None:
        self.name = name
        self.options = options
        self._raw = _Counted(stream)
        self._size = size
        self._stream: Any = self._raw
        self._pending = b""
        self._delivered = self._lines = 0
        start = self._raw.look(8)
        for magic, module in _COMPRESSIONS.items():
            if start.startswith(magic):
                self._stream = import_module(module).open(self._raw)

    @property
    def suffix(self) -> str:
        """The name's extension in lower case, after any that stands for compression."""
        stem, suffix = os.path.splitext(self.name.lower())
        return os.path.splitext(stem)[1] if suffix in (".gz", ".bz2", ".xz") else suffix

    def place(self, line: int | None = None) -> str:
        return f"{self.name}: " if line is None else f"{self.name}:{line}: "

    def places(self, lines: LongArray) -> Callable[[int], str]:
        """`place` for the rows that stand on these lines."""
        return lambda row: self.place(int(lines[row]))

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self.place(line) + cause)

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
        packed = max(self._raw.count, 1)
        if size > FREE_EXPANSION + self.options.max_expansion * packed:
            what = f"the file expands to {size // packed:,} times its size"
            raise self.error(None, self.options.over_limit("max_expansion", what))

    def _next_block(self) -> bytes:
        compressed = self._stream is not self._raw
        try:
            block: bytes = self._stream.read1(BLOCK)
        except EOFError as error:
            raise self.error(self._lines + 1, "the compressed file is cut short") from error
        except Exception as error:
            if isinstance(error, OSError) and error.errno:
                raise self.error(None, error.strerror or str(error)) from error
            if isinstance(error, OSError | zlib.error) or type(error).__name__ == "LZMAError":
                cause = f"the compressed file is damaged ({error})"
                raise self.error(self._lines + 1, cause) from error
            raise
        if compressed:
            self._lines += block.count(b"\n")
            self._delivered += len(block)
            self.check_expansion(self._delivered)
        if self.options.progress:
            self.options.progress(self._raw.count, self._size)
        return block


class _Counted(io.BufferedIOBase):
    """Any readable object as a binary stream that counts its bytes, and never waits for more."""

    def __init__(self, stream: Any) -> None:
        self._read = getattr(stream, "read1", stream.read)
        self._ahead = b""
        self.count = 0

    def look(self, size: int) -> bytes:
        """The first bytes: `size` of them if they may be the start of a magic number."""
        ahead = self.read1(BLOCK)
        while (
            0 < len(ahead) < size
            and any(magic.startswith(ahead) for magic in _COMPRESSIONS)
            and (more := self.read1(BLOCK))
        ):
            ahead += more
        self._ahead, self.count = ahead, 0
        return ahead

    def read1(self, size: int | None = -1) -> bytes:
        size = BLOCK if size is None or size < 0 else size
        data = self._ahead or self._read(size)
        if isinstance(data, str):
            data = data.encode(errors="surrogateescape")
        self._ahead = data[size:]
        self.count += min(size, len(data))
        return bytes(data[:size])

    read = read1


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
            source = Source(stream, name, size, options)
        except (OSError, ValueError) as error:
            raise InputError(f"{name}: {getattr(error, 'strerror', None) or error}") from error
        yield source
