"""What a mesh file holds that meshio would pass over, or take wrongly, without a word."""

import io
import mmap
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from brooks.base.wording import counted
from brooks.reading.source import Source

_ABAQUS_BLOCK = rb"[ \t]*\*(%s)[ \t]*(,|\r?$)"
# For each format, how a line starts that is refused, and why.
_UNREAD = {
    "abaqus": (_ABAQUS_BLOCK % b"include|elgen|elcopy", "elements that it brings are not read"),
    "nastran": (rb"include\b", "included files are not read"),
}
# What declares a number of cells, or else stands for one.
_CELLS = {
    "vtk": rb"\nCELL_TYPES +(\d+)",
    "vtu": rb"NumberOfCells\s*=\s*.\s*(\d+)",
    "ply": rb"\nelement face +(\d+)",
    "nastran": rb"\nC(?!ORD|END)[A-Z][A-Z\d]+\*?[ \t]*,?[ \t]*\d()",
}


@contextmanager
def _mapped(path: str) -> Iterator[Any]:
    with open(path, "rb") as file:
        if not file.read(1):
            yield b""
            return
        with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
            yield data


def _starts(pattern: bytes, data: Any) -> list[int]:
    return [line.start() for line in re.finditer(b"^" + pattern, data, re.I | re.M)]


def refuse_unread_parts(source: Source, path: str, kind: str | None) -> None:
    with _mapped(path) as data:

        def refuse(starts: list[int], cause: str) -> None:
            for start in starts:
                raise source.error(data[:start].count(b"\n") + 1, f"{cause}; export one flat mesh")

        if kind in _UNREAD:
            refuse(_starts(_UNREAD[kind][0], data), f"the {_UNREAD[kind][1]}")
        if kind == "abaqus" and (elements := _starts(_ABAQUS_BLOCK % b"element", data)):
            nodes = _starts(_ABAQUS_BLOCK % b"node", data)
            between = [start for start in nodes if elements[0] < start < elements[-1]]
            refuse(between, "a second part with nodes of its own is not read")
        is_text_stl = kind == "stl" and re.match(rb"\s*solid.*\s+facet", data[:4096])
        ending = b"endsolid" if is_text_stl else b"ENDDATA" if kind == "nastran" else None
        if ending and data.rfind(ending) < 0:
            raise source.error(None, f"there is no {ending.decode()}; is the mesh cut short?")


def check_count(source: Source, path: str, kind: str | None, cells: int) -> None:
    if kind not in _CELLS:
        return
    with _mapped(path) as data:
        missing = sum(int(count or 1) for count in re.findall(_CELLS[kind], data)) - cells
    if missing > 0 and kind == "nastran":
        source.warn(None, f"left out {counted(missing, 'element')} of kinds that meshio lacks")
    elif missing > 0:
        cause = "it is cut short, or in several pieces"
        raise source.error(None, f"meshio misses {counted(missing, 'cell')} of the mesh: {cause}")


def abaqus_blocks(path: str) -> io.StringIO:
    """The nodes and elements alone, without the comments at which meshio would end a block."""
    kept, is_wanted = io.StringIO(), False
    with open(path, "rb") as file:
        for line in map(bytes.strip, file):
            if line.startswith(b"*") and not line.startswith(b"**"):
                is_wanted = bool(re.match(_ABAQUS_BLOCK % b"node|element", line, re.I))
            if is_wanted and not line.startswith(b"**"):
                kept.write(line.decode("latin-1").upper() + "\n")
    kept.seek(0)
    return kept
