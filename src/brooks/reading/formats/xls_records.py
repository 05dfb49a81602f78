"""The records of an .xls workbook, for checks before python-calamine loads it.

That library trusts the sizes in the file, and a failed allocation there ends the process.
"""

import struct
from collections.abc import Iterator

import numpy as np

SIGNATURE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"  # of the compound file around the workbook
_SMALL = 4096  # a shorter stream lies in 64-byte sectors inside the root's stream
_END_OF_CHAIN = -2
_END_OF_SHEET = 0x0A


def workbook_stream(data: bytes) -> bytes:
    """The workbook inside a compound file. Raises `ValueError` if there is none."""
    shift, directories, tables, start, _, _, small_start, smalls, more, _ = struct.unpack_from(
        "<H8x2Ii2IiIiI", data, 30
    )
    if shift not in (9, 12) or max(directories, tables, smalls) << shift > len(data):
        raise ValueError("its header is damaged")
    sectors = _cut(data, 1 << shift)[1:]
    table = _allocation_table(data, sectors, more)
    entries = _cut(_chain(sectors, table, start), 128)
    streams = {
        entry[:64].decode("utf-16-le", "replace").partition("\0")[0]: struct.unpack_from(
            "<iI", entry, 116
        )
        for entry in reversed(entries)
    }
    if "EncryptedPackage" in streams:
        raise ValueError("it is protected by a password")
    if not (found := streams.get("Workbook") or streams.get("Book")):
        raise ValueError("it is another kind of Office file")
    first, size = found
    if size > len(data):
        raise ValueError("it is cut short")
    root_start, root_size = struct.unpack_from("<iI", entries[0], 116)
    if root_size > len(data):
        raise ValueError("its directory is damaged")
    if smalls:
        root, small_table = _chain(sectors, table, root_start), _chain(sectors, table, small_start)
        if size < _SMALL:
            sectors, table = _cut(root, 64), _integers(small_table)
    return _chain(sectors, table, first)[:size]


def records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The kind and body of each record from here to the end of the sheet."""
    while at + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, at)
        if kind == _END_OF_SHEET:
            return
        yield kind, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _allocation_table(data: bytes, sectors: list[bytes], more: int) -> list[int]:
    """Each sector's successor. The header lists the table's first sectors, and a chain the rest."""
    own = _integers(data[76:512])
    for _ in sectors:
        if more in (_END_OF_CHAIN, -1):
            if len(own := [number for number in own if not -6 <= number < 0]) > len(sectors):
                break
            return _integers(b"".join(_sector(sectors, number) for number in own))
        *further, more = _integers(_sector(sectors, more))
        own += further
    raise ValueError("its table of sectors is damaged")


def _chain(sectors: list[bytes], table: list[int], number: int) -> bytes:
    pieces: list[bytes] = []
    while number != _END_OF_CHAIN:
        if len(pieces) > len(sectors) or number >= len(table):
            raise ValueError("its table of sectors is damaged")
        pieces.append(_sector(sectors, number))
        number = table[number]
    return b"".join(pieces)


def _sector(sectors: list[bytes], number: int) -> bytes:
    if not 0 <= number < len(sectors):
        raise ValueError("it is cut short or damaged")
    return sectors[number]


def _cut(data: bytes, size: int) -> list[bytes]:
    return [data[at : at + size] for at in range(0, len(data), size)]


def _integers(data: bytes) -> list[int]:
    return list(np.frombuffer(data, "<i4", len(data) // 4).tolist())
