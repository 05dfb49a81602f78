"""gzip, bzip2 and xz, a block at a time."""

from collections.abc import Callable, Iterator
from typing import Any

_BZIP2_BLOCKS = b"1AY&", b"\x17rE8"
MAGIC = {b"\x1f\x8b": "gzip", b"\xfd7zXZ\x00": "xz"} | {
    b"BZh%d" % level + block: "bzip2" for level in range(1, 10) for block in _BZIP2_BLOCKS
}


class Damaged(Exception):
    """The message says what is wrong with the compressed data."""


def decompress(kind: str, read: Callable[[], bytes], size: int) -> Iterator[bytes]:
    """Blocks of up to `size` bytes from all of the file's streams.

    The standard file classes for bzip2 and xz take a damaged later stream for the end of the file.
    """
    data = read()
    while data:
        stream = _decompressor(kind)
        while not stream.eof:
            try:
                block = stream.decompress(data, size)
            except Exception as error:  # each module has its own
                raise Damaged(f"damaged ({error})") from error
            data = getattr(stream, "unconsumed_tail", b"")
            if block:
                yield block
            elif not stream.eof and not data and not (data := read()):
                raise Damaged("cut short")
        data = stream.unused_data.lstrip(b"\0")  # streams may be padded
        while not data and (more := read()):
            data = more.lstrip(b"\0")


def _decompressor(kind: str) -> Any:
    if kind == "gzip":
        import zlib

        return zlib.decompressobj(wbits=31)
    if kind == "bzip2":
        import bz2

        return bz2.BZ2Decompressor()
    import lzma

    return lzma.LZMADecompressor()
